// How much searching a file may do. Every command that opens the file sees the same, whichever products it judges.
import { PRODUCT_STEPS, TooComplex } from "../../combinations/index.js";
import type { Row } from "../../inventory/row.js";
import { colocate, type Colocation, type Grouping } from "./colocation.js";

/** What a product may always take. All but the most intricate lists of never_with need far less. */
const OWN_STEPS_PER_ROW = 20_000;
/** Some 60 s, shared equally by the searches that need more than their own. */
const RESERVE_STEPS = 6_000_000_000;

type Rows = readonly Row[];

export interface Search {
  readonly asRead: Colocation;
  readonly regroup: (grouping: Grouping) => Colocation;
}

export class Searches {
  #intricate: ReadonlySet<Rows> | undefined;

  /** @param all the rows of every product in every market */
  constructor(private readonly all: () => Iterable<Rows>) {}

  /** Whether so many of the file's products are intricate that each gets less than it would alone. */
  get isCrowded(): boolean {
    return (this.#intricate?.size ?? 0) * PRODUCT_STEPS > RESERVE_STEPS;
  }

  /** Searches one market's rows. Another grouping of them gets the same steps. Throws TooComplex. */
  open(rows: Rows): Search {
    const own = this.#intricate?.has(rows) ? "steps" : withinOwnSteps(rows);
    if (own !== "steps" && typeof own === "string") throw new TooComplex(own);
    const steps = own === "steps" ? this.#share() : ownSteps(rows);
    return {
      asRead: own === "steps" ? colocate(rows, "as-read", steps) : own,
      regroup: (grouping) => colocate(rows, grouping, Math.max(steps, ownSteps(rows))),
    };
  }

  #share(): number {
    this.#intricate ??= new Set([...new Set(this.all())].filter(isIntricate));
    return Math.min(PRODUCT_STEPS, RESERVE_STEPS / this.#intricate.size);
  }
}

function ownSteps(rows: Rows): number {
  return Math.min(PRODUCT_STEPS, OWN_STEPS_PER_ROW * rows.length);
}

/** The search, or else the cap that it exceeds. */
function withinOwnSteps(rows: Rows): Colocation | TooComplex["cap"] {
  try {
    return colocate(rows, "as-read", ownSteps(rows));
  } catch (error) {
    if (error instanceof TooComplex) return error.cap;
    throw error;
  }
}

function isIntricate(rows: Rows): boolean {
  if (rows.every(({ neverWith, scenarios }) => neverWith.length + scenarios.length === 0)) return false;
  return withinOwnSteps(rows) === "steps";
}
