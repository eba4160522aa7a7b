// A slip in a scenario's name splits a sum.
import { nameKey } from "../../limits/name-key.js";
import { quoted } from "../../sheets/quote.js";
import { at, warning } from "../findings.js";
import type { Row } from "../row.js";
import type { NameLists } from "./name-lists.js";
import { askAboutName, doubtsAmong } from "./name-questions.js";
import type { Asking } from "./asking.js";

/** Resolves the lists to their first spellings, and asks about each name that may be meant as others. */
export function resolveScenarios(lists: NameLists, rows: readonly Row[], product: Asking): void {
  if (lists.all().length === 0) return;
  const all = lists
    .resolveToFirstSpellings()
    .map((used) => ({ ...used, rows: [] as Row[], listings: new Set<object>() }));
  const byName = new Map(all.map((scenario) => [scenario.name.text, scenario]));
  for (const row of rows) {
    for (const name of row.scenarios) {
      byName.get(name)?.rows.push(row);
      byName.get(name)?.listings.add(row.scenarios);
    }
  }
  for (const doubt of doubtsAmong(all, "scenarios", product.answers)) {
    const own = byName.get(doubt.name.text);
    // "WLAN/BT" in one cell with "WLAN" is a case of its own.
    const keys = new Set(doubt.meant.map(nameKey));
    const isBeside =
      doubt.kind === "list" &&
      own?.rows.every((row) => row.scenarios.some((each) => keys.has(nameKey(each))));
    if (own && !isBeside) product.report(at(own.place, askAboutName(doubt, "scenarios")));
  }
  for (const { name, place } of all.filter((scenario) => scenario.rows.length === 1)) {
    const message = `Only this row names the scenario ${quoted(name.text)}. Check its spelling: a typo would leave the row out of the intended scenario's sum.`;
    product.report(at(place, warning("lone-scenario", message)));
  }
}
