// What changed for a product, as its history and the alerts say it.
import { compact } from "es-toolkit";
import type { Cause } from "../../evaluation/record.js";
import { shorten } from "../shorten.js";

const NAME_CHARACTERS = 200;

/** Such as "its rows, the part M1 changed, and the part A1 was removed". Empty if there are none. */
export function describeCauses(causes: readonly Cause[]): string {
  const changed = causes.filter(({ isRemoved }) => !isRemoved).map(nameCause);
  const removed = causes.filter(({ isRemoved }) => isRemoved).map(nameCause);
  return compact([
    changed.length > 0 && `${changed.join(", ")} changed`,
    removed.length > 0 && `${removed.join(", ")} ${removed.length === 1 ? "was" : "were"} removed`,
  ]).join(", and ");
}

function nameCause({ kind, name }: Cause): string {
  if (kind === "rows") return "its rows";
  if (kind === "engine") return "the software";
  if (kind === "inventory") return "the inventory";
  const short = shorten(name, NAME_CHARACTERS);
  if (kind === "settings") return `the setting ${short}`;
  return kind === "part" ? `the part ${short}` : `the ${kind} (${short})`;
}
