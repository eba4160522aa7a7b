// The antennas that were judged, and how far people must keep from each.
import { distinct, groupBy } from "../../common/collections.js";
import type { AntennaSeparation, EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import type { Exposure } from "../../limits/lookup.js";
import type { Language } from "../../limits/manual.js";
import { fallsWithDistance, formatInput, isPortable } from "../wording/index.js";

export interface Antenna {
  readonly rows: readonly [EvaluatedRow, ...EvaluatedRow[]];
  /** Null where the evaluation shows no distance to be enough. */
  readonly distanceCm: Readonly<Record<Exposure, number | null>>;
}

export function formatNumber(value: number, language: Language): string {
  return language === "fr" ? formatInput(value).replace(".", ",") : formatInput(value);
}

export function farthestCm(distancesCm: readonly number[]): number {
  return distancesCm.reduce((most, each) => Math.max(most, each), 0);
}

/** No antenna may come nearer than it was judged: the declared distance is a condition of the result. */
export function antennasOf(evaluation: Evaluation, separations: readonly AntennaSeparation[]): Antenna[] {
  const { rows, basis, exposure } = evaluation;
  const isCalculated = basis === "mpe" && !isPortable(evaluation) && rows.every(fallsWithDistance);
  const separationsOf = groupBy(
    separations.flatMap((each) => each.rowIndexes.map((index) => ({ row: rows[index], each }))),
    ({ row }) => row,
  );
  const antennas = groupBy(rows, (row) =>
    JSON.stringify([row.transmitter, row.antenna, row.antennaPart, row.antennaType]),
  );

  return Array.from(antennas.values(), (own): Antenna => {
    const known = own.flatMap((row) => separationsOf.get(row) ?? []).map(({ each }) => each);
    const judgedCm = farthestCm(own.map(({ distanceCm }) => distanceCm));
    const distanceFor = (tier: Exposure): number | null => {
      const distancesCm = known.map((each) => (tier === "general" ? each.generalCm : each.occupationalCm));
      const isKnown = isCalculated && distancesCm.length > 0 && distancesCm.every((each) => each !== null);
      if (isKnown) return farthestCm([judgedCm, ...distancesCm]);
      return tier === exposure ? judgedCm : null;
    };
    return {
      rows: own as [EvaluatedRow],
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

const LEAST_LOSS: Readonly<Record<Language, (db: string) => string>> = {
  en: (db) => ` with at least ${db} dB of cable loss`,
  fr: (db) => ` avec une perte de câble d’au moins ${db} dB`,
};

/** With its gain, and the cable loss that lowered it. One that differs by band is given for each, as the highest would be too much in the others. */
export function describeAntenna(antenna: Antenna, language: Language): string {
  const withGain = antenna.rows.filter(({ inputs }) => inputs.gainDbi !== undefined);
  const byGain = groupBy(withGain, ({ inputs: { chainGainsDbi, gainDbi = 0, lossDb = 0 } }) => {
    const gain = (chainGainsDbi ?? [gainDbi]).map((dbi) => formatNumber(dbi, language)).join("/");
    return `${gain} dBi${lossDb > 0 ? LEAST_LOSS[language](formatNumber(lossDb, language)) : ""}`;
  });
  const gains = Array.from(byGain, ([gain, rows]) => {
    const bands = distinct(rows.map(({ band, inputs }) => band ?? `${inputs.frequencies} MHz`));
    return byGain.size === 1 ? gain : `${gain} [${bands.join(", ")}]`;
  });
  return nameAntenna(antenna, gains);
}
