import type { Band } from "../bands/band.js";
import type { FrequencyRange } from "../exposure/emission.js";
import { nameKey } from "../limits/name-key.js";
import type { Pattern } from "../placement/placement.js";
import { listed, quoted } from "../sheets/quote.js";
import type { AnswerBook } from "./answers/answer-book.js";
import { error, type Finding } from "./findings.js";

/** One row of a module's or an antenna's table, as written. */
export interface PartRow {
  readonly sheet: string | null;
  readonly line: number;
  /** Empty in an antenna's row. */
  readonly transmitter: string;
  readonly frequencies: readonly FrequencyRange[];
  /** The numbers of the cellular bands that it names, as "B12" or "n77". */
  readonly bands: readonly string[];
  readonly gainDbi: number | null;
  /** Each filled cell, under a heading that we know, with its figures in decimal points. */
  readonly cells: readonly (readonly [heading: string, text: string])[];
}

/** What a pattern file says. */
export interface PatternFile extends Pattern {
  /** Most files give one frequency, somewhere in their band. */
  readonly frequencies: readonly FrequencyRange[] | null;
}

/** An open question of a part's file. */
export interface PartDoubt {
  /** Names it in the part's hash and in stored answers, so it stays the same when the message is reworded. */
  readonly key: string;
  readonly message: string;
}

/** A module, an antenna or a pattern, which inventories name in place of writing its figures out. */
export interface Part {
  readonly kind: "module" | "antenna" | "pattern";
  /** As its table spells it. A pattern has the name of its file, less the ending. */
  readonly name: string;
  /** The files that define it. With more than one, no product can use it. */
  readonly tables: readonly string[];
  readonly rows: readonly PartRow[];
  /** Only in a pattern, which has no rows. Absent if two files define it. */
  readonly pattern?: PatternFile | undefined;
  /** Each keeps the products that use the part from passing. */
  readonly doubts: readonly PartDoubt[];
  /** A hash of all that affects a result. A moved row or an edit to another part leaves it alone. */
  readonly sha256: string;
}

export interface Origin {
  readonly part: Part;
  readonly row: PartRow;
}

/** Plain, so that it can be stored as JSON. The keys are `partKey`s. */
export type Parts = Readonly<Record<string, Part>>;

/** The endings of a pattern file's name. */
export const PATTERN_ENDING = /(\.(msi|pln|prn|txt))+\s*$/i;

/** Such as "module:m1". Names match whatever their letter case or spacing, and a pattern's with or without its ending. */
export function partKey(kind: Part["kind"], name: string): string {
  return `${kind}:${nameKey(kind === "pattern" ? name.replace(PATTERN_ENDING, "") : name)}`;
}

/** How bands are matched between an inventory and a module: B2 is not B25, though their frequencies overlap. */
export function bandNumberOf(band: Band | null): string | null {
  return band === null || band.number === null ? null : `${band.system === "NR" ? "n" : "B"}${band.number}`;
}

/** Whether two ranges share more than an edge, as 663-698 and 698-960 do not. A single frequency may lie on one. */
export function overlap(a: FrequencyRange, b: FrequencyRange): boolean {
  const sharedMhz = Math.min(a.toMhz, b.toMhz) - Math.max(a.fromMhz, b.fromMhz);
  return sharedMhz > 0 || (sharedMhz === 0 && (a.fromMhz === a.toMhz || b.fromMhz === b.toMhz));
}

export function definedTwice({ kind, name, tables }: Part): Finding {
  const remedy = kind === "pattern" ? "Rename or delete all but one." : "Keep it in only one table of parts.";
  const message = `${quoted(name)} is defined in ${listed(tables.map(quoted))}. ${remedy}`;
  return error("part-defined-twice", message);
}

/** A question that is open in a part's file is open in each product that uses the part. */
export function doubtsOf({ kind, name, tables, doubts }: Part, answers: AnswerBook): Finding[] {
  const files = listed(tables.map(quoted));
  const { code, opening, reading } =
    kind === "pattern"
      ? {
          code: "pattern-in-doubt",
          opening: `Check the pattern file ${files}.`,
          reading: "The pattern is right as it was read",
        }
      : {
          code: "part-in-doubt",
          opening: `This row uses ${quoted(name)}, whose table ${files} has an open question. Answer it there, or correct that table. The question is:`,
          reading: "It does not affect this inventory",
        };
  return doubts.flatMap(
    ({ key, message }) =>
      answers.ask(code, `${name}: ${key}`, {
        message: `${opening} ${message}`,
        readings: { "as read": reading },
      }).finding ?? [],
  );
}
