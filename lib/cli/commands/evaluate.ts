import { existsSync } from "node:fs";
import { InvalidArgumentError, type Command } from "commander";
import type { Assessment } from "../../evaluation/assess.js";
import type { Brief, Judgement } from "../../evaluation/record.js";
import { checkEvaluation, findingsOf, type CheckResult, type Finding } from "../../filing/gate.js";
import { splitOf } from "../../filing/split.js";
import { printable } from "../../reports/problem-text.js";
import type { Problem } from "../../sheets/problem.js";
import { EXIT, raiseExitStatus, unlessBroken } from "../exit.js";
import { readUserFile } from "../inputs/files.js";
import { Inventories, type InventoryFile } from "../inputs/inventories.js";
import { inventoryPaths } from "../inputs/inventory-paths.js";
import { isTable } from "../inputs/workspace.js";
import { decibels, withFailOnOption, withFileOptions, type FileOptions } from "../options/options.js";
import { asText, print, showProgress, tell } from "../output/terminal.js";
import { VerdictSheet, type Listed } from "../output/verdict-sheet.js";
import { junitXml } from "../views/junit.js";
import { readingLines } from "../views/reading.js";
import { writeWhole } from "../output/write-file.js";
import { answeringCommand, awaitedQuestions } from "../views/questions.js";

interface Options extends FileOptions {
  readonly explain?: boolean;
  readonly summary?: boolean;
  readonly junit?: string;
  readonly minMargin?: number;
  readonly failOn?: readonly Finding[];
}

export const HELP = `Exit status: 0 if all pass or are waived, 1 for any other fail or review, 2 for anything invalid or rejected.

Examples:
  mpe evaluate gateways.csv
  mpe evaluate gateways.xlsx --rules fcc,eu --distance 25 --explain
  mpe evaluate iv6.csv --as-of 2005-01-14 --json
  mpe evaluate inventories --summary --junit mpe.xml --min-margin 1`;

export function define(command: Command): void {
  withFailOnOption(withFileOptions(command), ["outside-grant", "over-power-cap"])
    .description("evaluate inventories and print the verdicts, worst first; nothing is stored")
    .argument("<file|folder...>", "inventories (.csv, .tsv, .txt or .xlsx), or folders of them")
    .option("--json", "print one evaluation a line, as JSON")
    .option("--explain", "show how each part of the file was read")
    .option("--summary", "print one line for each evaluation; with --json, leave out the rows")
    .option("--junit <file>", "also write the verdicts as JUnit XML", reportPath)
    .option("--min-margin <dB>", "exit 1 if a pass has less margin than this", decibels)
    .action(evaluate);
}

/** With its value forgotten, as in `--junit *.csv`, the flag takes the first inventory, and the report would replace that. */
function reportPath(path: string): string {
  const isTableOfUser =
    isTable(path) && existsSync(path) && !/^(<\?xml|$)/.test(new TextDecoder().decode(readUserFile(path)));
  if (!isTableOfUser) return path;
  throw new InvalidArgumentError(
    "The report would replace that table. Name a file for it, as in --junit mpe.xml.",
  );
}

async function evaluate(given: readonly string[], options: Options): Promise<void> {
  const { json, junit } = options;
  const sheet = new VerdictSheet(options);
  try {
    const paths = inventoryPaths(given);
    const inventories = new Inventories(options, paths);
    for (const { path } of paths) await inventories.setupFor(path);
    const next: string[] = [];
    for (const { path, label } of paths) {
      const file = await unlessBroken(
        () => inventories.open(path, label),
        (messages) => sheet.reject(messages, label),
      );
      const awaited = file ? await judge(file, sheet, options) : [];
      if (awaited.length > 0) next.push(`Next: ${answeringCommand(path, awaited, options)}`);
    }
    await sheet.finish();
    await inventories.finish();
    if (!json) await print(asText(next.map(printable)));
  } catch (error) {
    // Otherwise a CI server would show the last run's report, or none.
    sheet.reject([error instanceof Error ? error.message : String(error)], "mpe evaluate");
    throw error;
  } finally {
    if (junit !== undefined) writeWhole(junit, junitXml(sheet.cases));
  }
}

/** Returns the open questions, if they are all that prevents a verdict. */
async function judge(file: InventoryFile, sheet: VerdictSheet, options: Options): Promise<Problem[]> {
  const { path, label, name, assessment, terms, waivers, otherInventories } = file;
  if (options.explain && assessment.reading) {
    const lines = readingLines(path, assessment.reading);
    if (options.json) tell(...lines);
    else await print(asText(lines));
  }
  if (file.hasRefusedWaivers || file.isBesideRejected) raiseExitStatus(EXIT.error);
  const asked = {
    waivers,
    inventory: name,
    day: terms.asOf,
    minMarginDb: options.minMargin,
    failOn: options.failOn,
  };
  const awaited = assessment.rejected ? awaitedQuestions(assessment.problems) : [];
  const check = (brief: Brief, judgement: Listed): CheckResult => {
    if (brief.hold || brief.verdict === "invalid")
      for (const each of awaitedQuestions(brief.problems)) awaited.push(each);
    const split = splitOf(brief.product, name, otherInventories);
    const findings = options.failOn && findingsOf(judgement.evaluation);
    return checkEvaluation(split || findings ? { ...brief, split, findings } : brief, asked);
  };
  if (assessment.rejected) sheet.rejectFor(path, assessment.problems, label);
  else await sheet.add(path, assessment.problems, withProgress(path, assessment, options), check);
  return awaited;
}

function* withProgress(path: string, assessment: Assessment, { summary }: Options): Generator<Judgement> {
  let done = 0;
  for (const judgement of assessment.judgements({ rows: !summary })) {
    yield judgement;
    showProgress(`Evaluating ${path}: ${++done} of ${assessment.evaluationCount}`);
  }
}
