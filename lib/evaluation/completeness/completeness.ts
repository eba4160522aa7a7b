// The last step before a pass. Every row must be in each of its sums, on figures that can be relied on, or be absent
// because the sheet or an answer says so. Whatever is not accounted for is a question, and any question blocks the pass.
import { burstConductedMw } from "../../exposure/conducted.js";
import { equivalentDensityMwCm2, sarScalingFactor } from "../../exposure/measured.js";
import { DIPOLE_GAIN_DBI, toDb } from "../../exposure/units.js";
import { PORTABLE_BELOW_CM } from "../../exposure/use.js";
import type { Row } from "../../inventory/row.js";
import { inputCells } from "../../inventory/rows/inputs.js";
import { spanOf, within } from "../../limits/bands.js";
import { editionSha256, type Catalog } from "../../limits/catalog.js";
import { WHOLE_FILE } from "../../sheets/problem.js";
import { bandsMissingFromSums } from "./body-parts.js";
import { caseOf } from "../judging/case.js";
import { Inquiry, type Asked, type Question } from "./inquiry.js";
import type { Market } from "../judging/markets.js";
import { placeOf } from "../problems/codes.js";
import type { RowFigures } from "../judging/row-figures.js";
import { describeUse } from "../results/row-record.js";
import { Rulebook } from "../judging/rulebook.js";
import type { Terms } from "../settings.js";
import { rule, type Ruling } from "../judging/verdict.js";

/** 23 − 21 can come to a hair over 2 once it has been through milliwatts. */
const BINARY_NOISE = 1e-9;

/** Whether this step can ask anything. It is quick, and false for most products. */
export function mayBeIncomplete({ rows, edition }: Market, { catalog }: Terms): boolean {
  if (edition !== null && catalog.isInDoubt(edition)) return true;
  return rows.some((row) => (row.bodyPart ?? row.sar ?? row.userField) !== null || hasGainInDb(row));
}

/** The market's own questions, about rows that were measured or marked for another, and those about its sums. */
export function accountFor(product: string, market: Market, ruling: Ruling, terms: Terms): Asked {
  const { rules, rows, colocation } = ruling.subject;
  if (rules === null || !mayBeIncomplete(market, terms)) return market;
  const inquiry = new Inquiry(terms.answers);
  for (const question of [
    ...bandsMissingFromSums(market.rows, colocation),
    ...rows.flatMap((figures) => [
      ...doubtsAboutSar(figures, rules, terms.catalog),
      ...unusedField(figures, rules),
    ]),
  ]) {
    inquiry.raise({ ...question, subject: `${product}: ${question.subject}` });
  }
  for (const question of [...doubtsAboutLimits(ruling, rules, terms.catalog), ...gainsInDb(ruling)])
    inquiry.raise(question);
  return inquiry.after(market);
}

/** A user's edition that states no conditions for a SAR has those of the built-in one. */
function* doubtsAboutSar(
  { row, result }: RowFigures,
  { edition, title }: Rulebook,
  catalog: Catalog,
): Generator<Question> {
  if (row.sar === null || result?.clause.kind !== "sar") return;
  const { maxScaling, maxSeparation } = { ...catalog.builtInBeside(edition)?.sar, ...edition.sar };
  const [place, name] = [placeOf(row), describeUse(row)];
  const scaledDb = toDb(sarScalingFactor(row.sar, row));
  if (maxScaling && scaledDb > maxScaling.db + BINARY_NOISE) {
    yield {
      code: "sar-scaled-far",
      place,
      subject: `SAR of ${name} scaled by ${scaledDb.toFixed(2)} dB`,
      message: `The SAR of ${name} must be scaled up by ${scaledDb.toFixed(2)} dB to reach the tune-up power, and ${maxScaling.citation} allows ${maxScaling.db} dB. Have it measured at the tune-up power, and enter that under sar_w_kg and sar_power_dbm.`,
      readings: { accepted: "The lab has shown that this SAR scales with power" },
    };
  }
  const mm = Number((row.distanceCm * 10).toPrecision(9));
  if (maxSeparation && mm > maxSeparation.mm && row.bodyPart !== "limb" && row.bodyPart !== "implant") {
    yield {
      code: "sar-separation",
      place,
      subject: `SAR of ${name} at ${mm} mm under ${edition.ruleSet}`,
      message: `The SAR of ${name} is for ${mm} mm, and ${maxSeparation.citation} requires a head or body SAR at ${maxSeparation.mm} mm or less. Have it measured there, and enter that SAR and distance.`,
      readings: { accepted: `The product cannot be used nearer than ${mm} mm to the head or body` },
    };
  }
  const stimulation = edition.fields?.stimulation;
  if (
    stimulation &&
    result.stimulation === 0 &&
    within(spanOf(stimulation.eVM), row.frequencies).length > 0
  ) {
    yield {
      code: "stimulation-unchecked",
      place,
      subject: `nerve stimulation by ${name} at ${burstConductedMw(row)?.toPrecision(4) ?? "?"} mW under ${edition.ruleSet}`,
      message: `At the frequency of ${name}, ${title} also limits nerve stimulation, which a SAR does not show. Have that assessed, and answer this question.`,
      readings: { assessed: "Nerve stimulation was assessed separately, and is within its limit" },
    };
  }
}

function hasGainInDb({ assumed }: Row): boolean {
  return assumed.includes("gain_unit");
}

/** A gain in plain dB is read as dBi. That is asked about where the product would not pass if it were dBd. */
function* gainsInDb({ verdict, subject: { colocation, rules } }: Ruling): Generator<Question> {
  const row = colocation.rows.find(hasGainInDb);
  if (verdict !== "pass" || row === undefined) return;
  const rows = colocation.rows.map((each) =>
    hasGainInDb(each) ? { ...each, gainDbi: (each.gainDbi ?? 0) + DIPOLE_GAIN_DBI } : each,
  );
  if (rule(caseOf({ ...colocation, rows }, rules)).verdict === "pass") return;
  yield {
    code: "gain-unit",
    place: placeOf(row),
    subject: "gains in dB",
    message:
      "The gains are given in dB, and were read as dBi. If they are relative to a dipole, the product does not pass. Write dBi or dBd in the heading.",
    readings: { dBi: "They are in dBi, relative to an isotropic antenna" },
    moreChoices: inputCells(row, "gain", "directional_gain")
      .filter(({ from }) => from === "sheet")
      .map(({ heading }) => ({
        label: `"${heading}" is in dBd`,
        answer: { columns: { [heading]: `${heading.replace(/[([]? ?\bdb\b ?[)\]]?/i, "").trim()} (dBd)` } },
      })),
  };
}

/** A measured field that cannot be used is asked about if it shows more than the calculation does. */
function* unusedField(
  { row, result, declined, densityMwCm2 }: RowFigures,
  { title }: Rulebook,
): Generator<Question> {
  if (row.userField === null || result === null || declined === null) return;
  const measuredMwCm2 = equivalentDensityMwCm2(row.userField, row);
  if (measuredMwCm2 <= (densityMwCm2 ?? Infinity)) return;
  const density = `${measuredMwCm2.toPrecision(3)} mW/cm²`;
  yield {
    code: "field-above-calculation",
    place: placeOf(row),
    subject: `field of ${describeUse(row)} equal to ${density}`,
    message: `The measured field of ${describeUse(row)} is equal to ${density}, which is more than the calculation gives. ${title} has no field limit here, so only the calculation counts. Check the row's power and gain against the measurement.`,
    readings: { accepted: "The calculated figure is the right one" },
  };
}

/**
 * A limits file with a suspect figure, or an outdated copy of a built-in edition, is asked about where the pass
 * depends on it: where the built-in edition gives none, even on its unconfirmed figures.
 */
function* doubtsAboutLimits(
  { verdict, subject }: Ruling,
  rules: Rulebook,
  catalog: Catalog,
): Generator<Question> {
  const { edition, exposure } = rules;
  if (verdict !== "pass" || !catalog.isInDoubt(edition)) return;
  const builtIn = catalog.builtInBeside(edition);
  const other = builtIn && rule(caseOf(subject.colocation, Rulebook.of(builtIn, exposure)));
  const isTooNear = ({ row, result, isMeasured }: RowFigures): boolean =>
    result !== null && !isMeasured && row.distanceCm < PORTABLE_BELOW_CM;
  if (other ? (other.basis ?? other.onceConfirmed) !== null : !subject.rows.some(isTooNear)) return;
  const name = `${edition.ruleSet} ${edition.edition}`;
  const found = builtIn
    ? `but not under the built-in ${builtIn.ruleSet} ${builtIn.edition}`
    : `only because it lets the far-field formula judge rows nearer than ${PORTABLE_BELOW_CM} cm`;
  const cure = edition.confirmed
    ? "If it is a copy that an earlier release wrote, remove it and confirm the limits again."
    : "Compare the file with the rule, and correct it.";
  yield {
    code: "looser-limits",
    place: WHOLE_FILE,
    subject: `limits file for ${name} (${editionSha256(edition).slice(0, 8)})`,
    message: `The product passes under your limits file for ${name}, ${found}. ${cure}`,
    readings: { accepted: "The figures in the limits file are right" },
  };
}
