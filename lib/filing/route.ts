// The likely filing route after a change. The routes are data in the editions. Suggesting too small a filing is the
// danger, so a route is given only if every changed input is either harmless or covered by a term of the grant.
import { minBy } from "es-toolkit";
import { hasMoved } from "../evaluation/compare/changes.js";
import {
  changedRows,
  inputChanges,
  PLACEMENT_INPUTS,
  type InputChange,
} from "../evaluation/compare/compare-rows.js";
import type { EvaluatedRow, Evaluation } from "../evaluation/record.js";
import { builtInBeside } from "../limits/built-in.js";
import type { Edition } from "../limits/edition.js";
import type { Routing } from "../reports/impact.js";
import { describeInputValue, nameOfInput } from "../reports/wording/inputs.js";
import { tuneUpMwOf } from "../reports/wording/rows.js";

type StatedRoute = NonNullable<Edition["routes"]>[number];

/** A term of a grant, with the row's figure that is compared with it. */
interface Term {
  readonly input: string;
  /** The inputs that make up the figure. */
  readonly madeOf: readonly string[];
  readonly figure: (row: EvaluatedRow) => number | string | undefined;
  readonly granted: keyof Omit<NonNullable<EvaluatedRow["grant"]>, "outside">;
  readonly worse: "above" | "nearer than" | "not";
}

const TERMS: Readonly<Record<Exclude<StatedRoute["when"][number], "within">, Term>> = {
  power: {
    input: "powerMw",
    madeOf: ["powerMw", "toleranceDb", "chains"],
    figure: (row) => tuneUpMwOf(row) ?? undefined,
    granted: "powerMw",
    worse: "above",
  },
  gain: {
    input: "gainDbi",
    madeOf: ["gainDbi", "lossDb"],
    figure: ({ inputs: { gainDbi, lossDb = 0 } }) => (gainDbi === undefined ? undefined : gainDbi - lossDb),
    granted: "gainDbi",
    worse: "above",
  },
  "antenna type": {
    input: "antennaType",
    madeOf: ["antennaType"],
    figure: ({ antennaType }) => antennaType?.toLowerCase(),
    granted: "antennaType",
    worse: "not",
  },
  distance: {
    input: "distanceCm",
    madeOf: ["distanceCm"],
    figure: ({ distanceCm }) => distanceCm,
    granted: "distanceCm",
    worse: "nearer than",
  },
};

/** Names, and the grant's own terms. They raise no exposure. */
const LABELS = /^(transmitter|mode|band|antenna|antennaPart|slot|evaluatedRef|granted.+)$/;

/** Figures that no grant records and that are safer when lower, each with what it is when absent. */
const SAFER_IF_LOWER: Readonly<Record<string, number | undefined>> = {
  dutyPercent: 100,
  count: 1,
  reflectionFactor: 1,
  correlated: 0,
  measuredEirpMw: NaN,
  measuredErpMw: NaN,
  fieldDbuvM: NaN,
  evaluatedRatio: NaN,
  sarWKg: NaN,
  userHAM: NaN,
  userEVM: NaN,
};

export const NO_ROUTING: Routing = { route: null, routeChecked: null, whyNoRoute: null };

/** An edition that states no routes has those of the built-in one of its rule set, as the market is the same. */
export function likelyRoute(before: Evaluation, after: Evaluation, edition: Edition): Routing {
  const routes = edition.routes ?? builtInBeside(edition)?.routes ?? [];
  if (routes.length === 0 || before.verdict === "invalid" || after.verdict === "invalid") return NO_ROUTING;
  const changed = changedRows(before.rows, after.rows);
  if (changed.length === 0) return NO_ROUTING;
  if (countRadios(after) > countRadios(before)) return { ...NO_ROUTING, whyNoRoute: "a radio was added" };

  const isSumWorse = isWorse(before.worstRatio ?? undefined, after.worstRatio ?? undefined, "above");
  const unknown = new Set<string>();
  for (const { before: was, after: row } of changed) {
    if (row === undefined) continue;
    // A new row of a known radio and band, as for another antenna, is compared with the row that is most like it.
    const gaps = (was ? [was] : rowsLike(row, before)).map((like) => unrecorded(like, row, isSumWorse));
    const gap = minBy(gaps, ({ length }) => length);
    if (gap === undefined) return { ...NO_ROUTING, whyNoRoute: "a radio or band was added" };
    for (const input of gap) unknown.add(input);
  }
  const notKnown = {
    ...NO_ROUTING,
    whyNoRoute: `the grant records no term for its ${[...unknown].map(nameOfInput).join(" or ")}`,
  };
  // A new antenna type needs no larger filing than a breach of the grant does, so it only rules out the "within" route.
  if ([...unknown].some((input) => input !== TERMS["antenna type"].input)) return notKnown;

  // The rows that changed come first, so that the reason names one of them if it can.
  const rows = [...changed.flatMap((pair) => pair.after ?? []), ...after.rows];
  for (const stated of routes) {
    if (unknown.size > 0 && stated.when.includes("within")) return notKnown;
    const reason = reasonFor(stated, rows, after);
    if (reason === undefined) continue;
    const { name, citation, checked = null } = stated;
    return { ...NO_ROUTING, route: { name, reason, citation }, routeChecked: checked };
  }
  return NO_ROUTING;
}

function countRadios({ rows }: Evaluation): number {
  return new Set(rows.map(({ transmitter }) => transmitter)).size;
}

function rowsLike({ transmitter, inputs }: EvaluatedRow, { rows }: Evaluation): EvaluatedRow[] {
  return rows.filter(
    (row) => row.transmitter === transmitter && row.inputs.frequencies === inputs.frequencies,
  );
}

/** The inputs that may have got worse, and that the grant has no term for. */
function unrecorded(before: EvaluatedRow, after: EvaluatedRow, isSumWorse: boolean): string[] {
  const terms = Object.values(TERMS);
  const lacking = terms.filter(
    ({ figure, granted, worse }) =>
      isWorse(figure(before), figure(after), worse) &&
      (after.grant?.[granted] === undefined || figure(after) === undefined),
  );
  // No sum shows what a move does to a row that is measured or exempt.
  const mayMove = !isSumWorse && after.placement?.atPoint !== undefined;
  const others = inputChanges(before, after).filter(
    (change) => !terms.some(({ madeOf }) => madeOf.includes(change.input)) && !isHarmless(change, mayMove),
  );
  return [...lacking, ...others].map(({ input }) => input);
}

function isWorse(from: number | string | undefined, to: typeof from, worse: Term["worse"]): boolean {
  if (typeof from !== "number" || typeof to !== "number") return from !== to;
  return hasMoved(from, to) && (worse === "above" ? to > from : to < from);
}

function isHarmless({ input, from, to }: InputChange, mayMove: boolean): boolean {
  if (PLACEMENT_INPUTS.includes(input)) return mayMove;
  const absent = SAFER_IF_LOWER[input];
  return absent === undefined ? LABELS.test(input) : Number(to ?? absent) <= Number(from ?? absent);
}

/** Undefined if the route does not fit. */
function reasonFor(
  { when, nearerThanCm }: StatedRoute,
  rows: readonly EvaluatedRow[],
  { verdict }: Evaluation,
): string | undefined {
  const concerned = rows.filter(
    ({ distanceCm, grant }) =>
      nearerThanCm === undefined || (distanceCm < nearerThanCm && (grant?.distanceCm ?? 0) >= nearerThanCm),
  );
  for (const row of concerned) {
    for (const term of when)
      if (term !== "within" && row.grant?.outside?.includes(term)) return describeBreach(row, TERMS[term]);
  }
  if (!when.includes("within") || verdict !== "pass" || rows.some(({ grant }) => grant?.outside))
    return undefined;
  return `${rows.some(({ grant }) => grant) ? "it is within the grant" : "no figure got worse"}, and it passes`;
}

/** Such as "LTE's gain, 9 dBi, is above the granted 6 dBi". */
function describeBreach(row: EvaluatedRow, { input, figure, granted, worse }: Term): string {
  const [own, allowed] = [figure(row), row.grant?.[granted]].map((value) => describeInputValue(input, value));
  return `${row.transmitter}'s ${nameOfInput(input)}, ${own}, is ${worse} the granted ${allowed}`;
}
