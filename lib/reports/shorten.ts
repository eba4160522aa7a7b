/** At most so many UTF-16 units, ending in an ellipsis if any was cut, and never in half a character. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/\p{Surrogate}$/u, "")}…`;
}
