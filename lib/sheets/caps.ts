import { Refusal } from "./refusal.js";
import type { Place } from "./problem.js";

const MEGABYTE = 1024 * 1024;
export const SPLIT = "Split it by product.";

export interface Cap {
  readonly most: number;
  readonly code: string;
  readonly message: string;
}

const AS_CSV = "Save the inventory as CSV, or split it by product.";

/** @param what says what is too large, with # in place of the limit */
function cap(code: string, most: number, what: string, remedy: string): Cap {
  const figure =
    most % MEGABYTE === 0 ? `${most / MEGABYTE} MB` : String(most).replace(/\B(?=(\d{3})+$)/g, ",");
  return { most, code, message: `${what.replace("#", `more than the limit of ${figure}`)}. ${remedy}` };
}

/** The limits on one file. Together these bound the time and memory that any file can take. */
export const CAPS = {
  fileBytes: cap("file-too-large", 100 * MEGABYTE, "The file's size is #", SPLIT),
  unpackedBytes: cap("workbook-too-large", 100 * MEGABYTE, "The workbook's unzipped size is #", AS_CSV),
  workbookCells: cap(
    "workbook-too-large",
    20_000_000,
    "The workbook has # cells, including empty ones",
    AS_CSV,
  ),
  workbookStrings: cap("workbook-too-large", 2_000_000, "The workbook has # different texts", AS_CSV),
  mergedRanges: cap("workbook-too-large", 1_000_000, "A sheet has # merged ranges", AS_CSV),
  lines: cap("too-many-lines", 2_000_000, "The file has # lines", "Delete the empty ones, or split it."),
  columns: cap("too-many-columns", 1_000, "This row has # columns", "Delete those that are not needed."),
  cellCharacters: cap(
    "cell-too-long",
    10_000,
    "A cell in this row has # characters",
    "Shorten it, or look for a stray quote.",
  ),
  rowCharacters: cap("row-too-long", 1_000_000, "This row has # characters", "Shorten its cells."),
};

export function refusalPast(cap: Cap, place: Place): Refusal {
  return new Refusal(place, cap.code, cap.message);
}

/** A running count that refuses the file once it passes its cap. */
export class Allowance {
  #used = 0;

  constructor(private readonly cap: Cap) {}

  spend(amount: number, sheet: string | null, line: number | null): void {
    this.#used += amount;
    if (this.#used > this.cap.most) throw refusalPast(this.cap, { sheet, line, column: null });
  }
}
