import type { Row } from "../../inventory/row.js";
import type { Place, Problem } from "../../sheets/problem.js";
import type { Caveat } from "../checks/check.js";

const MAX_LINES_NAMED = 10;

export function warning(code: string, { sheet, line, column }: Place, message: string): Problem {
  return { severity: "warning", code, sheet, line, column, message };
}

export function error(code: string, place: Place, message: string): Problem {
  return { ...warning(code, place, message), severity: "error" };
}

export function caveat(code: string, message: string): Caveat {
  return { code, message };
}

export function placeOf({ sheet, line }: Row): Place {
  return { sheet, line, column: null };
}

/** One problem for all the rows that have it, placed at the first. */
export function folded(rows: readonly Row[], { code, message }: Caveat, report = warning): Problem[] {
  // The uplinks of a pair, and the rows of a module, are on one line.
  const [first, ...others] = rows.filter(
    ({ sheet, line }, place) => sheet !== rows[place - 1]?.sheet || line !== rows[place - 1]?.line,
  );
  if (first === undefined) return [];
  if (others.length === 0) return [report(code, placeOf(first), message)];
  const named = others
    .slice(0, MAX_LINES_NAMED)
    .map(({ sheet, line }) => (sheet === first.sheet ? String(line) : `${line} of ${sheet ?? ""}`));
  const unnamed = others.length - named.length;
  const lines = `${named.length === 1 ? "line" : "lines"} ${named.join(", ")}${unnamed > 0 ? ` and ${unnamed} more` : ""}`;
  return [report(code, placeOf(first), `${message} Likewise ${lines}.`)];
}

/** Gathers rows' warnings, and gives one problem for each kind. */
export class Caveats {
  readonly #kinds = new Map<string, { caveat: Caveat; rows: Row[] }>();

  /** Rows of one `kind` share the first row's message, so `describe` is called only for that row. */
  add(row: Row, kind: string, describe: () => Caveat): void {
    if (!this.#kinds.get(kind)?.rows.push(row)) this.#kinds.set(kind, { caveat: describe(), rows: [row] });
  }

  problems(): Problem[] {
    return [...this.#kinds.values()].flatMap(({ caveat, rows }) => folded(rows, caveat));
  }
}
