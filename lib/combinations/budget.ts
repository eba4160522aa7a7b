export const MAX_CLASSES = 2_000;
/** Summed over a product's groups and scenarios. */
export const MAX_MAXIMAL_SETS = 100_000;

// A step is about 10 ns of work, so these come to some 3 s and 60 s.
export const PRODUCT_STEPS = 300_000_000;
export const INVENTORY_STEPS = 6_000_000_000;

/** Work that only tightens bounds leaves this share of a budget for the work that verdicts need. */
const RESERVED_SHARE = 2 / 3;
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
  private left: number;
  private readonly reserved: number;
  private readonly parent: Budget | undefined;

  constructor(steps: number, parent?: Budget) {
    this.left = steps;
    this.reserved = steps * RESERVED_SHARE;
    this.parent = parent;
  }

  /** Pays for work that is about to be done, or throws TooComplex. */
  spend(steps: number): void {
    this.record(steps);
    if (this.left < 0) throw new TooComplex("steps");
    if (this.parent && this.parent.left < 0) throw new TooComplex("parent-steps");
  }

  /** Pays for work that is never refused. An overdraft stops the next `spend`. */
  record(steps: number): void {
    this.left -= steps;
    this.parent?.record(steps);
  }

  /** The steps that optional work may take now. */
  spare(): number {
    const own = this.left === Infinity ? Infinity : Math.max(0, this.left - this.reserved);
    return this.parent ? Math.min(own, this.parent.spare() * CHILD_SHARE) : own;
  }
}
