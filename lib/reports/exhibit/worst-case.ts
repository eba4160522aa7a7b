import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import {
  describeFailing,
  describeRow,
  formatAllowanceDb,
  formatCount,
  formatPower,
  formatRatio,
  formatSum,
} from "../figures.js";
import {
  figureColumn,
  paragraph,
  textColumn,
  type Block,
  type Section,
  type Table,
  type TableColumn,
} from "./document.js";
import { formatDensityIn, formatInput, lineNamer, type DensityUnit } from "./notation.js";
import { formatRowRatio, judgedDensity } from "./transmitters.js";

type Worst = NonNullable<Evaluation["worst"]>;

function rowsOf({ rows }: Evaluation, worst: Worst): EvaluatedRow[] {
  return worst.rowIndexes.flatMap((index) => rows[index] ?? []);
}

function ratioColumns(unit: DensityUnit): TableColumn[] {
  return [
    figureColumn("Density S", 55, unit.name),
    figureColumn("Limit", 55, unit.name),
    figureColumn("Ratio", 55),
  ];
}

function describeSearch({ combinations, unjudgedRows }: Evaluation, { scenario }: Worst): string {
  if (combinations === null || combinations.count === "1") {
    return "There is one combination, in which everything listed here is on together.";
  }
  const failing =
    describeFailing(combinations) + (unjudgedRows > 0 ? " on the lines that can be judged" : "");
  const where = scenario === null ? "" : `, in the scenario “${scenario}”,`;
  return `The lines can be on together in ${formatCount(combinations.count)} combinations, and the search covers them all: ${failing}. The worst${where} is given here.`;
}

function scenariosTable({ scenarios }: Evaluation): Block[] {
  if (scenarios.length === 0) return [];
  const columns = [textColumn("Scenario", 128), textColumn("Transmitters that can be on", 384)];
  const rows = scenarios.map(({ name, transmitters }) => [name, transmitters.join(", ")]);
  return [{ kind: "table", caption: "Simultaneous transmission scenarios", columns, rows }];
}

function describeTotal({ verdict, worstRatio, unjudgedRows, marginDb }: Evaluation): string {
  const ratio = formatRatio(worstRatio);
  if (unjudgedRows > 0) {
    return "A line that is not judged adds nothing to a sum, so the total is only a floor.";
  }
  if ((worstRatio ?? 0) > 1) return `The total of ${ratio} exceeds the limit of 1.0.`;
  const margin =
    verdict === "pass" && marginDb !== null ? `, a margin of ${formatAllowanceDb(marginDb)} dB` : "";
  return `The total is ${ratio} against a limit of 1.0${margin}.`;
}

export function worstCaseSection(evaluation: Evaluation, worst: Worst, unit: DensityUnit): Section {
  const nameLine = lineNamer(evaluation.rows);
  const table: Table = {
    kind: "table",
    caption: "Worst combination",
    columns: [
      figureColumn("Line", 23),
      textColumn("Transmitter, mode and antenna", 210),
      figureColumn("Limit taken at", 60, "MHz"),
      figureColumn("R", 45, "cm"),
      ...ratioColumns(unit),
    ],
    rows: rowsOf(evaluation, worst).map((row) => [
      nameLine(row),
      describeRow(row),
      formatInput(row.frequencyMhz),
      formatInput(row.distanceCm),
      formatDensityIn(unit, judgedDensity(row)),
      formatDensityIn(unit, row.limitMwCm2),
      formatRowRatio(row),
    ]),
    total: ["Total, against a limit of 1.0", formatSum(evaluation.worstRatio, evaluation.unjudgedRows)],
  };
  return {
    title: "Worst co-located combination",
    lead: describeSearch(evaluation, worst),
    blocks: [...scenariosTable(evaluation), table, paragraph(describeTotal(evaluation))],
  };
}

/** An evaluated ratio was measured, so it is the same by ERP as by EIRP. */
function radiatedTable(
  evaluation: Evaluation,
  worst: Worst,
  unit: DensityUnit,
  power: "EIRP" | "ERP",
): Table {
  const nameLine = lineNamer(evaluation.rows);
  const scaled = (byEirp: number | null): number | null =>
    byEirp === null || power === "EIRP" ? byEirp : byEirp / EIRP_PER_ERP;
  return {
    kind: "table",
    caption: `Worst combination by ${power}`,
    columns: [
      figureColumn("Line", 23),
      textColumn("Transmitter, mode and antenna", 265),
      figureColumn(power, 55, "mW"),
      ...ratioColumns(unit),
    ],
    rows: rowsOf(evaluation, worst).map((row) => [
      nameLine(row),
      describeRow(row),
      formatPower(scaled(row.eirpMw)),
      formatDensityIn(unit, scaled(judgedDensity(row))),
      formatDensityIn(unit, row.limitMwCm2),
      formatRowRatio(row.inputs.evaluatedRatio === undefined ? { ...row, ratio: scaled(row.ratio) } : row),
    ]),
    total: [
      evaluation.unjudgedRows === 0 ? "Total" : "Total of the lines that are judged",
      formatPower(scaled(worst.eirpMw)),
      formatDensityIn(unit, scaled(worst.densityMwCm2)),
      "",
      formatSum(power === "EIRP" ? evaluation.worstRatio : worst.erpRatio, evaluation.unjudgedRows),
    ],
  };
}

export function radiatedPowerSection(evaluation: Evaluation, worst: Worst, unit: DensityUnit): Section {
  return {
    title: "The same combination by EIRP and by ERP",
    lead:
      `ERP is EIRP / ${EIRP_PER_ERP}. The second table puts it in the place of EIRP, as some filings do. That ` +
      "understates the power density, so it is for comparison only and has no bearing on the conclusion.",
    blocks: [radiatedTable(evaluation, worst, unit, "EIRP"), radiatedTable(evaluation, worst, unit, "ERP")],
  };
}
