// The working behind an exemption that a conclusion rests on. An evaluation keeps only the total.
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { averageConductedMw, type FrequencyRange } from "../../exposure/emission.js";
import type { Edition, Exemptions } from "../../limits/edition.js";
import { greatestPowerMw } from "../../limits/exemption-terms.js";
import { smallestTerm, type Source } from "../../limits/exemptions.js";
import { describeRow, formatPower, formatRatio, NO_FIGURE } from "../figures.js";
import { figureColumn, textColumn, type Section } from "./document.js";
import { formatInput, lineNamer } from "./notation.js";

/** From "896-901; 935-940". */
function parseFrequencies(text: string): FrequencyRange[] {
  return text.split(";").map((range) => {
    const ends = range.split(/(?<!e)-/).map(Number);
    return { fromMhz: Math.min(...ends), toMhz: Math.max(...ends) };
  });
}

function toSource({ inputs, distanceCm, eirpMw, ratio, rulePart }: EvaluatedRow): Source {
  const { powerMw = null, chains = 1, toleranceDb = 0, dutyPercent = 100 } = inputs;
  const unmeasured = { measuredEirpMw: null, measuredErpMw: null, fieldDbuvM: null, fieldDistanceM: null };
  const conducted = { powerMw, chains, toleranceDb, dutyPercent, gainDbi: null, lossDb: 0, correlated: true };
  return {
    frequencies: parseFrequencies(inputs.frequencies),
    distanceCm,
    eirpMw,
    conductedMw: averageConductedMw({ ...conducted, ...unmeasured }),
    reflectionFactor: inputs.reflectionFactor ?? 1,
    ratio,
    evaluatedRatio: inputs.evaluatedRatio ?? null,
    rulePart: rulePart ?? null,
  };
}

/** The test that gives a row its term, that test's threshold in mW, and the term. */
function testCells(source: Source, exemptions: Exemptions): string[] {
  const { term, test } = smallestTerm(exemptions, source);
  if (!Number.isFinite(term)) return ["None applies", NO_FIGURE, NO_FIGURE];
  if (test === null || test.kind === "any-power") {
    return [test?.name ?? "Its ratio to the limit", NO_FIGURE, formatRatio(term)];
  }
  const powerMw = greatestPowerMw(test, source) ?? 0;
  const held = test.power.map((kind) => (kind === "conducted" ? kind : kind.toUpperCase())).join(" and ");
  const name = `${test.name}, on ${test.power.length > 1 ? "the greater of " : ""}${held}`;
  return [name, formatPower((powerMw * source.reflectionFactor) / term), formatRatio(term)];
}

function describeGrounds(
  { citation, ratio }: NonNullable<Evaluation["exemption"]>,
  rules: Exemptions,
): string {
  if (citation !== rules.citation && rules.lowPower !== undefined) {
    return `Under ${citation}, one transmitter may have at most ${formatInput(rules.lowPower.conductedMw)} mW of conducted power, and several together less than that, at any distance. The product meets this.`;
  }
  const worst =
    rules.combine === "sum" ? "The highest sum of terms over any combination" : "The highest term";
  const bound = rules.exemptWhen === "below" ? "must be below 1" : "may be at most 1";
  return `Under ${citation}, a line's term is its power over its threshold. ${worst} is ${formatRatio(ratio)}, and ${bound}.`;
}

export function exemptionSections(
  { basis, exemption, rows }: Evaluation,
  edition: Edition | null,
): Section[] {
  const exemptions = edition?.exemptions;
  if (basis !== "exemption" || exemption === null || exemptions === undefined) return [];
  const nameLine = lineNamer(rows);
  const columns = [
    figureColumn("Line", 23),
    textColumn("Transmitter, mode and antenna", 125),
    figureColumn("Conducted", 48, "mW"),
    figureColumn("EIRP", 42, "mW"),
    figureColumn("ERP", 42, "mW"),
    textColumn("Threshold test", 135),
    figureColumn("Threshold", 48, "mW"),
    figureColumn("Term", 45),
  ];
  const cells = rows.map((row) => {
    const source = toSource(row);
    const powers = [source.conductedMw, row.eirpMw, row.erpMw].map(formatPower);
    return [nameLine(row), describeRow(row), ...powers, ...testCells(source, exemptions)];
  });
  const notes = [
    "Powers are averaged over time and include tolerance. Conducted power is that of all chains, before cable loss. " +
      "A reflection factor multiplies the term.",
  ];
  return [
    {
      title: "Exemption",
      lead: describeGrounds(exemption, exemptions),
      blocks: [{ kind: "table", columns, rows: cells, notes }],
    },
  ];
}
