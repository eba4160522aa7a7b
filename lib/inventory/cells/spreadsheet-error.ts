// Cells that the spreadsheet, and not the user, has made unreadable.
import { NO_RESULT } from "../../sheets/spreadsheet.js";
import { error, type Finding } from "../findings.js";
import { isSpreadsheetError } from "../vocabulary/text.js";

export function spreadsheetError(text: string): Finding | null {
  if (text === NO_RESULT) {
    return error(
      "formula-without-result",
      "The cell has a formula but no stored result. Open the workbook in a spreadsheet program, recalculate and save it.",
    );
  }
  if (!isSpreadsheetError(text)) return null;
  return error(
    "spreadsheet-error",
    `The cell contains the spreadsheet error ${text.slice(0, 20)}. Fix its formula, or type the value.`,
  );
}
