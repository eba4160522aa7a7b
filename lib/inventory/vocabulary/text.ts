import { findUnit, type Unit } from "./units.js";

const BLANK = /^([-‐-―−]*|\/|n\/?a|n\.a\.?)$/i;
const DITTO = /^(["”〃^↑]|''|-"-|ditto|idem|dito|-+ ?do ?-+|dt?o\.|同上|same|(same )?as above|see above)$/i;
/** #REF!, #NAME? and their translations, the few without a closing mark, LibreOffice's own, and a narrow column. */
const SPREADSHEET_ERROR = /^(#[¡¿]?[\p{L}\d/_-]+[!?]|#N\/[ADB]|#NV|#GETTING_DATA|Err:\d+|#{3,})$/iu;
/** "# of chains" is a count. */
const COMMENT = /^(#(?! ?of\b)|notes?(?![a-z]))/i;
/** The sign for bytes that fit no character, or the two characters that UTF-8's one becomes in Windows-1252. */
const GARBLED = /\uFFFD|[ÂÃ][\u0080-\u00BF\u0152-\u0192\u2013-\u2122]|â€/;
const LONGEST_FIGURE = 100;

/** Raised digits and brackets, but for the ² of cm². */
export const FOOTNOTE_MARKS = /(?!(?<=m)²)[⁰¹²³⁴-⁹⁽⁾]+/g;

/** On one line with single spaces, and without the quotes that spreadsheets and hand-written CSV leave. */
export function tidyText(cell: string): string {
  return cell
    .replace(/[\u200B-\u200F\u2060\uFEFF\u00AD]/g, "")
    .replace(/^=?"([^"]*)"$/, "$1")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** A mark for "as above", which would otherwise become a name of its own. */
export function isDitto(text: string): boolean {
  return DITTO.test(text);
}

/** The second pattern is slow to compile, so the first avoids that for a clean file. */
export function isSpreadsheetError(text: string): boolean {
  return /^(#|err:)/i.test(text) && SPREADSHEET_ERROR.test(text);
}

/** `#` dismisses a line, a heading or a sheet. But `#1 WLAN` is a name, and `# of chains` a count. */
export function isDismissed(text: string): boolean {
  return /^#(?!\d| ?of\b)/i.test(text) && !isSpreadsheetError(text);
}

/** The filled cells of a line. A merged cell counts once. */
export function textsOf(cells: readonly string[]): string[] {
  return cells.filter((cell, index) => !isBlank(cell) && cell !== cells[index - 1]);
}

/** The words of a line, by which an answer names it. */
export function textOf(cells: readonly string[]): string {
  return tidyText(textsOf(cells).join(" "));
}

/** Whether a text shows the marks of having been decoded in the wrong encoding. */
export function isGarbled(text: string): boolean {
  return GARBLED.test(text);
}

export function isComment(text: string): boolean {
  return COMMENT.test(text) && !isSpreadsheetError(text);
}

/** Whether a cell starts as a number does, and so is meant as a figure, readable or not. */
export function startsLikeFigure(cell: string): boolean {
  const digit = cell === "" ? -1 : cell.charCodeAt(0) - "0".charCodeAt(0);
  return (digit >= 0 && digit <= 9) || /^["'=(<>≤≥~≈±+−–\s-]{0,5}[.,]?\d/.test(cell);
}

/** The number that a text starts with, or NaN. It takes a comma for a point, so it does not read a row's figures. */
export function leadingNumber(text: string): number {
  return parseFloat(text.replace(",", ".").replace(/^[–−]/, "-"));
}

/** Whether a cell holds numbers, with or without units, and no other words. */
export function isFigure(cell: string): boolean {
  if (cell.length > LONGEST_FIGURE || !startsLikeFigure(cell)) return false;
  return (cell.match(/\p{L}+/gu) ?? []).every(
    (word) => /^(e|to)$/i.test(word) || findUnit(word) !== undefined,
  );
}

/** Whether a cell is a unit alone, in brackets or not. */
export function isUnit(cell: string): boolean {
  return findUnit(withoutBrackets(cell)) !== undefined;
}

export function withoutBrackets(text: string): string {
  return text.replace(/[()[\]]/g, "");
}

/** Each number in free text that is followed by a unit. */
export function figuresWithUnits(text: string): { value: number; unit: Unit }[] {
  const found = text.matchAll(
    /(?<![\p{L}\d.,])(\d{1,12}(?:[.,]\d{1,12})?)\s?(\p{L}+(?:\/\p{L}+[2²]?)?)(?![\p{L}\d])/gu,
  );
  return [...found].flatMap(([, number = "", word = ""]) => {
    const unit = findUnit(word);
    return unit === undefined ? [] : [{ value: leadingNumber(number), unit }];
  });
}
