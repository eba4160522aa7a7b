import { isEqual } from "es-toolkit";
import type { Assessment } from "../../evaluation/assess.js";
import type { Terms } from "../../evaluation/settings.js";
import { impactsOf, type Approvals, type WorkspaceEvaluation } from "../../filing/impact.js";
import { judgedContents } from "../../filing/judged-contents.js";
import { evaluationInWorkspace } from "../../filing/split.js";
import { changedParts, NO_PARTS } from "../../parts/parts.js";
import {
  sharedNames,
  splitProducts,
  withoutTypedKits,
  type InventoryContents,
} from "../../reports/contents.js";
import { likenessOf } from "../../reports/copies.js";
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
  readonly areSettingsUnknown: boolean;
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
  { inventories, areSettingsUnknown, startAfter, rows = true, ...approvals }: WhatIfOptions,
): AsyncGenerator<InventoryEffect> {
  const changed = new Set(changedParts(before.parts ?? NO_PARTS, after.parts ?? NO_PARTS));
  const splitsBefore = splitsAmong(await contentsUnder(before, input, inventories, new Set()));
  const splitsAfter = splitsAmong(await contentsUnder(after, input, inventories, changed));

  function* evaluationsOf(assessment: Assessment | null, splits?: Splits): Generator<WorkspaceEvaluation> {
    for (const { evaluation } of assessment?.judgements({ rows, advice: false }) ?? []) {
      const split = splits?.get(evaluation.product);
      yield { ...evaluationInWorkspace(evaluation, { split, areSettingsUnknown }), split };
    }
  }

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
      evaluationsOf(assessment, wasSplit),
      evaluationsOf(later, isSplit),
      { ...approvals, inventory },
      after,
    );
    yield { inventory, assessment, later, differences: (assessment ?? later) && found };
  }
}

/**
 * A changed part can make two copies of a product differ, or agree. Any change can make one of them fail, if they are
 * rounded differently. Only the inventories that hold such a product are read again.
 */
async function contentsUnder(
  terms: Terms,
  input: Storage,
  inventories: readonly InventoryContents[],
  changed: ReadonlySet<string>,
): Promise<readonly InventoryContents[]> {
  const mayChange = ({ parts = [], isUnlisted }: Contents): boolean =>
    isUnlisted === true || parts.some((key) => changed.has(key));
  const shared = new Map(sharedNames(inventories));
  const inDoubt = [...shared].filter(
    ([key, holders]) =>
      holders.some(({ products }) => products.some(mayChange)) ||
      likenessOf(withoutTypedKits(key, holders).map(({ products }) => products)) === "rounded",
  );
  const only = new Set(inDoubt.flatMap(([, holders]) => holders.map(({ inventory }) => inventory)));
  if (only.size === 0) return inventories;

  const reread = new Map<string, InventoryContents>();
  for await (const { inventory, assess, answers } of inventoriesIn(input, { only })) {
    const read = (await assess(terms))?.inventory;
    const contents = read && judgedContents(read, { ...terms, answers }, (key) => shared.has(key));
    if (contents) reread.set(inventory, { inventory, contents });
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
