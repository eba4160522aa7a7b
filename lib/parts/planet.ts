// The Planet/MSI format: "KEY value" lines, then HORIZONTAL and VERTICAL, each followed by lines of angle and loss.
import type { FrequencyRange } from "../exposure/emission.js";
import { DIPOLE_GAIN_DBI } from "../exposure/units.js";
import type { Sample } from "../placement/placement.js";
import { quoted } from "../sheets/quote.js";
import { checkedCut, MOST_SAMPLES, patternError, type WrittenCut } from "./planet-cut.js";

export interface PlanetFile {
  readonly gainDbi: number | null;
  /** Empty if the file gives none, and null if it gives something that cannot be read. */
  readonly frequencies: readonly FrequencyRange[] | null;
  /** As written, in order of angle from 0 to below 360. */
  readonly horizontal: readonly Sample[];
  readonly vertical: readonly Sample[];
}

interface Line {
  readonly line: number;
  readonly text: string;
}

export const NOT_A_PATTERN_CODE = "not-a-pattern";

/** A gain that is given in both dBi and dBd may differ by this much, from rounding. */
const ROUNDING_DB = 0.11;
const NUMBER = String.raw`[+-]?(?:\d{1,9}(?:[.,]\d{0,20})?|[.,]\d{1,20})(?:e[+-]?\d{1,3})?`;
const HEADING = /^(horizontal|vertical)(?:[ :=,;]+(\d{1,9})(?:[.,]0+)?)?$/i;
const STARTS_AS_NUMBER = /^[+-]?[.,]?\d/;
const SPACED_SAMPLE = new RegExp(`^(${NUMBER})(?: ?; ?| ?, | )(${NUMBER})$`, "i");
const COMMA_SAMPLE = /^([+-]?[\d.]+),([+-]?[\d.]+(?:e[+-]?\d+)?)$/i;
const GAIN = new RegExp(String.raw`(${NUMBER}) ?[,;([]?(?:db ?(ic?|d)?)?`, "gi");
const FREQUENCY = /(\d+(?:[.,]\d+)?) ?([kmg]hz)?(?: ?(?:-|–|~|to|\.\.+) ?(\d+(?:[.,]\d+)?) ?([kmg]hz)?)?/gi;
const MHZ_IN: Readonly<Record<string, number>> = { khz: 0.001, mhz: 1, ghz: 1000 };

/** Throws a `Refusal` at the first error. */
export function parsePlanet(text: string): PlanetFile {
  const lines = text.split("\n").flatMap((each, index) => {
    const tidy = tidied(each);
    return tidy === "" ? [] : { line: index + 1, text: tidy };
  });
  const cuts = cutsIn(lines);
  const cut = (name: string): Sample[] => {
    const found = cuts.get(name);
    if (found) return checkedCut(found);
    throw patternError(
      lines.at(-1)?.line ?? null,
      `The file ends with no ${name} cut. Get the whole file from the antenna's maker, or give beamwidths in place of a pattern.`,
    );
  };
  return {
    horizontal: cut("HORIZONTAL"),
    vertical: cut("VERTICAL"),
    gainDbi: gainIn(valuesOf("gain", lines)),
    frequencies: frequenciesIn(valuesOf("frequency", lines)),
  };
}

/** Less what editors and spreadsheets add: quotes, padding, and the separators of empty cells. */
function tidied(line: string): string {
  const spaced = line.replace(/[\s\p{Cc}"]+/gu, " ").replaceAll("−", "-");
  return (/^.*[^ ,;]/.exec(spaced)?.[0] ?? "").trim();
}

function numberOf(text: string | undefined): number {
  return Number(text?.replace(",", "."));
}

function cutsIn(lines: readonly Line[]): Map<string, WrittenCut> {
  const first = lines.find(
    ({ text }, index) => STARTS_AS_NUMBER.test(text) && HEADING.test(lines[index - 1]?.text ?? ""),
  );
  if (!first)
    throw patternError(
      null,
      'It has no line "HORIZONTAL 360" with angles and losses below it. Ask the antenna\'s maker for its Planet/MSI file.',
      NOT_A_PATTERN_CODE,
    );
  // "10,5" is an angle and a loss only in a file whose first sample is written that way.
  const form = COMMA_SAMPLE.test(first.text) ? COMMA_SAMPLE : SPACED_SAMPLE;
  const cuts = new Map<string, WrittenCut>();
  let cut: WrittenCut | undefined;
  for (const { line, text } of lines) {
    const [, name, count] = HEADING.exec(text.toUpperCase()) ?? [];
    if (name !== undefined) {
      if (cuts.has(name))
        throw patternError(line, `A second ${name} cut starts here. Keep one pattern in each file.`);
      cut = { name, line, count: count === undefined ? null : Number(count), samples: [] };
      cuts.set(name, cut);
    } else if (cut && STARTS_AS_NUMBER.test(text)) {
      if (cut.samples.push(sampleIn({ line, text }, form)) > MOST_SAMPLES)
        throw patternError(
          line,
          `The ${cut.name} cut has more than the limit of 3,601 angles. Use steps of 0.1° or more.`,
        );
    }
  }
  return cuts;
}

function sampleIn({ line, text }: Line, form: RegExp): WrittenCut["samples"][number] {
  const [, angle, loss] = form.exec(text) ?? [];
  const [angleDeg, lossDb] = [numberOf(angle), numberOf(loss)];
  if (Math.abs(angleDeg) <= 360 && Math.abs(lossDb) < 10_000) return { line, angleDeg, lossDb };
  throw patternError(
    line,
    `${quoted(text)} cannot be read. Write two numbers, an angle up to 360 and a loss in dB, as in "10 0.25". If the file was cut short, get a complete copy.`,
  );
}

/** What follows a key. A unit that comes first, as in "GAIN (dBi) 15", is moved to the end. */
function valuesOf(key: string, lines: readonly Line[]): Line[] {
  const form = new RegExp(String.raw`^${key}(?:[ _([]+(db[id]|[kmg]hz)[)\]]?)?(?:[ :=,;]+|$)(.*)`, "i");
  return lines.flatMap(({ line, text }) => {
    const [, unit = "", value = ""] = form.exec(text) ?? [];
    return value === "" ? [] : { line, text: `${value} ${unit}`.trim() };
  });
}

/** A gain with no unit is in dBd, as the format has it. */
function gainIn(values: readonly Line[]): number | null {
  let highest: number | null = null;
  for (const { line, text } of values) {
    const gains = [...text.matchAll(GAIN)].map(
      ([, figure, unit = "d"]) => numberOf(figure) + (unit.toLowerCase() === "d" ? DIPOLE_GAIN_DBI : 0),
    );
    const isRead = gains.length > 0 && /^[ ()[\]/=,;]*$/.test(text.replace(GAIN, ""));
    if (!isRead || gains.some((gainDbi) => Math.abs(gainDbi) > 80))
      throw patternError(
        line,
        `${quoted(text)} is not an antenna's gain. Write it as "GAIN 15.2 dBi" or "GAIN 13.05 dBd".`,
      );
    for (const gainDbi of gains) {
      if (Math.abs(gainDbi - (highest ?? gainDbi)) > ROUNDING_DB)
        throw patternError(
          line,
          "The file gives a range of gains, or two different gains. Keep one GAIN line, with only the highest gain and its unit.",
        );
      highest = Math.max(highest ?? gainDbi, gainDbi);
    }
  }
  return highest === null ? null : Number(highest.toFixed(6));
}

function frequenciesIn(values: readonly Line[]): FrequencyRange[] | null {
  const text = values.map((value) => value.text).join(";");
  if (text.length > 200 || /[^ ()/&,;]/.test(text.replace(FREQUENCY, ""))) return null;
  const lastUnit = text.match(/[kmg]hz/gi)?.at(-1) ?? "mhz";
  const mhzOf = (figure: string | undefined, unit: string): number =>
    Number((numberOf(figure) * (MHZ_IN[unit.toLowerCase()] ?? 1)).toFixed(6));
  return [...text.matchAll(FREQUENCY)]
    .map(([, from, fromUnit, to = from, toUnit = fromUnit ?? lastUnit]) => {
      const ends = [mhzOf(from, fromUnit ?? toUnit), mhzOf(to, toUnit)];
      return { fromMhz: Math.min(...ends), toMhz: Math.max(...ends) };
    })
    .filter(({ toMhz }) => toMhz > 0);
}
