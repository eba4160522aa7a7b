// The one question about the name of a product or a scenario: does it stand for itself, or for others?
import { listed, quoted } from "../../sheets/quote.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { choice, holdingQuestion, type Finding } from "../findings.js";
import { nearMissesAmong, type Named } from "./near-misses.js";
import { standInsAmong, type StandIn } from "./stand-ins.js";

/** A choice is stored with every product that it concerns, so it cannot list thousands. */
export const MOST_LISTED = 100;

type Section = "products" | "scenarios";

/** The first doubt about each name, unless an answer has settled it. */
export function doubtsAmong(all: readonly Named[], section: Section, answers: AnswerBook): StandIn[] {
  const areScenarios = section === "scenarios";
  const standIns = standInsAmong(
    all.map(({ name }) => name),
    areScenarios,
  );
  const doubted = new Set(standIns.map(({ name }) => name));
  const nearMisses = nearMissesAmong(all, areScenarios).filter(({ name }) => !doubted.has(name));
  return [...standIns, ...nearMisses].filter(({ name, meant, kind }) => {
    // Of two spellings, an answer may name either.
    const subjects = kind === "spelling" ? [name.text, ...meant] : [name.text];
    return meant.length > 0 && subjects.every((subject) => answers.peek(section, subject) === undefined);
  });
}

export function askAboutName({ name: { text }, meant, kind }: StandIn, section: Section): Finding {
  const noun = section.slice(0, -1);
  const isSimilar = kind === "spelling" || kind === "near miss";
  const isEveryScenario = section === "scenarios" && (kind === "every" || kind === "usual");
  const words = isEveryScenario ? "every scenario" : listed(meant.map(quoted));
  const itself = choice(`${quoted(text)} is a separate ${noun}`, { [section]: { [text]: [text] } });
  const others = choice(`The rows of ${quoted(text)} belong to ${words}`, {
    [section]: { [text]: isEveryScenario ? [] : meant },
    ...(section === "products" && kind === "every" && { covered: { [text]: meant } }),
  });
  const likeliestFirst = isSimilar || kind === "usual" ? [itself, others] : [others, itself];
  const message = isSimilar
    ? `${quoted(text)} was read as a separate ${noun}, but it may be another name for ${words}. If it is, their rows must be added together: use the same name in all of them.`
    : `${quoted(text)} was read as a separate ${noun}, but it may mean ${words}. If it does, its rows must be added to ${isEveryScenario ? "every sum: leave the cell blank" : "theirs: write out the names in its cell, separated by semicolons"}.`;
  return holdingQuestion(
    isSimilar ? "similar-names" : "unread-figures",
    message,
    section === "products" && meant.length > MOST_LISTED ? [itself] : likeliestFirst,
  );
}
