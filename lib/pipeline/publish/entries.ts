// An inventory's entry in the portfolio, which is built up from its summaries, revision by revision.
import { pick } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import { isError } from "../../sheets/problem.js";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import type { Dated, DatedMove, PortfolioEntry, StateChange } from "../../reports/portfolio.js";
import { isNotEvaluated } from "../runs/dependencies.js";
import type { Summary } from "../store/summary.js";

/** The rest are in the history. */
const MOVES_KEPT_FOR_AN_EVALUATION = 10;

export function datedBy({ revision, run, evaluatedAt, asOf, source }: Summary): Dated {
  const { uploadedBy, answersUploadedBy } = source ?? {};
  return { revision, run, evaluatedAt, asOf, uploadedBy, answersUploadedBy };
}

/** An inventory's entry, updated with its next revision. */
export function advance(entry: PortfolioEntry | undefined, summary: Summary): PortfolioEntry {
  const { state, evaluatedAt } = summary;
  const dated = datedBy(summary);
  return {
    ...pick(summary, ["inventory", "state", "contents", "ownDetails", "upcoming", "problems", "errorCount"]),
    isNotCurrent: isNotEvaluated(summary) || undefined,
    ...dated,
    report: summary.files?.report ?? null,
    firstEvaluatedAt: entry?.firstEvaluatedAt ?? (state === "evaluated" ? evaluatedAt : null),
    products: summary.products.map((outcome) => ({ ...outcome, dependsOn: undefined })),
    lastContents: state === "rejected" ? (entry?.contents ?? entry?.lastContents) : undefined,
    changes: [...(entry?.changes ?? []), ...summary.changes.map((change) => ({ ...change, ...dated }))],
    stateChanges: withStateOf(summary, entry?.stateChanges ?? [], dated),
    moves: latestOf([...(entry?.moves ?? []), ...summary.moves.map((move) => ({ ...move, ...dated }))]),
  };
}

/** A fault that will be retried is left out of an inventory's history. */
function withStateOf(
  summary: Summary,
  earlier: readonly StateChange[],
  dated: Dated,
): readonly StateChange[] {
  const { state, isRetried, problems } = summary;
  const problem = state === "rejected" ? (problems.find(isError)?.message ?? null) : null;
  const last = earlier.at(-1) ?? { state: "evaluated", problem: null };
  const isSame = last.state === state && last.problem === problem;
  return isRetried || isSame ? earlier : [...earlier, { state, problem, ...dated }];
}

function latestOf(moves: readonly DatedMove[]): DatedMove[] {
  const byEvaluation = [...groupBy(moves, evaluationKey).values()];
  const kept = new Set(byEvaluation.flatMap((each) => each.slice(-MOVES_KEPT_FOR_AN_EVALUATION)));
  return moves.filter((move) => kept.has(move));
}

/** What an entry keeps when it loses its verdicts. */
type History = Omit<
  PortfolioEntry,
  "state" | "run" | "report" | "products" | "upcoming" | "problems" | "errorCount"
>;

/** The entry with no verdicts, for a reason that its summary does not give. */
export function withoutVerdicts(entry: History, problems: PortfolioEntry["problems"]): PortfolioEntry {
  return {
    ...entry,
    state: "rejected",
    run: null,
    report: null,
    products: [],
    contents: undefined,
    lastContents: entry.contents ?? entry.lastContents,
    upcoming: [],
    problems,
    errorCount: problems.length,
  };
}

export function neverSeen(inventory: string): History {
  const never = new Date(0).toISOString();
  const dated = { revision: 0, evaluatedAt: never, asOf: never.slice(0, 10), firstEvaluatedAt: null };
  return { inventory, ...dated, changes: [], stateChanges: [], moves: [] };
}
