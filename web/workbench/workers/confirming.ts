// Lists an edition's unconfirmed figures, and writes the limits file that records who compared them with the rule.
import { confirmEdition } from "../../../lib/limits/confirm.js";
import { describeEdition } from "../../../lib/limits/describe/edition.js";
import type { Passage } from "../../../lib/limits/describe/passage.js";
import type { Edition } from "../../../lib/limits/edition.js";
import { filingTerms } from "../../../lib/limits/filing.js";
import { parseEdition } from "../../../lib/limits/parse.js";
import { isError } from "../../../lib/sheets/problem.js";
import type { Made } from "./messages.js";

export interface Comparison {
  readonly edition: Edition;
  readonly title: string;
  readonly figures: readonly Passage[];
}

export function comparisonOf(edition: Edition): Comparison {
  const figures = describeEdition(edition).filter(({ unconfirmed }) => unconfirmed);
  return { edition, title: filingTerms(edition).name, figures };
}

export function confirmedFile(edition: Edition, by: string, on: string): Made {
  const bytes = new TextEncoder().encode(`${JSON.stringify(confirmEdition(edition, by, on), null, 2)}\n`);
  const refusal = parseEdition(bytes).problems.find(isError);
  if (refusal?.column === "confirmed.by") return { refusal: "Give your name, in up to 200 characters." };
  if (refusal) return { refusal: `The confirmed limits file would not be valid. ${refusal.message}` };
  const name = `${edition.ruleSet}-${edition.effectiveFrom}-confirmed.json`;
  return { file: { name, bytes }, notes: [] };
}
