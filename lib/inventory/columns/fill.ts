// The cells that `fill` and the captions give to rows, as columns that the sheet does not have.
import { once } from "es-toolkit";
import type { Line } from "../../sheets/spreadsheet.js";
import type { AnswerBook } from "../answers/answer-book.js";
import type { Captions } from "../table/captions.js";
import type { HeaderCell } from "../table/find-header.js";
import { quantityOf, readHeading } from "../vocabulary/heading.js";
import { FREQUENCIES, GAINS, isAmong, SOURCES, type Quantity } from "../vocabulary/spellings.js";
import { isBlank } from "../vocabulary/text.js";

/** Where a table has a column for one of these, a blank in it is a mistake or a default, and is not filled. */
const ONLY_IF_ABSENT: readonly (readonly Quantity[])[] = [SOURCES, GAINS, ["distance"]];

interface Filler {
  /** The sheet's own columns for the quantity. */
  readonly own: readonly number[];
  cell(): string;
}

/** A product or a transmitter is not filled here, as the name above comes first. */
export class Filling {
  /** The sheet's own, and then those that are filled. */
  readonly header: HeaderCell[];
  readonly #fillers: Filler[] = [];

  constructor(
    private readonly own: readonly HeaderCell[],
    answers: AnswerBook,
    captions: Captions,
  ) {
    this.header = [...own];
    if (answers.all.captions === "mode")
      this.#add("mode (caption)", "mode", [], () => captions.names("mode", false)?.[0].text ?? "");
    for (const heading of Object.keys(answers.all.fill ?? {})) {
      const quantity = quantityOf(readHeading(heading));
      if (quantity === null || quantity === "product" || quantity === "transmitter") continue;
      if (!canFill(quantity, own)) continue;
      const family = FREQUENCIES.includes(quantity) ? FREQUENCIES : [quantity];
      const positions = own.flatMap((cell, index) => (isAmong(cell.heading.meaning, family) ? [index] : []));
      // Under "Band", a cell that names no band leaves the row without a frequency.
      const stated = positions.filter(
        (index) => !own[index]?.heading.isGuess || own[index].heading.unit !== null,
      );
      const cell = once(() => answers.about("fill", heading) ?? "");
      this.#add(`${heading} (answer)`, heading, stated, cell);
    }
  }

  /** The line itself if nothing is filled. */
  apply(line: Line): Line {
    if (this.#fillers.length === 0) return line;
    const own = this.own.map((_, index) => line.cells[index] ?? "");
    const filled = this.#fillers.map((filler) =>
      filler.own.every((index) => isBlank(own[index] ?? "")) ? filler.cell() : "",
    );
    // An answer's figure has a decimal point, whatever the sheet's have.
    const isStoredNumber = this.header.map(
      (_, index) => index >= own.length || (line.isStoredNumber?.[index] ?? false),
    );
    return { ...line, cells: [...own, ...filled], isStoredNumber };
  }

  #add(text: string, heading: string, own: readonly number[], cell: () => string): void {
    this.#fillers.push({ own, cell });
    this.header.push({
      text,
      heading: { ...readHeading(heading), isGuess: false },
      isAnswered: true,
      isFilled: true,
    });
  }
}

/** Whether `fill` can give this quantity to the rows under a header. */
export function canFill(quantity: Quantity, header: readonly HeaderCell[]): boolean {
  const family = ONLY_IF_ABSENT.find((each) => each.includes(quantity)) ?? [];
  return !header.some(({ heading }) => isAmong(heading.meaning, family));
}

/** The name that `fill` gives, under whichever of its headings. */
export function filledName(answers: AnswerBook, quantity: "product" | "transmitter"): string | undefined {
  const heading = Object.keys(answers.all.fill ?? {}).find((each) => readHeading(each).meaning === quantity);
  return heading === undefined ? undefined : answers.about("fill", heading);
}
