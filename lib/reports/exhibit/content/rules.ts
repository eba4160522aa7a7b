import { uniqBy, upperFirst } from "es-toolkit";
import { distinct } from "../../../common/collections.js";
import type { Clause, Evaluation } from "../../../evaluation/record.js";
import type { Edition, Exemptions } from "../../../limits/edition.js";
import { filingNotes } from "../../../limits/filing.js";
import { howChecked } from "../../../limits/lookup.js";
import { formatRatio } from "../../figures.js";
import { text } from "../../view/columns.js";
import {
  MARKS,
  checkOf,
  describeExemption,
  describeOwnLimits,
  editionTitle,
  isWhollyExempt,
} from "../../wording/index.js";
import { known, paragraph, type Block, type DocumentSection } from "../document.js";
import { limitTables } from "./limit-tables.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

const NONE_CLAIMED = "No exemption or exclusion from routine evaluation is claimed.";

/** Each check that judged some row, once. */
export function clausesUsed(evaluation: Evaluation): Clause[] {
  const checks = evaluation.rows.flatMap((row) => checkOf(evaluation, row) ?? []);
  return uniqBy(checks, ({ name, citation, mark }) => JSON.stringify([name, citation, mark]));
}

function checksTable(evaluation: Evaluation): Block[] {
  const isRule = ({ kind }: Clause): boolean => kind !== "measured-ratio";
  const source = ({ mark }: Clause): string =>
    mark ? upperFirst(MARKS[mark]) : "Not stated in the limits file";
  return tableOf("Checks used", clausesUsed(evaluation), [
    text("Check", ({ name }) => name),
    text("What is compared", ({ quantity }) => upperFirst(quantity)),
    text("Rule", (clause) => (isRule(clause) ? clause.citation : "That of the report named")),
    text("Source of its figures", (clause) => (isRule(clause) ? source(clause) : "")),
  ]);
}

function describeConditions(
  { ratio, test }: NonNullable<Evaluation["exemption"]>,
  { tests, combine }: Exemptions,
): string {
  if (test === "low-power") return " by its low conducted power";
  if (ratio === null) return "";
  if (ratio === 0 && tests.some(({ kind }) => kind === "any-power"))
    return ", which covers its transmitters' rule parts at any power";
  return ` (${combine === "each" ? "highest ratio" : "worst sum of ratios"} to its thresholds: ${formatRatio(ratio)})`;
}

function describeClaim(evaluation: Evaluation, edition: Edition): string {
  const { exemptions } = edition;
  const { exemption, verdict } = evaluation;
  const grounds = describeExemption(evaluation);
  if (grounds !== null)
    return `${grounds} The conclusion rests on this exemption${isWhollyExempt(evaluation) ? "" : " and on the measurements"}.`;
  // Where a ratio to the limit may stand in for an exemption's own test, meeting it says nothing more.
  if (exemption === null || exemptions === undefined || exemptions.ratioCitation !== undefined)
    return NONE_CLAIMED;
  const { exempt, citation, awaitsConfirmation } = exemption;
  const conditions = describeConditions(exemption, exemptions);
  if (awaitsConfirmation) return `No exemption is claimed until the figures of ${citation} are confirmed.`;
  if (!exempt)
    return `No exemption is claimed: the one in ${citation} does not cover this product${conditions}.`;
  const met = `No exemption is claimed. The figures entered meet the conditions of ${citation}${conditions}`;
  if (verdict !== "pass")
    return `${met}, but an exemption lifts neither the limit nor the need to settle an open point.`;
  return howChecked(edition, "exemptions") === "unconfirmed"
    ? `${met}, but those thresholds are unconfirmed. The exposure is evaluated in full below.`
    : `The product is exempt from routine evaluation under ${citation}${conditions}. The conclusion does not rest on this: the exposure is evaluated in full below.`;
}

export function rulesSection({ evaluation, edition, asOf }: Exhibited): DocumentSection {
  const title = "Rules applied";
  const { ruleSet, verdict, rows } = evaluation;
  if (edition === null)
    return { title, lead: `No edition of the rule set ${ruleSet} was applied, as of ${asOf}.`, blocks: [] };

  const { confirmed } = edition;
  const facts = known([
    ["Rules", editionTitle(evaluation)],
    [
      "Rule set and edition",
      `${ruleSet}, edition ${edition.edition}, in force from ${edition.effectiveFrom}`,
    ],
    ["Figures confirmed by", confirmed && `${confirmed.by}, on ${confirmed.on}`],
  ]);
  const notes = filingNotes(edition, distinct(rows.map(({ distanceCm }) => distanceCm)));
  const applied = [
    ...checksTable(evaluation),
    ...limitTables(edition, evaluation, clausesUsed(evaluation)),
    paragraph(describeClaim(evaluation, edition)),
    ...notes.map(paragraph),
  ];
  return {
    title,
    lead: [`The edition in force on ${asOf} applies.`, describeOwnLimits(evaluation) ?? ""].join(" ").trim(),
    blocks: [{ kind: "facts", facts }, ...(verdict === "invalid" ? [] : applied)],
  };
}
