// Names, filing details and paperwork cells are data, and are not interpreted. These are the few things in one that
// make it a question all the same: a figure, a count, a join, or a word from a short list.
import { memoise } from "../../sheets/memoise.js";
import { jointKindsIn } from "./radio-kinds.js";
import { figuresWithUnits, leadingNumber } from "./text.js";
import { findUnit, plainLetters, TO_CM, TO_DBI, TO_MHZ, TO_MW } from "./units.js";

/** Grouped by what in a row's own cells can account for the word. Nothing accounts for a `doubt`. */
const WORDS = {
  chains: "mimo, txbf, beamforming, beam forming, cdd, stbc",
  uplinks: "endc, en dc, nr dc, ne dc, nsa, ulca, ul ca, uplink ca, dual connectivity",
  highPower: "hpue, pc2, pc1.5, power class 2, power class 1.5",
  together:
    "simultaneous, simultaneously, concurrent, concurrently, colocated, co located, dbs, dbdc, rsdb, mlo",
  public: "public, uncontrolled, consumer, residential",
  near:
    "worn, wearable, portable, handheld, hand held, wrist, wristband, bracelet, watch, smartwatch, ring, pendant, " +
    "badge, collar, lanyard, lapel, holster, belt, pocket, helmet, headset, headphone, earbud, earphone, earpiece, " +
    "hearing aid, glasses, goggles, implant, implanted, implantable, skin, chest, ear, cheek, body, limb, extremity, " +
    "ankle, phone, smartphone, handset, tablet, phablet, walkie, gamepad, keyfob, fob, bodycam, sar, 2.1093",
  oftenNear: "laptop, notebook, chromebook, dongle",
  dish: "dish, parabolic",
  doubt:
    "amplifier, amplified, booster, dbd, tbd, tbc, placeholder, estimate, estimated, preliminary, provisional, " +
    "fail, failed",
} as const;
const NUMBERS: Readonly<Record<string, number>> = {
  two: 2,
  dual: 2,
  twin: 2,
  double: 2,
  pair: 2,
  three: 3,
  triple: 3,
  four: 4,
  quad: 4,
  five: 5,
  six: 6,
  eight: 8,
};

type WordKind = keyof typeof WORDS;

export type Signal =
  | { readonly kind: WordKind | "pair" | "join" | "decibels" }
  /** In dBi, mW, cm and MHz. A `number` is one in a word, such as "two". */
  | { readonly kind: "gain" | "power" | "length" | "frequency" | "number"; readonly value: number }
  /** 2x2 counts chains, and x2 may count whole radios. */
  | { readonly kind: "count"; readonly value: number; readonly isOfChains: boolean };

const KIND_OF = new Map(
  (Object.keys(WORDS) as WordKind[]).flatMap((kind) =>
    WORDS[kind].split(", ").map((word) => [word, kind] as const),
  ),
);
const LONGEST_PHRASE = 3;
const MOST_CHAINS = 64;

/** These only look like counts and figures: sizes, bands, ordinals, and models such as AP-300W. */
const LOOKALIKE =
  /\d[\d.]* ?[x×] ?\d[\d.]*(?: ?[x×] ?\d[\d.]*)? ?(?:[cm]m|in|")|\b(?:dual|triple|quad)[ -]?(?:band|sim|mode|core)|^(?:two|three|four|five|six|eight)$|[a-z]-?\d{3,}w\b|\+ ?(?:edr|hs)\b/g;
const FIGURE =
  /(?:(?<![a-z\d.,])|(?<![\d.,])(?=[\d.]+ ?db))((?:(?<![a-z\d])-)?\d{1,9}(?:[.,]\d{1,9})?) ?-?(db[a-z]{0,2}|[mk]?w|watts?|[cm]m|m|in|inch|inches)(?![a-z\d])/g;
/** 2x2, 2T2R, 4TX, 2SS; (x2), *2; 2 x dipole, 2 LoRa radios, 2 pcs; Qty 2, Nss2. */
const COUNT =
  /(?<![\d.,x×])(\d{1,2}) ?(?:[x×] ?\d{1,2}(?![\d.,]?\d)|t ?\d{1,2} ?r\b|tx\b|ss\b)|(?:(?<![\w-])[x×]|(?<!\d)\*) ?(\d)(?![\w.,])|(?<![\w.,-])(\d{1,2}) ?(?:[x×](?![a-z\d])|(?:pcs|off|(?:[a-z]+ )?(?:chains|streams|antennas|radios|modules|carriers|sectors))\b)|\b(?:qty|nss)\W{0,2}(\d{1,2})\b/g;
/** #1-#4, #1 to 4. */
const NUMBERED_RANGE = /#(\d{1,2}) ?(?:[-–~]|to) ?#?(\d{1,2})(?![\w.,])/g;
/** Ant 1+2, Chain A+B+C. */
const CHAIN_SUM =
  /(?:^|\b(?:ant\w*|chain|port|path|core|radio)\.?:? ?)[\da-d](?: ?[+&] ?(?:[a-z]{3,7}\.? ?)?[\da-d]\b(?![.,]\d))+/g;
/** DC_2A_n77A, CA_2A-12A, B2 + n77, LTE + NR. */
const PAIR =
  /\b(?:dc[ _]\d+[a-c]?[ _-]n\d+[a-c]?|ca[ _]n?\d+[a-c][ _-]n?\d+[a-c]|b\d+ ?\+ ?[bn]\d+|lte ?\+ ?(?:nr|5g))\b/;
const JOIN = / \d ?& ?\d$|[a-z)][\d.]* ?\+ ?[a-z\d]|\d ?\+ ?[\d.]*[a-z]|\d\.\d ?\+ ?\d/;
/** A quick test that rules out most names. */
const MAY_SIGNAL = new RegExp(
  String.raw`[^ -~]|[+&/,*#]|\band\b|with|qty|nss|x ?\d|\d[ -]{0,2}[a-z]|[dc][ca][ _]|` +
    [...KIND_OF.keys(), ...Object.keys(NUMBERS)].map((word) => word.replaceAll(" ", ".{1,3}")).join("|"),
  "i",
);

export const signalsIn = memoise((text): readonly Signal[] => {
  if (!MAY_SIGNAL.test(text)) return [];
  const found: Signal[] = [];
  const count = (value: number, isOfChains: boolean): string => {
    if (value > 1 && value <= MOST_CHAINS) found.push({ kind: "count", value, isOfChains });
    return " ";
  };
  // A capital M straight after a number is a bandwidth or a data rate, not metres.
  const rest = plainLetters(text.replace(/(?<=\d)M\b/g, " MHz"))
    .replace(LOOKALIKE, " ")
    .replace(FIGURE, (_, number: string, unit: string) => {
      found.push(figureOf(leadingNumber(number), unit));
      return " ";
    })
    .replace(NUMBERED_RANGE, (_, from: string, to: string) => count(Number(to) - Number(from) + 1, false))
    .replace(CHAIN_SUM, (sum) => count(sum.split(/[+&]/).length, !sum.startsWith("radio")))
    .replace(COUNT, (whole, ...groups: unknown[]) =>
      count(
        Number(groups.find((group) => group !== undefined)),
        groups[0] !== undefined || /chains|streams|antennas|nss/.test(whole),
      ),
    );
  if (PAIR.test(rest)) found.push({ kind: "pair" });
  else if (JOIN.test(rest) || jointKindsIn(text).length > 0) found.push({ kind: "join" });
  return [...found, ...wordsIn(rest)];
});

/** The frequencies at which a figure is said to apply. */
export function frequenciesIn(cell: string): Signal[] {
  if (!/hz/i.test(cell)) return [];
  return figuresWithUnits(cell).flatMap(({ value, unit }) => {
    const mhz = TO_MHZ[unit]?.(value);
    return mhz === undefined ? [] : { kind: "frequency", value: mhz };
  });
}

function figureOf(value: number, spelling: string): Signal {
  const unit = findUnit(spelling) ?? "dB";
  const [mw, cm] = [TO_MW[unit]?.(value), TO_CM[unit]?.(value)];
  if (mw !== undefined) return { kind: "power", value: mw };
  if (cm !== undefined) return { kind: "length", value: cm };
  return unit === "dB" ? { kind: "decibels" } : { kind: "gain", value: TO_DBI[unit]?.(value) ?? value };
}

function wordsIn(text: string): Signal[] {
  const words = text.match(/[a-z\d]+(?:\.\d+)?/g) ?? [];
  return words.flatMap((word, start): Signal[] => {
    // "Wristbands" and "MIMO2" count too.
    const stem = word.replace(/s$|\d+$/, "");
    if (Object.hasOwn(NUMBERS, word)) return [{ kind: "number", value: NUMBERS[word] ?? 0 }];
    const phrases = Array.from({ length: LONGEST_PHRASE }, (_, more) =>
      words.slice(start, start + more + 1).join(" "),
    );
    const kind = [stem, ...phrases].map((phrase) => KIND_OF.get(phrase)).findLast(Boolean);
    return kind ? [{ kind }] : [];
  });
}
