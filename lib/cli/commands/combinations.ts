import { Option, type Command } from "commander";
import type { Evaluation, Judgement, RankedCombination } from "../../evaluation/record.js";
import { describeRow, formatCount, formatLine, formatRatio, formatSum } from "../../reports/figures.js";
import { printable } from "../../reports/problem-text.js";
import { PLACED_COMBINATIONS_NOTE } from "../../reports/view/placement.js";
import { openInventory } from "../inputs/inventories.js";
import { howMany, withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import { print, styled, tellProblems } from "../output/terminal.js";
import { headline } from "../views/evaluation.js";

interface Options extends FileOptions {
  readonly top: number;
  readonly all?: boolean;
}

export const HELP = `Examples:
  mpe combinations gateways.csv --product GW-410 --rules fcc --top 5
  mpe combinations gateways.csv --all --json | head`;

export function define(command: Command): void {
  withProductOption(withFileOptions(command))
    .description("list the combinations of rows that can be on together, worst first")
    .argument("<file>", "an inventory")
    .option("--top <n>", "how many to list for each evaluation", howMany, 20)
    .addOption(new Option("--all", "list every combination").conflicts("top"))
    .option("--json", "print one combination a line, as JSON")
    .action(listCombinations);
}

async function listCombinations(path: string, options: Options): Promise<void> {
  const { assessment } = await openInventory(path, options);
  const most = options.all ? Infinity : options.top;
  function* lines(): Generator<string> {
    for (const judgement of assessment.judgements()) {
      tellProblems(path, judgement.evaluation.problems);
      yield* (options.json ? asJson : forPeople)(judgement.evaluation, worstOf(judgement, most));
    }
  }
  await print(lines());
}

function* worstOf(judgement: Judgement, most: number): Generator<RankedCombination> {
  for (const combination of judgement.combinations()) {
    yield combination;
    if (combination.rank >= most) return;
  }
}

function* asJson(
  { product, ruleSet, unjudgedRows, placement }: Evaluation,
  combinations: Iterable<RankedCombination>,
): Generator<string> {
  const isBound = placement && true;
  for (const { rank, scenario, bodyPart, lines, rowIndexes, ratio } of combinations) {
    yield `${JSON.stringify({ product, ruleSet, rank, scenario, bodyPart, lines, rowIndexes, ratio, isBound, unjudgedRows })}\n`;
  }
}

/** A bound that leaves rows out is neither an upper nor a lower bound. */
function formatRanked({ placement, unjudgedRows }: Evaluation, ratio: number): string {
  if (!placement) return formatSum(ratio, unjudgedRows);
  return `${unjudgedRows === 0 ? "≤ " : ""}${formatRatio(ratio)}`;
}

function* forPeople(evaluation: Evaluation, combinations: Iterable<RankedCombination>): Generator<string> {
  const names = evaluation.rows.map((row) => printable(`${describeRow(row)} [${formatLine(row)}]`));
  yield `${headline(evaluation)}\n`;
  let shown = 0;
  for (const { rank, scenario, bodyPart, rowIndexes, ratio } of combinations) {
    if (rank === 1) yield styled("dim", `${"Rank".padStart(6)}  ${"Ratio".padStart(9)}  Rows [line]`) + "\n";
    const sum = formatRanked(evaluation, ratio).padStart(9);
    const situation = [scenario, bodyPart].filter(Boolean).join(", ");
    const rows =
      (situation && `${printable(situation)}: `) + rowIndexes.map((index) => names[index]).join(" + ");
    yield `${String(rank).padStart(6)}  ${ratio > 1 ? styled("red", sum) : sum}  ${rows}\n`;
    shown = rank;
  }
  if (evaluation.placement) yield `  ${PLACED_COMBINATIONS_NOTE}\n`;
  const count = evaluation.combinations?.count ?? "0";
  yield String(shown) === count
    ? "\n"
    : `  The worst ${shown} of ${formatCount(count)}. --top or --all lists more.\n\n`;
}
