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
import { kitNamesOf, type KitNames } from "./kits.js";

export interface Member {
  readonly judgement: Judgement;
  readonly setup: ExhibitSetup;
}

export interface Family {
  /** For the file's name: the product whose kits these are, or else their host ID. */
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
  const cells = [ownId && details[ownId], details.hostFccId, details.hostIcId];
  return cells.map((cell) => idsIn(cell)).find(({ length }) => length > 0) ?? [];
}

function hostIdsOf(member: Member): string[] {
  return hostIdsIn(filingDetails(member.judgement.evaluation, member.setup), ownIdOf(member));
}

function namesOf({ judgement: { evaluation }, setup }: Member): KitNames {
  return kitNamesOf(setup.assessment.inventory.products, evaluation.product);
}

/**
 * The member's product and host IDs, each within its market. Members that share any are in one family. Brackets that
 * are typed in a name may hold something other than a kit, so they tie only products that have no ID.
 */
function tiesOf(member: Member): string[] {
  const { terms, inputSha256 } = member.setup;
  const { ruleSet } = member.judgement.evaluation;
  const edition = terms.catalog.inForce(ruleSet, terms.asOf);
  const market = edition ? editionSha256(edition) : ruleSet;
  const { kitOf, stem } = namesOf(member);
  const ids = hostIdsOf(member).map(idKey);
  const products = (ids.length > 0 ? [kitOf] : [kitOf, stem]).map(
    (name) => `${inputSha256} ${nameKey(name)}`,
  );
  return [...products, ...ids].map((tie) => `${market} ${tie}`);
}

/** The name without its kit. A typed kit stays in it, unless the family has all those of its product. */
function productOf(member: Member, members: readonly Member[]): string {
  const { products } = member.setup.assessment.inventory;
  const { kitOf, stem } = namesOf(member);
  const covered = new Set(members.map((each) => namesOf(each).kitOf));
  const isLeftOut = (other: KitNames): boolean =>
    nameKey(other.stem) === nameKey(stem) && !covered.has(other.kitOf);
  return stem === kitOf || products.some(({ name }) => isLeftOut(kitNamesOf(products, name))) ? kitOf : stem;
}

/** What documents call the member's product. */
function nameOf({ judgement: { evaluation }, setup }: Member, product: string): string {
  const kit = evaluation.product.slice(product.length);
  const name = filingDetails(evaluation, setup).name ?? evaluation.product;
  return name.endsWith(kit) ? name.slice(0, name.length - kit.length) : product;
}

export function familyOf(members: Family["members"]): Family {
  const [first] = members;
  const products = distinct(members.map((member) => productOf(member, members)));
  const [shared = ""] = products.length === 1 ? products : [...members.flatMap(hostIdsOf), ...products];
  const key = members.length === 1 ? first.judgement.evaluation.product : shared;
  const names = distinct(members.map((member) => nameOf(member, productOf(member, members))));
  // As one designation, it takes a singular verb in every language.
  return { key, name: names.join(" / "), members };
}

/** In the order of their first members. */
export function familiesOf(members: readonly Member[]): Family[] {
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
    return first ? familyOf([first, ...others]) : [];
  });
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
