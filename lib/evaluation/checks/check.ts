import type { Row, Sar } from "../../inventory/row.js";
import type { Problem } from "../../sheets/problem.js";
import type { Clause } from "../record.js";
import type { Rulebook } from "../judging/rulebook.js";

/**
 * Compares a row's measurement with its limit. Null if the row has nothing for this check. `rules` is null if no
 * edition is in force.
 */
export type Check = (row: Row, rules: Rulebook | null) => CheckResult | Declined | null;

export interface CheckResult {
  readonly clause: Clause;
  /** Which of the row's SARs was used. */
  readonly sar?: Sar;
  /** In the clause's unit. Absent where the row's own fields give them, or there are none. */
  readonly value?: number;
  readonly threshold?: number;
  /** What the row adds to the sum of ratios. It scales with power. */
  readonly ratio: number;
  /** The ratio that no cut in power can go below without a new measurement. */
  readonly floor: number;
  /** What the row adds to the sum for nerve stimulation. It scales with the field. */
  readonly stimulation: number;
  /** The edition's own figures that were used, as text. Nothing computed: it enters the fingerprint. */
  readonly applied: string;
  /** Whether those figures must be confirmed before they can give a pass. */
  readonly needsConfirming: boolean;
  readonly caveat?: Caveat | undefined;
}

/** The row has a figure for the check, but it cannot be used. */
export interface Declined {
  readonly declined: Caveat;
  /** Set if it still shows the row to be above the limit, so that no exemption may pass it. */
  readonly barsPass?: boolean;
  /** Set if no other measurement of the row can overrule that, as a SAR can overrule a field. */
  readonly isConclusive?: boolean;
}

/** A warning, to be placed at each row that has it. */
export type Caveat = Pick<Problem, "code" | "message">;
