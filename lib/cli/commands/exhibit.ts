import { existsSync } from "node:fs";
import { join } from "node:path";
import { Option, type Command } from "commander";
import type { Judgement } from "../../evaluation/record.js";
import type { ExhibitSetup } from "../../filing/exhibits.js";
import { nameKey } from "../../limits/name-key.js";
import { sha256Of } from "../../limits/sha256.js";
import { FORMATS, type Format } from "../../reports/exhibit/document.js";
import type { Look } from "../../reports/exhibit/exhibit.js";
import { printable } from "../../reports/problem-text.js";
import { excerpt, listed, quoted } from "../../sheets/quote.js";
import {
  detailsFor,
  tellMissingCharacters,
  withLook,
  withLookOptions,
  type LookOptions,
} from "../exhibit-options.js";
import { Neighbourhood, type OpenedInventory } from "../exhibit-warnings.js";
import { UsageError } from "../exit.js";
import { Inventories, unlessRejected } from "../inventories.js";
import { inventoryPaths } from "../inventory-paths.js";
import { withFileOptions, type FileOptions } from "../options.js";
import { asJsonLines, print, showProgress, tell } from "../terminal.js";
import { writeWhole } from "../write-file.js";

interface Options extends FileOptions, LookOptions {
  readonly product?: string;
  readonly out: string;
  readonly format: Format;
  readonly json?: boolean;
}

interface Job {
  readonly filing: ExhibitSetup;
  readonly judgement: Judgement;
}

export function exhibitCommand(program: Command): void {
  const command = withFileOptions(program.command("exhibit"))
    .description("write a document to sign and file for each product and rule set")
    .argument("<file|folder...>", "inventories, or folders of them")
    .requiredOption("--out <folder>", "where the exhibits go")
    .option("--product <name>", "only this product")
    .addOption(new Option("--format <kind>", "a PDF, or Word's format").choices(FORMATS).default("pdf"));
  withLookOptions(command)
    .option("--json", "print a line of JSON for each exhibit")
    .addHelpText(
      "after",
      `
Examples:
  mpe exhibit iv6.csv --out exhibits
  mpe exhibit gateways.csv --product GW-410 --only fcc --details details.csv --logo logo.png --out exhibits
  mpe exhibit gateways.csv --format docx --paper a4 --out exhibits`,
    )
    .action(async (given: readonly string[], options: Options) => {
      const jobs = await jobsFor(
        inventoryPaths(given).map(({ path }) => path),
        options,
      );
      await withLook(options, (look) => writeExhibits(jobs, look, options));
    });
}

/** Every file is read before anything is written. */
async function jobsFor(paths: readonly string[], options: Options): Promise<Job[]> {
  const opened = await openChosen(paths, options);
  const neighbourhood = await Neighbourhood.of(opened, options);
  neighbourhood.tellSplitProducts();
  const jobs: Job[] = [];
  for (const { path, file } of opened) {
    const filing = {
      terms: file.terms,
      inputSha256: sha256Of(file.bytes),
      details: await detailsFor(path, file),
      otherInventories: neighbourhood.othersThan(path),
    };
    for (const judgement of file.assessment.judgements()) jobs.push({ filing, judgement });
  }
  return jobs;
}

/** Of several files, --product keeps those that hold it. One that is rejected might, and so stops the command. */
async function openChosen(paths: readonly string[], options: Options): Promise<OpenedInventory[]> {
  const sought = paths.length > 1 ? options.product : undefined;
  const chosen = new Inventories(options);
  const whole = new Inventories({ ...options, product: undefined });
  const opened: OpenedInventory[] = [];
  for (const path of paths) {
    const setup = await chosen.setupFor(path);
    if (sought !== undefined) {
      const { rejected, productNames } = (await whole.open(path, undefined, setup)).assessment;
      if (!rejected && !productNames.map(nameKey).includes(nameKey(sought))) continue;
    }
    opened.push({ path, file: unlessRejected(path, await chosen.open(path, undefined, setup)) });
  }
  if (opened.length === 0) {
    throw new UsageError(
      `--product: none of these ${paths.length} inventories has a product ${quoted(sought ?? "")}. "mpe evaluate --summary" lists those that they have.`,
    );
  }
  chosen.finish();
  return opened;
}

async function writeExhibits(
  jobs: readonly Job[],
  look: Look,
  { out, format, json }: Options,
): Promise<void> {
  const { exhibitOf } = await import("../../filing/exhibits.js");
  const { exhibitFileNames } = await import("../../reports/exhibit/file-name.js");
  const { detailsOf } = await import("../../filing/details.js");
  const names = exhibitFileNames(
    jobs.map(({ judgement }) => judgement.evaluation),
    format,
  );
  const withNoApplicant = new Set<string>();

  for (const [index, { filing, judgement }] of jobs.entries()) {
    const { inventory, product, ruleSet, verdict, fingerprint } = judgement.evaluation;
    const path = join(out, names[index] ?? "");
    showProgress(`Writing ${index + 1} of ${jobs.length}: ${path}`);
    if (detailsOf(filing.details, product).applicant === undefined) withNoApplicant.add(product);
    const { bytes, missingCharacters } = await exhibitOf(judgement, { ...filing, ...look }, format);

    const replaced = existsSync(path);
    writeWhole(path, bytes);
    const record = { inventory, product, ruleSet, verdict, fingerprint, file: path, replaced };
    const line = `${verdict.toUpperCase().padEnd(7)}  ${printable(path)}${replaced ? "  (replaced the earlier one)" : ""}\n`;
    await print(json ? asJsonLines([record]) : line);
    tellMissingCharacters(path, missingCharacters);
  }
  if (withNoApplicant.size > 0) {
    tell(
      `No applicant is given for ${listed([...withNoApplicant].map(excerpt))}. Give a table with product, applicant, address and report_number as --details.`,
    );
  }
}
