import { nameKey } from "../../limits/name-key.js";
import { Allowance } from "../../sheets/caps.js";
import { WHOLE_FILE, type Place } from "../../sheets/problem.js";
import { INVENTORY_CAPS } from "../caps.js";
import { readProducts } from "../cells/words.js";
import { filledName } from "../columns/fill.js";
import type { Pass } from "../pass.js";
import { toName, type Name } from "../vocabulary/name.js";
import { tidyText } from "../vocabulary/text.js";
import { ProductDraft } from "./product-draft.js";

/** The products of one file, in the order of their first rows. */
export class ProductList {
  readonly byKey = new Map<string, ProductDraft>();
  readonly nameOfFile: Name;
  /** The first row that names no product and has none above it, in a table with a product column and in one without. */
  readonly unnamed: { blank?: Place; absent?: Place } = {};
  /** The keys of the names that an answer has replaced by others. */
  readonly replaced = new Set<string>();
  readonly #listedNames = new Allowance(INVENTORY_CAPS.listedNames);
  readonly #count = new Allowance(INVENTORY_CAPS.products);

  constructor(
    fileStem: string,
    readonly file: Pass,
  ) {
    this.nameOfFile = toName(tidyText(fileStem) || "inventory");
  }

  isKnownProduct(name: string): boolean {
    const key = nameKey(tidyText(name));
    return this.byKey.has(key) || this.file.known.names.has(key);
  }

  /** A name that an answer says to stand for others gives those. */
  named(names: readonly Name[], place: Place): ProductDraft[] {
    const products = names.flatMap((name) => {
      const meant = this.file.answers.peek("products", name.text);
      if (meant === undefined) return this.#product(name, place);
      this.replaced.add(name.key);
      return meant.map((each) => {
        const product = this.#product(toName(tidyText(each)), place);
        product.ownAnswers.about("products", name.text);
        return product;
      });
    });
    if (products.length === 1) return products;
    const different = [...new Set(products)];
    for (const product of different) product.listings.add(different);
    return different;
  }

  /** For rows that name no product. `place` has a column if there is a product column. */
  ofFile(place: Place): ProductDraft[] {
    const filled = readProducts(filledName(this.file.answers, "product") ?? "").value;
    if (filled) return this.named(filled, place);
    this.unnamed[place.column === null ? "absent" : "blank"] ??= place;
    return [this.#product(this.nameOfFile, WHOLE_FILE)];
  }

  #product(name: Name, place: Place): ProductDraft {
    let product = this.byKey.get(name.key);
    if (product === undefined) {
      this.#count.spend(1, place.sheet, place.line);
      product = new ProductDraft(name, place, this.file.answers, this.#listedNames);
      this.byKey.set(name.key, product);
    }
    return product;
  }
}
