// Words that name a radio, held against rows that lack it.
import { memoise } from "../../sheets/memoise.js";
import type { Row } from "../row.js";
import { radioCount, type Fact } from "./facts.js";
import { containedIn } from "./identifiers.js";

interface System {
  readonly name: string;
  /** What a note calls it. */
  readonly words: string;
  /** What else a row may call it. */
  readonly modes?: string;
  /** Where a row that names no system may be of this one. */
  readonly bandsMhz: readonly (readonly [from: number, to: number])[];
}

const ISM_2_4_GHZ = [2400, 2500] as const;
const UPPER_WIFI = [5150, 7125] as const;
const SUB_GHZ = [400, 960] as const;
const SYSTEMS: readonly System[] = [
  {
    name: "cellular",
    words: "lte|cellular|wwan|gsm|umts|wcdma|nb-?iot|en-?dc|[45]g(?= modem| nr)",
    modes: String.raw`gprs|cdma|hspa|cat.?m|\bnr\b|(?<![\d.])[2-5]g\b`,
    bandsMhz: [
      [450, 2399],
      [2496, 5000],
    ],
  },
  {
    name: "Wi-Fi",
    words: "wi-?fi|wlan",
    modes: String.raw`802\.11|u-?nii`,
    bandsMhz: [ISM_2_4_GHZ, UPPER_WIFI],
  },
  { name: "Bluetooth", words: "bluetooth|ble|bt(?!s)", bandsMhz: [ISM_2_4_GHZ] },
  { name: "Zigbee", words: "zigbee", modes: String.raw`802\.15\.4|thread`, bandsMhz: [ISM_2_4_GHZ, SUB_GHZ] },
  { name: "LoRa", words: "lora(?:wan)?", bandsMhz: [SUB_GHZ, ISM_2_4_GHZ] },
  { name: "NFC or RFID", words: "nfc|rfid", bandsMhz: [[0, 14], SUB_GHZ] },
  { name: "UWB", words: "uwb", bandsMhz: [[3100, 10_600]] },
];

const ANY_SYSTEM = SYSTEMS.map(({ words }) => words).join("|");
/** Whatever sends, so that a count of it matters. */
export const SENDERS = `radio|module|modem|transmitter|transceiver|antenna|dipole|${ANY_SYSTEM}`;
const HAS =
  "contains?|includes?|incorporates?|also has|co-?located|(?:equipped|fitted|together|simultaneous(?:ly)?|concurrent(?:ly)?) with|built-in";
/** Says that a radio is there, and does not merely mention its kind. */
const HAS_RADIO = String.raw`\b(?:${HAS})\b.{0,40}\b(?:${ANY_SYSTEM})\b|\b(?:${ANY_SYSTEM})\b.{0,12}\b(?:module|modem|radio|transmitter)\b|\ben-?dc\b`;

const NAMES_RADIO = new RegExp(String.raw`\b(?:${ANY_SYSTEM})\b`, "i");
const STATES_RADIO = new RegExp(HAS_RADIO, "i");
const SILENT =
  /\b(not?|never|none|without|n\/a|disabled|unsupported|removed|unused|passive|tags?|receivers?|(rx|receive).only|filter|tester)\b/;
/** The radio is there, and only its rows are not. */
const LEFT_OUT =
  /\bnot (?:listed|shown)\b|\b(?:evaluated|assessed|reported) separately\b|\bseparate report\b/i;
/** What stands between the radios of one name. */
const JOINER = /[+&/,]|\b(?:and|with)\b/i;
/** In "Wi-Fi with BT off", the other radio is named as what does not send. */
const NOT_JOINT = /\b(?:off|idle|filter|coex\w*|rx)\b/i;
const BOTH_WIFI_BANDS = /\b2\.4 ?(?:g|ghz)? ?\+ ?[56](?!\d)/i;
/** Beside Wi-Fi, 5G is its band, unless the two are added up. */
const WIFI_BAND = /(?<!(?:wi-?fi|wlan) ?\+ ?)\b(?:2\.4|5|6)g\b(?! (?:nr|modem))(?! ?\+ ?(?:wi-?fi|wlan))/gi;

export const OTHER_RADIO: Fact = {
  kind: "radio",
  says: "speaks of another radio, and the rows have only one",
  cure: "Give it a row, or start the words with # if it never sends.",
  isMetBy: (rows) => radioCount(rows) > 1,
};

export function mayNameRadio(text: string): boolean {
  return NAMES_RADIO.test(text);
}

/** The radios that a note says the product to have. `heading` is that of its column. */
export function radiosStatedIn(text: string, heading = ""): Fact[] {
  if (!mayNameRadio(text)) return containedIn(text, 0);
  const named = text.split(/[;\n]|\. /).flatMap((clause) => {
    if (LEFT_OUT.test(clause)) return radiosNamedIn(clause.replace(LEFT_OUT, ""));
    const isStated = STATES_RADIO.test(SILENT.test(heading.toLowerCase()) ? clause : `${heading} ${clause}`);
    return isStated || (clause.includes("+") && jointRadiosIn(clause).length > 0)
      ? radiosNamedIn(clause)
      : [];
  });
  return [...named, ...containedIn(text, named.length)];
}

export function radiosNamedIn(text: string): Fact[] {
  if (!mayNameRadio(text) || SILENT.test(text.toLowerCase())) return [];
  return finders()
    .filter(({ inNote }) => inNote.test(text))
    .map(({ fact }) => fact);
}

/** The kinds of radio that one name joins, as "WiFi+LTE" does. Empty unless there are several. */
export function jointRadiosIn(name: string): readonly RadioKind[] {
  if (!JOINER.test(name) || NOT_JOINT.test(name) || SILENT.test(name.toLowerCase())) return [];
  if (kindsIn(name).length > 1) return kindsIn(name);
  return BOTH_WIFI_BANDS.test(name) ? WIFI_BANDS : [];
}

/** The kinds of radio that a transmitter's or a mode's name speaks of. */
export const kindsIn = memoise((name): readonly RadioKind[] => {
  const words = /wi-?fi|wlan|802\.11|nii|2\.4/i.test(name) ? name.replace(WIFI_BAND, "") : name;
  return finders().filter(({ inRow }) => inRow.test(words));
});

export function mayBeCellular(row: Row): boolean {
  return finders().some((kind) => kind.name === "cellular" && mayBeOf(kind, row));
}

export interface RadioKind {
  readonly name: string;
  /** That the product has such a radio. */
  readonly fact: Fact;
  isInBand(row: Row): boolean;
}

interface Finder extends RadioKind {
  readonly inNote: RegExp;
  readonly inRow: RegExp;
}

function radioKind(name: string, bandsMhz: System["bandsMhz"], mayBeOfIt: (row: Row) => boolean): RadioKind {
  return {
    name,
    isInBand: (row) => touches(row, bandsMhz),
    fact: {
      kind: "radio",
      says: `names a radio (${name}) that has no row`,
      cure: "Give it a row, or start the words with # if it never sends.",
      isMetBy: (rows) => rows.some(mayBeOfIt),
    },
  };
}

function touches({ frequencies }: Row, bandsMhz: System["bandsMhz"]): boolean {
  return frequencies.some(({ fromMhz, toMhz }) =>
    bandsMhz.some(([from, to]) => fromMhz <= to && toMhz >= from),
  );
}

const WIFI_BANDS = [
  radioKind("2.4 GHz", [ISM_2_4_GHZ], (row) => touches(row, [ISM_2_4_GHZ])),
  radioKind("5 or 6 GHz", [UPPER_WIFI], (row) => touches(row, [UPPER_WIFI])),
];

/** A row is of what its names say. If they name several kinds or none, its frequency must fit. */
function mayBeOf(kind: RadioKind, row: Row): boolean {
  const named = [row.transmitter, row.mode, row.module].map((name) => kindsIn(name ?? ""));
  if (named.some((kinds) => kinds.length === 1 && kinds[0] === kind)) return true;
  const isNamed = named.some((kinds) => kinds.includes(kind));
  return kind.isInBand(row) && (isNamed || named.every(({ length }) => length === 0));
}

let made: readonly Finder[] | undefined;

/** Made when first needed, as few files name a radio outside their rows. */
function finders(): readonly Finder[] {
  return (made ??= SYSTEMS.map(({ name, words, modes = words, bandsMhz }) => {
    const finder: Finder = {
      ...radioKind(name, bandsMhz, (row) => mayBeOf(finder, row)),
      inNote: new RegExp(String.raw`\b(?:${words})\b`, "i"),
      inRow: new RegExp(`(?<![a-z])(?:${words}|${modes})`, "i"),
    };
    return finder;
  }));
}
