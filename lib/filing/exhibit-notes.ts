// What the author of an exhibit should know before filing it. None of this is printed in the exhibit.
import { compact, uniqBy, upperFirst } from "es-toolkit";
import { distinct, groupBy } from "../common/collections.js";
import { onceEach } from "../common/once-each.js";
import type { Evaluation } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import { OF_ALL_PRODUCTS, type Detail, type Details } from "../inventory/vocabulary/details.js";
import { areOneProduct } from "../inventory/vocabulary/name.js";
import type { Edition } from "../limits/edition.js";
import { filingNotes, filingTerms, IDS } from "../limits/filing.js";
import { areOtherIds, idsIn, withoutIdLabels } from "../limits/ids.js";
import { howChecked } from "../limits/lookup.js";
import { deviceClassOf } from "../reports/exhibit/content/cover.js";
import { describeWithPlace } from "../reports/problem-text.js";
import { describeAnswers, describeAssumed, MARKS } from "../reports/wording/index.js";
import { listed, quoted } from "../sheets/quote.js";
import {
  areOtherApplicants,
  filingDetails,
  hasRowFor,
  rowsGiving,
  unmatchedDetails,
  type DetailSources,
} from "./details.js";
import type { Family } from "./families.js";
import { isDeclaredSeparate, kitNamesOf, type Named } from "../reports/kits.js";

export interface ExhibitNote {
  /** `missing` is something that the exhibit lacks, `check` something to look into, and `record` how it was made. */
  readonly kind: "missing" | "check" | "record";
  readonly text: string;
}

interface NoteSources extends DetailSources {
  readonly terms: Pick<Terms, "catalog" | "asOf" | "answers">;
}

/** Each label is that of the form's field, and also works as a header in a table of details. */
function missingDetails(evaluation: Evaluation, sources: NoteSources, edition: Edition | null): string[] {
  const details = filingDetails(evaluation, sources);
  const ids = edition === null ? [] : filingTerms(edition).ids.map((kind) => IDS[kind]);
  const needed: { label: string; host: Detail }[] = [
    { label: "applicant", host: "applicant" },
    ...ids,
    { label: "report number", host: "reportNumber" },
  ];
  return needed
    .filter(({ host }) => details[host] === undefined)
    .map(({ label, host }) => {
      const [unused] = rowsGiving(host, evaluation.product, sources);
      const advice = unused?.product
        ? `The row for ${quoted(unused.product)} is taken as another product's. Give this one a row of its own in the details`
        : `Add it to the details, under ${upperFirst(label)}`;
      const fitsTitle = OF_ALL_PRODUCTS.includes(host) || isOneProduct(sources.assessment.inventory.products);
      return `No ${label} is given. ${advice}.${fitsTitle ? "" : " A title block cannot give it, as the file has several products."}`;
    });
}

const isOneProduct = onceEach((products: readonly Named[]) =>
  areOneProduct(distinct(products.map(({ name, kitOf = name }) => kitOf))),
);

/** The market's FCC ID or IC number, if it is given. */
function givenIds(
  details: Details,
  edition: Edition | null,
): { label: string; host: Detail; text: string }[] {
  const kinds = edition === null ? [] : filingTerms(edition).ids;
  return kinds
    .filter((kind) => kind === "fcc" || kind === "ic")
    .flatMap((kind) => {
      const { label, host } = IDS[kind];
      const text = details[host];
      return text === undefined ? [] : { label, host, text };
    });
}

/** A placeholder, a remark or a second ID is printed too, and may keep a product out of its family's exhibit. */
function oddIds(details: Details, edition: Edition | null): string[] {
  return givenIds(details, edition)
    .filter(({ text }) => idsIn(text).length !== 1 || !/^[\w\p{Pd}]+$/u.test(withoutIdLabels(text)))
    .map(
      ({ label, text }) =>
        `The ${label} is given as ${quoted(text)}. Enter one ID in the details, and nothing else.`,
    );
}

function disputedApplicant(details: Details, { assessment }: NoteSources): string[] {
  const titleBlock = assessment.inventory.details;
  if (!areOtherApplicants(details, titleBlock)) return [];
  return [
    `The applicant is printed as ${quoted(details.applicant ?? "")}, but the title block gives ${quoted(titleBlock.applicant ?? "")}. Correct the wrong one, or give this product a row of its own in the details.`,
  ];
}

/** Only one ID is printed, so any other that is given for the product must not go unnoticed. */
function disputedIds(evaluation: Evaluation, sources: NoteSources, edition: Edition | null): string[] {
  const { products, details: titleBlock } = sources.assessment.inventory;
  const names = kitNamesOf(products, evaluation.product);
  const mayBeNamesakes = names.stem === names.kitOf && isDeclaredSeparate(names, sources.terms.answers);
  const ofSheet = filingDetails(evaluation, { ...sources, details: [] });
  return givenIds(filingDetails(evaluation, sources), edition).flatMap(({ label, host, text }) => {
    const printed = `The ${label} is printed as ${quoted(text)}`;
    const rows = rowsGiving(host, evaluation.product, sources);
    const inRows = rows
      .filter((row) => areOtherIds(text, row[host]))
      .map(({ product, [host]: other = "" }) => {
        const whose = product === undefined ? "all products" : quoted(product);
        return `${printed}, but the details for ${whose} give ${quoted(other)}. Correct the wrong one, or give this product a name and a row of its own.`;
      });
    const { [host]: inTitle = "" } = titleBlock;
    return compact([
      ...inRows,
      areOtherIds(text, inTitle) &&
        `${printed}, but the title block gives ${quoted(inTitle)}. Correct the wrong one.`,
      mayBeNamesakes &&
        ofSheet[host] === undefined &&
        rows.some(({ product }) => product !== undefined) &&
        `${printed}, from a row that serves every product of this name, though this one is declared separate. Rename it, or give its ID in its title block or answers.`,
    ]);
  });
}

function missingReports({ rows }: Evaluation): string[] {
  const unnamed = rows.filter(
    ({ inputs }) =>
      (inputs.evaluatedRatio ?? inputs.sarWKg) !== undefined && inputs.evaluatedRef === undefined,
  );
  if (unnamed.length === 0) return [];
  const transmitters = listed(distinct(unnamed.map(({ transmitter }) => transmitter)));
  return [
    `No test report is named for the measurements of ${transmitters}. Enter its number in the column evaluated_ref.`,
  ];
}

/** A table may serve other inventories too, so its other rows are suspect only if none is for this product. */
function strayDetails({ product }: Evaluation, { assessment, details }: NoteSources): string[] {
  const { products } = assessment.inventory;
  const stray = unmatchedDetails(details, products);
  const hasOwnRow = kitNamesOf(products, product).all.some((name) => hasRowFor(details, name));
  if (stray.length === 0 || hasOwnRow) return [];
  return [
    `The details have no row for this product, and those for ${listed(stray.map(quoted))} match none in its inventory. If one is meant for it, correct the name.`,
  ];
}

function assumedClass(evaluation: Evaluation, edition: Edition): string[] {
  const { mobile, fixed } = filingTerms(edition).deviceClasses;
  const { rows } = evaluation;
  const isAssumed = rows.length > 0 && rows.every(({ station }) => station === undefined);
  if (!isAssumed || mobile === fixed || deviceClassOf(evaluation) !== "mobile") return [];
  return [
    `No station is given, so the device class is "${mobile}". If it is installed in one place, enter "fixed" in the column station.`,
  ];
}

function onEdition({ clauses = [] }: Evaluation, edition: Edition): string[] {
  const secondary = distinct(
    clauses.filter(({ mark }) => mark === "secondary").map(({ citation }) => citation),
  );
  return compact([
    secondary.length > 0 && `The figures of ${secondary.join("; ")} were ${MARKS.secondary}.`,
    howChecked(edition, "date") === "unconfirmed" &&
      "The day on which this edition came into force is unconfirmed.",
    edition.note !== undefined && `On this edition: ${edition.note}`,
  ]);
}

/** What the exhibit lacks comes first. The evaluation must have the product's name in the inventory, not that in its details. */
export function exhibitNotes(evaluation: Evaluation, sources: NoteSources): ExhibitNote[] {
  const { catalog, asOf } = sources.terms;
  const edition = catalog.inForce(evaluation.ruleSet, asOf);
  const distancesCm = evaluation.rows.map(({ distanceCm }) => distanceCm);
  const details = filingDetails(evaluation, sources);
  const notes = (kind: ExhibitNote["kind"], ...texts: string[][]): ExhibitNote[] =>
    texts.flat().map((text) => ({ kind, text }));
  return [
    ...notes(
      "missing",
      missingDetails(evaluation, sources, edition),
      oddIds(details, edition),
      disputedIds(evaluation, sources, edition),
      disputedApplicant(details, sources),
      strayDetails(evaluation, sources),
      missingReports(evaluation),
    ),
    ...notes(
      "check",
      evaluation.problems.map(describeWithPlace),
      describeAssumed(evaluation),
      edition ? assumedClass(evaluation, edition) : [],
      edition ? filingNotes(edition, distancesCm, "author") : [],
    ),
    ...notes(
      "record",
      describeAnswers(evaluation).map((answer) => `Answer used: ${answer}`),
      edition ? onEdition(evaluation, edition) : [],
    ),
  ];
}

/** Each note once. One that is not true of all the members names those that it is about. */
export function familyNotes({ members }: Family): ExhibitNote[] {
  const noted = members.flatMap(({ judgement: { evaluation }, setup }) =>
    uniqBy(exhibitNotes(evaluation, setup), ({ text }) => text).map((note) => ({
      ...note,
      product: evaluation.product,
    })),
  );
  return [...groupBy(noted, ({ text }) => text).values()].flatMap((same) => {
    const names = same.length === members.length ? "" : `${listed(same.map(({ product }) => product))}: `;
    return same.slice(0, 1).map(({ kind, text }) => ({ kind, text: names + text }));
  });
}
