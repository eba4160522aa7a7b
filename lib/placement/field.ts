// What each row of a product contributes at a point, or at most within a region.
import { uniqBy } from "es-toolkit";
import { Antenna, type View } from "./antenna.js";
import { placementKey } from "./placement.js";
import { regionAround, regionAt, type Point, type Region } from "./region.js";
import { ratioOf, type Source } from "./source.js";

/** By row. A number is a ratio that is the same everywhere. At least one is a source. */
export type Sources = readonly (Source | number)[];

export interface Sum {
  readonly total: number;
  /** The rows that make it. */
  readonly members: () => readonly number[];
}

/** The worst combination of rows with these ratios. It must not fall when a ratio rises. */
type WorstOf = (ratios: readonly number[]) => Sum;

const REACH_PASSES = 3;

interface Fitted {
  readonly index: number;
  readonly ratioIn: (view: View) => number;
}

export class Field {
  readonly antennas: readonly Antenna[];
  /** Holds every antenna. */
  readonly extent: Region;
  /** The rows on each antenna. */
  readonly #fitted: { readonly antenna: Antenna; readonly rows: Fitted[] }[];
  readonly #antennaOf = new Map<number, Antenna>();
  readonly #fixed: readonly number[];

  /** @param cost of one call of `worstOf`, in the steps that the searches count */
  constructor(
    readonly rows: Sources,
    private readonly worstOf: WorstOf,
    readonly cost = rows.length,
  ) {
    const byPlacement = new Map<string, { antenna: Antenna; rows: Fitted[] }>();
    rows.forEach((source, index) => {
      if (typeof source === "number") return;
      const key = placementKey(source.placement);
      const fitted = byPlacement.get(key) ?? { antenna: new Antenna(source.placement), rows: [] };
      byPlacement.set(key, fitted);
      this.#antennaOf.set(index, fitted.antenna);
      fitted.rows.push({ index, ratioIn: ratioOf(source) });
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
      for (const row of rows) ratios[row.index] = row.ratioIn(view);
    }
    return ratios;
  }

  /** No point of the region has a higher sum. A row that adds nothing there is not among its members. */
  worstIn(region: Region): Sum {
    const ratios = this.ratiosIn(region);
    const { total, members } = this.worstOf(ratios);
    return { total, members: () => members().filter((index) => ratios[index] !== 0) };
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

  /** For each placed row, the nearest point in front of its antenna where people can be. Each point is listed once. */
  pointsInFront(): Point[] {
    const points = this.rows.flatMap((row, index) =>
      typeof row === "number" ? [] : [this.withinReach(row.placement.centreCm, [index])],
    );
    return uniqBy(points, String);
  }

  /** The point, moved out to where people can be while these rows are fitted. Where they overlap, it may fall short. */
  withinReach(point: Point, members: readonly number[]): Point {
    let moved = point;
    for (let pass = 0, before = null; pass < REACH_PASSES && moved !== before; pass++) {
      before = moved;
      for (const index of members) {
        const [row, antenna] = [this.rows[index], this.#antennaOf.get(index)];
        if (antenna && typeof row === "object") moved = antenna.keptAway(moved, row.distanceCm);
      }
    }
    return moved;
  }
}
