// From a pattern file to the part that inventories name.
import { compact, meanBy, minBy } from "es-toolkit";
import { partKey, PATTERN_ENDING, type Part, type PartDoubt, type Parts } from "../inventory/part.js";
import { sha256Of } from "../limits/sha256.js";
import { byDegree } from "../placement/cuts.js";
import {
  beamwidthsOf,
  halfPowerAngles,
  looksSwapped,
  peakElevationDeg,
  peaksOf,
} from "../placement/lobes.js";
import type { Sample } from "../placement/placement.js";
import { decode } from "../sheets/decode.js";
import { splitFileName } from "../sheets/file-name.js";
import type { Problem } from "../sheets/problem.js";
import { refusalOf } from "../sheets/refusal.js";
import { refusePatternUnread } from "./pattern-files.js";
import { stepsOf } from "./planet-cut.js";
import { NOT_A_PATTERN_CODE, parsePlanet, type PlanetFile } from "./planet.js";

const HIGHEST_PEAK_DEG = 3;
/** Some tools count from straight up, which puts the beam of any usual antenna below this. */
const LOWEST_PEAK_DEG = -75;
const COARSEST_STEP_DEG = 15;
/** Each beam of a twin-beam antenna is about half this far to the side. */
const FARTHEST_PEAK_DEG = 60;
/** An antenna that is strong further than this from its peak has a second lobe, or no beam. */
const ONE_LOBE_DEG = 120;
/** Losses are averaged this far to each side of a direction, so that a narrow null counts for little. */
const SECTOR_DEG = 15;
/** An omni that is mounted beside a mast may be this much weaker on one side. */
const MOST_WEAKER_AHEAD_DB = 6;

type Cuts = Record<"horizontal" | "vertical", readonly Sample[]>;

interface PatternReading {
  /** The one pattern, under its key. Null if the file has an error: a broken file changes nothing. */
  readonly parts: Parts | null;
  readonly problems: readonly Problem[];
}

/** Reads a Planet/MSI file. `name` is the file's name or key, by which rows and messages refer to it. */
export async function readPattern(name: string, bytes: Uint8Array): Promise<PatternReading> {
  const refusal = refusePatternUnread(name, bytes.length);
  if (refusal) return { parts: null, problems: [refusal] };
  try {
    const part = partOf(name, parsePlanet([...(await decode(bytes)).chunks()].join("")));
    return { parts: { [partKey("pattern", part.name)]: part }, problems: [] };
  } catch (thrown) {
    return { parts: null, problems: [refusalOf(thrown)] };
  }
}

/** Whether a refused file is only some text that lies among patterns, such as a README.txt. */
export function isNote(name: string, problems: readonly Problem[]): boolean {
  return splitFileName(name).extension === "txt" && problems.some(({ code }) => code === NOT_A_PATTERN_CODE);
}

function partOf(fileName: string, file: PlanetFile): Part {
  const name = splitFileName(fileName).stem.replace(PATTERN_ENDING, "");
  const cuts = { horizontal: kept(asLosses(file.horizontal)), vertical: kept(asLosses(file.vertical)) };
  const pattern = {
    name,
    sha256: sha256Of(JSON.stringify(cuts)),
    ...cuts,
    gainDbi: file.gainDbi,
    frequencies: file.frequencies?.length ? file.frequencies : null,
  };
  const doubts = [...doubtsAbout(file), ...doubtsAboutLevels(cuts), ...doubtsAboutAim(cuts)];
  const sha256 = sha256Of(
    JSON.stringify([
      name,
      pattern.sha256,
      pattern.gainDbi,
      pattern.frequencies,
      doubts.map(({ key }) => key),
    ]),
  );
  return { kind: "pattern", name, tables: [fileName], rows: [], pattern, doubts, sha256 };
}

/** A cut with nothing above 0 is written as levels below the peak. */
function asLosses(cut: readonly Sample[]): readonly Sample[] {
  return cut.some(([, lossDb]) => lossDb > 0) ? cut : cut.map(([angleDeg, levelDb]) => [angleDeg, -levelDb]);
}

/** The model works in whole degrees, so no more is stored. Losses are rounded down to 0.01 dB. */
function kept(cut: readonly Sample[]): Sample[] {
  return Array.from(byDegree(cut), (lossDb, angleDeg) => [angleDeg, Math.floor(lossDb * 100 + 1e-6) / 100]);
}

function doubtsAbout({ horizontal, vertical, frequencies }: PlanetFile): PartDoubt[] {
  const negative = [horizontal, vertical].filter((cut) => cut.some(([, lossDb]) => lossDb < 0));
  const peakDeg = Math.round(10 * peakElevationDeg(asLosses(vertical))) / 10;
  const stepDeg = Math.round(Math.max(...stepsOf(horizontal), ...stepsOf(vertical)));
  return compact([
    negative.some((cut) => asLosses(cut) !== cut) && {
      key: "negative losses",
      message:
        "Its values are negative, but this format lists losses as positive numbers. They were read as dB below the peak, so -3 is a loss of 3 dB. Confirm this, or remove the minus signs.",
    },
    negative.some((cut) => asLosses(cut) === cut) && {
      key: "losses of both signs",
      message:
        "It has both positive and negative values. They were read as losses, so the lowest is the peak. If they are gains in dBi, the main lobe was read as a null: ask the antenna's maker for a file that lists losses.",
    },
    peakDeg > HIGHEST_PEAK_DEG && {
      key: `vertical peak at ${peakDeg}°`,
      message: `Its vertical peak is ${peakDeg}° above the horizon, so the cut may be upside down: in this format, 90° is straight down. Correct the file, or confirm that the antenna aims upwards.`,
    },
    peakDeg < LOWEST_PEAK_DEG && {
      key: `vertical peak at ${peakDeg}°`,
      message: `Its vertical peak is ${-peakDeg}° below the horizon, so its angles may be measured from the zenith: in this format, 0° is the horizon. Correct the file, or confirm that the antenna aims at the floor.`,
    },
    stepDeg > COARSEST_STEP_DEG && {
      key: `steps of ${stepDeg}°`,
      message: `Its angles are up to ${stepDeg}° apart, so it may miss a lobe. Ask the antenna's maker for a file with finer steps.`,
    },
    frequencies === null && {
      key: "unreadable frequency",
      message:
        'Its FREQUENCY cannot be read, so it cannot be checked against the row\'s. Write it in MHz, as in "FREQUENCY 1710-1880".',
    },
  ]);
}

/** Of cuts in whole degrees. */
function doubtsAboutAim(cuts: Cuts): PartDoubt[] {
  const peakDeg = minBy(peaksOf(cuts.horizontal), (angleDeg) => apartDeg(angleDeg, 0)) ?? 0;
  const hasOneLobe = halfPowerAngles(cuts.horizontal).every((each) => apartDeg(each, peakDeg) < ONE_LOBE_DEG);
  const isOffAxis = hasOneLobe && apartDeg(peakDeg, 0) > FARTHEST_PEAK_DEG;
  const [hDeg, vDeg] = beamwidthsOf(cuts);
  return compact([
    isOffAxis && {
      key: `horizontal peak at ${peakDeg}°`,
      message: `Its horizontal peak is at ${peakDeg}° instead of 0°, so the beam does not point along the row's azimuth_deg. Correct the file, or confirm that the antenna radiates sideways or backwards.`,
    },
    looksSwapped(hDeg, vDeg) && {
      key: `beam of ${hDeg}° by ${vDeg}°`,
      message: `Its beam is ${hDeg}° wide and ${vDeg}° high, so its two cuts may be swapped. Exchange HORIZONTAL and VERTICAL in the file, or confirm that the antenna is mounted on its side.`,
    },
  ]);
}

/** Of cuts in whole degrees. Levels that are read as losses turn the main lobe into the deepest null. */
function doubtsAboutLevels({ horizontal, vertical }: Cuts): PartDoubt[] {
  const lossAround = (cut: readonly Sample[], centreDeg: number): number =>
    meanBy(
      cut.filter(([angleDeg]) => apartDeg(angleDeg, centreDeg) <= SECTOR_DEG),
      ([, lossDb]) => lossDb,
    );
  const weakerAheadDb = Math.max(
    lossAround(horizontal, 0) - lossAround(horizontal, 180),
    lossAround(vertical, 0) - Math.max(lossAround(vertical, 90), lossAround(vertical, 270)),
  );
  const values = [...horizontal, ...vertical].map(([, value]) => value);
  return compact([
    weakerAheadDb > MOST_WEAKER_AHEAD_DB && {
      key: "weak in front",
      message: `It is ${Math.round(weakerAheadDb)} dB weaker straight ahead than behind, or than above and below, so its values may be levels, which are highest on the beam. This format lists losses: subtract each level from the highest. Otherwise confirm that the antenna is weak in front.`,
    },
    values.every((value) => value <= 1) &&
      values.some((value) => value > 0.9) && {
        key: "values up to 1",
        message:
          "All its values are from 0 to 1, so they may be fractions of the peak, but they were read as losses in dB. Ask the antenna's maker for a file in dB, or confirm that the antenna radiates evenly in all directions.",
      },
  ]);
}

function apartDeg(a: number, b: number): number {
  return 180 - Math.abs(180 - Math.abs(a - b));
}
