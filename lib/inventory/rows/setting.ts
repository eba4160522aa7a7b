import { worse } from "../cells/figure.js";
import { ABSENT, type ColumnReaders, type Read, type RowCells } from "../cells/row-cells.js";
import { warning } from "../findings.js";
import { MEASURES, type FigureQuantity } from "../vocabulary/measures.js";
import { toleranceReader } from "./tolerance.js";

/** The figures that sheets often merge over several rows, and whose default could understate exposure. */
export interface RowConditions {
  /** Whether its product or transmitter is blank, so that its other blanks may be merged cells too. */
  readonly isContinued: boolean;
  readonly distanceCm: number;
  readonly isDistanceStated: boolean;
  readonly toleranceDb: number;
  /** Null if it is not stated, and the row's powers or gains may tell. */
  readonly chains: number | null;
  readonly count: number;
  readonly reflectionFactor: number;
}

/** `above` is the setting of the row above, if this row's product or transmitter is blank. */
export function settingReader(
  columns: ColumnReaders,
): (row: RowCells, above: RowConditions | null) => RowConditions {
  const defaultDistanceCm = columns.pass.options.distanceCm;
  const readDistance = inheritingReader(columns, "distance", defaultDistanceCm, " cm");
  const readTolerance = inheritingReader(columns, "tolerance", 0, " dB", toleranceReader(columns));
  const readChains = inheritingReader(columns, "chains", 1, "");
  const readCount = inheritingReader(columns, "count", 1, "");
  const readReflection = inheritingReader(columns, "reflection_factor", 1, "");
  return (row, above) => {
    const distanceCm = readDistance(row, above?.distanceCm);
    return {
      isContinued: above !== null,
      distanceCm: distanceCm ?? defaultDistanceCm,
      isDistanceStated: distanceCm !== null,
      toleranceDb: readTolerance(row, above?.toleranceDb) ?? 0,
      chains: readChains(row, above?.chains ?? undefined),
      count: readCount(row, above?.count) ?? 1,
      reflectionFactor: readReflection(row, above?.reflectionFactor) ?? 1,
    };
  };
}

/** Gives null where the default holds. */
function inheritingReader(
  columns: ColumnReaders,
  quantity: FigureQuantity,
  usual: number,
  unit: string,
  read: Read<number> = columns.read[quantity],
): (row: RowCells, above: number | undefined) => number | null {
  const own = columns.of(quantity);
  if (read === ABSENT || (own.length > 0 && own.every(({ isOfPart }) => isOfPart))) return read;
  return (row, above) => {
    const stated = read(row);
    if (stated !== null || above === undefined) return stated;
    if (worse(MEASURES[quantity], above, usual) === usual || row.hasErrorIn(own)) return null;
    const message = `The cell is blank and may have been merged with the one above, so ${above}${unit} was taken from there. Fill it in.`;
    row.report(own[0], warning("inherited-figure", message));
    return above;
  };
}
