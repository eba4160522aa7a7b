// A slip in the name of a product or a scenario makes two, and splits a sum. The names of a family differ on purpose:
// in a number, or in a letter or two at the end.
import { isEqual } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import { nameKey } from "../../limits/name-key.js";
import type { Row } from "../row.js";
import { withoutTypedKit, type Name } from "../vocabulary/name.js";
import { lettersOf, type StandIn } from "./stand-ins.js";

/** One letter tells shorter words apart on purpose, as in "Hub EU" and "Hub AU". */
const SHORTEST_WORD = 4;
/** A name of this many characters or fewer stands in others by chance. */
const LONGEST_VERY_SHORT = 3;
/** Of the names that differ in one word, each is held against so many before it. */
const MOST_COMPARED = 50;
const MOST_WORDS = 12;
const FAMILY_SUFFIX = /^[ ._/-]?(\d+[a-z]?|[a-z]{1,2}\d*|\+)$/;

/** A product or a scenario. */
export interface Named {
  readonly name: Name;
  readonly rows: readonly Row[];
  /** The cells that list it with others. Two names in one cell differ on purpose. */
  readonly listings: ReadonlySet<object>;
}

type Pair = readonly [slip: Named, meant: Named];

/** Each name that may be a part of another, going by its spelling and its radios. */
export function nearMissesAmong(all: readonly Named[], areScenarios: boolean): StandIn[] {
  if (all.length < 2) return [];
  // Names that differ only in their numbers are a family. A raised digit is a footnote, and no number.
  const families = groupBy(all, ({ name }) =>
    name.text.toLowerCase().replaceAll(" ", "").replace(/\d+/g, "0"),
  );
  const pairs = [...families.values()]
    .flatMap(swappedDigits)
    .concat(families.size > 1 ? [...lookalikes(all), ...misspelt(all), ...containing(all)] : [])
    .concat(areScenarios ? [] : bracketedParts(all));
  const found = new Map<Named, StandIn>();
  for (const [slip, meant] of pairs) {
    const isListedTogether = [...slip.listings].some((listing) => meant.listings.has(listing));
    if (!found.has(slip) && !isListedTogether)
      found.set(slip, { name: slip.name, meant: [meant.name.text], kind: "near miss" });
  }
  return [...found.values()];
}

/** "GW1OO" for "GW100". */
function lookalikes(all: readonly Named[]): Pair[] {
  const byLook = groupBy(all, ({ name }) => name.key.replaceAll("o", "0").replace(/[il]/g, "1"));
  return [...byLook.values()].flatMap(([first, ...others]) =>
    others.flatMap((named): Pair[] => (first && !haveSameRadios(named, first) ? [[named, first]] : [])),
  );
}

/** "Gatway" for "Gateway", and "WG100" for "GW100". */
function misspelt(all: readonly Named[]): Pair[] {
  const byRest = new Map<string, { word: string; named: Named }[]>();
  const pairs: Pair[] = [];
  for (const named of all) {
    const text = named.name.text.toLowerCase();
    for (const { 0: word, index } of text.matchAll(/[a-z]+/g)) {
      const after = text.slice(index + word.length);
      const isPrefix = index === 0 && /^[ -]?\d\d/.test(after);
      if (word.length < SHORTEST_WORD - 1 && !isPrefix) continue;
      const rest = `${text.slice(0, index)}\n${after}`;
      const others = byRest.get(rest);
      const meant = others?.slice(-MOST_COMPARED).find((other) => {
        if (!isOneSlipApart(word, other.word)) return false;
        return Math.max(word.length, other.word.length) >= SHORTEST_WORD
          ? !haveSameRadios(named, other.named)
          : isPrefix && shareNoRadio(named, other.named);
      });
      if (meant) pairs.push([named, meant.named]);
      if (others?.push({ word, named }) === undefined) byRest.set(rest, [{ word, named }]);
    }
  }
  return pairs;
}

/** "GW120" and "GW210", unless a third name shows them to be of a family. */
function swappedDigits([first, second, third]: readonly Named[]): Pair[] {
  if (!first || !second || third || !/\d{3}/.test(first.name.key)) return [];
  return isSwapped(first.name.key, second.name.key) && shareNoRadio(first, second) ? [[second, first]] : [];
}

/** "Acme GW100", "GW100 (TBC)" and "GW100¹" for "GW100". */
function containing(all: readonly Named[]): Pair[] {
  const wordsOf = ({ name }: Named): RegExpExecArray[] => [
    ...name.text.toLowerCase().matchAll(/[\p{L}\p{M}]+|\d+/gu),
  ];
  const join = (words: readonly RegExpExecArray[]): string => words.map(([word]) => word).join(" ");
  const byWords = new Map(
    all
      .toSorted((a, b) => b.name.text.length - a.name.text.length)
      .map((named) => [join(wordsOf(named)), named]),
  );
  return all.flatMap((named) => {
    const words = wordsOf(named).slice(0, MOST_WORDS);
    const pairs: Pair[] = [];
    for (let start = 0; start < words.length; start++) {
      for (let end = words.length; end > start; end--) {
        const inner = byWords.get(join(words.slice(start, end)));
        if (inner === undefined || inner === named || inner.name.key.length <= LONGEST_VERY_SHORT) continue;
        const last = words[end - 1];
        const suffix = named.name.text.toLowerCase().slice((last?.index ?? 0) + (last?.[0].length ?? 0));
        const isFamily = start === 0 && FAMILY_SUFFIX.test(suffix);
        // Names that differ only in punctuation are asked about already.
        if (!isFamily && lettersOf(named.name) !== lettersOf(inner.name) && !haveSameRadios(named, inner))
          pairs.push([named, inner]);
      }
    }
    return pairs;
  });
}

/** "Router (LTE)" and "Router (Wi-Fi)". The antenna kits of one product would have a radio in common. */
function bracketedParts(all: readonly Named[]): Pair[] {
  const bracketed = all.filter(({ name }) => name.text.endsWith(")"));
  return [...groupBy(bracketed, ({ name }) => nameKey(withoutTypedKit(name.text))).values()].flatMap((kits) =>
    kits.flatMap((kit, position): Pair[] => {
      const other = kits.slice(0, Math.min(position, MOST_COMPARED)).find((each) => shareNoRadio(kit, each));
      return other ? [[kit, other]] : [];
    }),
  );
}

function firstDifference(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index += 1;
  return index;
}

function isSwapped(a: string, b: string): boolean {
  const index = firstDifference(a, b);
  return a[index] === b[index + 1] && a[index + 1] === b[index] && a.slice(index + 2) === b.slice(index + 2);
}

/** A letter changed, added or dropped, or two swapped. */
function isOneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  const index = firstDifference(a, b);
  const restOf = (word: string, other: string): string =>
    word.slice(word.length < other.length ? index : index + 1);
  return restOf(a, b) === restOf(b, a) || isSwapped(a, b);
}

function radiosOf({ rows }: Named): Set<string> {
  return new Set(rows.map((row) => nameKey(row.transmitter ?? String(row.frequencies[0]?.fromMhz))));
}

/** Two such products are each whole. */
function haveSameRadios(a: Named, b: Named): boolean {
  return isEqual(radiosOf(a), radiosOf(b));
}

export function shareNoRadio(a: Named, b: Named): boolean {
  const ofB = radiosOf(b);
  return ![...radiosOf(a)].some((radio) => ofB.has(radio));
}
