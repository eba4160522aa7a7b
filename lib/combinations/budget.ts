export const MAX_CLASSES = 2_000;
/** Summed over a product's groups and scenarios. */
export const MAX_MAXIMAL_SETS = 100_000;

// A step is about 10 ns of work, so these come to some 3 s and 60 s.
export const PRODUCT_STEPS = 300_000_000;
export const INVENTORY_STEPS = 6_000_000_000;

/** Tightening bounds stops once this share of a budget is gone. The rest is kept for what verdicts need. */
const OPTIONAL_SHARE = 1 / 4;
/** One product may take this share of what its inventory can spare, so that later products get some too. */
const CHILD_SHARE = 1 / 25;

type Limit = "classes" | "maximal-sets" | "steps" | "parent-steps";

export class TooComplex extends Error {
  override readonly name = "TooComplex";
  readonly limit: Limit;

  constructor(limit: Limit) {
    super(`The search passed its limit on ${limit}.`);
    this.limit = limit;
  }
}

/** Counts steps and never time, so that every machine gives the same result. */
export class Budget {
  private used = 0;
  private readonly steps: number;
  private readonly parent: Budget | undefined;

  constructor(steps: number, parent?: Budget) {
    this.steps = steps;
    this.parent = parent;
  }

  get spent(): number {
    return this.used;
  }

  /** Pays for work that is about to be done, or throws TooComplex. */
  spend(steps: number): void {
    this.record(steps);
    if (this.used > this.steps) throw new TooComplex("steps");
    if (this.parent && this.parent.used > this.parent.steps) throw new TooComplex("parent-steps");
  }

  /** Pays for work that is never refused. An overdraft stops the next `spend`. */
  record(steps: number): void {
    this.used += steps;
    this.parent?.record(steps);
  }

  /** Gives some work an allowance of its own, and records what it took. There is no result if it ran out. */
  attempt<Result>(steps: number, work: (allowance: Budget) => Result): Result | undefined {
    const allowance = new Budget(steps);
    try {
      return work(allowance);
    } catch (error) {
      if (error instanceof TooComplex) return undefined;
      throw error;
    } finally {
      this.record(Math.min(steps, allowance.used));
    }
  }

  /** The steps that work which only tightens bounds may take now. */
  spare(): number {
    const own = Math.max(0, this.steps * OPTIONAL_SHARE - this.used);
    return this.parent ? Math.min(own, this.parent.spare() * CHILD_SHARE) : own;
  }
}
