// The data that passes between the page and its workers.
import type { Rulebook } from "../../../lib/evaluation/judging/rulebook.js";
import type { CellEdit, GainLine, Outcome } from "../../../lib/evaluation/record.js";
import type { ExhibitNote } from "../../../lib/filing/exhibit-notes.js";
import type { ListedAnswer } from "../../../lib/inventory/answers/answers.js";
import type { Details } from "../../../lib/inventory/vocabulary/details.js";
import type { Part } from "../../../lib/parts/parts.js";
import type { ShownEvaluation } from "../../../lib/reports/pages/report-data.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import type { MovableAntenna } from "../draft/antennas.js";
import type { NamedFile, Work } from "../draft/draft.js";
import type { Recalculated } from "../draft/formulas.js";
import type { Outline } from "../draft/naming.js";

/** Cells that were pasted are opened under this name, which no file has. */
export const PASTED_NAME = "Pasted sheet.txt";

export function isMissingGain({ code }: Problem): boolean {
  return code === "missing-gain";
}

/** Workers never read the clock, so the page replaces "today" with a date. */
export type DatedWork = Work & { readonly day: string };

/** One product in one market. */
export type EvaluationName = Pick<Outcome, "product" | "ruleSet">;

export interface SideFileReport {
  readonly isBroken: boolean;
  readonly problems: readonly Problem[];
  /** Set if the file is valid but affects no result. */
  readonly whyUnused: string | null;
}

export interface Verdicts extends Outline {
  /** Empty if the sheet is rejected, or a side file is broken. */
  readonly outcomes: readonly Outcome[];
  /** By `evaluationKey`, those that have no verdict only because gains are missing. */
  readonly lackingGains: ReadonlySet<string>;
  /** Those of the file and of every evaluation, each once. */
  readonly problems: readonly Problem[];
  /** Whether all would pass once the unread text is confirmed. */
  readonly awaitsConfirmation: boolean;
  /** Null unless the file is a table of parts. Empty while it has an error. */
  readonly parts: readonly Part[] | null;
  /** Each antenna kit's name, to that of its product. */
  readonly kits: ReadonlyMap<string, string>;
  readonly recalculated: readonly Recalculated[];
  /** In the order of the draft's side files. */
  readonly sideFiles: readonly SideFileReport[];
  /** By rule set, each as its edition in force describes it. */
  readonly markets: ReadonlyMap<string, Rulebook["market"]>;
  /** The answers that affect no product. Empty while there is no product. */
  readonly unusedAnswers: readonly ListedAnswer[];
}

export interface EvaluationDetail extends ShownEvaluation {
  /** For each of its `waysToPass`. Null where the cells to change are not the sheet's own. */
  readonly cureEdits: readonly (readonly CellEdit[] | null)[];
  /** Where each radio is a column, the column of each of the evaluation's rows. Otherwise null. */
  readonly rowColumns: readonly number[] | null;
  readonly antennas: readonly MovableAntenna[];
}

/** What takes longer, and can wait until the typing stops. */
export interface Extras {
  readonly gains: readonly GainLine[];
  /** For the rows that have no gain, the line of whichever market allows the least. */
  readonly lowestGains: readonly GainLine[];
  /** Enters those gains in the rows that have none. Empty if there are none to enter. */
  readonly gainEdits: readonly CellEdit[];
  /** By product, what its exhibit would state. A product with antenna kits is here without them too. */
  readonly details: ReadonlyMap<string, Details>;
  readonly notes: readonly ExhibitNote[];
  /** The outcomes of the file as it was opened, under the current markets, limits and parts. Null if it is unchanged, or had no gains. */
  readonly opened: readonly Outcome[] | null;
  /** While a table of parts is edited, `opened` is for the sheet that uses it, and this is that sheet with the edited table. */
  readonly tried?: readonly Outcome[];
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export type DocumentRequest =
  | { readonly kind: "exhibit"; readonly format: "pdf" | "docx"; readonly subject: EvaluationName }
  | { readonly kind: "exhibits" }
  /** One exhibit for the subject and all that share its host ID, or are its antenna kits. */
  | { readonly kind: "combined"; readonly format: "pdf" | "docx"; readonly subject: EvaluationName }
  | { readonly kind: "gains"; readonly subject: EvaluationName }
  | { readonly kind: "manual"; readonly subject: EvaluationName }
  | { readonly kind: "csv" }
  /** The inventory to store in place of the opened one: the same bytes if no cell was edited, else text. */
  | { readonly kind: "inventory" };

/** A file with notes for the user, or the reason why none was made. */
export type Made =
  { readonly file: NamedFile; readonly notes: readonly string[] } | { readonly refusal: string };
