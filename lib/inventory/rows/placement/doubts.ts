// An antenna's figures must fit one another. One in the wrong unit could lower the calculated exposure.
import { wavelengthCm } from "../../../exposure/far-field.js";
import { fromDb, toDb } from "../../../exposure/units.js";
import { cutsOf } from "../../../placement/cuts.js";
import { apertureGain } from "../../../placement/dish.js";
import { lobeDbi, looksSwapped, peakElevationDeg } from "../../../placement/lobes.js";
import type { Placement } from "../../../placement/placement.js";
import { quoted } from "../../../sheets/quote.js";
import { rangesOf, type Row } from "../../row.js";
import type { Quantity } from "../../vocabulary/spellings.js";
import type { Stated } from "./stated.js";

/** A question whose answer either accepts the figures or gives up their credit. */
export interface Doubt {
  readonly code: string;
  readonly quantity: Quantity;
  /** With every figure whose change should open the question again. */
  readonly subject: string;
  readonly message: string;
  readonly accept: string;
  /** Null if the row must give up its position. */
  readonly withoutCredit: Partial<Placement> | null;
}

const NO_DIRECTION = { pattern: null, hBeamwidthDeg: null, vBeamwidthDeg: null } as const;
/** Dishes reach 50 to 80%, and flat arrays seldom less than 30%. */
const LEAST_EFFICIENCY = 0.25;
const MOST_EFFICIENCY = 1.05;
/** Side lobes and losses keep a real gain up to about this far below what its beamwidths give. */
const MOST_SHORTFALL_DB = 8;
/** A size in the next smaller unit is further out than this. */
const MOST_EXCESS_DB = 10;
/** A housing may be this long, however small the antenna in it. */
const LONGEST_HOUSING_CM = 100;
/** Only a dish is longer than both of these. The longest panels have 2.7 m, or 35 wavelengths. */
const LONGEST_CM = 400;
const MOST_WAVELENGTHS = 50;
/** A stated tilt agrees with a file whose loss is this low within so many degrees of it. */
const PEAK_DB = 0.2;
const SAME_TILT_DEG = 3;

const shown = (figure: number): number => Number(figure.toPrecision(3));

export function doubtsAbout(placement: Placement, row: Row, stated: Stated): Doubt[] {
  const hasSize = "antenna_length" in stated;
  const { pattern, hBeamwidthDeg, vBeamwidthDeg, dishDiameterCm } = placement;
  const ranges = rangesOf(row);
  const lowestMhz = Math.min(...ranges.map(({ fromMhz }) => fromMhz));
  const highestMhz = Math.max(...ranges.map(({ toMhz }) => toMhz));
  const { gainDbi } = row;
  const ofAny = [
    ...tooLarge(placement, gainDbi, lowestMhz),
    ...("electrical_tilt" in stated ? otherTilt(placement) : []),
  ];
  if (dishDiameterCm !== null)
    return [
      ...ofAny,
      ...(gainDbi === null ? [] : efficiency(dishDiameterCm, gainDbi, lowestMhz, highestMhz)),
    ];
  if ((pattern ?? hBeamwidthDeg ?? vBeamwidthDeg) === null) return ofAny;
  const name = pattern
    ? `pattern ${pattern.name}`
    : `beam of ${hBeamwidthDeg ?? 360}° by ${vBeamwidthDeg ?? 360}°`;
  return [
    ...ofAny,
    ...(hasSize
      ? []
      : [noSize(name, pattern ? "pattern" : hBeamwidthDeg === null ? "v_beamwidth" : "h_beamwidth")]),
    ...(hasSize && gainDbi !== null ? tooSmall(placement, gainDbi, highestMhz) : []),
    ...(pattern === null && gainDbi !== null ? tooNarrow(placement, name, gainDbi) : []),
    ...(pattern === null ? swapped(placement, name) : []),
  ];
}

/** A line with a gain for each of several kits has as many antennas, which one cell can hardly describe. */
export function sharedByKits(quantity: Quantity, kit: string, cell: string): Doubt {
  return {
    code: "shared-by-kits",
    quantity,
    subject: `${quantity} ${cell} for the kit ${kit}`,
    message: `${quoted(cell)} was used for every antenna kit, but the kits have different antennas. Give each kit its own column, with the kit's name in square brackets after the heading.`,
    accept: `It applies to ${kit}`,
    withoutCredit: { ...NO_DIRECTION, dishDiameterCm: null },
  };
}

function noSize(name: string, quantity: Quantity): Doubt {
  return {
    code: "missing-size",
    quantity,
    subject: `size for the ${name}`,
    message: `The antenna with the ${name} has no length. Treating it as a point would understate the field near its ends. Enter antenna_length_cm, antenna_width_cm and antenna_depth_cm.`,
    accept: "The antenna is small enough to count as a point",
    withoutCredit: NO_DIRECTION,
  };
}

function efficiency(diameterCm: number, gainDbi: number, lowestMhz: number, highestMhz: number): Doubt[] {
  const [most = 0, least = 0] = [lowestMhz, highestMhz].map(
    (mhz) => fromDb(gainDbi) / apertureGain(mhz, diameterCm),
  );
  if (most >= LEAST_EFFICIENCY && least <= MOST_EFFICIENCY) return [];
  const dish = `dish of ${diameterCm} cm with ${shown(gainDbi)} dBi at ${lowestMhz} MHz`;
  return [
    {
      code: "dish-efficiency",
      quantity: "dish_diameter",
      subject: dish,
      message: `A ${dish} would have an aperture efficiency of ${shown(100 * most)}%, but 50 to 80% is usual. Check the diameter, the gain, the frequency and their units.`,
      accept: "These figures are right, and the feed illuminates the whole dish",
      withoutCredit: { dishDiameterCm: null },
    },
  ];
}

/** An antenna within a sphere of radius a has a gain of at most about (ka)² + 2ka (Harrington, 1960). */
function tooSmall({ lengthCm, widthCm, depthCm }: Placement, gainDbi: number, mhz: number): Doubt[] {
  const ka = (Math.PI * Math.hypot(lengthCm, widthCm, depthCm)) / wavelengthCm(mhz);
  if (gainDbi <= toDb(Math.max(1, ka * (ka + 2))) + MOST_EXCESS_DB) return [];
  const antenna = `antenna of ${lengthCm} by ${widthCm} by ${depthCm} cm`;
  return [
    {
      code: "size-too-small",
      quantity: "antenna_length",
      subject: `${antenna} with ${shown(gainDbi)} dBi at ${mhz} MHz`,
      message: `An ${antenna} is too small to have ${shown(gainDbi)} dBi at ${mhz} MHz. Check its size and the unit.`,
      accept: "These figures are right",
      withoutCredit: NO_DIRECTION,
    },
  ];
}

/** Nobody is counted within an antenna's distance of its box, so too large a box hides the field. A line source has a gain of about 2L/λ. */
function tooLarge(placement: Placement, gainDbi: number | null, mhz: number): Doubt[] {
  const { lengthCm, widthCm, depthCm, dishDiameterCm } = placement;
  const longestCm = Math.max(lengthCm, widthCm, depthCm);
  if (longestCm <= Math.max(LONGEST_HOUSING_CM, 2 * (dishDiameterCm ?? 0))) return [];
  const wavelengths = longestCm / wavelengthCm(mhz);
  const isBeyondGain = toDb(2 * wavelengths) > Math.max(0, gainDbi ?? Infinity) + MOST_EXCESS_DB;
  if (!isBeyondGain && (longestCm <= LONGEST_CM || wavelengths <= MOST_WAVELENGTHS)) return [];
  const antenna = `antenna of ${shown(longestCm / 100)} m${gainDbi === null ? "" : ` with ${shown(gainDbi)} dBi`} at ${mhz} MHz`;
  return [
    {
      code: "size-too-large",
      quantity:
        longestCm === lengthCm ? "antenna_length" : longestCm === widthCm ? "antenna_width" : "antenna_depth",
      subject: antenna,
      message: `An ${antenna} would be ${Math.round(wavelengths)} wavelengths long, which is far more than usual. Check its size and the unit.`,
      accept: "These figures are right",
      withoutCredit: null,
    },
  ];
}

/** Whether a gain is too low for a beam that would give `beamDbi`. */
export function fallsShort(gainDbi: number, beamDbi: number): boolean {
  return beamDbi > Math.max(0, gainDbi) + MOST_SHORTFALL_DB;
}

function tooNarrow({ hBeamwidthDeg, vBeamwidthDeg }: Placement, name: string, gainDbi: number): Doubt[] {
  const beamDbi = lobeDbi(hBeamwidthDeg ?? 360, vBeamwidthDeg ?? 180);
  if (!fallsShort(gainDbi, beamDbi)) return [];
  return [
    {
      code: "beam-too-narrow",
      quantity: vBeamwidthDeg === null ? "h_beamwidth" : "v_beamwidth",
      subject: `${name} with ${shown(gainDbi)} dBi`,
      message: `A ${name} gives about ${Math.round(beamDbi)} dBi, but the row has only ${shown(gainDbi)} dBi. Check the gain, and that each beamwidth is the full angle between the half-power points.`,
      accept: "These figures are right, and the antenna has one main lobe",
      withoutCredit: NO_DIRECTION,
    },
  ];
}

/** A beam is narrowest in the plane of the antenna's longer side. */
function swapped({ hBeamwidthDeg, vBeamwidthDeg, lengthCm, widthCm }: Placement, name: string): Doubt[] {
  if (widthCm > lengthCm || !looksSwapped(hBeamwidthDeg ?? 360, vBeamwidthDeg ?? 0)) return [];
  return [
    {
      code: "beam-swapped",
      quantity: "h_beamwidth",
      subject: `planes of the ${name}`,
      message: `A ${name} is far higher than it is wide, so the horizontal and vertical beamwidths may be swapped. Exchange them. If the antenna is mounted on its side, enter its longer side under antenna_width_cm.`,
      accept: "These beamwidths are right",
      withoutCredit: NO_DIRECTION,
    },
  ];
}

/** A pattern file has its own tilt, and a dish with no file sends along its axis. */
function otherTilt(placement: Placement): Doubt[] {
  const { pattern, dishDiameterCm, electricalTiltDeg } = placement;
  const fromUpDeg = 90 + electricalTiltDeg;
  const lossDb =
    cutsOf(placement)?.vertical(
      Math.max(0, fromUpDeg - SAME_TILT_DEG),
      Math.min(180, fromUpDeg + SAME_TILT_DEG),
    ) ?? 0;
  if (pattern ? lossDb <= PEAK_DB : dishDiameterCm === null || electricalTiltDeg === 0) return [];
  const cause = pattern
    ? `the pattern ${quoted(pattern.name)} has its own tilt of ${-peakElevationDeg(pattern.vertical)}°. Name the file for ${electricalTiltDeg}°, or correct the tilt`
    : "a dish is taken to send along its axis. Add it to tilt_deg instead";
  return [
    {
      code: "tilt-differs",
      quantity: "electrical_tilt",
      subject: `electrical tilt of ${electricalTiltDeg}° for ${pattern ? `pattern ${pattern.name}` : "a dish"}`,
      message: `The electrical tilt of ${electricalTiltDeg}° was not used, as ${cause}.`,
      accept: `The ${pattern ? "file" : "dish's axis"} shows the beam as it is installed`,
      withoutCredit: { ...NO_DIRECTION, dishDiameterCm: null },
    },
  ];
}
