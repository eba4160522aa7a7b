// The highest sum of rows' terms over the combinations, which is the worst exposure at one point. space/ asks here for
// each point or region that it tries.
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
