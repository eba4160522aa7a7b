import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Catalog } from "../../lib/limits/catalog.js";
import { howChecked, lowestLimit, nearFieldBelowMhz, tableSpan } from "../../lib/limits/lookup.js";
import { runs } from "../support/runs.js";
import { band, builtIn, mhz, userEdition } from "./support.js";

describe("lowestLimit", () => {
  const fcc = builtIn("fcc 2021");

  test.each([
    ["a rising band: its low end", mhz(900, 930), 0.6, 900],
    ["a flat band: its low end", mhz(2402, 2480), 1, 2402],
    ["a range with a trough inside it", mhz(10, 900), 0.2, 30],
    ["several ranges", [...mhz(2402, 2480), ...mhz(750)], 0.5, 750],
    ["ranges on both sides of a trough, which they do not touch", [...mhz(10), ...mhz(900)], 0.6, 900],
  ])("finds the lowest point of %s", (_name, frequencies, limitMwCm2, frequencyMhz) => {
    expect(lowestLimit(fcc, "general", frequencies)).toEqual({
      limitMwCm2: expect.closeTo(limitMwCm2, 12),
      frequencyMhz,
    });
  });

  test.each([
    ["starts below the table", mhz(0.1, 10)],
    ["ends above the table", mhz(90_000, 110_000)],
    ["has one range outside the table", [...mhz(2450), ...mhz(122_000)]],
    ["has a reversed range", [...mhz(2450), ...mhz(928, 902)]],
    ["has a frequency that is not a number", [...mhz(2450), ...mhz(NaN)]],
    ["has no frequency", []],
  ])("has no limit for a row that %s", (_name, frequencies) => {
    expect(lowestLimit(fcc, "general", frequencies)).toBeNull();
  });

  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const randomEditions = fc
    .array(
      fc.tuple(
        between(1.01, 20),
        between(0.001, 100),
        fc.oneof(fc.integer({ min: -2, max: 2 }), between(-3, 3)),
      ),
      {
        minLength: 1,
        maxLength: 8,
      },
    )
    .map((steps) => {
      let edgeMhz = 1;
      return steps.map(([width, coefficient, exponent]) =>
        band(edgeMhz, (edgeMhz *= width), coefficient, exponent),
      );
    })
    .chain((bands) => fc.shuffledSubarray(bands, { minLength: bands.length }))
    .map((general) => userEdition({ general, occupational: general }));

  test.each([
    ["built-in", fc.constantFrom(...new Catalog().editions)],
    ["random", randomEditions],
  ])(
    "a range's limit is never above that at any frequency in it, and is met in it: %s editions",
    (_name, editions) => {
      const shares = fc.array(fc.integer({ min: 0, max: 100_000 }), { minLength: 3, maxLength: 8 });
      const exposures = fc.constantFrom("general" as const, "occupational" as const);
      fc.assert(
        fc.property(editions, exposures, shares, (edition, exposure, points) => {
          const span = tableSpan(edition, exposure);
          fc.pre(span !== null);
          const { fromMhz, toMhz } = span;
          const picked = points.map((share) =>
            Math.min(fromMhz * (toMhz / fromMhz) ** (share / 100_000), toMhz),
          );
          const [lowMhz, highMhz] = [Math.min(...picked), Math.max(...picked)];
          const edges = edition[exposure]
            .map((each) => each.toMhz)
            .filter((f) => f >= lowMhz && f <= highMhz);
          const limitAt = (f: number) => lowestLimit(edition, exposure, mhz(f)).limitMwCm2;

          const { limitMwCm2, frequencyMhz } = lowestLimit(edition, exposure, mhz(lowMhz, highMhz));
          for (const f of [...picked, ...edges]) expect(limitMwCm2).toBeLessThanOrEqual(limitAt(f));
          expect(limitAt(frequencyMhz)).toBe(limitMwCm2);
          expect(frequencyMhz >= lowMhz && frequencyMhz <= highMhz).toBe(true);
        }),
        { numRuns: runs(1000) },
      );
    },
  );
});

test("an edition that does not say has its near field below 10 MHz, and no marks", () => {
  expect(nearFieldBelowMhz(userEdition())).toBe(10);
  expect(nearFieldBelowMhz(userEdition({ nearFieldBelowMhz: 0 }))).toBe(0);
  expect(howChecked(userEdition(), "general")).toBeNull();
});

test.each([
  ["arpansa 2021", 10, "secondary", "secondary", null, "unconfirmed"],
  ["eu 1999", 30, "text", "text", "secondary", null],
  ["fcc 1996", 10, "text", "text", "text", null],
  ["fcc 2021", 10, "text", "text", "secondary", null],
  ["icnirp 1998", 30, "secondary", "secondary", null, "unconfirmed"],
  ["icnirp 2020", 30, "secondary", "secondary", null, "unconfirmed"],
  ["ised 1999", 10, "unconfirmed", "unconfirmed", null, "unconfirmed"],
  ["ised 2015", 10, "secondary", "secondary", "secondary", null],
  ["ised 2023", 10, "unconfirmed", "unconfirmed", "unconfirmed", null],
  ["mic 1999", 10, "text", null, null, null],
])("%s says where it stops judging and how far each part was checked", (name, nearFieldMhz, ...marks) => {
  const edition = builtIn(name);
  const parts = ["general", "occupational", "exemptions", "date"] as const;
  expect(edition.minDistanceCm).toBe(20);
  expect(nearFieldBelowMhz(edition)).toBe(nearFieldMhz);
  expect(parts.map((part) => howChecked(edition, part))).toEqual(marks);
});
