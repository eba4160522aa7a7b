import { toDb } from "../../exposure/units.js";
import { pairName } from "../judging/colocation.js";
import type { RowFigures } from "../judging/row-figures.js";
import type { Ruling } from "../judging/verdict.js";
import { worstBesideEach } from "../judging/worst.js";
import type { EvaluatedRow } from "../record.js";
import { cappedGain } from "./power-caps.js";

/** How far a ratio may rise, in dB, if it may be multiplied by so much. Null if there is no bound, or no room. */
export function headroomDb(factor: number): number | null {
  const headroom = toDb(factor);
  return Number.isFinite(headroom) ? headroom : null;
}

/** Fills in each row's worst combination, and how far it may rise. */
export function placeAmongOthers(records: readonly EvaluatedRow[], { subject, worst }: Ruling): void {
  const { rules, rows, colocation, sums, unjudgedRows } = subject;
  const beside = sums.map((sum) => ({ ...sum, others: worstBesideEach(colocation, sum.terms) }));
  records.forEach((record, index) => {
    let [highest, factor] = [0, Infinity];
    for (const { terms, exponent, others } of beside) {
      const [own, rest] = [terms[index] ?? 0, others[index] ?? 0];
      highest = Math.max(highest, (rest + own) ** exponent);
      if (rest > 1) factor = 0;
      else if (own > 0) factor = Math.min(factor, ((1 - rest) / own) ** exponent);
    }
    // Adding in another order can move the last bit, and no row's worst may differ from the whole's by that.
    record.worstRatio = Math.min(highest, worst.total);
    if (unjudgedRows === 0) record.headroomDb = headroomDb(factor);
    const { row, isMeasured } = rows[index] as RowFigures;
    if (isMeasured || row.gainDbi === null || record.headroomDb === null) return;
    record.maxGainDbi = row.gainDbi + record.headroomDb;
    const capped = rules && cappedGain(row, rules.edition);
    if (capped) record.capDbi = capped.dbi;
  });
  for (const member of worst.members) (records[member] as EvaluatedRow).worstRatio = worst.total;
  for (const first of colocation.pairs) {
    for (const record of records.slice(first, first + 2)) record.pair = pairName(colocation, first);
  }
}
