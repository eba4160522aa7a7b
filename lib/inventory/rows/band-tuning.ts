// From the bands that a row names to the frequencies that it transmits on.
import type { Band, System } from "../../bands/band.js";
import { touchesBand } from "../../bands/catalog.js";
import { findBands, type NamedBands } from "../../bands/find.js";
import { listed, quoted } from "../../sheets/quote.js";
import { failed, type Cell } from "../cells/figure.js";
import { choice, error, type Finding } from "../findings.js";
import type { Row, Uplink } from "../row.js";
import type { Ranges } from "./frequencies.js";

/** Where in the spectrum a row transmits. */
export interface Tuning extends Pick<Row, "frequencies" | "band" | "secondUplink"> {
  /** Where the frequencies come from a name alone: each band in it. */
  readonly bands?: readonly Band[];
}

const NUMBERING_SYSTEMS: readonly System[] = ["LTE", "Wi-Fi", "NR", "WCDMA", "UWB", "Zigbee", "Bluetooth"];

function uplink(band: Band, frequencies: Ranges): Uplink {
  return { band, frequencies, gainDbi: null, eachChain: null, gainSource: null };
}

export function tuneToBands(name: string, named: NamedBands, isBase: boolean): Cell<Tuning> {
  if (named.gap !== null) return failed(gapIn(name, named.gap));
  const frequencies = named.bands.flatMap((band) => (isBase ? band.downlink : band.uplink) ?? []);
  const silent = named.bands.filter((band) => (isBase ? band.downlink : band.uplink) === null);
  if (silent.length > 0) {
    const who = isBase ? "A base station" : "Only a base station";
    const message = `${who} ${isBase ? "does not transmit" : "transmits"} in ${listed(silent.map((band) => band.name))}. Remove the band, or correct the station column.`;
    return failed(error("no-such-link", message));
  }
  const [band = null, second] = named.bands;
  const value =
    named.isPair && second
      ? { band, frequencies: frequencies.slice(0, 1), secondUplink: uplink(second, frequencies.slice(1)) }
      : { band: second ? null : band, frequencies, secondUplink: null };
  return { value: { ...value, bands: named.bands }, finding: null };
}

function gapIn(name: string, gap: NonNullable<NamedBands["gap"]>): Finding {
  const systems =
    gap === "no-system" ? NUMBERING_SYSTEMS.filter((system) => findBands(name, system)?.gap === null) : [];
  if (systems.length === 0) {
    const cause =
      gap === "too-many-uplinks"
        ? "has more than two carriers. Give each pair of uplinks its own row, such as DC_2A_n77A."
        : "includes a band that is not known. Enter its frequencies, such as 902-928.";
    return error("not-a-frequency", `${quoted(name)} ${cause}`);
  }
  const message = `${quoted(name)} does not say which radio system the band belongs to. Name the system in the row, as in LTE Band 1, or enter the frequency.`;
  const choices = systems.map((system) => choice(system, { fill: { band_system: system } }));
  return { ...error("band-without-system", message), choices };
}

/** Typed frequencies beside a band's name. Null if none of them lies in any band named. */
export function tuneWithin(frequencies: Ranges, { bands, isPair }: NamedBands): Tuning | null {
  const within = (band: Band): Ranges => frequencies.filter((range) => touchesBand(range, band));
  const touched = bands.filter((band) => within(band).length > 0);
  const [band, second] = touched;
  if (band === undefined) return null;
  const own = within(band);
  if (second === undefined)
    return { frequencies, band: own.length === frequencies.length ? band : null, secondUplink: null };
  // One row may spell out both uplinks of its pair. More often each has a row.
  const others = within(second).filter((range) => !own.includes(range));
  return isPair && others.length > 0 && own.length + others.length === frequencies.length
    ? { frequencies: own, band, secondUplink: uplink(second, others) }
    : { frequencies, band: null, secondUplink: null };
}
