import { onceEach } from "../../common/once-each.js";
import type { Sources } from "../../placement/field.js";
import { nearFieldFactorOf } from "../checks/density.js";
import { fixedRatio, ratioAt1Cm, type RowFigures } from "../judging/row-figures.js";
import type { Ruling } from "../judging/verdict.js";
import { leastChange } from "./least-change.js";
import { sourceOf } from "./sources.js";

/**
 * The least distance from every antenna, to a millimetre, at which a placed product is sure to pass. Null if none was
 * found. Only for a product whose rows all have a ratio further away.
 */
export const placedDistanceCm = onceEach(({ subject, verdict }: Ruling): number | null => {
  const { colocation, rows } = subject;
  const mm = leastChange(colocation, (tried) => sourcesAt(rows, tried / 10), { from: 1 });
  // A product that passes at its declared distances needs no greater one.
  const declaredCm = rows.reduce(
    (most, { row, isMeasured }) => Math.max(most, isMeasured ? 0 : row.distanceCm),
    0,
  );
  const leastCm = Math.min(
    (mm ?? Infinity) / 10,
    verdict === "pass" && subject.unjudgedRows === 0 ? declaredCm : Infinity,
  );
  return leastCm === Infinity ? null : leastCm;
});

function sourcesAt(rows: readonly RowFigures[], distanceCm: number): Sources {
  return rows.map((figures) => {
    if (figures.isMeasured) return fixedRatio(figures);
    const factor = nearFieldFactorOf(figures.row, distanceCm);
    const [source, at1Cm] = [sourceOf(figures), ratioAt1Cm(figures) * factor];
    return source
      ? { ...source, distanceCm, ratioAt1Cm: at1Cm, ratioCap: source.ratioCap * factor }
      : at1Cm / distanceCm ** 2;
  });
}
