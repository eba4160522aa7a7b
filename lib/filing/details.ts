// Filing details, such as the applicant and the FCC ID, from a title block, a workbook's sheet named "Product info", details.csv and the answers.
import { omit, pick } from "es-toolkit";
import { distinct, groupBy } from "../common/collections.js";
import type { Assessment } from "../evaluation/assess.js";
import type { Evaluation, Judgement } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import type { Answers } from "../inventory/answers/answers.js";
import { DETAIL_LABELS, detailNamed, isDetailsSheet, type Details } from "../inventory/vocabulary/details.js";
import { areOtherIds } from "../limits/ids.js";
import { nameKey } from "../limits/name-key.js";
import { onceEach } from "../common/once-each.js";
import type { OwnDetails, PortfolioEntry } from "../reports/portfolio.js";
import { splitFileName } from "../sheets/file-name.js";
import { isError, type Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";
import type { Sheet } from "../sheets/spreadsheet.js";
import { isDeclaredSeparate, kitNamesOf, nameKeysIn, type KitNames, type Named } from "../reports/kits.js";
import { readRecords, reporterTo, type Records, type TableKind } from "./records.js";

/** One row of the table. With no product, it is for all of them. */
export interface DetailsRow extends Details {
  readonly product?: string;
}

interface DetailsResult {
  /** Null if there is an error. */
  readonly details: DetailsRow[] | null;
  readonly problems: Problem[];
}

/** In a table, `product` says whose row it is. It comes first, so that it is not taken for a label of `name`. */
const TABLE: TableKind<keyof DetailsRow> = {
  headings: { product: ["product", "product name"], ...DETAIL_LABELS },
  essential: ["product"],
};

const WORKBOOK_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];

function isProductInfo({ name }: Sheet): boolean {
  return isDetailsSheet(name);
}

/** Reads a details file. Of a workbook it takes the sheet "Product info", or else the first. */
export async function readDetails(bytes: Uint8Array): Promise<DetailsResult> {
  const choose = (sheets: Sheet[]): Sheet[] =>
    sheets.some(isProductInfo) ? sheets.filter(isProductInfo) : sheets.slice(0, 1);
  return detailsFrom(await readRecords(bytes, TABLE, choose));
}

/** The details that an inventory carries itself. There are none unless it is a workbook with a sheet "Product info". */
export async function readProductInfo(inventory: Uint8Array): Promise<DetailsResult> {
  if (!WORKBOOK_SIGNATURE.every((byte, index) => inventory[index] === byte))
    return { details: [], problems: [] };
  return detailsFrom(await readRecords(inventory, TABLE, (sheets) => sheets.filter(isProductInfo)));
}

/** Two rows may describe one product, unless they disagree. */
function detailsFrom({ records, problems }: Records<keyof DetailsRow>): DetailsResult {
  const report = reporterTo(problems);
  const stated = new Map<string, string>();
  for (const record of records) {
    const { product = "", ...details } = record.values;
    for (const [field, text] of Object.entries(details) as [keyof Details, string][]) {
      const subject = `${field}:${nameKey(product)}`;
      const earlier = stated.get(subject) ?? text;
      stated.set(subject, earlier);
      if (earlier === text) continue;
      const whose = product === "" ? "all products" : quoted(product);
      const message = `${quoted(text)} differs from ${quoted(earlier)}, given earlier for ${whose}. Keep one of the two.`;
      report(record.placeOf(field), "conflicting-details", message);
    }
  }
  return { details: problems.some(isError) ? null : records.map(({ values }) => values), problems };
}

/** A table's rows by product, as it may have thousands. Rows for all products are under null. */
const indexOf = onceEach((rows: readonly DetailsRow[]) =>
  groupBy(rows, (row) => (row.product === undefined ? null : nameKey(row.product))),
);

function rowsFor(rows: readonly DetailsRow[], product: string | null): DetailsRow[] {
  return indexOf(rows).get(product && nameKey(product)) ?? [];
}

/** Between rows for the same name, the later wins. */
function merged(rows: readonly DetailsRow[]): Details {
  return Object.fromEntries(
    rows.flatMap((row) => Object.entries(row)).filter(([field]) => field !== "product"),
  );
}

/** What the rows for these names say, and those for all products. */
export function detailsOf(rows: readonly DetailsRow[], ...names: readonly string[]): Details {
  return merged([null, ...names].flatMap((name) => rowsFor(rows, name)));
}

function haveOtherIds(a: Details, b: Details): boolean {
  return areOtherIds(a.hostFccId, b.hostFccId) || areOtherIds(a.hostIcId, b.hostIcId);
}

/** All that one product may take from another's row. The rest identifies that product or its filing. */
function whoFiles(details: Details): Details {
  return pick(details, ["applicant", "address", "author"]);
}

/** What a product's row says of its kit. The kit keeps its part in brackets. */
function handedDown(rows: readonly DetailsRow[], from: string, to: string): Details {
  const details = merged(rows);
  return details.name === undefined ? details : { ...details, name: details.name + to.slice(from.length) };
}

/** A kit with another ID is filed apart from its product. */
function inherit(product: Details, kit: Details): Details {
  return { ...(haveOtherIds(product, kit) ? whoFiles(product) : product), ...kit };
}

/** The product names in these rows that match no product of these inventories. */
export function unmatchedDetails(
  rows: readonly DetailsRow[],
  ...inventories: readonly (readonly Named[])[]
): string[] {
  const known = new Set(inventories.flatMap(nameKeysIn));
  return distinct(rows.map(({ product }) => product)).filter((name) => !known.has(nameKey(name)));
}

export function hasRowFor(rows: readonly DetailsRow[], product: string): boolean {
  return rowsFor(rows, product).length > 0;
}

/** Where the details of one inventory's products come from. */
export interface DetailSources {
  readonly assessment: Pick<Assessment, "inventory">;
  readonly terms: Pick<Terms, "answers">;
  /** The rows of the sheet "Product info", then those of the details files. */
  readonly details: readonly DetailsRow[];
}

/** The details that are given for one inventory, by source. */
interface StatedDetails {
  readonly titleBlock: Details;
  readonly rows: readonly DetailsRow[];
  readonly answered: Details;
  readonly answeredRows?: readonly DetailsRow[] | undefined;
}

function byDetail(labelled: Details): Details {
  return Object.fromEntries(
    Object.entries(labelled).map(([label, text]) => [detailNamed(label) ?? label, text]),
  );
}

const answeredIn = onceEach(({ details = {}, productDetails }: Answers) => ({
  answered: byDetail(details),
  ...(productDetails && {
    answeredRows: Object.entries(productDetails).map(([product, own]) => ({ product, ...byDetail(own) })),
  }),
}));

export function filingDetails(
  { inventory, product }: Pick<Evaluation, "inventory" | "product">,
  { assessment, terms, details }: DetailSources,
): Details {
  const { products, details: titleBlock } = assessment.inventory;
  const stated = { titleBlock, rows: details, ...answeredIn(terms.answers ?? {}) };
  const isSeparate = isDeclaredSeparate(kitNamesOf(products, product), terms.answers);
  return chooseDetails(stated, { inventory, product, isSeparate }, products);
}

/** The rows that are nearest to a product and give this detail: its own, else its product's, else those for all. */
export function rowsGiving(
  detail: keyof Details,
  product: string,
  { assessment, details }: DetailSources,
): DetailsRow[] {
  const names = [null, ...kitNamesOf(assessment.inventory.products, product).all];
  const giving = names.map((name) => rowsFor(details, name).filter((row) => row[detail] !== undefined));
  return giving.findLast(({ length }) => length > 0) ?? [];
}

interface Subject extends Pick<Evaluation, "inventory" | "product"> {
  readonly isSeparate: boolean;
}

/**
 * What the tables say of a product. A row that it shares by name describes another product if the IDs differ. So does
 * the row for a typed kit's product, if the kit is declared separate.
 *
 * @param ofSheet what its title block and answers say
 */
function tabledFor(
  rows: readonly DetailsRow[],
  { product, isSeparate }: Subject,
  { stem, kitOf }: KitNames,
  ofSheet: Details,
): Details {
  const ownRowsFor = (name: string): Details => {
    const named = rowsFor(rows, name);
    // The rows of its own workbook come first.
    const own = { ...named[0], ...ofSheet };
    const ours = named.map((row) => (isSeparate && haveOtherIds(row, own) ? whoFiles(row) : row));
    return handedDown(ours, name, product);
  };
  const own = distinct([kitOf, product]).map(ownRowsFor).reduce(inherit);
  if (stem === kitOf) return own;
  const ofStem = handedDown(rowsFor(rows, stem), stem, product);
  const isApart = isSeparate || haveOtherIds(ofStem, { ...ofSheet, ...own });
  return { ...(isApart ? whoFiles(ofStem) : ofStem), ...own };
}

/** By their first words, as "Acme" and "Acme Radio Ltd" are one company. */
export function areOtherApplicants({ applicant: a }: Details, { applicant: b }: Details): boolean {
  const firstWord = (name: string): string | undefined => /[\p{L}\d]+/u.exec(name.toLowerCase())?.[0];
  return a !== undefined && b !== undefined && firstWord(a) !== firstWord(b);
}

/** An ID belongs to its applicant. If only the title block gives one, the tables' applicant may be another product's. */
function unlessAnothers(tabled: Details, titleBlock: Details): Details {
  const hasId = ({ hostFccId, hostIcId }: Details): boolean => (hostFccId ?? hostIcId) !== undefined;
  const isAnothers = hasId(titleBlock) && !hasId(tabled) && areOtherApplicants(tabled, titleBlock);
  return isAnothers ? omit(tabled, ["applicant", "address"]) : tabled;
}

/** The answers win over the tables, and the tables over the title block, which is the least deliberate. */
function chooseDetails(stated: StatedDetails, subject: Subject, products: readonly Named[]): Details {
  const { titleBlock, rows, answered, answeredRows = [] } = stated;
  const { inventory, product } = subject;
  const names = kitNamesOf(products, product);
  const ofAnswers = distinct([names.kitOf, product])
    .map((name) => handedDown(rowsFor(answeredRows, name), name, product))
    .reduce(inherit);
  const ofRows = tabledFor(rows, subject, names, { ...titleBlock, ...answered, ...ofAnswers });
  const ofTables = unlessAnothers({ ...detailsOf(rows), ...ofRows }, titleBlock);
  const { name: ofAnyProduct, ...rest } = { ...titleBlock, ...ofTables, ...answered, ...ofAnswers };

  // A name that is not tied to one product is used in place of the file's name. A kit keeps its part in brackets.
  const { stem } = splitFileName(inventory);
  const isNamedByFile = product === stem || product.startsWith(`${stem} (`);
  const inPlaceOfFile = isNamedByFile && ofAnyProduct ? ofAnyProduct + product.slice(stem.length) : undefined;
  const ownName = ofAnswers.name ?? (products.length === 1 ? (answered.name ?? ofTables.name) : ofRows.name);
  const name = ownName ?? inPlaceOfFile;
  return name === undefined ? rest : { name, ...rest };
}

/** What a run stores. The workspace's details are left out, so that editing them causes no new run. */
export function ownDetailsOf({ assessment, terms, details }: DetailSources): OwnDetails {
  const rows = details.map((row) => ({ ...row }));
  return { titleBlock: assessment.inventory.details, rows, ...answeredIn(terms.answers ?? {}) };
}

/** `filingDetails` for an inventory's products, from what its run kept and the workspace's tables. */
export function detailsOnRecord(
  { inventory, contents = [], ownDetails }: Pick<PortfolioEntry, "inventory" | "contents" | "ownDetails">,
  shared: readonly DetailsRow[],
): (product: string) => Details {
  const { titleBlock = {}, rows = [], answered = {}, answeredRows } = ownDetails ?? {};
  const stated = {
    titleBlock,
    rows: rows.length === 0 ? shared : [...rows, ...shared],
    answered,
    answeredRows,
  };
  if (stated.rows.length === 0 && !answeredRows && Object.keys({ ...titleBlock, ...answered }).length === 0)
    return () => ({});
  const products = contents.map(({ product: name, kitOf }) => ({ name, kitOf }));
  const separate = new Set(contents.filter(({ isSeparate }) => isSeparate).map(({ product }) => product));
  return (product) =>
    chooseDetails(stated, { inventory, product, isSeparate: separate.has(product) }, products);
}

/** Renames the product for documents. Results, sign-offs and waivers keep its name in the inventory. */
export function underItsName(judgement: Judgement, { name }: Details): Judgement {
  const { evaluation } = judgement;
  return { ...judgement, evaluation: { ...evaluation, product: name ?? evaluation.product } };
}
