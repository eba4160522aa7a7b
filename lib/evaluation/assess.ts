import { uniqBy } from "es-toolkit";
import type { Inventory, Reading } from "../inventory/inventory.js";
import { questionKey, type Problem } from "../sheets/problem.js";
import { readCells, readInventory, type ReadOptions } from "../inventory/read.js";
import type { Spreadsheet } from "../sheets/spreadsheet.js";
import { mayBeIncomplete } from "./completeness/completeness.js";
import { asksForTooMany, excessOf, type Plan } from "./judging/excess.js";
import { marketsOf } from "./judging/markets.js";
import { tooManyRuleSets, tooMuchToJudge } from "./problems/refusals.js";
import { decideProduct } from "./judging/product.js";
import { LazyJudgement, type Context } from "./results/judgement.js";
import type { Judgement } from "./record.js";
import { Searches } from "./judging/searches.js";
import type { Terms } from "./settings.js";

/** An inventory that has been read, and is judged only as its judgements are asked for. */
export interface Assessment {
  readonly rejected: boolean;
  /** The file's own. */
  readonly problems: readonly Problem[];
  readonly reading: Reading | null;
  readonly productNames: readonly string[];
  /** The rule set names, known or not, on whose editions the results depend. Sorted. */
  readonly askedFor: readonly string[];
  /** The keys of the parts, known or not, on which the results depend. Sorted. */
  readonly partsAskedFor: readonly string[];
  /** Every open question, each once: the file's, its products', and those that only a rule set raises. */
  readonly questions: readonly Problem[];
  /** The products and their rows, as read. */
  readonly inventory: Inventory;
  readonly evaluationCount: number;
  /** Each row once for each rule set under which it counts. */
  readonly rowCount: number;
  /** By product, then rule set, and the same at every call. */
  judgements(options?: JudgementOptions): Generator<Judgement, void>;
}

export interface JudgementOptions {
  /** The id that a stored evaluation carries. */
  readonly run?: string | undefined;
  /** One product's name. */
  readonly only?: string | undefined;
  /** The rule sets to keep, by their own names. */
  readonly ruleSets?: readonly string[] | undefined;
  /** If false, each evaluation's `rows` is empty, which is quicker. All else is the same. */
  readonly rows?: boolean | undefined;
  /** If false, each evaluation has no cures, separation or boundary, which for a placed product take most of the time. */
  readonly advice?: boolean | undefined;
}

export async function assess(inventory: string, bytes: Uint8Array, terms: Terms): Promise<Assessment> {
  return assessRows(inventory, await readInventory(inventory, bytes, readOptions(terms)), terms);
}

/** Enters at the cells, as the workbench does after an edit. */
export function assessCells(inventory: string, cells: Spreadsheet, terms: Terms): Assessment {
  return assessRows(inventory, readCells(inventory, cells, readOptions(terms)), terms);
}

/** Enters at the rows. */
export function assessRows(inventory: string, read: Inventory, terms: Terms): Assessment {
  const { products, problems, reading } = read;
  const wanted = products.map((product): Plan => ({ product, ...marketsOf(product, terms) }));
  const { askedFor, refusal } = admit(wanted);
  const plans = refusal ? [] : wanted;
  const markets = plans.flatMap((plan) => plan.markets);
  const searches = new Searches(() => markets.map(({ rows }) => rows));
  const context = { inventory, run: null, problems, terms, withRows: true, withAdvice: true };
  return {
    rejected: plans.length === 0,
    problems: refusal ? [refusal, ...problems] : problems,
    reading,
    productNames: plans.map(({ product }) => product.name),
    askedFor,
    partsAskedFor: [...new Set(products.flatMap(({ partsAskedFor }) => partsAskedFor))].sort(),
    questions: questionsOf(plans, searches, context),
    inventory: read,
    evaluationCount: markets.length,
    rowCount: markets.reduce((count, { rows }) => count + rows.length, 0),
    *judgements({ run, only, ruleSets, rows = true, advice = true } = {}) {
      const asked = { ...context, run: run ?? null, withRows: rows, withAdvice: advice };
      for (const plan of plans) {
        if (only !== undefined && only !== plan.product.name) continue;
        const wanted = ruleSets
          ? plan.markets.filter(({ ruleSet }) => ruleSets.includes(ruleSet))
          : plan.markets;
        if (wanted.length === 0) continue;
        for (const decision of decideProduct(plan, wanted, searches, terms))
          yield new LazyJudgement(decision, asked);
      }
    },
  };
}

function readOptions({ settings, answers, parts }: Terms): ReadOptions {
  return { distanceCm: settings.distanceCm, answers, parts };
}

function questionsOf(plans: readonly Plan[], searches: Searches, context: Context): Problem[] {
  const problems = plans.flatMap((plan) => {
    const { product, markets } = plan;
    // Only judging tells whether a blank gain is needed, and what a pass would leave out.
    const lacksGain = product.rows.some(({ missingGain }) => missingGain !== null);
    if (!lacksGain && !markets.some((market) => mayBeIncomplete(market, context.terms))) {
      return [...product.problems, ...markets.flatMap(({ questions }) => questions)];
    }
    const decisions = decideProduct(plan, markets, searches, context.terms);
    return decisions.flatMap(({ asked, errors }) => [...product.problems, ...asked.questions, ...errors]);
  });
  const questions = [...context.problems, ...problems].filter(({ choices }) => choices !== undefined);
  return uniqBy([...new Set(questions)], questionKey);
}

function admit(plans: readonly Plan[]): { askedFor: string[]; refusal: Problem | null } {
  const askedFor = [...new Set(plans.flatMap((plan) => plan.askedFor))];
  // No edition can change this refusal, so the names need not be recorded.
  if (asksForTooMany(askedFor)) return { askedFor: [], refusal: tooManyRuleSets() };
  const excess = excessOf(plans);
  return { askedFor: askedFor.sort(), refusal: excess === null ? null : tooMuchToJudge(excess) };
}
