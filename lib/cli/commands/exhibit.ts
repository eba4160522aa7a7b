import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { printable } from "../../reports/problem-text.js";
import { explainDiskError } from "../../storage/disk-errors.js";
import { UsageError } from "../exit.js";
import { assessProducts, readUserFile } from "../files.js";
import { termsFrom, withJudgingOptions, type JudgingOptions } from "../options.js";
import { print, showProgress, tell } from "../terminal.js";

interface Options extends JudgingOptions {
  readonly product?: string;
  readonly out: string;
  readonly font?: string;
}

export function exhibitCommand(program: Command): void {
  withJudgingOptions(program.command("exhibit"))
    .description("write a PDF to sign and file for each product and rule set")
    .argument("<file>", "an inventory")
    .requiredOption("--out <folder>", "where the PDFs go")
    .option("--product <name>", "only this product")
    .option("--font <file>", "a .ttf or .otf font, for names beyond Latin, Greek and Cyrillic")
    .addHelpText(
      "after",
      `
Examples:
  mpe exhibit iv6.csv --out exhibits
  mpe exhibit gateways.csv --product GW-410 --rules fcc --out exhibits`,
    )
    .action(writeExhibits);
}

async function writeExhibits(path: string, options: Options): Promise<void> {
  const terms = await termsFrom(options);
  const font = options.font === undefined ? undefined : readUserFile(options.font);
  const { assessment, bytes, only } = await assessProducts(path, terms, options.product);
  const { renderExhibit, UnreadableFont } = await import("../../reports/exhibit/exhibit.js");
  const { exhibitFileNames } = await import("../../reports/exhibit/file-name.js");

  const about = { inputSha256: createHash("sha256").update(bytes).digest("hex"), asOf: terms.asOf, font };
  const evaluations = Array.from(assessment.judgements({ only }), ({ evaluation }) => evaluation);
  const names = exhibitFileNames(evaluations);
  for (const [index, evaluation] of evaluations.entries()) {
    const target = join(options.out, names[index] ?? "");
    showProgress(`Writing ${index + 1} of ${evaluations.length}: ${target}`);
    const edition = terms.catalog.inForce(evaluation.ruleSet, terms.asOf);
    const { pdf, missingCharacters } = await renderExhibit(evaluation, { ...about, edition }).catch(
      (error: unknown) => {
        if (!(error instanceof UnreadableFont)) throw error;
        throw new UsageError(
          `--font: ${options.font ?? ""} cannot be read as a font. Give a .ttf or .otf file.`,
        );
      },
    );
    save(target, pdf);
    await print(`${evaluation.verdict.toUpperCase().padEnd(7)}  ${printable(target)}\n`);
    if (missingCharacters.length > 0) {
      tell(
        `warning: ${target}  The font lacks ${missingCharacters.join(" ")}. Give one that has them with --font.`,
      );
    }
  }
}

function save(path: string, pdf: Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, pdf);
  } catch (error) {
    throw explainDiskError(error, "write", path);
  }
}
