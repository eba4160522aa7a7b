// Changes are recorded for each file alone, so one can end in a pass that the portfolio shows as Review.
import type { ShownChange, ShownInventory, ShownMove } from "../../../lib/reports/pages/dashboard-data.js";
import { unpack } from "../../../lib/reports/pages/packed.js";
import type { Upcoming } from "../../../lib/reports/portfolio.js";

export const OF_ONE_FILE =
  "An earlier verdict is of that file alone, and leaves out any rows that the product had in other files.";

interface Timeline {
  readonly changes: readonly ShownChange[];
  readonly moves: readonly ShownMove[];
  readonly upcoming: readonly Upcoming[];
}

export const keyOf = ({ ruleSet, product }: { ruleSet: string; product: string }): string =>
  `${ruleSet}\n${product}`;

/** From an evaluation's last change on, a pass is shown as Review if that is its verdict in the portfolio. */
export function timelineOf(source: ShownInventory): Timeline {
  const [changes, moves] = [unpack(source.changes), unpack(source.moves)];
  const { upcoming } = source;
  if (changes.length + moves.length + upcoming.length === 0) return { changes, moves, upcoming };
  const inReview = new Set(
    unpack(source.outcomes)
      .filter(({ verdict }) => verdict === "review")
      .map(keyOf),
  );
  const lastChanged = new Map(changes.map((change) => [keyOf(change), change.revision]));
  const isHeld = (step: ShownChange | ShownMove): boolean =>
    inReview.has(keyOf(step)) && step.revision >= (lastChanged.get(keyOf(step)) ?? 0);
  return {
    changes: changes.map((each) => (each.to === "pass" && isHeld(each) ? { ...each, to: "review" } : each)),
    moves: moves.map((each) => (isHeld(each) ? { ...each, verdict: "review" } : each)),
    upcoming: upcoming.map((each) =>
      each.from === "pass" && inReview.has(keyOf(each))
        ? { ...each, from: "review", to: each.to === "pass" ? "review" : each.to }
        : each,
    ),
  };
}
