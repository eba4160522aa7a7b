import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { Option, type Command } from "commander";
import type { Judgement } from "../../evaluation/record.js";
import type { ExhibitSetup } from "../../filing/exhibits.js";
import { sha256Of } from "../../limits/sha256.js";
import { listed } from "../../sheets/quote.js";
import { FORMATS, type Format } from "../../reports/exhibit/document.js";
import {
  detailsFor,
  explainLook,
  lookFrom,
  tellMissingCharacters,
  withLookOptions,
  type LookOptions,
} from "../options/exhibit-options.js";
import { Inventories, unlessRejected } from "../inputs/inventories.js";
import { inventoryPaths } from "../inputs/inventory-paths.js";
import { withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import { report, showProgress, tell, tellProblems } from "../output/terminal.js";
import { writeWhole } from "../output/write-file.js";

interface Options extends FileOptions, LookOptions {
  readonly out: string;
  readonly format: Format;
}

interface Job {
  readonly filing: ExhibitSetup;
  readonly judgement: Judgement;
}

export const HELP = `Examples:
  mpe exhibit iv6.csv --out exhibits
  mpe exhibit gateways.csv --product GW-410 --only fcc --details details.csv --logo logo.png --out exhibits
  mpe exhibit gateways.csv --format docx --paper a4 --out exhibits`;

export function define(command: Command): void {
  withLookOptions(withProductOption(withFileOptions(command)))
    .description("write a document to sign and file for each product and rule set")
    .argument("<file|folder...>", "inventories, or folders of them")
    .requiredOption("--out <folder>", "where the exhibits go")
    .addOption(new Option("--format <kind>", "a PDF, or Word's format").choices(FORMATS).default("pdf"))
    .option("--json", "print a line of JSON for each exhibit")
    .action(writeExhibits);
}

/** Every file is read before anything is written. One that is rejected stops the command, whatever --product names. */
async function jobsFor(given: readonly string[], options: Options): Promise<Job[]> {
  const paths = inventoryPaths(given).map(({ path }) => ({ path, label: basename(path) }));
  const inventories = new Inventories(options, paths);
  const jobs: Job[] = [];
  for (const { path } of paths) {
    const file = await inventories.open(path);
    if (file.selection.products?.length === 0) continue;
    const { terms, bytes, assessment, otherInventories } = unlessRejected(file);
    const details = await detailsFor(file);
    const filing = { assessment, terms, inputSha256: sha256Of(bytes), details, otherInventories };
    for (const judgement of assessment.judgements()) {
      tellProblems(
        path,
        judgement.evaluation.problems.filter(({ holds }) => holds),
      );
      jobs.push({ filing, judgement });
    }
  }
  await inventories.finish();
  return jobs;
}

async function writeExhibits(given: readonly string[], options: Options): Promise<void> {
  const { out, format, json } = options;
  const jobs = await jobsFor(given, options);
  const { exhibitOf } = await import("../../filing/exhibits.js");
  const { exhibitFileNames } = await import("../../reports/exhibit/file-name.js");
  const { filingDetails } = await import("../../filing/details.js");
  const look = lookFrom(options);
  const names = exhibitFileNames(
    jobs.map(({ judgement }) => judgement.evaluation),
    format,
  );

  const unnamed = new Set<string>();
  for (const [index, { filing, judgement }] of jobs.entries()) {
    const { inventory, product, ruleSet, verdict, fingerprint } = judgement.evaluation;
    const path = join(out, names[index] ?? "");
    showProgress(`Writing ${index + 1} of ${jobs.length}: ${path}`);
    const { bytes, missingCharacters } = await exhibitOf(judgement, { ...filing, ...look }, format).catch(
      (error: unknown) => explainLook(error, options),
    );

    const replaced = existsSync(path);
    writeWhole(path, bytes);
    const record = { inventory, product, ruleSet, verdict, fingerprint, file: path, replaced };
    const line = `${verdict.toUpperCase().padEnd(7)}  ${path}${replaced ? "  (replaced the earlier one)" : ""}`;
    await report(json, record, [line]);
    tellMissingCharacters(path, missingCharacters);
    if (!filingDetails(judgement.evaluation, filing).applicant) unnamed.add(product);
  }
  if (unnamed.size > 0) {
    tell(
      `No applicant is given for ${listed([...unnamed])}. Give a table with product, applicant, address and report_number as --details.`,
    );
  }
}
