// The one place that turns rows' ratios into the worst exposure. The verdict, cures, headroom, distances and gains all
// ask here. Every antenna is taken to be at one point, so the worst exposure is the highest sum over the combinations.
import {
  heaviest,
  heaviestCompanions,
  roughlyHeaviest,
  type Combination,
  type RoughCombination,
} from "../../combinations/index.js";
import type { Colocation } from "./colocation.js";

/** What each row adds to a sum, in the order of the rows. */
export type RowTerms = readonly number[];

export function worstSum({ space }: Colocation, terms: RowTerms): Combination {
  return heaviest(space, terms);
}

/** For each row, the most that the others add while it is on. */
export function worstBesideEach({ space }: Colocation, terms: RowTerms): number[] {
  return heaviestCompanions(space, terms);
}

/** For searches that ask many times. It is right to some twelve digits, and decides no verdict. */
export function roughWorstSum({ space }: Colocation, terms: RowTerms): RoughCombination {
  return roughlyHeaviest(space, terms);
}
