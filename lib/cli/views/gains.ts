import type { Evaluation, GainLine } from "../../evaluation/record.js";
import { POWER_CAP_CAVEAT } from "../../limits/power-caps.js";
import { formatAllowanceDb, NO_FIGURE } from "../../reports/figures.js";
import { printable } from "../../reports/problem-text.js";
import { PLACED_GAINS_NOTE } from "../../reports/view/placement.js";
import {
  describeAssumed,
  describeGainBound,
  describeLeftOut,
  describeOwnLimits,
  describeGainTerms,
} from "../../reports/wording/index.js";
import { styled } from "../output/terminal.js";
import { indented, table, type TerminalColumn } from "./table.js";
import { describeEdition } from "./verdicts.js";

/** One evaluation's highest gains, and the conditions for them. */
export function gainsLines(evaluation: Evaluation, lines: readonly GainLine[]): string[] {
  const title = `${styled("bold", printable(evaluation.product))} ${printable(`under ${describeEdition(evaluation)}`)}: highest gains, in dBi`;
  if (lines.length === 0) return [title, "  None, as the product cannot be evaluated.", ""];
  const gain = (heading: string, of: (line: GainLine) => number | null): TerminalColumn<GainLine> => ({
    heading,
    cell: (line) => formatAllowanceDb(of(line)),
    align: "right",
  });
  const cannotPass =
    lines.every(({ maxDbi }) => maxDbi === null) &&
    (evaluation.verdict !== "pass" || lines.some(({ aloneDbi }) => aloneDbi !== null));
  const columns: TerminalColumn<GainLine>[] = [
    { heading: "Transmitter", cell: (line) => line.transmitter },
    { heading: "Band", cell: (line) => (line.band === line.frequencies ? "" : line.band) },
    { heading: "MHz", cell: (line) => line.frequencies },
    gain("Entered", (line) => line.enteredDbi),
    gain("Alone", (line) => line.aloneDbi),
    gain("Power cap", (line) => line.capDbi),
    gain("All at once", (line) => line.maxDbi),
    {
      heading: "Set",
      cell: (line) => (cannotPass ? NO_FIGURE : describeBound(line) + describeGainTerms(line)),
    },
  ];
  const notes = [
    '"Alone" is the most that the exposure limit allows with no other radio on. The "All at once" gains can all be used together.',
    ...(lines.some(({ isPlaced }) => isPlaced) ? [PLACED_GAINS_NOTE] : []),
    ...(lines.some(({ capDbi }) => capDbi !== null) ? [POWER_CAP_CAVEAT] : []),
    ...(cannotPass
      ? ['Changing gains alone cannot make this product pass. "mpe evaluate" says what it needs.']
      : []),
    ...(evaluation.hold ? ["Open questions may change these figures."] : []),
    ...describeLeftOut(evaluation),
    ...describeAssumed(evaluation),
    ...[describeOwnLimits(evaluation) ?? []].flat(),
  ];
  return [title, ...indented([...table(columns, lines), ...notes.map(printable)]), ""];
}

function describeBound({ boundBy, maxDbi, capDbi, capCitation }: GainLine): string {
  if (maxDbi === null) return "its check does not depend on gain";
  if (boundBy === null) return "as entered";
  const bound = describeGainBound(boundBy, capDbi !== null);
  return boundBy === "power-cap" ? `${bound}, ${capCitation ?? ""}` : bound;
}
