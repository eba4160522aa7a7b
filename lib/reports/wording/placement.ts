// Antennas in space, as people read of them.
import { distinct, groupBy } from "../../common/collections.js";
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import type { Exposure } from "../../limits/lookup.js";
import { formatInput } from "./units.js";

export type RowPlacement = NonNullable<EvaluatedRow["placement"]>;

export const AXES_NOTE =
  "Positions are of each antenna's centre: +x is to the product's right, +y to its front and +z up. " +
  "Azimuth runs clockwise from +y, seen from above, and tilt is downwards.";

/** The rows that share an antenna's name, position, size and beam. */
export interface PlacedAntenna {
  readonly name: string;
  readonly placement: RowPlacement;
  readonly rows: readonly EvaluatedRow[];
  /** The greatest of its rows' distances from people. */
  readonly distanceCm: number;
}

/** Whether the positions are a condition of the result: they enter a sum, or an exemption needs the antennas apart. */
export function restsOnPositions({ placement, exemption }: Evaluation): boolean {
  return placement !== undefined || exemption?.apartCm !== undefined;
}

export function placedAntennasOf({ rows }: Pick<Evaluation, "rows">): PlacedAntenna[] {
  const placed = rows.flatMap((row) =>
    row.placement
      ? { row, name: row.antenna ?? row.antennaPart ?? row.transmitter, placement: row.placement }
      : [],
  );
  const antennas = groupBy(placed, ({ name, placement }) =>
    JSON.stringify([name, { ...placement, atPoint: undefined, dish: undefined }]),
  );
  return Array.from(antennas.values(), (entries) => {
    const [{ name, placement }] = entries as [(typeof placed)[number]];
    const own = entries.map(({ row }) => row);
    const distanceCm = own.reduce((most, row) => Math.max(most, row.distanceCm), 0);
    return { name, placement, rows: own, distanceCm };
  });
}

/** Such as "x = 12.5, y = -30, z = 150 cm", to a millimetre. */
export function describePoint([x, y, z]: readonly [number, number, number]): string {
  const toMm = (cm: number): number => Math.round(cm * 10) / 10 + 0;
  return `x = ${toMm(x)}, y = ${toMm(y)}, z = ${toMm(z)} cm`;
}

/** The length, width and depth of its box, which a dish fills. Null for a point. */
export function sizeOf({ lengthCm, widthCm, depthCm, dishDiameterCm = 0 }: RowPlacement): number[] | null {
  const sizeCm = [lengthCm || dishDiameterCm, widthCm || dishDiameterCm, depthCm];
  return sizeCm.some((cm) => cm > 0) ? sizeCm : null;
}

/** What makes an antenna weaker off its beam. Null if it is taken to have its peak gain in every direction. */
export function directivityOf(placement: RowPlacement): "pattern" | "dish" | "beamwidths" | null {
  const { azimuthDeg, maySteer, pattern, dishDiameterCm, hBeamwidthDeg, vBeamwidthDeg } = placement;
  if (azimuthDeg === null || maySteer) return null;
  if (pattern !== undefined) return "pattern";
  if (dishDiameterCm !== undefined) return "dish";
  return (hBeamwidthDeg ?? vBeamwidthDeg) === undefined ? null : "beamwidths";
}

/** Such as "Pattern sector-65", or "60 cm dish, feed guarded". */
export function describeBeam(placement: RowPlacement): string {
  const { pattern, dishDiameterCm, isFeedGuarded, maySteer } = placement;
  const directivity = directivityOf(placement);
  const angle = (deg: number | undefined, name: string): string | undefined =>
    directivity === "beamwidths" && deg !== undefined ? `${formatInput(deg)}° ${name}` : undefined;
  return distinct([
    dishDiameterCm === undefined
      ? undefined
      : `${formatInput(dishDiameterCm)} cm dish, feed ${isFeedGuarded ? "" : "not "}guarded`,
    directivity === "pattern" ? `pattern ${pattern ?? ""}` : undefined,
    angle(placement.hBeamwidthDeg, "wide"),
    angle(placement.vBeamwidthDeg, "high"),
    angle(placement.vBeamwidthDeg && placement.electricalTiltDeg, "electrical tilt"),
    directivity === null ? `peak gain all round${maySteer ? ", as it may steer" : ""}` : undefined,
  ]).join(", ");
}

/** Whether no point was found to be over the limit, although the bound is. */
export function failsOnlyByBound({ verdict, placement, worst }: Evaluation): boolean {
  return verdict === "fail" && placement !== undefined && placement.pointRatio <= 1 && !worst?.isStimulation;
}

export const SIDES = ["front", "behind", "sides", "above", "below"] as const;
export type Side = (typeof SIDES)[number];

/** How far one boundary reaches beyond the outermost antennas. */
export interface Clearance {
  readonly exposure: Exposure;
  /** Rounded outwards to a centimetre. Both sides have the greater of left and right. */
  readonly cm: Readonly<Record<Side, number>>;
}

/** The public's first. None unless every row is placed and calculated. */
export function clearancesOf({ boundary, placement }: Evaluation): Clearance[] {
  return (["general", "occupational"] as const).flatMap((exposure) => {
    const [box, antennas] = [boundary?.[exposure], placement?.antennas];
    if (!box || !antennas) return [];
    // A face that was put 20 cm from an antenna must not become 21 by the rounding of doubles.
    const beyond = (axis: keyof typeof box, end: 0 | 1): number =>
      Math.ceil(Math.abs(box[axis][end] - antennas[axis][end]) - 1e-6);
    const cm = {
      front: beyond("yCm", 1),
      behind: beyond("yCm", 0),
      sides: Math.max(beyond("xCm", 0), beyond("xCm", 1)),
      above: beyond("zCm", 1),
      below: beyond("zCm", 0),
    };
    return { exposure, cm };
  });
}

/** The row as if it had no position: on its beam, at its own distance. Exemptions take it so. */
export function onBeam(row: EvaluatedRow): EvaluatedRow {
  const ratio = row.placement?.atPoint?.asOnePointRatio;
  return ratio === undefined ? row : { ...row, ratio, densityMwCm2: ratio * (row.limitMwCm2 ?? 0) };
}

/** Whether the worst point is nearer than the row's own distance, so that nobody is there while it is fitted. */
export function isOutOfReach({ placement, ratio, distanceCm }: EvaluatedRow): boolean {
  return ratio === 0 && (placement?.atPoint?.distanceCm ?? Infinity) < distanceCm;
}
