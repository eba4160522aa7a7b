// A product's placed antennas, and the cells that say where each stands and which way it points.
import { distinct, groupBy } from "../../../lib/common/collections.js";
import { antennaId, antennaName } from "../../../lib/evaluation/antennas.js";
import { figureEdit, positionColumn, positionEdits } from "../../../lib/evaluation/cures/edits.js";
import type { CellEdit } from "../../../lib/evaluation/record.js";
import type { Row } from "../../../lib/inventory/row.js";
import { inputCells, type InputCell } from "../../../lib/inventory/rows/inputs.js";
import { AXES, type Axis, type Point } from "../../../lib/placement/region.js";

export interface Pose {
  readonly centreCm: Point;
  /** Clockwise from +y. Null if it may point anywhere. */
  readonly azimuthDeg: number | null;
}

export interface MovableAntenna extends Pose {
  readonly name: string;
  /** In every market, and as they were last read. */
  readonly rows: readonly Row[];
  /** Those along which the sheet itself gives its position. */
  readonly axes: readonly Axis[];
  readonly canTurn: boolean;
}

export function movableAntennas(rows: readonly Row[]): MovableAntenna[] {
  return [...groupBy(rows, antennaId).values()].flatMap((own) => {
    if (!own[0]?.placement) return [];
    const { centreCm, azimuthDeg } = own[0].placement;
    const names = own.map((row) => antennaName(row) ?? row.transmitter ?? `line ${row.line}`);
    return {
      name: distinct(names).join(" and "),
      centreCm,
      azimuthDeg,
      rows: own,
      axes: AXES.filter((axis) => own.every((row) => positionColumn(row, axis))),
      canTurn: azimuthDeg !== null && own.every(azimuthColumn),
    };
  });
}

/** The cells that take the antenna from its pose to this one. */
export function poseEdits(antenna: MovableAntenna, { centreCm, azimuthDeg }: Pose): CellEdit[] {
  const moved = AXES.filter((axis) => centreCm[axis] !== antenna.centreCm[axis]);
  return antenna.rows.flatMap((row) => {
    const edits = moved.flatMap((axis) => positionEdits(row, axis, centreCm[axis]));
    const column = azimuthColumn(row);
    const isTurned = column && azimuthDeg !== null && azimuthDeg !== antenna.azimuthDeg;
    return isTurned ? [...edits, figureEdit(row, column, azimuthDeg)] : edits;
  });
}

function azimuthColumn(row: Row): InputCell | undefined {
  return inputCells(row, "azimuth").find(({ from }) => from === "sheet");
}
