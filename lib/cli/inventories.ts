// Opens the inventories that a command is given, each with its answers and its workspace, so that all commands judge alike.
import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { assess, type Assessment } from "../evaluation/assess.js";
import { marketsOf } from "../evaluation/markets.js";
import type { Terms } from "../evaluation/settings.js";
import { nameKey } from "../limits/name-key.js";
import { refuseUnread } from "../sheets/file-name.js";
import { UsageError } from "./exit.js";
import { readUserFile } from "./files.js";
import { FlagWatch } from "./flag-watch.js";
import type { FileOptions } from "./options.js";
import { readAnswersFor } from "./shared-files.js";
import { Surroundings, type Setup } from "./surroundings.js";
import { messageFor, showProgress, tellProblems } from "./terminal.js";
import { inventoryName, rootsAbove } from "./workspace.js";

const SLOW_TO_READ_BYTES = 2 ** 20;
const MAX_PRODUCTS_NAMED = 20;

export interface InventoryFile extends Setup {
  /** As the pipeline would name it: its path below inventories/, else its own name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Its judgements are those of `selection`, unless other options are given. */
  readonly assessment: Assessment;
  /** What --product and --only keep. The product is spelt as the file spells it. */
  readonly selection: { readonly only: string | undefined; readonly ruleSets: readonly string[] | undefined };
}

export class Inventories {
  readonly #surroundings: Surroundings;
  readonly #flags: FlagWatch;

  constructor(private readonly options: FileOptions & { readonly product?: string | undefined }) {
    this.#surroundings = new Surroundings(options);
    this.#flags = new FlagWatch(options);
  }

  /** Reads the files that this one shares with others. If one is broken, the whole command stops. */
  setupFor(path: string): Promise<Setup> {
    return this.#surroundings.of(path);
  }

  /** The file may turn out rejected. `label` is the `inventory` of its evaluations. */
  async open(path: string, label = basename(path), given?: Setup): Promise<InventoryFile> {
    const setup = given ?? (await this.setupFor(path));
    const stats = existsSync(path) ? statSync(path) : null;
    const refusal = stats?.isFile() ? refuseUnread(path, stats.size) : null;
    if (refusal) throw new UsageError(messageFor(path, refusal));
    const bytes = readUserFile(path);
    const terms = { ...setup.terms, answers: readAnswersFor(path, this.options.answers) };
    showProgress(`Reading ${path}`, { slow: bytes.length > SLOW_TO_READ_BYTES });
    const whole = await assess(label, bytes, terms);

    const only = whole.rejected ? undefined : productIn(path, whole, this.options.product);
    const ruleSets = this.options.only?.map((name) => terms.catalog.resolve(name) ?? nameKey(name));
    if (!whole.rejected) this.#flags.note(setup, ruleSetsOf(whole, only, terms));
    const assessment: Assessment = {
      ...whole,
      judgements: (options) => whole.judgements({ only, ruleSets, ...options }),
    };
    const name = inventoryName(path, setup.root ?? rootsAbove(path)[0]);
    return { ...setup, terms, name, bytes, assessment, selection: { only, ruleSets } };
  }

  /** Says which flags went unused, and throws if a name under --only matched nothing. */
  finish(): void {
    this.#flags.finish();
  }
}

/** For the commands that have nothing to do with a rejected file. Tells the file's own problems. */
export function unlessRejected(path: string, file: InventoryFile): InventoryFile {
  tellProblems(path, file.assessment.problems);
  if (file.assessment.rejected) throw new UsageError(`${path} is rejected.`);
  return file;
}

export async function openInventories(
  paths: readonly string[],
  options: ConstructorParameters<typeof Inventories>[0],
): Promise<InventoryFile[]> {
  const inventories = new Inventories(options);
  const files: InventoryFile[] = [];
  for (const path of paths) files.push(unlessRejected(path, await inventories.open(path)));
  inventories.finish();
  return files;
}

export async function openInventory(
  path: string,
  options: Parameters<typeof openInventories>[1],
): Promise<InventoryFile> {
  const [file] = await openInventories([path], options);
  return file as InventoryFile;
}

function productIn(
  path: string,
  { productNames }: Assessment,
  asked: string | undefined,
): string | undefined {
  if (asked === undefined) return undefined;
  const found = productNames.find((name) => nameKey(name) === nameKey(asked));
  if (found !== undefined) return found;
  const named = productNames.slice(0, MAX_PRODUCTS_NAMED).join(", ");
  const more = productNames.length > MAX_PRODUCTS_NAMED ? " and more" : "";
  throw new UsageError(`--product: ${path} has no product "${asked}". It has ${named}${more}.`);
}

/** The rule sets under which the file, or one product of it, is judged. */
function ruleSetsOf({ askedFor, inventory }: Assessment, only: string | undefined, terms: Terms): string[] {
  const product = inventory.products.find(({ name }) => name === only);
  if (product) return marketsOf(product, terms).markets.map(({ ruleSet }) => ruleSet);
  return askedFor.map((name) => terms.catalog.resolve(name) ?? nameKey(name));
}
