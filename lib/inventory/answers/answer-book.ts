import type { Choice } from "../../sheets/problem.js";
import { choice, confirming, holdingQuestion, question, type Finding } from "../findings.js";
import { mergeAll, SECTIONS, subjectKey, type AnswerIn, type Answers, type Section } from "./answers.js";

type Entry = readonly [subject: string, answer: unknown];

/** A question between readings that no heading could tell apart. */
export interface Readings<Reading extends string> {
  readonly message: string;
  /** Each one's word in the answers file, with its label. The first holds while the question is open. */
  readonly readings: Readonly<Record<Reading, string>>;
  /** `readings`, if absent. */
  readonly section?: "markets" | "readings";
  /** Set if every other reading can only lower exposure. The question then does not block a pass, and a confirmation takes the first. */
  readonly isOffer?: true;
  /** Choices that answer for another subject. */
  readonly moreChoices?: readonly Choice[];
}

/** The reading that an answer chose. Failing that, the first, and the question. */
export interface Asked<Reading> {
  readonly reading: Reading;
  readonly finding: Finding | null;
}

/** Finds each answer by its subject, and notes which were used. */
export class AnswerBook {
  readonly #entries: ReadonlyMap<Section, ReadonlyMap<string, Entry>>;
  #used: Map<Entry | "captions", Answers> | undefined;

  /** @param whole the book of the whole file, if this one notes the answers that concern one product */
  constructor(
    readonly all: Answers = {},
    private readonly whole?: AnswerBook,
  ) {
    const indexOf = (section: Section): Map<string, Entry> =>
      new Map(Object.entries(all[section] ?? {}).map((entry) => [subjectKey(entry[0]), entry]));
    this.#entries = whole
      ? whole.#entries
      : new Map(SECTIONS.filter((section) => section in all).map((section) => [section, indexOf(section)]));
  }

  /** Tidies the subject, so ask once for a column or a distinct cell, and not for each row. */
  about<In extends Section>(section: In, subject: string): AnswerIn<In> | undefined {
    const entry = this.#entries.get(section)?.get(subjectKey(subject));
    // A product's result spells the subject as its sheet does.
    if (entry)
      (this.#used ??= new Map()).set(entry, { [section]: { [this.whole ? subject : entry[0]]: entry[1] } });
    return entry?.[1] as AnswerIn<In> | undefined;
  }

  /** As `about`, for a subject that may turn out not to be one. */
  peek<In extends Section>(section: In, subject: string): AnswerIn<In> | undefined {
    return this.#entries.get(section)?.get(subjectKey(subject))?.[1] as AnswerIn<In> | undefined;
  }

  /** Null if there is none. A reading is free text in the file, so it must also be one of those expected. */
  answerTo(section: "markets" | "readings", subject: string, expected: readonly string[]): string | null {
    const isExpected = section === "markets" || expected.includes(this.peek(section, subject) ?? "");
    return isExpected ? (this.about(section, subject) ?? null) : null;
  }

  /**
   * @param subject names the question in the answers file, with every figure whose change should open it again. Users
   * have stored the subjects and the readings' words, so only messages and labels may be reworded.
   */
  ask<Reading extends string>(
    code: Finding["code"],
    subject: string,
    { message, readings, section = "readings", isOffer, moreChoices = [] }: Readings<Reading>,
  ): Asked<Reading> {
    const words = Object.keys(readings) as [Reading, ...Reading[]];
    const chosen = this.answerTo(section, subject, words);
    if (chosen !== null) return { reading: chosen as Reading, finding: null };
    const choices = words.map((word, index) =>
      (isOffer && index === 0 ? confirming : choice)(readings[word], { [section]: { [subject]: word } }),
    );
    const finding = (isOffer ? question : holdingQuestion)(code, message, [...choices, ...moreChoices]);
    return { reading: words[0], finding };
  }

  captions(): Answers["captions"] {
    const { captions } = this.all;
    if (captions) (this.#used ??= new Map()).set("captions", { captions });
    return captions;
  }

  /** Adds those that were asked for to some others. One whose subject is absent did nothing. */
  used(others: Answers): Answers {
    return this.#used ? mergeAll([others, ...this.#used.values()]) : others;
  }
}
