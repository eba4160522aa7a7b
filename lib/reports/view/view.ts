// What is said of one evaluation. The terminal, the pages and the documents only lay this out.
import type { Cure, Evaluation } from "../../evaluation/record.js";
import { describeFailing } from "../figures.js";
import * as wording from "../wording/index.js";
import { keyFiguresOf, type KeyFigure } from "./key-figures.js";
import { placementViewOf, type PlacementView } from "./placement.js";
import { workingsOf, type Working } from "./working.js";

export interface WayToPass {
  readonly cure: Cure;
  /** A phrase to follow "To pass:". */
  readonly text: string;
}

export interface ViewModel {
  /** The verdict in words. */
  readonly headline: string;
  /** Such as "Pass at 20 cm (assumed)." Null unless the verdict depends on a distance that was assumed. */
  readonly condition: string | null;
  /** Why it has this verdict. */
  readonly grounds: string;
  /** Null where rows are not judged or a review remains, as a count would then mislead. */
  readonly failing: string | null;
  readonly keyFigures: readonly KeyFigure[];
  readonly workings: readonly Working[];
  /** Null unless some antenna has a position. */
  readonly placement: PlacementView | null;
  /** Any one of them is enough. */
  readonly waysToPass: readonly WayToPass[];
  /** What the figures leave out. */
  readonly omissions: readonly string[];
  /** Defaults that are used for blank cells. */
  readonly assumptions: readonly string[];
  readonly answers: readonly string[];
  /** Null for built-in limits that nobody has confirmed. */
  readonly limitsOrigin: string | null;
}

export function viewOf(evaluation: Evaluation): ViewModel {
  const { verdict, combinations, unjudgedRows } = evaluation;
  const workings = workingsOf(evaluation);
  const isCounted = combinations !== null && unjudgedRows === 0 && verdict !== "review";
  return {
    headline: headlineOf(evaluation),
    condition: wording.restsOnAssumedDistance(evaluation) ? `${wording.describeVerdict(evaluation)}.` : null,
    grounds: wording.describeGrounds(evaluation),
    failing: isCounted ? `${describeFailing(combinations)}.` : null,
    keyFigures: keyFiguresOf(evaluation),
    workings,
    placement: placementViewOf(evaluation),
    waysToPass: wording.describeCures(evaluation),
    omissions: [...workings.flatMap(describeUnjudged), ...wording.describeLeftOut(evaluation)],
    assumptions: wording.describeAssumed(evaluation),
    answers: wording.describeAnswers(evaluation),
    limitsOrigin: wording.describeOwnLimits(evaluation),
  };
}

function headlineOf(evaluation: Evaluation): string {
  const { verdict, market, ruleSet } = evaluation;
  const name = market?.name ?? ruleSet.toUpperCase();
  switch (verdict) {
    case "fail":
      return `The worst combination ${wording.failsOnlyByBound(evaluation) ? "may be" : "is"} above the ${name} limit`;
    case "invalid":
      return "Fix the errors in the inventory";
    case "review":
      return `Not yet shown to meet the ${name} limit`;
    case "pass":
      return wording.isWhollyExempt(evaluation)
        ? `Exempt under the ${name} rules`
        : `Every combination is within the ${name} limit`;
  }
}

/** None if the sum has every row. */
export function describeUnjudged({ unjudgedRows }: Working): string[] {
  if (unjudgedRows === 0) return [];
  const rows = unjudgedRows === 1 ? "1 row" : `${unjudgedRows} rows`;
  return [
    `Each sum against the limit leaves out ${rows} that cannot be judged, so it is only a lower bound: the true ratio may be far higher.`,
  ];
}
