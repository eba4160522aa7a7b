// Two uplinks that are on together, as in EN-DC and carrier aggregation.
import { toDb } from "../../exposure/units.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { choice, holdingQuestion } from "../findings.js";
import type { RowDraft } from "../row.js";
import { SOURCES } from "../vocabulary/spellings.js";

const WHOSE_POWER = holdingQuestion(
  "power-split",
  'The row has two simultaneous uplinks and one power. Each uplink was given the full power, but it may be their total. Enter "each", "shared" or "equal" under power_split.',
  [
    choice("Each uplink has this power", { fill: { power_split: "each" } }),
    choice("It is their total, which they share in any proportion", { fill: { power_split: "shared" } }),
    choice("It is their total, and each always has half", { fill: { power_split: "equal" } }),
  ],
);

/** Gives each uplink of a pair its power, and the row's gain if it has no other. */
export function splitPair(cells: RowCells, row: RowDraft, columns: ColumnReaders): void {
  const split = columns.read.power_split(cells);
  const { secondUplink, gainDbi, eachChain, gainSource } = row;
  if (secondUplink === null) return;
  if (secondUplink.gainDbi === null) row.secondUplink = { ...secondUplink, gainDbi, eachChain, gainSource };
  if (split === null && !cells.hasError) cells.report(columns.of(...SOURCES)[0], WHOSE_POWER);
  row.sharesPower = split === "shared" && !columns.pass.options.isOfParts;
  if (split !== "equal") return;
  if (row.powerMw !== null) row.powerMw /= 2;
  if (row.measuredEirpMw !== null) row.measuredEirpMw /= 2;
  if (row.measuredErpMw !== null) row.measuredErpMw /= 2;
  if (row.fieldDbuvM !== null) row.fieldDbuvM -= toDb(2);
}
