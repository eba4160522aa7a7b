import type { Place, Problem } from "../sheets/problem.js";
import type { Answers } from "./answers/answers.js";
import type { Reading } from "./reading.js";
import type { Row } from "./row.js";
import type { Details } from "./vocabulary/details.js";

export type { ColumnReading, Fate, LedgerEntry, Reading } from "./reading.js";

export interface Product {
  readonly name: string;
  /** Set for an antenna kit: "Router" for "Router (Yagi)". */
  readonly kitOf?: string | undefined;
  readonly exposure: "general" | "occupational";
  /** In file order. Rows with an error are left out, and the error is in `problems`. */
  readonly rows: readonly Row[];
  /** Each distinct name in the product's `rules` cells, rows with errors included, and where it first stands. */
  readonly namedRules: readonly { readonly name: string; readonly place: Place }[];
  /** Whether some row, with or without an error, names no rule set. */
  readonly usesDefaultRules: boolean;
  /** Whether an open question, its own or the file's, keeps it from passing. */
  readonly isHeld: boolean;
  /** Any error makes the product invalid. */
  readonly problems: readonly Problem[];
  /** The answers that were used to read it. */
  readonly answersUsed: Answers;
  /** The keys of the parts that its rows name, whether or not there is such a part. */
  readonly partsAskedFor: readonly string[];
}

export interface Inventory {
  /** In order of first appearance. Empty if, and only if, the file is rejected. */
  readonly products: readonly Product[];
  /** Those of the whole file: warnings, and in a rejected file at least one error. */
  readonly problems: readonly Problem[];
  /** Null if the file could not be opened. */
  readonly reading: Reading | null;
  /** What its title block and its answers say of all its products. */
  readonly details: Details;
}
