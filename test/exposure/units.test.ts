import fc from "fast-check";
import { expect, test } from "vitest";
import { DIPOLE_GAIN_DBI, EIRP_PER_ERP, fromDb, toDb } from "../../lib/exposure/units.js";

// By the definition of the decibel.
test.each([
  [0, 1],
  [30, 1000],
  [-10, 0.1],
  [3, 1.995262],
])("%d dB is a factor of %d", (decibels, factor) => {
  expect(fromDb(decibels)).toBeCloseTo(factor, 6);
  expect(toDb(factor)).toBeCloseTo(decibels, 5);
});

test("decibels survive a round trip", () => {
  fc.assert(
    fc.property(fc.double({ min: -200, max: 200, noNaN: true }), (decibels) => {
      expect(toDb(fromDb(decibels))).toBeCloseTo(decibels, 9);
    }),
  );
});

test("a dipole's gain is the same as a factor and in decibels, to the digits that filings use", () => {
  expect(fromDb(DIPOLE_GAIN_DBI)).toBeCloseTo(EIRP_PER_ERP, 2);
});

test("a ratio does not depend on those that were worked out before it", () => {
  // Among these are neighbours within 0.01 dB, and figures that are a whole table of kept results apart.
  for (const decibels of [3, 3.001, 3, 43.96, 3, NaN, 0, 40.96, -0, Infinity, -Infinity, 0, -37.96, 3])
    expect(fromDb(decibels)).toBe(10 ** (decibels / 10));
});
