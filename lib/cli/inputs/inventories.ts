// Opens the inventories that a command is given, each with its answers and its workspace, so that all commands judge alike.
import { basename } from "node:path";
import { assess, assessRows, type Assessment } from "../../evaluation/assess.js";
import { marketsOf } from "../../evaluation/judging/markets.js";
import type { Terms } from "../../evaluation/settings.js";
import { kitNamesOf } from "../../reports/kits.js";
import { withSplits } from "../../filing/split.js";
import { nameKey } from "../../limits/name-key.js";
import { INPUT } from "../../pipeline/keys.js";
import type { InventoryContents } from "../../reports/contents.js";
import type { OtherInventories } from "../../reports/exhibit/other-inventories.js";
import { WHOLE_FILE, type Problem } from "../../sheets/problem.js";
import { listed, quoted } from "../../sheets/quote.js";
import { unlessBroken, UsageError } from "../exit.js";
import { readInventoryFile } from "./files.js";
import { FlagWatch } from "../options/flag-watch.js";
import type { InventoryPath } from "./inventory-paths.js";
import { Namesakes, type Source } from "./namesakes.js";
import { ruleSetsNamed, type FileOptions } from "../options/options.js";
import { readAnswersFor } from "./shared-files.js";
import { readSetup, type Setup } from "./surroundings.js";
import { showProgress, tellProblems } from "../output/terminal.js";
import { inventoryName, rootsAbove, workspaceAt } from "./workspace.js";

const SLOW_TO_READ_BYTES = 2 ** 20;
/** Files that were read ahead are kept up to this size in all. The rest are read again in their turn. */
const MOST_BYTES_KEPT = 8 * 2 ** 20;

interface ReadFile extends Setup, Source {
  readonly assessment: Assessment;
  /** Set if another inventory of its workspace cannot be read. None of its own products passes then. */
  readonly isBesideRejected?: boolean;
}

/** The judgements of its assessment are those of `selection`, unless other options are given. */
export interface InventoryFile extends ReadFile {
  /** What --product and --only keep. The products are spelt as the file spells them. */
  readonly selection: {
    readonly products: readonly string[] | undefined;
    readonly ruleSets: readonly string[] | undefined;
  };
  /** The inventories that have products of the same names, with different rows. */
  readonly otherInventories: OtherInventories;
}

export class Inventories {
  /** By the workspace's folder. */
  readonly #setups = new Map<string | undefined, Setup>();
  readonly #flags: FlagWatch;
  readonly #namesakes: Namesakes;
  readonly #productNames = new Set<string>();
  #readAhead: Map<string, ReadFile> | undefined;

  /** @param together the files that will be opened, if there are several. A product may be split among them. */
  constructor(
    private readonly options: FileOptions,
    private readonly together: readonly InventoryPath[] = [],
  ) {
    this.#flags = new FlagWatch(options);
    // The command itself reports any of these that is rejected.
    this.#namesakes = new Namesakes(together.map(({ path }) => path));
  }

  /** Reads the files that this one shares with others, once. If one is broken, the whole command stops. */
  async setupFor(path: string): Promise<Setup> {
    const roots = this.options.standalone ? [] : rootsAbove(path);
    const [workspace] = roots.flatMap((root) => workspaceAt(root) ?? []);
    const setup = this.#setups.get(workspace?.root) ?? (await readSetup(workspace, this.options));
    this.#setups.set(workspace?.root, setup);
    return setup;
  }

  /** The file may turn out rejected. `label` is the `inventory` of its evaluations. */
  async open(path: string, label = basename(path)): Promise<InventoryFile> {
    this.#readAhead ??= await this.#readAllGiven();
    const file = this.#readAhead.get(path) ?? (await this.#read({ path, label }));
    this.#readAhead.delete(path);
    const unreadable = this.options.standalone ? [] : await this.#namesakes.noteWorkspaceOf(file);
    const others = await this.#namesakes.othersThan(file, file.assessment.inventory);
    return this.#select(besideRejected(file, unreadable ?? []), others);
  }

  /**
   * For a sign-off, where neither --standalone nor a broken file may hide a product of the same name. For an
   * inventory that cannot be read, the products in the stored results are used.
   */
  async openToSign(
    path: string,
    readRecord: () => Promise<readonly InventoryContents[]>,
  ): Promise<InventoryFile> {
    const file = await this.#read({ path, label: basename(path) });
    const unreadable = await this.#namesakes.noteWorkspaceOf(file);
    const recorded = (unreadable?.length === 0 ? [] : await readRecord()).filter(
      ({ inventory }) => unreadable?.includes(inventory) ?? inventory !== file.name,
    );
    const unknown = notAmong(recorded, unreadable);
    if (unknown.length > 0)
      throw new UsageError(`${rejectedNeighbours(unknown).message} Nothing was signed.`);
    return this.#select(file, await this.#namesakes.othersThan(file, file.assessment.inventory, recorded));
  }

  /**
   * One of two versions of an inventory, as if it alone stood in its workspace. If it is in none, it takes the
   * place of the other version, whose answers then also say which products are separate.
   */
  async openVersion(
    version: InventoryPath & { readonly setup: Setup; readonly name: string },
    otherPath: string,
    published: readonly InventoryContents[],
  ): Promise<InventoryFile> {
    const file = { ...(await this.#read(version, version.setup)), name: version.name };
    const home = [file.path, otherPath].find((path) => rootsAbove(path).length > 0);
    if (home === undefined || this.options.standalone) return this.#select(file, new Map());

    const { inventory } = file.assessment;
    const separate = [file.terms.answers, readAnswersFor(home)].flatMap((each) => each?.separate ?? []);
    const { root } = await this.setupFor(home);
    const source = {
      ...file,
      root,
      path: home,
      terms: { ...file.terms, answers: { ...file.terms.answers, separate } },
    };
    const namesakes = new Namesakes([file.path, otherPath]);
    namesakes.note(source, inventory.products);
    const unreadable = await namesakes.noteWorkspaceOf(source);
    const recorded = published.filter((each) => unreadable?.includes(each.inventory));
    const others = await namesakes.othersThan(source, inventory, recorded);
    return this.#select(besideRejected(file, notAmong(recorded, unreadable)), others);
  }

  /** Whether some inventory that was read, given or in the workspace, has this product or its kits. */
  hasProduct(name: string): boolean {
    return this.#namesakes.hasProduct(name);
  }

  /** Says which flags went unused, and throws if a name under --product or --only matched nothing. */
  async finish(): Promise<void> {
    const names = [...this.#productNames];
    const missing = this.options.product?.find((asked) => !names.map(nameKey).includes(nameKey(asked)));
    if (missing !== undefined)
      throw new UsageError(
        `--product: the input has no product ${quoted(missing)}. It has ${listed(names)}.`,
      );
    await this.#flags.finish();
  }

  async #read({ path, label }: InventoryPath, given?: Setup): Promise<ReadFile> {
    const setup = given ?? (await this.setupFor(path));
    const bytes = readInventoryFile(path);
    const terms = { ...setup.terms, answers: readAnswersFor(path, this.options.answers) };
    showProgress(`Reading ${path}`, { slow: bytes.length > SLOW_TO_READ_BYTES });
    const assessment = await assess(label, bytes, terms);
    const source = { path, label, name: inventoryName(path, setup.root), bytes, terms };
    this.#namesakes.note(source, assessment.inventory.products);
    return { ...setup, ...source, assessment };
  }

  async #readAllGiven(): Promise<Map<string, ReadFile>> {
    const kept = new Map<string, ReadFile>();
    let bytes = 0;
    for (const each of this.together) {
      const file = await unlessBroken(() => this.#read(each));
      if (file === undefined) await this.#namesakes.noteFile(each.path, await this.setupFor(each.path));
      else if (kept.size === 0 || (bytes += file.bytes.length) <= MOST_BYTES_KEPT) kept.set(each.path, file);
    }
    return kept;
  }

  #select(file: ReadFile, otherInventories: OtherInventories): InventoryFile {
    const { product: asked, only } = this.options;
    const whole = withSplits(file.assessment, file.name, otherInventories);
    const namesOf = (name: string): readonly string[] => kitNamesOf(whole.inventory.products, name).all;
    const isAsked = (name: string): boolean =>
      namesOf(name).some((each) => asked?.map(nameKey).includes(nameKey(each)) ?? true);
    const products = asked && !whole.rejected ? whole.productNames.filter(isAsked) : undefined;
    const ruleSets = only && ruleSetsNamed(only, file.terms.catalog);
    for (const name of whole.productNames.flatMap(namesOf)) this.#productNames.add(name);
    if (!whole.rejected) this.#flags.note(file.terms, ruleSetsOf(whole, products, file.terms));
    const assessment: Assessment = {
      ...whole,
      *judgements(options) {
        for (const name of products ?? [undefined])
          yield* whole.judgements({ only: name, ruleSets, ...options });
      },
    };
    return { ...file, assessment, selection: { products, ruleSets }, otherInventories };
  }
}

function notAmong(recorded: readonly InventoryContents[], names: readonly string[] = []): string[] {
  return names.filter((name) => !recorded.some(({ inventory }) => inventory === name));
}

function rejectedNeighbours(names: readonly string[]): Problem {
  const files = listed(names.map((name) => INPUT.inventories + name));
  const [are, them] = names.length === 1 ? ["is", "it"] : ["are", "them"];
  const message = `${files} ${are} rejected, and may hold more rows of these products. Fix ${them}, or move ${them} out of that folder.`;
  return { severity: "warning", code: "rejected-neighbour", ...WHOLE_FILE, message, holds: "pass" };
}

/** An inventory whose products are not known may hold the other half of any product, so none passes beside it. */
function besideRejected(file: ReadFile, names: readonly string[]): ReadFile {
  const { rejected, inventory } = file.assessment;
  if (names.length === 0 || rejected) return file;
  const held = {
    ...inventory,
    products: inventory.products.map((product) => ({ ...product, isHeld: true })),
    problems: [...inventory.problems, rejectedNeighbours(names)],
  };
  return { ...file, assessment: assessRows(file.label, held, file.terms), isBesideRejected: true };
}

/** Prints the file's own problems, and stops the command if the file is rejected. */
export function unlessRejected(file: InventoryFile): InventoryFile {
  tellProblems(file.path, file.assessment.problems);
  if (file.assessment.rejected) throw new UsageError(`${file.path} is rejected.`);
  return file;
}

export async function openInventory(path: string, options: FileOptions): Promise<InventoryFile> {
  const inventories = new Inventories(options);
  const file = unlessRejected(await inventories.open(path));
  await inventories.finish();
  return file;
}

/** The rule sets under which the file, or some of its products, are judged. */
function ruleSetsOf(
  { askedFor, inventory }: Assessment,
  products: readonly string[] | undefined,
  terms: Terms,
): readonly string[] {
  if (products === undefined) return askedFor;
  return inventory.products
    .filter(({ name }) => products.includes(name))
    .flatMap((product) => marketsOf(product, terms).markets.map(({ ruleSet }) => ruleSet));
}
