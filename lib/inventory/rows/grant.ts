import { burstConductedMw } from "../../exposure/conducted.js";
import { toDb } from "../../exposure/units.js";
import { nameKey } from "../../limits/name-key.js";
import type { Problem } from "../../sheets/problem.js";
import { excerpt, listed, quoted } from "../../sheets/quote.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { at, warning } from "../findings.js";
import type { Grant, Row } from "../row.js";
import { larger } from "./powers.js";

/** Grants print watts to three or four digits. */
const ROUNDING_DB = 0.005;
/** For one product. Its results still mark every row that is outside. */
const MOST_WARNINGS = 10;

export function readGrant(cells: RowCells, { read }: ColumnReaders): Grant | null {
  const powerMw = read.granted_power(cells);
  const gainDbi = read.granted_gain(cells);
  const antennaType = read.granted_antenna_type(cells);
  const distanceCm = read.granted_distance(cells);
  const isBlank = (powerMw ?? gainDbi ?? antennaType ?? distanceCm) === null;
  return isBlank ? null : { powerMw, gainDbi, antennaType, distanceCm };
}

type GrantTerm = "power" | "gain" | "antenna type" | "distance";

/** Each term that a row is outside of, and how. A grant's gain is net of cable loss, and its power is that of all chains. */
function breaches(row: Row, grant = row.grant): Partial<Record<GrantTerm, string>> {
  const found: Partial<Record<GrantTerm, string>> = {};
  if (grant === null) return found;
  const powerDbm = toDb(burstConductedMw(row) ?? 0);
  const grantedDbm = toDb(grant.powerMw ?? Infinity);
  const gainDbi = (larger(row.gainDbi, row.secondUplink?.gainDbi ?? null) ?? -Infinity) - row.lossDb;
  const { antennaType: type, distanceCm } = row;
  if (powerDbm - grantedDbm > ROUNDING_DB)
    found.power = `${rounded(powerDbm)} dBm is above the granted ${rounded(grantedDbm)} dBm`;
  if (grant.gainDbi !== null && gainDbi - grant.gainDbi > ROUNDING_DB)
    found.gain = `${rounded(gainDbi)} dBi is above the granted ${rounded(grant.gainDbi)} dBi`;
  if (grant.antennaType !== null && type !== null && !isGrantedType(type, grant.antennaType))
    found["antenna type"] =
      `the antenna's type is ${quoted(type)}, and ${quoted(grant.antennaType)} is granted`;
  if (grant.distanceCm !== null && distanceCm < grant.distanceCm)
    found.distance = `${rounded(distanceCm)} cm is nearer than the granted ${rounded(grant.distanceCm)} cm`;
  return found;
}

export function waysOutsideGrant(row: Row, grant: Grant): GrantTerm[] {
  return Object.keys(breaches(row, grant)) as GrantTerm[];
}

/** A warning for each line that is outside its grant. One that stands for a module's rows names those that are. */
export function grantWarnings(rows: readonly Row[]): Problem[] {
  const outside = rows.filter((row) => row.grant && describeBreaches(row).length > 0);
  const lines = new Map(outside.map((row) => [`${row.line} ${row.sheet ?? ""}`, row]));
  return [...lines.values()].slice(0, MOST_WARNINGS).map(({ sheet, line }) => {
    const ways = outside.filter((row) => row.line === line && row.sheet === sheet).flatMap(describeBreaches);
    const message = `Outside the grant: ${listed([...new Set(ways)])}. Stay within its conditions, or ask the grantee whether the change needs a new filing.`;
    return at({ sheet, line, column: null }, warning("outside-grant", message));
  });
}

function describeBreaches(row: Row): string[] {
  const which = row.origin ? ` (${excerpt(row.mode ?? row.origin.row.transmitter)})` : "";
  return Object.values(breaches(row)).map((how) => how + which);
}

function isGrantedType(type: string, granted: string): boolean {
  return [granted, ...granted.split(/[;|,/]/)].some((each) => nameKey(each) === nameKey(type));
}

function rounded(figure: number): number {
  return Number(figure.toFixed(2));
}
