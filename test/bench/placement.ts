// Antennas in space: a vehicle with twelve antennas, each with a pattern and three rows.
import assert from "node:assert/strict";
import { join } from "node:path";
import { assess } from "../../lib/evaluation/assess.js";
import { caseOf } from "../../lib/evaluation/judging/case.js";
import { colocate } from "../../lib/evaluation/judging/colocation.js";
import { Rulebook } from "../../lib/evaluation/judging/rulebook.js";
import { countedOf, fieldOf } from "../../lib/evaluation/space/sources.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { joinParts } from "../../lib/parts/parts.js";
import { readPattern } from "../../lib/parts/read-pattern.js";
import type { Field } from "../../lib/placement/field.js";
import { TOLERANCE, worstPoint } from "../../lib/placement/worst-point.js";
import { writeFiles } from "../support/folders.js";
import { csv } from "../support/inventories.js";
import { seededRandom } from "../support/random.js";
import { twoRows } from "./inventories.js";
import { MPE, race, times, type Measurement } from "./measure.js";

/** Invented, with a main lobe and ripples. */
function patternFile(widthDeg: number) {
  const cut = (beamDeg: number) =>
    Array.from({ length: 360 }, (_, angle) => {
      const off = Math.min(angle, 360 - angle);
      return `${angle} ${Math.min(12 * (off / beamDeg) ** 2, 18 + 4 * Math.sin(off / 7)).toFixed(2)}`;
    });
  return ["GAIN 5 dBi", "HORIZONTAL 360", ...cut(widthDeg), "VERTICAL 360", ...cut(60)].join("\n");
}
const PATTERNS = Object.fromEntries([70, 90, 120].map((width) => [`panel-${width}.msi`, patternFile(width)]));

/** Twelve antennas take a van's 2 m by 5 m. More of them take a longer vehicle. */
function vehicle(antennas: number, topDbm: number) {
  const random = seededRandom(antennas);
  const upTo = (most: number) => Math.round(most * random());
  const rows = Array.from({ length: antennas }, (_, n) => {
    const antenna = {
      x_cm: upTo(200) - 100,
      y_cm: upTo((500 * antennas) / 12),
      z_cm: 80 + upTo(120),
      azimuth_deg: upTo(359),
      antenna_length_cm: 10 + upTo(20),
      antenna_width_cm: 5 + upTo(10),
      antenna_depth_cm: 3,
      pattern: Object.keys(PATTERNS)[n % 3],
    };
    return [750, 1900, 3600].map((frequency_mhz) => ({
      ...{
        product: "Van",
        transmitter: `Radio ${n}`,
        frequency_mhz,
        power_dbm: topDbm - upTo(4),
        gain_dbi: 5,
      },
      ...antenna,
    }));
  });
  return csv(rows.flat());
}

async function fieldIn(content: string) {
  const read = Object.entries(PATTERNS).map(([name, text]) => readPattern(name, Buffer.from(text)));
  const parts = joinParts((await Promise.all(read)).map((each) => each.parts));
  const [catalog, asOf] = [new Catalog(), "2027-01-01"];
  const terms = { settings: { rules: ["fcc"], distanceCm: 20 }, catalog, asOf, parts };
  const [{ rows }] = (await assess("van.csv", Buffer.from(content), terms)).inventory.products;
  const subject = caseOf(
    colocate(rows, "as-read", Infinity),
    Rulebook.of(catalog.inForce("fcc", asOf), "general"),
  );
  return fieldOf(subject.colocation, subject.rows.map(countedOf));
}

function timed<Result>(work: () => Result) {
  const started = performance.now();
  return { result: work(), ms: performance.now() - started };
}

function worstOnGrid(field: Field, stepCm: number) {
  const { centre, half } = field.extent;
  const [xs, ys, zs] = centre.map((middle, axis) =>
    Array.from({ length: (2 * (half[axis] + 25)) / stepCm }, (_, n) => middle - half[axis] - 25 + n * stepCm),
  );
  let worst = 0;
  for (const x of xs)
    for (const y of ys) for (const z of zs) worst = Math.max(worst, field.worstAt([x, y, z]).total);
  return worst;
}

/**
 * Only the coarsest grid that comes within 1% of the search's real point is timed, though nobody could know it in advance.
 * That can take many minutes, so it stops at a grid that is 50 times slower than the search, and says how far that fell short.
 */
function againstGrid(field: Field): Measurement {
  const search = [1, 2, 3].map(() => timed(() => worstPoint(field)))[2];
  for (let stepCm = 16; ; stepCm /= Math.SQRT2) {
    const grid = timed(() => worstOnGrid(field, stepCm));
    assert(grid.result <= search.result.bound, "the grid found more than the bound");
    if (grid.result * TOLERANCE < search.result.total && grid.ms < 50 * search.ms) continue;
    const { value, detail } = times(grid, search);
    const short = `every ${stepCm.toFixed(1)} cm, ${(100 - (100 * grid.result) / search.result.total).toFixed(1)}% short`;
    return { measure: "12 antennas: a grid ÷ the search", atLeast: 20, value, detail: `${detail}, ${short}` };
  }
}

export async function placing(folder: string): Promise<Measurement[]> {
  const files = {
    "two.csv": twoRows(),
    "12.csv": vehicle(12, 26),
    "12-failing.csv": vehicle(12, 30),
    "120.csv": vehicle(120, 26),
  };
  writeFiles(folder, files);
  writeFiles(join(folder, "patterns"), PATTERNS);
  const run = (command: string, name: string, ...flags: string[]) => [
    ...[MPE, command, join(folder, name), "--rules", "fcc", "--patterns", join(folder, "patterns"), ...flags],
  ];
  const [two, verdict, whole, cures, gains, map, tenfold, tenfoldWhole] = await race(3, [
    [MPE, "evaluate", join(folder, "two.csv")],
    run("evaluate", "12.csv", "--summary"),
    run("evaluate", "12.csv", "--json"),
    run("evaluate", "12-failing.csv", "--json"),
    run("gains", "12.csv", "--json"),
    run("map", "12.csv", "--out", join(folder, "maps")),
    run("evaluate", "120.csv", "--summary"),
    run("evaluate", "120.csv", "--json"),
  ]);
  return [
    { measure: "12 antennas: the verdict ÷ two rows", atMost: 4, ...times(verdict, two) },
    { measure: "12 antennas: with boundaries ÷ two rows", atMost: 15, ...times(whole, two) },
    { measure: "12 antennas: with cures ÷ with boundaries", atMost: 3, ...times(cures, whole) },
    { measure: "12 antennas: gains ÷ with boundaries", atMost: 3, ...times(gains, whole) },
    { measure: "12 antennas: a map ÷ with boundaries", atMost: 3, ...times(map, whole) },
    { measure: "ten times the antennas: the verdict", atMost: 11, ...times(tenfold, verdict) },
    { measure: "ten times the antennas: with boundaries", atMost: 11, ...times(tenfoldWhole, whole) },
    againstGrid(await fieldIn(files["12.csv"])),
  ];
}
