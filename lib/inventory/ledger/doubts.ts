// Ways in which a column that was understood may mean something else than it was taken for.
import { averageEirpMw } from "../../exposure/emission.js";
import { memoise } from "../../sheets/memoise.js";
import { subjectKey } from "../answers/answers.js";
import { isFigureQuantity } from "../cells/measures.js";
import { figuresWithUnits, startsLikeFigure } from "../cells/text.js";
import { isDecibels, TO_CM } from "../cells/units.js";
import type { FileDraft } from "../file-draft.js";
import type { Column } from "../header/columns.js";
import { columnChoice } from "../questions/headings.js";
import type { Row } from "../row.js";
import type { RowCells } from "../rows/row-cells.js";
import { usualLimitsMwCm2 } from "../rows/usual-limits.js";
import { bareFigure } from "./bare-figures.js";
import { countFact, CUSTOMARY_DISTANCE_CM, distanceFact, figureFact, type Fact } from "./facts.js";
import { ownDensities } from "./own-densities.js";
import {
  densityOf,
  ownDensity,
  ownLimit,
  ownMargin,
  ownRatio,
  ownSafeDistance,
  ownVerdict,
} from "./own-results.js";
import { factsIn } from "./words.js";

/** Gives the fact that a row's cell states, if it is in doubt. */
export type Doubt = (cells: RowCells, row: Row) => Fact | null;
type Finder = (column: Column, columns: readonly Column[], file: FileDraft) => Doubt | null;

const SURE_SEPARATION = /^distance_cm$|separation|user|body|exposure|evaluation/i;
const USUAL_FIELD_DISTANCE_M = 3;
/** Of a distance or a field that a sheet prints to two or three digits. */
const ROUNDING = 0.03;

export function doubtsAbout(column: Column, columns: readonly Column[], file: FileDraft): Doubt[] {
  return FINDERS.flatMap((find) => find(column, columns, file) ?? []);
}

/** The 4 of "4", "4x4" or "4T4R". 0 if the cell is no count. */
export function countOf(cell: string): number {
  return Number(/^\d{1,3}(?=$|\.0+$| ?(?:[x×] ?\d+|tx|t ?\d+ ?r)(?: mimo)?$)/i.exec(cell)?.[0] ?? 0);
}

function numberIn(cells: RowCells, column: Column): number {
  return parseFloat(cells.text(column).replace(",", "."));
}

function has(columns: readonly Column[], ...quantities: readonly string[]): boolean {
  return columns.some(({ quantity }) => quantity !== null && quantities.includes(quantity));
}

/** Whether the row just meets a limit that sheets commonly solve for, at this distance. */
function isSafeDistance(row: Row, distanceCm: number): boolean {
  const densityMwCm2 = densityOf(row, distanceCm);
  return usualLimitsMwCm2(row).some((limit) => Math.abs(Math.sqrt(densityMwCm2 / limit) - 1) <= ROUNDING);
}

/** A plain distance beside a field strength, or a test distance beside any radiated figure. */
const measuringDistance: Finder = (column, columns, { options }) => {
  if (column.quantity !== "distance" || SURE_SEPARATION.test(column.name)) return null;
  const lacksFieldDistance = has(columns, "field") && !has(columns, "field_distance");
  const isOfTest = has(columns, "field", "eirp", "erp") && column.heading.wording.includes("test");
  if (!lacksFieldDistance && !isOfTest) return null;
  const { text, heading } = column;
  const fact: Fact = {
    ...figureFact("may be where the radio was measured, and not the separation from people"),
    choices: has(columns, "field")
      ? [columnChoice(text, { quantity: "field_distance", unit: heading.unit })]
      : [],
    asRead: columnChoice(text, { quantity: "distance", unit: heading.unit }),
  };
  return (cells, { fieldDistanceM }) => {
    // The field at a person is E × measuring distance ÷ separation: this is when the other reading gives more.
    const measuredCm = 100 * (fieldDistanceM ?? USUAL_FIELD_DISTANCE_M);
    return (lengthCm(cells, column) ?? 0) ** 2 > measuredCm * options.distanceCm ? fact : null;
  };
};

function lengthCm(cells: RowCells, column: Column): number | null {
  const unit = figuresWithUnits(cells.text(column))[0]?.unit ?? column.heading.unit;
  return (unit && TO_CM[unit]?.(numberIn(cells, column))) ?? null;
}

/** A `d` at which the row just meets the limit was worked out, and says nothing of where people are. */
const workedOutDistance: Finder = (column, columns) => {
  if (column.quantity !== "distance" || SURE_SEPARATION.test(column.name)) return null;
  const hasLimit = columns.some(({ text }) => /limit/i.test(text));
  const hasDensity = has(columns, "density");
  const isBare = /^[rd]$|min/.test(column.heading.wording);
  // A distance in mm is that of a test near the body.
  if (column.heading.unit === "mm") return null;
  if (isBare ? !hasLimit && !hasDensity : !hasLimit || hasDensity) return null;
  const fact: Fact = {
    ...figureFact("is just where the row meets the limit, so it may be a result and not the separation"),
    asRead: columnChoice(column.text, { quantity: "distance", unit: column.heading.unit }),
    follows: "rows",
  };
  return (_, row) =>
    row.distanceCm !== CUSTOMARY_DISTANCE_CM && isSafeDistance(row, row.distanceCm) ? fact : null;
};

/** "Compliance distance" is a result in some sheets and the separation in others. The row's figures tell which. */
const statedDistance: Finder = (column) => {
  const { meaning, unit } = column.heading;
  const mayBeStated =
    /distance|separation/i.test(column.text) && !/safe|mpe|limit|calc|to compl/i.test(column.text);
  if (meaning !== "result" || !mayBeStated) return null;
  const fact: Fact = {
    ...figureFact("is nearer than the row is judged at, and is not the distance at which it meets the limit"),
    choices: [columnChoice(column.text, { quantity: "distance", unit: unit ?? "cm" })],
  };
  return (cells, row) => {
    const distanceCm = lengthCm(cells, column) ?? numberIn(cells, column);
    return distanceCm < row.distanceCm && !isSafeDistance(row, distanceCm) ? fact : null;
  };
};

/** "Power density at 5 cm" and "SAR exclusion limit" say that people come nearer than 20 cm. */
const nearResult: Finder = ({ heading: { meaning, atCm }, text }) => {
  if (meaning !== "result" && meaning !== "density") return null;
  if (atCm !== null && atCm < CUSTOMARY_DISTANCE_CM) {
    const fact = {
      ...distanceFact(atCm, "separation"),
      says: `is worked out at ${atCm} cm, nearer than the row`,
    };
    return () => fact;
  }
  const fact = factsIn(text.replace(/\b(exclusion|1-?g|10-?g)\b/i, "SAR")).find(
    ({ kind }) => kind === "portable",
  );
  return fact ? (): Fact => ({ ...fact, says: `is a figure of a test for use near the body` }) : null;
};

/** EN 62311 reports print the field that they computed. Taken as measured at 3 m, it is 225 times the power. */
const computedField: Finder = (column, columns, { inferred }) => {
  const { quantity, heading, text } = column;
  if (
    quantity !== "field" ||
    heading.isOwn ||
    heading.unit !== "V/m" ||
    !has(columns, "power", "total_power", "eirp", "erp")
  )
    return null;
  // Beside a limit in V/m, a field that our figures do not give may still be one that the sheet computed.
  const isInDoubt =
    heading.atCm === null &&
    !has(columns, "field_distance") &&
    columns.some((other) => other.heading.meaning === "result" && other.heading.unit === "V/m");
  const fact: Fact = {
    ...figureFact("may be a field that the sheet computed, and not one measured at 3 m"),
    asRead: columnChoice(text, { quantity: "field", unit: "V/m" }),
    follows: "rows",
  };
  return (cells, row) => {
    const eirpMw = averageEirpMw({ ...row, fieldDbuvM: null });
    if (eirpMw === null) {
      inferred.results.deny(subjectKey(text));
      return null;
    }
    const printedVM = numberIn(cells, column);
    const lastDigit = 10 ** -(/[.,](\d+)/.exec(cells.text(column))?.[1]?.length ?? 0);
    // E = √(30 × EIRP) ÷ d, in V/m, W and m.
    const computedVM = Math.sqrt((30 * eirpMw) / 1000) / ((heading.atCm ?? row.distanceCm) / 100);
    if (
      Math.abs(printedVM - computedVM) <=
      ROUNDING * computedVM + Math.min(lastDigit / 2, ROUNDING * computedVM)
    )
      inferred.results.suggest(subjectKey(text));
    else inferred.results.deny(subjectKey(text));
    return isInDoubt ? fact : null;
  };
};

/** A figure under `Tx` or `Radios` may be a count, and not a name. */
const countAsName: Finder = (column) => {
  if (column.quantity !== "transmitter" || !column.heading.mayBeCount) return null;
  const choices = [columnChoice(column.text, { quantity: "chains", unit: null })];
  const asRead = columnChoice(column.text, { quantity: "transmitter", unit: null });
  return (cells) => {
    const count = countOf(cells.text(column));
    return count > 1 ? { ...countFact(count, "rows"), choices, asRead } : null;
  };
};

/** An unquoted 3,500 before an empty note leaves the row as long as its header. */
const spiltThousands: Finder = (note, columns, { delimiter }) => {
  const before = columns[note.index - 1];
  const mayHoldThousands = before && isFigureQuantity(before.quantity) && !isDecibels(before.heading.unit);
  if (delimiter !== "," || !mayHoldThousands || !/^(note|remark|comment)/i.test(note.name)) return null;
  const fact = figureFact("may be the end of the figure before it, split off at a thousands separator");
  return (cells) =>
    /^\d{3}(\.\d+)?$/.test(cells.text(note)) && /^[1-9]\d{0,2}$/.test(cells.text(before)) ? fact : null;
};

/** A result that is put in words is a remark too, as in "Pass at 5 cm". */
function remarkAsResult(column: Column): Doubt | null {
  if (column.heading.meaning !== "result") return null;
  const factsOf = memoise((cell) =>
    factsIn(cell).filter(({ fill, kind }) => kind === "figure" || fill?.quantity === "distance"),
  );
  return (cells, row) => {
    const cell = cells.text(column);
    if (startsLikeFigure(cell) || !/\d/.test(cell)) return null;
    return factsOf(cell).find((fact) => !fact.isMetBy([row], true)) ?? null;
  };
}

const FINDERS: readonly Finder[] = [
  measuringDistance,
  workedOutDistance,
  statedDistance,
  nearResult,
  ownVerdict,
  remarkAsResult,
  ownRatio,
  ownDensity,
  ownDensities,
  ownMargin,
  ownSafeDistance,
  ownLimit,
  bareFigure,
  computedField,
  countAsName,
  spiltThousands,
];
