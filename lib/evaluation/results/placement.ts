// What the record says of antennas in space.
import { toDb } from "../../exposure/units.js";
import { Antenna } from "../../placement/antenna.js";
import { apertureRegions } from "../../placement/dish.js";
import type { Placement } from "../../placement/placement.js";
import { regionAround, regionAt, spansOf } from "../../placement/region.js";
import { ratioAt1Cm, type RowFigures } from "../judging/row-figures.js";
import type { Ruling } from "../judging/verdict.js";
import type { EvaluatedRow, Evaluation } from "../record.js";
import type { WorstPlace } from "../space/place.js";
import { dishPowerMw, isSource } from "../space/sources.js";

type RowPlacement = NonNullable<EvaluatedRow["placement"]>;

/** The rows, each with the density and the ratio that it has at the worst point. */
export function rowsAtPoint({ subject: { rows }, place }: Ruling): readonly RowFigures[] {
  if (place === null) return rows;
  return rows.map((figures, index) => {
    const { result, limitMwCm2 } = figures;
    if (!isSource(place.sources[index]) || result === null || limitMwCm2 === null) return figures;
    const ratio = place.ratios[index] ?? 0;
    return { ...figures, result: { ...result, ratio }, densityMwCm2: ratio * limitMwCm2 };
  });
}

export function placementRecord({ place, asOnePointRatio }: Ruling): Evaluation["placement"] {
  if (place === null) return undefined;
  const extents = place.sources.filter(isSource).map(({ placement }) => new Antenna(placement).extent);
  return {
    pointCm: [...place.pointCm],
    pointRatio: place.found.total,
    asOnePointRatio,
    antennas: spansOf(regionAround(extents)),
  };
}

export function rowPlacement({ subject, place }: Ruling, index: number): RowPlacement | undefined {
  const figures = subject.rows[index];
  const placement = figures?.row.placement;
  if (!placement) return undefined;
  const { centreCm, azimuthDeg, tiltDeg, lengthCm, widthCm, depthCm, dishDiameterCm } = placement;
  return {
    centreCm: [...centreCm],
    azimuthDeg,
    tiltDeg,
    lengthCm,
    widthCm,
    depthCm,
    pattern: placement.pattern?.name,
    patternSha256: placement.pattern?.sha256,
    hBeamwidthDeg: placement.hBeamwidthDeg ?? undefined,
    vBeamwidthDeg: placement.vBeamwidthDeg ?? undefined,
    electricalTiltDeg: placement.electricalTiltDeg || undefined,
    maySteer: placement.maySteer || undefined,
    dishDiameterCm: dishDiameterCm ?? undefined,
    isFeedGuarded: dishDiameterCm === null ? undefined : placement.isFeedGuarded,
    dish: dishDiameterCm === null ? undefined : dishRecord(figures, dishDiameterCm),
    atPoint: place && isSource(place.sources[index]) ? atPoint(figures, placement, place, index) : undefined,
  };
}

function dishRecord(figures: RowFigures, diameterCm: number): RowPlacement["dish"] {
  const { eirpMw, frequencyMhz } = figures;
  const powerMw = dishPowerMw(figures);
  if (!powerMw || eirpMw === null) return undefined;
  return { powerMw, ...apertureRegions(powerMw, toDb(eirpMw / powerMw), frequencyMhz, diameterCm) };
}

function atPoint(
  figures: RowFigures,
  placement: Placement,
  { pointCm, ratios }: WorstPlace,
  index: number,
): RowPlacement["atPoint"] {
  const { nearestCm } = new Antenna(placement).seenFrom(regionAt(pointCm));
  const ratio = ratios[index] ?? 0;
  const onBeam = ratioAt1Cm(figures) / Math.max(nearestCm, figures.row.distanceCm) ** 2;
  return {
    distanceCm: nearestCm,
    lossDb: ratio === 0 ? 0 : Math.max(0, toDb(onBeam / ratio)),
    asOnePointRatio: figures.result?.ratio ?? 0,
  };
}
