import { isObject } from "../../common/collections.js";
import { nameKey } from "../../limits/name-key.js";
import type { Details } from "../vocabulary/details.js";
import { tidyText } from "../vocabulary/text.js";

/** Each subject is named by its text, never by its place, so that an answer survives edits to the sheet. */
export type BySubject<Value> = Readonly<Record<string, Value>>;

export const IGNORE = "ignore";
export const CONFIRMED = "confirmed";
export const CAPTION_ANSWERS = ["transmitter", "product", "mode", "notes", IGNORE] as const;
export const SHEET_ANSWERS = ["read", "continue", IGNORE] as const;
export const TEXT_ANSWERS = ["product", CONFIRMED, IGNORE] as const;

/** How to read one inventory, as its answers file holds it. A choice's answer is a fragment of the same shape. */
export type Answers = Readonly<{
  /** A heading or label as written, to a heading that is known or to `ignore`. */
  columns?: BySubject<string>;
  /** A known heading, to the cell of rows that have none. */
  fill?: BySubject<string>;
  /** A heading as written, to its cells as written, each to what to read in its place. */
  cells?: BySubject<BySubject<string>>;
  /** What the captions between the rows name. */
  captions?: (typeof CAPTION_ANSWERS)[number];
  sheets?: BySubject<(typeof SHEET_ANSWERS)[number]>;
  /** The products that a name stands for. */
  products?: BySubject<readonly string[]>;
  /** The scenarios that a name stands for. None is every scenario. */
  scenarios?: BySubject<readonly string[]>;
  /** A row's transmitter, or failing that its mode or frequency, to its radio. */
  transmitters?: BySubject<string>;
  /** A title, a note, a caption, or a heading with one of its cells. */
  text?: BySubject<(typeof TEXT_ANSWERS)[number]>;
  /** A rule set, to whether it takes the rows marked for another: `with eu` or `alone`. */
  markets?: BySubject<string>;
  /** Any other question, to the reading that was chosen. */
  readings?: BySubject<string>;
  /** The figures that a column or a sheet held when it was ignored. Any other is asked about again. */
  covered?: BySubject<readonly string[]>;
  /** Products that are not the same as their namesakes in other inventories. */
  separate?: readonly string[];
  /** The filing details of every product of the file. They win over the title block. */
  details?: Details;
  /** A product, to its own filing details. Its antenna kits share them. */
  productDetails?: BySubject<Details>;
  /** Of a text file, as TextDecoder names it. */
  encoding?: string;
}>;

/** The parts of the answers that are looked up by subject. */
export type Section = Exclude<keyof Answers, "captions" | "separate" | "encoding">;
export type AnswerIn<In extends Section> = NonNullable<Answers[In]>[keyof NonNullable<Answers[In]>];

export const SECTIONS = [
  "columns",
  "fill",
  "cells",
  "sheets",
  "products",
  "scenarios",
  "transmitters",
  "text",
  "markets",
  "readings",
  "covered",
  "details",
  "productDetails",
] as const satisfies readonly Section[];

/** Subjects match whatever their letter case, spacing or line breaks, and with or without a label's colon. */
export function subjectKey(subject: string): string {
  return nameKey(tidyText(subject)).replace(/:$/, "");
}

/** A choice's `answer`, or all the answers of a file. */
export type Fragment = Answers | Readonly<Record<string, unknown>>;

/** Where both answer for one subject, the fragment wins. */
export function mergeAnswers(answers: Answers, fragment: Fragment): Answers {
  return mergeAll([answers, fragment]);
}

export function mergeAll(fragments: readonly Fragment[]): Answers {
  const all: readonly Answers[] = fragments;
  const merged: Record<string, unknown> = {};
  for (const answers of all) Object.assign(merged, answers);
  for (const section of SECTIONS.filter((each) => each in merged))
    merged[section] = mergeBySubject(all.map((answers) => answers[section] ?? {}));
  if ("separate" in merged) merged.separate = [...new Set(all.flatMap(({ separate = [] }) => separate))];
  return merged;
}

/** A subject's answer is replaced, unless it is itself a set of answers, as a column's cells are. */
function mergeBySubject(sets: readonly object[]): BySubject<unknown> {
  const merged = new Map<string, [string, unknown]>();
  for (const [subject, answer] of sets.flatMap((set) => Object.entries<unknown>({ ...set }))) {
    const earlier = merged.get(subjectKey(subject))?.[1];
    merged.set(subjectKey(subject), [
      subject,
      isObject(earlier) && isObject(answer) ? mergeBySubject([earlier, answer]) : answer,
    ]);
  }
  return Object.fromEntries(merged.values());
}

/** The answer that puts a typed value where a question's `typed.path` says. */
export function typedAnswer(path: readonly string[], value: string): Fragment {
  return path.reduceRight<unknown>((inner, key) => ({ [key]: inner }), value.trim()) as Fragment;
}

/** The text of an answers file. */
export function formatAnswers(answers: Answers): string {
  return `${JSON.stringify(answers, null, 2)}\n`;
}

/** One answer in three strings, as results list it. */
export interface ListedAnswer {
  readonly section: string;
  /** Empty for `captions` and `encoding`. */
  readonly subject: string;
  readonly answer: string;
}

export function listAnswers(answers: Answers): ListedAnswer[] {
  const bySubject = SECTIONS.filter((section) => section !== "covered").flatMap((section) =>
    Object.entries<AnswerIn<Section>>(answers[section] ?? {}).map(([subject, answer]) => ({
      section,
      subject,
      answer: inWords(answer),
    })),
  );
  const ofFile = (["captions", "encoding"] as const).flatMap((section) =>
    answers[section] === undefined ? [] : { section, subject: "", answer: answers[section] },
  );
  return [...bySubject, ...ofFile];
}

function inWords(answer: AnswerIn<Section>): string {
  if (!isObject(answer)) return [answer].flat().join("; ");
  return Object.entries(answer)
    .map(([cell, value]) => `${cell === "" ? "blank" : cell} → ${value}`)
    .join("; ");
}
