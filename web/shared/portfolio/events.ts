// All that has happened, and which of it is still current.
import { formatRatio } from "../../../lib/reports/figures.js";
import type {
  DashboardData,
  ShownChange,
  ShownInventory,
  ShownMove,
} from "../../../lib/reports/pages/dashboard-data.js";
import type { FileEvent, StateChange } from "../../../lib/reports/portfolio.js";
import { describeCauses } from "../../../lib/reports/wording/causes.js";
import { dayOf, dotted } from "../words.js";
import { keyOf, timelineOf } from "./timeline.js";
import { laterFirst } from "./view.js";

export type Transition = ShownChange | ShownMove;

export type Happening = { readonly at: string; readonly isCurrent: boolean } & (
  | { readonly source: ShownInventory; readonly transition: Transition }
  | { readonly source: ShownInventory; readonly turn: Pick<StateChange, "state" | "problem"> }
  | { readonly file: FileEvent }
);

/** The order within a day, so that a sweep's last new pass does not bury its first new failure. */
const URGENCY = ["fail", "rejected", "invalid", "review", "removed", "pass", "moved"];

/** Latest first. */
export function happeningsOf({ inventories, fileEvents = [] }: DashboardData): Happening[] {
  return [
    ...inventories.flatMap((source) => [...transitionsOf(source), ...turnsOf(source)]),
    ...fileEvents.map((file) => ({ at: file.at, isCurrent: false, file })),
  ].sort((a, b) => laterFirst(a.at, b.at));
}

/** Those that are still current, by day, and within a day the gravest first. */
export function currentOf(happenings: readonly Happening[]): Happening[] {
  return happenings
    .filter(({ isCurrent }) => isCurrent)
    .sort((a, b) => laterFirst(dayOf(a.at), dayOf(b.at)) || urgencyOf(a) - urgencyOf(b));
}

function urgencyOf(happening: Happening): number {
  if ("turn" in happening) return URGENCY.indexOf(happening.turn.state);
  return URGENCY.indexOf(
    "transition" in happening && "to" in happening.transition
      ? (happening.transition.to ?? "removed")
      : "moved",
  );
}

/** An evaluation's last change is current, and so is its last move since then. None is once the inventory has no verdicts. */
function transitionsOf(source: ShownInventory): Happening[] {
  const { changes, moves } = timelineOf(source);
  const transitions = inOrder(changes, moves);
  const [changed, moved] = [new Set<string>(), new Set<string>()];
  return transitions.toReversed().map((transition) => {
    const key = keyOf(transition);
    const isChange = "to" in transition;
    const isLast = !changed.has(key) && (isChange || !moved.has(key));
    (isChange ? changed : moved).add(key);
    return {
      at: transition.evaluatedAt,
      isCurrent: isLast && source.state === "evaluated",
      source,
      transition,
    };
  });
}

/** Oldest first. */
export function inOrder(changes: readonly ShownChange[], moves: readonly ShownMove[]): Transition[] {
  return [...changes, ...moves].sort((a, b) => a.revision - b.revision);
}

/** A rejection for a temporary fault is not among the changes of state, and is shown only while it lasts. */
function turnsOf(source: ShownInventory): Happening[] {
  const { state, evaluatedAt, stateChanges } = source;
  const isUnlisted = state !== "evaluated" && stateChanges.at(-1)?.state !== state;
  const turns = isUnlisted ? [...stateChanges, { state, evaluatedAt, problem: null }] : stateChanges;
  return turns.map((turn) => ({
    at: turn.evaluatedAt,
    isCurrent: turn === turns.at(-1) && state !== "evaluated",
    source,
    turn,
  }));
}

/** Such as "2026-03-01 · 0.6543 to 1.4418 · the part M1 changed". A run for another day than its own says so. */
export function describeTransition(transition: Transition): string {
  const day = dayOf(transition.evaluatedAt);
  return dotted(
    day === transition.asOf ? day : `${day}, as of ${transition.asOf}`,
    describeRatios(transition),
    describeCauses(transition.causes),
    transition.uploadedBy && `uploaded by ${transition.uploadedBy}`,
  );
}

export function describeRatios({
  fromRatio,
  toRatio,
}: Pick<Transition, "fromRatio" | "toRatio">): string | null {
  return fromRatio && toRatio ? `ratio ${formatRatio(fromRatio)} to ${formatRatio(toRatio)}` : null;
}
