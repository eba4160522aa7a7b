import { compact, uniqBy, upperFirst } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { Clause, Evaluation } from "../../../evaluation/record.js";
import type { Edition, Exemptions } from "../../../limits/edition.js";
import { filingNotes } from "../../../limits/filing.js";
import { howChecked } from "../../../limits/lookup.js";
import { formatRatio } from "../../figures.js";
import { text } from "../../view/columns.js";
import { checkOf, describeExemption, isWhollyExempt } from "../../wording/index.js";
import { paragraph, type Block, type DocumentSection } from "../document.js";
import { membersOf, sayOfEach } from "./family.js";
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
  return tableOf("Checks used", clausesUsed(evaluation), [
    text("Check", ({ name }) => name),
    text("What is compared", ({ quantity }) => upperFirst(quantity)),
    text("Rule", ({ kind, citation }) => (kind === "measured-ratio" ? "That of the report named" : citation)),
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
  if (describeExemption(evaluation) !== null)
    return `The conclusion rests on the exemption from routine evaluation${isWhollyExempt(evaluation) ? "" : " of some lines, and on the measurements of the others"}.`;
  // An exemption is not worth mentioning if its own test uses the ratio to the limit, or a measurement.
  const isCalculated = clausesUsed(evaluation).every(({ kind }) => kind === "density");
  const isMet = verdict === "pass" && isCalculated && exemption?.exempt === true;
  if (!isMet || exemptions === undefined || exemptions.ratioCitation !== undefined) return NONE_CLAIMED;
  return howChecked(edition, "exemptions") === "unconfirmed"
    ? NONE_CLAIMED
    : `The product is exempt from routine evaluation under ${exemption.citation}${describeConditions(exemption, exemptions)}. The conclusion does not rest on this: the exposure is evaluated in full below.`;
}

/** A family that passes by its ratios makes one statement, which is true of all its configurations. */
function describeClaims(subject: Exhibited, edition: Edition): string[] {
  const isClaimed = membersOf(subject).some(({ evaluation }) => evaluation.basis === "exemption");
  if (subject.family && !isClaimed) return [NONE_CLAIMED];
  return sayOfEach(subject, ({ evaluation }) => [describeClaim(evaluation, edition)]);
}

export function rulesSection(subject: Exhibited): DocumentSection {
  const { evaluation, edition, asOf } = subject;
  const title = "Rules applied";
  const { ruleSet, rows, ownLimits } = evaluation;
  if (edition === null)
    return { title, lead: `No edition of the rule set ${ruleSet} was applied, as of ${asOf}.`, blocks: [] };

  const { confirmed } = edition;
  const lead = compact([
    `The rules are those in force on ${asOf} (edition ${edition.edition}).`,
    ownLimits && "The limits below are the user's own, and not those that come with the software.",
    confirmed && `Their figures were confirmed by ${confirmed.by} on ${confirmed.on}.`,
  ]).join(" ");
  if (rows.length === 0) return { title, lead, blocks: [] };

  const byExposure = groupBy(
    rows,
    (row) => subject.family?.usersOf(row)[0]?.evaluation.exposure ?? evaluation.exposure,
  );
  const limits = [...byExposure].flatMap(([exposure, own]) =>
    limitTables(edition, { ...evaluation, exposure, rows: own }),
  );
  const notes = filingNotes(edition, distinct(rows.map(({ distanceCm }) => distanceCm)));
  return {
    title,
    lead,
    blocks: [
      ...checksTable(evaluation),
      ...limits,
      ...[...describeClaims(subject, edition), ...notes].map(paragraph),
    ],
  };
}
