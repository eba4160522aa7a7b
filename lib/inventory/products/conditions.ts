// When a row counts. An empty list means always, and so does no body part.
import { distinct } from "../../common/collections.js";
import { NONE, type Row } from "../row.js";

export type Conditions = Pick<Row, "rules" | "scenarios" | "bodyPart">;
export type KitConditions = Conditions & Pick<Row, "kit">;

/** Whether some sum has both, going by their scenarios and body parts. */
export function shareASum(a: Conditions, b: Conditions): boolean {
  return meet(a.scenarios, b.scenarios) && (a.bodyPart ?? b.bodyPart) === (b.bodyPart ?? a.bodyPart);
}

/** Where all of these count. They must have some such place. */
export function sharedConditions(all: readonly KitConditions[]): KitConditions {
  const shared = (lists: (readonly string[])[]): readonly string[] =>
    lists.reduce((a, b) => (a.length === 0 ? b : a.filter((name) => includes(b, [name]))));
  return {
    rules: shared(all.map(({ rules }) => rules)),
    scenarios: shared(all.map(({ scenarios }) => scenarios)),
    bodyPart: all.find(({ bodyPart }) => bodyPart !== null)?.bodyPart ?? null,
    kit: all.find(({ kit }) => kit !== null)?.kit ?? null,
  };
}

/** One condition of a row, as a list. */
export function namesOf(condition: string | readonly string[] | null): readonly string[] {
  return typeof condition === "string" ? [condition] : (condition ?? NONE);
}

/** The items that count under each name that any of them has. Null stands for every other name. */
export function byName<Item>(
  items: readonly Item[],
  listOf: (item: Item) => readonly string[],
): Map<string | null, Item[]> {
  const counts = (list: readonly string[], name: string | null): boolean =>
    list.length === 0 || (name !== null && list.includes(name));
  const names = distinct(
    items.flatMap<string | null>((item) => (listOf(item).length > 0 ? listOf(item) : null)),
  );
  return new Map(names.map((name) => [name, items.filter((item) => counts(listOf(item), name))]));
}

/** Whether `wide` counts wherever `narrow` does. */
export function countsWherever(wide: Conditions, narrow: Conditions): boolean {
  return (
    (wide.bodyPart === null || wide.bodyPart === narrow.bodyPart) &&
    includes(wide.rules, narrow.rules) &&
    includes(wide.scenarios, narrow.scenarios)
  );
}

function meet(a: readonly string[], b: readonly string[]): boolean {
  return a.length === 0 || b.length === 0 || a.some((name) => b.includes(name));
}

function includes(wide: readonly string[], narrow: readonly string[]): boolean {
  return wide.length === 0 || (narrow.length > 0 && narrow.every((name) => wide.includes(name)));
}
