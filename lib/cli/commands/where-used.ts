import type { Command } from "commander";
import type { PartUse } from "../../api/calls.js";
import { printable } from "../../reports/problem-text.js";
import { listed } from "../../sheets/quote.js";
import { asJsonLines, asText, counted, print, showProgress, tell } from "../output/terminal.js";
import { table } from "../views/table.js";
import { workspaceOption, type JsonOption } from "../options/options.js";

export const HELP = `Example:
  mpe where-used DEMO-YG07 --in sample-data`;

export function define(command: Command): void {
  command
    .description("list the products that use a module, an antenna part, a pattern, or an FCC or IC ID")
    .argument("<name>", "the part's name, or the ID")
    .addOption(workspaceOption())
    .option("--json", "print one product a line, as JSON")
    .action(whereUsed);
}

async function whereUsed(name: string, options: JsonOption & { readonly in: string }): Promise<void> {
  const { readInput, tellRejected, termsOf } = await import("../inputs/input-terms.js");
  const { inventoriesIn } = await import("../../pipeline/inputs/input-inventories.js");
  const { detailsIn } = await import("../../pipeline/shared/state.js");
  const { usesOf } = await import("../../pipeline/queries/where-used.js");
  const { contentsOf } = await import("../../reports/contents.js");
  const { detailsOnRecord } = await import("../../filing/details.js");

  const input = await readInput(options);
  const terms = termsOf(input, {});
  const details = detailsIn(input.shared);
  const found: PartUse[] = [];
  for await (const { inventory, assess, ownDetails } of inventoriesIn(input.storage)) {
    showProgress(`Reading ${inventory}`);
    const assessment = await assess(terms);
    if (assessment === null) {
      tellRejected(inventory);
      continue;
    }
    const { products } = assessment.inventory;
    const contents = products.map(({ name: product, kitOf }) => ({ product, kitOf }));
    const detailsFor = detailsOnRecord(
      { inventory, contents, ownDetails: await ownDetails(assessment, terms) },
      details,
    );
    const unsure: string[] = [];
    for (const product of products) {
      const as = contentsOf([product]).flatMap((held) => usesOf(name, held, detailsFor(product.name)));
      if (as.length > 0) found.push({ inventory, product: product.name, as });
      else if (product.problems.some(({ severity }) => severity === "error")) unsure.push(product.name);
    }
    if (unsure.length > 0)
      tell(
        `warning: ${inventory}  Rows with errors were not searched, in ${listed(unsure)}. "mpe evaluate" shows them.`,
      );
  }
  await print(options.json ? asJsonLines(found) : asText(forPeople(name, found)));
}

function forPeople(name: string, found: readonly PartUse[]): string[] {
  if (found.length === 0)
    return [printable(`No product uses "${name}" as a module, an antenna part, a pattern or an ID.`)];
  const columns = [
    { heading: "Product", cell: ({ product }: PartUse) => product },
    { heading: "Inventory", cell: ({ inventory }: PartUse) => inventory },
    { heading: "As", cell: ({ as }: PartUse) => as.join(", ") },
  ];
  return [...table(columns, found), "", printable(`${name} is in ${counted(found.length, "product")}.`)];
}
