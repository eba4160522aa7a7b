// What each row of a product contributes at a point, or at most within a region.
import { fromDb } from "../exposure/units.js";
import { Antenna, type View } from "./antenna.js";
import { beamEdgeDeg, OFF_AXIS_SHARE } from "./dish.js";
import type { Pattern, Placement } from "./placement.js";
import { regionAround, regionAt, type Point, type Region } from "./region.js";

/** A row that is placed. Its figures are ratios to its limit, with any reflection included. */
export interface Source {
  readonly placement: Placement;
  /** On its beam, by the far-field formula. */
  readonly ratioAt1Cm: number;
  /** What a dish cannot exceed. Infinity for any other antenna, and for a dish whose feed can be reached. */
  readonly ratioCap: number;
  /** Null if only its EIRP is known. */
  readonly gainDbi: number | null;
  /** Its lowest. */
  readonly frequencyMhz: number;
  /** Nobody is nearer to its box than this while it is fitted, so it contributes nothing there. */
  readonly distanceCm: number;
}

export interface Sum {
  readonly total: number;
  /** The rows that make it. */
  readonly members: readonly number[];
}

/** The worst combination of rows with these ratios. It must not fall when a ratio rises. */
export type WorstOf = (ratios: readonly number[]) => Sum;

/** A row is never taken to be more than this far under its peak, unless it is still above 0 dBi there. */
const DEEPEST_LOSS_DB = 10;
/** Keeps a ratio finite inside an antenna. */
const LEAST_CM = 1e-3;

interface Fitted {
  readonly index: number;
  readonly source: Source;
  readonly leastShare: number;
  readonly beamEdgeDeg: number;
}

export class Field {
  readonly antennas: readonly Antenna[];
  /** Holds every antenna. */
  readonly extent: Region;
  /** The rows on each antenna. */
  readonly #fitted: { readonly antenna: Antenna; readonly rows: Fitted[] }[];
  readonly #antennaOf = new Map<number, Antenna>();
  readonly #fixed: readonly number[];

  /** @param rows at least one source. A number is a ratio that is the same everywhere. */
  constructor(
    readonly rows: readonly (Source | number)[],
    private readonly worstOf: WorstOf,
  ) {
    const byPlacement = new Map<string, { antenna: Antenna; rows: Fitted[] }>();
    const patterns = [
      ...new Set(rows.map((row) => (typeof row === "number" ? null : row.placement.pattern))),
    ];
    rows.forEach((source, index) => {
      if (typeof source === "number") return;
      const { placement, gainDbi, frequencyMhz } = source;
      const key = keyOf(placement, patterns);
      const fitted = byPlacement.get(key) ?? { antenna: new Antenna(placement), rows: [] };
      byPlacement.set(key, fitted);
      this.#antennaOf.set(index, fitted.antenna);
      fitted.rows.push({
        index,
        source,
        leastShare: fromDb(-Math.max(DEEPEST_LOSS_DB, gainDbi ?? 0)),
        beamEdgeDeg: beamEdgeDeg(frequencyMhz, placement.dishDiameterCm ?? 0),
      });
    });
    this.#fitted = [...byPlacement.values()];
    this.antennas = this.#fitted.map(({ antenna }) => antenna);
    this.extent = regionAround(this.antennas.map(({ extent }) => extent));
    this.#fixed = rows.map((row) => (typeof row === "number" ? row : 0));
  }

  /** By row: the most that it contributes anywhere in the region. */
  ratiosIn(region: Region): number[] {
    const ratios = this.#fixed.slice();
    for (const { antenna, rows } of this.#fitted) {
      const view = antenna.seenFrom(region);
      for (const row of rows) ratios[row.index] = ratioIn(view, row);
    }
    return ratios;
  }

  /** No point of the region has a higher sum. */
  worstIn(region: Region): Sum {
    return this.worstOf(this.ratiosIn(region));
  }

  worstAt(point: Point): Sum {
    return this.worstIn(regionAt(point));
  }

  /** No point that is so far from every antenna has a higher sum. */
  worstBeyond(distanceCm: number): Sum {
    return this.worstOf(
      this.rows.map((row) => (typeof row === "number" ? row : row.ratioAt1Cm / distanceCm ** 2)),
    );
  }

  /** From a point to the nearest antenna. */
  distanceCm(point: Point): number {
    return Math.min(...this.antennas.map((antenna) => antenna.seenFrom(regionAt(point)).nearestCm));
  }

  /** The point, moved out to where people can be while these rows are fitted. Where they overlap, it may fall short. */
  withinReach(point: Point, members: readonly number[]): Point {
    let moved = point;
    for (const index of members) {
      const [row, antenna] = [this.rows[index], this.#antennaOf.get(index)];
      if (antenna && typeof row === "object") moved = antenna.keptAway(moved, row.distanceCm);
    }
    return moved;
  }
}

function ratioIn(view: View, { source, leastShare, beamEdgeDeg }: Fitted): number {
  if (view.farthestCm < source.distanceCm) return 0;
  const distanceCm = Math.max(view.nearestCm, source.distanceCm, LEAST_CM);
  const ratio = (source.ratioAt1Cm * Math.max(view.share, leastShare)) / (distanceCm * distanceCm);
  return Math.min(ratio, source.ratioCap) * (view.offAxisDeg > beamEdgeDeg ? OFF_AXIS_SHARE : 1);
}

function keyOf(placement: Placement, patterns: readonly (Pattern | null)[]): string {
  return JSON.stringify({ ...placement, pattern: patterns.indexOf(placement.pattern) });
}
