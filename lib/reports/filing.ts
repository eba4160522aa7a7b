// What reports show of a filing. lib/filing reads and decides these; none of them changes a verdict.

/** Someone's acceptance of a known failure, for a time and up to a ratio. */
export interface Waiver {
  readonly product: string;
  readonly ruleSet: string;
  /** Its name below inventories/. Without it, the waiver covers this product's name in every inventory. */
  readonly inventory?: string | undefined;
  readonly reason: string;
  readonly approvedBy: string;
  /** The last day on which it applies, as YYYY-MM-DD. */
  readonly expires: string;
  readonly upToRatio: number;
}

export interface DatedWaiver extends Waiver {
  readonly hasRunOut: boolean;
}

/** Whether an evaluation is signed off. `changed` means that it was, and is no longer what was signed. */
export type Signing =
  | { readonly state: "unsigned" }
  | {
      readonly state: "signed" | "changed";
      readonly by: string;
      /** ISO 8601, in UTC. */
      readonly at: string;
      /** The dossier's key, below the results' root. */
      readonly dossier: string;
    };

/** What to call a stored file that is downloaded. A dossier is named for its product and market: Hub-fcc-dossier-2027-03-04.zip. */
export function downloadNameOf(key: string): string {
  const [, subject, day] = /^signoffs\/.+\/([^/]+)\/(\d{4}-\d\d-\d\d)[^/]+\.zip$/s.exec(key) ?? [];
  return subject && day ? `${subject}-dossier-${day}.zip` : key.slice(key.lastIndexOf("/") + 1);
}

export function describeDamagedDossier(key: string): string {
  return `${key} is damaged, so it does not count as a sign-off. Restore it from a backup, or delete it and sign again.`;
}
