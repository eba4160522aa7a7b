// Ratio against distance. Nothing is drawn nearer than the formula holds.
import type { VNode } from "preact";
import type { Curve } from "../../../lib/evaluation/record.js";
import { fallsWithDistance, ratioAtCm } from "../../../lib/reports/wording/index.js";
import { Card, Note } from "../layout.js";
import { centimetres } from "../words.js";
import type { OfEvaluation } from "./row-name.js";

const WIDTH = 420;
const HEIGHT = 236;
const PLOT = { left: 34, right: 408, top: 22, bottom: 198 } as const;
const STEPS = 80;
/** A taller axis would squash the limit against the floor. The curve then enters from the top. */
const HIGHEST_RATIO = 8;

interface Plot {
  readonly curve: Curve;
  readonly separationCm: number | null;
  /** The distance in the inventory. Null where its rows differ. */
  readonly statedCm: number | null;
}

interface Scale {
  readonly endCm: number;
  readonly topRatio: number;
  readonly x: (distanceCm: number) => number;
  readonly y: (ratio: number) => number;
}

/** There is no curve where distance decides nothing, or where it would leave out rows that cannot be judged. */
export function RatioAgainstDistance({ evaluation }: OfEvaluation): VNode | null {
  const { curve, rows, separationCm, unjudgedRows } = evaluation;
  if (!curve || unjudgedRows > 0) return null;
  const [statedCm = null, ...others] = new Set(
    rows.filter(fallsWithDistance).map(({ distanceCm }) => distanceCm),
  );
  const plot = { curve, separationCm, statedCm: others.length === 0 ? statedCm : null };
  return (
    <Card title="Ratio against distance">
      <Chart {...plot} />
      <Note>
        The highest ratio of any combination, with all antennas at one distance.{" "}
        {plot.statedCm === null
          ? "The verdict uses each row's own distance, and those differ, so its ratio is not on this curve. "
          : `The verdict is for ${centimetres(plot.statedCm)}. `}
        {curve.pieces.some(({ fixed }) => fixed > 0) && "Measured ratios are kept constant. "}
        The curve does not apply closer than {centimetres(curve.fromCm)}.
      </Note>
    </Card>
  );
}

function Chart(plot: Plot): VNode {
  const { curve, separationCm, statedCm } = plot;
  const scale = scaleFor(plot);
  const { x, y } = scale;
  const unjudgedWidth = x(curve.fromCm) - PLOT.left;
  const label =
    separationCm === null
      ? "No distance brings every combination within the limit"
      : `Every combination is within the limit from ${centimetres(separationCm)}`;
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={label}>
      <path
        class="too-close"
        d={`M${PLOT.left} ${PLOT.top}H${x(curve.fromCm)}V${PLOT.bottom}H${PLOT.left}Z`}
      />
      <Axes {...scale} />
      {unjudgedWidth > 70 && (
        <text class="middle" x={PLOT.left + unjudgedWidth / 2} y={PLOT.bottom - 8}>
          Not judged
        </text>
      )}
      <path class="limit-line" d={`M${PLOT.left} ${y(1)}H${PLOT.right}`} />
      <text class="end strong" x={PLOT.right} y={y(1) - 6}>
        Limit
      </text>
      {separationCm !== null && (
        <>
          <path class="separation" d={`M${x(separationCm)} ${PLOT.top - 4}V${PLOT.bottom}`} />
          <text class="middle strong" x={x(separationCm)} y={PLOT.top - 9}>
            Separation {centimetres(separationCm)}
          </text>
        </>
      )}
      <polyline class="curve" points={pointsOf(curve, scale)} />
      {statedCm !== null && ratioAtCm(curve, statedCm) <= scale.topRatio && (
        <circle class="stated" cx={x(statedCm)} cy={y(ratioAtCm(curve, statedCm))} r={4.5} />
      )}
    </svg>
  );
}

function scaleFor({ curve, separationCm, statedCm }: Plot): Scale {
  const endCm = 2.5 * Math.max(curve.fromCm, separationCm ?? 0, (statedCm ?? 0) / 2);
  const topRatio = 1.15 * Math.min(HIGHEST_RATIO, Math.max(1, ratioAtCm(curve, curve.fromCm)));
  return {
    endCm,
    topRatio,
    x: (distanceCm) => PLOT.left + (distanceCm / endCm) * (PLOT.right - PLOT.left),
    y: (ratio) => PLOT.bottom - (ratio / topRatio) * (PLOT.bottom - PLOT.top),
  };
}

/** Steps grow with distance, so the steep end gets most of them. An edition may judge from no distance at all. */
function pointsOf(curve: Curve, { endCm, topRatio, x, y }: Scale): string {
  const fromCm = Math.max(curve.fromCm, endCm / 1000);
  return Array.from({ length: STEPS + 1 }, (_, step) => fromCm * (endCm / fromCm) ** (step / STEPS))
    .filter((distanceCm) => ratioAtCm(curve, distanceCm) <= topRatio)
    .map((distanceCm) => `${x(distanceCm)},${y(ratioAtCm(curve, distanceCm))}`)
    .join(" ");
}

function Axes({ endCm, topRatio, x, y }: Scale): VNode {
  return (
    <>
      {ticks(topRatio).map((ratio) => (
        <>
          <path class="rule" d={`M${PLOT.left} ${y(ratio)}H${PLOT.right}`} />
          <text class="end" x={PLOT.left - 6} y={y(ratio) + 4}>
            {ratio}
          </text>
        </>
      ))}
      {ticks(endCm).map((distanceCm) => (
        <text class="middle" x={x(distanceCm)} y={PLOT.bottom + 16}>
          {distanceCm}
        </text>
      ))}
      <text class="middle" x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 4}>
        Distance from people, cm
      </text>
    </>
  );
}

/** From 0, at most six steps of 1, 2 or 5 times a power of ten. */
function ticks(end: number): number[] {
  const power = 10 ** Math.floor(Math.log10(end / 6));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= end / 6) ?? 10);
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, count) =>
    Number((count * step).toPrecision(6)),
  );
}
