// The ways in which people write a band's name. All patterns are for plain names.
import type { Band, System } from "./band.js";
import { bandNamed, bandNumbered } from "./catalog.js";
import { bandByGigahertz, bandByNumber } from "./numbering.js";
import { isCellular } from "./systems.js";

/** What one form of name found. A null stands for a band that is not known. */
export interface Found {
  readonly bands: readonly (Band | null)[];
  readonly needsSystem?: boolean;
  readonly isLoose?: boolean;
  readonly areUplinks?: boolean;
}

/** A stretch of the text, and then the groups of the pattern that matched it. */
type Match = readonly string[] & { readonly 0: string; readonly index: number };

/** What finds a form, and what reads a match. `system` is the last one named up to its end, else the row's. */
type Form = readonly [
  find: RegExp | ((text: string) => Match[]),
  read: (match: Match, system: System | null) => Found,
];

const MOST_WORDS_IN_A_NAME = 4;
const ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv".split(" ");
/** A whole number that is no bandwidth, rate or count, perhaps with the A or B of a split band. */
const NUMBER = String.raw`\d{1,3}[ab]?(?![a-z\d]|\.\d| ?(?:[kmg]hz|mbps|rb|slots?|tx)\b)`;
const AND = String.raw` ?(?:[/,;&]|and) ?`;
const CARRIER = String.raw`[bn]?\d{1,3}(?:[a-e]|\(\da\))?(?![a-z\d])`;

const word = (pattern: string): RegExp =>
  new RegExp(String.raw`(?<![a-z\d]|\d\.)(?:${pattern})(?![a-z\d]|\.\d)`, "g");
export const numbersIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);
const romansIn = (text: string): number[] =>
  (text.match(/[ivx]+/g) ?? []).map((each) => ROMAN.indexOf(each) + 1);

function carriersOf(text: string): Found {
  const carriers = [...text.matchAll(/(?<![(\d])(n?)(\d+)([b-e(]?)/g)];
  const bands = carriers.map(([, nr, number]) => bandNumbered(nr ? "NR" : "LTE", Number(number)));
  // CA_41C is two carriers side by side.
  const isTwice = bands.length === 1 && carriers[0]?.[3] !== "";
  return { bands: isTwice ? [...bands, ...bands] : bands, areUplinks: true };
}

/** Numbers of bands or of channels, which mean nothing without their system. */
export function numbered(system: System | null, numbers: readonly number[], bandOf = bandByNumber): Found {
  if (system === null) return { bands: [], needsSystem: true };
  return { bands: numbers.map((number) => bandOf(system, number)) };
}

/** Looks runs of words up in the table, the longest first. A pattern of all its names would be slow to compile. */
function namesIn(text: string): Match[] {
  const words = [...text.matchAll(/[a-z\d]+(?:\.\d+[a-z]*)*/g)];
  let reached = 0;
  return words.flatMap(({ index }, position) => {
    const runs = index < reached ? [] : words.slice(position, position + MOST_WORDS_IN_A_NAME);
    const name = runs.map((last) => text.slice(index, last.index + last[0].length)).findLast(unnumberedBand);
    if (name === undefined) return [];
    reached = index + name.length;
    return [Object.assign([name] as const, { index })];
  });
}

/** Numbered bands come in lists, and are left to their own forms. */
function unnumberedBand(name: string): Band | null {
  const band = bandNamed(name) ?? bandNamed(name.replace(/(?<=\d) ?mhz$/, ""));
  return band && ["LTE", "NR", "WCDMA"].includes(band.system) ? null : band;
}

/** In order: each takes its matches out of the text. */
export const FORMS: readonly Form[] = [
  [
    word(`(?:(?:en|ne|nr) ?)?(?:dc|(?:ul ?)?ca) ?(${CARRIER}(?: ?[-+ ] ?${CARRIER})*)`),
    ([, list = ""]) => carriersOf(list),
  ],
  [
    word(String.raw`(?:band ?|[bn])\d{1,3}a?(?: ?\+ ?(?:lte |nr )?(?:band ?|[bn])\d{1,3}a?)+`),
    ([list]) => carriersOf(list),
  ],
  [
    word(String.raw`(?:gsm|e?gprs|edge) ?\d{3,4}(?:${AND}\d{3,4})+(?: ?mhz)?`),
    ([list]) => ({ bands: numbersIn(list).map((megahertz) => bandNamed(`GSM ${megahertz}`)) }),
  ],
  [
    word(String.raw`u ?nii ?(?:band ?)?(\d[a-c]?(?:${AND}\d[a-c]?(?![a-z\d]| ?mhz))+)`),
    ([, list = ""]) => ({
      bands: (list.match(/\d[a-c]?\b/g) ?? []).map((each) => bandNamed(`U-NII-${each}`)),
    }),
  ],
  [namesIn, ([name]) => ({ bands: [unnumberedBand(name)] })],
  [word(String.raw`(?:bands? ?|[bn])\d+ ?(?:-|~|to) ?[bn]?${NUMBER}`), () => ({ bands: [null] })],
  [
    word(`n${NUMBER}(?:${AND}n?${NUMBER})*`),
    ([list], system) => {
      if (system !== null && !isCellular(system)) return { bands: [] };
      const bands = numbersIn(list).map((number) => bandNumbered("NR", number));
      return { bands, isLoose: system === null && /^n[248]0$/.test(list) };
    },
  ],
  [
    word(`(?:lte ?)?b${NUMBER}(?:${AND}b?${NUMBER})*`),
    ([list], system) => ({
      ...numbered(system === null || system === "NR" ? "LTE" : system, numbersIn(list)),
      isLoose: system === null && /^b[1-4]\b/.test(list),
    }),
  ],
  [
    word(`(?:lte ?)?(?:bands?|fdd|tdd) ?${NUMBER}(?:${AND}${NUMBER})*`),
    ([list], system) => numbered(system, numbersIn(list)),
  ],
  [
    word(`(?:bands?|wcdma|umts|fdd) ([ivx]+(?:${AND}[ivx]+)*)`),
    ([, list = ""], system) => numbered(system, romansIn(list)),
  ],
  [
    word(String.raw`((?:[\d.]+ ?(?:ghz|g)?${AND})*[\d.]+) ?(ghz|g)`),
    ([, list = "", unit], system) => {
      // 4G and 5G are generations, unless Wi-Fi is named.
      if (unit === "g" && !list.includes(".") && system !== "Wi-Fi") return { bands: [] };
      if (list.startsWith("802.")) return { bands: [] };
      const bands = (list.match(/[\d.]+/g) ?? []).map((gigahertz) => bandByGigahertz(system, gigahertz));
      return { bands, isLoose: system === null };
    },
  ],
];

/** Too large for a bandwidth, and no standard, rate or modulation. */
export const FREQUENCY = word(
  String.raw`(?!802\.1|[123]\d\d(?!\d))\d{3,5}(?:\.\d+)?(?! ?(?:qam|[km]bps|khz))(?:mhz)?`,
);
export const CHANNELS = word(`(?:ch|channel)\\.? ?${NUMBER}(?:(?:${AND}| ?- ?)(?:ch ?)?${NUMBER})*`);
