// An edition's limits and thresholds, as "mpe limits show" gives them, for each kind of check that judged some row.
import type { Clause, Evaluation } from "../../../evaluation/record.js";
import { describeEdition } from "../../../limits/describe/edition.js";
import type { Passage } from "../../../limits/describe/passage.js";
import type { Edition } from "../../../limits/edition.js";
import { text } from "../../view/columns.js";
import { checkOf } from "../../wording/index.js";
import { paragraph, type Block } from "../document.js";
import { tableOf } from "./notation.js";

const PEOPLE = { general: "the public", occupational: "workers" } as const;

/** The table of checks says in full what these marks abbreviate. That of an unconfirmed figure stays beside it. */
function unmarked(words: string): string {
  return words.replace(/ \((text|secondary)\)/g, "");
}

function blocksOf({ title, table }: Passage, notes: string[] = []): Block[] {
  if (table === null) return [paragraph(unmarked([title, ...notes].join(". ")))];
  const columns = table.headings.map((heading, index) =>
    text<readonly string[]>(heading, (row) => unmarked(row[index] ?? "")),
  );
  return tableOf(unmarked(title), table.rows, columns, { notes: notes.map(unmarked) });
}

/** Those of power density are also given where nothing could judge a row. */
export function limitTables(edition: Edition, evaluation: Evaluation, clauses: readonly Clause[]): Block[] {
  const { rows, exposure } = evaluation;
  const passages = describeEdition(edition);
  const titled = (start: string): Passage[] => passages.filter(({ title }) => title.startsWith(start));
  const kinds = new Set(rows.map((row) => checkOf(evaluation, row)?.kind ?? "density"));
  const limits = [
    ...(kinds.has("density") ? titled(`Power density for ${PEOPLE[exposure]}, `) : []),
    ...(kinds.has("sar") ? titled("SAR, ") : []),
    ...(kinds.has("field")
      ? titled(`Fields for ${PEOPLE[edition.fields?.[exposure] ? exposure : "general"]}, `)
      : []),
    ...(rows.some((row) => row.stimulationRatio !== undefined)
      ? titled("Fields against nerve stimulation, ")
      : []),
  ];
  // A clause is named for its test, and then for any factor that raised the threshold.
  const tests = (edition.exemptions?.tests ?? [])
    .filter((test) => clauses.some(({ kind, name }) => kind === "exemption" && name.startsWith(test.name)))
    .flatMap(({ name }) => titled(`${name}, `));
  const lacksLimits = kinds.has("density") && edition[exposure] === undefined;
  return [
    ...(lacksLimits ? [paragraph(`This edition has no limits for ${exposure} exposure.`)] : []),
    ...limits.flatMap((passage) => blocksOf(passage)),
    ...[...new Set(tests)].flatMap((passage) => blocksOf(passage, [passage.text])),
  ];
}
