// One calculation of an evaluation, as a table for the terminal.
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { printable } from "../../reports/problem-text.js";
import { formatLine } from "../../reports/figures.js";
import { figure, linesOf, text } from "../../reports/view/columns.js";
import { atPointColumns } from "../../reports/view/placement.js";
import {
  checkColumn,
  EIRP_DBM,
  radiatedColumns,
  termColumn,
  type RowColumn,
} from "../../reports/view/tables.js";
import type { Working } from "../../reports/view/working.js";
import * as wording from "../../reports/wording/index.js";
import { laidOut, table } from "./table.js";

const MOST_ROWS = 12;

const TRANSMITTER: RowColumn = text("Transmitter", (row) => row.transmitter);
const NAMES: readonly RowColumn[] = [
  text("Sheet", (row) => row.sheet ?? ""),
  figure("Line", undefined, formatLine),
  TRANSMITTER,
  text("Mode", (row) => (row.pair === undefined ? (row.mode ?? row.band) : row.band) ?? ""),
  text("Antenna", (row) => row.antenna ?? row.antennaPart ?? ""),
  text("Part", (row) => row.bodyPart ?? ""),
  figure("MHz", undefined, (row) => String(row.frequencyMhz)),
];
const DISTANCE: RowColumn = figure("cm", undefined, (row) => String(row.distanceCm));

/** What a line of the table has in each column. */
type TableLine = (column: RowColumn) => string | undefined;

export function workingTable(evaluation: Evaluation, working: Working): string[] {
  const { addends, test, totalLabel } = working;
  const highest = addends
    .toSorted((a, b) => (b.term ?? Infinity) - (a.term ?? Infinity) || 0)
    .slice(0, MOST_ROWS);
  const rows = addends.filter((addend) => highest.includes(addend)).map(({ row }) => row);
  const lines = rows.map(
    (row): TableLine =>
      ({ cell }) =>
        linesOf(cell(row)).join(),
  );
  const lower = addends.length - rows.length;
  if (lower > 0) lines.push((column) => (column === TRANSMITTER ? `${lower} lower rows` : ""));
  if (test === "stimulation" || addends.filter(({ term }) => term !== null).length > 1)
    lines.push((column) => (column === TRANSMITTER ? totalLabel : column.total));

  const isAllDensity = test === "limit" && addends.every(({ row }) => wording.isByDensity(evaluation, row));
  const hasChecks = !isAllDensity && test !== "low-power";
  const figures = isAllDensity ? densityColumns(evaluation) : hasChecks ? checkColumns(evaluation) : [];
  const { distance, loss } = atPointColumns(evaluation);
  const where = test === "limit" && evaluation.placement ? [distance, loss] : [DISTANCE];
  const columns = [...NAMES, ...where, ...figures, termColumn(working)].map((column) =>
    laidOut(column, (line: TableLine) => line(column)),
  );
  return [...table(columns, lines), ...(hasChecks ? ruleLines(evaluation, rows) : [])];
}

/** A terminal's cell has one line, so each line of the check has a column. */
function checkColumns(evaluation: Evaluation): RowColumn[] {
  const { cell } = checkColumn(evaluation);
  return ["Check", "Figures"].map((heading, line) => text(heading, (row) => linesOf(cell(row))[line] ?? ""));
}

function densityColumns(evaluation: Evaluation): RowColumn[] {
  const { radiated, density, limit } = radiatedColumns(evaluation, "EIRP");
  const erp = evaluation.market?.showsField ? [] : [radiatedColumns(evaluation, "ERP").radiated];
  const field: RowColumn = figure("V/m", undefined, (row) => wording.formatFieldOf(evaluation, row) ?? "");
  return [EIRP_DBM, radiated, ...erp, density, field, limit];
}

/** Each rule once, and each row's test value where its rule has one. */
function ruleLines(evaluation: Evaluation, rows: readonly EvaluatedRow[]): string[] {
  const lines = rows.flatMap((row) => {
    const check = wording.checkOf(evaluation, row);
    if (check === null || check.kind === "measured-ratio") return [];
    const ruleValue = wording.describeRuleValue(row);
    const rule = `${check.name}: ${check.kind === "density" ? "" : `${check.quantity}, `}under ${check.citation}${check.mark === "unconfirmed" ? " (unconfirmed)" : ""}.`;
    return ruleValue === null ? rule : [rule, `Line ${row.line}: ${ruleValue}.`];
  });
  return [...new Set(lines)].map(printable);
}
