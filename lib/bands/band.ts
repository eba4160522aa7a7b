import type { FrequencyRange } from "../exposure/emission.js";

export type System =
  | "LTE"
  | "NR"
  | "WCDMA"
  | "GSM"
  | "CDMA"
  | "Wi-Fi"
  | "Bluetooth"
  | "Zigbee"
  | "LoRaWAN"
  | "DECT"
  | "UWB"
  | "ISM";

/** A named span of spectrum. There is one object for each, so bands can be compared with ===. */
export interface Band {
  readonly system: System;
  /** As people read it, and unique: "LTE B12", "n77", "GSM 850", "U-NII-3". */
  readonly name: string;
  /** The 3GPP number, which LTE, NR and WCDMA share. GSM 850 and CDMA BC0 have 5, as they lie in that band. */
  readonly number: number | null;
  /** What a device sends on. Null in a band that only base stations send in. */
  readonly uplink: FrequencyRange | null;
  /** What a base station sends on. Null in a band that only devices send in. */
  readonly downlink: FrequencyRange | null;
}

/** The lower and upper edge of a band. */
export type EdgesMhz = readonly [number, number];
