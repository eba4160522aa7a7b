// What stands beside an inventory: a rule's limits, a table of results, or whatever an answer ignores.
import type { Line } from "../../sheets/spreadsheet.js";
import { IGNORE } from "../answers/answers.js";
import type { Layout } from "../columns/layout.js";
import { choice } from "../findings.js";
import { missingColumns } from "../unread/remedies.js";
import { isDismissed, isFigure, startsLikeFigure, textOf } from "../vocabulary/text.js";
import type { FileDraft } from "./file-draft.js";

type Cells = Pick<Line, "cells"> & { readonly number: number | null };

/** The lines under a later header that is no inventory's. If they may be radios, it must be whole, or be ignored by an answer. */
export function takeOtherTable(layout: Layout, text: string, lines: readonly Line[], file: FileDraft): void {
  const { place, own, lacks, header } = layout;
  for (const { cells, number } of [...header.lines, ...lines])
    file.loose.add({ cells, place: { ...place, line: number } });
  const mayHoldRadios =
    !lacks.includes("power") || own.some(({ isUnknown, hasHeading }) => isUnknown && hasHeading);
  const firstRow = lines.find(({ cells }) => cells.some(isFigure));
  if (layout.isOfLimits || !mayHoldRadios || firstRow === undefined) return;
  // With nothing covered, its figures are then unread until they are confirmed.
  const ignore = choice("This table lists no radios, so ignore it", {
    text: { [text]: IGNORE },
    covered: { [text]: [] },
  });
  for (const problem of missingColumns(layout, firstRow.cells, ignore)) file.log.add(problem);
}

/** Of a sheet or a table that an answer ignores, the figures that the answer did not cover are unread. */
export function takeIgnored(
  name: string,
  sheet: string | null,
  lines: Iterable<Cells>,
  file: FileDraft,
): void {
  const covered = file.answers.peek("covered", name);
  if (covered === undefined) return;
  const items = Array.from(lines, ({ number, cells }) => ({
    heading: null,
    text: textOf(cells),
    cells,
    place: { sheet, line: number, column: null },
    products: null,
    why: "not covered when it was ignored",
  })).filter(({ text }) => !isDismissed(text));
  file.unread.addUncovered(covered, items, ({ cells }) => cells.some(startsLikeFigure));
}
