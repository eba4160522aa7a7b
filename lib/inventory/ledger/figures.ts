import { sha256Of } from "../../limits/sha256.js";
import type { Fact } from "./facts.js";

/** Past this many, an answer records a checksum in place of the list. */
const MOST_LISTED = 24;
const MOST_KEPT = 2_000;
const FNV_PRIME = 16_777_619;

/** Most reports name the general public somewhere, and that is no reason to ask again about what was ignored. */
export function countAsFigure(facts: readonly Fact[]): boolean {
  return facts.some(({ kind }) => kind !== "public");
}

/** The different figures of a column or a sheet, so that an `ignore` can record what it covered. */
export class CoveredFigures {
  readonly #kept = new Set<string>();
  #checksumOfRest = 0;

  add(text: string): void {
    if (this.#kept.size < MOST_KEPT) this.#kept.add(text);
    else if (!this.#kept.has(text)) {
      for (let index = 0; index < text.length; index++)
        this.#checksumOfRest = Math.imul(this.#checksumOfRest ^ text.charCodeAt(index), FNV_PRIME);
    }
  }

  /** As an answer records them. */
  list(): string[] {
    const sorted = [...this.#kept].sort();
    if (sorted.length <= MOST_LISTED) return sorted;
    return [
      `many figures, checksum ${sha256Of(JSON.stringify([sorted, this.#checksumOfRest])).slice(0, 16)}`,
    ];
  }

  areAmong(covered: readonly string[]): boolean {
    return this.list().every((figure) => covered.includes(figure));
  }
}
