// Where on a person a product was judged, and so where it may be used.
import { distinct, groupBy } from "../../common/collections.js";
import type { EvaluatedRow } from "../../evaluation/record.js";
import type { Language } from "../../limits/manual.js";
import { farthestCm } from "./antennas.js";

/** The French ones follow "près" or "au contact". */
const NAMES = {
  en: { whole: "the body", head: "the head", body: "the trunk", limb: "a hand, wrist, foot or ankle" },
  fr: {
    whole: "du corps",
    head: "de la tête",
    body: "du tronc",
    limb: "d’une main, d’un poignet, d’un pied ou d’une cheville",
  },
};
const AND = { en: " and ", fr: " et " };

type Part = keyof typeof NAMES.en;

/** A lab tests other channels on each body part. Those of 5 GHz Wi-Fi, 5150 to 5895 MHz, lie within this factor. */
const WIDEST_BAND = 1.15;

interface NearUse {
  /** The body parts that were evaluated, by the distance to keep from them. */
  readonly partsByCm: ReadonlyMap<number, readonly Part[]>;
  /** The sentence that rules out the others. */
  readonly restriction: "limb" | "notHead" | "notTrunk" | "implant" | undefined;
}

export function nameParts(parts: readonly Part[], language: Language): string {
  return parts.map((part) => NAMES[language][part]).join(AND[language]);
}

/** @param rows those of the antennas that are near a person. One that names no body part counts for each. */
export function nearUseOf(rows: readonly EvaluatedRow[]): NearUse {
  const parts = partsJudged(rows);
  const distanceTo = (part: Part): number => {
    // "The body" includes the limbs, so it takes the distance of every row.
    const own = rows.filter(({ bodyPart = part }) => bodyPart === part || part === "whole");
    return farthestCm(own.map(({ distanceCm }) => distanceCm));
  };
  const named = parts.length === 1 && parts[0] === "body" ? (["whole"] as const) : parts;
  return { partsByCm: groupBy(named, distanceTo), restriction: restrictionTo(parts, rows) };
}

function partsJudged(rows: readonly EvaluatedRow[]): Part[] {
  const named = distinct(rows.map(({ bodyPart }) => bodyPart));
  if (rows.length > 0 && coversEveryBand(rows, ({ bodyPart }) => bodyPart === undefined)) return ["whole"];
  // A limb's limits are the looser, so a band that was judged only there keeps the product off the rest.
  if (!coversEveryBand(rows, ({ bodyPart }) => bodyPart !== "limb")) return ["limb"];
  return (["head", "body", "limb"] as const).filter((part) => named.includes(part));
}

function restrictionTo(parts: readonly Part[], rows: readonly EvaluatedRow[]): NearUse["restriction"] {
  if (parts.length === 0) return rows.length > 0 ? "implant" : undefined;
  if (parts.includes("whole")) return undefined;
  if (parts.includes("head")) return parts.includes("body") ? undefined : "notTrunk";
  return parts.includes("body") ? "notHead" : "limb";
}

/** Whether each band of each transmitter has a row of this kind. */
function coversEveryBand(rows: readonly EvaluatedRow[], isOfKind: (row: EvaluatedRow) => boolean): boolean {
  const ofKind = groupBy(rows.filter(isOfKind), ({ transmitter }) => transmitter);
  return rows.every((row) => ofKind.get(row.transmitter)?.some((other) => isSameBand(row, other)));
}

function isSameBand({ frequencyMhz: a }: EvaluatedRow, { frequencyMhz: b }: EvaluatedRow): boolean {
  return Math.max(a, b) <= Math.min(a, b) * WIDEST_BAND;
}
