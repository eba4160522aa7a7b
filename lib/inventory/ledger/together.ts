// Words that say what sends at once, held against rows that would never be summed.
import { findBands } from "../../bands/find.js";
import { memoise } from "../../sheets/memoise.js";
import type { Row } from "../row.js";
import { radioCount, type Fact } from "./facts.js";
import { namesIn } from "./named-rows.js";
import { mayBeCellular } from "./radios.js";

const TWO_BANDS = /\b(dbdc|rsdb|dbs|mlo|(dual|tri).band)\b|\b(2\.4|5|6) ?g(hz)?\b/;
const WIFI_BANDS_MHZ = [
  [2400, 2500],
  [5150, 7125],
] as const;

/** Met by a row for a pair, or by a transmitter for each uplink. */
export const TWO_UPLINKS: Fact = {
  kind: "uplinks",
  says: "speaks of two uplinks at once, but the rows are read as one at a time",
  cure: "Give each pair a row with its name as the frequency, such as DC_2A_n77A, or give each uplink a transmitter of its own.",
  isMetBy(rows) {
    if (rows.some(({ secondUplink }) => secondUplink !== null)) return true;
    const cellular = rows.filter(mayBeCellular);
    const names = new Set(cellular.map(({ transmitter }) => transmitter));
    return (
      radioCount(cellular) !== 1 &&
      !cellular.some(({ neverWith }) => neverWith.some((name) => names.has(name)))
    );
  },
};

/**
 * A row may give one uplink of the pair that its mode names. Then the other needs a row too, and the two are not one
 * transmitter's alternatives.
 */
export const HALVES_OF_PAIR: Fact = {
  ...TWO_UPLINKS,
  isMetBy(rows) {
    const halves = rows.filter(({ mode, secondUplink }) => secondUplink === null && namesPair(mode ?? ""));
    if (halves.length === 0) return true;
    const bands = new Map<string, Row["band"]>();
    const areApart = halves.every(({ transmitter, mode, band }) => {
      if (transmitter === null || band === null) return true;
      const key = [transmitter, mode].join("\n");
      if (!bands.has(key)) bands.set(key, band);
      return bands.get(key) === band;
    });
    return areApart && radioCount([...halves, ...rows.filter(mayBeCellular)]) > 1;
  },
};

const bandsIn = memoise((mode) => findBands(mode, null));

export function namesPair(mode: string): boolean {
  return bandsIn(mode)?.isPair ?? false;
}

export function togetherFact(clause: string): Fact {
  const isOfBands = TWO_BANDS.test(clause);
  const has = namesIn(clause);
  const isOfAll = has("all");
  const isNamed = (name: string | null): boolean => isOfAll || has(name);
  const isExcluded = (row: Row): boolean => isNamed(row.transmitter) && row.neverWith.some(isNamed);
  return {
    kind: "together",
    says: "speaks of sending at once, but the rows are read as one at a time",
    cure: "Give each radio a name of its own and check never_with, or start the words with # if they have no bearing.",
    isMetBy: (rows) =>
      rows.length === 1 ||
      (radioCount(rows) > 1 && !rows.some(isExcluded) && !(isOfBands && hasDualBandRadio(rows))),
  };
}

/** Whether some radio has both Wi-Fi bands as its alternatives, and no other radio has the upper one. */
function hasDualBandRadio(rows: readonly Row[]): boolean {
  const [lower, upper] = WIFI_BANDS_MHZ.map(([fromMhz, toMhz]) => {
    const isInBand = (row: Row): boolean =>
      row.frequencies.some((range) => range.fromMhz >= fromMhz && range.fromMhz <= toMhz);
    return new Set(rows.filter(isInBand).map((row) => (row.transmitterStated ? row.transmitter : row)));
  });
  return upper?.size === 1 && [...upper].some((radio) => lower?.has(radio));
}
