// Where a key press or a drag takes an antenna.
import { roundStep } from "../../../lib/reports/map/lengths.js";
import { spotOf, type DrawnView, type Spot } from "../../../lib/reports/map/drawing.js";
import { withCoordinate, type Axis } from "../../../lib/placement/region.js";
import type { MovableAntenna, Pose } from "../draft/antennas.js";

export const KEYS_HINT =
  "Drag an antenna to move it, or its knob to turn it. Or select it: the arrow keys move it by 1 cm, Page Up and Page Down change its height, " +
  "and L and R turn it by 1°. With Shift, each step is ten times as large. Escape cancels the move.";

const DRAGGED_STEP_DEG = 5;

type KeyPress = Pick<KeyboardEvent, "key" | "shiftKey">;

/** Null for a key that has no meaning here. The arrows go the way that they point in the view. */
export function afterKey(antenna: MovableAntenna, view: DrawnView, { key, shiftKey }: KeyPress): Pose | null {
  const [across, up] = view.axes;
  const step = shiftKey ? 10 : 1;
  const moves: Partial<Record<string, [Axis, number]>> = {
    ArrowLeft: [across, -step],
    ArrowRight: [across, step],
    ArrowDown: [up, -step],
    ArrowUp: [up, step],
    PageDown: [2, -step],
    PageUp: [2, step],
  };
  const move = moves[key];
  if (move) return moved(antenna, ...move);
  const turnDeg = { l: -step, r: step }[key.toLowerCase()];
  return turnDeg === undefined ? null : aimed(antenna, (antenna.azimuthDeg ?? 0) + turnDeg);
}

/** By round steps, about as fine as the view can show. */
export function afterDrag(antenna: MovableAntenna, view: DrawnView, from: Spot, to: Spot): Pose {
  const { axes, pointsPerCm } = view;
  const stepCm = roundStep(0.5 / pointsPerCm);
  const inCm = (points: number): number => Math.round(points / pointsPerCm / stepCm) * stepCm;
  return moved(moved(antenna, axes[0], inCm(to[0] - from[0])), axes[1], inCm(from[1] - to[1]));
}

/** In a plan view, where the front is up. */
export function aimedAt(antenna: MovableAntenna, view: DrawnView, [x, y]: Spot): Pose {
  const centre = spotOf(view, antenna.centreCm);
  const azimuthDeg = (Math.atan2(x - centre[0], centre[1] - y) * 180) / Math.PI;
  return aimed(antenna, Math.round(azimuthDeg / DRAGGED_STEP_DEG) * DRAGGED_STEP_DEG);
}

function moved(antenna: MovableAntenna, axis: Axis, byCm: number): MovableAntenna {
  const { centreCm, axes } = antenna;
  if (byCm === 0 || !axes.includes(axis)) return antenna;
  return { ...antenna, centreCm: withCoordinate(centreCm, axis, tidy(centreCm[axis] + byCm)) };
}

function aimed(antenna: MovableAntenna, azimuthDeg: number): MovableAntenna {
  return antenna.canTurn ? { ...antenna, azimuthDeg: tidy(((azimuthDeg % 360) + 360) % 360) } : antenna;
}

/** Without the noise of adding doubles, so that a step there and back restores the cell. */
function tidy(figure: number): number {
  return Number(figure.toFixed(6));
}
