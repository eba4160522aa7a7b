// The antennas that were judged, and how far people must keep from each.
import { distinct, groupBy } from "../../common/collections.js";
import type { AntennaSeparation, EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { toDb } from "../../exposure/units.js";
import type { Exposure } from "../../limits/lookup.js";
import type { Language } from "../../limits/manual.js";
import { nameKey } from "../../limits/name-key.js";
import {
  cableLossDbOf,
  conductedMwOf,
  fallsWithDistance,
  formatInput,
  isAsTyped,
  isPortable,
} from "../wording/index.js";

export interface Antenna {
  readonly rows: readonly [EvaluatedRow, ...EvaluatedRow[]];
  /** All rows of its transmitter, with any antenna. */
  readonly ofTransmitter: readonly EvaluatedRow[];
  /** The greatest distance at which it was judged, with any transmitter. */
  readonly judgedCm: number;
  /** Null where the evaluation shows no distance to be enough. */
  readonly distanceCm: Readonly<Record<Exposure, number | null>>;
}

export function formatNumber(value: number, language: Language): string {
  return language === "fr" ? formatInput(value).replace(".", ",") : formatInput(value);
}

export function farthestCm(distancesCm: readonly number[]): number {
  return distancesCm.reduce((most, each) => Math.max(most, each), 0);
}

/** Empty where the row does not say. */
interface Identity {
  readonly name: string;
  readonly centre: string;
}

function identityOf({ antenna, antennaPart, placement }: EvaluatedRow): Identity {
  return { name: nameKey(antenna ?? antennaPart ?? ""), centre: placement?.centreCm.join() ?? "" };
}

/** They agree in name or in position, and differ in neither. */
function mayBeOneAntenna(a: Identity, b: Identity): boolean {
  const known = (["name", "centre"] as const).filter((key) => a[key] !== "" && b[key] !== "");
  return known.length > 0 && known.every((key) => a[key] === b[key]);
}

/** Adds the rows of other transmitters that use the same antenna, as a person is as near to all of them. */
function sharersAmong(rows: readonly EvaluatedRow[]): (own: readonly EvaluatedRow[]) => EvaluatedRow[] {
  const byIdentity = (some: readonly EvaluatedRow[]): { identity: Identity; rows: EvaluatedRow[] }[] =>
    Array.from(groupBy(some, (row) => JSON.stringify(identityOf(row))).values(), (alike) => ({
      identity: identityOf(alike[0] as EvaluatedRow),
      rows: alike,
    }));
  const all = byIdentity(rows);
  return (own) => [
    ...own,
    ...byIdentity(own)
      .flatMap(({ identity }) => all.filter((other) => mayBeOneAntenna(identity, other.identity)))
      .flatMap((other) => other.rows),
  ];
}

/** No antenna may come nearer than it was judged: the declared distance is a condition of the result. */
export function antennasOf(evaluation: Evaluation, separations: readonly AntennaSeparation[]): Antenna[] {
  const { rows, basis, exposure, placement } = evaluation;
  const isCalculated = basis === "mpe" && !isPortable(evaluation) && rows.every(fallsWithDistance);
  const separationsOf = groupBy(
    separations.flatMap((each) => each.rowIndexes.map((index) => ({ row: rows[index], each }))),
    ({ row }) => row,
  );
  const antennas = groupBy(rows, (row) =>
    JSON.stringify([row.transmitter, row.antenna, row.antennaPart, row.antennaType]),
  );
  const transmitters = groupBy(rows, ({ transmitter }) => transmitter);
  const sharersOf = sharersAmong(rows);

  return Array.from(antennas.values(), (own): Antenna => {
    const shared = sharersOf(own);
    const known = shared.flatMap((row) => separationsOf.get(row) ?? []).map(({ each }) => each);
    const judgedCm = farthestCm(shared.map(({ distanceCm }) => distanceCm));
    const distanceFor = (tier: Exposure): number | null => {
      // With positions, one distance for all would be far too large for a weak antenna. The boundary covers workers.
      if (placement && tier === exposure) return judgedCm;
      if (placement && tier === "occupational") return null;
      const distancesCm = known.map((each) => (tier === "general" ? each.generalCm : each.occupationalCm));
      const isKnown = isCalculated && distancesCm.length > 0 && distancesCm.every((each) => each !== null);
      if (isKnown) return farthestCm([judgedCm, ...distancesCm]);
      return tier === exposure ? judgedCm : null;
    };
    return {
      rows: own as [EvaluatedRow],
      judgedCm,
      ofTransmitter: transmitters.get(own[0]?.transmitter ?? "") ?? [],
      distanceCm: { general: distanceFor("general"), occupational: distanceFor("occupational") },
    };
  });
}

/** Such as "Blade (LTE)". */
export function nameAntenna(
  { rows: [{ transmitter, antenna, antennaPart, antennaType }] }: Antenna,
  facts: readonly string[] = [],
): string {
  const [name, ...others] = distinct([antenna, antennaPart, antennaType, transmitter]);
  const brackets = [...others, ...facts];
  return brackets.length === 0 ? (name ?? "") : `${name ?? ""} (${brackets.join(", ")})`;
}

const DIRECTIONAL: Readonly<Record<Language, string>> = {
  en: " of directional gain for all its antennas together",
  fr: " de gain directionnel pour l’ensemble de ses antennes",
};

const LEAST_LOSS: Readonly<Record<Language, (db: string) => string>> = {
  en: (db) => ` with at least ${db} dB of cable loss`,
  fr: (db) => ` avec une perte de câble d’au moins ${db} dB`,
};

const MOST_POWER: Readonly<Record<Language, (dbm: string) => string>> = {
  en: (dbm) => ` at an average power of at most ${dbm} dBm`,
  fr: (dbm) => ` à une puissance moyenne d’au plus ${dbm} dBm`,
};

const IN_TOTAL: Readonly<Record<Language, string>> = {
  en: " for all its ports together",
  fr: " pour l’ensemble de ses ports",
};

export function bandOf({ band, inputs }: EvaluatedRow): string {
  return band ?? `${inputs.frequencies} MHz`;
}

export function bandsOf(rows: readonly EvaluatedRow[]): string[] {
  return distinct(rows.map(bandOf));
}

/** What a row conducts, over all its chains and carriers. */
export function averagePowerMw(row: EvaluatedRow): number {
  return (conductedMwOf(row) ?? 0) * (row.inputs.count ?? 1);
}

/** In dBm, rounded down. */
export function formatAveragePower(mw: number, language: Language): string {
  return formatNumber(Math.floor(toDb(mw) * 100 + 1e-6) / 100, language);
}

/** By band. */
function highestPowersMw(rows: readonly EvaluatedRow[]): Map<string, number> {
  const powers = new Map<string, number>();
  for (const row of rows)
    powers.set(bandOf(row), Math.max(averagePowerMw(row), powers.get(bandOf(row)) ?? 0));
  return powers;
}

function describeGain({ inputs }: EvaluatedRow, language: Language): string {
  const { chainGainsDbi, gainDbi = 0, isGainDirectional } = inputs;
  const lossDb = cableLossDbOf(inputs);
  const gain = (chainGainsDbi ?? [gainDbi])
    .map((dbi) => formatNumber(isAsTyped(dbi) ? dbi : Math.floor(dbi * 100) / 100, language))
    .join("/");
  return `${gain} dBi${isGainDirectional ? DIRECTIONAL[language] : ""}${lossDb > 0 ? LEAST_LOSS[language](formatNumber(lossDb, language)) : ""}`;
}

/**
 * With its gain, and what lowered the result: a cable loss, or a power below what its transmitter has with another
 * antenna. Bands are named unless that holds in all of the transmitter's, as it may be too much in the others.
 */
export function describeAntenna(antenna: Antenna, language: Language): string {
  const fullMw = highestPowersMw(antenna.ofTransmitter);
  const withGain = antenna.rows.filter(({ inputs }) => inputs.gainDbi !== undefined);
  const uses = [...groupBy(withGain, (row) => describeGain(row, language))].flatMap(([gain, rows]) =>
    Array.from(highestPowersMw(rows), ([band, mw]) => {
      const dbm = formatAveragePower(mw, language);
      const isReduced = mw > 0 && mw < (fullMw.get(band) ?? 0) * (1 - 1e-9);
      const isTotal = rows.some(({ inputs }) => (inputs.chains ?? inputs.count) !== undefined);
      const power = MOST_POWER[language](dbm) + (isTotal ? IN_TOTAL[language] : "");
      return { band, terms: gain + (isReduced ? power : "") };
    }),
  );
  const facts = Array.from(
    groupBy(uses, ({ terms }) => terms),
    ([terms, own]) =>
      own.length === fullMw.size ? terms : `${terms} [${own.map(({ band }) => band).join(", ")}]`,
  );
  return nameAntenna(antenna, facts);
}
