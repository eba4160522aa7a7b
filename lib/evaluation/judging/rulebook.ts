import type { FrequencyRange } from "../../exposure/emission.js";
import { onceEach } from "../../common/once-each.js";
import { within } from "../../limits/bands.js";
import type { LimitBand, Edition } from "../../limits/edition.js";
import { filingTerms } from "../../limits/filing.js";
import { howChecked, limitsCitation, lowestLimit, type Exposure } from "../../limits/lookup.js";
import type { Trust } from "../../limits/marks.js";
import type { Clause, Evaluation } from "../record.js";

export interface DensityLimit {
  readonly limitMwCm2: number;
  readonly frequencyMhz: number;
  readonly applied: string;
}

const rulebooks = new WeakMap<Edition, Map<string, Rulebook>>();

/** An edition as it applies to the public or to workers. It keeps what many rows would each look up. */
export class Rulebook {
  /** The edition as the trade names it, such as RSS-102 Issue 6. */
  readonly title: string;
  readonly market: NonNullable<Evaluation["market"]>;
  readonly densityClause: Clause;

  static of(edition: Edition, exposure: Exposure, trust: Trust = "all"): Rulebook {
    const known = rulebooks.get(edition) ?? new Map<string, Rulebook>();
    const rulebook = known.get(exposure + trust) ?? new Rulebook(edition, exposure, trust);
    rulebooks.set(edition, known.set(exposure + trust, rulebook));
    return rulebook;
  }

  private constructor(
    readonly edition: Edition,
    readonly exposure: Exposure,
    readonly trust: Trust,
  ) {
    const { name, country, unit, showsFieldStrength } = filingTerms(edition);
    this.title = name;
    this.market = {
      name: edition.ruleSet.toUpperCase(),
      country: country ?? undefined,
      title: name,
      densityUnit: unit,
      showsField: showsFieldStrength || undefined,
      portableBelowCm: edition.minDistanceCm,
    };
    this.densityClause = {
      kind: "density",
      name: "Power density",
      quantity: "power density",
      unit: "mW/cm²",
      citation: limitsCitation(edition, exposure),
      mark: howChecked(edition, exposure),
    };
  }

  /** Whether the edition has limits for this exposure at all. */
  get hasTable(): boolean {
    return this.edition[this.exposure] !== undefined;
  }

  /** Rows with the same frequency cell share one list. */
  readonly densityLimit = onceEach((frequencies: readonly FrequencyRange[]): DensityLimit | null => {
    const { edition, exposure } = this;
    const lowest = lowestLimit(edition, exposure, frequencies);
    return (
      lowest && {
        ...lowest,
        applied: `${edition.unit} ${bandsApplied(edition[exposure] ?? [], frequencies)}`,
      }
    );
  });
}

/** The formulas of the bands that some frequencies meet, with the part of them that each covers. */
export function bandsApplied(bands: readonly LimitBand[], frequencies: readonly FrequencyRange[]): string {
  return bands
    .flatMap((band) =>
      within(band, frequencies).map(
        ({ fromMhz, toMhz }) => `${fromMhz}-${toMhz}:${band.coefficient}^${band.exponent}`,
      ),
    )
    .join(" ");
}
