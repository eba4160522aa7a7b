import { readTuneUpTolerance, worse } from "../cells/figure.js";
import { MEASURES, type FigureQuantity } from "../cells/measures.js";
import { warning } from "../findings.js";
import { larger } from "./powers.js";
import { ABSENT, isTuneUp, type ColumnReaders, type Read, type RowCells } from "./row-cells.js";

/** The figures that sheets often merge over several rows, and whose default could understate exposure. */
export interface Setting {
  readonly distanceCm: number;
  readonly toleranceDb: number;
  readonly chains: number;
  readonly reflectionFactor: number;
}

/** `above` is the setting of the row above, if this row's product or transmitter is blank. */
export function settingReader(
  columns: ColumnReaders,
  defaultDistanceCm: number,
): (row: RowCells, above: Setting | null) => Setting {
  const readDistance = inheritingReader(columns, "distance", defaultDistanceCm, " cm");
  const readTolerance = inheritingReader(columns, "tolerance", 0, " dB", toleranceReader(columns));
  const readChains = inheritingReader(columns, "chains", 1, "");
  const readReflection = inheritingReader(columns, "reflection_factor", 1, "");
  return (row, above) => ({
    distanceCm: readDistance(row, above?.distanceCm),
    toleranceDb: readTolerance(row, above?.toleranceDb),
    chains: readChains(row, above?.chains),
    reflectionFactor: readReflection(row, above?.reflectionFactor),
  });
}

function toleranceReader(columns: ColumnReaders): Read<number> {
  const read = columns.figure("tolerance");
  const tuneUps = columns
    .of("power")
    .filter(isTuneUp)
    .map((column) => columns.numbers(column, "tolerance", readTuneUpTolerance));
  if (tuneUps.length === 0) return read;
  return (row) => tuneUps.map((readTuneUp) => readTuneUp(row)).reduce(larger, read(row));
}

function inheritingReader(
  columns: ColumnReaders,
  quantity: FigureQuantity,
  usual: number,
  unit: string,
  read: Read<number> = columns.figure(quantity),
): (row: RowCells, above: number | undefined) => number {
  if (read === ABSENT) return () => usual;
  const own = columns.of(quantity);
  return (row, above) => {
    const stated = read(row);
    if (stated !== null || above === undefined) return stated ?? usual;
    if (worse(MEASURES[quantity], above, usual) === usual || row.hasErrorIn(own)) return usual;
    const message = `The cell is blank, as a merged one would be, so it takes ${above}${unit} from the row above. Fill it in.`;
    row.report(own[0], warning("inherited-figure", message));
    return above;
  };
}
