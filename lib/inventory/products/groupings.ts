// The ways to group rows that name no transmitter into radios.
import { distinct, groupBy } from "../../common/collections.js";
import type { Choice } from "../../sheets/problem.js";
import { excerpt, listed } from "../../sheets/quote.js";
import { choice, confirming } from "../findings.js";
import type { Row } from "../row.js";
import { describeRanges } from "../rows/tuning.js";
import { CAPTION_CHOICES } from "../table/captions.js";

export const UNNAMED_ROWS = "rows with no transmitter";
export const EACH_ITS_OWN = "each a radio of its own";
const MOST_SUBJECTS = 200;
/** Above this, Wi-Fi is in the 5 and 6 GHz bands. */
const TOP_OF_2_4_GHZ = 2500;

/** The first that a mode matches is its system. */
const SYSTEMS: readonly (readonly [string, RegExp])[] = [
  ["Bluetooth", /bluetooth|\bbt\b|\bbt ?\d|\bble\b|\ble\b|\bbr\b|\bedr\b|gfsk|dq?psk|dh[135]/i],
  ["WLAN", /wlan|wi-?fi|802\.11|\b11[abgn]|\b(v?ht|he) ?\d{2}|u-?nii|\bdts\b/i],
  [
    "Cellular",
    /lte|gsm|gprs|edge|egprs|cdma|umts|hs[du]?pa|\bpcs|\bdcs|nb-?iot|cat[ -]?m|wwan|cellular|\bnr\b|\bband ?[\divx]+\b|\b[bn]\d{1,3}\b/i,
  ],
  ["802.15.4", /zigbee|thread|802\.15\.4/i],
  ["LoRa", /lora/i],
  ["NFC", /nfc/i],
  ["RFID", /rfid/i],
  ["UWB", /uwb/i],
];

/** What an answer may call a row that names no transmitter, the most exact first. */
export function subjectsOf(row: Row): string[] {
  const range = `${describeRanges(row.frequencies, ", ")} MHz`;
  const ofMode = row.mode === null ? [] : [`${row.mode} at ${range}`, row.mode];
  return [
    ...(row.module === null ? [] : [`${row.module}: ${ofMode[0] ?? range}`]),
    ...ofMode,
    range,
    ...(row.module === null ? [] : [row.module]),
  ];
}

/** The likeliest first. */
export function groupingsOf(rows: readonly Row[], hasCaptions: boolean): Choice[] {
  // A blank mode is a merged cell.
  let above: string | null = null;
  const bySystem = rows.map((row) => (above = row.mode === null ? above : systemOf(row)));
  const byBand = rows.map((row, index) => {
    const system = bySystem[index] ?? null;
    const isHigh = (row.frequencies[0]?.fromMhz ?? 0) > TOP_OF_2_4_GHZ;
    return system === "WLAN" ? `WLAN ${isHigh ? "5" : "2.4"} GHz` : system;
  });
  const byModule = rows.map(({ module }) => module);
  const groupings = [byModule, bySystem, byBand, bandsOf(rows), rows.map(({ mode }) => mode)];
  const seen = new Set<string>();
  const isOneLikely = bySystem.includes(null) && new Set(bandsOf(rows)).size === 1;
  const grouped = groupings.flatMap((radios) => {
    const names = [...new Set(radios)];
    const shape = radios.map((radio) => names.indexOf(radio)).join();
    const isOneUnnamed = names.length === 1 && radios !== bySystem && radios !== byModule;
    if (isOneUnnamed || names.length > MOST_SUBJECTS || radios.includes(null) || seen.has(shape)) return [];
    seen.add(shape);
    return groupingChoice(rows, radios) ?? [];
  });
  const one = choice("They are all one radio, which uses one row at a time", {
    fill: { transmitter: "Radio" },
  });
  return [
    ...(hasCaptions ? [CAPTION_CHOICES.transmitter] : []),
    ...(isOneLikely ? [one, ...grouped] : grouped),
    ...(isOneLikely || seen.has(rows.map(() => 0).join()) ? [] : [one]),
    confirming("Each row is a separate radio, and all are on together", {
      readings: { [UNNAMED_ROWS]: EACH_ITS_OWN },
    }),
  ];
}

export function systemOf({ mode }: Row): string | null {
  return SYSTEMS.find(([, pattern]) => pattern.test(mode ?? ""))?.[0] ?? null;
}

/** Channels within a fifth of one another are taken for one band. */
function bandsOf(rows: readonly Row[]): string[] {
  const lowest = rows.map(({ frequencies }) => frequencies[0]?.fromMhz ?? 0);
  const starts: number[] = [];
  for (const mhz of [...new Set(lowest)].sort((a, b) => a - b))
    if (mhz > 1.2 * (starts.at(-1) ?? 0)) starts.push(mhz);
  return lowest.map((mhz) => `${starts.findLast((start) => start <= mhz) ?? mhz} MHz radio`);
}

/** Names each row by its module or mode where that is enough, so that the answer holds for new channels too. */
function groupingChoice(rows: readonly Row[], radios: readonly (string | null)[]): Choice | null {
  for (const isExact of [false, true]) {
    const transmitters = new Map<string, string>();
    const isSound = rows.every((row, index) => {
      const radio = radios[index] ?? "";
      const loosely = radio === row.module ? radio : row.mode;
      const subject = (isExact ? null : loosely) ?? subjectsOf(row)[0] ?? "";
      if (!transmitters.has(subject)) transmitters.set(subject, radio);
      return transmitters.get(subject) === radio && transmitters.size <= MOST_SUBJECTS;
    });
    if (isSound)
      return choice(describeGrouping(rows, radios), { transmitters: Object.fromEntries(transmitters) });
  }
  return null;
}

/** Shows the rows of each radio, as two radios that are taken for one are never added. */
function describeGrouping(rows: readonly Row[], radios: readonly (string | null)[]): string {
  const groups = [...groupBy(rows.entries(), ([index]) => radios[index] ?? "")].map(([radio, entries]) => {
    const members = distinct(entries.map(([, row]) => (radio === row.module ? radio : describeRow(row))));
    return members.join() === radio ? radio : `${radio} (${listed(members)})`;
  });
  return groups.length === 1
    ? `They are all one radio, ${listed(groups)}`
    : `They are ${groups.length} radios: ${listed(groups)}`;
}

export function describeRow({ mode, frequencies }: Row): string {
  return excerpt(mode ?? `${describeRanges(frequencies)} MHz`);
}
