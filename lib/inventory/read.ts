import Papa from "papaparse";
import { DIPOLE_GAIN_DBI, fromDb } from "../exposure/units.js";
import type { Inventory, Product, Row } from "./inventory.js";
import { error, WHOLE_FILE, type Place, type Problem } from "./problem.js";
import { refuseUnread, splitFileName } from "./upload.js";

type Cells = Record<string, string | undefined>;

/** Reads a clean CSV inventory. Never throws: what is wrong comes back as problems. */
export function readInventory(
  name: string,
  bytes: Uint8Array,
  options: { distanceCm: number },
): Promise<Inventory> {
  const refusal = refuseUnread(name, bytes.length);
  if (refusal) return Promise.resolve({ products: [], problems: [refusal], reading: null });
  const { data } = Papa.parse<Cells>(new TextDecoder().decode(bytes).trimEnd(), {
    header: true,
    delimiter: ",",
  });
  if (data[0]?.frequency_mhz === undefined) {
    const problem = error("no-header", WHOLE_FILE, "No rows under a frequency_mhz header were found.");
    return Promise.resolve({ products: [], problems: [problem], reading: null });
  }
  const byProduct = new Map<string, Row[]>();
  data.forEach((cells, index) => {
    const row = readRow(cells, index + 2, options.distanceCm);
    for (const product of (cells.product ?? splitFileName(name).stem).split(";").map((each) => each.trim())) {
      byProduct
        .set(product, byProduct.get(product) ?? [])
        .get(product)
        ?.push(row);
    }
  });
  const products = [...byProduct].map(([product, rows]) => toProduct(product, rows, data));
  return Promise.resolve({
    products,
    problems: [],
    reading: { format: "UTF-8 text, separated by commas", tables: [] },
  });
}

function toProduct(name: string, rows: Row[], data: Cells[]): Product {
  const place = (row: Row): Place => ({ sheet: null, line: row.line, column: null });
  const problems: Problem[] = rows
    .filter((row) => !isSound(row))
    .map((row) => error("not-a-number", place(row), "A figure is missing or is not a number."));
  const named = new Map(rows.flatMap((row) => row.rules.map((rule) => [rule, place(row)] as const)));
  const transmitters = new Set(rows.map((row) => row.transmitter));
  return {
    name,
    exposure: data[(rows[0]?.line ?? 2) - 2]?.exposure === "occupational" ? "occupational" : "general",
    rows: rows.filter(isSound).map((row) =>
      row.neverWith.length === 0
        ? row
        : {
            ...row,
            neverWith: row.neverWith.filter((other) => other !== row.transmitter && transmitters.has(other)),
          },
    ),
    namedRules: [...named].map(([rule, where]) => ({ name: rule, place: where })),
    usesDefaultRules: rows.some((row) => row.rules.length === 0),
    hasUnreadFigures: false,
    problems,
  };
}

function isSound(row: Row): boolean {
  const figure =
    row.measuredEirpMw ??
    row.measuredErpMw ??
    row.fieldDbuvM ??
    row.evaluatedRatio ??
    (row.gainDbi === null ? null : row.powerMw);
  return (
    figure !== null &&
    row.distanceCm > 0 &&
    !Object.values(row).some(Number.isNaN) &&
    row.frequencies.every((range) => range.fromMhz > 0)
  );
}

function readRow(cells: Cells, line: number, distanceCm: number): Row {
  const text = (key: string): string | null => cells[key]?.trim() || null;
  const number = (key: string, convert = (value: number): number => value): number | null =>
    text(key) === null ? null : convert(Number(text(key)));
  const milliwatts = (stem: string): number | null =>
    number(`${stem}_mw`) ?? number(`${stem}_w`, (watts) => watts * 1000) ?? number(`${stem}_dbm`, fromDb);
  const list = (key: string): string[] => text(key)?.split(/\s*[;|,]\s*/) ?? [];
  const [fromMhz = NaN, toMhz = fromMhz] = (text("frequency_mhz") ?? "").split("-").map(Number);
  return {
    sheet: null,
    line,
    transmitter: text("transmitter"),
    transmitterStated: text("transmitter") !== null,
    fccId: text("fcc_id"),
    icId: text("ic_id"),
    mode: text("mode"),
    antenna: text("antenna"),
    antennaType: text("antenna_type"),
    antennaPart: text("antenna_part"),
    rulePart: text("rule_part"),
    frequencies: [{ fromMhz, toMhz }],
    powerMw: milliwatts("power"),
    gainDbi: number("gain_dbi") ?? number("gain_dbd", (dbd) => dbd + DIPOLE_GAIN_DBI),
    measuredEirpMw: milliwatts("eirp"),
    measuredErpMw: milliwatts("erp"),
    fieldDbuvM: number("field_dbuv_m"),
    fieldDistanceM: text("field_dbuv_m") === null ? null : (number("field_distance_m") ?? 3),
    toleranceDb: number("tolerance_db") ?? 0,
    lossDb: number("loss_db") ?? 0,
    dutyPercent: number("duty_percent") ?? 100,
    chains: number("chains") ?? 1,
    correlated: text("correlated") !== "no",
    evaluatedRatio: number("evaluated_ratio"),
    evaluatedRef: text("evaluated_ref"),
    reflectionFactor: number("reflection_factor") ?? 1,
    distanceCm: number("distance_cm") ?? distanceCm,
    neverWith: list("never_with"),
    scenarios: list("scenario"),
    rules: list("rules"),
  };
}
