// A note that names a radio is about that radio, and no other can bear it out.
import type { Row } from "../row.js";

function plainWords(text: string): string {
  return text
    .toLowerCase()
    .replaceAll("-", "")
    .replace(/[\s,.;:()/&+]+/g, " ")
    .trim();
}

/** Gives a test of whether the clause has a name, as whole words. */
export function namesIn(clause: string): (name: string | null | undefined) => boolean {
  const words = ` ${plainWords(clause)} `;
  return (name) => typeof name === "string" && words.includes(` ${plainWords(name)} `);
}

/** The rows whose band or mode the clause names, or else their transmitter, or else all. */
export function rowsNamedIn(clause: string, rows: readonly Row[]): readonly Row[] {
  const isNamed = namesIn(clause);
  const byMode = rows.filter(({ mode, band }) => isNamed(mode) || isNamed(band?.name.replace(/^LTE /, "")));
  if (byMode.length > 0) return byMode;
  const byTransmitter = rows.filter(({ transmitter }) => isNamed(transmitter));
  return byTransmitter.length > 0 ? byTransmitter : rows;
}
