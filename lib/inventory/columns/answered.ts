// Applies the user's answers to a header.
import { columnLetter } from "../../sheets/spreadsheet.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { IGNORE, subjectKey } from "../answers/answers.js";
import type { Pass } from "../pass.js";
import type { HeaderCell, ReadHeading } from "../table/find-header.js";
import { readHeading, type Heading } from "../vocabulary/heading.js";
import { isFigureQuantity } from "../vocabulary/measures.js";

/** For finding a header. An ignored column still shows that its line is one. */
export function headingReader(answers: AnswerBook): ReadHeading {
  if (answers.all.columns === undefined) return readHeading;
  return (text) => {
    const answer = answers.peek("columns", text);
    return answer === undefined || answer === IGNORE ? readHeading(text) : readAs(answer, readHeading(text));
  };
}

/** The name by which answers know a column. One with no heading has only its place. */
export function subjectOf(
  { text, label, index }: HeaderCell & { index: number },
  answers: AnswerBook,
): string {
  if (text === "") return `column ${columnLetter(index)}`;
  const isByLabel = label !== undefined && !answers.peek("columns", text) && answers.peek("columns", label);
  return isByLabel ? label : text;
}

/** Applies any answer for the column. If an earlier pass found that its cells were calculated, it becomes a result. */
export function answeredCell(cell: HeaderCell, index: number, { answers, known }: Pass): HeaderCell {
  const answer = answers.about("columns", subjectOf({ ...cell, index }, answers));
  if (answer === IGNORE)
    return { ...cell, heading: { ...cell.heading, meaning: "comment" }, isAnswered: true };
  if (answer !== undefined)
    return { ...cell, heading: readAs(answer, readHeading(cell.text)), isAnswered: true };
  const isResult = known.computed.size > 0 && known.computed.get(subjectKey(cell.text));
  return isResult ? { ...cell, heading: { ...cell.heading, meaning: "result" } } : cell;
}

/** Anything that the answer does not specify, such as the unit or the chain, comes from the sheet's own heading. */
function readAs(answer: string, own: Heading): Heading {
  const known = readHeading(answer);
  if (!isFigureQuantity(known.meaning)) return { ...known, isGuess: false };
  const unit = known.unit ?? (known.meaning === "chains" || known.meaning === "count" ? null : own.unit);
  return {
    ...known,
    text: unit === known.unit ? answer : `${answer} (${unit ?? ""})`,
    isGuess: false,
    caveat: null,
    unit,
    chain: known.chain ?? own.chain,
    atCm: known.atCm ?? (known.meaning === "field" ? own.atCm : null),
    // Two columns with one answer are not one heading twice.
    wording: known.wording === own.wording ? own.wording : `${known.wording} as ${own.wording}`,
  };
}
