export const MAX_CLASSES = 2_000;
/** Summed over a product's groups and scenarios. */
export const MAX_MAXIMAL_SETS = 100_000;

/** A step is about 10 ns of work, so this comes to some 3 s. */
export const PRODUCT_STEPS = 300_000_000;

type Cap = "classes" | "maximal-sets" | "steps";

export class TooComplex extends Error {
  override readonly name = "TooComplex";

  constructor(readonly cap: Cap) {
    super(`The search exceeded its cap on ${cap}.`);
  }
}

/** Counts steps and never time, so that every machine gives the same result. */
export class Budget {
  spent = 0;

  constructor(private readonly steps: number) {}

  /** Pays for work that is about to be done, or throws TooComplex. */
  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.steps) throw new TooComplex("steps");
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
      this.spent += Math.min(steps, allowance.spent);
    }
  }

  /** The steps that are left. */
  spare(): number {
    return Math.max(0, this.steps - this.spent);
  }
}
