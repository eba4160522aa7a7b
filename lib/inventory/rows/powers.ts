import { eirpFromFieldMw } from "../../exposure/emission.js";
import { readTuneUpPower } from "../cells/figure.js";
import type { Column } from "../header/columns.js";
import { ABSENT, type ColumnReaders, type Read, type RowCells } from "./row-cells.js";

export const USUAL_FIELD_DISTANCE_M = 3;

type Power = "power" | "total_power" | "eirp" | "erp";

/** Gives the power while the transmitter is on, in mW. */
type ReadPower = (row: RowCells, dutyPercent: number) => number | null;

export function larger(a: number | null, b: number | null): number | null {
  return a === null || b === null ? (a ?? b) : Math.max(a, b);
}

/** The highest of the columns that are not one chain's. */
export function powerReader(columns: ColumnReaders, quantity: Power): ReadPower {
  return highestOf(
    columns,
    quantity,
    columns.of(quantity).filter(({ heading }) => heading.chain === null),
  );
}

/** Conducted power, under its own heading or under a tolerance in dBm. */
export function conductedReader(columns: ColumnReaders): ReadPower {
  const readPower = powerReader(columns, "power");
  const tuneUps = columns
    .of("tolerance")
    .filter(({ heading }) => heading.unit === "dBm")
    .map((column) => columns.numbers(column, "power", readTuneUpPower));
  if (tuneUps.length === 0) return readPower;
  return (row, dutyPercent) => tuneUps.map((read) => read(row)).reduce(larger, readPower(row, dutyPercent));
}

/** The sum of the columns headed Chain 0, Chain 1 and so on, and how many of them are filled. */
export function chainsReader(
  columns: ColumnReaders,
  ...quantities: readonly Power[]
): (row: RowCells, dutyPercent: number) => { sumMw: number; count: number } | null {
  const all = columns.of(...quantities);
  const chains = [...new Set(all.flatMap(({ heading }) => heading.chain ?? []))];
  if (chains.length === 0) return ABSENT;
  const readers = chains.map((chain) =>
    highestOf(
      columns,
      "power",
      all.filter(({ heading }) => heading.chain === chain),
    ),
  );
  return (row, dutyPercent) => {
    const powersMw = readers.flatMap((read) => read(row, dutyPercent) ?? []);
    return powersMw.length === 0
      ? null
      : { sumMw: powersMw.reduce((sum, each) => sum + each), count: powersMw.length };
  };
}

export function radiatedReader(columns: ColumnReaders, quantity: "eirp" | "erp"): ReadPower {
  if (columns.of(quantity).length === 0) return ABSENT;
  const readWhole = powerReader(columns, quantity);
  const readChains = chainsReader(columns, quantity);
  return (row, dutyPercent) =>
    larger(readWhole(row, dutyPercent), readChains(row, dutyPercent)?.sumMw ?? null);
}

/** The duty cycle is taken back out of a time-averaged figure, or it would count twice. */
function highestOf(columns: ColumnReaders, quantity: Power, some: readonly Column[]): ReadPower {
  const readPeak = columns.figure(
    quantity,
    some.filter(({ heading }) => !heading.isTimeAveraged),
  );
  const readAveraged = columns.figure(
    quantity,
    some.filter(({ heading }) => heading.isTimeAveraged),
  );
  if (readAveraged === ABSENT) return readPeak;
  return (row, dutyPercent) => {
    const averagedMw = readAveraged(row);
    return larger(readPeak(row), averagedMw === null ? null : averagedMw / (dutyPercent / 100));
  };
}

/** The field strength that stands for the highest EIRP. A heading such as "at 10 m" gives its distance. */
export function fieldReader(columns: ColumnReaders): Read<{ dbuvM: number; distanceM: number }> {
  const readDistanceCm = columns.figure("field_distance");
  const fields = columns
    .of("field")
    .map((column) => ({ read: columns.figure("field", [column]), atCm: column.heading.atCm }));
  if (fields.length === 0 && readDistanceCm === ABSENT) return ABSENT;
  return (row) => {
    const statedCm = readDistanceCm(row);
    const measured = fields.flatMap(({ read, atCm }) => {
      const dbuvM = read(row);
      const distanceCm = larger(statedCm, atCm);
      return dbuvM === null
        ? []
        : [{ dbuvM, distanceM: distanceCm === null ? USUAL_FIELD_DISTANCE_M : distanceCm / 100 }];
    });
    return (
      measured.sort(
        (a, b) => eirpFromFieldMw(b.dbuvM, b.distanceM) - eirpFromFieldMw(a.dbuvM, a.distanceM),
      )[0] ?? null
    );
  };
}
