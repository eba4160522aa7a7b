// Which evaluations share one exhibit: in each market, the kits of a product, and all products with one host ID.
import { distinct, groupBy } from "../common/collections.js";
import { marketsOf } from "../evaluation/judging/markets.js";
import type { Judgement } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import type { Details } from "../inventory/vocabulary/details.js";
import { editionSha256 } from "../limits/edition-hash.js";
import { filingTerms, IDS } from "../limits/filing.js";
import { idKey, idsIn } from "../limits/ids.js";
import { nameKey } from "../limits/name-key.js";
import type { Format } from "../reports/exhibit/document.js";
import { renderFamily, type Exhibit } from "../reports/exhibit/exhibit.js";
import { detailsOf, filingDetails, hasRowFor, unmatchedDetails, type DetailSources } from "./details.js";
import { configurationOf, exhibitOf, type ExhibitSetup } from "./exhibits.js";
import { isDeclaredSeparate, kitNamesOf, type KitNames } from "../reports/kits.js";

export interface Member {
  readonly judgement: Judgement;
  readonly setup: ExhibitSetup;
}

export interface Family {
  /** For the file's name: the product whose kits these are, or else their ID in this market, or else their names. */
  readonly key: string;
  /** What the exhibit calls it. */
  readonly name: string;
  readonly members: readonly [Member, ...Member[]];
}

/** An inventory, with everything that decides its products' IDs and markets. */
export interface DetailedInventory extends DetailSources {
  readonly path: string;
  /** The `inventory` of its evaluations. */
  readonly label: string;
  readonly inputSha256: string;
  readonly terms: Terms;
}

/** A product with a family's ID that is not in the family. */
interface Absentee {
  readonly product: string;
  readonly id: string;
  /** Undefined if only the details name it. */
  readonly path: string | undefined;
  readonly isInMarket: boolean;
}

/** The kind of ID that the member's market files under. Undefined if it has none. */
function ownIdOf({ judgement: { evaluation }, setup: { terms } }: Member): keyof Details | undefined {
  const edition = terms.catalog.inForce(evaluation.ruleSet, terms.asOf);
  const kind = edition && filingTerms(edition).ids.find((each) => each === "fcc" || each === "ic");
  return kind ? IDS[kind].host : undefined;
}

/** The market's own ID decides. A market that has none goes by the others'. */
function hostIdsIn(details: Details, ownId: keyof Details | undefined): string[] {
  const cells = ownId ? [details[ownId]] : [details.hostFccId, details.hostIcId];
  return cells.map((cell) => idsIn(cell)).find(({ length }) => length > 0) ?? [];
}

function hostIdsOf(member: Member): string[] {
  return hostIdsIn(filingDetails(member.judgement.evaluation, member.setup), ownIdOf(member));
}

function namesOf({ judgement: { evaluation }, setup }: Member): KitNames {
  return kitNamesOf(setup.assessment.inventory.products, evaluation.product);
}

export function isSeparate(member: Member): boolean {
  return isDeclaredSeparate(namesOf(member), member.setup.terms.answers);
}

/**
 * The member's product and host IDs, each within its market. Members that share any are in one family. Brackets that
 * are typed in a name may hold something other than a kit, so they tie only products that have no ID in this market,
 * and agree on any other.
 */
function tiesOf(member: Member): string[] {
  const { terms, inputSha256 } = member.setup;
  const { evaluation } = member.judgement;
  const edition = terms.catalog.inForce(evaluation.ruleSet, terms.asOf);
  const market = edition ? editionSha256(edition) : evaluation.ruleSet;
  const { kitOf, stem } = namesOf(member);
  const details = filingDetails(evaluation, member.setup);
  const ids = hostIdsIn(details, ownIdOf(member)).map(idKey);
  const byStem = `${inputSha256} ${nameKey(stem)} ${hostIdsIn(details, undefined).map(idKey).join()}`;
  return [`${inputSha256} ${nameKey(kitOf)}`, ...(ids.length > 0 ? ids : [byStem])].map(
    (tie) => `${market} ${tie}`,
  );
}

/** The products, by `nameKey`, that may give their names to a family. It has several of their typed kits, and all of them. */
function wholeProductsIn(members: readonly Member[], around: readonly DetailSources[]): Set<string> {
  const covered = new Set(members.map((member) => nameKey(namesOf(member).kitOf)));
  if (covered.size === 1) return new Set();
  const inventories = distinct(
    [...members.map(({ setup }) => setup), ...around].map((each) => each.assessment.inventory),
  );
  const everyName = inventories.flatMap(({ products }) =>
    products.map(({ name }) => kitNamesOf(products, name)),
  );
  const whole = [...groupBy(everyName, ({ stem }) => nameKey(stem))].filter(([, names]) => {
    const kits = distinct(names.map(({ kitOf }) => nameKey(kitOf)));
    return kits.length > 1 && kits.every((kit) => covered.has(kit));
  });
  return new Set(whole.map(([stem]) => stem));
}

/** What documents call the member's product. */
function nameOf({ judgement: { evaluation }, setup }: Member, product: string): string {
  const kit = evaluation.product.slice(product.length);
  const name = filingDetails(evaluation, setup).name ?? evaluation.product;
  return name.endsWith(kit) ? name.slice(0, name.length - kit.length) : product;
}

/** @param around other inventories, whose products it must not be mistaken for */
export function familyOf(members: Family["members"], around: readonly DetailSources[] = []): Family {
  const [first] = members;
  const whole = wholeProductsIn(members, around);
  const productOf = (member: Member): string => {
    const { stem, kitOf } = namesOf(member);
    return whole.has(nameKey(stem)) ? stem : kitOf;
  };
  const products = distinct(members.map(productOf));
  const [id] = products.length > 1 && ownIdOf(first) ? members.flatMap(hostIdsOf) : [];
  const key = members.length === 1 ? first.judgement.evaluation.product : (id ?? products.join(" / "));
  const names = distinct(members.map((member) => nameOf(member, productOf(member))));
  // As one designation, it takes a singular verb in every language.
  return { key, name: names.join(" / "), members };
}

/** In the order of their first members. */
export function familiesOf(members: readonly Member[], around: readonly DetailSources[] = []): Family[] {
  const joined = new Map<string, string>();
  const rootOf = (tie: string): string => {
    const next = joined.get(tie);
    return next === undefined ? tie : rootOf(next);
  };
  const tied = members.map((member) => ({ member, ties: tiesOf(member) }));
  for (const { ties } of tied) {
    const [root = "", ...others] = distinct(ties.map(rootOf)).reverse();
    for (const other of others) joined.set(other, root);
  }
  const groups = groupBy(tied, ({ ties: [own = ""] }) => rootOf(own));
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group.map(({ member }) => member);
    return first ? familyOf([first, ...others], around) : [];
  });
}

/** Two members that are declared different products, and are together only because one row of details serves both. */
export function namesakesIn({ members }: Family): [separate: Member, other: Member] | undefined {
  for (const separate of members.filter(isSeparate)) {
    const other = members.find((each) => {
      const { stem, kitOf } = namesOf(each);
      const names = hasRowFor(each.setup.details, kitOf) ? [kitOf] : [kitOf, stem];
      const isElsewhere = each.setup.inputSha256 !== separate.setup.inputSha256;
      return isElsewhere && names.map(nameKey).includes(nameKey(namesOf(separate).kitOf));
    });
    if (other) return [separate, other];
  }
  return undefined;
}

/**
 * The products that a family's exhibit would seem to cover, as they have its ID. One that is not judged in its
 * market counts only if the ID is that market's own, and it is not just an antenna kit.
 */
export function absenteesOf({ members }: Family, inventories: readonly DetailedInventory[]): Absentee[] {
  const ids = new Map(
    members
      .flatMap(hostIdsOf)
      .reverse()
      .map((id) => [idKey(id), id]),
  );
  if (ids.size === 0) return [];
  const [{ judgement, setup }] = members;
  const ownId = ownIdOf(members[0]);
  const sharedIdIn = (details: Details): string | undefined =>
    hostIdsIn(details, ownId).flatMap((id) => ids.get(idKey(id)) ?? [])[0];
  const covered = new Set(
    members.map((each) => `${each.setup.inputSha256} ${each.judgement.evaluation.product}`),
  );

  const inInventories = inventories.flatMap((inventory) =>
    inventory.assessment.inventory.products.flatMap((each): Absentee[] => {
      const { name: product, kitOf } = each;
      const details = filingDetails({ inventory: inventory.label, product }, inventory);
      const id = sharedIdIn(details);
      if (id === undefined || covered.has(`${inventory.inputSha256} ${product}`)) return [];
      const { markets } = marketsOf(each, inventory.terms);
      const isInMarket = markets.some(({ ruleSet }) => ruleSet === judgement.evaluation.ruleSet);
      const { stem } = kitNamesOf(inventory.assessment.inventory.products, product);
      const isKit =
        kitOf !== undefined || (hasRowFor(inventory.details, stem) && !hasRowFor(inventory.details, product));
      const isFiledThere = ownId !== undefined && idsIn(details[ownId]).length > 0 && !isKit;
      return isInMarket || isFiledThere ? [{ product, id, path: inventory.path, isInMarket }] : [];
    }),
  );
  const products = inventories.map(({ assessment }) => assessment.inventory.products);
  const inDetailsAlone = unmatchedDetails(setup.details, ...products).flatMap((product): Absentee[] => {
    const id = sharedIdIn(detailsOf(setup.details, product));
    return id === undefined ? [] : [{ product, id, path: undefined, isInMarket: true }];
  });
  return [...inInventories, ...inDetailsAlone];
}

/**
 * A family of one gets that product's own exhibit.
 *
 * @throws UnreadableFont, UnreadableLogo
 */
export function familyExhibitOf({ name, members }: Family, format: Format = "pdf"): Promise<Exhibit> {
  const [{ judgement, setup }] = members;
  if (members.length === 1) return exhibitOf(judgement, setup, format);
  const configurations = members.map((member) => configurationOf(member.judgement, member.setup));
  return renderFamily(name, configurations, setup, format);
}
