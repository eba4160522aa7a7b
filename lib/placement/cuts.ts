// How much weaker an antenna is off its beam, in one plane. Each cut is folded onto 180°, keeping the lesser loss of its
// two halves, so that it makes no difference if a file is mirrored left to right or its cut misses a lobe.
import { onceEach } from "../common/once-each.js";
import type { Pattern, Placement, Sample } from "./placement.js";

/** The least loss in dB between two angles, in degrees. */
export type Cut = (fromDeg: number, toDeg: number) => number;

export interface Cuts {
  /** By the angle off the beam, from 0 to 180. */
  readonly horizontal: Cut;
  /** By the angle from straight up, from 0 to 180. */
  readonly vertical: Cut;
}

/** Side lobes are taken to be at most this far down, where only a beamwidth is known. */
const SIDE_LOBES_DB = 10;
const NO_LOSS: Cut = () => 0;

/** Null if the antenna is as strong in every direction. */
export function cutsOf(placement: Placement): Cuts | null {
  const { pattern, hBeamwidthDeg, vBeamwidthDeg, electricalTiltDeg, dishDiameterCm } = placement;
  if (pattern) return patternCuts(pattern);
  if (dishDiameterCm !== null || (hBeamwidthDeg ?? vBeamwidthDeg) === null) return null;
  return { horizontal: lobe(hBeamwidthDeg, 0), vertical: lobe(vBeamwidthDeg, 90 + electricalTiltDeg) };
}

/** 12 (θ ÷ beamwidth)² dB, which is 3 dB at the edge of the beam (ITU-R F.1336). */
function lobe(beamwidthDeg: number | null, peakDeg: number): Cut {
  if (beamwidthDeg === null || beamwidthDeg >= 360) return NO_LOSS;
  return (fromDeg, toDeg) => {
    const off = Math.max(0, fromDeg - peakDeg, peakDeg - toDeg) / beamwidthDeg;
    return Math.min(12 * off * off, SIDE_LOBES_DB);
  };
}

const patternCuts = onceEach(({ horizontal, vertical }: Pattern): Cuts => ({
  horizontal: tabulated(horizontal, 0),
  vertical: tabulated(vertical, 270),
}));

/** Folds a cut about `originDeg`. Its own least loss is taken off, as the cut may miss the antenna's peak. */
function tabulated(samples: readonly Sample[], originDeg: number): Cut {
  const circle = byDegree(samples);
  const peakDb = Math.min(...circle);
  const at = (angleDeg: number): number => (circle[(angleDeg + 360) % 360] ?? 0) - peakDb;
  const losses = Float64Array.from({ length: 182 }, (_, off) =>
    Math.min(at(originDeg + off), at(originDeg - off)),
  );
  const between = (angleDeg: number): number => {
    const whole = Math.floor(angleDeg);
    const below = losses[whole] ?? 0;
    return below + (angleDeg - whole) * ((losses[whole + 1] ?? 0) - below);
  };
  return (fromDeg, toDeg) => {
    let least = Math.min(between(fromDeg), between(toDeg));
    for (let whole = Math.ceil(fromDeg); whole < toDeg && least > 0; whole++) {
      const loss = losses[whole] ?? 0;
      if (loss < least) least = loss;
    }
    return least;
  };
}

/** The loss at each whole degree. A sample between two counts at the nearer, so that no narrow lobe is lost. */
export function byDegree(samples: readonly Sample[]): Float64Array {
  const circle = new Float64Array(360).fill(Infinity);
  const lower = (angleDeg: number, lossDb: number): void => {
    circle[angleDeg % 360] = Math.min(circle[angleDeg % 360] ?? lossDb, lossDb);
  };
  samples.forEach(([fromDeg, fromDb], index) => {
    const [nextDeg = 0, toDb = 0] = samples[(index + 1) % samples.length] ?? [];
    const toDeg = nextDeg > fromDeg ? nextDeg : nextDeg + 360;
    lower(Math.round(fromDeg), fromDb);
    for (let whole = Math.ceil(fromDeg); whole < toDeg; whole++)
      lower(whole, fromDb + ((whole - fromDeg) / (toDeg - fromDeg)) * (toDb - fromDb));
  });
  return circle;
}
