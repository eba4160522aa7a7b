import { covers } from "./bands.js";
import type { Edition, Exemptions, ExemptionTest } from "./edition.js";
import { type Source, termUnder } from "./exemption-terms.js";

export type { Source };

/** What the exemptions need to know of how a product's sources combine. */
export interface Colocation {
  readonly transmitterCount: number;
  /** The greatest sum over any combination. Terms are finite, and in the order of the sources. */
  worstSum(terms: Float64Array): number;
}

export interface ExemptionWarning {
  /** An index into the sources. */
  readonly source: number;
  readonly code: string;
  readonly message: string;
}

export interface Exemption {
  readonly exempt: boolean;
  /** The worst sum of terms, or the worst term where rows stand alone. Null if some source has no term. */
  readonly ratio: number | null;
  readonly citation: string;
  readonly warnings: ExemptionWarning[];
}

/** 0.7 + 0.2 + 0.1 comes to a hair under 1 in binary, and must not count as below it. */
const JUST_BELOW = 1 - 1e-12;

/**
 * Whether an edition exempts a product from routine evaluation; null if it has no exemptions.
 * An exemption never lifts the limit: the caller must still fail a product whose ratio is above 1.
 */
export function assessExemption(
  { exemptions }: Edition,
  sources: readonly Source[],
  product: Colocation,
): Exemption | null {
  if (exemptions === undefined) return null;
  const { ratio, warnings } = worstOfTerms(exemptions, sources, product);
  if (ratio !== null && ratio <= (exemptions.exemptWhen === "below" ? JUST_BELOW : 1)) {
    return { exempt: true, ratio, citation: exemptions.citation, warnings };
  }
  const citation = lowPowerCitation(exemptions, sources, product);
  return { exempt: citation !== null, ratio, citation: citation ?? exemptions.citation, warnings };
}

function worstOfTerms(
  exemptions: Exemptions,
  sources: readonly Source[],
  product: Colocation,
): Pick<Exemption, "ratio" | "warnings"> {
  const terms = new Float64Array(sources.length);
  const warnings: ExemptionWarning[] = [];
  for (const [index, source] of sources.entries()) {
    const { term, test } = smallestTerm(exemptions, source);
    if (!Number.isFinite(term)) return { ratio: null, warnings: [] };
    terms[index] = term;
    if (test?.kind === "tapered-threshold" && source.distanceCm < test.taperToCm) {
      warnings.push(closerThanTaper(index, test.taperToCm, exemptions.citation));
    }
  }
  const ratio =
    exemptions.combine === "sum" ? product.worstSum(terms) : terms.reduce((a, b) => Math.max(a, b), 0);
  return { ratio: sources.length > 0 && Number.isFinite(ratio) ? ratio : null, warnings };
}

/** A source's term, Infinity if it has none, and the test that gave it, if one did. */
export function smallestTerm(
  { tests, useRatio }: Exemptions,
  source: Source,
): { term: number; test: ExemptionTest | null } {
  if (source.evaluatedRatio !== null) return { term: source.evaluatedRatio, test: null };
  let term = Infinity;
  let test: ExemptionTest | null = null;
  for (const candidate of tests) {
    const candidateTerm = termUnder(candidate, source);
    if (candidateTerm !== null && candidateTerm < term) {
      term = candidateTerm;
      test = candidate;
    }
  }
  const mayUseRatio = useRatio === "if-smaller" || (useRatio === "as-last-resort" && test === null);
  if (mayUseRatio && source.ratio !== null && source.ratio < term) return { term: source.ratio, test: null };
  return { term, test };
}

function closerThanTaper(source: number, taperToCm: number, citation: string): ExemptionWarning {
  return {
    source,
    code: "exemption-distance",
    message:
      `The threshold of ${citation} is not defined closer than ${taperToCm} cm, so the one for ${taperToCm} cm ` +
      "was used, as test labs do. Check that your certification body accepts this.",
  };
}

/** The rule under which a product's conducted power alone exempts it, or null. */
function lowPowerCitation(
  { lowPower }: Exemptions,
  sources: readonly Source[],
  product: Colocation,
): string | null {
  if (lowPower === undefined || sources.length === 0) return null;
  const isWeak = ({ conductedMw, frequencies }: Source): boolean =>
    conductedMw !== null && conductedMw <= lowPower.conductedMw && covers(lowPower, frequencies);
  if (!sources.every(isWeak) || isMeasuredAboveLimit(sources, product)) return null;
  if (product.transmitterCount === 1) return lowPower.singleCitation;
  const totalMw = product.worstSum(Float64Array.from(sources, (source) => source.conductedMw ?? 0));
  return totalMw <= lowPower.conductedMw * JUST_BELOW ? lowPower.totalCitation : null;
}

/** A measurement outweighs the presumption that so little power does no harm. */
function isMeasuredAboveLimit(sources: readonly Source[], product: Colocation): boolean {
  if (sources.every((source) => source.evaluatedRatio === null)) return false;
  return product.worstSum(Float64Array.from(sources, (source) => source.evaluatedRatio ?? 0)) > 1;
}
