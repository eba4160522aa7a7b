// What an engineer should know of a verdict: why it is `review`, and what a `pass` relies on.
import { nearFieldRadiusCm } from "../../exposure/far-field.js";
import type { Catalog } from "../../limits/catalog.js";
import { howChecked } from "../../limits/lookup.js";
import { WHOLE_FILE, type Problem } from "../../sheets/problem.js";
import { caseOf } from "../judging/case.js";
import { lowestFrequencyMhz } from "../checks/density.js";
import type { Hold } from "../completeness/hold.js";
import type { Market } from "../judging/markets.js";
import { noteOverCap } from "../headroom/power-caps.js";
import { isInNearField, type RowFigures } from "../judging/row-figures.js";
import { Rulebook } from "../judging/rulebook.js";
import type { Terms } from "../settings.js";
import { restsOnExemption, rule, type Ruling } from "../judging/verdict.js";
import { caveat, Caveats, folded, warning } from "./codes.js";
import { nextSteps } from "./next-steps.js";

const TRANSMITTER_DECIDES = caveat(
  "transmitter-decides",
  "This row does not clearly name its transmitter, and the verdict depends on whether it adds to the others or is an alternative to them. Name a transmitter in every row.",
);

/** What prevents a pass, other than a ratio above 1. For an exempt product, which rows are exempt. */
export function obstaclesOf(ruling: Ruling, hold: Hold | null, market: Market): Problem[] {
  const { rules, rows } = ruling.subject;
  const dependsOnGrouping = hold !== null && hold.verdicts.length > 1;
  const unnamed = dependsOnGrouping ? rows.flatMap(({ row }) => (row.transmitterStated ? [] : row)) : [];
  const ofGrouping = folded(unnamed, TRANSMITTER_DECIDES);
  if (rules === null) return [...ofGrouping, noEdition(market.ruleSet)];
  return [...ofGrouping, ...(rules.hasTable ? nextSteps(ruling, rules, market) : [noTable(rules)])];
}

export function caveatsOf(ruling: Ruling, market: Market, terms: Terms): Problem[] {
  const { catalog } = terms;
  const { rules } = ruling.subject;
  const ofRows = rowCaveats(ruling);
  if (rules === null) return ofRows;
  const ofNames = market.typedAs.flatMap((name) => catalog.noteOnName(name) ?? []);
  return [
    ...ofRows,
    ...sarSum(ruling),
    ...otherRoutes(ruling, rules, terms),
    ...editionCaveats(ruling, catalog),
    ...ofNames.map((note) => warning("rule-set-name", WHOLE_FILE, note)),
  ];
}

function rowCaveats(ruling: Ruling): Problem[] {
  const { rows, rules } = ruling.subject;
  const caveats = new Caveats();
  for (const figures of rows) {
    const { row, result, declined, isMeasured } = figures;
    const own = declined?.declined ?? result?.caveat;
    if (own) caveats.add(row, own.message, () => own);
    if (result && !isMeasured && !ruling.needsField) noteCloseToAntenna(figures, caveats);
    if (rules) noteOverCap(row, rules, caveats);
  }
  const exemption = restsOnExemption(ruling) ? ruling.exemption() : null;
  const terms = exemption && !exemption.isLowPower ? exemption.terms : [];
  for (const [index, term] of terms.entries()) {
    const assumed = term?.test && term.warning;
    if (assumed) caveats.add((rows[index] as RowFigures).row, assumed.message, () => assumed);
  }
  return caveats.problems();
}

function noteCloseToAntenna(figures: RowFigures, caveats: Caveats): void {
  const { row } = figures;
  const radiusCm = nearFieldRadiusCm(lowestFrequencyMhz(row));
  if (row.distanceCm >= radiusCm) return;
  const advice = isInNearField(figures)
    ? "To pass, the product must also be within the limit at the strongest field that a small antenna can produce there."
    : "The far-field figure may understate the field there: consider a measurement.";
  const message = `${row.distanceCm} cm is inside the near field, which reaches ${Math.ceil(radiusCm)} cm at this frequency. ${advice}`;
  caveats.add(row, advice, () => caveat("close-to-antenna", message));
}

/** A rule set that takes this one's rows is another route into the same market. */
function otherRoutes({ verdict, subject }: Ruling, { edition, exposure }: Rulebook, terms: Terms): Problem[] {
  if (verdict !== "review" || subject.unjudgedRows === 0) return [];
  const { catalog, asOf } = terms;
  return catalog.editions.flatMap((other) => {
    if (!other.takesRowsOf?.includes(edition.ruleSet) || catalog.inForce(other.ruleSet, asOf) !== other)
      return [];
    const rules = Rulebook.of(other, exposure);
    if (rule(caseOf(subject.colocation, rules)).verdict !== "pass") return [];
    const message = `On these figures the product passes under ${other.ruleSet} (${rules.title}). If your certification body accepts that route, put ${other.ruleSet} in the place of ${edition.ruleSet} among the product's rule sets, and keep the others.`;
    return warning("other-route", WHOLE_FILE, message);
  });
}

function sarSum({ verdict, worst, subject: { rows, rules } }: Ruling): Problem[] {
  const note = rules?.edition.sar?.sumNote;
  if (verdict !== "fail" || note === undefined || worst.sum.kind !== "ratio") return [];
  const members = worst.members.flatMap((member) => rows[member] ?? []);
  const measured = members.filter(({ result }) => result?.clause.kind === "sar");
  if (measured.length < 2 || members.some(({ result }) => (result?.ratio ?? 0) > 1)) return [];
  const measuredRows = measured.map(({ row }) => row);
  return folded(
    measuredRows,
    caveat("sar-sum", `Each SAR is within its limit, and their sum is not. ${note}`),
  );
}

export function editionCaveats({ basis, subject }: Ruling, catalog: Catalog): Problem[] {
  const { rules } = subject;
  if (rules === null) return [];
  const { edition, exposure, title } = rules;
  const unconfirmed = (figures: string): Problem =>
    warning(
      "unconfirmed-figures",
      WHOLE_FILE,
      `The ${figures} of ${edition.ruleSet} ${edition.edition} have not been confirmed against ${edition.citation}. Check them there before you sign.`,
    );
  const problems = catalog
    .warningsOf(edition)
    .map(({ message }) =>
      warning("suspect-limits", WHOLE_FILE, `In the limits file of ${title}: ${message}`),
    );
  if (rules.hasTable && howChecked(edition, exposure) === "unconfirmed")
    problems.push(unconfirmed(`${exposure} limits`));
  if (basis === "exemption" && howChecked(edition, "exemptions") === "unconfirmed")
    problems.push(unconfirmed("exemptions"));
  if (basis === "mpe" && subject.rows.some(({ result }) => result?.needsConfirming)) {
    const message = `Some limits shown for ${title} are unconfirmed. The product also passes on the stricter ones that are confirmed.`;
    problems.push(warning("unconfirmed-figures", WHOLE_FILE, message));
  }
  return problems;
}

function noEdition(ruleSet: string): Problem {
  const message = `No edition of ${ruleSet} is in force on the day asked for. Choose a later day, or add the edition as a limits file.`;
  return warning("no-edition", WHOLE_FILE, message);
}

function noTable({ title }: Rulebook): Problem {
  const message = `${title} has no occupational limits. Judge the product as general, or add an edition that has them.`;
  return warning("no-table", WHOLE_FILE, message);
}
