import type { ExposureMap } from "../../../evaluation/space/exposure-map.js";
import type { AntennaSeparation, EvaluatedRow, Evaluation, GainLine } from "../../../evaluation/record.js";
import type { Details } from "../../../inventory/vocabulary/details.js";
import type { Edition } from "../../../limits/edition.js";
import { filingTerms, type FilingTerms } from "../../../limits/filing.js";
import { lineNamer } from "../../view/tables.js";
import { viewOf, type ViewModel } from "../../view/view.js";
import type { Paper } from "../document.js";
import type { OtherInventory } from "../other-inventories.js";

/** What an exhibit needs besides the evaluation. */
export interface About {
  readonly inputSha256: string;
  /** The day for which the edition was chosen, as YYYY-MM-DD. */
  readonly asOf: string;
  /** Null if none was in force. */
  readonly edition: Edition | null;
  readonly details?: Details | undefined;
  /** From `Judgement.separations`, for the manual's statement. */
  readonly separations?: readonly AntennaSeparation[] | undefined;
  /** From `Judgement.map`. */
  readonly map?: ExposureMap | null | undefined;
  /** From `Judgement.gains`, if the exhibit is to have the table of highest gains. */
  readonly gains?: readonly GainLine[] | undefined;
  /** Other inventories that have a product of this name, with different rows. */
  readonly otherInventories?: readonly OtherInventory[] | undefined;
  /** If absent, the size that the market uses. */
  readonly paper?: Paper | undefined;
  /** False leaves out the table by ERP, in a market that has one. */
  readonly erpTable?: boolean | undefined;
  /** In a dossier: who signed it off, and when, as ISO 8601 in UTC. */
  readonly signed?: Signed | undefined;
}

interface Signed {
  readonly by: string;
  readonly at: string;
  /** A hash of the sign-off, which a PDF carries among its properties. */
  readonly hash?: string | undefined;
  /** The room to leave in a PDF for a certificate's signature. */
  readonly signatureBytes?: number | undefined;
}

/** Everything that the sections are written from. */
export interface Exhibited extends About {
  readonly evaluation: Evaluation;
  readonly view: ViewModel;
  readonly details: Details;
  /** Null if no edition was in force. */
  readonly terms: FilingTerms | null;
  readonly lineOf: (row: EvaluatedRow) => string;
  /** Present if the exhibit covers several configurations. `evaluation` then has the rows of them all, and no sums. */
  readonly family?: {
    readonly members: readonly Exhibited[];
    readonly usersOf: (row: EvaluatedRow) => readonly Exhibited[];
  };
}

export function subjectOf(evaluation: Evaluation, about: About): Exhibited {
  const { details = {}, edition } = about;
  const terms = edition && filingTerms(edition);
  return { ...about, evaluation, details, terms, view: viewOf(evaluation), lineOf: lineNamer(evaluation) };
}
