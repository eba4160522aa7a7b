// What a user can say that a column holds. The terminal and the workbench only lay this out.
import { isObject } from "../common/collections.js";
import { IGNORE, subjectKey, type Answers } from "../inventory/answers/answers.js";
import type { ColumnReading } from "../inventory/inventory.js";
import { headingFor, MEANINGS } from "../inventory/vocabulary/meanings.js";
import type { Choice, Problem } from "../sheets/problem.js";

export interface MenuMeaning {
  readonly label: string;
  /** One for each unit, or one alone for a meaning that has none. */
  readonly headings: readonly { readonly unit: string | null; readonly heading: string }[];
}

export const MENU_MEANINGS: readonly MenuMeaning[] = MEANINGS.map(({ heading, label, units }) => ({
  label: label.replace(/^(the|an?) /, "").replace(/^./, (first) => first.toUpperCase()),
  headings: (units.length === 0 ? [null] : units).map((unit) => ({
    unit: unit === "numeric" ? "as a numeric ratio" : unit,
    heading: headingFor(heading, unit),
  })),
}));

export const IGNORE_LABEL = "Ignore the column: it changes no figure";

/** The name by which answers know a column. */
export function subjectOfColumn({ header, letter }: Pick<ColumnReading, "header" | "letter">): string {
  return header === "" ? `column ${letter}` : header;
}

/** @param heading a known one, or `ignore` */
export function columnAnswer(subject: string, heading: string): Answers {
  return { columns: { [subject]: heading } };
}

/** The meanings that the open questions offer for a column, likeliest first. */
export function suggestionsFor(subject: string, problems: readonly Problem[]): Choice[] {
  const isForColumn = ({ answer: { columns } }: Choice): boolean =>
    isObject(columns) &&
    Object.entries(columns).some(([each, as]) => subjectKey(each) === subjectKey(subject) && as !== IGNORE);
  const choices = problems.flatMap(({ choices = [] }) => choices.filter(isForColumn));
  return [...new Map(choices.map((choice) => [JSON.stringify(choice.answer), choice])).values()];
}
