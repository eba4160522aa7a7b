/** Names of rule sets, products, transmitters and scenarios match whatever their letter case or spacing. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").replace(/\s/g, "").toLowerCase();
}
