// Lists of products and of rule sets multiply a file, so its size alone does not bound its results.
import { sumBy } from "es-toolkit";
import type { Product } from "../../inventory/inventory.js";
import type { Row } from "../../inventory/row.js";
import type { Markets } from "./markets.js";

/** The largest permitted file under all six built-in rule sets. The Lambda is sized for this. */
const MAX_EVALUATIONS = 150_000;
const MAX_ROWS = 3_000_000;
/** Each takes some thousand times as long as a row with no position. */
const MAX_PLACED_ROWS = 10_000;
const MAX_ROW_CHARACTERS = 600_000_000;
// A summary repeats these names, and is held in memory whole.
const MAX_NAME_CHARACTERS = 30_000_000;
const MAX_ASKED_CHARACTERS = 1_000_000;

const CHARACTERS_IN_A_RANGE = 10;

/** A product, and where it is to be judged. */
export interface Plan extends Markets {
  readonly product: Product;
}

export function asksForTooMany(ruleSetNames: readonly string[]): boolean {
  return charactersIn(ruleSetNames) > MAX_ASKED_CHARACTERS;
}

/** The limit that judging these would exceed, in words. */
export function excessOf(plans: readonly Plan[]): string | null {
  const markets = plans.flatMap((plan) => plan.markets);
  if (markets.length > MAX_EVALUATIONS) return "150,000 evaluations";
  if (sumBy(markets, ({ rows }) => rows.length) > MAX_ROWS) return "3,000,000 rows";
  let [placed, characters] = [0, 0];
  for (const { rows } of markets) {
    for (const row of rows) {
      if (row.placement) placed += 1;
      characters += charactersInRow(row);
    }
  }
  if (placed > MAX_PLACED_ROWS) return "10,000 rows with positions";
  if (sumBy(plans, charactersInNames) > MAX_NAME_CHARACTERS)
    return "30,000,000 characters of product and rule set names";
  return characters > MAX_ROW_CHARACTERS ? "600,000,000 characters of labels and lists" : null;
}

function charactersInNames({ product, markets }: Plan): number {
  return sumBy(markets, ({ ruleSet }) => product.name.length + ruleSet.length);
}

function charactersInRow(row: Row): number {
  const radio = lengthOf(row.transmitter) + lengthOf(row.fccId) + lengthOf(row.icId) + lengthOf(row.mode);
  const antenna = lengthOf(row.antenna) + lengthOf(row.antennaType) + lengthOf(row.antennaPart);
  const references = lengthOf(row.rulePart) + lengthOf(row.evaluatedRef);
  const lists = charactersIn(row.neverWith) + charactersIn(row.scenarios);
  return radio + antenna + references + lists + row.frequencies.length * CHARACTERS_IN_A_RANGE;
}

function charactersIn(names: readonly string[]): number {
  return names.reduce((sum, name) => sum + name.length, 0);
}

function lengthOf(text: string | null): number {
  return text === null ? 0 : text.length;
}
