import { dayOf, type Terms } from "../../evaluation/settings.js";
import { settingsInForce } from "../../filing/settings-file.js";
import { Catalog, editionSha256 } from "../../limits/catalog.js";
import type { Edition } from "../../limits/edition.js";
import type { Parts } from "../../parts/parts.js";
import { DEFAULT_KEPT_COMBINATIONS } from "../../reports/tables/combinations-csv.js";
import type { Pipeline } from "../pipeline.js";
import type { EditionUsed } from "../store/summary.js";
import { editionsOf, partsIn, readShared, settingsFileIn } from "../shared/state.js";
import type { Register, SharedState } from "../shared/state.js";

/** The limits, parts and settings that apply to every inventory at one moment. */
export interface SharedTerms extends Terms {
  readonly parts: Parts;
  readonly keepCombinations: number;
  /** The limits files' names, by their editions' hashes. */
  readonly limitsFiles: ReadonlyMap<string, string>;
  /** What the catalog, the parts and the settings were made from. */
  readonly shared: SharedState;
}

/** Evaluations read the accepted limits, parts and settings, never the uploads. */
export async function currentTerms(pipeline: Pipeline): Promise<SharedTerms> {
  return termsUnder(await readShared(pipeline.results), pipeline);
}

export function termsUnder(shared: SharedState, pipeline: Pipeline): SharedTerms {
  const { settings, now, asOf, editions, keepCombinations } = pipeline;
  const { rules, distanceCm } = settingsInForce(settings, settingsFileIn(shared)?.settings);
  const { catalog, limitsFiles } = limitsIn(shared.limits, editions);
  return {
    settings: { rules: [...new Set(rules)].sort(), distanceCm },
    catalog,
    asOf: asOf ?? dayOf(now()),
    parts: partsIn(shared),
    keepCombinations: keepCombinations ?? DEFAULT_KEPT_COMBINATIONS,
    limitsFiles,
    shared,
  };
}

type Limits = Pick<SharedTerms, "catalog" | "limitsFiles">;

/** Checking stored editions takes longer than judging a small inventory, so the result is kept for each register. */
const lastLimits = new WeakMap<Register, Limits & { added: Pipeline["editions"] }>();

function limitsIn(register: Register, added: Pipeline["editions"]): Limits {
  const known = lastLimits.get(register);
  if (known && known.added === added) return known;
  const limitsFiles = new Map(
    register.files.flatMap(({ name, edition }) => (edition ? [[editionSha256(edition), name]] : [])),
  );
  const limits = { catalog: new Catalog(editionsWith(register, added)), limitsFiles, added };
  lastLimits.set(register, limits);
  return limits;
}

/** The accepted editions, then those of `added` that are not among them. */
export function editionsWith(limits: Register, added: Pipeline["editions"] = []): Edition[] {
  const accepted = editionsOf(limits.files);
  const hashes = new Set(accepted.map(editionSha256));
  return [...accepted, ...added.filter((edition) => !hashes.has(editionSha256(edition)))];
}

export function editionFor(askedAs: string, { catalog, asOf }: Terms): Edition | null {
  const ruleSet = catalog.resolve(askedAs);
  return ruleSet === null ? null : catalog.inForce(ruleSet, asOf);
}

/** The editions that will come into force, earliest first. */
export function editionsAhead(askedAs: string, { catalog, asOf }: Terms): Edition[] {
  const ruleSet = catalog.resolve(askedAs);
  return catalog.upcoming(asOf).filter((edition) => edition.ruleSet === ruleSet);
}

/** The absence of an edition, or of a whole rule set, is recorded too: its arrival changes the results. */
export function editionUsed(askedAs: string, terms: Terms & Partial<SharedTerms>): EditionUsed {
  const edition = editionFor(askedAs, terms);
  const sha256 = edition && editionSha256(edition);
  return {
    askedAs,
    ruleSet: terms.catalog.resolve(askedAs),
    edition: edition?.edition ?? null,
    builtIn: edition !== null && terms.catalog.isBuiltIn(edition),
    effectiveFrom: edition?.effectiveFrom ?? null,
    sha256,
    file: terms.limitsFiles?.get(sha256 ?? "") ?? null,
  };
}
