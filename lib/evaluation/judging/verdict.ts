import { once } from "es-toolkit";
import { heaviest } from "../../combinations/index.js";
import { mapped } from "../../common/mapped.js";
import { burstConductedMw } from "../../exposure/conducted.js";
import { averagedMw } from "../../exposure/emission.js";
import { assessExemption, type Emitter, type Exemption } from "../../limits/exemptions.js";
import type { Exposure } from "../../limits/lookup.js";
import type { Trust } from "../../limits/marks.js";
import { caseOf, higher, sumOfRatios, worstIn, type Case, type Worst } from "./case.js";
import { withEstimatedSar } from "./estimated-sar.js";
import type { Evaluation } from "../record.js";
import { areApart } from "../space/apart.js";
import { worstPlaceOf, type WorstPlace } from "../space/place.js";
import { barsPass, isInNearField, withNearField, type RowFigures } from "./row-figures.js";
import { Rulebook } from "./rulebook.js";

/** What the rules make of one reading of a product, before open questions are taken into account. */
export interface Ruling extends Pick<Evaluation, "verdict" | "basis"> {
  /** The figures that it is based on. */
  readonly subject: Case;
  readonly worst: Worst;
  /** Null unless some antenna has a position. */
  readonly place: WorstPlace | null;
  /** The worst ratio with every antenna at one point. */
  readonly asOnePointRatio: number;
  /** Most verdicts do not depend on it, so it is worked out when first asked for. */
  readonly exemption: () => Exemption | null;
  /** What it would pass on, if the edition's unconfirmed figures were confirmed. */
  readonly onceConfirmed: Evaluation["basis"];
  /** True if only the near field of a small antenna keeps it from passing. */
  readonly needsField?: boolean;
}

/** A pass must also hold with each small antenna's ratio raised to what its near field may give. */
export function rule(subject: Case): Ruling {
  const ruling = ruleAsCalculated(subject);
  if (ruling.verdict !== "pass" || !subject.rows.some(isInNearField)) return ruling;
  const rows = subject.rows.map((figures) =>
    isInNearField(figures) ? withNearField(figures.row) : figures.row,
  );
  if (ruleAsCalculated(caseOf({ ...subject.colocation, rows }, subject.rules)).verdict === "pass")
    return ruling;
  return { ...ruling, verdict: "review", basis: null, needsField: true };
}

/**
 * An exemption lifts the duty to evaluate, never the limit, so `fail` comes first. A pass must hold on confirmed
 * figures alone.
 */
function ruleAsCalculated(subject: Case): Ruling {
  const { rules, unjudgedRows } = subject;
  const { worst, place, asOnePointRatio } = worstOf(subject);
  const exemption = once(() => exemptionOf(subject, "confirmed"));
  const review: Ruling = {
    verdict: "review",
    basis: null,
    subject,
    worst,
    place,
    asOnePointRatio,
    exemption,
    onceConfirmed: null,
  };
  if (!(worst.total <= 1)) return { ...review, verdict: "fail" };
  if (!rules?.hasTable) return review;
  if (subject.rows.some(barsPass)) return { ...review, exemption: () => null };

  if (subject.rows.some(({ result }) => result?.needsConfirming)) {
    const strict = ruleAsCalculated(
      caseOf(subject.colocation, Rulebook.of(rules.edition, rules.exposure, "confirmed")),
    );
    if (strict.basis === "exemption") return strict;
    if (strict.basis === "mpe") return { ...review, verdict: "pass", basis: "mpe" };
    if (unjudgedRows === 0) return { ...review, onceConfirmed: "mpe" };
  } else if (unjudgedRows === 0) return { ...review, verdict: "pass", basis: "mpe" };
  else if (exemption()?.exempt) return { ...review, verdict: "pass", basis: "exemption" };

  const ifConfirmed = exemptionOf(subject, "all");
  return { ...review, exemption: () => ifConfirmed, onceConfirmed: ifConfirmed?.exempt ? "exemption" : null };
}

function worstOf(subject: Case): Pick<Ruling, "worst" | "place" | "asOnePointRatio"> {
  const { colocation, sums } = subject;
  const ofRatios = worstIn(colocation, sums[0]);
  const ofOthers = sums.slice(1).map((sum) => worstIn(colocation, sum));
  const place = worstPlaceOf(subject, ofRatios.total);
  const inSpace = place && { ...place.found, total: place.bound, sum: sumOfRatios(place.ratios) };
  return {
    worst: ofOthers.reduce(higher, inSpace ?? ofRatios),
    place,
    asOnePointRatio: ofOthers.reduce(higher, ofRatios).total,
  };
}

/** Whether it passes by exemption, or would once the edition's figures were confirmed. */
export function restsOnExemption({ basis, onceConfirmed }: Ruling): boolean {
  return (basis ?? onceConfirmed) === "exemption";
}

export function exemptionOf(subject: Case, trust: Trust): Exemption | null {
  const { rules, rows, colocation } = subject;
  if (rules?.edition.exemptions === undefined) return null;
  const { space, transmitterCount } = colocation;
  const exemption = assessExemption(
    rules.edition,
    mapped(rows, (figures) => emitterOf(figures, rules.exposure)),
    {
      transmitterCount,
      worstSum: (terms) => heaviest(space, terms).total,
      areApart: (cm) => areApart(colocation, cm),
    },
    trust,
  );
  return exemption && withEstimatedSar(exemption, subject, trust);
}

export function emitterOf({ row, eirpMw, result, isMeasured }: RowFigures, exposure: Exposure): Emitter {
  const ratio = result ? result.ratio : null;
  return {
    frequencies: row.frequencies,
    distanceCm: row.distanceCm,
    eirpMw,
    conductedMw: averagedMw(burstConductedMw(row), row),
    reflectionFactor: row.reflectionFactor,
    ratio,
    evaluatedRatio: isMeasured ? ratio : null,
    rulePart: row.rulePart,
    bodyPart: row.bodyPart,
    exposure,
  };
}
