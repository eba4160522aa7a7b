// Units, as each market writes them.
import type { Evaluation } from "../../evaluation/record.js";
import { toDb, W_M2_PER_MW_CM2 } from "../../exposure/units.js";
import { formatDensity, formatFigure, formatPower, NO_FIGURE } from "../figures.js";

/** Densities are stored in mW/cm², and shown in the unit that the regulator uses. */
interface DensityUnit {
  readonly name: string;
  readonly perMwCm2: number;
}

export function densityUnitOf({ market }: Pick<Evaluation, "market">): DensityUnit {
  return market?.densityUnit === "W/m2"
    ? { name: "W/m²", perMwCm2: W_M2_PER_MW_CM2 }
    : { name: "mW/cm²", perMwCm2: 1 };
}

export function formatDensityIn(unit: DensityUnit, mwCm2: number | null): string {
  return formatDensity(mwCm2 === null ? null : mwCm2 * unit.perMwCm2);
}

/** A power in dBm, without the unit. */
export function formatDbm(mw: number | null): string {
  return mw === null || mw <= 0
    ? NO_FIGURE
    : toDb(mw)
        .toFixed(2)
        .replace(/^-(0\.00)$/, "$1");
}

/** Such as "24.00 dBm (251.2 mW)". */
export function describePower(mw: number): string {
  return `${formatDbm(mw)} dBm (${formatPower(mw)} mW)`;
}

/** With enough digits to work a row out again from it. */
export function formatInput(value: number | null | undefined): string {
  return value === undefined || value === null ? NO_FIGURE : String(Number(value.toPrecision(6)));
}

/** A check's value or threshold, without its unit. */
export function formatQuantity(value: number | null, unit: string): string {
  if (unit === "mW") return formatPower(value);
  return formatFigure(value, unit === "V/m" ? 2 : unit === "W/kg" ? 3 : 4);
}

/** False for a figure with endless digits, such as a gain in dBi that was entered as a ratio. */
export function isAsTyped(value: number): boolean {
  return Math.abs(value - Number(value.toFixed(4))) < 1e-9;
}
