// What judged each row, and the exemption that a verdict depends on, as the record keeps them.
import { heaviest } from "../../combinations/index.js";
import { mapped } from "../../common/mapped.js";
import type { Exemptions } from "../../limits/edition.js";
import type { Exemption, TestResult } from "../../limits/exemptions.js";
import { describePower, FACTOR_USERS } from "../../limits/exemptions/emitter.js";
import { howChecked } from "../../limits/lookup.js";
import { sumOfRatios, type Case } from "../judging/case.js";
import type { Clause, EvaluatedRow, Evaluation } from "../record.js";
import type { RowFigures } from "../judging/row-figures.js";
import { sumsOf } from "./sums.js";
import { emitterOf, restsOnExemption, type Ruling } from "../judging/verdict.js";

type RowCheck = EvaluatedRow["check"];
type Checks = { readonly clauses: Clause[]; readonly checks: RowCheck[] };

/** If the verdict depends on an exemption, every row shows its exemption test. Otherwise only rows with no ratio do. */
export function checksOf(ruling: Ruling): Checks {
  const { subject } = ruling;
  const exemption = ruling.exemption();
  const isExempt = restsOnExemption(ruling);
  const lowPower = isExempt && exemption?.isLowPower ? lowPowerClause(subject, exemption) : null;
  const clauses: Clause[] = [];
  const indexOf = (clause: Clause): number => {
    const index = clauses.findIndex((known) => known === clause || isSameClause(known, clause));
    return index < 0 ? clauses.push(clause) - 1 : index;
  };

  const checks = mapped(subject.rows, (figures, index): RowCheck => {
    const { result } = figures;
    const term = isExempt || result === null ? exemption?.terms[index] : null;
    if (lowPower) return lowPowerCheck(figures, subject, indexOf(lowPower));
    if (term?.test) return testCheck(term, indexOf(testClause(term)));
    if (result === null) return undefined;
    const { clause, value, threshold } = result;
    // An exemption takes a placed row at its own distance, and not at the worst point.
    const own = figures.row.placement ? term?.term : undefined;
    return { kind: clause.kind, clause: indexOf(clause), value, threshold, term: own };
  });
  return { clauses, checks };
}

function isSameClause(a: Clause, b: Clause): boolean {
  return a.name === b.name && a.citation === b.citation && a.mark === b.mark;
}

export const AS_ESTIMATED_SAR = "as estimated SAR";

function testClause({ test, factor, estimatedShare, citation, mark }: TestResult): Clause {
  return {
    kind: "exemption",
    name: [
      test.name,
      factor && `× ${factor.times} for ${FACTOR_USERS[factor.for]}`,
      estimatedShare && `ratio × ${estimatedShare} ${AS_ESTIMATED_SAR}`,
    ]
      .filter(Boolean)
      .join(", "),
    quantity: test.kind === "any-power" ? "any power" : describePower(test),
    unit: "mW",
    citation,
    mark,
  };
}

function testCheck({ value, threshold, term, numeric }: TestResult, clause: number): RowCheck {
  return {
    kind: "exemption",
    clause,
    value: value ?? undefined,
    threshold: threshold ?? undefined,
    term,
    ruleValue: numeric?.unrounded,
    roundedRuleValue: numeric?.rounded,
    ruleThreshold: numeric?.threshold,
  };
}

function lowPowerClause({ rules }: Case, { citation }: Exemption): Clause {
  const mark = rules && howChecked(rules.edition, "exemptions");
  return { kind: "exemption", name: "Low power", quantity: "conducted power", unit: "mW", citation, mark };
}

function lowPowerCheck(figures: RowFigures, { rules }: Case, clause: number): RowCheck {
  const value = conductedMw(figures);
  const threshold = rules?.edition.exemptions?.lowPower?.conductedMw ?? value;
  return { kind: "exemption", clause, value, threshold, term: value / threshold };
}

function conductedMw(figures: RowFigures): number {
  return emitterOf(figures, "general").conductedMw ?? 0;
}

/** The working is kept only where the verdict may depend on it. */
export function exemptionRecord(ruling: Ruling): Evaluation["exemption"] {
  const { subject, onceConfirmed } = ruling;
  const exemption = ruling.exemption();
  const exemptions = subject.rules?.edition.exemptions;
  if (exemption === null || exemptions === undefined) return null;
  const { exempt, ratio, citation } = exemption;
  if (subject.unjudgedRows === 0) return { exempt, ratio, citation };
  const awaitsConfirmation = onceConfirmed === "exemption" || undefined;
  const working = exemption.isLowPower
    ? lowPowerWorking(subject, exemption, exemptions)
    : termWorking(subject, exemption, exemptions);
  return { exempt: exempt && !awaitsConfirmation, ratio, citation, ...working, awaitsConfirmation };
}

type Working = Partial<NonNullable<Evaluation["exemption"]>>;

function lowPowerWorking(
  { rows, colocation }: Case,
  { apartCm }: Exemption,
  { lowPower }: Exemptions,
): Working {
  const powers = rows.map(conductedMw);
  const working = { test: "low-power", thresholdMw: lowPower?.conductedMw };
  if (apartCm !== undefined) {
    const powerMw = Math.max(...powers);
    return { ...working, apartCm, powerMw, rowIndexes: [powers.indexOf(powerMw)] };
  }
  const { total, members } = heaviest(colocation.space, powers);
  const mustBeBelow = colocation.transmitterCount > 1 || undefined;
  return { ...working, mustBeBelow, powerMw: total, rowIndexes: members };
}

function termWorking(
  subject: Case,
  { ratio, terms }: Exemption,
  { combine, exemptWhen }: Exemptions,
): Working {
  const working = { test: combine, mustBeBelow: exemptWhen === "below" || undefined };
  if (ratio === null) return working;
  const values = terms.map((each) => each?.term ?? 0);
  if (combine === "each") return { ...working, rowIndexes: [values.indexOf(ratio)] };
  const sums = sumsOf({ ...subject, sums: [sumOfRatios(values)] }, ratio, null);
  return { ...working, rowIndexes: heaviest(subject.colocation.space, values).members, sums };
}
