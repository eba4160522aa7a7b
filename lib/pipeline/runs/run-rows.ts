// Each run keeps its share of the flat table, so that publish need not read any evaluations. The file has the names
// of its columns, then its rows a block at a time, each as one packed line.
import type { Evaluation } from "../../evaluation/record.js";
import type { CsvCell } from "../../reports/tables/csv.js";
import { FLAT_ROW_NAMES, flatRowsOf } from "../../reports/tables/row-table.js";
import { deflate, linesOf, unpack } from "../store/packing.js";
import { DamagedResult } from "../store/stored-json.js";

const ROWS_IN_A_BLOCK = 2_000;

export class RunRows {
  readonly #lines = [deflate([JSON.stringify(FLAT_ROW_NAMES)])];
  #block: CsvCell[][] = [];

  add(evaluation: Evaluation): void {
    for (const cells of flatRowsOf(evaluation)) {
      if (this.#block.push(cells) === ROWS_IN_A_BLOCK) this.#closeBlock();
    }
  }

  *lines(): Generator<string, void> {
    if (this.#block.length > 0) this.#closeBlock();
    for (const line of this.#lines) yield `${line.text()}\n`;
  }

  #closeBlock(): void {
    this.#lines.push(deflate([JSON.stringify(this.#block)], "quick"));
    this.#block = [];
  }
}

/** With today's columns, whichever release wrote the file. `where` names the file in an error. */
export function* blocksIn(bytes: Uint8Array, where: string): Generator<CsvCell[][], void> {
  const read = (line: Uint8Array | undefined): unknown => {
    try {
      return unpack(line ?? "");
    } catch {
      throw new DamagedResult(`${where} is damaged. Delete it, and the next run makes it again.`);
    }
  };
  const [first, ...blocks] = linesOf(bytes);
  const names = read(first) as string[];
  const places = FLAT_ROW_NAMES.map((name) => names.indexOf(name));
  const isInOrder = names.join() === FLAT_ROW_NAMES.join();
  for (const line of blocks) {
    const block = read(line) as CsvCell[][];
    yield isInOrder ? block : block.map((cells) => places.map((place) => cells[place] ?? null));
  }
}
