// Whether a row's own cells account for a signal in a name.
import { onceEach } from "../../common/once-each.js";
import { burstConductedMw } from "../../exposure/conducted.js";
import { burstEirpMw } from "../../exposure/emission.js";
import { fromDb } from "../../exposure/units.js";
import { PORTABLE_BELOW_CM } from "../../exposure/use.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Row } from "../row.js";
import { inputCells } from "../rows/inputs.js";
import { jointKindsIn, mayBeOf } from "../vocabulary/radio-kinds.js";
import type { Signal } from "../vocabulary/signals.js";
import type { Quantity } from "../vocabulary/spellings.js";

/** A catalogue rounds the figure in a name. */
const NOMINAL_DB = 0.5;
/** Manuals give 20 cm as 8 inches. */
const ROUNDED_UP = 1.02;
/** 3GPP's power class 2. */
const HIGH_POWER_MW = fromDb(25.9);
/** 2.4 GHz names a band that reaches 2,484 MHz, and 5 GHz one that reaches 5,925. */
const NEARBY = 1.2;
const LEAST_DISH_DBI = 15;

/** The product's rows must all have been read. `text` is the name that holds the signal. */
export function isAccountedFor(signal: Signal, text: string, row: Row, product: ProductDraft): boolean {
  switch (signal.kind) {
    case "gain":
      return row.gainDbi === null ? row.powerMw === null : row.gainDbi >= signal.value - NOMINAL_DB;
    case "power":
      return hasPower(row, signal.value);
    case "length":
      return row.distanceCm <= ROUNDED_UP * signal.value;
    case "frequency":
      return row.frequencies.some(
        ({ fromMhz, toMhz }) => signal.value * NEARBY >= fromMhz && signal.value <= toMhz * NEARBY,
      );
    case "count":
    case "chains":
      return hasCount(row, signal, text === row.module);
    case "number": {
      const isOfWhole = text === product.name.text || text === row.module;
      return row.chains * row.count >= signal.value || (isOfWhole && radioCountOf(product) >= signal.value);
    }
    case "near":
      return isNear(row);
    case "oftenNear":
      return !row.assumed.includes("distance");
    case "dish":
      return mayBeDish(row) || (text === product.name.text ? hasPlacedDish(product) : isPlacedDish(row));
    case "highPower":
      return (burstConductedMw(row) ?? Infinity) >= HIGH_POWER_MW;
    case "public":
      return !product.isOccupational;
    case "pair":
    case "uplinks":
      return isPair(row);
    case "join":
      return jointKindsIn(text).length > 0
        ? jointKindsIn(text).every((kind) =>
            mayBeOf(kind, [row.transmitter, row.mode, row.module], row.frequencies),
          )
        : isPair(row) || ![row.transmitter, row.mode].includes(text);
    case "together":
    case "decibels":
    case "doubt":
      return false;
  }
}

/**
 * A radiated figure already includes all chains, and so does a total power with a directional gain. Neither includes a
 * second radio, and a count of radios says nothing about chains. Chains explain "2 x dipole", but not a radio named "WLAN (x2)".
 */
export function hasCount(row: Row, signal: Signal, namesRadio: boolean): boolean {
  const isStated = (quantity: Quantity): boolean => inputCells(row, quantity).length > 0;
  const least = signal.kind === "count" ? signal.value : 2;
  if (signal.kind === "count" && !signal.isOfChains)
    return row.count * (namesRadio ? 1 : row.chains) >= least || isStated("count");
  return (
    row.chains >= least ||
    isStated("chains") ||
    row.powerMw === null ||
    (isStated("total_power") && isStated("directional_gain"))
  );
}

export function mayBeDish({ powerMw, gainSource, gainDbi }: Row): boolean {
  return powerMw === null || gainSource !== "typed" || (gainDbi ?? 0) >= LEAST_DISH_DBI;
}

function hasPower(row: Row, statedMw: number): boolean {
  const [conductedMw, eirpMw] = [burstConductedMw(row), burstEirpMw(row)];
  const slack = fromDb(NOMINAL_DB);
  const isEirp = eirpMw !== null && statedMw <= eirpMw * slack && statedMw >= eirpMw / slack;
  return isEirp || statedMw <= (conductedMw ?? eirpMw ?? 0) * slack;
}

function isNear({ distanceCm, sar, evaluatedRatio, bodyPart }: Row): boolean {
  return distanceCm < PORTABLE_BELOW_CM || sar !== null || evaluatedRatio !== null || bodyPart !== null;
}

function isPair({ secondUplink, sharesPower }: Row): boolean {
  return secondUplink !== null || sharesPower;
}

function isPlacedDish({ placement }: Row): boolean {
  return placement !== null && placement.dishDiameterCm !== null;
}

const hasPlacedDish = onceEach(({ rows }: ProductDraft) => rows.some(isPlacedDish));

const radioCountOf = onceEach(
  ({ rows }: ProductDraft) => new Set(rows.map((row) => row.transmitter ?? row)).size,
);
