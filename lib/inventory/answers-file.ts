// Checked by hand, as a schema library would double the time that a small inventory takes.
import { isObject } from "../common/collections.js";
import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { excerpt, quoted } from "../sheets/quote.js";
import {
  CAPTION_ANSWERS,
  IGNORE,
  SECTIONS,
  SHEET_ANSWERS,
  subjectKey,
  TEXT_ANSWERS,
  type Answers,
} from "./answers/answers.js";
import { readFigure } from "./cells/figure.js";
import { readFrequencies } from "./cells/frequency.js";
import { contextOf } from "./cells/terms.js";
import { DETAIL_LABELS, detailNamed } from "./vocabulary/details.js";
import { quantityOf, readHeading } from "./vocabulary/heading.js";
import { isFigureQuantity } from "./vocabulary/measures.js";
import { isBlank } from "./vocabulary/text.js";

export const LARGEST_ANSWERS_BYTES = 2 ** 20;
const MOST_PROBLEMS = 10;

export interface ParsedAnswers {
  /** Null if the file is broken. Its inventory must then be rejected with the problems. */
  readonly answers: Answers | null;
  readonly problems: readonly Problem[];
}

/** Gives what the answer must be, or null if it is that. */
type Rule = (answer: unknown, subject: string) => string | null;

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const isKnownHeading = (value: unknown): boolean => isText(value) && quantityOf(readHeading(value)) !== null;

function oneOf(words: readonly string[]): Rule {
  return (answer) =>
    words.some((word) => word === answer) ? null : `one of ${words.map((word) => `"${word}"`).join(", ")}`;
}

const DETAIL_NAMES = Object.values(DETAIL_LABELS)
  .map(([first]) => first)
  .join(", ");

const RULES: Readonly<Record<keyof Answers, Rule>> = {
  captions: oneOf(CAPTION_ANSWERS),
  separate: (answer) => (isTexts(answer) ? null : 'a list of products, such as ["GW100"]'),
  encoding: (answer) =>
    isEncoding(answer) ? null : 'the name of an encoding, such as "utf-8", "windows-1252" or "shift_jis"',
  columns: (answer) =>
    answer === IGNORE || isKnownHeading(answer) ? null : 'a known heading, such as "eirp_w", or "ignore"',
  fill: (answer, heading) => {
    if (!isKnownHeading(heading)) return 'under a known heading, such as "gain_dbi"';
    if (!isText(answer)) return 'the text of a cell, such as "2.15"';
    return canFill(heading, answer)
      ? null
      : "a figure that can be read, with its unit here or in the heading";
  },
  cells: (answer) =>
    isObject(answer) && Object.values(answer).every((cell) => typeof cell === "string")
      ? null
      : 'each cell as written, with what to read in its place, such as { "VHF": "144-148" }',
  sheets: oneOf(SHEET_ANSWERS),
  products: (answer) =>
    isTexts(answer) && answer.length > 0 ? null : 'a list of products, such as ["A", "B"]',
  scenarios: (answer) => (isTexts(answer) ? null : "a list of scenarios, or [] for every scenario"),
  transmitters: (answer) => (isText(answer) ? null : "the name of a transmitter"),
  text: oneOf(TEXT_ANSWERS),
  markets: (answer) =>
    isText(answer) && /^(alone|with \S.*)$/.test(answer) ? null : '"alone", or such as "with eu"',
  readings: (answer) => (isText(answer) ? null : "the text of a reading"),
  covered: (answer) => (isTexts(answer) ? null : "a list of cells"),
  details: (answer, label) => {
    if (detailNamed(label) !== undefined) return isText(answer) ? null : "a text";
    return `under one of ${DETAIL_NAMES}`;
  },
  productDetails: (answer) =>
    isObject(answer) && Object.entries(answer).every(([label, text]) => detailNamed(label) && isText(text))
      ? null
      : `the product's details, such as { "model": "GW-1" }, each under one of ${DETAIL_NAMES}`,
};

/** What sheets that share a template have in common. */
const OF_FOLDERS: readonly string[] = ["columns", "text", "covered"];

/** Where a number may stand for its text. */
const OF_CELLS: readonly string[] = ["fill", "cells", "details", "productDetails"];

function isEncoding(name: unknown): boolean {
  try {
    return isText(name) && new TextDecoder(name).encoding !== "";
  } catch {
    return false;
  }
}

function canFill(heading: string, cell: string): boolean {
  const { meaning, unit } = readHeading(heading);
  if (isBlank(cell.trim())) return false;
  // Words may name a band, or be a yes, which only the row can tell.
  const mayBeWords = meaning === "frequency" || meaning === "reflection_factor";
  if (!isFigureQuantity(meaning) || (mayBeWords && /^\s*\p{L}|^\S+ \p{L}{4}/u.test(cell))) return true;
  const read = meaning === "frequency" ? readFrequencies : readFigure;
  return read(cell.trim(), contextOf(meaning, unit)).finding?.severity !== "error";
}

/** Why a value cannot stand where a question's `typed.path` says. Null if it can. */
export function faultOfTyped([name = "", subject = ""]: readonly string[], value: string): string | null {
  if (value.trim() === "") return "It is blank.";
  const wanted = name === "fill" || name === "encoding" ? RULES[name](value.trim(), subject) : null;
  return wanted ? `It must be ${wanted}.` : null;
}

/**
 * Reads an answers file. Whatever is wrong with it comes back as problems.
 *
 * @param options.folder whether it serves a whole folder, and so may only say what headings mean and confirm texts
 */
export function parseAnswers(
  bytes: Uint8Array,
  { folder = false }: { folder?: boolean } = {},
): ParsedAnswers {
  if (bytes.length > LARGEST_ANSWERS_BYTES)
    return broken(["is larger than 1 MB. Delete the answers that are no longer needed."]);
  let json: unknown;
  try {
    // Windows PowerShell writes UTF-16.
    const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8", { fatal: true }).decode(bytes);
    json = JSON.parse(withoutComments(text));
  } catch (error) {
    const cause = error instanceof SyntaxError ? excerpt(error.message) : "it is not UTF-8 text";
    return broken([`is not JSON (${cause}). Fix it, or delete it and answer again.`]);
  }
  if (!isObject(json)) return broken(['must contain one object, such as { "fill": { "gain_dbi": "0" } }.']);
  const sections = Object.entries(json)
    .filter(([name]) => name !== "$schema")
    .map(([name, value]) => [name, OF_CELLS.includes(name) ? withNumbersAsText(value) : value] as const);
  const faults = sections.flatMap(([name, value]) => faultsOf(name, value, folder));
  return faults.length > 0 ? broken(faults) : { answers: Object.fromEntries(sections), problems: [] };
}

/** A comment becomes spaces, so that a fault is still reported at its own position. */
function withoutComments(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*/g, (found) =>
    found.startsWith('"') ? found : " ".repeat(found.length),
  );
}

function withNumbersAsText(value: unknown, depth = 2): unknown {
  if (typeof value === "number") return String(value);
  if (!isObject(value) || depth === 0) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, withNumbersAsText(each, depth - 1)]),
  );
}

function faultsOf(name: string, value: unknown, folder: boolean): string[] {
  if (!Object.hasOwn(RULES, name))
    return [`has ${quoted(name)}, which is not known. Use ${Object.keys(RULES).join(", ")}.`];
  if (folder && !OF_FOLDERS.includes(name))
    return [
      `of a folder may contain only "columns" and "text". Move "${name}" to the answers of one inventory.`,
    ];
  const rule = RULES[name as keyof Answers];
  if (!SECTIONS.some((section) => section === name)) {
    const wanted = rule(value, name);
    return wanted ? [`has a wrong "${name}". It must be ${wanted}.`] : [];
  }
  if (!isObject(value))
    return [`has a wrong "${name}". It must be an object, with an answer for each subject.`];
  const seen = new Set<string>();
  return Object.entries(value).flatMap(([subject, answer]) => {
    const where = `${quoted(subject)} under "${name}"`;
    if (seen.has(subjectKey(subject))) return `answers ${where} twice, in two spellings. Keep one.`;
    seen.add(subjectKey(subject));
    const wanted = rule(answer, subject);
    return wanted === null ? [] : `has a wrong answer for ${where}. It must be ${wanted}.`;
  });
}

function broken(faults: readonly string[]): ParsedAnswers {
  const problems = faults.slice(0, MOST_PROBLEMS).map((fault): Problem => ({
    severity: "error",
    code: "broken-answers",
    ...WHOLE_FILE,
    message: `The answers file ${fault}`,
  }));
  return { answers: null, problems };
}
