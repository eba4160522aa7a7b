// What a change means, as one table. The terminal and the workbench only lay it out.
import { compact, partition } from "es-toolkit";
import { distinct } from "../common/collections.js";
import type { Difference } from "../evaluation/compare/compare.js";
import type { Outcome } from "../evaluation/record.js";
import type { Mark } from "../limits/edition.js";
import { worstFirst } from "./figures.js";
import { describeRowChange, describeSide } from "./wording/differences.js";
import { MARKS } from "./wording/grounds.js";

export interface Routing {
  /** The likely filing route. Null where none is known. */
  readonly route: { readonly name: string; readonly reason: string; readonly citation: string } | null;
  /** How far the route's citation was checked. */
  readonly routeChecked: Mark | null;
  /** Why there is no route for this change, although the market has routes. */
  readonly whyNoRoute: string | null;
}

/** A difference, with what it means for the filing. lib/filing decides that. */
export interface Impact extends Difference, Routing {
  /** Null if neither version is signed, or the results were not consulted. */
  readonly signOff: "lapses" | "holds" | null;
  readonly signedBy: string | null;
  /** Null unless a waiver in force names it, and it then fails or loses that waiver without passing. */
  readonly waiver: "exceeded" | "holds" | null;
  readonly waivedUpToRatio: number | null;
  /** Set if the waiver is `exceeded`, which it also is once a row has no ratio or the product is split. */
  readonly whyNotWaived: string | null;
}

export const IMPACT_HEADINGS = {
  product: "Product",
  market: "Market",
  before: "Before",
  after: "After",
  signOff: "Sign-off",
  waiver: "Waiver",
  route: "Likely filing route",
} as const;

export interface ImpactLine {
  readonly impact: Impact;
  /** `before` and `after` are the figures, to stand beside the verdicts `from` and `to`. Null is an empty cell. */
  readonly cells: Readonly<
    Record<Exclude<keyof typeof IMPACT_HEADINGS, "product" | "market">, string | null>
  >;
  /** What changed, a sentence for each row or new problem. It follows the table. */
  readonly details: readonly string[];
}

interface ImpactTable {
  /** Those that need action first, and then the worst. */
  readonly lines: readonly ImpactLine[];
  /** Such as "2 sign-offs lapse. 3 evaluations differ, with 1 change of verdict." */
  readonly summary: string;
  /** The routes' sources, and who can settle them. */
  readonly notes: readonly string[];
}

export function impactTable(impacts: readonly Impact[]): ImpactTable {
  const sorted = impacts.toSorted((a, b) => worstFirst(standingAfter(a), standingAfter(b)));
  const lines = partition(sorted, needsAction)
    .flat()
    .map((impact) => ({ impact, cells: cellsOf(impact), details: detailsOf(impact) }));
  return { lines, summary: summarise(impacts), notes: routeNotes(sorted) };
}

function needsAction({ from, to, signOff, waiver }: Impact): boolean {
  return from !== to || signOff === "lapses" || waiver === "exceeded";
}

/** An evaluation that is gone goes with the passes. */
function standingAfter({ to, toRatio }: Impact): Pick<Outcome, "verdict" | "worstRatio"> {
  return { verdict: to ?? "pass", worstRatio: toRatio };
}

function cellsOf(impact: Impact): ImpactLine["cells"] {
  const { signOff, signedBy, waiver, waivedUpToRatio, route, whyNoRoute } = impact;
  return {
    before: describeSide(impact, "from"),
    after: describeSide(impact, "to"),
    signOff: signOff && `${signOff} (${signedBy})`,
    waiver: waiver && `${waiver} (up to ${waivedUpToRatio})`,
    route: route ? `${route.name}: ${route.reason}` : whyNoRoute && `Not known: ${whyNoRoute}`,
  };
}

function detailsOf({ from, to, rows, newProblems, signOff, whyNotWaived }: Impact): string[] {
  const details = [
    ...(from && to ? rows.map(describeRowChange) : []),
    ...newProblems,
    ...(whyNotWaived ? [`Not waived, as ${whyNotWaived}.`] : []),
  ];
  return details.length === 0 && signOff === "lapses" && from === to
    ? ["Its limits, or the way its figures are entered, have changed since it was signed."]
    : details;
}

function summarise(impacts: readonly Impact[]): string {
  if (impacts.length === 0) return "No evaluation differs.";
  const say = (one: string, many: string, is: (impact: Impact) => boolean = () => true): string | null => {
    const { length } = impacts.filter(is);
    return length === 0 ? null : `${length} ${length === 1 ? one : many}`;
  };
  const flips = say("change of verdict", "changes of verdict", ({ from, to }) => from !== to);
  const sentences = compact([
    say("sign-off lapses", "sign-offs lapse", ({ signOff }) => signOff === "lapses"),
    say("waiver is exceeded", "waivers are exceeded", ({ waiver }) => waiver === "exceeded"),
    compact([say("evaluation differs", "evaluations differ"), flips]).join(", with "),
    say("has a row that leaves its grant", "have a row that leaves its grant", ({ rows }) =>
      rows.some(({ leavesGrant }) => leavesGrant),
    ),
  ]);
  return `${sentences.join(". ")}.`;
}

function routeNotes(impacts: readonly Impact[]): string[] {
  if (!impacts.some(({ route, whyNoRoute }) => route ?? whyNoRoute)) return [];
  const sources = impacts.flatMap(({ route, routeChecked }) =>
    route ? `${route.name}: ${route.citation}${routeChecked ? ` (${MARKS[routeChecked]})` : ""}.` : [],
  );
  return ["Only the grantee and the certification body can settle the filing route.", ...distinct(sources)];
}
