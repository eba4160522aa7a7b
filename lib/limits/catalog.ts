import type { Problem } from "../sheets/problem.js";
import { BUILT_IN, builtInBeside, YIELDING } from "./built-in.js";
import { isConfirmationOf } from "./confirm.js";
import defaultRules from "./default-rules.json" with { type: "json" };
import { compareText, editionSha256 } from "./edition-hash.js";
import type { Edition } from "./edition.js";
import { nameKey } from "./name-key.js";
import { onceEach } from "../common/once-each.js";
import { toProblem } from "./problem.js";
import { checkMinDistance, suspicionsOf } from "./suspicions.js";

export { editionSha256 };

/** The rule sets of a product that names none. */
export const DEFAULT_RULES: readonly string[] = defaultRules;

/** The built-in editions and the user's own. */
export class Catalog {
  /** By rule set, then date. On equal dates the one that wins comes last. */
  readonly editions: readonly Edition[];
  readonly #builtIn: readonly Edition[];
  readonly #ruleSetsByName = new Map<string, string>();
  readonly #notesByName = new Map<string, string>();

  /** The user's editions must have passed `parseEdition` and `checkAgainst`. */
  constructor(userEditions: readonly Edition[] = [], builtIn: readonly Edition[] = BUILT_IN) {
    const firm = BUILT_IN.filter((edition) => !YIELDING.includes(edition));
    for (const { ruleSet, aliases = [] } of [...firm, ...userEditions, ...YIELDING, ...builtIn]) {
      for (const key of [ruleSet, ...aliases].map(nameKey)) {
        if (!this.#ruleSetsByName.has(key)) this.#ruleSetsByName.set(key, ruleSet);
      }
    }
    const isDisplaced = ({ ruleSet, effectiveFrom }: Edition): boolean =>
      userEditions.some((own) => own.ruleSet === ruleSet && own.effectiveFrom < effectiveFrom);
    this.#builtIn = builtIn.filter((edition) => !(YIELDING.includes(edition) && isDisplaced(edition)));
    this.editions = [...this.#builtIn, ...userEditions].sort(
      (a, b) =>
        compareText(a.ruleSet, b.ruleSet) ||
        compareText(a.effectiveFrom, b.effectiveFrom) ||
        compareText(confirmation(a), confirmation(b)),
    );
    for (const { alias, note } of this.editions.flatMap(({ aliasNotes = [] }) => aliasNotes).reverse())
      this.#notesByName.set(nameKey(alias), note);
  }

  /** A rule set's own name, from that name or an alias in any case or spacing. Null if it is unknown. */
  resolve(name: string): string | null {
    return this.#ruleSetsByName.get(nameKey(name)) ?? null;
  }

  /** What to tell someone who types this name, such as that it covers less than it says. */
  noteOnName(name: string): string | null {
    return this.#notesByName.get(nameKey(name)) ?? null;
  }

  /** The edition in force on a day (YYYY-MM-DD), given the rule set's own name. Null before the first. */
  inForce(ruleSet: string, asOf: string): Edition | null {
    return this.editions.findLast((each) => each.ruleSet === ruleSet && each.effectiveFrom <= asOf) ?? null;
  }

  /** The editions that will come into force after a day, soonest first. */
  upcoming(asOf: string): Edition[] {
    return this.editions
      .filter((each) => each.effectiveFrom > asOf && this.inForce(each.ruleSet, each.effectiveFrom) === each)
      .sort((a, b) => compareText(a.effectiveFrom, b.effectiveFrom));
  }

  /** The other rule sets whose rows count under this one. */
  takesRowsOf(ruleSet: string): string[] {
    return this.#related(ruleSet, "takesRowsOf");
  }

  /** The other rule sets whose rows may be meant to count under this one, which is a question. */
  asksAboutRowsOf(ruleSet: string): string[] {
    return this.#related(ruleSet, "asksAboutRowsOf");
  }

  isBuiltIn(edition: Edition): boolean {
    return this.#builtIn.includes(edition);
  }

  /** The built-in edition that a user's one follows or replaces. */
  builtInBeside(edition: Edition): Edition | null {
    return builtInBeside(edition, this.#builtIn);
  }

  /** Whether its figures are the user's own. Those of a built-in edition are not, even once they are confirmed. */
  readonly isOwn = onceEach(
    (edition: Edition): boolean =>
      !this.#builtIn.some(
        (each) => each === edition || (each.ruleSet === edition.ruleSet && isConfirmationOf(each, edition)),
      ),
  );

  /** Whether a user's edition has a warning, or takes a built-in one's place with other figures, as an old copy does. */
  isInDoubt(edition: Edition): boolean {
    if (!this.isOwn(edition)) return false;
    return (
      this.warningsOf(edition).length > 0 ||
      this.builtInBeside(edition)?.effectiveFrom === edition.effectiveFrom
    );
  }

  /** What looks wrong in a user's edition, for each evaluation that depends on it. `column` is the file's field. */
  readonly warningsOf = onceEach((edition: Edition): readonly Problem[] => {
    if (this.isBuiltIn(edition)) return [];
    const before = this.editions[this.editions.indexOf(edition) - 1];
    const previous = before?.ruleSet === edition.ruleSet ? before : null;
    const flaws = [...checkMinDistance(edition), ...suspicionsOf(edition, previous)];
    return flaws.map((flaw) => toProblem(flaw, null));
  });

  /** From all of a rule set's editions: one that left the key out would otherwise drop rows silently. */
  #related(ruleSet: string, key: "takesRowsOf" | "asksAboutRowsOf"): string[] {
    const related = new Set<string>();
    for (const edition of [...BUILT_IN, ...this.editions]) {
      if (edition.ruleSet !== ruleSet) continue;
      for (const name of edition[key] ?? []) related.add(this.resolve(name) ?? name);
    }
    return [...related];
  }
}

/** Only these editions, whatever is built in today: for evaluating again as on the day that they were stored. */
export function pinnedCatalog(pinned: readonly { edition: Edition; builtIn: boolean }[]): Catalog {
  const editions = (builtIn: boolean): Edition[] =>
    pinned.filter((each) => each.builtIn === builtIn).map(({ edition }) => edition);
  return new Catalog(editions(false), editions(true));
}

/** Of one edition and its confirmations, the latest confirmation wins. */
function confirmation({ confirmed }: Edition): string {
  return confirmed ? `${confirmed.on} ${confirmed.by}` : "";
}
