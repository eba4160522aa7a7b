// Lengths as a map writes them.
import type { Plane } from "../../evaluation/space/exposure-map.js";
import type { Region } from "../../placement/region.js";

export const AXIS_NAMES = ["x", "y", "z"] as const;

export interface LengthUnit {
  readonly name: string;
  readonly cm: number;
}

const METRES_FROM_CM = 300;

export function unitFor({ half }: Region): LengthUnit {
  return 2 * Math.max(...half) < METRES_FROM_CM ? { name: "cm", cm: 1 } : { name: "m", cm: 100 };
}

/** To the millimetre, and without the unit. */
export function formatLength(cm: number, unit: LengthUnit): string {
  return String(Math.round(cm * 10) / (10 * unit.cm)).replace("-", "−");
}

/** Such as "z = 1.5 m". */
export function describePlane({ axis, atCm }: Plane, unit: LengthUnit): string {
  return `${AXIS_NAMES[axis]} = ${formatLength(atCm, unit)} ${unit.name}`;
}

/** The least of 1, 2 or 5 times a power of ten that is at least so long. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((times) => times * decade >= least) ?? 10);
}
