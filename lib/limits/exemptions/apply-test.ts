import { nearFieldRadiusCm } from "../../exposure/far-field.js";
import { covers, spanOf } from "../bands.js";
import type { Edition, ExemptionTest, TestOfKind } from "../edition.js";
import { type Authority, isTrusted, type Trust, weakerMark } from "../marks.js";
import { bandThreshold } from "./band-threshold.js";
import { distanceMm, greatestPowerMw } from "./emitter.js";
import type { Emitter, ExemptionWarning, PowerTest, Threshold } from "./emitter.js";
import { REASONS, type Hindrance } from "./hindrances.js";
import { numericThreshold, numericValue, type NumericValue } from "./numeric-threshold.js";
import { tableThreshold } from "./table-threshold.js";

export type Factor = NonNullable<TestOfKind<"threshold">["factors"]>[number];

/** What an exemption test makes of one row. */
export interface TestResult extends Authority {
  readonly test: ExemptionTest;
  /** The row's power. It and the threshold are null for a test that takes any power. */
  readonly value: number | null;
  /** With its factor. */
  readonly threshold: number | null;
  /** Value over threshold, times the reflection factor and `termAtThreshold`. Above 1 if `numeric` is too high. */
  readonly term: number;
  readonly factor: Factor | null;
  /** Present if the term is an estimate of SAR, which is this share of the whole. */
  readonly estimatedShare?: number;
  readonly numeric: NumericValue | null;
  readonly warning: ExemptionWarning | null;
}

export function applyTest(
  edition: Edition,
  test: ExemptionTest,
  emitter: Emitter,
  trust: Trust,
): TestResult | Hindrance {
  const hindrance = outOfScope(test, emitter);
  if (hindrance !== null) return hindrance;
  if (test.kind === "any-power") return applyAnyPower(edition, test, emitter, trust);

  const threshold = thresholdOf(test, emitter, edition.exemptions?.citation ?? edition.citation, trust);
  if (threshold === null) return "frequency";
  // A threshold that grows with distance is nothing at the skin.
  if (!(threshold.thresholdMw > 0)) return "too-close";
  if (!isTrusted(test.checked, trust)) return "unconfirmed";
  const powerMw = greatestPowerMw(test, emitter);
  if (powerMw === null) {
    return emitter.conductedMw === null && test.power.includes("conducted")
      ? "needs-conducted"
      : "needs-gain";
  }

  const factor = largestFactor(test, emitter, trust);
  const thresholdMw = threshold.thresholdMw * (factor?.times ?? 1);
  const share = (powerMw / thresholdMw) * emitter.reflectionFactor;
  const termAtThreshold = test.kind === "threshold" ? test.termAtThreshold : undefined;
  if (termAtThreshold !== undefined && share > 1) return "above-threshold";
  const numeric =
    test.kind === "numeric-threshold"
      ? numericValue(test, emitter, powerMw * emitter.reflectionFactor)
      : null;
  const roundedShare = numeric === null ? 0 : numeric.rounded / numeric.threshold;

  const added = weakerMark(threshold.checked, factor?.checked);
  const citation = citationOf(edition, test);
  return {
    test,
    value: powerMw,
    threshold: thresholdMw,
    term: roundedShare > 1 ? Math.max(share, roundedShare) : share * (termAtThreshold ?? 1),
    factor,
    numeric,
    warning: threshold.warning ?? null,
    citation: factor?.citation === undefined ? citation : `${citation}; ${factor.citation}`,
    mark: weakerMark(test.checked ?? edition.checked?.exemptions, added) ?? null,
    needsConfirming: test.checked === "unconfirmed" || added === "unconfirmed",
  };
}

export function citationOf(edition: Edition, test: ExemptionTest): string {
  return test.citation ?? edition.exemptions?.citation ?? edition.citation;
}

function outOfScope(test: ExemptionTest, emitter: Emitter): Hindrance | null {
  const { bodyPart, distanceCm, frequencies } = emitter;
  if (bodyPart === "implant" && test.implants === undefined) return "implant";
  if (bodyPart !== "implant" && test.implants === "only") return "not-implant";
  if (distanceCm < (test.minDistanceCm ?? 0)) return "too-close";
  if (distanceCm > (test.maxDistanceCm ?? Infinity)) return "too-far";
  if (test.kind === "numeric-threshold" && distanceMm(emitter) >= test.belowMm) return "too-far";
  const isNear = test.farFieldOnly === true && distanceCm < nearFieldRadiusCm(spanOf(frequencies).fromMhz);
  return isNear ? "near-field" : null;
}

function thresholdOf(test: PowerTest, emitter: Emitter, citation: string, trust: Trust): Threshold | null {
  switch (test.kind) {
    case "threshold":
    case "tapered-threshold":
      return bandThreshold(test, emitter, citation);
    case "threshold-table":
      return tableThreshold(test, emitter, test.citation ?? citation);
    case "numeric-threshold":
      return numericThreshold(test, emitter, trust);
  }
}

function largestFactor(
  test: PowerTest,
  { bodyPart, exposure, frequencies }: Emitter,
  trust: Trust,
): Factor | null {
  if (test.kind === "numeric-threshold" || test.factors === undefined || bodyPart === "implant") return null;
  let largest: Factor | null = null;
  for (const factor of test.factors) {
    if (factor.for !== "workers" && bodyPart !== "limb") continue;
    if (factor.for !== "limb" && exposure !== "occupational") continue;
    if (factor.toMhz !== undefined && spanOf(frequencies).toMhz > factor.toMhz) continue;
    if (isTrusted(factor.checked, trust) && factor.times > (largest?.times ?? 0)) largest = factor;
  }
  return largest;
}

function applyAnyPower(
  edition: Edition,
  test: TestOfKind<"any-power">,
  { frequencies, rulePart }: Emitter,
  trust: Trust,
): TestResult | Hindrance {
  if (!covers(test, frequencies)) return "frequency";
  if (!isUnderRuleParts(rulePart, test.ruleParts)) return "rule-part";
  if (!isTrusted(test.checked, trust)) return "unconfirmed";
  return {
    test,
    value: null,
    threshold: null,
    term: 0,
    factor: null,
    numeric: null,
    warning: null,
    citation: citationOf(edition, test),
    mark: test.checked ?? edition.checked?.exemptions ?? null,
    needsConfirming: test.checked === "unconfirmed",
  };
}

/** A cell may name several parts, as "15.247, 15.407" does, and then all must be listed. */
function isUnderRuleParts(cell: string | null, ruleParts: readonly string[]): boolean {
  if (cell === null) return false;
  const listed = ruleParts.map(bareRulePart);
  return cell.split(/[;,|/&]/).every((part) => listed.includes(bareRulePart(part)));
}

/** "47 CFR Part 15.247(b)(3)" is 15.247. */
function bareRulePart(text: string): string {
  return text.toLowerCase().replace(/47\s*cfr|fcc|part|§|\(\w{1,3}\)|\s/g, "");
}

/** A test that gives a row no term. */
export interface Hindered {
  readonly test: ExemptionTest;
  readonly hindrance: Hindrance;
  /** Ends a sentence that starts with the test's name: "applies only from 300 to 6000 MHz". */
  readonly reason: string;
  /**
   * Where a power is missing: the result if that power were next to nothing. With a term above 1 even so, entering
   * it would not help.
   */
  readonly atBest: TestResult | null;
}

/** Each of the edition's tests that gives a row no term, and why. For messages: it is slower than `bestTest`. */
export function hinderedTests(edition: Edition, emitter: Emitter): Hindered[] {
  const filled = { ...emitter, eirpMw: emitter.eirpMw ?? 0, conductedMw: emitter.conductedMw ?? 0 };
  return (edition.exemptions?.tests ?? []).flatMap((test) => {
    const found = applyTest(edition, test, emitter, "all");
    if (typeof found !== "string") return [];
    const best = applyTest(edition, test, filled, "all");
    const [hindrance, atBest] = typeof best === "string" ? [best, null] : [found, best];
    const reason = REASONS[hindrance](test, emitter);
    return [{ test, hindrance, reason, atBest }];
  });
}
