import { EIRP_PER_ERP, fromDb } from "./units.js";

/** A span of frequencies in MHz, ends included. A single frequency has equal ends. */
export interface FrequencyRange {
  readonly fromMhz: number;
  readonly toMhz: number;
}

/** How one row radiates, with every default filled in. A figure that was not given is null. */
export interface Emission {
  /** Conducted power of one chain. */
  readonly powerMw: number | null;
  readonly gainDbi: number | null;
  readonly measuredEirpMw: number | null;
  readonly measuredErpMw: number | null;
  readonly fieldDbuvM: number | null;
  /** Where the field was measured; null when there is no field. */
  readonly fieldDistanceM: number | null;
  readonly toleranceDb: number;
  readonly lossDb: number;
  readonly dutyPercent: number;
  readonly chains: number;
  readonly correlated: boolean;
}

/** EIRP in mW from a free-space field strength: (E·d)² / 30 W, with E in V/m and d in m (FCC KDB 412172). */
export function eirpFromFieldMw(fieldDbuvM: number, distanceM: number): number {
  const voltsPerMetre = 10 ** (fieldDbuvM / 20) / 1e6;
  return ((voltsPerMetre * distanceM) ** 2 / 30) * 1000;
}

/** N chains carry N times the power, and correlated ones add an array gain of N (FCC KDB 662911). */
function conductedEirpMw({ powerMw, gainDbi, lossDb, chains, correlated }: Emission): number {
  if (powerMw === null || gainDbi === null) return 0;
  return powerMw * fromDb(gainDbi - lossDb) * chains * (correlated ? chains : 1);
}

function averagedMw(peakMw: number, { toleranceDb, dutyPercent }: Emission): number {
  return peakMw * fromDb(toleranceDb) * (dutyPercent / 100);
}

/** Time-averaged EIRP in mW, tolerance included, by whichever figure gives most. Null if there is none. */
export function averageEirpMw(emission: Emission): number | null {
  const { powerMw, gainDbi, measuredEirpMw, measuredErpMw, fieldDbuvM, fieldDistanceM } = emission;
  const hasField = fieldDbuvM !== null && fieldDistanceM !== null;
  const hasConducted = powerMw !== null && gainDbi !== null;
  if (!hasConducted && !hasField && measuredEirpMw === null && measuredErpMw === null) return null;
  const peakMw = Math.max(
    conductedEirpMw(emission),
    measuredEirpMw ?? 0,
    (measuredErpMw ?? 0) * EIRP_PER_ERP,
    hasField ? eirpFromFieldMw(fieldDbuvM, fieldDistanceM) : 0,
  );
  return averagedMw(peakMw, emission);
}

/** Time-averaged conducted power of all chains in mW, tolerance included, before cable loss. */
export function averageConductedMw(emission: Emission): number | null {
  return emission.powerMw === null ? null : averagedMw(emission.powerMw * emission.chains, emission);
}
