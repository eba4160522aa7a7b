// What "Band 4", "ch 6" or "850" means depends on the system.
import type { Band, System } from "./band.js";
import { bandNamed, bandNumbered } from "./catalog.js";
import { isCellular } from "./systems.js";

/** Labs count the four 5 GHz bands from 1, so their Band 3 is not U-NII-3. */
const WIFI_BANDS = ["U-NII-1", "U-NII-2A", "U-NII-2C", "U-NII-3"];
/**
 * Each band's first and last channel, and the figures in GHz that it goes by. 6 GHz reuses the channels' numbers,
 * and no limit is lower there.
 */
const WIFI: readonly (readonly [name: string, first: number, last: number, ...gigahertz: string[]])[] = [
  ["Wi-Fi 2.4 GHz", 1, 14],
  ["U-NII-1", 32, 50, "5.2"],
  ["U-NII-2A", 52, 68, "5.3"],
  ["U-NII-2C", 96, 144, "5.5", "5.6"],
  ["U-NII-3", 149, 165, "5.8"],
  ["U-NII-4", 167, 177],
];

export function bandByNumber(system: System, number: number): Band | null {
  if (system === "Wi-Fi") return bandNamed(WIFI_BANDS[number - 1] ?? "");
  if (!isCellular(system)) return null;
  // A modem is often called by one of its systems, and they all give a number the same frequencies.
  return bandNumbered(system, number) ?? bandNumbered("LTE", number) ?? bandNumbered("NR", number);
}

export function bandByChannel(system: System, channel: number): Band | null {
  if (system === "UWB") return bandNamed(`UWB ch${channel}`);
  if (system === "Bluetooth") return channel <= 78 ? bandNamed("Bluetooth") : null;
  if (system === "Zigbee") return channel >= 11 && channel <= 26 ? bandNamed("Zigbee 2.4 GHz") : null;
  if (system !== "Wi-Fi") return null;
  return bandNamed(WIFI.find(([, first, last]) => channel >= first && channel <= last)?.[0] ?? "");
}

/** "2.4", "5" or "5.8" GHz. If no system is named, Wi-Fi's bands are used, as other radios stay within them. */
export function bandByGigahertz(system: System | null, gigahertz: string): Band | null {
  if (system === "Bluetooth") return gigahertz === "2.4" ? bandNamed("Bluetooth") : null;
  if (system === "Zigbee") return bandNamed(`Zigbee ${gigahertz} GHz`);
  if (system !== null && system !== "Wi-Fi") return null;
  return bandNamed(WIFI.find((band) => band.includes(gigahertz))?.[0] ?? `Wi-Fi ${gigahertz} GHz`);
}
