import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readWith } from "../inventory/rows-support.js";
import { codesOf, errorsOf } from "../inventory/support.js";
import { runs } from "../support/runs.js";
import { exposureOf, partsFrom } from "./support.js";

/** Each band with the antenna ranges, below, that it touches. */
const BANDS = { B12: [0], B5: [0, 1], B2: [2], "2412-2462": [2], n78: [3], "U-NII-3": [3] };
const RANGES = ["600-830", "830-960", "1700-2700", "3300-6000"];

const tenths = (min: number, max: number) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const orBlank = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: "" as const, freq: 2 });
const moduleRows = fc.array(
  fc.record({
    radio: fc.constantFrom("A", "B"),
    band: fc.constantFrom(...(Object.keys(BANDS) as (keyof typeof BANDS)[])),
    power: tenths(0, 30),
    tolerance: orBlank(tenths(0, 2)),
    duty: orBlank(fc.integer({ min: 1, max: 90 })),
    chains: orBlank(fc.integer({ min: 1, max: 4 })),
    rules: orBlank(fc.constantFrom("fcc", "eu;ised")),
  }),
  { minLength: 1, maxLength: 4 },
);
const gains = fc.array(tenths(-3, 12), { minLength: RANGES.length, maxLength: RANGES.length });
const hosts = fc.uniqueArray(
  fc.record({
    product: fc.constantFrom("P", "Q"),
    module: fc.nat(2),
    antenna: fc.nat(1),
    distance: orBlank(fc.integer({ min: 5, max: 60 })),
    loss: orBlank(tenths(0, 3)),
    duty: orBlank(fc.integer({ min: 90, max: 100 })),
  }),
  { minLength: 1, selector: ({ product, module }) => product + module },
);

it("gives an inventory written with parts the figures of the same one written out", async () => {
  const property = fc.asyncProperty(
    fc.tuple(moduleRows, moduleRows, moduleRows),
    fc.tuple(gains, gains),
    hosts,
    async (modules, antennas, lines) => {
      const parts = await partsFrom(
        [
          "module,transmitter,frequency_mhz,power_dbm,tolerance_db,duty_percent,chains,rules",
          ...modules.flatMap((rows, m) =>
            rows.map((r) =>
              [`M${m}`, r.radio + m, r.band, r.power, r.tolerance, r.duty, r.chains, r.rules].join(),
            ),
          ),
        ],
        [
          "antenna_part,frequency_mhz,gain_dbi",
          ...antennas.flatMap((dbi, a) => RANGES.map((range, i) => `A${a},${range},${dbi[i]}`)),
        ],
      );
      const short = await readWith(
        [
          "product,module,antenna_part,distance_cm,loss_db,duty_percent",
          ...lines.map((l) =>
            [l.product, `M${l.module}`, `A${l.antenna}`, l.distance, l.loss, l.duty].join(),
          ),
        ],
        { parts },
      );
      const full = await readWith([
        "product,transmitter,antenna_part,frequency_mhz,power_dbm,gain_dbi,tolerance_db,duty_percent,chains,rules,distance_cm,loss_db",
        ...lines.flatMap((l) =>
          modules[l.module].map((r) => {
            const gain = Math.max(...BANDS[r.band].map((range) => antennas[l.antenna][range]));
            const figures = [
              r.power,
              gain,
              r.tolerance,
              l.duty || r.duty,
              r.chains,
              r.rules,
              l.distance,
              l.loss,
            ];
            return [l.product, r.radio + l.module, `A${l.antenna}`, r.band, ...figures].join();
          }),
        ),
      ]);
      expect(errorsOf(short)).toEqual([]);
      expect(exposureOf(short)).toEqual(exposureOf(full));
    },
  );
  await fc.assert(property, { seed: 14, numRuns: runs(60) });
});

it("gives the sample gateways the figures that they have written out", async () => {
  const linesOf = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8").split("\n");
  const sample = (path: string) => linesOf(`../../sample-data/${path}`);
  const parts = await partsFrom(sample("parts/invented-modules.csv"), sample("parts/invented-antennas.csv"));
  const short = await readWith(sample("inventories/invented-gateways.csv"), { parts });
  expect(new Set(codesOf(short))).toEqual(new Set(["outside-grant"]));
  expect(exposureOf(short)).toEqual(exposureOf(await readWith(linesOf("fixtures/gateways-written-out.csv"))));
});
