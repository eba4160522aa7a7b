// What words outside the known columns can say about exposure, and whether the rows already allow for it.
import { averageEirpMw } from "../../exposure/emission.js";
import { toDb } from "../../exposure/units.js";
import type { Choice } from "../../sheets/problem.js";
import type { FigureQuantity } from "../cells/measures.js";
import type { ReaderProblemCode } from "../problem-codes.js";
import type { Row } from "../row.js";
import { inputCells } from "../rows/inputs.js";

/** Nearer than this a device is portable, and sheets work out their results here as a matter of course. */
export const CUSTOMARY_DISTANCE_CM = 20;
const WORN_DISTANCE_CM = 0.5;
/** A length of this much, beside a field strength, may be where the field was measured. */
const LEAST_FIELD_DISTANCE_CM = 100;
export const ROUNDING_DB = 0.1;
/** Manuals give 20 cm as 8 inches. */
const ROUNDED_UP = 1.02;

/** The figures that `fill` can take from a fact, each with its heading. */
export const FILL_HEADINGS = {
  distance: "distance_cm",
  field_distance: "field_distance_m",
  tolerance: "tolerance_db",
  chains: "chains",
  gain: "gain_dbi",
  reflection_factor: "reflection_factor",
  duty: "duty_percent",
} as const satisfies Partial<Record<FigureQuantity, string>>;

export interface Fill {
  readonly quantity: keyof typeof FILL_HEADINGS;
  /** In the unit of its heading. */
  readonly value: number;
}

export interface Fact {
  readonly kind:
    | "distance"
    | "portable"
    | "count"
    | "mimo"
    | "tolerance"
    | "gain"
    | "duty"
    | "power"
    | "class"
    | "together"
    | "uplinks"
    | "radio"
    | "public"
    | "failure"
    | "sum"
    | "figure";
  /** Follows the quoted text in a message. */
  readonly says: string;
  /** Where moving it into a column is not the cure. */
  readonly cure?: string;
  /** Where its line has a code of its own. */
  readonly code?: ReaderProblemCode;
  /** How the rows could take it in. */
  readonly fill?: Fill;
  /** How its column could be read instead, which is better than a fill. */
  readonly choices?: readonly Choice[];
  /** The same, where that depends on the headings of the rows that do not allow for it. */
  readonly choicesFor?: (rows: readonly Row[]) => Choice[];
  /** In a column that was read: the choice which confirms that reading. */
  readonly asRead?: Choice;
  /** Set if taking it in and ignoring it are its only readings. Says which of them the figures follow. */
  readonly follows?: "fact" | "rows";
  /** Whether these rows of one product allow for it. `isBeside`: it stands on the one row's own line, and a power as a bare figure. */
  isMetBy(rows: readonly Row[], isBeside: boolean): boolean;
}

/** Whether only all the rows of a product can bear it out, wherever it stands. */
export function isOfWholeProduct({ kind }: Fact): boolean {
  return kind === "together" || kind === "uplinks" || kind === "radio" || kind === "public" || kind === "sum";
}

export const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 0.005 * Math.max(a, b);
const assumesDistance = (row: Row): boolean => row.assumed.includes("distance");
export const has = (row: Row, quantity: FigureQuantity): boolean => inputCells(row, quantity).length > 0;

/** A radiated figure holds all chains already, and so does a total power with a directional gain. */
function dependsOnChains(row: Row): boolean {
  return row.powerMw !== null && !(has(row, "total_power") && has(row, "directional_gain"));
}

export function figureFact(says = "may raise exposure", fill?: Fill): Fact {
  return { kind: "figure", says, ...(fill && { fill }), isMetBy: () => false };
}

/** `of` is what the words around the length say that it is. */
export function distanceFact(distanceCm: number, of: "separation" | "measurement" | null): Fact {
  // No row can be filled in at 0 cm, and the tests for use near the body start at 5 mm.
  if (distanceCm <= 0) return portableFact(true);
  const isAllowedFor = (row: Row, isBeside: boolean): boolean => {
    if (row.fieldDistanceM !== null && of !== "separation" && distanceCm >= LEAST_FIELD_DISTANCE_CM)
      return 100 * row.fieldDistanceM >= distanceCm;
    if (isClose(row.distanceCm, distanceCm)) return true;
    if (assumesDistance(row)) return distanceCm > row.distanceCm && distanceCm <= ROUNDED_UP * row.distanceCm;
    if (row.distanceCm < distanceCm) return true;
    // Away from the row, 20 cm is the rule's own figure, which sheets quote whatever their separation.
    const isCustomary =
      distanceCm >= CUSTOMARY_DISTANCE_CM && distanceCm <= ROUNDED_UP * CUSTOMARY_DISTANCE_CM;
    return isCustomary && !isBeside && inputCells(row, "distance").some(({ from }) => from === "sheet");
  };
  const isSeparation = distanceCm < CUSTOMARY_DISTANCE_CM || of === "separation";
  const fill: Fill = isSeparation
    ? { quantity: "distance", value: distanceCm }
    : { quantity: "field_distance", value: distanceCm / 100 };
  return {
    kind: "distance",
    says: `states a distance of ${distanceCm} cm that is not the rows' own`,
    fill,
    isMetBy: (rows, isBeside) => rows.every((row) => isAllowedFor(row, isBeside)),
  };
}

/** `isSure` is false for a mere mention of SAR or of a laptop, which any stated distance settles. */
export function portableFact(isSure: boolean): Fact {
  const isNear = (row: Row): boolean =>
    row.distanceCm < CUSTOMARY_DISTANCE_CM || row.sar !== null || row.evaluatedRatio !== null;
  return {
    kind: "portable",
    says: "speaks of use near the body, though the rows are judged farther off",
    cure: "Enter how near people come under distance_cm, or start the words or their heading with # if they have no bearing.",
    fill: { quantity: "distance", value: WORN_DISTANCE_CM },
    isMetBy: (rows) =>
      rows.every((row) => isNear(row) || !assumesDistance(row)) && (!isSure || rows.some(isNear)),
  };
}

/** A row that names no transmitter is one of its own. */
export function radioCount(rows: readonly Row[]): number {
  return new Set(rows.map((row) => (row.transmitterStated ? row.transmitter : row))).size;
}

/** A count `ofRadios` is also met by as many transmitters. */
export function countFact(count: number, follows: "fact" | "rows", ofRadios = false): Fact {
  return {
    kind: "count",
    says: `may count ${count} chains or radios that are on together`,
    fill: { quantity: "chains", value: count },
    follows,
    isMetBy: (rows) =>
      rows.some(({ chains }) => chains >= count) ||
      !rows.some(dependsOnChains) ||
      (ofRadios && radioCount(rows) >= count),
  };
}

export const MIMO_FACT: Fact = {
  kind: "mimo",
  says: "speaks of MIMO, but gives no count of chains",
  fill: { quantity: "chains", value: 2 },
  isMetBy: (rows) => rows.some((row) => row.chains > 1 || has(row, "chains")) || !rows.some(dependsOnChains),
};

/** Exposure is a product's and not a row's, so the ledger holds this against occupational products only. */
export const PUBLIC_FACT: Fact = {
  kind: "public",
  says: "speaks of the general public, though the rows are judged as occupational",
  cure: "Correct the rows' exposure, or start the words with # if they have no bearing.",
  isMetBy: () => false,
};

export const WITHOUT_TOLERANCE: Fact = {
  kind: "tolerance",
  says: "says that the powers lack their tolerance, and the rows add none",
  cure: "Enter it under tolerance_db, or start the words with # if they have no bearing.",
  isMetBy: (rows) => rows.some((row) => row.toleranceDb > 0 || has(row, "tolerance")),
};

export function toleranceFact(toleranceDb: number): Fact {
  return {
    kind: "tolerance",
    says: `states a tolerance of ${toleranceDb} dB that the rows may lack`,
    fill: { quantity: "tolerance", value: toleranceDb },
    isMetBy: (rows) => rows.every((row) => row.toleranceDb >= toleranceDb),
  };
}

export function gainFact(gainDbi: number): Fact {
  const excessDb = (row: Row): number => (row.gainDbi ?? -Infinity) - gainDbi;
  return {
    kind: "gain",
    says: `states a gain of ${gainDbi} dBi that no row has`,
    fill: { quantity: "gain", value: gainDbi },
    isMetBy: (rows) =>
      rows.some((row) => Math.abs(excessDb(row)) <= ROUNDING_DB) || rows.every((row) => excessDb(row) > 0),
  };
}

/** Away from its row, or among words, even a power that some row has may be another radio's. */
export function powerFact(powerMw: number): Fact {
  const isRestated = (row: Row): boolean =>
    [row.powerMw, averageEirpMw(row)].some(
      (ownMw) => ownMw !== null && Math.abs(toDb(ownMw / powerMw)) <= ROUNDING_DB,
    );
  return {
    kind: "power",
    says: "states a power that may raise exposure",
    isMetBy: (rows, isBeside) => isBeside && rows.every(isRestated),
  };
}

export function reflectionFact(factor: number): Fact {
  return {
    kind: "figure",
    says: "speaks of a reflection that the rows lack",
    fill: { quantity: "reflection_factor", value: factor },
    isMetBy: (rows) => rows.every(({ reflectionFactor }) => reflectionFactor >= factor),
  };
}
