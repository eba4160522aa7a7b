/** Subjects for which the rows speak. One row against is enough to rule a subject out. */
class Evidence {
  readonly #suggested = new Set<string>();
  readonly #denied = new Set<string>();

  suggest(key: string): void {
    this.#suggested.add(key);
  }

  deny(key: string): void {
    this.#denied.add(key);
  }

  list(): string[] {
    return [...this.#suggested].filter((key) => !this.#denied.has(key));
  }
}

/** What the end of a file settles about its start, so that the file is read again. */
export interface Settled {
  /** The subject keys of columns that hold what the sheet computed from its other columns. */
  readonly results: ReadonlySet<string>;
  /** The keys of captions, and of words such as "Note", that are the name of a product. */
  readonly products: ReadonlySet<string>;
}

export const NOTHING_SETTLED: Settled = { results: new Set(), products: new Set() };

export class Inferred {
  readonly results = new Evidence();
  /** What was skipped in the product column: captions above rows that name none, and the start of a note or a total. */
  readonly names = new Evidence();

  /** Null if there is nothing. */
  settled(isProduct: (key: string) => boolean): Settled | null {
    const [results, products] = [this.results.list(), this.names.list().filter(isProduct)];
    return results.length + products.length === 0
      ? null
      : { results: new Set(results), products: new Set(products) };
  }
}
