import type { Evaluation } from "../../evaluation/record.js";
import type { Band, Edition } from "../../limits/edition.js";
import { howChecked } from "../../limits/lookup.js";
import { formatRatio } from "../figures.js";
import { paragraph, textColumn, type Block, type Fact, type Section } from "./document.js";
import { densityUnit, formatInput } from "./notation.js";
import { EXPOSURE_NAMES } from "./product.js";

const CHECKS = {
  text: "Checked against the legal text",
  secondary: "Checked against secondary sources only",
  unconfirmed: "Unconfirmed: not checked against any source",
} as const;

/** Such as "47 CFR 1.1310(e)(1)". */
export function nameRules({ citation, ruleSet }: Evaluation): string {
  return citation ?? `the rule set ${ruleSet}`;
}

/** As rules write it: "f / 1500", "180 / f²", "0.02619 × f^0.6834". */
function describeLimit({ coefficient, exponent }: Band): string {
  if (exponent === 0) return formatInput(coefficient);
  const power = { 1: "f", 2: "f²" }[Math.abs(exponent)] ?? `f^${Math.abs(exponent)}`;
  if (exponent < 0) return `${formatInput(coefficient)} / ${power}`;
  const divisor = Number((1 / coefficient).toPrecision(12));
  return Number.isInteger(divisor) ? `${power} / ${divisor}` : `${formatInput(coefficient)} × ${power}`;
}

function limitsTable(edition: Edition, { exposure }: Evaluation): Block[] {
  const bands = edition[exposure];
  if (bands === undefined) return [paragraph(`This edition has no limits for ${exposure} exposure.`)];
  const columns = [
    textColumn("Frequency f (MHz)", 120),
    textColumn(`Power density limit (${densityUnit(edition).name})`, 392),
  ];
  const rows = bands.map((band) => [`${band.fromMhz} to ${band.toMhz}`, describeLimit(band)]);
  return [{ kind: "table", caption: `Limits for ${EXPOSURE_NAMES[exposure]} exposure`, columns, rows }];
}

function describeGrounds(
  { ratio, citation }: NonNullable<Evaluation["exemption"]>,
  edition: Edition,
): string {
  // A rule for very low power has a citation of its own, and the thresholds play no part in it.
  if (citation !== edition.exemptions?.citation) return " by its low conducted power";
  if (ratio === null) return "";
  const hasAnyPowerTest = edition.exemptions.tests.some(({ kind }) => kind === "any-power");
  if (ratio === 0 && hasAnyPowerTest) return ", which covers its transmitters' rule parts at any power";
  const measure = edition.exemptions.combine === "each" ? "highest ratio" : "worst sum of ratios";
  return ` (${measure} to its thresholds: ${formatRatio(ratio)})`;
}

function describeExemption({ exemption, verdict, basis }: Evaluation, edition: Edition): string {
  if (exemption === null) return "No exemption or exclusion from routine evaluation is claimed.";
  const { exempt, citation } = exemption;
  const grounds = describeGrounds(exemption, edition);
  if (!exempt)
    return `No exemption is claimed: the one in ${citation} does not cover this product${grounds}.`;
  if (verdict !== "pass") {
    return `No exemption is claimed. The figures entered meet the conditions of ${citation}${grounds}, but an exemption lifts neither the limit nor the need to settle an open point.`;
  }
  const role =
    basis === "exemption"
      ? "The conclusion rests on this exemption."
      : "The conclusion does not rest on this: the exposure is calculated in full below.";
  return `The product is exempt from routine evaluation under ${citation}${grounds}. ${role}`;
}

export function rulesSection(evaluation: Evaluation, edition: Edition | null, asOf: string): Section {
  const title = "Rules applied";
  const { ruleSet, exposure, verdict } = evaluation;
  if (edition === null) {
    return { title, lead: `No edition of the rule set ${ruleSet} was applied, as of ${asOf}.`, blocks: [] };
  }
  const checked = howChecked(edition, exposure);
  const facts: Fact[] = [
    ["Citation", edition.citation],
    [
      "Rule set and edition",
      `${ruleSet}, edition ${edition.edition}, in force from ${edition.effectiveFrom}`,
    ],
    ["Exposure category", EXPOSURE_NAMES[exposure]],
    [
      "Source of the limits",
      checked === null ? "The limits file does not say how they were checked" : CHECKS[checked],
    ],
  ];
  const details = [...limitsTable(edition, evaluation), paragraph(describeExemption(evaluation, edition))];
  return {
    title,
    lead: `The edition in force on ${asOf} applies.`,
    blocks: [{ kind: "facts", facts }, ...(verdict === "invalid" ? [] : details)],
  };
}
