import { sum } from "es-toolkit";
import { EIRP_PER_ERP, fromDb } from "./units.js";

/** A span of frequencies in MHz, ends included. A single frequency has equal ends. */
export interface FrequencyRange {
  readonly fromMhz: number;
  readonly toMhz: number;
}

/** One chain against its row's figures, so that a change to the row's power or gain moves all chains alike. */
export interface Chain {
  /** Its power over `powerMw`. */
  readonly relativePower: number;
  /** Its gain less `gainDbi`: 0 or below. */
  readonly relativeGainDb: number;
}

/** How one row radiates, with every default filled in. A figure that was not given is null. */
export interface Emission {
  /** Conducted power of one chain: their mean, where they differ. */
  readonly powerMw: number | null;
  /** The highest, where the chains' gains differ. */
  readonly gainDbi: number | null;
  /** Null unless the gains were stated chain by chain. */
  readonly eachChain?: readonly Chain[] | null;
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
  /** How many identical radios, carriers or channels are on together. Their powers add up. */
  readonly count: number;
}

/** EIRP in mW from a free-space field strength: (E·d)² / 30 W, with E in V/m and d in m (FCC KDB 412172). */
export function eirpFromFieldMw(fieldDbuvM: number, distanceM: number): number {
  const voltsPerMetre = 10 ** (fieldDbuvM / 20) / 1e6;
  return ((voltsPerMetre * distanceM) ** 2 / 30) * 1000;
}

/**
 * What the chains together radiate, over one chain of the row's power and gain: (Σ √(PᵢGᵢ))² if correlated,
 * else Σ PᵢGᵢ (FCC KDB 662911). For N equal chains that is N² or N.
 */
export function arrayFactor({ eachChain, chains, correlated }: Emission): number {
  if (!eachChain) return chains * (correlated ? chains : 1);
  const shares = eachChain.map(({ relativePower, relativeGainDb }) => relativePower * fromDb(relativeGainDb));
  return combinedEirp(shares, correlated);
}

/** Of chains that each radiate one of these on their own. The fields of correlated chains add, and otherwise the powers. */
export function combinedEirp(eirps: readonly number[], correlated: boolean): number {
  return correlated && eirps.length > 1 ? sum(eirps.map(Math.sqrt)) ** 2 : sum(eirps);
}

/** Burst EIRP in mW from the conducted power and the gain, before tolerance. Null without both. */
export function conductedEirpMw(emission: Emission): number | null {
  const { powerMw, gainDbi, lossDb } = emission;
  if (powerMw === null || gainDbi === null) return null;
  return powerMw * fromDb(gainDbi - lossDb) * arrayFactor(emission);
}

/** Burst EIRP in mW by the highest radiated figure, before tolerance. Null if there is none. */
export function radiatedEirpMw(
  emission: Pick<Emission, "measuredEirpMw" | "measuredErpMw" | "fieldDbuvM" | "fieldDistanceM">,
): number | null {
  const { measuredEirpMw, measuredErpMw, fieldDbuvM, fieldDistanceM } = emission;
  const hasField = fieldDbuvM !== null && fieldDistanceM !== null;
  if (!hasField && measuredEirpMw === null && measuredErpMw === null) return null;
  return Math.max(
    measuredEirpMw ?? 0,
    (measuredErpMw ?? 0) * EIRP_PER_ERP,
    hasField ? eirpFromFieldMw(fieldDbuvM, fieldDistanceM) : 0,
  );
}

/** EIRP in mW while the transmitter is on, tolerance included, by whichever figure gives most. */
export function burstEirpMw(emission: Emission): number | null {
  const conductedMw = conductedEirpMw(emission);
  const radiatedMw = radiatedEirpMw(emission);
  if (conductedMw === null && radiatedMw === null) return null;
  return Math.max(conductedMw ?? 0, radiatedMw ?? 0) * fromDb(emission.toleranceDb);
}

/** Time-averaged EIRP in mW of all that the row counts, tolerance included. Null if the row has no figure for it. */
export function averageEirpMw(emission: Emission): number | null {
  return averagedMw(burstEirpMw(emission), emission);
}

/** From the burst power of one radio to the time-averaged power of all that the row counts. */
export function averagedMw(burstMw: number | null, { dutyPercent, count }: Emission): number | null {
  return burstMw === null ? null : burstMw * (dutyPercent / 100) * count;
}
