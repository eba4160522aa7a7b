// The other inventories that hold a product's name with other rows. Its exhibit must say that it leaves them out.
import { nameKey } from "../../limits/name-key.js";
import { byName, spellingsOf, splitOver, type InventoryContents } from "../contents.js";
import type { Contents } from "../portfolio.js";

export interface OtherInventory {
  readonly inventory: string;
  /** The name that both have, which may be the product's without its kit: as it is written here, and then there. */
  readonly spellings: readonly string[];
  /** The product's transmitters in that inventory. */
  readonly transmitters: readonly string[];
}

/** By the product's `nameKey`. A product that no other inventory differs on is absent. */
export type OtherInventories = ReadonlyMap<string, readonly OtherInventory[]>;

/** Compares products as `splitProducts` does, so that an exhibit and the portfolio agree. */
export function otherInventoriesOf(
  own: readonly Contents[],
  others: Iterable<InventoryContents>,
): OtherInventories {
  const ours = byName(own);
  const found = new Map<string, OtherInventory[]>();
  for (const { inventory, lastContents = [], contents = lastContents } of others) {
    for (const [key, theirs] of byName(contents)) {
      const namesakes = ours.get(key);
      if (namesakes === undefined) continue;
      const holders = [
        { inventory: "", products: namesakes },
        { inventory, products: theirs },
      ];
      if (splitOver(key, holders).length === 0) continue;
      const transmitters = [...new Set(theirs.flatMap((each) => each.transmitters ?? []))];
      for (const each of namesakes) {
        const product = nameKey(each.product);
        const other = { inventory, spellings: spellingsOf(key, [each, ...theirs]), transmitters };
        found.set(product, [...(found.get(product) ?? []), other]);
      }
    }
  }
  return found;
}
