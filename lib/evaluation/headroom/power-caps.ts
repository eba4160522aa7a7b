// A band's cap on burst power. It is no exposure limit, and changes no verdict.
import { burstConductedMw } from "../../exposure/conducted.js";
import { burstEirpMw, conductedEirpMw, type FrequencyRange } from "../../exposure/emission.js";
import { toDb } from "../../exposure/units.js";
import type { Row } from "../../inventory/row.js";
import type { Edition, PowerCap } from "../../limits/edition.js";
import { onceEach } from "../../common/once-each.js";
import { highestEirp, powerCapExcess, powerCapNotes, powerCapsFor } from "../../limits/power-caps.js";
import { caveat, type Caveats } from "../problems/codes.js";
import type { Rulebook } from "../judging/rulebook.js";

const NONE: readonly PowerCap[] = [];
/** 30 − 24 can come to a hair under 6 once it has been through milliwatts. */
const BINARY_NOISE_DB = 1e-9;

type CapsByUse = (frequencies: readonly FrequencyRange[]) => Map<string, readonly PowerCap[]>;
const lookedUp = onceEach<Edition, CapsByUse>(() => onceEach(() => new Map<string, readonly PowerCap[]>()));

function powerCapsOf({ frequencies, band, station }: Row, edition: Edition): readonly PowerCap[] {
  if (edition.powerCaps === undefined) return NONE;
  const byUse = lookedUp(edition)(frequencies);
  const use = band === null ? (station ?? "") : `${band.name}/${station ?? ""}`;
  let powerCaps = byUse.get(use);
  if (powerCaps === undefined) {
    const name = band?.name.replace(/^(LTE|WCDMA) /, "") ?? null;
    byUse.set(use, (powerCaps = powerCapsFor(edition, { frequencies, band: name, station })));
  }
  return powerCaps;
}

export function roundedDown(decibels: number): number {
  // Adding 0 turns -0 into 0.
  return Math.floor((decibels + BINARY_NOISE_DB) * 100) / 100 + 0;
}

/** The gain at which a row's conducted power reaches its cap on EIRP. Null without both. */
export function cappedGain(row: Row, edition: Edition): { dbi: number; powerCap: PowerCap } | null {
  const powerCaps = powerCapsOf(row, edition);
  if (powerCaps.length === 0 || row.powerMw === null) return null;
  const highest = highestEirp(powerCaps, dbm(burstConductedMw(row)));
  const eirpDbm = dbm(conductedEirpMw(row.gainDbi === null ? { ...row, gainDbi: 0 } : row));
  if (highest === null || eirpDbm === null) return null;
  const spareDb = highest.eirpDbm - eirpDbm - row.toleranceDb;
  return { dbi: roundedDown((row.gainDbi ?? 0) + spareDb), powerCap: highest.powerCap };
}

export function noteOverCap(row: Row, { edition }: Rulebook, caveats: Caveats): void {
  const powerCaps = powerCapsOf(row, edition);
  if (powerCaps.length === 0) return;
  const excess = powerCapExcess(powerCaps, dbm(burstConductedMw(row)), dbm(burstEirpMw(row)));
  if (excess === null) return;
  const { powerCap, of, allowedDbm, excessDb } = excess;
  caveats.add(row, `${powerCap.citation} ${of}`, () => {
    const found = `The ${of === "eirp" ? "EIRP" : "conducted power"} is ${(allowedDbm + excessDb).toFixed(2)} dBm, above the cap of ${allowedDbm.toFixed(2)} dBm in ${powerCap.citation}.`;
    const mayDiffer =
      row.station === null && powerCaps.some(({ stations, exceptStations }) => stations ?? exceptStations);
    const cure = `The cap is not an exposure limit, so it does not affect the verdict. Lower the power${of === "eirp" ? " or the gain" : ""}${mayDiffer ? ", or name the station, as another kind of station may have a higher cap" : ""}.`;
    return caveat("over-power-cap", [found, cure, ...powerCapNotes(powerCap)].join(" "));
  });
}

function dbm(mw: number | null): number | null {
  return mw === null ? null : toDb(mw);
}
