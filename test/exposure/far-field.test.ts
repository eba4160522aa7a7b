import { expect, test } from "vitest";
import { nearFieldRadiusCm, powerDensityMwCm2 } from "../../lib/exposure/far-field.js";
import { fromDb, toDb } from "../../lib/exposure/units.js";

test.each([
  ["RFID", 2745.2, 0.5461],
  ["Bluetooth", 44, 0.0088],
  ["total", 2789.2, 0.5549],
])("gives the density that the Intermec IV6 exhibit has for its %s EIRP", (_name, eirpMw, filedMwCm2) => {
  expect(powerDensityMwCm2(eirpMw, 20)).toBeCloseTo(filedMwCm2, 4);
});

test("gives the density and highest gain of FCC ID XXMJN5189M16", () => {
  const densityMwCm2 = powerDensityMwCm2(fromDb(20.37 + 2), 20);
  // The filing cuts its figure instead of rounding it.
  expect(Math.floor(densityMwCm2 * 1e6) / 1e6).toBe(0.034334);
  expect(2 + toDb(1 / densityMwCm2)).toBeCloseTo(16.6427, 4);
});

test("twice the distance gives a quarter of the density", () => {
  expect(powerDensityMwCm2(1000, 40) / powerDensityMwCm2(1000, 20)).toBeCloseTo(0.25, 12);
});

// 47 CFR 1.1307(b)(3)(i)(C) asks for λ/2π; these are c / (2π f), worked out separately.
test.each([
  [0.3, 159],
  [1.34, 35.6],
  [30, 1.59],
  [300, 0.159],
  [1500, 0.0318],
])("the near field at %d MHz reaches %d m", (frequencyMhz, radiusM) => {
  expect(Number((nearFieldRadiusCm(frequencyMhz) / 100).toPrecision(3))).toBe(radiusM);
});
