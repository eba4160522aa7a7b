// An antenna with a pattern, beamwidth or dish has one gain. Where that is too high, its power must fall instead.
import { memoize } from "es-toolkit";
import type { Row } from "../../inventory/row.js";
import { fixesGain } from "../../placement/placement.js";
import { highestWhere, type Line } from "./gains-together.js";

export interface PowerCut {
  readonly patternDbi: number;
  readonly cutDb: number;
}

/** The same EIRP from more gain and less power gives no more exposure anywhere. Null if its gain is low enough. */
export function cutForSameEirp(rows: readonly Row[], maxDbi: number): PowerCut | null {
  const gains = rows.flatMap(({ placement, gainDbi }) =>
    fixesGain(placement) ? [placement?.pattern?.gainDbi ?? -Infinity, gainDbi ?? -Infinity] : [],
  );
  const hundredths = Math.ceil(100 * Math.max(...gains) - 1e-6);
  const cutDb = Math.round(hundredths - 100 * maxDbi) / 100;
  return cutDb > 0 ? { patternDbi: hundredths / 100, cutDb } : null;
}

/**
 * The density in front of a guarded dish follows its power and not its gain, so a far smaller cut may do than that for
 * the same EIRP. Finds the least that passes on all of these lines at once.
 */
export function leastCuts(
  cuts: ReadonlyMap<Line, PowerCut>,
  passesWith: (cuts: ReadonlyMap<Line, PowerCut>) => boolean,
): ReadonlyMap<Line, PowerCut> {
  if (cuts.size === 0) return cuts;
  const upTo = (mostDb: number): Map<Line, PowerCut> =>
    new Map(Array.from(cuts, ([line, cut]) => [line, { ...cut, cutDb: Math.min(cut.cutDb, mostDb) }]));
  const passes = memoize((mostDb: number) => passesWith(upTo(mostDb)));
  const asCut = (changeDb: number): number => Math.ceil(-100 * changeDb) / 100;
  const deepestDb = Math.max(...Array.from(cuts.values(), ({ cutDb }) => cutDb));
  const changeDb = highestWhere(-deepestDb, 0, (each) => passes(asCut(each)));
  return changeDb === null ? cuts : upTo(asCut(changeDb));
}
