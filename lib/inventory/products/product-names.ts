// Questions about which product a row belongs to, which only the whole file can raise.
import { nameKey } from "../../limits/name-key.js";
import { WHOLE_FILE, type Choice } from "../../sheets/problem.js";
import { listed, quoted } from "../../sheets/quote.js";
import { IGNORE } from "../answers/answers.js";
import type { Layout } from "../columns/layout.js";
import { at, choice, error, holdingQuestion, warning } from "../findings.js";
import { askAboutName, doubtsAmong, MOST_LISTED } from "./name-questions.js";
import { shareNoRadio } from "./near-misses.js";
import type { ProductDraft } from "./product-draft.js";
import type { ProductList } from "./product-list.js";

const MOST_OFFERED = 6;

export function askAboutProducts(list: ProductList, layouts: readonly Layout[]): void {
  askAboutUnnamed(list);
  const all = [...list.byKey.values()];
  for (const doubt of doubtsAmong(all, "products", list.file.answers)) {
    const concerned = [doubt.name.key, ...doubt.meant.map(nameKey)].flatMap(
      (key) => list.byKey.get(key) ?? [],
    );
    const problem = at(concerned[0]?.place ?? WHOLE_FILE, askAboutName(doubt, "products"));
    for (const product of concerned) product.report(problem);
  }
  askAboutNewProducts(list);
  if (layouts[0]) askAboutModels(all, layouts[0], list);
}

/** A column headed `Model` is taken as the product. If no two of its names share a radio, it may name the modules of one. */
function askAboutModels(all: readonly ProductDraft[], layout: Layout, { file }: ProductList): void {
  const column = layout.own.find(({ quantity, heading }) => quantity === "product" && heading.isGuess);
  if (!column || all.length < 2 || all.length > MOST_LISTED) return;
  const areApart = all.every((product, position) =>
    all.slice(0, position).every((other) => shareNoRadio(product, other)),
  );
  if (!areApart) return;
  const finding = holdingQuestion(
    "similar-names",
    `The names under ${quoted(column.text)} were read as separate products. They have no radio in common, so they may instead be the modules of one product, whose exposures add up. Rename the column "product" or "module".`,
    [
      choice("They are separate products", { columns: { [column.text]: "product" } }),
      choice("They are the modules of one product", { columns: { [column.text]: "module" } }),
    ],
  );
  file.log.add(at(layout.placeOf(column), finding));
}

/** "All" stood for the products of its day. One added since would lack its rows. */
function askAboutNewProducts({ file: { answers }, byKey: products, replaced }: ProductList): void {
  for (const [name, meant] of Object.entries(answers.all.products ?? {})) {
    const covered = answers.peek("covered", name);
    if (covered === undefined || !replaced.has(nameKey(name)) || meant.includes(name)) continue;
    const known = new Set([...covered, ...meant].map(nameKey));
    const added = [...products.values()].filter((product) => !known.has(product.name.key));
    const names = added.map((product) => product.name.text);
    const all = { [name]: [...covered, ...names] };
    const finding = holdingQuestion(
      "unread-figures",
      `An earlier answer says which products the rows marked ${quoted(name)} belong to. This product has been added since. Say whether those rows belong to it too.`,
      [
        choice(`The rows marked ${quoted(name)} also belong to ${listed(names)}`, {
          products: { [name]: [...meant, ...names] },
          covered: all,
        }),
        choice("They do not", { covered: all }),
      ],
    );
    for (const product of added) product.report(at(product.place, finding));
  }
}

function askAboutUnnamed({ unnamed, byKey: products, file, nameOfFile }: ProductList): void {
  const named = [...products.values()].filter(({ name }) => name.key !== nameOfFile.key);
  if (unnamed.absent && named.length > 0) {
    const finding = holdingQuestion(
      "unread-figures",
      "This table has no product column, but another table in the file has one. Its rows were evaluated as a separate product, named after the file, so they may be missing from another product's sum. Add a product column to this table.",
      [...ownerChoices(named), ...sheetChoices(unnamed.absent.sheet, named)],
    );
    file.log.add(at(unnamed.absent, finding));
  }
  if (unnamed.blank) {
    const message =
      "The product is blank and there is no row above, so this row could belong to any product. Fill it in.";
    const finding =
      named.length === 0
        ? warning(
            "blank-product",
            "The product is blank, so the file's name was used as the product's. Fill it in.",
          )
        : { ...error("blank-product", message), choices: ownerChoices(named) };
    file.log.add(at(unnamed.blank, finding));
  }
}

function belongsTo(label: string, product: string): Choice {
  return choice(`These rows belong to ${label}`, { fill: { product } });
}

function ownerChoices(named: readonly ProductDraft[]): Choice[] {
  const names = named.map(({ name }) => name.text);
  const toAll =
    names.length > 1 && names.length <= MOST_LISTED ? [belongsTo("every product", names.join("; "))] : [];
  return [...toAll, ...names.slice(0, MOST_OFFERED).map((name) => belongsTo(quoted(name), name))];
}

/** Where the rows have a sheet to themselves, it may be a product's, or a data sheet that repeats the table. */
function sheetChoices(name: string | null, named: readonly ProductDraft[]): Choice[] {
  if (name === null || named.some(({ sheets }) => sheets.has(name))) return [];
  // With nothing covered, its figures are then unread until they are confirmed.
  const ignore = choice("The sheet lists no further radios, so ignore it", {
    sheets: { [name]: IGNORE },
    covered: { [name]: [] },
  });
  return [belongsTo(`a product named ${quoted(name)}`, name), ignore];
}
