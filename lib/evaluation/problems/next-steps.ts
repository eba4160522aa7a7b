// What to do about rows that have no ratio. Only those that prevent a pass are named.
import { heaviest } from "../../combinations/index.js";
import { nearFieldRadiusCm } from "../../exposure/far-field.js";
import { toDb } from "../../exposure/units.js";
import type { Row } from "../../inventory/row.js";
import { covers } from "../../limits/bands.js";
import { hinderedTests, needsGain, type Exemption, type Hindered } from "../../limits/exemptions.js";
import { fieldLimits } from "../../limits/fields.js";
import { tableSpan } from "../../limits/lookup.js";
import { sarLimit, sarSpan } from "../../limits/sar.js";
import { WHOLE_FILE, type Problem } from "../../sheets/problem.js";
import type { Case } from "../judging/case.js";
import { isPortable, lowestFrequencyMhz, nearFieldFactorOf } from "../checks/density.js";
import { exceedsStimulation } from "../checks/field.js";
import type { Market } from "../judging/markets.js";
import { barsPass, isInNearField, type RowFigures } from "../judging/row-figures.js";
import type { Rulebook } from "../judging/rulebook.js";
import { emitterOf, exemptionOf, restsOnExemption, type Ruling } from "../judging/verdict.js";
import { caveat, Caveats, warning } from "./codes.js";

/** Wireless charging and NFC. A frequency in these bands is not GHz typed as MHz. */
const LOOP_BANDS_MHZ = [
  [0, 0.4],
  [6.765, 6.795],
  [13.11, 14.01],
  [26.957, 27.283],
] as const;
const MOST_ERRORS = 200;

export function nextSteps(ruling: Ruling, rules: Rulebook, market: Market): Problem[] {
  const { subject, basis, onceConfirmed } = ruling;
  if (onceConfirmed !== null) return [needsConfirming(ruling, rules)];
  if (ruling.needsField) return nearFields(subject, rules, market);
  if (subject.unjudgedRows === 0) return [];
  const exemption = ruling.verdict === "fail" ? exemptionOf(subject, "all") : ruling.exemption();
  const blamed = basis === "exemption" ? null : rowsAtFault(subject, exemption);
  const caveats = new Caveats();
  subject.rows.forEach((figures, index) => {
    if (figures.result !== null || blamed?.has(index) === false) return;
    const { code, sentence } = obstacle(figures, rules);
    const step = blamed ? stepFor(figures, index, exemption, rules, market) : EXEMPT;
    caveats.add(figures.row, code + step.kind, () => caveat(code, `${sentence} ${step.sentences}`));
  });
  return caveats.problems();
}

function nearFields({ rows }: Case, rules: Rulebook, market: Market): Problem[] {
  const caveats = new Caveats();
  for (const { row } of rows.filter(isInNearField)) {
    const factor = nearFieldFactorOf(row);
    const measure = measurement(row, rules, market);
    const message = `At ${row.distanceCm} cm the near field of a small antenna can give ${formatFigure(factor)} times the calculated ratio, and the product would then not pass. So ${measure}.`;
    caveats.add(row, measure, () => caveat("near-field", message));
  }
  return caveats.problems();
}

/** A row needs its gain if the formula would judge it, or if a test might exempt it and none does as it is. */
export function missingGains(ruling: Ruling): Problem[] {
  const { rows, rules, unjudgedRows } = ruling.subject;
  if (unjudgedRows === 0) return [];
  const lacksGain = (figures: RowFigures, index: number): boolean => {
    if (figures.row.missingGain === null || figures.result !== null || rules === null) return false;
    if (figures.obstacle === "no-gain") return true;
    if (restsOnExemption(ruling) || (ruling.exemption()?.terms[index]?.term ?? Infinity) <= 1) return false;
    return hinderedTests(rules.edition, emitterOf(figures, rules.exposure)).some(mayExempt);
  };
  const problems = new Set(rows.filter(lacksGain).flatMap(({ row }) => row.missingGain ?? []));
  return [...problems].slice(0, MOST_ERRORS);
}

function mayExempt({ atBest }: Hindered): boolean {
  return atBest !== null && atBest.term <= 1;
}

/**
 * The rows that were measured above a limit, or else those that no test exempts even alone, or else the largest in the
 * worst sum.
 */
function rowsAtFault({ rows, colocation }: Case, exemption: Exemption | null): Set<number> {
  if (rows.some(barsPass)) return new Set(rows.flatMap((each, index) => (barsPass(each) ? index : [])));
  const unjudged = rows.flatMap(({ result }, index) => (result ? [] : index));
  const terms = rows.map((_, index) => exemption?.terms[index]?.term ?? Infinity);
  const termOf = (index: number): number => terms[index] ?? Infinity;
  const notExemptAlone = unjudged.filter((index) => termOf(index) > 1);
  if (notExemptAlone.length > 0) return new Set(notExemptAlone);
  if (!terms.every(Number.isFinite)) return new Set(unjudged);
  const inWorst = heaviest(colocation.space, terms).members.filter((index) => !rows[index]?.result);
  return new Set(inWorst.length > 0 ? inWorst.sort((a, b) => termOf(b) - termOf(a)).slice(0, 1) : unjudged);
}

function obstacle({ row, obstacle: kind }: RowFigures, rules: Rulebook): { code: string; sentence: string } {
  const { edition, exposure, title } = rules;
  const frequencyMhz = lowestFrequencyMhz(row);
  const hint =
    mayBeGhz(frequencyMhz) && row.userField === null ? " Check that it is not GHz typed as MHz." : "";
  if (kind === "no-limit") {
    const span = tableSpan(edition, exposure);
    const sentence = `The frequency is outside the power density table of ${title}, which covers ${span?.fromMhz ?? 0} to ${span?.toMhz ?? 0} MHz.`;
    return { code: "outside-table", sentence: sentence + hint };
  }
  if (kind === "near-field") {
    const sentence = `At this frequency the near field reaches ${Math.ceil(nearFieldRadiusCm(frequencyMhz))} cm, so the far-field formula cannot judge ${row.distanceCm} cm.`;
    return { code: "near-field", sentence: sentence + hint };
  }
  if (kind === "no-gain")
    return { code: "portable", sentence: "The row has no power that the far-field formula could judge." };
  const what =
    row.bodyPart === "implant"
      ? "An implant is"
      : `At ${row.distanceCm} cm, closer than ${edition.minDistanceCm} cm, this is`;
  return {
    code: "portable",
    sentence: `${what} a portable device, which the far-field formula cannot judge.`,
  };
}

function mayBeGhz(frequencyMhz: number): boolean {
  return (
    frequencyMhz < 100 && !LOOP_BANDS_MHZ.some(([from, to]) => from <= frequencyMhz && frequencyMhz <= to)
  );
}

/** Rows whose advice is of one kind share a message. */
interface Advice {
  readonly kind: string;
  readonly sentences: string;
}

const EXEMPT: Advice = { kind: "exempt", sentences: "It is exempt, so it needs no measurement." };

function stepFor(
  figures: RowFigures,
  index: number,
  exemption: Exemption | null,
  rules: Rulebook,
  market: Market,
): Advice {
  const measure = measurement(figures.row, rules, market);
  const step = (kind: string, sentences: string): Advice => ({ kind: kind + measure, sentences });
  if (barsPass(figures)) return step("barred", `It was measured above a limit, so ${measure}.`);
  const found = exemption?.terms[index];
  if (found?.test && found.value !== null && found.threshold !== null) {
    const comparison = `${formatFigure(found.value)} mW against ${formatFigure(found.threshold)} mW under ${found.citation}`;
    if (found.term > 1) {
      const cutDb = (Math.ceil(toDb(found.term) * 100) / 100).toFixed(2);
      return step(
        "over",
        `It is ${cutDb} dB too strong to be exempt, at ${comparison}. Unless its power or duty cycle is lower, ${measure}.`,
      );
    }
    const sum = exemption?.ratio ?? 0;
    const others =
      sum > 1
        ? `with what is on at the same time, the exemption ratios add up to ${formatFigure(sum)}`
        : "another row keeps the product from being exempt";
    return step(
      "sum",
      `Alone it would be exempt, at ${comparison}, but ${others}. Unless the powers are lower, ${measure}.`,
    );
  }

  const hindered = hinderedTests(rules.edition, emitterOf(figures, rules.exposure));
  const needed = inputsNeeded(figures, hindered.find(mayExempt), rules);
  if (needed)
    return step(needed, `It may be exempt: enter ${needed}. If it is still not exempt, ${measure}.`);
  if (hindered.some(({ atBest }) => atBest !== null))
    return step("strong", `It is too strong to be exempt, so ${measure}.`);
  const nearest =
    hindered.find(({ hindrance }) => hindrance === "frequency" || hindrance === "implant") ?? hindered[0];
  const why = nearest ? `: the test "${nearest.test.name}" ${nearest.reason}` : "";
  const lowPower = lowPowerWay(figures.row, rules);
  return step(
    `none${lowPower}`,
    `No exemption covers it${lowPower && " on its own, however weak it is"}${why}. ${lowPower || "So"} ${measure}.`,
  );
}

/** The start of a sentence on exempting the whole product. Empty if the edition cannot, at this row's frequencies. */
function lowPowerWay({ frequencies }: Row, { edition }: Rulebook): string {
  const lowPower = edition.exemptions?.lowPower;
  if (lowPower === undefined || !covers(lowPower, frequencies)) return "";
  return `Unless the whole product's conducted power, averaged over time, is under ${lowPower.conductedMw} mW,`;
}

/** What a row lacks for a test that might exempt it. Empty if there is no such test. */
function inputsNeeded(
  { row, eirpMw }: RowFigures,
  possibleTest: Hindered | undefined,
  { edition }: Rulebook,
): string {
  const mayBeLowPower = eirpMw !== null && eirpMw <= (edition.exemptions?.lowPower?.conductedMw ?? 0);
  return [
    row.powerMw === null &&
      (possibleTest !== undefined || mayBeLowPower) &&
      "its conducted power under power_dbm",
    eirpMw === null &&
      possibleTest !== undefined &&
      needsGain(possibleTest.test) &&
      "its antenna's gain under gain_dbi",
  ]
    .filter(Boolean)
    .join(" and ");
}

/** The measurement that would give a row its ratio under these rules, as part of a sentence. */
function measurement(row: Row, rules: Rulebook, market: Market): string {
  const { edition, exposure } = rules;
  const isNear = isPortable(row, edition);
  const fields = row.userField === null ? fieldLimits(edition, exposure, row.frequencies) : null;
  if (fields && (!isNear || fields.settlesPortable)) {
    return "have the field measured where the person is, and enter it under user_h_a_m and user_e_v_m, with that distance";
  }
  const sar = sarLimit(edition, exposure, row.bodyPart, row.frequencies);
  if (sar && isNear && !exceedsStimulation(row, rules)) {
    const power = row.powerMw === null ? ", beside the radio's conducted power under power_dbm" : "";
    return `SAR is needed: have it measured over ${sar.massG} g, and enter it under sar_w_kg, with sar_mass_g and the power it was measured at under sar_power_dbm${power}`;
  }
  const isAboveSar = row.frequencies.some(
    ({ toMhz }) => toMhz > (sarSpan(edition, exposure)?.toMhz ?? Infinity),
  );
  const what = isNear && isAboveSar ? "the power density" : "its exposure";
  return `have ${what} measured, and enter the result divided by its limit under evaluated_ratio, with its report under evaluated_ref${whereToEnter(row, market)}`;
}

/** A measured ratio applies only to the rule sets that its row names, and the row must stay in its other markets. */
function whereToEnter(row: Row, { ruleSet, isOwn }: Market): string {
  if (row.rules.length === 0) return ` and ${ruleSet} under rules`;
  if (!isOwn(row)) return `, in a copy of the row that has ${ruleSet} under rules`;
  return row.rules.length === 1
    ? ""
    : ". First split the row into one for each name under rules, because a ratio applies to only one market";
}

function needsConfirming(
  { subject, exemption, onceConfirmed }: Ruling,
  { edition, title }: Rulebook,
): Problem {
  const citations = new Set([
    ...subject.rows.flatMap(({ result }) => (result?.needsConfirming ? result.clause.citation : [])),
    ...(onceConfirmed === "exemption" ? (exemption()?.terms ?? []) : []).flatMap((term) =>
      term?.test && term.needsConfirming ? term.citation : [],
    ),
  ]);
  const standing = onceConfirmed === "exemption" ? "is exempt" : "is within the limits";
  const message = `The product ${standing} according to figures of ${[...citations].join("; ") || title} that have not been confirmed against the rule, so it cannot pass yet. Compare the unconfirmed figures of ${edition.ruleSet} with the rule's text, and confirm them.`;
  return warning("needs-confirming", WHOLE_FILE, message);
}

function formatFigure(value: number): string {
  return String(Number(value.toPrecision(4)));
}
