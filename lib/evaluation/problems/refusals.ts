// Why a product is invalid, or a file is rejected, once it has been read.
import type { TooComplex } from "../../combinations/index.js";
import type { Row } from "../../inventory/row.js";
import { WHOLE_FILE, type Place, type Problem } from "../../sheets/problem.js";
import { error, folded, placeOf } from "./codes.js";

export function unknownRuleSet(name: string, place: Place, others: number): Problem {
  const more = others > 0 ? `, nor ${others === 1 ? "is 1 other name" : `are ${others} other names`}` : "";
  const message = `"${name.slice(0, 60)}" is not a rule set${more}. Use the name of one, such as fcc, ised or eu, or add a limits file for it.`;
  const problem = error("unknown-rule-set", place, message);
  if (place.column === null) return problem;
  const ignore = {
    label: `"${place.column}" names no rule sets`,
    answer: { columns: { [place.column]: "ignore" } },
  };
  return {
    ...problem,
    choices: [ignore],
    typed: { label: "The rule set", path: ["cells", place.column, name] },
  };
}

export function tooLarge(row: Row, found: string): Problem {
  const message = `The product has ${found}. Split it into several products, or keep only the strongest row of each band.`;
  return error("too-complex", placeOf(row), message);
}

export function tooComplex(row: Row, cap: TooComplex["cap"] | "shared-steps"): Problem {
  const simplify =
    "Give a transmitter's rows the same never_with and scenario where you can, list the real cases as scenarios in place of long never_with lists, or split the product.";
  const message = {
    classes: `The product's rows have more than 2,000 different sets of values under transmitter, never_with and scenario. ${simplify}`,
    "maximal-sets": `The product's never_with and scenario cells allow more than 100,000 different sets of radios. ${simplify}`,
    steps: `Searching this product takes more steps than the limit for one product. ${simplify}`,
    "shared-steps": `The file has so many products with complex never_with and scenario cells that too few search steps are left for this one. Give it a file of its own. ${simplify}`,
  }[cap];
  return error("too-complex", placeOf(row), message);
}

export function tooMuchToJudge(cap: string): Problem {
  const message = `Counted once for each product and rule set, the file has more than ${cap}. Split it by product, or ask for fewer rule sets.`;
  return error("too-much-to-judge", WHOLE_FILE, message);
}

export function tooManyRuleSets(): Problem {
  const message =
    "The different names under rules come to more than 1,000,000 characters. Use the names of rule sets, such as fcc, or start that heading with # if the column holds something else.";
  return error("too-much-to-judge", WHOLE_FILE, message);
}

export function ratioOutOfRange(rows: readonly Row[]): Problem[] {
  const message =
    "The row's ratio is too large to work with. Check the units of its power, gain and distance.";
  return folded(rows, { code: "ratio-out-of-range", message }, error);
}
