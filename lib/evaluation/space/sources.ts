// A product's rows as sources in space.
import { burstConductedMw } from "../../exposure/conducted.js";
import { averagedMw } from "../../exposure/emission.js";
import { fromDb } from "../../exposure/units.js";
import { apertureGain, surfaceDensityMwCm2 } from "../../placement/dish.js";
import { Field, type Sources } from "../../placement/field.js";
import { peakOf, type Source } from "../../placement/source.js";
import { lowestFrequencyMhz } from "../checks/density.js";
import type { Colocation } from "../judging/colocation.js";
import { ratioAt1Cm, type RowFigures } from "../judging/row-figures.js";
import { roughWorstSum } from "../judging/worst.js";

/** Null if the row is not placed, or has no density to compare with a limit. A portable row has one further away. */
export function sourceOf(figures: RowFigures): Source | null {
  const { row, densityMwCm2, limitMwCm2 } = figures;
  const { placement, gainDbi, distanceCm, reflectionFactor } = row;
  if (placement === null || densityMwCm2 === null || limitMwCm2 === null) return null;
  const { dishDiameterCm, isFeedGuarded } = placement;
  const powerMw = isFeedGuarded ? dishPowerMw(figures) : null;
  return {
    placement,
    ratioAt1Cm: ratioAt1Cm(figures),
    ratioCap:
      powerMw === null || dishDiameterCm === null
        ? Infinity
        : (reflectionFactor * surfaceDensityMwCm2(powerMw, dishDiameterCm)) / limitMwCm2,
    gainDbi,
    frequencyMhz: lowestFrequencyMhz(row),
    distanceCm,
  };
}

/** The time-averaged power into a dish, and at least what its EIRP needs. Null for another antenna, or with no gain. */
export function dishPowerMw({ row, eirpMw }: RowFigures): number | null {
  const diameterCm = row.placement?.dishDiameterCm ?? null;
  if (diameterCm === null || eirpMw === null || row.gainDbi === null) return null;
  const gain = Math.min(fromDb(row.gainDbi), apertureGain(lowestFrequencyMhz(row), diameterCm));
  return Math.max((averagedMw(burstConductedMw(row), row) ?? 0) * fromDb(-row.lossDb), eirpMw / gain);
}

/** What the verdict counts of a row. One that is not placed, or is measured, has its ratio everywhere. */
export function countedOf(figures: RowFigures): Source | number {
  return figures.result === null ? 0 : (sourceOf(figures) ?? figures.result.ratio);
}

export function isSource(row: Source | number | null | undefined): row is Source {
  return typeof row === "object" && row !== null;
}

/** By row: the most that it contributes anywhere. */
export function peaksOf(sources: Sources): number[] {
  return sources.map((each) => (isSource(each) ? peakOf(each) : each));
}

/** Adding up a node of the combinations takes about this share of the time that a row's ratio does. */
const COST_OF_A_NODE = 0.2;

export function fieldOf(colocation: Colocation, sources: Sources): Field {
  const cost = sources.length + COST_OF_A_NODE * colocation.space.graph.nodes.length;
  return new Field(sources, (ratios) => roughWorstSum(colocation, ratios), cost);
}
