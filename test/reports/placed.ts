import { readFileSync } from "node:fs";
import { readPattern } from "../../lib/parts/read-pattern.js";
import { evaluated } from "./exhibit/evaluated.js";

const PATTERN = "sample-data/patterns/invented-sector-65.msi";

export const withPattern = { parts: (await readPattern(PATTERN, readFileSync(PATTERN))).parts! };

export const sample = (name: string) =>
  readFileSync(`sample-data/inventories/invented-${name}.csv`, "utf8").split("\n");

/** Two invented antennas of 35 dBm EIRP, each 0.6291 of the FCC's limit at its 20 cm. */
export const pair = (apartCm: number) => [
  "transmitter,antenna,frequency_mhz,power_dbm,gain_dbi,distance_cm,x_cm,y_cm,z_cm",
  "A,Left,2450,30,5,20,0,0,100",
  `B,Right,2450,30,5,20,${apartCm},0,100`,
];

export const evaluationOf = async (lines: string[]) =>
  (await evaluated(lines.join("\n"), withPattern)).evaluation;
