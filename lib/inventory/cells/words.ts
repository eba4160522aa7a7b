import { quoted } from "../../sheets/quote.js";
import type { BodyPart, Station } from "../../exposure/use.js";
import { error } from "../findings.js";
import type { Product } from "../inventory.js";
import { toName, type Name } from "../vocabulary/name.js";
import type { IN_WORDS } from "../vocabulary/spellings.js";
import { isBlank, isDitto, tidyText } from "../vocabulary/text.js";
import { BLANK_CELL, failed, type Cell } from "./figure.js";
import { spreadsheetError } from "./spreadsheet-error.js";

const EVERY_MARKET =
  /^(global|world ?wide|ww|international|any|\*|(all|every)( (markets?|regions?|countries))?)$/i;

/** A label decides nothing, so a spreadsheet error in one is only carried through. */
export function readLabel(raw: string): string | null {
  const text = tidyText(raw);
  return isBlank(text) ? null : text;
}

function readName(raw: string): Cell<Name> {
  const text = tidyText(raw);
  const finding = spreadsheetError(text);
  if (finding) return failed(finding);
  return isBlank(text) || isDitto(text) ? BLANK_CELL : { value: toName(text, raw), finding: null };
}

/** Commas and line breaks are common within a product's name, so only semicolons separate products. */
export function readProducts(raw: string): Cell<readonly Name[]> {
  return readNames(raw.split(";"));
}

function readList(raw: string): Cell<readonly Name[]> {
  if (isDitto(raw))
    return failed(
      error("unknown-word", `${quoted(raw)} cannot be used in place of a list. Enter the names.`),
    );
  return readNames(raw.replace(/^"([^"]*)"$/, "$1").split(/[;|,\n]/));
}

/** A slash may occur in other names, and in N/A, but between markets it is a separator: US/Canada. */
function readMarkets(raw: string): Cell<readonly Name[]> {
  if (EVERY_MARKET.test(tidyText(raw))) return BLANK_CELL;
  return readList(raw.replace(/(?<!\bn)\//gi, ";"));
}

function readNames(parts: readonly string[]): Cell<readonly Name[]> {
  const names = new Map<string, Name>();
  for (const part of parts) {
    const { value, finding } = readName(part);
    if (finding) return failed(finding);
    if (value && !names.has(value.key)) names.set(value.key, value);
  }
  return names.size === 0 ? BLANK_CELL : { value: [...names.values()], finding: null };
}

export const readCorrelated = oneOf<boolean>("yes or no", [
  [/^(yes|y|true|1|correlated)$/, true],
  [/^(no|n|false|0|uncorrelated)$/, false],
]);

const readExposure = oneOf<Product["exposure"]>("general or occupational", [
  [/^(general|population|public|uncontrolled|exposure)+$/, "general"],
  [/^(occupational|controlled)+(exposure)?$/, "occupational"],
]);

const readStation = oneOf<Station>("handheld, mobile, fixed, access point, point-to-point or base", [
  [/^(handheld|portable)(station)?$/, "handheld"],
  [/^(mobile|vehicle|vehicular)(station)?$/, "mobile"],
  [/^fixed(station)?$/, "fixed"],
  [/^(accesspoint|ap)$/, "access point"],
  [/^((fixed)?pointtopoint|p[t2]p)$/, "point-to-point"],
  [/^(base(station)?|bts|[eg]n(ode)?b|smallcell)$/, "base"],
]);

export const readBodyPart = oneOf<BodyPart>("head, body, limb or implant, with a row for each", [
  [/^(head|face|ear)(worn)?$/, "head"],
  [/^(body|trunk|torso)(worn)?$/, "body"],
  [/^(limbs?|extremity|extremities|hands?|wrists?|ankles?|foot|feet)(worn)?$/, "limb"],
  [/^implant(ed)?$/, "implant"],
]);

const readSarMass = oneOf<1 | 10>("1 or 10, the grams of tissue that the SAR is averaged over", [
  [/^1([.,]0+)?(g|grams?)?$/, 1],
  [/^10([.,]0+)?(g|grams?)?$/, 10],
]);

const readPowerSplit = oneOf<"each" | "shared" | "equal">("each, shared or equal", [
  [/^(each|peruplink)$/, "each"],
  [/^(shared|total)$/, "shared"],
  [/^(equal|equally|half|halfeach)$/, "equal"],
]);

const readFeedGuarded = oneOf<boolean>("yes or no", [
  [/^(yes|y|true|1)$/, true],
  [/^(no|n|false|0)$/, false],
]);

export const WORD_READERS = {
  transmitter: readName,
  never_with: readList,
  scenario: readList,
  rules: readMarkets,
  correlated: readCorrelated,
  exposure: readExposure,
  station: readStation,
  body_part: readBodyPart,
  sar_mass: readSarMass,
  power_split: readPowerSplit,
  feed_guarded: readFeedGuarded,
} satisfies Record<(typeof IN_WORDS)[number], unknown>;

function oneOf<Value>(choices: string, meanings: readonly [RegExp, Value][]): (raw: string) => Cell<Value> {
  return (raw) => {
    const text = tidyText(raw);
    if (isBlank(text)) return BLANK_CELL;
    const word = text.toLowerCase().replace(/[ /()_]|(?<=.)-/g, "");
    const meaning = meanings.find(([pattern]) => pattern.test(word));
    if (meaning) return { value: meaning[1], finding: null };
    const message = `${quoted(text)} is not understood. Enter ${choices}.`;
    return failed(spreadsheetError(text) ?? error("unknown-word", message));
  };
}
