// Everything that a user can say a column holds.
import { isFigureQuantity, MEASURES } from "./measures.js";
import type { Unit } from "./units.js";

interface Meaning {
  readonly quantity: Quantity;
  /** A known heading, without its unit. */
  readonly heading: string;
  readonly label: string;
  /** Empty for text and for plain numbers. */
  readonly units: readonly Unit[];
}

const LABELS = {
  product: "the product",
  transmitter: "the transmitter",
  mode: "the mode or band",
  frequency: "the frequency",
  frequency_low: "the lowest frequency",
  frequency_high: "the highest frequency",
  bandwidth: "the bandwidth",
  band_system: "the band's radio technology",
  power: "the conducted power of one chain",
  total_power: "the conducted power of all chains",
  eirp: "the EIRP",
  erp: "the ERP",
  field: "a measured field strength",
  field_distance: "the distance at which the field was measured",
  tolerance: "a tolerance to add to the power",
  gain: "the antenna gain",
  directional_gain: "the directional gain of all chains",
  loss: "a cable loss",
  loss_per_length: "the cable loss per length",
  cable_length: "the cable's length",
  duty: "the duty cycle",
  chains: "the number of MIMO chains",
  correlated: "whether the chains are correlated",
  count: "the number of identical radios, carriers or channels that are on together",
  power_split: "how two uplinks split the power",
  reflection_factor: "the reflection factor",
  distance: "the separation from people",
  exposure: "the exposure category",
  station: "the kind of station",
  body_part: "the body part",
  x: "the antenna's position to the right (x)",
  y: "the antenna's position to the front (y)",
  z: "the height of the antenna's centre (z)",
  azimuth: "the antenna's azimuth",
  tilt: "the antenna's mechanical downtilt",
  antenna_length: "the antenna's vertical length",
  antenna_width: "the antenna's width",
  antenna_depth: "the antenna's depth along its beam",
  pattern: "the antenna's pattern file",
  h_beamwidth: "the horizontal beamwidth",
  v_beamwidth: "the vertical beamwidth",
  electrical_tilt: "the antenna's electrical downtilt",
  dish_diameter: "the diameter of a dish",
  feed_guarded: "whether a dish's feed is out of reach",
  sar: "a measured SAR",
  sar_mass: "the SAR's averaging mass",
  sar_power: "the power at which the SAR was measured",
  sar_duty: "the duty cycle at which the SAR was measured",
  user_h: "a magnetic field measured at the user",
  user_e: "an electric field measured at the user",
  evaluated_ratio: "a measured value divided by its limit",
  evaluated_ref: "the report of that measurement",
  never_with: "the transmitters that are never on with this one",
  scenario: "the scenario",
  rules: "the rule sets",
  module: "the module",
  slot: "the module's slot",
  antenna: "the antenna's name",
  antenna_type: "the antenna's type",
  antenna_part: "the antenna's part number",
  fcc_id: "the FCC ID",
  ic_id: "the IC ID",
  rule_part: "the FCC rule part",
  granted_power: "the granted power",
  granted_gain: "the granted gain",
  granted_antenna_type: "the granted antenna types",
  granted_distance: "the granted distance",
  density: "a power density calculated in the sheet",
} as const;

export type Quantity = keyof typeof LABELS;
export const QUANTITIES = Object.keys(LABELS) as Quantity[];

/** Meanings that take more words than their quantity's name. */
const VARIANTS: readonly (readonly [Quantity, heading: string, label: string])[] = [
  ["power", "Time-averaged power", "a conducted power that already includes the duty cycle"],
  ["power", "Power at antenna", "a conducted power that already includes the cable loss"],
  ["eirp", "Time-averaged EIRP", "an EIRP that already includes the duty cycle"],
  ["eirp", "EIRP per chain", "the EIRP of one chain"],
  ["erp", "Time-averaged ERP", "an ERP that already includes the duty cycle"],
  ["erp", "ERP per chain", "the ERP of one chain"],
  ["gain", "Net gain", "a gain that already includes the cable loss"],
];

function meaning(quantity: Quantity, heading: string, label: string): Meaning {
  const units = isFigureQuantity(quantity) ? (Object.keys(MEASURES[quantity].conversions) as Unit[]) : [];
  // A gain in dB, or a tolerance in dBm, is accepted from a sheet but is no way to say what is meant.
  const vague = quantity.endsWith("gain") ? "dB" : quantity === "tolerance" ? "dBm" : null;
  return {
    quantity,
    heading,
    label,
    units: units.join() === "numeric" ? [] : units.filter((unit) => unit !== vague),
  };
}

export const MEANINGS: readonly Meaning[] = QUANTITIES.flatMap((quantity) => [
  meaning(quantity, quantity, LABELS[quantity]),
  ...VARIANTS.filter(([of]) => of === quantity).map((variant) => meaning(...variant)),
]);

export function labelOf(quantity: Quantity): string {
  return LABELS[quantity];
}

/** The heading that an answer gives for a meaning in one of its units, such as `eirp_w`. */
export function headingFor(heading: string, unit: Unit | null): string {
  if (unit === null) return heading;
  if (unit === "°") return `${heading}_deg`;
  return /^[a-z_]+$/.test(heading) && /^[a-z]+$/i.test(unit)
    ? `${heading}_${unit.toLowerCase()}`
    : `${heading} (${unit})`;
}
