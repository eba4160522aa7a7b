// The kinds of radio that the names in a table refer to.
import type { FrequencyRange } from "../../exposure/emission.js";
import { memoise } from "../../sheets/memoise.js";

export interface RadioKind {
  readonly name: string;
  readonly bandsMhz: readonly (readonly [from: number, to: number])[];
}

const ISM_2_4_GHZ = [2400, 2500] as const;
const UPPER_WIFI = [5150, 7125] as const;
const SUB_GHZ = [400, 960] as const;

const CELLULAR: RadioKind = {
  name: "cellular",
  bandsMhz: [
    [450, 2399],
    [2496, 5000],
  ],
};

const KINDS: readonly (readonly [RadioKind, RegExp])[] = [
  [
    CELLULAR,
    /(?<![a-z])(lte|cellular|wwan|gsm|umts|w?cdma|nb-?iot|en-?dc|gprs|hspa|cat.?m|nr\b|(?<![\d.])[2-5]g\b)/i,
  ],
  [{ name: "Wi-Fi", bandsMhz: [ISM_2_4_GHZ, UPPER_WIFI] }, /(?<![a-z])(wi-?fi|wlan|802\.11|u-?nii)/i],
  [{ name: "Bluetooth", bandsMhz: [ISM_2_4_GHZ] }, /(?<![a-z])(bluetooth|ble|bt(?!s))/i],
  [{ name: "Zigbee", bandsMhz: [ISM_2_4_GHZ, SUB_GHZ] }, /(?<![a-z])(zigbee|802\.15\.4|thread)/i],
  [{ name: "LoRa", bandsMhz: [SUB_GHZ, ISM_2_4_GHZ] }, /(?<![a-z])lora/i],
  [{ name: "NFC or RFID", bandsMhz: [[0, 14], SUB_GHZ] }, /(?<![a-z])(nfc|rfid)/i],
  [{ name: "UWB", bandsMhz: [[3100, 10_600]] }, /(?<![a-z])uwb/i],
];
const WIFI_BANDS: readonly RadioKind[] = [
  { name: "2.4 GHz", bandsMhz: [ISM_2_4_GHZ] },
  { name: "5 or 6 GHz", bandsMhz: [UPPER_WIFI] },
];

/** What separates the radios in one name. */
const JOINER = /[+&/,]|\b(?:and|with)\b/i;
const BOTH_WIFI_BANDS = /\b2\.4 ?(?:g|ghz)? ?\+ ?[56](?!\d)/i;
/** Beside Wi-Fi, 5G is its band, unless the two are added up. */
const WIFI_BAND = /(?<!(?:wi-?fi|wlan) ?\+ ?)\b(?:2\.4|5|6)g\b(?! (?:nr|modem))(?! ?\+ ?(?:wi-?fi|wlan))/gi;

export const kindsIn = memoise((name): readonly RadioKind[] => {
  const words = /wi-?fi|wlan|802\.11|nii|2\.4/i.test(name) ? name.replace(WIFI_BAND, "") : name;
  return KINDS.filter(([, pattern]) => pattern.test(words)).map(([kind]) => kind);
});

/** The kinds that one name joins, as "WiFi+LTE" does. Empty unless there are several. */
export const jointKindsIn = memoise((name): readonly RadioKind[] => {
  if (!JOINER.test(name)) return [];
  if (kindsIn(name).length > 1) return kindsIn(name);
  return BOTH_WIFI_BANDS.test(name) ? WIFI_BANDS : [];
});

export function isInBandOf({ bandsMhz }: RadioKind, frequencies: readonly FrequencyRange[]): boolean {
  return frequencies.some(({ fromMhz, toMhz }) =>
    bandsMhz.some(([from, to]) => fromMhz <= to && toMhz >= from),
  );
}

/** Whether a row may be of this kind. It is what its names say, and if they name several kinds or none, its frequency must fit. */
export function mayBeOf(
  kind: RadioKind,
  names: readonly (string | null)[],
  frequencies: readonly FrequencyRange[],
): boolean {
  const named = names.map((name) => kindsIn(name ?? ""));
  if (named.some((kinds) => kinds.length === 1 && kinds[0] === kind)) return true;
  const isNamed = WIFI_BANDS.includes(kind) || named.some((kinds) => kinds.includes(kind));
  return isInBandOf(kind, frequencies) && (isNamed || named.every(({ length }) => length === 0));
}
