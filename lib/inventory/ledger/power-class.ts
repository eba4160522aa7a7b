// A modem of 3GPP's power class 2 or 1.5 sends more than the 23 dBm that its rows are apt to be given.
import { toDb } from "../../exposure/units.js";
import type { Row } from "../row.js";
import { ROUNDING_DB, type Fact } from "./facts.js";
import { rowsNamedIn } from "./named-rows.js";
import { mayBeCellular } from "./radios.js";

const CLASS_2_DBM = 26;
/** Bluetooth has a class 2 of its own. */
const HIGH_POWER =
  /^(?!.*\b(?:bluetooth|bt|ble)\b).*\b(?:hpue|high.power ue|(?:power class:? |pc)(?:2|1\.5))\b(?![^:=]{0,24}[:=] ?(?:no?|none|false|off|disabled|unsupported)\b)/;

export const POWER_CLASS_WORDS = String.raw`hpue|\bpc[12]`;

/** GSM sends 33 dBm as a matter of course, so it bears nothing out. */
function mayHaveClass(row: Row): boolean {
  return row.band === null ? mayBeCellular(row) : row.band.system === "LTE" || row.band.system === "NR";
}

function isHighPower({ powerMw, toleranceDb }: Row): boolean {
  return powerMw === null || toDb(powerMw) + toleranceDb >= CLASS_2_DBM - ROUNDING_DB;
}

export function powerClassIn(clause: string): Fact[] {
  if (!HIGH_POWER.test(clause)) return [];
  return [
    {
      kind: "class",
      says: `speaks of a modem that sends ${CLASS_2_DBM} dBm or more, which its rows do not`,
      cure: "Give it a row at that power, or start the words with # if they have no bearing.",
      isMetBy(rows) {
        const modems = rowsNamedIn(clause, rows.filter(mayHaveClass));
        return modems.length === 0 || modems.some(isHighPower);
      },
    },
  ];
}
