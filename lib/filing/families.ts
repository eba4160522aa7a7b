// Which evaluations share one exhibit: in each market, the kits of a product, and all products with one host ID.
import { distinct, groupBy } from "../common/collections.js";
import type { Judgement } from "../evaluation/record.js";
import { editionSha256 } from "../limits/edition-hash.js";
import { filingTerms } from "../limits/filing.js";
import { nameKey } from "../limits/name-key.js";
import type { Format } from "../reports/exhibit/document.js";
import { renderFamily, type Exhibit } from "../reports/exhibit/exhibit.js";
import { listed } from "../sheets/quote.js";
import { filingDetails, kitOfProduct } from "./details.js";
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

/** The market's own ID decides. A market that has none goes by the others'. */
function hostIdOf({ judgement: { evaluation }, setup }: Member): string | undefined {
  const { hostFccId, hostIcId } = filingDetails(evaluation, setup);
  const edition = setup.terms.catalog.inForce(evaluation.ruleSet, setup.terms.asOf);
  const prefersIc = edition !== null && filingTerms(edition).ids[0] === "ic";
  return prefersIc ? (hostIcId ?? hostFccId) : (hostFccId ?? hostIcId);
}

function productOf({ judgement: { evaluation }, setup }: Member): string {
  return kitOfProduct(setup.assessment.inventory, evaluation.product) ?? evaluation.product;
}

/** Members that have a tie in common are of one family. */
function tiesOf(member: Member): string[] {
  const { terms, inputSha256 } = member.setup;
  const { ruleSet } = member.judgement.evaluation;
  const edition = terms.catalog.inForce(ruleSet, terms.asOf);
  const market = edition ? editionSha256(edition) : ruleSet;
  const hostId = hostIdOf(member);
  return distinct([`${inputSha256} ${productOf(member)}`, hostId && nameKey(hostId)]).map(
    (tie) => `${market} ${tie}`,
  );
}

/** As documents call it, without its kit. */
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
  return { key, name: listed(distinct(members.map(nameOf))), members };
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
