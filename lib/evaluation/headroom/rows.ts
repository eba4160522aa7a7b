import { toDb } from "../../exposure/units.js";
import { SURE_TO_PASS } from "../../placement/worst-point.js";
import { pairName } from "../judging/colocation.js";
import type { RowFigures } from "../judging/row-figures.js";
import type { Ruling } from "../judging/verdict.js";
import { worstBesideEach } from "../judging/worst.js";
import type { EvaluatedRow } from "../record.js";
import { peaksOf } from "../space/sources.js";
import { cappedGain } from "./power-caps.js";

/** How far a ratio may rise, in dB, if it may be multiplied by so much. Null if there is no bound, or no room. */
export function headroomDb(factor: number): number | null {
  const headroom = toDb(factor);
  return Number.isFinite(headroom) ? headroom : null;
}

/** Fills in the fields that depend on the other rows: each row's worst sum, how far it may rise, and its pair. */
export function fillInHeadroom(records: readonly EvaluatedRow[], { subject, worst, place }: Ruling): void {
  const { rules, rows, colocation, sums, unjudgedRows } = subject;
  const beside = sums.map(({ kind, terms: asOnePoint, exponent }) => {
    const bound = kind === "ratio" ? place?.bound : undefined;
    const terms = place && kind === "ratio" ? peaksOf(place.sources) : asOnePoint;
    return { terms, exponent, bound, others: worstBesideEach(colocation, terms) };
  });
  records.forEach((record, index) => {
    let [highest, factor] = [0, Infinity];
    for (const { terms, exponent, bound, others } of beside) {
      const [own, rest] = [terms[index] ?? 0, others[index] ?? 0];
      highest = Math.max(highest, (rest + own) ** exponent);
      if (bound !== undefined) factor = Math.min(factor, placedFactor(own, rest, bound));
      else if (rest > 1) factor = 0;
      else if (own > 0) factor = Math.min(factor, ((1 - rest) / own) ** exponent);
    }
    // Adding in another order can move the last bit, and no row's worst may differ from the whole's by that.
    record.worstRatio = Math.min(highest, worst.total);
    if (unjudgedRows === 0) record.headroomDb = headroomDb(factor);
    const { row, isMeasured } = rows[index] as RowFigures;
    if (isMeasured || row.gainDbi === null || record.headroomDb === null) return;
    // A dish's cap does not fall with its gain.
    if (factor < 1 && row.placement?.dishDiameterCm) return;
    record.maxGainDbi = row.gainDbi + record.headroomDb;
    const capped = rules && cappedGain(row, rules.edition);
    if (capped) record.capDbi = capped.dbi;
  });
  for (const member of worst.members) (records[member] as EvaluatedRow).worstRatio = worst.total;
  for (const first of colocation.pairs) {
    for (const record of records.slice(first, first + 2)) record.pair = pairName(colocation, first);
  }
}

/**
 * The factor by which a placed row may rise, or must fall. A rise adds at most the rise of its peak at any point. A cut
 * is sure to be enough only if the sum of all the peaks passes. Both err on the safe side, and need no search.
 */
function placedFactor(peak: number, otherPeaks: number, bound: number): number {
  if (peak === 0) return Infinity;
  if (bound > 1) return Math.max(0, SURE_TO_PASS - otherPeaks) / peak;
  return 1 + Math.max(0, SURE_TO_PASS - Math.min(bound, peak + otherPeaks)) / peak;
}
