// A label's "Contains FCC ID" names a certified radio, which only a row with that identifier is sure to be.
import type { Row } from "../row.js";
import type { Fact } from "./facts.js";

const CONTAINS = /\bcontains?\b(?<!\bnot contains?).{0,40}?\b(?=(?:fcc ?id|ic)s?\b)/i;
const MOST_IDENTIFIERS = 20;
/** In capitals, or with a digit, to tell it from the words around it. */
const IDENTIFIER = /^(?:(?=.*\d)(?=.*[A-Za-z])[\w-]{5,}|[A-Z][A-Z-]{5,}|TB[ACD])$/;
/** The company's number, and then its own name for the product. */
const CANADIAN = /^\d{3,5}[A-Z]?-/i;
/** What links the identifiers of one list. Any other word ends it. */
const LINK = /^(?:fcc|ic|ids?|fccid|no|and|contains|&)$/i;

/** @param explained how many of the radios the text also names by their kind, which the rows can bear out instead */
export function containedIn(text: string, explained: number): Fact[] {
  const start = CONTAINS.exec(text);
  if (start === null) return [];
  const words = text
    .slice(start.index + start[0].length)
    .replace(/\([^()]*\)/g, " ")
    .split(/[\s:;,./#"“”]+/)
    .filter((word) => word !== "" && !LINK.test(word));
  const end = words.findIndex((word) => !IDENTIFIER.test(word));
  const identifiers = words.slice(0, end < 0 ? MOST_IDENTIFIERS : Math.min(end, MOST_IDENTIFIERS));
  // A module has one of each, so the Canadian ones add no radio.
  const american = identifiers.filter((identifier) => !CANADIAN.test(identifier));
  const radios = american.length > 0 ? american : identifiers;
  return radios.map((identifier) => containedFact(identifier, explained >= radios.length));
}

function containedFact(identifier: string, isExplained: boolean): Fact {
  const isCanadian = CANADIAN.test(identifier);
  const key = plain(identifier);
  const hasIt = (row: Row): boolean =>
    [row.fccId, row.icId, row.module, row.transmitter].some(
      (name) => name !== null && plain(name).includes(key),
    );
  const givesNone = (rows: readonly Row[]): boolean =>
    rows.every((row) => (isCanadian ? row.icId : row.fccId) === null);
  return {
    kind: "radio",
    says: `names a radio (${identifier}) that no row is marked as`,
    cure: `Give it a row, or enter it under ${isCanadian ? "ic_id" : "fcc_id"} in the rows that it has.`,
    isMetBy: (rows) =>
      rows.some(hasIt) ||
      (givesNone(rows) && (isExplained || (isCanadian && rows.some(({ fccId }) => fccId !== null)))),
  };
}

function plain(identifier: string): string {
  return identifier.toUpperCase().replace(/[\s-]/g, "");
}
