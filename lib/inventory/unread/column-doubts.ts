// Ways in which a column that was read may mean something other than what it was read as.
import { compact } from "es-toolkit";
import { averageEirpMw } from "../../exposure/emission.js";
import { PORTABLE_BELOW_CM } from "../../exposure/use.js";
import type { Choice, Problem } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { IGNORE, subjectKey } from "../answers/answers.js";
import { statesTolerance } from "../cells/figure.js";
import type { RowCells } from "../cells/row-cells.js";
import { hasColumn, type Column } from "../columns/columns.js";
import type { Layout } from "../columns/layout.js";
import { at, choice, holdingQuestion, question, type Finding } from "../findings.js";
import type { Pass } from "../pass.js";
import type { Row } from "../row.js";
import { USUAL_FIELD_DISTANCE_M } from "../rows/powers.js";
import { headingFor, labelOf } from "../vocabulary/meanings.js";
import { FREQUENCIES, GAINS, isAmong, POWERS, type Quantity } from "../vocabulary/spellings.js";
import { isBlank, leadingNumber } from "../vocabulary/text.js";
import { TO_CM } from "../vocabulary/units.js";
import { densityOf, readPrinted } from "./printed-result.js";
import { columnChoice } from "./suggestions.js";
import { usualLimitsMwCm2 } from "./usual-limits.js";

/** The question about a column, if this row raises it. */
type Doubt = (cells: RowCells, row: Row) => Finding | null;

/** Null if no row of the table can raise it. */
type Finder = (column: Column, columns: readonly Column[], pass: Pass) => Doubt | null;

const SURE_SEPARATION = /^distance_cm$|separation|user|body|exposure|evaluation/i;
/** Of a distance or a field that a sheet prints to two or three digits. */
const ROUNDING = 0.03;

/** The result reports a question on each of a row's cells that is in doubt. */
export function doubtReporter({ own, columns }: Layout, pass: Pass): (cells: RowCells, row: Row) => void {
  const doubts = own
    .filter(({ quantity, isAnswered }) => quantity !== null && !isAnswered)
    .flatMap((column) =>
      compact(FINDERS.map((find) => find(column, columns, pass))).map((ask) => ({ column, ask })),
    );
  return (cells, row) => {
    for (const { column, ask } of doubts)
      if (!isBlank(cells.text(column))) cells.report(column, ask(cells, row));
  };
}

/** A question for each column whose meaning was guessed, such as `Model`. */
export function guessedColumns(layout: Layout): Problem[] {
  return layout.own.flatMap((column) => {
    const { quantity, heading, name } = column;
    if (quantity === null || column.isAnswered || !isGuessed(column, layout.own)) return [];
    // A "radiated power" is taken as the ERP, which gives more exposure, but is as often the EIRP.
    const others = quantity === "erp" ? [readAs(column, "eirp")] : [];
    const choices = [{ ...readAs(column, quantity), confirms: true }, ...others, ignore(column)];
    const message = `${quoted(name)} was read as ${labelOf(quantity)}. If that is right, rename it to ${headingFor(quantity, heading.unit)}. If not, start it with # to ignore the column.`;
    return at(layout.placeOf(column), question("guessed-column", message, choices));
  });
}

/** Beside another frequency, "Channel (MHz)" is as often a bandwidth. */
function isGuessed({ quantity, heading }: Column, columns: readonly Column[]): boolean {
  if (quantity !== "frequency" || !["channel", "ch"].includes(heading.wording))
    return heading.isGuess && quantity === heading.meaning;
  return columns.some(
    (other) => isAmong(other.quantity, FREQUENCIES) && other.heading.wording !== heading.wording,
  );
}

function readAs({ text, heading }: Column, quantity: Quantity): Choice {
  return columnChoice(text, { quantity, unit: heading.unit });
}

function ignore({ text }: Column): Choice {
  return choice(`Ignore ${quoted(text)}`, { columns: { [text]: IGNORE } });
}

function doubt(column: Column, says: string, ...readings: Quantity[]): Finding {
  const choices = [...readings.map((quantity) => readAs(column, quantity)), ignore(column)];
  return holdingQuestion(
    "unread-figures",
    `${quoted(column.text)} ${says}. Say what the column contains.`,
    choices,
  );
}

/** "Typical EIRP" and "EIRP per antenna" are not "EIRP". A typical figure beside the highest one, or with its tolerance, hides nothing. */
const caveat: Finder = (column, columns, { answers }) => {
  const { quantity, heading, text } = column;
  if (quantity === null || heading.caveat === null) return null;
  const isPer = heading.caveat.startsWith("per");
  const { finding } = answers.ask("guessed-column", `"${heading.caveat}" in ${text}`, {
    message: `${quoted(text)} was read as ${labelOf(quantity)}, but "${heading.caveat}" may change what its figures mean. Enter the worst-case figures, under the heading ${headingFor(quantity, heading.unit)}.`,
    readings: { "as read": `Each figure is ${labelOf(quantity)}, in total and in the worst case` },
  });
  const perChain = choice(`Each figure is for one chain, and the chains add up`, {
    columns: { [text]: headingFor(`${quantity.toUpperCase()} per chain`, heading.unit) },
  });
  const others = [
    ...(isPer && (quantity === "eirp" || quantity === "erp") ? [perChain] : []),
    ...(heading.caveat === "effective" ? [readAs(column, "erp")] : []),
  ];
  const family = [POWERS, GAINS].find((each) => each.includes(quantity)) ?? [quantity];
  const sure = columns.filter((other) => isAmong(other.quantity, family) && other.heading.caveat === null);
  const isNominal = family === POWERS && /^(typical|nominal|target)$/.test(heading.caveat);
  const asked = finding && { ...finding, choices: [...others, ...(finding.choices ?? [])] };
  if (isPer) return hasColumn(columns, "count") ? null : () => asked;
  return (cells, row) => {
    const hasTolerance = row.toleranceDb > 0 || statesTolerance(cells.text(column));
    return !(isNominal && hasTolerance) && sure.every((other) => isBlank(cells.text(other))) ? asked : null;
  };
};

/** A plain distance beside a field strength, or any test distance. */
const measuringDistance: Finder = (column, columns, { options: { distanceCm } }) => {
  if (column.quantity !== "distance" || SURE_SEPARATION.test(column.name)) return null;
  const hasField = hasColumn(columns, "field");
  const isOfTest = column.heading.wording.includes("test");
  if (!isOfTest && (!hasField || hasColumn(columns, "field_distance"))) return null;
  const says = "may be the measurement distance rather than the separation from people";
  const finding = doubt(column, says, ...(hasField ? (["field_distance"] as const) : []), "distance");
  return (cells, row) => {
    const measuredAtCm = hasField ? 100 * (row.fieldDistanceM ?? USUAL_FIELD_DISTANCE_M) : distanceCm;
    // The field at a person is E × measuring distance ÷ separation: this is when the other reading gives more.
    return lengthCmIn(cells, column) ** 2 > distanceCm * measuredAtCm ? finding : null;
  };
};

function lengthCmIn(cells: RowCells, column: Column): number {
  const length = readPrinted(cells.text(column), column.heading.unit);
  // A cell that is no single figure is asked about.
  return (length?.unit && TO_CM[length.unit]?.(length.value)) ?? Infinity;
}

/** A `d` at which the row just meets the limit was calculated, and says nothing about where people are. */
const calculatedDistance: Finder = (column, columns) => {
  // A distance in mm is that of a test near the body.
  if (column.quantity !== "distance" || SURE_SEPARATION.test(column.name) || column.heading.unit === "mm")
    return null;
  const hasLimit = columns.some(({ text }) => /limit/i.test(text));
  const hasDensity = hasColumn(columns, "density");
  const isBare = /^[rd]$|min/.test(column.heading.wording);
  if (isBare ? !hasLimit && !hasDensity : !hasLimit || hasDensity) return null;
  const justMeets = (row: Row): boolean =>
    [...usualLimitsMwCm2(row, "general"), ...usualLimitsMwCm2(row, "occupational")].some(
      (limit) => Math.abs(Math.sqrt(densityOf(row) / limit) - 1) <= ROUNDING,
    );
  const says =
    "is the distance at which the row reaches the limit, so it may be a result rather than the separation from people";
  const finding = doubt(column, says, "distance");
  return (_, row) => (row.distanceCm !== PORTABLE_BELOW_CM && justMeets(row) ? finding : null);
};

/** EN 62311 reports print the field that they computed. Taken as measured at 3 m, it is 225 times the power. */
const computedField: Finder = (column, columns, { found }) => {
  const { quantity, heading, text } = column;
  if (quantity !== "field" || heading.isOwn || heading.unit !== "V/m" || !hasColumn(columns, ...POWERS))
    return null;
  // Beside a limit in V/m, a field that our figures do not give may still be one that the sheet computed.
  const isInDoubt =
    heading.atCm === null &&
    !hasColumn(columns, "field_distance") &&
    columns.some((other) => other.heading.meaning === "result" && other.heading.unit === "V/m");
  const finding = doubt(
    column,
    "may be a calculated field strength rather than one measured at 3 m",
    "field",
  );
  return (cells, row) => {
    const eirpMw = averageEirpMw({ ...row, fieldDbuvM: null });
    const printed = readPrinted(cells.text(column), heading.unit);
    // E = √(30 × EIRP) ÷ d, in V/m, W and m.
    const computedVM = Math.sqrt((30 * (eirpMw ?? NaN)) / 1000) / ((heading.atCm ?? row.distanceCm) / 100);
    const slack = ROUNDING * computedVM;
    const agrees =
      printed !== null && Math.abs(printed.value - computedVM) <= slack + Math.min(printed.rounding, slack);
    found.computed.set(subjectKey(text), agrees && found.computed.get(subjectKey(text)) !== false);
    return isInDoubt && eirpMw !== null ? finding : null;
  };
};

/** Beside a magnetic field measured at the user, an electric field that is taken for a radiated power meets no limit. */
const fieldAtUser: Finder = (column) => {
  if (column.quantity !== "field" || column.heading.isOwn || column.heading.unit !== "V/m") return null;
  const says = "may have been measured at the user, as the magnetic field was";
  const finding = doubt(column, says, "user_e", "field");
  return (_, row) => (row.userField?.eVM === null ? finding : null);
};

/** A figure under `Tx` or `Radios` may be a count, and not a name. */
const countAsName: Finder = (column) => {
  if (column.quantity !== "transmitter" || column.heading.mayCount === null) return null;
  const says = "may be the number of chains or radios that are on together, rather than a name";
  const finding = doubt(column, says, "transmitter", "chains", "count");
  return (cells) =>
    /^[\d.]+$/.test(cells.text(column)) && leadingNumber(cells.text(column)) > 1 ? finding : null;
};

/** Planning tools differ in the sign of a tilt, so one that is negative may be meant downwards. */
const upwardTilt: Finder = (column) => {
  const { quantity, heading, text } = column;
  if ((quantity !== "tilt" && quantity !== "electrical_tilt") || heading.isOwn || /down|dt\b/i.test(text))
    return null;
  const message = `${quoted(text)} was read as a downtilt, so a negative angle points the antenna up. If it points down, remove the minus sign. If it does point up, say that the column is a downtilt.`;
  const finding = holdingQuestion("unread-figures", message, [readAs(column, quantity), ignore(column)]);
  return (cells, row) => (row.placement && leadingNumber(cells.text(column)) < 0 ? finding : null);
};

const FINDERS: readonly Finder[] = [
  upwardTilt,
  caveat,
  measuringDistance,
  calculatedDistance,
  computedField,
  fieldAtUser,
  countAsName,
];
