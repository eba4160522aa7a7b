// A waiver quiets a known failure. It changes no verdict, and ends by itself.
import { isDay } from "../evaluation/settings.js";
import type { Catalog } from "../limits/catalog.js";
import { nameKey } from "../limits/name-key.js";
import type { Waiver } from "../reports/filing.js";
import type { PortfolioOutcome } from "../reports/portfolio.js";
import { unescapeText } from "../reports/tables/csv.js";
import { isError, type Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";
import { readRecords, reporterTo, type Headings, type Report, type TextRecord } from "./records.js";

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
} as const satisfies Headings<string>;

type Field = keyof typeof WAIVER_HEADINGS;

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
  const { records, problems } = await readRecords<Field>(bytes, WAIVER_HEADINGS, (sheets) =>
    sheets.slice(0, 1),
  );
  const waivers = records.flatMap((record) => waiversOn(record, catalog, reporterTo(problems)));
  return { waivers: problems.some(isError) ? null : waivers, problems };
}

function waiversOn(record: TextRecord<Field>, catalog: Pick<Catalog, "resolve">, report: Report): Waiver[] {
  const { rules = "", expires: day, upToRatio: ratio } = record.values;
  const textOf = (field: Field): string => unescapeText(record.values[field] ?? "");
  const [product, reason, approvedBy] = [textOf("product"), textOf("reason"), textOf("approvedBy")];
  for (const field of Object.keys(WAIVER_HEADINGS) as Field[]) {
    const message = `${WAIVER_HEADINGS[field][0]} is blank. A waiver needs every column: fill it in, or remove the row.`;
    if (record.values[field] === undefined) report(record.placeOf(field), "incomplete-waiver", message);
  }

  const days = daysMeantBy(day ?? "");
  const [expires = ""] = days;
  if (day && days.length !== 1) {
    const cause = days.length > 1 ? `could be ${days.join(" or ")}` : "is not a day with a four-digit year";
    const message = `${quoted(day)} ${cause}. Write it as year, month and day, such as 2027-03-31.`;
    report(record.placeOf("expires"), "bad-waiver", message);
  }
  const upToRatio = Number(ratio?.replace(",", "."));
  if (ratio && !(RATIO.test(ratio) && upToRatio > 1)) {
    const message = `${quoted(ratio)} is not a ratio above 1. Give the highest that is accepted, such as 1.25.`;
    report(record.placeOf("upToRatio"), RATIO.test(ratio) ? "idle-waiver" : "bad-waiver", message);
  }

  const names = rules.split(/[,;|]/).filter((name) => name.trim() !== "");
  return names.flatMap((name) => {
    const ruleSet = catalog.resolve(name);
    if (ruleSet !== null) return { product, ruleSet, reason, approvedBy, expires, upToRatio };
    const message = `${quoted(name.trim())} is not a rule set, so it waives nothing. Give the name of one, such as fcc.`;
    report(record.placeOf("rules"), "idle-waiver", message);
    return [];
  });
}

type Failure = Pick<
  PortfolioOutcome,
  "product" | "ruleSet" | "verdict" | "worstRatio" | "unjudgedRows" | "split"
>;

/** A row that is not judged, or is in another inventory, could hide any ratio. */
export function isWaivable({ verdict, unjudgedRows, split }: Failure): boolean {
  return verdict === "fail" && unjudgedRows === 0 && split === undefined;
}

/** The waiver that holds for an evaluation on a day (YYYY-MM-DD), or null. Of several, it is the one that lasts longest. */
export function waiverOf(waivers: readonly Waiver[], outcome: Failure, day: string): Waiver | null {
  const { worstRatio } = outcome;
  if (!isWaivable(outcome) || worstRatio === null) return null;
  return waiversInForce(waivers, outcome, day).find(({ upToRatio }) => worstRatio <= upToRatio) ?? null;
}

/** Those that name an evaluation and have not ended, whatever its ratio. */
export function waiversInForce(waivers: readonly Waiver[], outcome: Failure, day: string): Waiver[] {
  return naming(waivers, outcome).filter(({ expires }) => day <= expires);
}

/** For a failure that no waiver holds for, why not: "its waiver ended on 2027-03-31". Null if none names it. */
export function whyNotWaived(waivers: readonly Waiver[], outcome: Failure, day: string): string | null {
  const own = naming(waivers, outcome);
  const ratios = waiversInForce(own, outcome, day).map(({ upToRatio }) => upToRatio);
  if (ratios.length === 0) return own[0] ? `its waiver ended on ${own[0].expires}` : null;
  if (outcome.split) return "it has other rows in another inventory";
  return outcome.unjudgedRows > 0
    ? "a row can no longer be judged"
    : `its waiver goes up to ${Math.max(...ratios)}`;
}

/** Those that last longest come first. */
function naming(waivers: readonly Waiver[], { product, ruleSet }: Failure): Waiver[] {
  const productKey = nameKey(product);
  return waivers
    .filter((waiver) => waiver.ruleSet === ruleSet && nameKey(waiver.product) === productKey)
    .sort((a, b) => b.expires.localeCompare(a.expires));
}
