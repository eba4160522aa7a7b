import { existsSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { pick } from "es-toolkit";
import { Option, type Command } from "commander";
import { distinct, groupBy } from "../../common/collections.js";
import type { Family, Member } from "../../filing/families.js";
import { sha256Of } from "../../limits/sha256.js";
import { printable } from "../../reports/problem-text.js";
import { listed, quoted } from "../../sheets/quote.js";
import { FORMATS, type Format } from "../../reports/exhibit/document.js";
import {
  detailsFor,
  explainLook,
  lookFrom,
  tellMissingCharacters,
  withLookOptions,
  type LookOptions,
} from "../options/exhibit-options.js";
import { UsageError } from "../exit.js";
import { Inventories, unlessRejected, type InventoryFile } from "../inputs/inventories.js";
import { inventoryPaths } from "../inputs/inventory-paths.js";
import { withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import { report, showProgress, tell } from "../output/terminal.js";
import { writeWhole } from "../output/write-file.js";

interface Options extends FileOptions, LookOptions {
  readonly out: string;
  readonly format: Format;
  readonly combine?: boolean;
}

export const HELP = `Examples:
  mpe exhibit iv6.csv --out exhibits
  mpe exhibit gateways.csv --product GW-410 --only fcc --details details.csv --logo logo.png --out exhibits
  mpe exhibit router.csv --combine --details details.csv --out exhibits
  mpe exhibit gateways.csv --format docx --paper a4 --out exhibits`;

export function define(command: Command): void {
  withLookOptions(withProductOption(withFileOptions(command)))
    .description("write a document to sign and file for each product and rule set")
    .argument("<file|folder...>", "inventories, or folders of them")
    .requiredOption("--out <folder>", "the folder for the exhibits")
    .addOption(new Option("--format <kind>", "PDF or Word").choices(FORMATS).default("pdf"))
    .option(
      "--combine",
      "write one exhibit per market for all antenna kits of a product, or all products that share a host ID",
    )
    .option("--json", "print a line of JSON for each exhibit")
    .action(writeExhibits);
}

interface Given {
  readonly members: Member[];
  /** Only with --combine. */
  readonly files: InventoryFile[];
  /** The name of each member's inventory. */
  readonly inventoryOf: Map<Member, string>;
}

/** Every file is read before anything is written. One that is rejected stops the command, whatever --product names. */
async function membersFor(given: readonly string[], options: Options): Promise<Given> {
  const paths = inventoryPaths(given).map(({ path }) => ({ path, label: basename(path) }));
  const inventories = new Inventories(options, paths);
  const look = lookFrom(options);
  const inventoryOf = new Map<Member, string>();
  const files: InventoryFile[] = [];
  for (const { path } of paths) {
    const file = await inventories.open(path);
    if (options.combine) files.push(file);
    if (file.selection.products?.length === 0) continue;
    const { terms, bytes, assessment, otherInventories } = unlessRejected(file);
    const details = await detailsFor(file, inventories);
    const setup = { ...look, assessment, terms, inputSha256: sha256Of(bytes), details, otherInventories };
    for (const judgement of assessment.judgements()) inventoryOf.set({ judgement, setup }, file.name);
  }
  await inventories.finish();
  const members = [...inventoryOf.keys()];
  const rows = distinct(members.map(({ setup }) => setup)).flatMap(({ details }) => details);
  const stray = distinct(rows.map(({ product }) => product)).filter((name) => !inventories.hasProduct(name));
  if (stray.length > 0)
    tell(
      printable(
        `warning: The details for ${listed(stray.map(quoted))} match no product, and were not used. Check their spelling.`,
      ),
    );
  return { members, files, inventoryOf };
}

/** An exhibit for an ID covers every product with that ID and no other, or none is written. */
async function combined({ members, files, inventoryOf }: Given, options: Options): Promise<Family[]> {
  const { absenteesOf, familiesOf, namesakesIn } = await import("../../filing/families.js");
  const { inventoriesAround } = await import("../inputs/id-holders.js");
  const inventories = await inventoriesAround(files, options.standalone);
  const families = familiesOf(members, inventories);
  const mistaken = families.flatMap((family) => {
    const pair = namesakesIn(family)?.map(
      (member) => `${quoted(member.judgement.evaluation.product)} in ${inventoryOf.get(member) ?? ""}`,
    );
    return pair
      ? `${pair.join(" is declared separate from ")}, but they have the same ID. Give each a name and a row of its own in the details.`
      : [];
  });
  const incomplete = families.flatMap((family) =>
    absenteesOf(family, inventories).map(({ product, id, path, isInMarket }) => {
      const { ruleSet } = family.members[0].judgement.evaluation;
      const start = `The exhibit for ${id} would leave out ${quoted(product)}, which has that ID too`;
      if (path === undefined)
        return `${start}. Give its inventory as well, or correct its row in the details.`;
      if (!isInMarket)
        return `${start} but is not evaluated under ${ruleSet}. Add ${ruleSet} to its rules in ${path}, or correct its ID.`;
      const isGiven = files.some((file) => file.path === path);
      const flag = options.product ? `--product ${quoted(product)}` : undefined;
      if (flag && isGiven) return `${start}. Add ${flag}, or drop --product.`;
      return `${start}. Give ${path} as well${flag ? `, and add ${flag}` : ""}.`;
    }),
  );
  const reasons = [...mistaken, ...incomplete];
  if (reasons.length === 0) return families;
  const cure = "Nothing was written. Without --combine, each product gets an exhibit of its own.";
  throw new UsageError([...distinct(reasons).map(printable), cure].join("\n"));
}

/** A note for the author, and the exhibit that it is about. */
interface Noted {
  readonly text: string;
  readonly file: string;
}

/** Each note once, under the exhibits that have it. */
function tellNotes(notes: readonly Noted[], total: number): void {
  const byText = [...groupBy(notes, ({ text }) => text)];
  const byFiles = groupBy(byText, ([, same]) =>
    total > 1 && same.length === total ? "any of these" : listed(same.map(({ file }) => file)),
  );
  for (const [files, texts] of byFiles) {
    tell(printable(`Before you file ${files}:`));
    for (const [text] of texts) tell(printable(`  - ${text}`));
  }
}

async function writeExhibits(given: readonly string[], options: Options): Promise<void> {
  const { out, format, json, combine } = options;
  const read = await membersFor(given, options);
  const { familyExhibitOf, familyOf, isSeparate } = await import("../../filing/families.js");
  const { familyNotes } = await import("../../filing/exhibit-notes.js");
  const { worstOf } = await import("../../reports/exhibit/content/family.js");
  const { exhibitFileNames } = await import("../../reports/exhibit/file-name.js");
  const families = combine ? await combined(read, options) : read.members.map((member) => familyOf([member]));
  const names = exhibitFileNames(
    families.map(({ key, members: [first] }) => {
      // Its namesake's exhibit may be in the same folder.
      const inventory = isSeparate(first) ? (read.inventoryOf.get(first) ?? "") : "";
      const stem = inventory.slice(0, inventory.length - extname(inventory).length);
      return { product: `${key} ${stem}`, ruleSet: first.judgement.evaluation.ruleSet };
    }),
    format,
  );

  const noted: Noted[] = [];
  for (const [index, family] of families.entries()) {
    const name = names[index] ?? "";
    const path = join(out, name);
    showProgress(`Writing ${index + 1} of ${families.length}: ${path}`);
    const { bytes, missingCharacters } = await familyExhibitOf(family, format).catch((error: unknown) =>
      explainLook(error, options),
    );
    const replaced = existsSync(path);
    writeWhole(path, bytes);

    const judgements = family.members.map(({ judgement }) => judgement);
    const { inventory, ruleSet, verdict, fingerprint } = worstOf(judgements).evaluation;
    const covers = judgements.map(({ evaluation }) =>
      pick(evaluation, ["inventory", "product", "verdict", "fingerprint"]),
    );
    const notes = familyNotes(family);
    const record = {
      inventory,
      product: family.key,
      ruleSet,
      verdict,
      fingerprint: covers.length === 1 ? fingerprint : null,
      file: path,
      replaced,
      notes,
      ...(combine && { covers }),
    };
    const line = `${verdict.toUpperCase().padEnd(7)}  ${path}${replaced ? "  (replaced the earlier one)" : ""}`;
    await report(json, record, [line]);
    tellMissingCharacters(path, missingCharacters);
    noted.push(...notes.map(({ text }) => ({ text, file: name })));
  }
  tellNotes(noted, families.length);
}
