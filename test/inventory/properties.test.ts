import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { averageEirpMw } from "../../lib/exposure/emission.js";
import { powerDensityMwCm2 } from "../../lib/exposure/far-field.js";
import { DOCUMENTED_CODES } from "../support/problem-codes.js";
import { runs } from "../support/runs.js";
import { codesOf, errorsOf, read, rowsOf, workbookOf } from "./support.js";

const oneOf = fc.constantFrom;
const tenths = (min: number, max: number) =>
  fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);

const row = fc.record({
  product: oneOf("Été", "Gate, 2", 'Dish 24"', "007"),
  transmitter: oneOf("LTE", "Radio", "2.4 GHz", "Wi-Fi"),
  fromMhz: tenths(30, 6000),
  widthMhz: oneOf(0, 26),
  powerDbm: tenths(-10, 40),
  gainDbi: tenths(-5, 20),
  dutyPercent: tenths(2, 100),
  distanceCm: tenths(1, 2000),
});

/** For each figure: its headings, and its units with the conversion to each, written apart from the reader's. */
const FIGURES = {
  fromMhz: {
    headings: ["frequency", "Tx Frequency", "CH FREQ"],
    units: { MHz: (f) => f, GHz: (f) => f / 1000, kHz: (f) => f * 1000 },
  },
  powerDbm: {
    headings: ["power", "Peak Output Power", "Max Tune Up Power"],
    units: { dBm: (p) => p, mW: (p) => 10 ** (p / 10), W: (p) => 10 ** (p / 10 - 3) },
  },
  gainDbi: {
    headings: ["gain", "Max. Antenna Gain"],
    units: { dBi: (g) => g, dBd: (g) => g - 2.15, numeric: (g) => 10 ** (g / 10) },
  },
  dutyPercent: { headings: ["duty", "Duty Cycle"], units: { "%": (d) => d } },
  distanceCm: {
    headings: ["distance", "Separation Distance"],
    units: { cm: (d) => d, mm: (d) => d * 10, m: (d) => d / 100, in: (d) => d / 2.54, ft: (d) => d / 30.48 },
  },
};

const column = (key: string) =>
  fc.record({
    key: fc.constant(key),
    heading: oneOf(...FIGURES[key].headings),
    unit: oneOf(...Object.keys(FIGURES[key].units)),
    unitIn: oneOf("heading", "row beneath", "cell"),
  });

const form = fc.record({
  figures: fc.tuple(...Object.keys(FIGURES).map(column)),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7, 8], { minLength: 9 }),
  decimalMark: oneOf(".", ","),
  groupsThousands: fc.boolean(),
  minus: oneOf("-", "−"),
  dash: oneOf("-", " – ", " to ", "~"),
  title: oneOf([], [["RF exposure; rev. B"], []], [["Prepared by:", "the lab"]]),
  between: oneOf([], [[]], [["Next module"]], [["Note: see the data sheet"]]),
  footer: oneOf([], [["Total"]]),
  container: oneOf("utf8", "utf8 with mark", "utf16le", "utf16be", "windows-1252", "xlsx"),
  delimiter: oneOf(",", ";", "\t", "|"),
  newline: oneOf("\n", "\r\n", "\r"),
  quotes: fc.boolean(),
  statesDelimiter: fc.boolean(),
});

/** Never with three decimals, which in a file of few numbers is rightly refused as ambiguous. */
function writeNumber(value: number, { decimalMark, groupsThousands, minus, container }) {
  const [whole, decimals] = value
    .toFixed(12)
    .replace(/0{1,11}$/, "")
    .replace(/\.\d{3}$/, "$&0")
    .split(".");
  const grouped = groupsThousands
    ? whole.replace(/\B(?=(\d{3})+$)/g, decimalMark === "." ? "," : ".")
    : whole;
  return grouped.replace("-", container === "windows-1252" ? "–" : minus) + decimalMark + decimals;
}

function writeTable(rows, form) {
  const cell = (row, { key, unit, unitIn }) => {
    const ends =
      key === "fromMhz" && row.widthMhz > 0 ? [row.fromMhz, row.fromMhz + row.widthMhz] : [row[key]];
    const values = ends.map((end) => FIGURES[key].units[unit](end));
    if (form.container === "xlsx" && values.length === 1 && unitIn !== "cell") return values[0];
    return (
      values.map((value) => writeNumber(value, form)).join(form.dash) + (unitIn === "cell" ? ` ${unit}` : "")
    );
  };
  const arranged = (cells) => form.order.map((position) => cells[position]);
  const headings = form.figures.map(({ heading, unit, unitIn }) =>
    unitIn === "heading" ? `${heading} (${unit})` : heading,
  );
  const units = form.figures.map(({ unit, unitIn }) => (unitIn === "row beneath" ? unit : ""));
  // A lone text under transmitter is a radio without figures, so captions go elsewhere.
  const beside = (lines) => lines.map((line) => (form.order[0] === 1 ? ["", ...line] : line));
  return [
    ...form.title,
    arranged(["Product", "Transmitter", "", "Rx Sensitivity (dBm)", ...headings]),
    arranged(["", "", "", "", ...units]),
    ...rows.flatMap((row) => [
      arranged([row.product, row.transmitter, "", "-98", ...form.figures.map((figure) => cell(row, figure))]),
      ...beside(form.between),
    ]),
    ...form.footer,
  ];
}

async function save(table, { container, delimiter, newline, quotes, statesDelimiter }) {
  if (container === "xlsx") return workbookOf({ Inventory: table });
  const text =
    (statesDelimiter ? `sep=${delimiter}${newline}` : "") +
    Papa.unparse(table, { delimiter, newline, quotes });
  if (container === "windows-1252") return Buffer.from(text.replaceAll("–", "\x96"), "latin1");
  if (container.startsWith("utf8")) return Buffer.from(container === "utf8" ? text : `\uFEFF${text}`);
  const littleEndian = Buffer.from(`\uFEFF${text}`, "utf16le");
  return container === "utf16le" ? littleEndian : littleEndian.swap16();
}

it("reads back the figures of any inventory, in any combination of forms", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 6 }), form, async (rows, form) => {
      const inventory = await read(await save(writeTable(rows, form), form));
      expect(errorsOf(inventory)).toEqual([]);
      expect(codesOf(inventory)).not.toContain("unread-figures");
      const found = inventory.products
        .flatMap(({ name, rows }) => rows.map((row) => ({ ...row, name })))
        .sort((a, b) => a.line - b.line);
      expect(found.map(({ name, transmitter }) => [name, transmitter])).toEqual(
        rows.map(({ product, transmitter }) => [product, transmitter]),
      );
      rows.forEach(({ fromMhz, widthMhz, powerDbm, gainDbi, dutyPercent, distanceCm }, index) => {
        expect(found[index].frequencies).toEqual([
          { fromMhz: expect.closeTo(fromMhz, 6), toMhz: expect.closeTo(fromMhz + widthMhz, 6) },
        ]);
        expect(found[index].distanceCm).toBeCloseTo(distanceCm, 6);
        expect(
          averageEirpMw(found[index])! / (10 ** ((powerDbm + gainDbi) / 10) * (dutyPercent / 100)),
        ).toBeCloseTo(1, 6);
      });
    }),
    { numRuns: runs(500) },
  );
});

const samples = new URL("fixtures/same/", import.meta.url);
const damage = fc.record({
  kind: oneOf("cut", "remove", "move", "overwrite", "insert"),
  from: fc.noBias(fc.nat(9999)),
  length: fc.nat(60),
  bytes: fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 4 }),
    oneOf('"', ",", ";", "\n", "e999", "e-999", "9999", "-", "0").map((text) => Buffer.from(text)),
  ),
});

function applyDamage(file: Buffer, { kind, from, length, bytes }) {
  const start = Math.floor((from / 10_000) * file.length);
  const [before, middle, after] = [
    file.subarray(0, start),
    file.subarray(start, start + length),
    file.subarray(start + length),
  ];
  const parts = {
    cut: [before],
    remove: [before, after],
    move: [before, after, middle],
    overwrite: [before, bytes, file.subarray(start + bytes.length)],
    insert: [before, bytes, middle, after],
  };
  return Buffer.concat(parts[kind]);
}

it("ends in finite figures or a refusal, whatever is done to a file's bytes", async () => {
  const files = readdirSync(samples).map((name) => readFileSync(new URL(name, samples)));
  await fc.assert(
    fc.asyncProperty(
      oneOf(...files),
      fc.array(damage, { minLength: 1, maxLength: 4 }),
      async (file, damages) => {
        const inventory = await read(damages.reduce(applyDamage, file));
        expect(inventory.products.length === 0).toBe(
          inventory.problems.some(({ severity }) => severity === "error"),
        );
        expect(DOCUMENTED_CODES).toEqual(expect.arrayContaining(codesOf(inventory)));
        for (const { rows, problems } of inventory.products) {
          expect(rows.length > 0 || problems.some(({ severity }) => severity === "error")).toBe(true);
        }
        for (const row of rowsOf(inventory)) {
          // Only judging tells whether a blank gain is needed.
          const density = powerDensityMwCm2(
            row.missingGain ? row.powerMw! : averageEirpMw(row)!,
            row.distanceCm,
          );
          const figures = [
            density,
            row.distanceCm,
            row.frequencies.length,
            ...row.frequencies.flatMap(Object.values),
          ];
          expect(figures.filter((figure) => !(Number.isFinite(figure) && figure > 0))).toEqual([]);
        }
      },
    ),
    { numRuns: runs(3000) },
  );
});
