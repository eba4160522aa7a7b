/** Such as "12,000". */
export function numeral(count: number): string {
  return count.toLocaleString("en-US");
}

/** Such as "1 product" or "12,000 products". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : plural}`;
}

/** A phrase as a sentence of its own. */
export function sentence(phrase: string): string {
  return `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}${phrase.endsWith(".") ? "" : "."}`;
}

/** The day of an ISO 8601 time. */
export function dayOf(time: string): string {
  return time.slice(0, 10);
}

/** Such as "2026-03-01 14:05 UTC". */
export function timeOf(time: string): string {
  return `${dayOf(time)} ${time.slice(11, 16)} UTC`;
}

/** Drops only the noise that a change of unit leaves, so a separation is never shown shorter than it is. */
export function centimetres(distanceCm: number): string {
  return `${Number(distanceCm.toPrecision(12))}\u00a0cm`;
}

/** The parts that are there, with a dot between them. */
export function dotted(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
