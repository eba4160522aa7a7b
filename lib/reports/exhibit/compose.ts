import type { Evaluation } from "../../evaluation/record.js";
import type { Edition } from "../../limits/edition.js";
import { caveatsSection } from "./caveats.js";
import { conclusionSection, describeResult } from "./conclusion.js";
import type { ExhibitDocument, Section } from "./document.js";
import { exemptionSections } from "./exemption.js";
import { methodSection } from "./method.js";
import { densityUnit } from "./notation.js";
import { productSection } from "./product.js";
import { nameRules, rulesSection } from "./rules.js";
import { transmittersSection } from "./transmitters.js";
import { radiatedPowerSection, worstCaseSection } from "./worst-case.js";

/** What an exhibit cites and an evaluation does not hold. */
export interface Provenance {
  readonly inputSha256: string;
  /** The day for which the edition was chosen, as YYYY-MM-DD. */
  readonly asOf: string;
  /** Null if none was in force. */
  readonly edition: Edition | null;
}

function calculationSections(evaluation: Evaluation, edition: Edition | null): Section[] {
  const { rows, worst, unjudgedRows } = evaluation;
  if (rows.length === 0) return [];
  const unit = densityUnit(edition);
  const sums =
    worst === null || unjudgedRows === rows.length
      ? []
      : [worstCaseSection(evaluation, worst, unit), radiatedPowerSection(evaluation, worst, unit)];
  return [methodSection(rows, unit), transmittersSection(rows, unit), ...sums];
}

/** The sections follow the order of an FCC exhibit. */
export function composeExhibit(
  evaluation: Evaluation,
  { inputSha256, asOf, edition }: Provenance,
): ExhibitDocument {
  return {
    product: evaluation.product,
    rules: nameRules(evaluation),
    verdict: evaluation.verdict,
    result: describeResult(evaluation),
    asOf,
    inputSha256,
    sections: [
      productSection(evaluation, inputSha256),
      rulesSection(evaluation, edition, asOf),
      ...calculationSections(evaluation, edition),
      ...exemptionSections(evaluation, edition),
      caveatsSection(evaluation, edition),
      conclusionSection(evaluation),
    ],
  };
}
