// What changed for a product, as its history says it.
import type { Cause } from "../portfolio.js";

export interface RecordedCause extends Cause {
  /** True for a part that no table defines any more. Older records do not say. */
  readonly isRemoved?: boolean | undefined;
}

/** Such as "its rows, the part M1 changed, and the part A1 was removed". Empty if there are none. */
export function describeCauses(causes: readonly RecordedCause[]): string {
  const changed = causes.filter(({ isRemoved }) => !isRemoved).map(nameCause);
  const removed = causes.filter(({ isRemoved }) => isRemoved).map(nameCause);
  return [
    changed.length > 0 && `${changed.join(", ")} changed`,
    removed.length > 0 && `${removed.join(", ")} ${removed.length === 1 ? "was" : "were"} removed`,
  ]
    .filter(Boolean)
    .join(", and ");
}

function nameCause({ kind, name }: Cause): string {
  if (kind === "rows") return "its rows";
  if (kind === "engine") return "the software";
  return `the ${kind === "settings" ? "setting" : kind} ${kind === "limits" || kind === "answers" ? `(${name})` : name}`;
}
