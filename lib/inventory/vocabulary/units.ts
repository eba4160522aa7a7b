import { DIPOLE_GAIN_DBI, fromDb, toDb, W_M2_PER_MW_CM2 } from "../../exposure/units.js";
import { tidyNumber } from "../../sheets/tidy-number.js";

/** Each unit by its name, with its other spellings. Letter case does not matter, and µ is written u. */
const UNIT_SPELLINGS = {
  Hz: [],
  kHz: [],
  MHz: ["megahertz"],
  GHz: ["gigahertz"],
  dBm: ["dbmw"],
  dBW: [],
  µW: ["uw"],
  mW: ["milliwatt", "milliwatts"],
  W: ["watt", "watts"],
  kW: [],
  dBi: ["dbic", "dbil"],
  dBd: [],
  dB: [],
  "dB/m": [],
  "dB/ft": [],
  "dB/100 m": ["db/100m"],
  "dB/100 ft": ["db/100ft"],
  numeric: ["numerical", "num", "linear", "lin", "times", "unitless", "fraction"],
  inverse: ["reciprocal"],
  "%": ["percent", "percentage", "pct"],
  mm: ["millimetres", "millimeters"],
  cm: ["centimetres", "centimeters"],
  m: ["metre", "metres", "meter", "meters"],
  in: ["inch", "inches", '"'],
  ft: ["foot", "feet", "'"],
  "°": ["deg", "degree", "degrees"],
  "dBµV/m": ["dbuv/m"],
  "V/m": [],
  "mV/m": [],
  "µV/m": ["uv/m"],
  "A/m": [],
  "mA/m": [],
  "dBµA/m": ["dbua/m"],
  µT: ["ut"],
  "W/kg": ["mw/g"],
  "mW/kg": [],
  "mW/cm²": ["mw/cm2"],
  "W/m²": ["w/m2"],
  "µW/cm²": ["uw/cm2"],
  "mW/m²": ["mw/m2"],
} as const;

export type Unit = keyof typeof UNIT_SPELLINGS;

export const UNITS_BY_SPELLING: ReadonlyMap<string, Unit> = new Map(
  (Object.keys(UNIT_SPELLINGS) as Unit[]).flatMap((unit) =>
    [unit.toLowerCase(), ...UNIT_SPELLINGS[unit]].map((spelling) => [spelling, unit] as const),
  ),
);

const LIKE_A_DEGREE_SIGN = /(?<![Nn]\.?)[º˚]/g;

/** Lower case, with ² as 2, µ as u and every kind of space as a plain one. */
export function plainLetters(text: string): string {
  return text
    .replace(LIKE_A_DEGREE_SIGN, "°")
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("μ", "u")
    .replaceAll("^", "");
}

export function findUnit(text: string): Unit | undefined {
  return UNITS_BY_SPELLING.get(plainLetters(text).replaceAll(" ", ""));
}

/** For one kind of figure, the units that it may come in, and how each converts to the unit that rows hold. */
export type Conversions = Readonly<Partial<Record<Unit, (value: number) => number>>>;

const same = (value: number): number => value;
const times =
  (factor: number) =>
  (value: number): number =>
    tidyNumber(value * factor);
const fieldTimes =
  (microvolts: number) =>
  (value: number): number =>
    2 * toDb(value * microvolts);

export const TO_MHZ: Conversions = { MHz: same, GHz: times(1e3), kHz: times(1e-3), Hz: times(1e-6) };
export const TO_MW: Conversions = {
  dBm: fromDb,
  mW: same,
  W: times(1e3),
  dBW: (dbw) => fromDb(dbw + 30),
  µW: times(1e-3),
  kW: times(1e6),
};
export const TO_DBI: Conversions = {
  dBi: same,
  dBd: (dbd) => dbd + DIPOLE_GAIN_DBI,
  numeric: toDb,
  dB: same,
};
export const TO_DB: Conversions = { dB: same };
export const TO_DB_PER_M: Conversions = {
  "dB/m": same,
  "dB/ft": times(1 / 0.3048),
  "dB/100 m": times(0.01),
  "dB/100 ft": times(1 / 30.48),
};
/** Filings often head a tolerance with the unit of the power that it belongs to. */
export const TO_TOLERANCE_DB: Conversions = { dB: same, dBm: same };
export const TO_CM: Conversions = {
  cm: same,
  mm: times(0.1),
  m: times(100),
  in: times(2.54),
  ft: times(30.48),
};
export const TO_DEGREES: Conversions = { "°": same };
export const TO_DBUV_M: Conversions = {
  "dBµV/m": same,
  "V/m": fieldTimes(1e6),
  "mV/m": fieldTimes(1e3),
  "µV/m": fieldTimes(1),
};
export const TO_V_M: Conversions = {
  "V/m": same,
  "mV/m": times(1e-3),
  "dBµV/m": (level) => fromDb(level / 2) / 1e6,
};
export const TO_A_M: Conversions = {
  "A/m": same,
  "mA/m": times(1e-3),
  // B = µ₀H in air.
  µT: times(1 / (0.4 * Math.PI)),
  "dBµA/m": (level) => fromDb(level / 2) / 1e6,
};
export const TO_W_KG: Conversions = { "W/kg": same, "mW/kg": times(1e-3) };
export const TO_PERCENT: Conversions = { "%": same, numeric: times(100), inverse: (factor) => 100 / factor };
export const TO_RATIO: Conversions = { numeric: same, "%": times(0.01) };
export const TO_FACTOR: Conversions = { numeric: same };
export const TO_MW_CM2: Conversions = {
  "mW/cm²": same,
  "W/m²": times(1 / W_M2_PER_MW_CM2),
  "µW/cm²": times(1e-3),
  "mW/m²": times(1e-4),
};

export function isDecibels(unit: Unit | null): boolean {
  return unit?.startsWith("dB") ?? false;
}
