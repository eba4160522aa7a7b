// An antenna kit is made by a column such as "Gain [Yagi]", or is typed in the product's name, as in "Router (Yagi)".
import { distinct } from "../common/collections.js";
import { onceEach } from "../common/once-each.js";
import { subjectKey, type Answers } from "../inventory/answers/answers.js";
import type { Product } from "../inventory/inventory.js";
import { withoutTypedKit } from "../inventory/vocabulary/name.js";
import { nameKey } from "../limits/name-key.js";

export interface KitNames {
  /** The name without a kit that columns made. */
  readonly kitOf: string;
  /** The name without a typed kit either. */
  readonly stem: string;
  /** The stem, `kitOf` and the whole name, each once. */
  readonly all: readonly string[];
}

export type Named = Pick<Product, "name" | "kitOf">;

/** By product. Beside a product called "Router", "Router (EU)" is another product, and no kit. */
const kitsIn = onceEach((products: readonly Named[]): ReadonlyMap<string, KitNames> => {
  const taken = new Set(products.map(({ name, kitOf = name }) => nameKey(kitOf)));
  return new Map(
    products.map(({ name, kitOf = name }) => {
      const bare = withoutTypedKit(kitOf);
      const stem = taken.has(nameKey(bare)) ? kitOf : bare;
      return [name, { kitOf, stem, all: distinct([stem, kitOf, name]) }];
    }),
  );
});

/** The names that one of an inventory's products goes by. */
export function kitNamesOf(products: readonly Named[], product: string): KitNames {
  return kitsIn(products).get(product) ?? { kitOf: product, stem: product, all: [product] };
}

const separateIn = onceEach(({ separate }: Answers) => new Set(separate?.map(subjectKey)));

/** Whether an answer says that it is a different product from its namesakes in other inventories. */
export function isDeclaredSeparate({ all }: KitNames, answers: Answers | undefined): boolean {
  return answers?.separate !== undefined && all.some((name) => separateIn(answers).has(subjectKey(name)));
}

/** The `nameKey` of every name that an inventory's products go by. */
export function nameKeysIn(products: readonly Named[]): string[] {
  return [...kitsIn(products).values()].flatMap(({ all }) => all.map(nameKey));
}
