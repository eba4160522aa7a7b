// The table of highest gains, as the command prints it and the workbench downloads it.
import type { GainLine } from "../../evaluation/record.js";
import { csvCell, csvHeader, LINE_END } from "./csv.js";

const FIELDS = [
  "product",
  "ruleSet",
  "transmitter",
  "band",
  "aloneDbi",
  "capDbi",
  "maxDbi",
  "boundBy",
  "capCitation",
  "enteredDbi",
  "frequencies",
  "patternDbi",
  "cutDb",
  "isDirectional",
] as const satisfies readonly (keyof GainLine)[];

export const GAINS_CSV_HEADER = csvHeader(FIELDS);

export function gainsCsvLine(line: GainLine): string {
  return FIELDS.map((field) => csvCell(line[field] ?? null)).join(",") + LINE_END;
}
