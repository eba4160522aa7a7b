// Whether a cut goes all the way round. Losses are interpolated, so a missing stretch could hide a lobe.
import { median } from "es-toolkit";
import type { Sample } from "../placement/placement.js";
import { WHOLE_FILE } from "../sheets/problem.js";
import { Refusal } from "../sheets/refusal.js";

export interface WrittenCut {
  readonly name: string;
  /** Of its heading. */
  readonly line: number;
  /** How many angles its heading promises. */
  readonly count: number | null;
  readonly samples: { readonly line: number; readonly angleDeg: number; readonly lossDb: number }[];
}

/** From 0 to 360 in steps of 0.1°. */
export const MOST_SAMPLES = 3601;
/** A cut that has all the angles that it promises may take steps of this size between finer ones. */
const UNEVEN_STEP_DEG = 5;
const WHOLE_FILE_AGAIN = "Add the missing lines, or get the whole file from the antenna's maker.";

export function patternError(line: number | null, message: string, code = "bad-pattern"): Refusal {
  return new Refusal({ ...WHOLE_FILE, line }, code, message);
}

/** The step from each angle to the next, and from the last round to the first. */
export function stepsOf(samples: readonly Sample[]): number[] {
  return samples.map(
    ([angleDeg], index) => (samples[index + 1]?.[0] ?? 360 + (samples[0]?.[0] ?? 0)) - angleDeg,
  );
}

/** Its samples in order of angle. Many files promise 360 whatever their step, so even steps are enough. */
export function checkedCut(cut: WrittenCut): Sample[] {
  const { name, line, count } = cut;
  const written = distinct(cut);
  if (written.length < 4)
    throw patternError(line, `The ${name} cut has fewer than four angles. ${WHOLE_FILE_AGAIN}`);
  const samples = written.map(({ angleDeg, lossDb }): Sample => [turned(angleDeg), lossDb]);
  const steps = stepsOf(samples);
  const usualDeg = median(steps);
  const isAsPromised = count === written.length;
  const widestDeg = isAsPromised ? Math.max(2 * usualDeg, UNEVEN_STEP_DEG) : 1.5 * usualDeg;
  const gap = steps.findIndex((stepDeg) => stepDeg > widestDeg);
  if (gap < 0) return samples;
  const [before, after] = [written[gap], written[(gap + 1) % written.length]];
  throw patternError(
    before?.line ?? line,
    `The ${name} cut has no angles between ${before?.angleDeg}° and ${after?.angleDeg === 0 ? 360 : after?.angleDeg}°. ${WHOLE_FILE_AGAIN}`,
  );
}

function turned(angleDeg: number): number {
  return Number(((angleDeg + 360) % 360).toFixed(6));
}

/** A cut may end where it began, as 0 and 360 or -180 and 180. The lesser loss then counts. */
function distinct({ name, samples }: WrittenCut): WrittenCut["samples"] {
  const byAngle = new Map<number, WrittenCut["samples"][number]>();
  for (const sample of samples) {
    const earlier = byAngle.get(turned(sample.angleDeg));
    if (earlier?.angleDeg === sample.angleDeg && earlier.lossDb !== sample.lossDb)
      throw patternError(
        sample.line,
        `The ${name} cut gives ${sample.angleDeg}° again, with a different loss from line ${earlier.line}. Keep one line for each angle.`,
      );
    if (!earlier || Math.abs(sample.lossDb) < Math.abs(earlier.lossDb))
      byAngle.set(turned(sample.angleDeg), sample);
  }
  return [...byAngle].sort(([a], [b]) => a - b).map(([, sample]) => sample);
}
