// Whether a product in another inventory is a copy of this one, or more of its radios. Transmitter names cannot decide
// that, as two files can give the same name to different radios.
import { intersectionBy, sortBy, xorBy } from "es-toolkit";
import { resolvedRowsSha256 } from "../evaluation/results/fingerprint.js";
import { averageEirpMw } from "../exposure/emission.js";
import { PORTABLE_BELOW_CM } from "../exposure/use.js";
import type { Product } from "../inventory/inventory.js";
import { lettersOf } from "../inventory/products/stand-ins.js";
import type { Row } from "../inventory/row.js";
import { nameKey } from "../limits/name-key.js";
import { sha256Of } from "../limits/sha256.js";
import { placementKey } from "../placement/placement.js";
import { isError } from "../sheets/problem.js";
import type { Contents } from "./portfolio.js";

/** One power, printed to three digits as EIRP in one file and as ERP in another, can differ by up to 1%. */
const ROUNDING = 1.01;
const EIRP_DIGITS = 5;
const HASH_DIGITS = 16;

type Inputs = Contents["inputs"];

/** Across inventories, a product's name matches whatever its punctuation: two teams may write GW100 and GW-100. */
export function namesakeKey(name: string): string {
  return lettersOf({ key: nameKey(name) });
}

/** Undefined if it has an error, as the row that was left out could be anything. */
export function inputsOf({ rows, exposure, problems }: Product, failsUnder?: readonly string[]): Inputs {
  if (problems.some(isError)) return undefined;
  const described = rows
    .map(describe)
    .sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text) || a.eirpMw - b.eirpMw);
  return {
    hash: sha256Of([exposure, ...described.map(({ text }) => text)].join("\n")).slice(0, HASH_DIGITS),
    eirpsMw: described.map(({ eirpMw }) => Number(eirpMw.toPrecision(EIRP_DIGITS))),
    failsUnder,
  };
}

/** A row that is judged by its EIRP may state that in any way. Other rows must have the same inputs. */
function describe(row: Row): { text: string; eirpMw: number } {
  const eirpMw = averageEirpMw(row);
  const hasMore = (row.sar ?? row.userField ?? row.evaluatedRatio ?? row.secondUplink) !== null;
  const isByEirp = eirpMw !== null && row.distanceCm >= PORTABLE_BELOW_CM && !hasMore;
  const names = [[row.transmitter ?? ""], row.neverWith, row.scenarios, row.rules];
  const text = JSON.stringify([
    names.map((each) => each.map(nameKey).sort()),
    [row.frequencies, row.distanceCm, row.dutyPercent, row.reflectionFactor, row.bodyPart, row.station],
    isByEirp || resolvedRowsSha256([row]),
    ...(row.placement ? [placementKey(row.placement)] : []),
  ]);
  return { text, eirpMw: eirpMw ?? 0 };
}

/**
 * Whether these inventories all have the same products, kit for kit. Those that are only `rounded` differently are
 * copies unless that decides which of them fail.
 */
export function likenessOf(inventories: readonly (readonly Contents[])[]): "same" | "rounded" | "different" {
  const sorted = inventories.map(inputsByKit);
  if (sorted.flat().includes(undefined) || !agree(sorted, (inputs) => inputs?.hash)) return "different";
  if (agree(sorted, (inputs) => inputs?.eirpsMw)) return "same";
  const eirps = sorted.map((kits) => kits.flatMap((inputs) => inputs?.eirpsMw ?? []));
  const isRounding = (eirps[0] ?? []).every((_, place) => {
    const ofRow = eirps.map((each) => each[place] ?? 0);
    return Math.max(...ofRow) <= Math.min(...ofRow) * ROUNDING;
  });
  return isRounding ? "rounded" : "different";
}

export function areCopies(inventories: readonly (readonly Contents[])[]): boolean {
  const likeness = likenessOf(inventories);
  if (likeness !== "rounded") return likeness === "same";
  return agree(inventories.map(inputsByKit), (inputs) => inputs?.failsUnder);
}

/** By their names. A product whose transmitters are not known is like no other. */
export function haveSameRadios({ transmitters: a }: Contents, { transmitters: b }: Contents): boolean {
  return a !== undefined && b !== undefined && xorBy(a, b, nameKey).length === 0;
}

export function shareRadio({ transmitters: a = [] }: Contents, { transmitters: b = [] }: Contents): boolean {
  return intersectionBy(a, b, nameKey).length > 0;
}

function inputsByKit(products: readonly Contents[]): Inputs[] {
  return sortBy(products, [({ product }) => namesakeKey(product)]).map(({ inputs }) => inputs);
}

function agree(inventories: readonly Inputs[][], on: (inputs: Inputs) => unknown): boolean {
  return new Set(inventories.map((kits) => JSON.stringify(kits.map(on)))).size === 1;
}
