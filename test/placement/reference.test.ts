// The model against full-wave simulations. fixtures/README.md says how they were made.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { readPattern } from "../../lib/parts/read-pattern.js";
import { TODAY } from "../evaluation/judge.js";

const fixture = (name: string) => readFileSync(`test/placement/fixtures/${name}`);

/** Our density over the simulation's at each point, in dB and in order. */
async function excessesDb(name: string) {
  const { parts } = await readPattern(`${name}.msi`, fixture(`${name}.msi`));
  const terms = { settings: { rules: ["fcc"], distanceCm: 20 }, catalog: new Catalog(), asOf: TODAY, parts };
  const [judgement] = (await assess(`${name}.csv`, fixture(`${name}.csv`), terms)).judgements();
  const limitWM2 = 10 * judgement.evaluation.rows[0].limitMwCm2;
  const lines = String(fixture(`${name}.points.csv`))
    .trim()
    .split("\n")
    .slice(1);
  const points = lines.map((line) => line.split(",").map(Number));
  return judgement
    .ratiosAt(points.map(([x, y, z]) => [100 * x, 100 * y, 100 * z]))
    .map((ratio, index) => 10 * Math.log10((ratio * limitWM2) / points[index][3]))
    .sort((a, b) => a - b);
}

// Each median is that of an independent implementation of the model, over some six times as many points.
it.each([
  ["dipole-915", 0.2],
  ["collinear-8-915", 11.9],
  ["panel-2-915", 5.6],
  ["panel-8-750", 17.2],
  ["planar-4x4-3600", 10.5],
  ["yagi-12-915", 7.3],
  ["horizontal-panel-2-915", 5.9],
  ["tilted-cut-at-horizon-750", 16.7],
])("is never 1 dB below %s, and typically about %f dB above it", async (name, medianDb) => {
  const excesses = await excessesDb(name);
  expect(excesses[0]).toBeGreaterThan(-1);
  expect(excesses[excesses.length >> 1]).toBeLessThan(medianDb + 1);
});

it.each(["dipole-150", "corner-2450"])("is never 1 dB below %s", async (name) => {
  expect((await excessesDb(name))[0]).toBeGreaterThan(-1);
});
