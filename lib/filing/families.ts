// Which evaluations share one exhibit: in each market, the kits of a product, and all products with one host ID.
import { distinct, groupBy } from "../common/collections.js";
import { marketsOf } from "../evaluation/judging/markets.js";
import type { Judgement } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import type { Details } from "../inventory/vocabulary/details.js";
import { editionSha256 } from "../limits/edition-hash.js";
import { filingTerms, IDS } from "../limits/filing.js";
import { idKey } from "../limits/name-key.js";
import type { Format } from "../reports/exhibit/document.js";
import { renderFamily, type Exhibit } from "../reports/exhibit/exhibit.js";
import { detailsOf, filingDetails, kitOfProduct, unmatchedDetails, type DetailSources } from "./details.js";
import { configurationOf, exhibitOf, type ExhibitSetup } from "./exhibits.js";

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
function hostIdIn(details: Details, ownId: keyof Details | undefined): string | undefined {
  return (ownId && details[ownId]) ?? details.hostFccId ?? details.hostIcId;
}

function hostIdOf(member: Member): string | undefined {
  return hostIdIn(filingDetails(member.judgement.evaluation, member.setup), ownIdOf(member));
}

function productOf({ judgement: { evaluation }, setup }: Member): string {
  return kitOfProduct(setup.assessment.inventory, evaluation.product) ?? evaluation.product;
}

/** The member's product and host ID, each within its market. Members that share either are in one family. */
function tiesOf(member: Member): string[] {
  const { terms, inputSha256 } = member.setup;
  const { ruleSet } = member.judgement.evaluation;
  const edition = terms.catalog.inForce(ruleSet, terms.asOf);
  const market = edition ? editionSha256(edition) : ruleSet;
  const hostId = hostIdOf(member);
  return distinct([`${inputSha256} ${productOf(member)}`, hostId && idKey(hostId)]).map(
    (tie) => `${market} ${tie}`,
  );
}

/** The product's name in documents, without its kit. */
function nameOf(member: Member): string {
  const { evaluation } = member.judgement;
  const kit = evaluation.product.slice(productOf(member).length);
  const name = filingDetails(evaluation, member.setup).name ?? evaluation.product;
  return name.endsWith(kit) ? name.slice(0, name.length - kit.length) : productOf(member);
}

export function familyOf(members: Family["members"]): Family {
  const [first] = members;
  const isOneProduct = members.every((member) => productOf(member) === productOf(first));
  const shared = (isOneProduct ? undefined : distinct(members.map(hostIdOf))[0]) ?? productOf(first);
  const key = members.length === 1 ? first.judgement.evaluation.product : shared;
  // As one designation, it takes a singular verb in every language.
  return { key, name: distinct(members.map(nameOf)).join(" / "), members };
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
    const [own = "", host = own] = ties.map(rootOf);
    if (own !== host) joined.set(own, host);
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
  const ids = new Map(distinct(members.map(hostIdOf)).map((id) => [idKey(id), id]));
  if (ids.size === 0) return [];
  const [{ judgement, setup }] = members;
  const ownId = ownIdOf(members[0]);
  const sharedIdIn = (details: Details): string | undefined => {
    const id = hostIdIn(details, ownId);
    return id && ids.get(idKey(id));
  };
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
      const isFiledThere = ownId !== undefined && details[ownId] !== undefined && kitOf === undefined;
      return isInMarket || isFiledThere ? [{ product, id, path: inventory.path, isInMarket }] : [];
    }),
  );
  const products = inventories.flatMap(({ assessment }) => assessment.inventory.products);
  const inDetailsAlone = unmatchedDetails(setup.details, products).flatMap((product): Absentee[] => {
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
