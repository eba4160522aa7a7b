import type { Emission, FrequencyRange } from "../exposure/emission.js";
import type { Place, Problem } from "./problem.js";

/** Text that is carried through to the results and never groups rows. Blank is null. */
export interface Labels {
  readonly fccId: string | null;
  readonly icId: string | null;
  readonly mode: string | null;
  readonly antenna: string | null;
  readonly antennaType: string | null;
  readonly antennaPart: string | null;
  /** The FCC rule part, such as 15.247, which the 1996 exclusion depends on. */
  readonly rulePart: string | null;
}

/**
 * One way a transmitter can radiate. Within a product each name has one spelling, the first seen, so names
 * can be compared with ===.
 */
export interface Row extends Emission, Labels {
  readonly sheet: string | null;
  readonly line: number;
  /** Null when the row is a transmitter of its own, as no name stands in it or above it. */
  readonly transmitter: string | null;
  /** False when the cell was blank, absent or no sure name, so that summing or not summing this row is a guess. */
  readonly transmitterStated: boolean;
  /** At least one. */
  readonly frequencies: readonly FrequencyRange[];
  readonly evaluatedRatio: number | null;
  readonly evaluatedRef: string | null;
  readonly reflectionFactor: number;
  readonly distanceCm: number;
  /** Other transmitters of this product; unknown names are already dropped. */
  readonly neverWith: readonly string[];
  /** Empty for every scenario. */
  readonly scenarios: readonly string[];
  /** Rule set names as typed, not yet looked up. Empty for every rule set of the product. */
  readonly rules: readonly string[];
}

export interface Product {
  readonly name: string;
  readonly exposure: "general" | "occupational";
  /** In file order. Rows with an error are left out, and the error is in `problems`. */
  readonly rows: readonly Row[];
  /** Each distinct name in the product's `rules` cells, rows with errors included, and where it first stands. */
  readonly namedRules: readonly { readonly name: string; readonly place: Place }[];
  /** Whether some row, with or without an error, names no rule set. */
  readonly usesDefaultRules: boolean;
  /** Whether something that may raise this product's exposure was not read. A warning says what. */
  readonly hasUnreadFigures: boolean;
  /** Any error makes the product invalid. */
  readonly problems: readonly Problem[];
}

/** What one column was taken as. */
export interface ColumnReading {
  /** A, B, ... as a spreadsheet names it. */
  readonly letter: string;
  readonly header: string;
  /** Such as `frequency`, `power` or `antenna_part`; null if the column was ignored. */
  readonly readAs: string | null;
  /** Null for text, and where each cell gives its own. */
  readonly unit: string | null;
  /** Why it was ignored, or anything else worth saying. */
  readonly note: string | null;
}

/** How a file was understood. */
export interface Reading {
  /** Such as "UTF-8 text, separated by semicolons, with decimal commas". */
  readonly format: string;
  /** One for each header found. */
  readonly tables: readonly {
    readonly sheet: string | null;
    readonly line: number;
    readonly columns: readonly ColumnReading[];
  }[];
}

export interface Inventory {
  /** In order of first appearance. Empty if, and only if, the file is rejected. */
  readonly products: readonly Product[];
  /** Those of the whole file: warnings, and in a rejected file at least one error. */
  readonly problems: readonly Problem[];
  /** Null if the file could not be opened. */
  readonly reading: Reading | null;
}
