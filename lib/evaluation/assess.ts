import { Budget, INVENTORY_STEPS } from "../combinations/index.js";
import type { Product, Reading, Row } from "../inventory/inventory.js";
import type { Problem } from "../inventory/problem.js";
import { readInventory } from "../inventory/read.js";
import { marketsOf, type Markets } from "./markets.js";
import { tooMuchToJudge } from "./problems.js";
import { judgeProduct } from "./product.js";
import type { Judgement } from "./record.js";
import type { Terms } from "./settings.js";

/** The largest permitted file under all six built-in rule sets. The Lambda is sized for this. */
const MAX_EVALUATIONS = 150_000;
const MAX_JUDGED_ROWS = 3_000_000;
const MAX_JUDGED_CHARACTERS = 600_000_000;

/** An inventory that has been read, and is judged only as its judgements are asked for. */
export interface Assessment {
  readonly rejected: boolean;
  /** The file's own. */
  readonly problems: readonly Problem[];
  readonly reading: Reading | null;
  readonly productNames: readonly string[];
  /** The rule set names, known or not, on whose editions the results depend. Sorted. */
  readonly askedFor: readonly string[];
  readonly evaluationCount: number;
  /** By product, then rule set, and the same at every call. `only` names one product. */
  judgements(options?: { run?: string; only?: string }): Generator<Judgement, void>;
}

interface Plan extends Markets {
  readonly product: Product;
}

export async function assess(inventory: string, bytes: Uint8Array, terms: Terms): Promise<Assessment> {
  const { products, problems, reading } = await readInventory(inventory, bytes, terms.settings);
  const wanted = products.map((product): Plan => ({ product, ...marketsOf(product, terms) }));
  const excess = excessOf(wanted);
  const plans = excess ? [] : wanted;
  return {
    rejected: plans.length === 0,
    problems: excess ? [tooMuchToJudge(excess), ...problems] : problems,
    reading,
    productNames: plans.map(({ product }) => product.name),
    askedFor: [...new Set(wanted.flatMap(({ askedFor }) => askedFor))].sort(),
    evaluationCount: sum(plans, ({ markets }) => markets.length),
    *judgements({ run = null, only }: { run?: string | null; only?: string } = {}) {
      const context = { inventory, run, problems, budget: new Budget(INVENTORY_STEPS) };
      for (const plan of plans) {
        if (only === undefined || only === plan.product.name)
          yield* judgeProduct(plan.product, plan, context);
      }
    },
  };
}

/** Lists of products and of rule sets multiply a file, so its size alone does not bound its results. */
function excessOf(plans: readonly Plan[]): string | null {
  const markets = plans.flatMap((plan) => plan.markets);
  if (markets.length > MAX_EVALUATIONS) return "150,000 evaluations";
  if (sum(markets, ({ rows }) => rows.length) > MAX_JUDGED_ROWS) return "3,000,000 rows";
  const characters = sum(markets, ({ rows }) => sum(rows, charactersIn));
  return characters > MAX_JUDGED_CHARACTERS ? "600,000,000 characters of names and lists" : null;
}

const CHARACTERS_IN_A_RANGE = 10;

function charactersIn(row: Row): number {
  const { transmitter, fccId, icId, mode, antenna, antennaType, antennaPart, rulePart, evaluatedRef } = row;
  const labels = [transmitter, fccId, icId, mode, antenna, antennaType, antennaPart, rulePart, evaluatedRef];
  const lists = sum(row.neverWith, lengthOf) + sum(row.scenarios, lengthOf);
  return sum(labels, lengthOf) + lists + row.frequencies.length * CHARACTERS_IN_A_RANGE;
}

function lengthOf(text: string | null): number {
  return text?.length ?? 0;
}

function sum<Each>(list: readonly Each[], term: (each: Each) => number): number {
  return list.reduce((total, each) => total + term(each), 0);
}
