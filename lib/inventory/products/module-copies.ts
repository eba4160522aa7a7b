// What only all of a product's rows show about its modules.
import { groupBy } from "../../common/collections.js";
import { nameKey } from "../../limits/name-key.js";
import { listed, quoted } from "../../sheets/quote.js";
import type { Row, RowDraft } from "../row.js";
import type { Asking } from "./asking.js";
import { countsWherever, shareASum } from "./conditions.js";

/** The product's rows, whose names must be resolved by now. */
export function settleModules(rows: RowDraft[], product: Asking): RowDraft[] {
  if (rows.every(({ origin }) => origin === null)) return rows;
  const settled = withoutUncovered(rows);
  askAboutUnmentioned(rows, product);
  askAboutCopies(settled, product);
  nameCopies(settled);
  askAboutScenarios(settled, product);
  return settled;
}

function copyOf({ module, slot }: Row): string {
  return `${nameKey(module ?? "")}\n${nameKey(slot ?? "")}`;
}

/** The rows that stand for one row of one copy of a module, each with another antenna. */
function alternatives(rows: readonly RowDraft[]): RowDraft[][] {
  const ofModules = rows.filter(({ origin }) => origin !== null);
  return [...groupBy(ofModules, copyOf).values()].flatMap((copy) => [
    ...groupBy(copy, (row) => row.origin?.row).values(),
  ]);
}

/** A module may have an antenna for each band. So one that lacks a band is left out of it, if another has it. */
function withoutUncovered(rows: readonly RowDraft[]): RowDraft[] {
  const isUncovered = ({ missingGain }: Row): boolean => missingGain?.code === "antenna-out-of-band";
  const spare = new Set(
    alternatives(rows).flatMap((group) => {
      const covered = group.filter((row) => !isUncovered(row));
      return group.filter((row) => isUncovered(row) && covered.some((other) => standsIn(other, row)));
    }),
  );
  return rows.filter((row) => !spare.has(row));
}

/** Whether one row is judged wherever another would have been. */
function standsIn(row: Row, other: Row): boolean {
  return (row.kit === null || row.kit === other.kit) && countsWherever(row, other);
}

function mayBeOnTogether(a: Row, b: Row): boolean {
  const isOneLine = a.line === b.line && a.sheet === b.sheet;
  return !isOneLine && (a.kit === null || b.kit === null || a.kit === b.kit) && shareASum(a, b);
}

/** Two lines for one module, with no slot, may be its alternative antennas or two of the module. */
function askAboutCopies(rows: readonly RowDraft[], product: Asking): void {
  for (const group of alternatives(rows.filter(({ slot }) => slot === null))) {
    const [first] = group;
    const second =
      first && group.find((row) => mayBeOnTogether(first, row) || mayBeOnTogether(group.at(-1) ?? row, row));
    if (!second?.module) continue;
    const { module } = second;
    const subject = `rows of ${module} in ${product.name.text}`;
    const reading = product.ask(second, "module-twice", subject, {
      message: `${quoted(module)} is named in more than one row. This was read as one module with a choice of antennas, but the product may have several of the module. Under slot, enter the same name in the rows of one module, and a different name for each further module.`,
      readings: {
        alternatives: "There is one module, and each row gives one of its antennas",
        copies: "Each row is a separate module, and they can be on together",
      },
    });
    if (reading !== "copies") continue;
    const lines = [...groupBy(group, ({ sheet, line }) => `${line} ${sheet ?? ""}`).values()];
    for (const [index, ofLine] of lines.entries()) for (const row of ofLine) row.slot = String(index + 1);
  }
}

/** A module's radio that no row mentions may still be on. */
function askAboutUnmentioned(rows: readonly RowDraft[], product: Asking): void {
  for (const copy of groupBy(rows, copyOf).values()) {
    const row = copy.find(({ origin }) => origin !== null);
    if (!row?.origin) continue;
    const { name, rows: all } = row.origin.part;
    const mentioned = new Set(copy.map(({ transmitter }) => nameKey(transmitter ?? "")));
    for (const transmitter of new Set(all.map((each) => each.transmitter))) {
      if (mentioned.has(nameKey(transmitter))) continue;
      const subject = `${transmitter} of ${name} in ${product.name.text}`;
      product.ask(row, "unmentioned-transmitter", subject, {
        message: `The module ${quoted(name)} also has the transmitter ${quoted(transmitter)}, which no row of this product selects, so it was not evaluated. Add a row for it, or confirm that it never transmits.`,
        readings: { off: "It never transmits in this product" },
      });
    }
  }
}

/** A module's scenarios say which of its own radios are on together, and nothing of the product's others. */
function askAboutScenarios(rows: readonly RowDraft[], product: Asking): void {
  const narrowed = rows.filter(({ scenarios }) => scenarios.length > 0);
  for (const [copy, ofCopy] of groupBy(narrowed.filter(hasModulesScenarios), copyOf)) {
    const names = new Set(ofCopy.flatMap(({ scenarios }) => scenarios));
    // The product may use a module's names on purpose. Another module can only have them by chance.
    const apart = narrowed.filter(
      (row) =>
        copyOf(row) !== copy && (hasModulesScenarios(row) || !row.scenarios.some((name) => names.has(name))),
    );
    const [row] = ofCopy;
    if (!row?.origin || apart.length === 0) continue;
    const others = [...new Set(apart.map(({ transmitter }) => transmitter ?? "another row"))].sort();
    const { name } = row.origin.part;
    const subject = `scenarios of ${name} beside ${others.join(", ")} in ${product.name.text}`;
    product.ask(row, "module-scenarios", subject, {
      message: `The table of parts gives ${quoted(name)} its own scenarios, so some of its radios may not be added to ${listed(others)}. Enter this product's scenarios on the row that names the module, or confirm that only radios in the same scenario are on together.`,
      readings: { shared: "Only radios with the same scenario name are on together" },
    });
  }
}

function hasModulesScenarios({ origin, scenarios }: Row): boolean {
  const stated = origin?.row.cells.find(([heading]) => heading === "scenario")?.[1];
  return stated !== undefined && nameKey(stated) === nameKey(scenarios.join("; "));
}

/** A transmitter is known by its module, slot and name. Where several share the name, it gains the other two. */
function nameCopies(rows: readonly RowDraft[]): void {
  const renamed = new Map<string, Map<string, string>>();
  for (const [name, group] of groupBy(rows, (row) => row.transmitter)) {
    const copies = groupBy(group, copyOf);
    if (name === null || copies.size === 1 || group.every(({ origin }) => origin === null)) continue;
    const names = new Map<string, string>();
    for (const [copy, [first]] of copies) {
      const where = [first?.module, first?.slot].filter(Boolean).join(", ");
      names.set(copy, where === "" ? name : `${name} (${where})`);
    }
    renamed.set(name, names);
  }
  if (renamed.size === 0) return;
  for (const row of rows) {
    const copy = copyOf(row);
    // A name means the row's own module's radio, where that has one.
    row.neverWith = row.neverWith.flatMap((name) => {
      const names = renamed.get(name);
      return names === undefined ? name : (names.get(copy) ?? [...names.values()]);
    });
    row.transmitter = renamed.get(row.transmitter ?? "")?.get(copy) ?? row.transmitter;
  }
}
