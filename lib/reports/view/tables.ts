// The columns that more than one view of an evaluation has.
import { distinct } from "../../common/collections.js";
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import { formatLine, formatPower, NO_FIGURE } from "../figures.js";
import {
  checkOf,
  densityUnitOf,
  describeComparison,
  formatDbm,
  formatDensityIn,
  isByDensity,
} from "../wording/index.js";
import { figure, text, type ViewColumn } from "./columns.js";
import { rowsAt, type CaseSum, type Working } from "./working.js";

export type RowColumn = ViewColumn<EvaluatedRow>;
export type Power = "EIRP" | "ERP";

/** Names a row by its line in the inventory, and by its worksheet too where the product is on several. */
export function lineNamer({ rows }: Evaluation): (row: EvaluatedRow) => string {
  const spansSheets = rows.some(({ sheet }) => sheet !== rows[0]?.sheet);
  return (row) => (spansSheets ? `${row.sheet ?? ""} ${formatLine(row)}` : formatLine(row));
}

export const EIRP_DBM: RowColumn = figure("EIRP", "dBm", ({ eirpMw }) => formatDbm(eirpMw));

/** What judged a row, in words, so that rows of any kind can share the column. */
export function checkColumn(evaluation: Evaluation): RowColumn {
  return text("Check", (row) => {
    const check = checkOf(evaluation, row);
    return check === null ? [] : [check.name, describeComparison(check)];
  });
}

export function termColumn({ termHeading, addends, totalText }: Working): RowColumn {
  const terms = new Map(addends.map((addend) => [addend.row, addend.text]));
  return { ...figure(termHeading, undefined, (row) => terms.get(row) ?? ""), total: totalText };
}

export function scaledTo(power: Power, byEirp: number | null): number | null {
  return byEirp === null || power === "EIRP" ? byEirp : byEirp / EIRP_PER_ERP;
}

/** For the worst combination. Powers and densities have a total only if every row has one. */
export function radiatedColumns(
  evaluation: Evaluation,
  power: Power,
): Record<"radiated" | "density" | "limit", RowColumn> {
  const { worst } = evaluation;
  const unit = densityUnitOf(evaluation);
  const isWhole = worst && rowsAt(evaluation, worst.rowIndexes).every((row) => isByDensity(evaluation, row));
  const totals = isWhole ? worst : { eirpMw: null, erpMw: null, densityMwCm2: null };
  const mw = power === "EIRP" ? "eirpMw" : "erpMw";
  const inUnit = (heading: string, mwCm2: (row: EvaluatedRow) => number | null): RowColumn =>
    figure(heading, unit.name, (row) =>
      isByDensity(evaluation, row) ? formatDensityIn(unit, mwCm2(row)) : NO_FIGURE,
    );
  return {
    radiated: { ...figure(power, "mW", (row) => formatPower(row[mw])), total: formatPower(totals[mw]) },
    density: {
      ...inUnit("Density S", (row) => scaledTo(power, row.densityMwCm2)),
      brief: unit.name,
      total: formatDensityIn(unit, scaledTo(power, totals.densityMwCm2)),
    },
    limit: { ...inUnit("Limit", (row) => row.limitMwCm2), brief: "Limit" },
  };
}

export function caseColumns(evaluation: Evaluation, lineOf = lineNamer(evaluation)): ViewColumn<CaseSum>[] {
  return [
    text("Case", ({ title }) => title),
    text("Lines", ({ rows }) => distinct(rows.map(lineOf)).join(", ")),
    text("Their ratios", ({ addition }) => addition),
    figure("Sum", undefined, (sum) => sum.text),
  ];
}

export const SCENARIO_COLUMNS: readonly ViewColumn<Evaluation["scenarios"][number]>[] = [
  text("Scenario", ({ name }) => name),
  text("Transmitters that can be on", ({ transmitters }) => transmitters.join(", ")),
];
