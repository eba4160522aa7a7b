// For a module maker: the highest antenna gains that an integrator may use.
import { distinct } from "../../../common/collections.js";
import type { EvaluatedRow, GainLine } from "../../../evaluation/record.js";
import { formatAllowanceDb } from "../../figures.js";
import { figure, text } from "../../view/columns.js";
import { rowsAt } from "../../view/working.js";
import { cableLossDbOf, describeGainBound, describeGainTerms, formatInput } from "../../wording/index.js";
import type { DocumentSection, DocumentTable } from "../document.js";
import { frequencyLines } from "./inputs.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

const LEAD =
  "With these gains the product meets the limit in every combination, even if all are used at once. They hold at the " +
  "powers and duty cycles of this exhibit, with at least the distance and any cable loss shown. Each is the gain of one " +
  "antenna unless it is marked as directional, rounded down. They are for integrators. The statement for the manual is for the product as it was evaluated, " +
  "and allows no more gain than its own antennas have, so a product with a higher gain from this table needs its own statement.";
const PLACED = "The gain of an antenna that has a position holds only for that position, size and pattern.";

function describeBound({ boundBy, capDbi, capCitation }: GainLine): string {
  if (boundBy === null) return "";
  return boundBy === "power-cap"
    ? `By the power cap of ${capCitation ?? ""}`
    : describeGainBound(boundBy, capDbi !== null).replace("by", "By");
}

function gainsTable(member: Exhibited): DocumentTable[] {
  const lines = (member.gains ?? []).filter(({ maxDbi }) => maxDbi !== null);
  const rowsOf = (line: GainLine): EvaluatedRow[] => rowsAt(member.evaluation, line.rowIndexes);
  const greatest = (line: GainLine, figureOf: (row: EvaluatedRow) => number): number =>
    Math.max(...rowsOf(line).map(figureOf));
  return tableOf(
    "Highest gains",
    lines,
    [
      text("Transmitter", ({ transmitter }) => transmitter),
      text("Band", ({ band, frequencies }) => (band === frequencies ? "" : band)),
      figure("Frequency", "MHz", (line) =>
        distinct(rowsOf(line).flatMap((row) => frequencyLines(member, row))),
      ),
      figure("R", "cm", (line) => formatInput(greatest(line, ({ distanceCm }) => distanceCm))),
      figure("Cable loss", "dB", (line) =>
        formatInput(greatest(line, ({ inputs }) => cableLossDbOf(inputs)) || null),
      ),
      figure("By exposure, alone", "dBi", ({ aloneDbi }) => formatAllowanceDb(aloneDbi)),
      figure("By power cap", "dBi", ({ capDbi }) => formatAllowanceDb(capDbi)),
      figure("Highest gain", "dBi", ({ maxDbi }) => formatAllowanceDb(maxDbi)),
      text("Set", (line) => describeBound(line) + describeGainTerms(line)),
    ],
    { notes: lines.some(({ isPlaced }) => isPlaced) ? [PLACED] : [] },
  );
}

/** None unless they were asked for, and a gain decides some check. */
export function highestGainsSections(subject: Exhibited): DocumentSection[] {
  const blocks = gainsTable(subject);
  return blocks.length === 0 ? [] : [{ title: "Highest antenna gains", lead: LEAD, blocks }];
}
