// A waiver accepts a known failure until it expires. It changes no verdict.
import { groupBy } from "../common/collections.js";
import { isDay } from "../evaluation/settings.js";
import type { Catalog } from "../limits/catalog.js";
import { nameKey } from "../limits/name-key.js";
import { onceEach } from "../common/once-each.js";
import type { DatedWaiver, Waiver } from "../reports/filing.js";
import type { PortfolioOutcome } from "../reports/portfolio.js";
import { unescapeText } from "../reports/tables/csv.js";
import { isError, type Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";
import {
  readRecords,
  reporterTo,
  type Headings,
  type Report,
  type TableKind,
  type TextRecord,
} from "./records.js";

interface WaiversResult {
  /** One for each row and rule set. Null if there is an error: a broken file waives nothing. */
  readonly waivers: Waiver[] | null;
  readonly problems: Problem[];
}

export const WAIVER_HEADINGS = {
  product: ["product"],
  rules: ["rules", "rule set", "market"],
  reason: ["reason"],
  approvedBy: ["approved_by"],
  expires: ["expires"],
  upToRatio: ["up_to_ratio"],
  inventory: ["inventory"],
} as const satisfies Headings<string>;

type Field = keyof typeof WAIVER_HEADINGS;

export const REQUIRED_FIELDS = (Object.keys(WAIVER_HEADINGS) as Field[]).filter(
  (field) => field !== "inventory",
);

export const WAIVERS_TABLE: TableKind<Field> = { headings: WAIVER_HEADINGS, essential: REQUIRED_FIELDS };

/** "1,250" is left out, as its comma may be a decimal one or may set off thousands. */
const RATIO = /^\d{1,9}(\.\d+|,\d{1,2})?(e\+?0?\d)?$/i;

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

/** Each day, as YYYY-MM-DD, that the text could mean. A spreadsheet saves a day as its region writes it. */
function daysMeantBy(text: string): string[] {
  const words = text
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .split(/[\s,./-]+/)
    .filter(Boolean);
  const numberOf = (word: string): number =>
    MONTHS.findIndex((name) => word.length >= 3 && name.startsWith(word)) + 1;
  const named = words.findIndex((word) => numberOf(word) > 0);
  const parts = words.map((word) => String(numberOf(word) || word).padStart(2, "0"));
  // The places of the year, the month and the day.
  const orders = [
    [0, 1, 2],
    [2, 1, 0],
    [2, 0, 1],
  ].filter(([, month]) => named < 0 || month === named);
  const days = orders.map((order) => order.map((place) => parts[place]).join("-"));
  return parts.length === 3 ? [...new Set(days.filter(isDay))] : [];
}

/** Reads a waivers file, or the first sheet of a workbook. `catalog` knows the rule sets' names. */
export async function readWaivers(
  bytes: Uint8Array,
  catalog: Pick<Catalog, "resolve">,
): Promise<WaiversResult> {
  const { records, problems } = await readRecords<Field>(bytes, WAIVERS_TABLE, (sheets) =>
    sheets.slice(0, 1),
  );
  const waivers = records.flatMap((record) => waiversOn(record, catalog, reporterTo(problems)));
  return { waivers: problems.some(isError) ? null : waivers, problems };
}

function waiversOn(record: TextRecord<Field>, catalog: Pick<Catalog, "resolve">, report: Report): Waiver[] {
  const { rules = "", expires: day, upToRatio: ratio } = record.values;
  const textOf = (field: Field): string => unescapeText(record.values[field] ?? "");
  const [product, reason, approvedBy] = [textOf("product"), textOf("reason"), textOf("approvedBy")];
  for (const field of REQUIRED_FIELDS) {
    const message = `${WAIVER_HEADINGS[field][0]} is blank. A waiver needs it: fill it in, or remove the row.`;
    if (record.values[field] === undefined) report(record.placeOf(field), "incomplete-waiver", message);
  }

  const days = daysMeantBy(day ?? "");
  const [expires = ""] = days;
  if (day && days.length !== 1) {
    const cause = days.length > 1 ? `could be ${days.join(" or ")}` : "is not a date with a four-digit year";
    const message = `${quoted(day)} ${cause}. Write it as year, month and day, such as 2027-03-31.`;
    report(record.placeOf("expires"), "bad-waiver", message);
  }
  const upToRatio = Number(ratio?.replace(",", "."));
  if (ratio && !(RATIO.test(ratio) && upToRatio > 1)) {
    const message = `${quoted(ratio)} is not a ratio above 1. Give the highest that is accepted, such as 1.25.`;
    report(record.placeOf("upToRatio"), RATIO.test(ratio) ? "idle-waiver" : "bad-waiver", message);
  }

  const inventory = textOf("inventory");
  const scope = inventory === "" ? {} : { inventory };
  const names = rules.split(/[,;|]/).filter((name) => name.trim() !== "");
  return names.flatMap((name) => {
    const ruleSet = catalog.resolve(name);
    if (ruleSet !== null) return { product, ruleSet, ...scope, reason, approvedBy, expires, upToRatio };
    const message = `${quoted(name.trim())} is not a rule set, so it waives nothing. Give the name of one, such as fcc.`;
    report(record.placeOf("rules"), "idle-waiver", message);
    return [];
  });
}

type Failure = Pick<
  PortfolioOutcome,
  "product" | "ruleSet" | "verdict" | "worstRatio" | "unjudgedRows" | "openQuestions" | "split"
>;

/** A row that is not judged, a row in another inventory or an open question could hide any ratio. */
export function isWaivable({ verdict, unjudgedRows, openQuestions, split }: Failure): boolean {
  return verdict === "fail" && unjudgedRows === 0 && !openQuestions && split === undefined;
}

/** All waivers, and the inventory and day for which one must be valid. */
export interface WaiverTerms {
  readonly waivers: readonly Waiver[];
  /** The name of the evaluation's inventory, as the pipeline knows it. */
  readonly inventory: string;
  /** YYYY-MM-DD. */
  readonly day: string;
}

/** The waiver that applies to an evaluation, or null. Of several, it is the one that lasts longest. */
export function waiverOf(outcome: Failure, terms: WaiverTerms): Waiver | null {
  const { worstRatio } = outcome;
  if (!isWaivable(outcome) || worstRatio === null) return null;
  return waiversInForce(outcome, terms).find(({ upToRatio }) => worstRatio <= upToRatio) ?? null;
}

/** The unexpired waivers for an evaluation, whatever its ratio. */
export function waiversInForce(outcome: Failure, terms: WaiverTerms): Waiver[] {
  return waiversFor(outcome, terms).filter(({ expires }) => terms.day <= expires);
}

/** The waiver for an evaluation that expires last, whether or not it applies. */
export function lastWaiverOf(outcome: Failure, terms: WaiverTerms): DatedWaiver | undefined {
  const [last] = waiversFor(outcome, terms);
  return last && dated(last, terms.day);
}

export function dated(waiver: Waiver, day: string): DatedWaiver {
  return { ...waiver, hasRunOut: waiver.expires < day };
}

/** Why no waiver applies to a failure, such as "its waiver ended on 2027-03-31". Null if none names it. */
export function whyNotWaived(outcome: Failure, terms: WaiverTerms): string | null {
  const last = lastWaiverOf(outcome, terms);
  if (last === undefined) {
    const elsewhere = waiversForProduct(outcome, terms.waivers)[0]?.inventory;
    return elsewhere === undefined ? null : `the waiver of that name is for ${quoted(elsewhere)} only`;
  }
  if (last.hasRunOut) return `its waiver ended on ${last.expires}`;
  if (outcome.verdict !== "fail")
    return `its verdict is ${outcome.verdict}, and only a failure can be waived`;
  if (outcome.split) return "it has other rows in another inventory";
  if (outcome.openQuestions) return "it has an open question, whose answer could raise its ratio";
  return outcome.unjudgedRows > 0
    ? "a row can no longer be judged"
    : `its waiver only covers a ratio up to ${Math.max(...waiversInForce(outcome, terms).map(({ upToRatio }) => upToRatio))}`;
}

/** What a waiver is for. */
export type Scope = Pick<Waiver, "product" | "ruleSet" | "inventory">;

/** A new waiver replaces those of the same scope, and no others. */
export function isSameScope(a: Scope, b: Scope): boolean {
  return (
    a.ruleSet === b.ruleSet &&
    nameKey(a.product) === nameKey(b.product) &&
    inventoryKey(a.inventory ?? "") === inventoryKey(b.inventory ?? "")
  );
}

export function coversInventory(waiver: Scope, inventory: string): boolean {
  return waiver.inventory === undefined || inventoryKey(waiver.inventory) === inventoryKey(inventory);
}

/** A path may be typed as Windows writes it. Letter case counts, as two inventories can differ by it alone. */
function inventoryKey(name: string): string {
  return name.normalize().replaceAll("\\", "/");
}

/** The waivers that expire last come first. */
const byProduct = onceEach((waivers: readonly Waiver[]) =>
  groupBy(
    waivers.toSorted((a, b) => b.expires.localeCompare(a.expires)),
    ({ product }) => nameKey(product),
  ),
);

function waiversForProduct({ product, ruleSet }: Failure, waivers: readonly Waiver[]): Waiver[] {
  if (waivers.length === 0) return [];
  return (byProduct(waivers).get(nameKey(product)) ?? []).filter((waiver) => waiver.ruleSet === ruleSet);
}

function waiversFor(outcome: Failure, { waivers, inventory }: WaiverTerms): Waiver[] {
  return waiversForProduct(outcome, waivers).filter((waiver) => coversInventory(waiver, inventory));
}
