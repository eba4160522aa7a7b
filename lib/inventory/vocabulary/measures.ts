import * as units from "./units.js";

/** How one kind of figure is read. */
export interface Measure {
  readonly conversions: units.Conversions;
  /** The unit of a bare number under a heading that gives none; null if that would be a guess. */
  readonly impliedUnit: units.Unit | null;
  /** Which end of a bound or a range gives more exposure. With `neither`, only one figure will do. */
  readonly worst: "highest" | "lowest" | "neither";
  /** Of the converted value. */
  readonly allows: (value: number) => boolean;
  /** Finishes "It must be ...". */
  readonly allowed: string;
  /** What to enter in place of a cell that is no number, where "one figure" would not say enough. */
  readonly advice?: string;
}

const POSITIVE = { allows: (value: number) => value > 0, allowed: "above 0" };
const NOT_NEGATIVE = { allows: (value: number) => value >= 0, allowed: "0 or more" };
const ANY_LEVEL = { allows: () => true, allowed: "a level in decibels, or a plain figure above 0" };
const STATED_UNIT = { impliedUnit: null, worst: "highest" } as const;

const POWER: Measure = { ...STATED_UNIT, ...POSITIVE, conversions: units.TO_MW };
/** The largest radio telescopes have about 90 dBi. Small loops at low frequencies lie far below 0. */
const GAIN: Measure = {
  ...STATED_UNIT,
  conversions: units.TO_DBI,
  allows: (dbi) => dbi >= -150 && dbi <= 100,
  allowed: "from -150 to 100 dBi",
};
const FREQUENCY: Measure = { ...STATED_UNIT, ...POSITIVE, conversions: units.TO_MHZ };
const LENGTH: Measure = { ...STATED_UNIT, ...POSITIVE, conversions: units.TO_CM };
const DUTY: Measure = {
  ...STATED_UNIT,
  conversions: units.TO_PERCENT,
  allows: (percent) => percent > 0 && percent <= 100,
  allowed: "above 0 and up to 100%",
};
const FACTOR = { conversions: units.TO_FACTOR, impliedUnit: "numeric", worst: "highest" } as const;
const WHOLE_NUMBER: Measure = {
  ...FACTOR,
  allows: (count) => Number.isInteger(count) && count >= 1,
  allowed: "a whole number from 1",
};

const between = (least: number, most: number, allowed: string): Pick<Measure, "allows" | "allowed"> => ({
  allows: (value) => value >= least && value <= most,
  allowed,
});
const EXACT_LENGTH = { conversions: units.TO_CM, impliedUnit: null, worst: "neither" } as const;
const ANGLE = { conversions: units.TO_DEGREES, impliedUnit: "°", worst: "neither" } as const;
const POSITION: Measure = {
  ...EXACT_LENGTH,
  ...between(-1e5, 1e5, "within 1 km, measured from a point on the product and not taken from a map"),
};
const SIZE: Measure = { ...EXACT_LENGTH, ...between(0, 1e4, "from 0 to 100 m") };
const TILT: Measure = {
  ...ANGLE,
  ...between(-90, 90, "from -90° to 90°, counted downwards"),
  advice: "Enter the downtilt in degrees, and an uptilt as a negative number. Give each setting its own row.",
};
const BEAMWIDTH: Measure = { ...ANGLE, ...between(0.01, 360, "from 0.01° to 360°"), worst: "highest" };

export const MEASURES = {
  frequency: FREQUENCY,
  frequency_low: FREQUENCY,
  frequency_high: FREQUENCY,
  bandwidth: FREQUENCY,
  power: POWER,
  total_power: POWER,
  eirp: POWER,
  erp: POWER,
  gain: GAIN,
  directional_gain: GAIN,
  field: { ...STATED_UNIT, ...ANY_LEVEL, conversions: units.TO_DBUV_M },
  field_distance: LENGTH,
  distance: { ...LENGTH, ...NOT_NEGATIVE, worst: "lowest" },
  tolerance: { ...NOT_NEGATIVE, conversions: units.TO_TOLERANCE_DB, impliedUnit: "dB", worst: "highest" },
  loss: { ...NOT_NEGATIVE, conversions: units.TO_DB, impliedUnit: "dB", worst: "lowest" },
  loss_per_length: { ...NOT_NEGATIVE, conversions: units.TO_DB_PER_M, impliedUnit: null, worst: "lowest" },
  cable_length: { ...LENGTH, ...NOT_NEGATIVE, worst: "lowest" },
  duty: DUTY,
  chains: WHOLE_NUMBER,
  count: WHOLE_NUMBER,
  reflection_factor: { ...FACTOR, allows: (factor) => factor >= 1 && factor <= 4, allowed: "from 1 to 4" },
  evaluated_ratio: { ...FACTOR, ...NOT_NEGATIVE, conversions: units.TO_RATIO },
  sar: { ...STATED_UNIT, ...POSITIVE, conversions: units.TO_W_KG },
  // The less that a SAR was measured at, the more it is scaled up.
  sar_power: { ...POWER, worst: "lowest" },
  sar_duty: { ...DUTY, worst: "lowest" },
  user_h: { ...STATED_UNIT, ...POSITIVE, conversions: units.TO_A_M },
  user_e: { ...STATED_UNIT, ...POSITIVE, conversions: units.TO_V_M },
  granted_power: POWER,
  granted_gain: GAIN,
  granted_distance: { ...LENGTH, worst: "lowest" },
  x: POSITION,
  y: POSITION,
  z: POSITION,
  azimuth: {
    ...ANGLE,
    ...between(-360, 360, "from -360° to 360°"),
    advice:
      "Enter degrees clockwise from the front, with a row for each sector. Use 0 for an omnidirectional antenna, and leave the cell blank if it may point anywhere.",
  },
  tilt: TILT,
  antenna_length: SIZE,
  antenna_width: SIZE,
  antenna_depth: SIZE,
  h_beamwidth: BEAMWIDTH,
  v_beamwidth: BEAMWIDTH,
  electrical_tilt: TILT,
  dish_diameter: {
    ...EXACT_LENGTH,
    ...between(1, 1e4, "from 1 cm to 100 m"),
    advice:
      "Enter one diameter. For an oval dish, enter √(length × width), and give those under antenna_length_cm and antenna_width_cm.",
  },
  density: { ...STATED_UNIT, ...NOT_NEGATIVE, conversions: units.TO_MW_CM2 },
} as const satisfies Record<string, Measure>;

export type FigureQuantity = keyof typeof MEASURES;

export function isFigureQuantity(meaning: string | null): meaning is FigureQuantity {
  return meaning !== null && meaning in MEASURES;
}
