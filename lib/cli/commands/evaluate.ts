import type { Command } from "commander";
import type { Assessment } from "../../evaluation/assess.js";
import type { Evaluation } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import { StorageError } from "../../storage/storage.js";
import { UsageError } from "../exit.js";
import { assessFile } from "../files.js";
import { termsFrom, withJudgingOptions, type JudgingOptions } from "../options.js";
import { asText, print, showProgress, tell } from "../terminal.js";
import { VerdictSheet } from "../verdict-sheet.js";
import { readingLines } from "../views/reading.js";

interface Options extends JudgingOptions {
  readonly json?: boolean;
  readonly explain?: boolean;
}

export function evaluateCommand(program: Command): void {
  withJudgingOptions(program.command("evaluate"))
    .description("judge inventories and print the verdicts, worst first; nothing is stored")
    .argument("<file...>", "inventories: .csv, .tsv, .txt or .xlsx")
    .option("--json", "print one evaluation a line, as JSON")
    .option("--explain", "show which column was taken as what")
    .addHelpText(
      "after",
      `
Exit status: 0 if all pass, 1 for any fail or review, 2 for anything invalid or rejected.

Examples:
  mpe evaluate gateways.csv
  mpe evaluate gateways.xlsx --rules fcc,eu --distance 25 --explain
  mpe evaluate iv6.csv --as-of 2005-01-14 --json`,
    )
    .action(evaluate);
}

async function evaluate(paths: readonly string[], options: Options): Promise<void> {
  const terms = await termsFrom(options);
  const sheet = new VerdictSheet(options.json ?? false);
  for (const path of paths) {
    const assessment = await assessOrReject(path, terms, sheet);
    if (assessment === null) continue;
    if (options.explain && assessment.reading) {
      const lines = readingLines(path, assessment.reading);
      if (options.json) tell(...lines);
      else await print(asText(lines));
    }
    if (assessment.rejected) sheet.rejectFor(path, assessment.problems);
    else await sheet.add(path, assessment.problems, withProgress(path, assessment));
  }
  await sheet.finish();
}

/** One file that cannot be opened holds up no other. */
async function assessOrReject(path: string, terms: Terms, sheet: VerdictSheet): Promise<Assessment | null> {
  try {
    return (await assessFile(path, terms)).assessment;
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof StorageError)) throw error;
    sheet.reject([error.message]);
    return null;
  }
}

function* withProgress(path: string, assessment: Assessment): Generator<Evaluation> {
  let done = 0;
  for (const { evaluation } of assessment.judgements()) {
    yield evaluation;
    showProgress(`Judging ${path}: ${++done} of ${assessment.evaluationCount}`);
  }
}
