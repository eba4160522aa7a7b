import type { Edition } from "./edition.js";
import { EDITION_FILES, YIELDING_FILES } from "./editions/index.js";

/** By rule set, then date. A test validates these, so that the command need not load the schema at start-up. */
export const BUILT_IN = EDITION_FILES as readonly Edition[];

/** Editions added after users were free to use their names. A user's own edition of that name takes precedence. */
export const YIELDING = YIELDING_FILES as readonly Edition[];

/** The built-in edition that a user's one follows or replaces: that in force on its day, else the first. */
export function builtInBeside({ ruleSet, effectiveFrom }: Edition, builtIn = BUILT_IN): Edition | null {
  const own = builtIn.filter((edition) => edition.ruleSet === ruleSet);
  return own.findLast((edition) => edition.effectiveFrom <= effectiveFrom) ?? own[0] ?? null;
}
