import { covers } from "./bands.js";
import type { Edition, Exemptions } from "./edition.js";
import { applyTest, type TestResult } from "./exemptions/apply-test.js";
import type { Emitter } from "./exemptions/emitter.js";
import type { Trust } from "./marks.js";

export { type Hindered, hinderedTests, type TestResult } from "./exemptions/apply-test.js";
export { type Emitter, needsGain } from "./exemptions/emitter.js";

/** What the exemptions need to know of how a product's rows combine. */
interface Concurrency {
  readonly transmitterCount: number;
  /** The greatest sum over any combination. Terms are finite, and in the order of the rows. */
  worstSum(terms: readonly number[]): number;
  /** Whether positions show that no two transmitters' antennas are nearer to each other. */
  areApart?(cm: number): boolean;
}

/** A row's share of an exemption: from a test, or else its own ratio, which has no `test`. */
export type RowTerm = TestResult | { readonly test: null; readonly term: number; readonly citation: string };

export interface Exemption {
  readonly exempt: boolean;
  /** The worst sum of terms, or the worst term where rows stand alone. Null if some row has no term. */
  readonly ratio: number | null;
  /** All that the rows depend on. */
  readonly citation: string;
  /** Whether it is exempt by `lowPower`, in which the terms play no part. */
  readonly isLowPower: boolean;
  /** Set if that depends on the distance between the antennas. */
  readonly apartCm?: number | undefined;
  /** By row. */
  readonly terms: readonly (RowTerm | null)[];
}

/** 0.7 + 0.2 + 0.1 comes to a hair under 1 in binary, and must not count as below it. */
const JUST_BELOW = 1 - 1e-12;

/** The test that gives a row its smallest term. Null if none applies: `hinderedTests` says why. */
export function bestTest(edition: Edition, emitter: Emitter, trust: Trust = "all"): TestResult | null {
  let best: TestResult | null = null;
  for (const test of edition.exemptions?.tests ?? []) {
    const result = applyTest(edition, test, emitter, trust);
    if (typeof result !== "string" && result.term < (best?.term ?? Infinity)) best = result;
  }
  return best;
}

/** A measured ratio, else the best test, or the row's ratio to the limit where the edition lets that serve. */
export function rowTerm(edition: Edition, emitter: Emitter, trust: Trust = "all"): RowTerm | null {
  if (edition.exemptions === undefined) return null;
  const { useRatio, citation, ratioCitation = citation } = edition.exemptions;
  const { evaluatedRatio, ratio, bodyPart } = emitter;
  if (evaluatedRatio !== null) return { test: null, term: evaluatedRatio, citation: ratioCitation };
  const best = bestTest(edition, emitter, trust);
  if (ratio === null || useRatio === undefined || bodyPart === "implant") return best;
  const isBetter = best === null || (useRatio === "if-smaller" && ratio < best.term);
  return isBetter ? { test: null, term: ratio, citation: ratioCitation } : best;
}

/** Whether a worst sum of terms, or a worst term where rows stand alone, is low enough. */
export function isExemptAt({ exemptWhen }: Exemptions, ratio: number): boolean {
  return ratio <= (exemptWhen === "below" ? JUST_BELOW : 1);
}

/**
 * Whether an edition exempts a product from routine evaluation; null if it has no exemptions.
 * An exemption never lifts the limit: the caller must still fail a product whose ratio is above 1.
 */
export function assessExemption(
  edition: Edition,
  emitters: readonly Emitter[],
  product: Concurrency,
  trust: Trust = "confirmed",
): Exemption | null {
  const { exemptions } = edition;
  if (exemptions === undefined) return null;
  const terms = emitters.map((emitter) => rowTerm(edition, emitter, trust));
  const ratio = worstOf(exemptions, terms, product);
  const isWithin = ratio !== null && isExemptAt(exemptions, ratio);
  const lowPower = isWithin ? null : lowPowerGrounds(exemptions, emitters, product);
  return {
    exempt: isWithin || lowPower !== null,
    ratio,
    citation: lowPower?.citation ?? citationFor(exemptions, terms),
    isLowPower: lowPower !== null,
    apartCm: lowPower?.apartCm,
    terms,
  };
}

function worstOf(
  { combine }: Exemptions,
  terms: readonly (RowTerm | null)[],
  product: Concurrency,
): number | null {
  const values = terms.map((each) => each?.term ?? Infinity);
  if (values.length === 0 || !values.every(Number.isFinite)) return null;
  const worst = combine === "sum" ? product.worstSum(values) : values.reduce((a, b) => Math.max(a, b));
  return Number.isFinite(worst) ? worst : null;
}

/** The rules that the rows' terms depend on. The paragraphs of the exemption's own rule count as that rule. */
function citationFor({ citation }: Exemptions, terms: readonly (RowTerm | null)[]): string {
  const cited = new Set<string>();
  for (const term of terms) {
    if (term) cited.add(term.citation.startsWith(citation) ? citation : term.citation);
  }
  return [...cited].sort().join("; ") || citation;
}

/** The rule under which a product's conducted power alone exempts it, or null. */
function lowPowerGrounds(
  { lowPower }: Exemptions,
  emitters: readonly Emitter[],
  product: Concurrency,
): Pick<Exemption, "citation" | "apartCm"> | null {
  if (lowPower === undefined || emitters.length === 0) return null;
  const isWeak = ({ conductedMw, frequencies }: Emitter): boolean =>
    conductedMw !== null && conductedMw <= lowPower.conductedMw && covers(lowPower, frequencies);
  if (!emitters.every(isWeak)) return null;
  // A measurement outweighs the presumption that so little power does no harm.
  if (product.worstSum(emitters.map(({ evaluatedRatio }) => evaluatedRatio ?? 0)) > 1) return null;
  if (product.transmitterCount === 1) return { citation: lowPower.singleCitation };
  const totalMw = product.worstSum(emitters.map(({ conductedMw }) => conductedMw ?? 0));
  const { totalCitation: citation, apartCm } = lowPower;
  if (totalMw <= lowPower.conductedMw * JUST_BELOW) return { citation };
  return apartCm !== undefined && product.areApart?.(apartCm) ? { citation, apartCm } : null;
}
