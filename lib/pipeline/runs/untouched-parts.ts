// A part's hash covers the questions about it, so a new release can change the hash of a part that nobody touched.
import { attempt, isEqual } from "es-toolkit";
import { upgradeParts } from "../../evaluation/upgrade.js";
import type { Part, Parts } from "../../parts/parts.js";
import type { Storage } from "../../storage/storage.js";
import { partsSchema } from "../shared/state.js";
import type { Summary } from "../store/summary.js";

/** The keys of the parts that have the same figures as in an earlier run. None if that run's copy of them is lost. */
export async function untouchedParts(results: Storage, earlier: Summary, parts: Parts): Promise<string[]> {
  const key = earlier.otherFiles?.parts;
  const stored = key ? await results.get(key) : null;
  if (stored === null) return [];
  const [, kept] = attempt(() =>
    partsSchema.parse(upgradeParts(JSON.parse(new TextDecoder().decode(stored.bytes)))),
  );
  return Object.entries(kept ?? {}).flatMap(([name, was]) => {
    const part = parts[name];
    return part && isEqual(figuresOf(was), figuresOf(part)) ? name : [];
  });
}

function figuresOf({ rows, pattern }: Part): unknown {
  return [
    rows.map(({ cells }) => JSON.stringify(cells.toSorted())).sort(),
    pattern?.sha256,
    pattern?.gainDbi,
  ];
}
