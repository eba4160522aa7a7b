import type { Place } from "../../sheets/problem.js";
import { IGNORE } from "../answers/answers.js";
import { startsLikeFigure } from "../cells/text.js";
import type { FileDraft } from "../file-draft.js";
import { countAsFigure } from "./figures.js";
import { isDismissed, LooseLines, textOf } from "./lines.js";
import type { Subject } from "./subject.js";

/** Enters lines that are no rows in the ledger: each as a text of its own, or all as part of one subject. */
export class Remarks {
  readonly #lines = new LooseLines();

  constructor(
    private readonly file: FileDraft,
    private readonly whole: Subject | null = null,
  ) {}

  /** Says whether the line is still open to being a caption: it is not dismissed. */
  take(cells: readonly string[], place: Place, { mayBeCaption = false } = {}): boolean {
    const { file, whole } = this;
    const text = textOf(cells);
    if (text === "") return false;
    if (isDismissed(text)) {
      if (whole === null) file.ledger.enter("text", place, text, "dismissed", "starts with #");
      return false;
    }
    file.noteText(text);
    // A figure is recorded in any case, and a subject that is full holds every product already.
    const isSpared = whole?.isFull && cells.some(startsLikeFigure);
    const facts = isSpared ? [] : this.#lines.factsOf(cells);
    if (whole !== null) {
      whole.isEmpty = false;
      whole.state(facts, text, place);
      if (countAsFigure(facts) || cells.some(startsLikeFigure)) whole.figures.add(text);
    } else if (facts.length > 0) {
      file.ledger.text(text, facts, place);
    } else if (file.answers.about("text", text) === IGNORE) {
      file.ledger.enter("text", place, text, "dismissed", "ignored by an answer");
    } else if (!mayBeCaption) {
      file.ledger.enter("text", place, text, "harmless", "states nothing that bears on exposure");
    }
    return true;
  }
}
