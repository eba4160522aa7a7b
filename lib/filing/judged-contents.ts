import { assessRows } from "../evaluation/assess.js";
import type { Terms } from "../evaluation/settings.js";
import type { Inventory } from "../inventory/inventory.js";
import { contentsOf } from "../reports/contents.js";
import { namesakeKey } from "../reports/copies.js";
import { kitNamesOf } from "../reports/kits.js";
import type { Contents } from "../reports/portfolio.js";

/**
 * What a summary would list of the products that other inventories also name. Only those are judged.
 *
 * @param isShared is given the `namesakeKey` of each of a product's names
 */
export function judgedContents(
  inventory: Inventory,
  terms: Terms,
  isShared: (key: string) => boolean,
): Contents[] {
  const products = inventory.products.filter(({ name }) =>
    kitNamesOf(inventory.products, name).all.map(namesakeKey).some(isShared),
  );
  const judgements = assessRows("", { ...inventory, products }, terms).judgements({
    rows: false,
    advice: false,
  });
  const outcomes = Array.from(judgements, (judgement) => judgement.brief());
  return contentsOf(products, terms.answers, outcomes, inventory.products);
}
