import type { Assessment } from "../../evaluation/assess.js";
import type { Evaluation } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import { impactsOf, type Approvals } from "../../filing/impact.js";
import { changedParts, NO_PARTS } from "../../parts/parts.js";
import type { Impact } from "../../reports/impact.js";
import type { Storage } from "../../storage/storage.js";
import { inventoriesIn } from "../inputs/input-inventories.js";

interface InventoryEffect {
  readonly inventory: string;
  /** As it is read today. Null if it is rejected, as is `differences`. */
  readonly assessment: Assessment | null;
  readonly differences: readonly Impact[] | null;
  /** Under the other terms. Null if it is rejected under those, or if they cannot touch it. */
  readonly later: Assessment | null;
}

/**
 * What other parts or limits would change, row by row. It writes nothing. Where both terms have one catalog,
 * only the inventories that ask for a changed part are judged. Without `rows`, it is quicker.
 */
export async function* whatIf(
  input: Storage,
  before: Terms,
  after: Terms,
  { startAfter, rows = true, ...approvals }: Approvals & { startAfter?: string | undefined; rows?: boolean },
): AsyncGenerator<InventoryEffect> {
  const changed = new Set(changedParts(before.parts ?? NO_PARTS, after.parts ?? NO_PARTS));
  const isTouched = ({ partsAskedFor }: Assessment): boolean =>
    before.catalog !== after.catalog || partsAskedFor.some((key) => changed.has(key));

  for await (const each of inventoriesIn(input, startAfter)) {
    const assessment = await each.assess(before);
    const isSpared = assessment !== null && !isTouched(assessment);
    const later = isSpared ? null : await each.assess(after);
    const { inventory } = each;
    const found = isSpared
      ? []
      : impactsOf(
          evaluationsOf(assessment, rows),
          evaluationsOf(later, rows),
          { ...approvals, inventory },
          after,
        );
    yield { inventory, assessment, later, differences: (assessment ?? later) && found };
  }
}

function* evaluationsOf(assessment: Assessment | null, rows: boolean): Generator<Evaluation> {
  for (const { evaluation } of assessment?.judgements({ rows }) ?? []) yield evaluation;
}
