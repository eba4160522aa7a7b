import { isBlank, isFigure, isUnit, startsLikeFigure, tidyText } from "../cells/text.js";
import { readHeading } from "../header/heading.js";
import { figureFact, type Fact } from "./facts.js";
import { radiosStatedIn, SENDERS } from "./radios.js";
import { factsIn, labelled } from "./words.js";

const YES_OR_NO = /^(yes|no|true|false|none|siso|[yn✓✔√])$/i;
const PHONE = /^(tel|fax|phone)\b/i;
const QUANTITY = /^(qty|quantity)\b/i;
const SENDER = new RegExp(String.raw`\b(?:${SENDERS})s?\b`, "i");
const DATE = /^\d+([./-])\d+\1\d+$/;
/** In MHz, below which a number is more likely a page or an item. */
const LEAST_FREQUENCY = 10;

export const ROW_FACT = figureFact("looks like a row of figures");

/** `#` is the one silent way to dismiss a figure. `#1 WLAN` is a name, and `# of chains` a count. */
export function isDismissed(text: string): boolean {
  return /^#(?!\d| ?of\b)/i.test(text);
}

/** The words of a line, by which an answer names it. */
export function textOf(cells: readonly string[]): string {
  return tidyText(cells.filter((cell, index) => !isBlank(cell) && cell !== cells[index - 1]).join(" "));
}

/** Finds the facts in lines that are no rows. A figure's label may stand to its left, or in a line of words above. */
export class LooseLines {
  #headings: readonly string[] = [];

  factsOf(cells: readonly string[]): Fact[] {
    const facts = this.#clausesOf(cells).flatMap((clause) => [...factsIn(clause), ...radiosStatedIn(clause)]);
    if (!cells.some((cell) => PHONE.test(cell)) && this.#looksLikeRow(cells)) facts.push(ROW_FACT);
    if (!cells.some(isFigure) && new Set(cells.filter((cell) => !isBlank(cell))).size > 1)
      this.#headings = cells.map((cell, index) =>
        isUnit(cell) ? `${this.#headings[index] ?? ""} (${cell})` : cell,
      );
    return facts;
  }

  #clausesOf(cells: readonly string[]): string[] {
    const filled = cells.flatMap((text, index) => (isBlank(text) ? [] : [{ text, index }]));
    const clauses: string[] = [];
    let label = "";
    for (const [position, { text, index }] of filled.entries()) {
      const [before = "", after = ""] = [filled[position - 1]?.text, filled[position + 1]?.text];
      if (isUnit(text)) continue;
      if (!isValue(text)) {
        if (!isValue(after) && !isUnit(after))
          clauses.push(label === "" ? text : labelled(label, text, null));
        label = text;
        continue;
      }
      const heading = this.#headings[index] ?? "";
      const { meaning } = readHeading(heading);
      const isWorkedOut =
        meaning === "density" || (meaning === "result" && isFigure(text) && !/^results?$/i.test(heading));
      const unit = [after, before].find(isUnit)?.replace(/[()[\]]/g, "");
      if (isWorkedOut) continue;
      clauses.push(labelled(label, text, unit));
      // A parts list counts its screws under the same heading as its radios.
      if (QUANTITY.test(heading) && !cells.some((cell) => SENDER.test(cell))) continue;
      if (heading !== "" && isFigure(text) && unit === undefined) clauses.push(labelled(heading, text));
    }
    return clauses;
  }

  /** A run of numbers, whatever separates them, that no heading explains. A date or a page count is not that. */
  #looksLikeRow(cells: readonly string[]): boolean {
    const fields = cells.flatMap((cell, index) =>
      (isFigure(cell) && !/[;|]/.test(cell) ? [cell] : cell.split(/[\t;|,]/)).map((text) => ({
        text: text.trim(),
        heading: this.#headings[index] ?? "",
      })),
    );
    return fields.some(({ text, heading }, index) => {
      const next = fields[index + 1];
      if (!next || !isNumber(text) || !isNumber(next.text) || !(parseFloat(text) >= LEAST_FREQUENCY))
        return false;
      if (heading === "" || next.heading === "") return true;
      return /freq|[kmg]hz/i.test(heading) && readHeading(next.heading).meaning === null;
    });
  }
}

function isValue(text: string): boolean {
  return startsLikeFigure(text) || YES_OR_NO.test(text);
}

function isNumber(text: string): boolean {
  return isFigure(text) && !DATE.test(text);
}
