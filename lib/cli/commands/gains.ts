import { Option, type Command } from "commander";
import { distinct } from "../../common/collections.js";
import { nameKey } from "../../limits/name-key.js";
import { GAINS_CSV_HEADER, gainsCsvLine } from "../../reports/tables/gains-csv.js";
import { PLACED_GAINS_NOTE } from "../../reports/view/placement.js";
import { listed } from "../../sheets/quote.js";
import { EXIT, raiseExitStatus, UsageError } from "../exit.js";
import { openInventory, type InventoryFile } from "../inputs/inventories.js";
import { repeated, withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import { asJsonLines, asText, print, tell, tellProblems } from "../output/terminal.js";
import { gainsLines } from "../views/gains.js";

interface Options extends FileOptions {
  readonly transmitter?: readonly string[];
  readonly csv?: boolean;
}

const LIMITS_WARNINGS = ["unconfirmed-figures", "needs-confirming", "suspect-limits"];

export const HELP = `Exit status: 0, or 2 if the file is rejected or a product is invalid.

Examples:
  mpe gains router.csv --rules fcc
  mpe gains router.csv --transmitter Modem --csv > gains.csv`;

export function define(command: Command): void {
  withProductOption(withFileOptions(command))
    .description("list the highest antenna gain for each transmitter and band; rows need no gain")
    .argument("<file>", "an inventory")
    .option(
      "--transmitter <name>",
      "vary only this transmitter's gains, and keep the others as entered; can be repeated",
      repeated,
    )
    .addOption(new Option("--csv", "print a table for a spreadsheet").conflicts("json"))
    .option("--json", "print each row of the table as a line of JSON")
    .action(listGains);
}

async function listGains(path: string, options: Options): Promise<void> {
  const file = await openInventory(path, options);
  const chosen = options.transmitter ?? [];
  checkTransmitters(file, chosen);
  function* output(): Generator<string> {
    if (options.csv) yield GAINS_CSV_HEADER;
    for (const judgement of file.assessment.judgements({ rows: false })) {
      const brief = judgement.brief();
      const lines = judgement.gains(chosen);
      if (lines.length === 0 && brief.verdict === "invalid") raiseExitStatus(EXIT.error);
      // A blank gain is not an error here, and warnings about the gains entered do not matter.
      const problems = brief.problems.filter(
        ({ severity, choices, code }) =>
          lines.length === 0 ||
          (severity === "warning" && (choices !== undefined || LIMITS_WARNINGS.includes(code))),
      );
      tellProblems(path, problems);
      if (options.csv && lines.some(({ isPlaced }) => isPlaced))
        tell(`${brief.product}: ${PLACED_GAINS_NOTE}`);
      if (options.csv) yield* lines.map(gainsCsvLine);
      else if (options.json) yield asJsonLines(lines.map((line) => ({ ...line, rowIndexes: undefined })));
      else yield asText(gainsLines(judgement.evaluation, lines));
    }
  }
  await print(output());
}

function checkTransmitters({ path, assessment, selection }: InventoryFile, chosen: readonly string[]): void {
  const products = assessment.inventory.products.filter(
    ({ name }) => selection.products?.includes(name) ?? true,
  );
  const names = distinct(
    products.flatMap(({ rows }) => rows.flatMap(({ transmitter }) => transmitter ?? [])),
  );
  const unknown = chosen.find((asked) => !names.some((name) => nameKey(name) === nameKey(asked)));
  if (unknown === undefined) return;
  throw new UsageError(
    `--transmitter: ${path} has no transmitter "${unknown}". It has ${listed(names) || "none that is named"}.`,
  );
}
