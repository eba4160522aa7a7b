import { isEqual } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import type { Assessment } from "../../evaluation/assess.js";
import type { Terms } from "../../evaluation/settings.js";
import { impactsOf, type Approvals, type WorkspaceEvaluation } from "../../filing/impact.js";
import { heldBySplit } from "../../filing/split.js";
import { changedParts, NO_PARTS } from "../../parts/parts.js";
import { byName, splitProducts, type InventoryContents } from "../../reports/contents.js";
import type { Impact } from "../../reports/impact.js";
import type { Contents, SplitProduct } from "../../reports/portfolio.js";
import type { Storage } from "../../storage/storage.js";
import { inventoriesIn } from "../inputs/input-inventories.js";
import { noteSplits, splitIn } from "../publish/filing-status.js";

interface InventoryEffect {
  readonly inventory: string;
  /** As it is read today. Null if it is rejected, as is `differences`. */
  readonly assessment: Assessment | null;
  readonly differences: readonly Impact[] | null;
  /** Under the other terms. Null if it is rejected under those, or if they cannot affect it. */
  readonly later: Assessment | null;
}

export interface WhatIfOptions extends Approvals {
  /** The products of every inventory today, to find those that are split over several. */
  readonly inventories: readonly InventoryContents[];
  readonly startAfter?: string | undefined;
  /** If false, rows are not compared, which is quicker. */
  readonly rows?: boolean;
}

/** One inventory's split products, by name. */
type Splits = ReadonlyMap<string, SplitProduct>;

/**
 * What other parts or limits would change, row by row. It writes nothing. Where both terms have one catalog, an
 * inventory is judged only if it uses a changed part, or the change splits or joins one of its products.
 */
export async function* whatIf(
  input: Storage,
  before: Terms,
  after: Terms,
  { inventories, startAfter, rows = true, ...approvals }: WhatIfOptions,
): AsyncGenerator<InventoryEffect> {
  const changed = new Set(changedParts(before.parts ?? NO_PARTS, after.parts ?? NO_PARTS));
  const splitsBefore = splitsAmong(inventories);
  const splitsAfter = splitsAmong(await contentsAfter(input, inventories, changed, after));

  for await (const each of inventoriesIn(input, { startAfter })) {
    const { inventory } = each;
    const [wasSplit, isSplit] = [splitsBefore.get(inventory), splitsAfter.get(inventory)];
    const assessment = await each.assess(before);
    const isUnaffected =
      before.catalog === after.catalog &&
      assessment?.partsAskedFor.some((key) => changed.has(key)) === false &&
      isEqual(wasSplit, isSplit);
    if (isUnaffected) {
      yield { inventory, assessment, later: null, differences: [] };
      continue;
    }
    const later = await each.assess(after);
    const found = impactsOf(
      evaluationsOf(assessment, wasSplit, rows),
      evaluationsOf(later, isSplit, rows),
      { ...approvals, inventory },
      after,
    );
    yield { inventory, assessment, later, differences: (assessment ?? later) && found };
  }
}

/** A changed part can make two copies of a product differ, or agree. Only inventories that share a name are read again. */
async function contentsAfter(
  input: Storage,
  inventories: readonly InventoryContents[],
  changed: ReadonlySet<string>,
  terms: Terms,
): Promise<readonly InventoryContents[]> {
  const mayChange = ({ parts = [], isUnlisted }: Contents): boolean =>
    isUnlisted === true || parts.some((key) => changed.has(key));
  const named = inventories.flatMap(({ inventory, lastContents = [], contents = lastContents }) =>
    Array.from(byName(contents), ([name, products]) => ({ name, inventory, products })),
  );
  const shared = [...groupBy(named, ({ name }) => name).values()].filter(({ length }) => length > 1).flat();
  const only = new Set(
    shared.flatMap(({ inventory, products }) => (products.some(mayChange) ? inventory : [])),
  );
  if (only.size === 0) return inventories;

  const reread = new Map<string, InventoryContents>();
  for await (const each of inventoriesIn(input, { only })) {
    const contents = await each.contents(terms);
    if (contents) reread.set(each.inventory, { inventory: each.inventory, contents });
  }
  return inventories.map((each) => reread.get(each.inventory) ?? each);
}

/** By inventory, as the portfolio finds them. */
function splitsAmong(inventories: readonly InventoryContents[]): Map<string, Splits> {
  const record = { splits: new Map<string, SplitProduct>() };
  noteSplits(record, splitProducts(inventories));
  return new Map(
    inventories.map(({ inventory, contents = [] }) => {
      const splits = new Map<string, SplitProduct>();
      for (const own of contents) {
        const split = splitIn(inventory, own, record);
        if (split) splits.set(own.product, split);
      }
      return [inventory, splits];
    }),
  );
}

function* evaluationsOf(
  assessment: Assessment | null,
  splits: Splits | undefined,
  rows: boolean,
): Generator<WorkspaceEvaluation> {
  for (const { evaluation } of assessment?.judgements({ rows, advice: false }) ?? []) {
    const split = splits?.get(evaluation.product);
    yield { ...heldBySplit(evaluation, split), split };
  }
}
