/** As the signature block prints it. Stored dossiers are checked against this, so it cannot change. */
export function formatSignedTime(at: string): string {
  return `${at.slice(0, 10)}, ${at.slice(11, 16)} UTC`;
}
