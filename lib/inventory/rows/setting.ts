import { worse } from "../cells/figure.js";
import { MEASURES, type FigureQuantity } from "../cells/measures.js";
import { warning } from "../findings.js";
import { ABSENT, type ColumnReaders, type RowCells } from "./row-cells.js";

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
  const readTolerance = inheritingReader(columns, "tolerance", 0, " dB");
  const readChains = inheritingReader(columns, "chains", 1, "");
  const readReflection = inheritingReader(columns, "reflection_factor", 1, "");
  return (row, above) => ({
    distanceCm: readDistance(row, above?.distanceCm),
    toleranceDb: readTolerance(row, above?.toleranceDb),
    chains: readChains(row, above?.chains),
    reflectionFactor: readReflection(row, above?.reflectionFactor),
  });
}

function inheritingReader(
  columns: ColumnReaders,
  quantity: FigureQuantity,
  usual: number,
  unit: string,
): (row: RowCells, above: number | undefined) => number {
  const read = columns.figure(quantity);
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
