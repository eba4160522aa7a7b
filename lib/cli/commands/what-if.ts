import { basename } from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import type { Product } from "../../inventory/inventory.js";
import { nameKey } from "../../limits/name-key.js";
import { INPUT } from "../../pipeline/keys.js";
import type { Register } from "../../pipeline/shared/state.js";
import { NO_PARTS, partKey, withDraft, withReplacement, type Parts } from "../../parts/parts.js";
import { usesOf } from "../../pipeline/queries/where-used.js";
import { contentsOf } from "../../reports/contents.js";
import type { Impact } from "../../reports/impact.js";
import { listed } from "../../sheets/quote.js";
import { UsageError } from "../exit.js";
import { FlagWatch } from "../options/flag-watch.js";
import {
  repeated,
  ruleSetsNamed,
  withJudgingOptions,
  withOnlyOption,
  workspaceOption,
  type JudgingOptions,
} from "../options/options.js";
import { readPartsTables, readPatternFiles } from "../inputs/shared-files.js";
import { resultsOption, type ResultsOption } from "../inputs/stored-sign-offs.js";
import { asJsonLines, asText, print, showProgress, tell } from "../output/terminal.js";
import { differenceLines } from "../views/differences.js";

type Swap = readonly [oldName: string, newName: string];

interface Options extends JudgingOptions, ResultsOption {
  readonly in: string;
  readonly replace?: readonly Swap[];
  readonly parts?: readonly string[];
  readonly patterns?: readonly string[];
}

export const HELP = `Examples:
  mpe what-if --in sample-data --replace DEMO-YG07=DEMO-BL07 --results results
  mpe what-if --in sample-data --parts modules-draft.csv --json`;

export function define(command: Command): void {
  withOnlyOption(withJudgingOptions(command))
    .description(
      "preview the effect of another part, a draft parts table or a draft pattern; nothing is written",
    )
    .addOption(workspaceOption())
    .option("--replace <old=new>", "use one part in place of another; can be repeated", swaps)
    .option(
      "--parts <file|folder>",
      "a draft table of parts, which replace those of the same names; can be repeated",
      repeated,
    )
    .option(
      "--patterns <file|folder>",
      "a draft pattern, which replaces the one of the same name; can be repeated",
      repeated,
    )
    .addOption(resultsOption())
    .option("--json", "print each evaluation that would differ on a line, as JSON")
    .action(showWhatIf);
}

function swaps(text: string, earlier: readonly Swap[] | undefined): Swap[] {
  const [oldName, newName, ...others] = text.split("=").map((name) => name.trim());
  if (!oldName || !newName || others.length > 0)
    throw new InvalidArgumentError("Give the old part and its replacement, as OLD=NEW.");
  return [...(earlier ?? []), [oldName, newName]];
}

async function showWhatIf(options: Options): Promise<void> {
  const { replace = [], parts: drafts = [], patterns = [] } = options;
  if (replace.length + drafts.length + patterns.length === 0)
    throw new UsageError("Say what would change: --replace OLD=NEW, --parts FILE or --patterns FILE.");
  const { readInput, tellRejected, termsOf, whatIfOptions } = await import("../inputs/input-terms.js");
  const { whatIf } = await import("../../pipeline/queries/what-if.js");

  const input = await readInput(options);
  const before = termsOf(input, options);
  const draft = withDraft(await readPartsTables(drafts), await readPatternFiles(patterns));
  tellPartsLacking(drafts, draft, input.shared.tables);
  tellPartsNew(draft, before.parts, replace);
  const after = { ...before, parts: replace.reduce(swapped, withDraft(before.parts, draft)) };

  const flags = new FlagWatch(options);
  const only = options.only && ruleSetsNamed(options.only, before.catalog);
  const found: Impact[] = [];
  const unnamed = new Set(replace.map(([oldName]) => oldName));
  const effects = whatIf(input.storage, before, after, await whatIfOptions(input, before, options));
  for await (const { inventory, assessment, differences } of effects) {
    showProgress(`Evaluated ${inventory}`);
    if (differences === null) tellRejected(inventory);
    for (const each of differences ?? []) if (only?.includes(each.ruleSet) ?? true) found.push(each);
    if (assessment === null) continue;
    flags.note(before, assessment.askedFor);
    const { products } = assessment.inventory;
    for (const [oldName] of replace) {
      if (contentsOf(products).some((contents) => usesOf(oldName, contents).length > 0))
        unnamed.delete(oldName);
      tellOwnFigures(inventory, products, oldName);
    }
  }
  await flags.finish();
  // A typo would otherwise look like a swap that changes nothing.
  const [name] = unnamed;
  if (name !== undefined)
    throw new UsageError(
      `--replace: no product uses a part "${name}". Check its spelling against the inventories.`,
    );
  await print(
    options.json
      ? asJsonLines(found)
      : asText([...differenceLines(found, options), "", "Nothing was written."]),
  );
}

function swapped(parts: Parts, [oldName, newName]: Swap): Parts {
  const result = withReplacement(parts, oldName, newName);
  if (result !== null) return result;
  throw new UsageError(
    `--replace: there is no part "${newName}" of the same kind as "${oldName}". Check its spelling, or add it with --parts or --patterns.`,
  );
}

/** Where a row states its own power or gain, the part's name is only a label. */
function tellOwnFigures(inventory: string, products: readonly Product[], oldName: string): void {
  const isNamed = (name: string | null): boolean => name !== null && nameKey(name) === nameKey(oldName);
  const unmoved = products.filter(({ rows, partsAskedFor }) =>
    rows.some(
      (row) =>
        (isNamed(row.antennaPart) && row.gainSource !== "catalogue" && row.missingGain === null) ||
        (isNamed(row.module) && !partsAskedFor.includes(partKey("module", oldName))),
    ),
  );
  if (unmoved.length === 0) return;
  const names = listed(unmoved.map(({ name }) => name));
  tell(
    `warning: ${inventory}  Rows of ${names} name ${oldName} but have figures of their own or their module's, which no swap changes. Edit those rows, and use "mpe diff".`,
  );
}

/** A draft that is saved under another name would otherwise look like one that changes nothing. */
function tellPartsNew(draft: Parts, parts: Parts, replace: readonly Swap[]): void {
  for (const [key, { kind, name }] of Object.entries(draft))
    if (!(key in parts) && !replace.some(([, newName]) => partKey(kind, newName) === key))
      tell(
        `warning: There is no part "${name}" yet. To try it in place of another, add --replace OLD=${name}.`,
      );
}

/** The preview merges a draft with the current tables, but an upload of the same name would replace a whole table. */
function tellPartsLacking(paths: readonly string[], draft: Parts, { files }: Register): void {
  for (const { name, parts = NO_PARTS } of files) {
    const lacking = Object.entries(parts).flatMap(([key, part]) => (key in draft ? [] : part.name));
    if (lacking.length > 0 && paths.some((path) => name === INPUT.parts + basename(path)))
      tell(
        `warning: The draft lacks ${listed(lacking)}, which this preview keeps. Replacing ${name} with the draft would remove them.`,
      );
  }
}
