import type { Terms } from "../../evaluation/settings.js";
import { editionSha256 } from "../../limits/catalog.js";
import type { Edition } from "../../limits/edition.js";
import { UsageError } from "../exit.js";
import { tell } from "../output/terminal.js";
import { editionsFrom, ruleSetsNamed, type JudgingOptions } from "./options.js";

/** Warns of a flag that had no effect, because the user would assume that the verdicts reflect it. */
export class FlagWatch {
  /** The editions in force of the rule sets that were used. */
  readonly #editions = new Set<Edition | null>();
  readonly #ruleSets = new Set<string>();
  /** The names under --rules and --only that some product is judged under. */
  readonly #matched = new Set<string>();
  #asOf: string | undefined;

  constructor(private readonly options: JudgingOptions) {}

  /** Takes the rule sets under which an inventory is judged. */
  note({ catalog, asOf }: Terms, names: readonly string[]): void {
    const { rules = [], only = [] } = this.options;
    this.#asOf = asOf;
    for (const ruleSet of ruleSetsNamed(names, catalog)) {
      this.#ruleSets.add(ruleSet);
      this.#editions.add(catalog.inForce(ruleSet, asOf));
      for (const name of [...rules, ...only])
        if (ruleSetsNamed([name], catalog).includes(ruleSet)) this.#matched.add(name);
    }
  }

  /** Throws if a name under --only matched nothing. */
  async finish(): Promise<void> {
    if (this.#asOf === undefined) return;
    const { rules = [], only = [], limits } = this.options;
    for (const name of rules.filter((each) => !this.#matched.has(each)))
      tell(
        `warning: --rules ${name} was not used, as every row names its own rule sets. Add ${name} to the rules column.`,
      );
    const paths = [...new Set(limits)];
    for (const [place, given] of (await editionsFrom(this.options)).entries()) {
      if ([...this.#editions].some((each) => each && editionSha256(each) === editionSha256(given))) continue;
      const reason = this.#ruleSets.has(given.ruleSet)
        ? `it is not the edition in force on ${this.#asOf}. Add --as-of ${given.effectiveFrom} to use it, or change its effectiveFrom.`
        : `no product is evaluated under ${given.ruleSet}. Add it to --rules, or to the rules column.`;
      tell(`warning: --limits ${paths[place] ?? ""} was not used: ${reason}`);
    }
    const missing = only.find((name) => !this.#matched.has(name));
    if (missing === undefined) return;
    throw new UsageError(
      `--only: no evaluation is under "${missing}". Choose from ${[...this.#ruleSets].sort().join(", ")}, or add it to --rules or to the rules column.`,
    );
  }
}
