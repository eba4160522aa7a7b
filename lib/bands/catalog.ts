import type { FrequencyRange } from "../exposure/emission.js";
import type { Band, EdgesMhz, System } from "./band.js";
import { NAMED_BANDS } from "./named.js";
import { NUMBERED_BANDS } from "./numbered.js";

/** Channel 14 at 2484 MHz, and channel 144, reach just past their bands. */
const EDGE_SLACK = 0.002;

/** Letter case, spaces and hyphens do not tell two bands apart, and GPRS and EDGE use those of GSM. */
function bandKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(/^(e?gprs|edge)/, "gsm");
}

function rangeOf(span: EdgesMhz | null = null): FrequencyRange | null {
  return span && { fromMhz: span[0], toMhz: span[1] };
}

function numberedName(system: System, number: number): string {
  return system === "NR" ? `n${number}` : `${system} B${number}`;
}

const BY_NAME = new Map<string, Band>();
for (const [number, uplink, downlink, ...systems] of NUMBERED_BANDS) {
  for (const system of systems) {
    const name = numberedName(system, number);
    const band = { system, name, number, uplink: rangeOf(uplink), downlink: rangeOf(downlink) };
    BY_NAME.set(bandKey(name), band);
  }
}
for (const { system, name, uplink, downlink = uplink, number = null, also } of NAMED_BANDS) {
  const own = { system, name, number, uplink: rangeOf(uplink), downlink: rangeOf(downlink) };
  const band = uplink ? own : { ...own, ...bandNumbered("LTE", number ?? 0), system, name };
  for (const spelling of [name, ...(also?.split(",") ?? [])]) BY_NAME.set(bandKey(spelling), band);
}

/** By its own name, or one of its other names. */
export function bandNamed(name: string): Band | null {
  return BY_NAME.get(bandKey(name)) ?? null;
}

export function bandNumbered(system: System, number: number): Band | null {
  return bandNamed(numberedName(system, number));
}

/** Whether some of the range lies in the band's uplink or in its downlink. */
export function touchesBand({ fromMhz, toMhz }: FrequencyRange, { uplink, downlink }: Band): boolean {
  const touches = (span: FrequencyRange | null): boolean =>
    span !== null && fromMhz <= span.toMhz * (1 + EDGE_SLACK) && toMhz >= span.fromMhz * (1 - EDGE_SLACK);
  return touches(uplink) || touches(downlink);
}
