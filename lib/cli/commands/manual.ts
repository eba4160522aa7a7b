import { groupBy } from "../../common/collections.js";
import type { Command } from "commander";
import type { Judgement } from "../../evaluation/record.js";
import { filingDetails, underItsName } from "../../filing/details.js";
import type { Language } from "../../limits/manual.js";
import { LANGUAGES, statementsOf } from "../../reports/manual/statement.js";
import { printable } from "../../reports/problem-text.js";
import { editionTitle, marketName } from "../../reports/wording/index.js";
import { detailsFor } from "../options/exhibit-options.js";
import { EXIT, raiseExitStatus } from "../exit.js";
import { openInventory, type InventoryFile } from "../inputs/inventories.js";
import { someOf, withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import { asJsonLines, print, styled, tell, tellProblems } from "../output/terminal.js";

interface Options extends FileOptions {
  readonly lang?: readonly Language[];
}

export const HELP = `Exit status: 0 if every product has its statement, 1 if one does not pass, 2 for anything invalid or rejected.

Examples:
  mpe manual gateways.csv --product GW-410
  mpe manual iv6.csv --only fcc --lang en,fr`;

export function define(command: Command): void {
  withProductOption(withFileOptions(command))
    .description("print the RF safety statement for the manual of each product that passes")
    .argument("<file>", "an inventory")
    .option("--lang <en,fr>", "the languages (default: those that each market requires)", someOf(LANGUAGES))
    .option("--json", "print one statement a line, as JSON")
    .action(printStatements);
}

async function printStatements(path: string, options: Options): Promise<void> {
  const file = await openInventory(path, options);
  const sources = { ...file, details: await detailsFor(file) };
  for (const [product, judgements] of groupBy(
    [...file.assessment.judgements()],
    ({ evaluation }) => evaluation.product,
  )) {
    const evaluations = judgements.map(({ evaluation }) => evaluation);
    for (const { problems } of evaluations) tellProblems(path, problems);
    const held = evaluations.filter(({ verdict }) => verdict !== "pass");
    if (held.length === 0) {
      await print(judgements.flatMap((judgement) => textsOf(judgement, sources, options)));
      continue;
    }
    for (const { verdict } of held) raiseExitStatus(verdict === "invalid" ? EXIT.error : EXIT.notPassing);
    const verdicts = held.map(({ verdict, ruleSet }) => `${verdict} under ${ruleSet}`).join(", ");
    const passing = evaluations.filter(({ verdict }) => verdict === "pass").map(({ ruleSet }) => ruleSet);
    const otherwise =
      passing.length > 0 ? ` For the markets where it passes, add --only ${passing.join(",")}.` : "";
    tell(
      `No statement is written for ${product}: its verdict is ${verdicts}. "mpe evaluate" says more.${otherwise}`,
    );
  }
}

function textsOf(judgement: Judgement, file: InventoryFile, { lang, json }: Options): string[] {
  const { evaluation } = judgement;
  const { inventory, product, ruleSet, fingerprint } = evaluation;
  const named = underItsName(judgement, filingDetails(evaluation, file));
  return statementsOf(named, file.terms, lang).map(({ language, heading, paragraphs }) => {
    if (json)
      return asJsonLines([
        { inventory, product, ruleSet, fingerprint, language, heading, text: paragraphs.join("\n\n") },
      ]);
    const label = styled(
      "dim",
      printable(
        `${named.evaluation.product}  ·  ${marketName(evaluation)}, ${editionTitle(evaluation)}  ·  ${language}`,
      ),
    );
    return [label, styled("bold", printable(heading)), ...paragraphs.map(printable), ""].join("\n\n");
  });
}
