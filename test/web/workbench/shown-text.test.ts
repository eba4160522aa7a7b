import { expect, test } from "vitest";
import { NEW_ROW } from "../../../web/workbench/draft/book.js";
import { shownText } from "../../../web/workbench/grid/shown-text.js";

test.each([
  [-6, "0.0;[Red]0.0", "-6", "-6"],
  [-6, "0.0;(0.0)", "-6", "-6"],
  [6, "-0.0", "6", "6"],
  [6, ";;;", "6", "6"],
  [0.004, "0%", "0.4%", "0.4%"],
  [19.6, "0", "19.6", "19.6"],
  [19.96, "0.0", "19.96", "19.96"],
  [0.0247123456, "0.00", "0.0247123456", "0.02471"],
  [1400, "0,", "1400 shown as 1.4", "1400 shown as 1.4"],
  [-6, "0.0", "-6", "-6.0"],
  [0, "0.00", "0", "0.00"],
  [0.5, "0.0%", "50%", "50.0%"],
  [17.123456789, "0.00", "17.123456789", "17.12"],
  [5180, "#,##0", "5180", "5,180"],
  [0.00001, "0.00E+00", "0.00001", "1.00E-05"],
])("%d formatted %s is read as %s and shown as %s", (value, code, text, shown) => {
  const row = { ...NEW_ROW, cells: [text], isStoredNumber: [true], formatted: [{ value, code }] };
  expect(shownText(text, row, 0)).toBe(shown);
});
