// A power cap is not an exposure limit, and changes no verdict. It applies to burst power, before the duty cycle.
import type { FrequencyRange } from "../exposure/emission.js";
import type { Station } from "../exposure/use.js";
import { coverTogether } from "./bands.js";
import type { Edition, PowerCap } from "./edition.js";
import { nameKey } from "./name-key.js";

interface BandUse {
  readonly frequencies: readonly FrequencyRange[];
  /** Without its system: "B12", "n77", "U-NII-3". */
  readonly band: string | null;
  readonly station: Station | null;
}

interface Excess {
  readonly powerCap: PowerCap;
  readonly of: "eirp" | "conducted";
  readonly allowedDbm: number;
  readonly excessDb: number;
}

/** What to say wherever a cap is shown. */
export const POWER_CAP_CAVEAT =
  "Limits on spectral density and at the band edges may be stricter than a power cap.";

const CELLULAR_BAND = /^[bn]\d+$/;
/** Caps are written to 0.01 dB: 2 W is 33.0103 dBm, and not above a cap of 33.01. */
const ROUNDING_DB = 0.005;

/** Every cap that may apply to a row: with no station, those of all stations. Empty if none is known. */
export function powerCapsFor(
  { powerCaps = [] }: Edition,
  { frequencies, band, station }: BandUse,
): PowerCap[] {
  const met = powerCaps.filter((powerCap) => frequencies.some((range) => overlaps(powerCap, range)));
  const key = nameKey(band ?? "");
  const named = met.filter(({ bands }) => bands?.some((name) => nameKey(name) === key));
  // Another region's band may stray into some unrelated service here, as B8 does into 902-928 MHz.
  if (named.length === 0 && CELLULAR_BAND.test(key) && !coverTogether(met, frequencies)) return [];
  return (named.length > 0 ? named : met).filter((powerCap) => station === null || isFor(powerCap, station));
}

/** A range that only ends where a cap's begins is not under it. A single frequency on the edge is. */
function overlaps(span: FrequencyRange, { fromMhz, toMhz }: FrequencyRange): boolean {
  if (fromMhz === toMhz) return span.fromMhz <= fromMhz && fromMhz <= span.toMhz;
  return span.fromMhz < toMhz && fromMhz < span.toMhz;
}

function isFor({ stations, exceptStations }: PowerCap, station: Station): boolean {
  return (stations?.includes(station) ?? true) && !exceptStations?.includes(station);
}

/** The highest EIRP that all of the caps allow at a conducted power, and which one binds. Null if none caps EIRP. */
export function highestEirp(
  powerCaps: readonly PowerCap[],
  conductedDbm: number | null,
): { eirpDbm: number; powerCap: PowerCap } | null {
  let lowest: ReturnType<typeof highestEirp> = null;
  for (const powerCap of powerCaps) {
    if (powerCap.eirpDbm === undefined) continue;
    const spareDb =
      conductedDbm === null ? 0 : Math.max((powerCap.conductedDbm ?? conductedDbm) - conductedDbm, 0);
    const eirpDbm = powerCap.eirpDbm + spareDb * ((powerCap.gainDbPerPowerDb ?? 1) - 1);
    if (lowest === null || eirpDbm < lowest.eirpDbm) lowest = { eirpDbm, powerCap };
  }
  return lowest;
}

/** The cap that a row is furthest above. Null if it is within all, as far as its powers are known. */
export function powerCapExcess(
  powerCaps: readonly PowerCap[],
  conductedDbm: number | null,
  eirpDbm: number | null,
): Excess | null {
  let worst: Excess | null = null;
  const hold = (powerCap: PowerCap, of: Excess["of"], dbm: number | null, allowedDbm = Infinity): void => {
    const excessDb = (dbm ?? -Infinity) - allowedDbm;
    if (excessDb > (worst?.excessDb ?? ROUNDING_DB)) worst = { powerCap, of, allowedDbm, excessDb };
  };
  for (const powerCap of powerCaps) hold(powerCap, "conducted", conductedDbm, powerCap.conductedDbm);
  const highest = highestEirp(powerCaps, conductedDbm);
  if (highest) hold(highest.powerCap, "eirp", eirpDbm, highest.eirpDbm);
  return worst;
}

/** What a reader should know of one cap, as sentences. */
export function powerCapNotes({ inMhz, note, checked }: PowerCap): string[] {
  return [
    inMhz !== undefined &&
      `The cap is stated for ${inMhz} MHz, and is applied to the whole signal, which is conservative.`,
    checked === "unconfirmed" && "The cap is unconfirmed.",
    note,
  ].filter((sentence) => typeof sentence === "string");
}
