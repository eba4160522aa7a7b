import type { Evaluation, Sum } from "../../evaluation/record.js";
import { printable } from "../../reports/problem-text.js";
import { problemLine } from "../output/problem-line.js";
import { viewOf, type WayToPass } from "../../reports/view/view.js";
import type { Working } from "../../reports/view/working.js";
import type { Problem } from "../../sheets/problem.js";
import { listed } from "../../sheets/quote.js";
import { styled } from "../output/terminal.js";
import { workingTable } from "./evaluation-table.js";
import { placementLines } from "./placement.js";
import { indented } from "./table.js";
import { describeEdition, VERDICT_STYLES } from "./verdicts.js";

// An evaluation should fit a screen, so long lists are cut, and say so. --json has them whole.
const MOST_CURES = 5;
const MOST_SUMS = 4;
const MOST_SCENARIOS = 6;

export function headline(evaluation: Evaluation): string {
  const { verdict, product, exposure, inventory, market } = evaluation;
  const inTradeWords = market?.country === undefined ? "" : ` (${market.country}, ${market.title})`;
  const terms =
    describeEdition(evaluation) + inTradeWords + (exposure === "occupational" ? ", occupational" : "");
  const name = styled("bold", printable(product));
  return `${styled(VERDICT_STYLES[verdict], verdict.toUpperCase())}  ${name} ${printable(`under ${terms}  (${inventory})`)}`;
}

/** One evaluation for people: the verdict, the rows that it depends on, and how it could pass. */
export function evaluationLines(evaluation: Evaluation, caveats: readonly Problem[]): string[] {
  const view = viewOf(evaluation);
  const { workings, answers } = view;
  const standing =
    evaluation.verdict === "invalid"
      ? "Not evaluated, because of the errors below."
      : [view.condition, view.grounds, view.failing].filter(Boolean).join(" ");
  const sums = workings.flatMap((working) => [
    ...(workings.length > 1 ? [`${working.title}:`] : []),
    ...workingTable(evaluation, working),
    ...[
      ...sumLines(working, "body-part", "By body part"),
      ...sumLines(working, "pair", "By pair of uplinks"),
      ...sumLines(working, "stimulation", ""),
    ].map(printable),
  ]);
  const notes = [
    ...scenarioLines(evaluation, workings[0]),
    ...cureLines(evaluation, view.waysToPass),
    ...view.omissions,
    ...view.assumptions,
    ...(answers.length > 0 ? [`Answers used: ${answers.join("; ")}.`] : []),
    ...(view.limitsOrigin === null ? [] : [view.limitsOrigin]),
    ...withOnePowerCap(caveats).map(
      (problem) =>
        `${problem.choices ? "Question" : "Note"}: ${problemLine(evaluation.inventory, problem, evaluation.ruleSet)}`,
    ),
  ];
  const body = [printable(standing), ...sums, ...placementLines(view.placement), ...notes.map(printable)];
  return [headline(evaluation), ...indented(body), ""];
}

/** A router can be over half a dozen caps. Only the first is shown in full. */
function withOnePowerCap(caveats: readonly Problem[]): Problem[] {
  const [first, ...others] = caveats.filter(({ code }) => code === "over-power-cap");
  if (first === undefined || others.length === 0) return [...caveats];
  const lines = listed(others.map(({ line }) => line ?? ""));
  const more = ` Rows are over other caps too, from ${others.length === 1 ? "line" : "lines"} ${lines}: "mpe gains" lists each band's.`;
  return caveats.flatMap((problem) => {
    if (others.includes(problem)) return [];
    return problem === first ? { ...first, message: first.message + more } : problem;
  });
}

function scenarioLines({ scenarios }: Evaluation, working: Working | undefined): string[] {
  const sums = new Map(working?.cases.filter(({ by }) => by === "scenario").map((sum) => [sum.name, sum]));
  const ratioOf = (name: string): number => sums.get(name)?.ratio ?? 0;
  const worstFirst = scenarios.toSorted((a, b) => ratioOf(b.name) - ratioOf(a.name));
  const lines = worstFirst.slice(0, MOST_SCENARIOS).map(({ name, transmitters }) => {
    const sum = sums.get(name);
    return `Scenario ${name}: ${listed(transmitters)}${sum?.ratio ? ` (${sum.text})` : ""}`;
  });
  const more = scenarios.length - lines.length;
  return more > 0 ? [...lines, `${more} more scenarios, none of them worse.`] : lines;
}

function sumLines({ cases }: Working, by: Sum["by"], title: string): string[] {
  const all = cases.filter((sum) => sum.by === by && sum.ratio > 0);
  if (all.length < (by === "body-part" ? 2 : 1)) return [];
  const shown = all.slice(0, MOST_SUMS).map(({ name, text }) => `${name} ${text}`);
  const more = all.length > shown.length ? `; ${all.length - shown.length} more, none of them worse` : "";
  return [`${title && `${title}: `}${shown.join("; ")}${more}.`];
}

/** One of each kind comes before a second of any. */
function cureLines({ verdict, placement }: Evaluation, all: readonly WayToPass[]): string[] {
  const kinds = all.map(({ cure }) => cure.kind);
  const firsts = all.filter(({ cure }, place) => kinds.indexOf(cure.kind) === place);
  const kept = [...new Set([...firsts, ...all])].slice(0, Math.max(MOST_CURES, firsts.length));
  const lines = all
    .filter((way) => kept.includes(way))
    .map(({ text }, place) => `${place === 0 ? "To pass:" : "     or:"} ${text}`);
  const hasNoSingleCut = verdict === "fail" && !kinds.includes("cut-row");
  const noSingleCut = placement
    ? "No way was found to pass by reducing a single row."
    : "Reducing a single row is not enough.";
  return hasNoSingleCut ? [...lines, noSingleCut] : lines;
}
