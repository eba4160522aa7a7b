import { builtInBeside } from "./built-in.js";
import type { Edition, StatedFilingTerms } from "./edition.js";
import { nameOf } from "./extend.js";

type Stated = Omit<StatedFilingTerms, "country" | "notes" | "manual" | "deviceClasses">;

/** A market's own terms, for exhibits, manuals and pages. */
export type FilingTerms = { readonly [Key in keyof Stated]-?: NonNullable<Stated[Key]> } & {
  /** Null for a rule set of no one country, such as a design rule. */
  readonly country: string | null;
  readonly deviceClasses: Readonly<Record<"mobile" | "portable" | "fixed", string>>;
  readonly unit: Edition["unit"];
};

/** An inventory gives its modules' IDs. Only the details give the product's own. */
export const IDS = {
  fcc: { label: "FCC ID", host: "hostFccId", module: "fccId" },
  ic: { label: "IC", host: "hostIcId", module: "icId" },
  hvin: { label: "HVIN", host: "hvin", module: null },
  pmn: { label: "PMN", host: "pmn", module: null },
} as const satisfies Record<FilingTerms["ids"][number], object>;

/**
 * What an edition leaves out comes from the built-in one of its rule set, as the market is the same. Its name and
 * standards never do: they would claim a rule whose figures it may not hold.
 */
export function filingTerms(edition: Edition): FilingTerms {
  const own = edition.filing;
  const market = { ...builtInBeside(edition)?.filing, ...own };
  const isAmericanUnit = edition.unit === "mW/cm2";
  return {
    name: own?.name ?? nameOf(edition),
    standards: own?.standards ?? [edition.citation],
    limitStandards: own?.limitStandards ?? [],
    exemptionStandards: own?.exemptionStandards ?? [],
    bands: market.bands ?? [],
    country: market.country ?? null,
    deviceClasses: {
      mobile: "Mobile or fixed",
      portable: "Portable",
      ...market.deviceClasses,
      fixed: market.deviceClasses?.fixed ?? "Fixed",
    },
    ids: market.ids ?? ["fcc", "ic"],
    unit: edition.unit,
    showsFieldStrength: market.showsFieldStrength ?? false,
    showsErpTable: market.showsErpTable ?? false,
    paper: market.paper ?? (isAmericanUnit ? "letter" : "a4"),
    languages: market.languages ?? ["en"],
  };
}

/** What an exhibit must also say, or its author should know, of a product whose rows are at these distances. */
export function filingNotes(
  { filing }: Edition,
  distancesCm: readonly number[],
  reader: "reviewer" | "author" = "reviewer",
): string[] {
  return (filing?.notes ?? [])
    .filter(({ forAuthor = false }) => forAuthor === (reader === "author"))
    .filter(({ atDistanceCm }) => atDistanceCm === undefined || distancesCm.includes(atDistanceCm))
    .map(({ text }) => text);
}
