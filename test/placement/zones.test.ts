// Invented antennas. Zones are held against sums at random points, and against the area of a circle.
import { range, sumBy } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { Field } from "../../lib/placement/field.js";
import { outlinesOf } from "../../lib/placement/outlines.js";
import { zoneOf } from "../../lib/placement/zones.js";
import { seededRandom } from "../support/random.js";

const source = (ratioAt1Cm: number, placement = {}) => ({
  placement: {
    ...{ centreCm: [0, 0, 0], azimuthDeg: null, tiltDeg: 0, lengthCm: 0, widthCm: 0, depthCm: 0 },
    ...{
      pattern: null,
      hBeamwidthDeg: null,
      vBeamwidthDeg: null,
      electricalTiltDeg: 0,
      dishDiameterCm: null,
    },
    ...placement,
  },
  ratioAt1Cm,
  ratioCap: Infinity,
  gainDbi: 15,
  frequencyMhz: 2450,
  distanceCm: 0,
});
const fieldOf = (sources) =>
  new Field(sources, (ratios) => ({ total: sumBy(ratios, Number), members: () => [] }));
const CUBE = { centre: [0, 0, 0], half: [200, 200, 200] };

const edgesOf = (zone) =>
  zone.flatMap((ring) => ring.map((from, index) => [from, ring[(index + 1) % ring.length]]));
const areaOf = (zone) => sumBy(edgesOf(zone), ([a, b]) => (a[0] * b[1] - a[1] * b[0]) / 2);
/** By the even-odd rule, as it is drawn. */
const holds = (zone, x: number, y: number) =>
  edgesOf(zone).filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
  ).length %
    2 ===
  1;

describe("a zone", () => {
  it.each([
    ["shadow", CUBE, 100],
    ["slice", { centre: [0, 0, 80], half: [200, 200, 0] }, 60],
  ])("is at most two cells wider than a sphere's %s", (_, within, radiusCm) => {
    const drawnCm = Math.sqrt(areaOf(zoneOf(fieldOf([source(100 ** 2)]), within, [0, 1], 2)) / Math.PI);
    expect(drawnCm).toBeGreaterThan(radiusCm);
    expect(drawnCm).toBeLessThan(radiusCm + 4);
  });

  it("is empty where nothing is over the limit", () => {
    expect(zoneOf(fieldOf([{ ...source(1e6), ratioCap: 0.9 }]), CUBE, [0, 1], 2)).toEqual([]);
  });

  it.each([undefined, 300])("holds every point over the limit, with %s steps", (steps) => {
    const random = seededRandom(25);
    const within = (most: number) => (2 * random() - 1) * most;
    let over = 0;
    for (const trial of range(12)) {
      const field = fieldOf(
        range(3).map(() =>
          source(20_000 * random(), {
            centreCm: [within(80), within(80), within(80)],
            ...{ azimuthDeg: within(180), tiltDeg: within(60), lengthCm: 40 * random() },
            ...{ hBeamwidthDeg: 10 + 60 * random(), vBeamwidthDeg: 5 + 30 * random() },
          }),
        ),
      );
      const axes = [trial % 2, 2];
      const zone = zoneOf(field, CUBE, axes, 8, steps);
      const points = range(4000)
        .map(() => [within(200), within(200), within(200)])
        .filter((point) => field.worstAt(point).total > 1);
      over += points.length;
      expect(points.filter((point) => !holds(zone, point[axes[0]], point[axes[1]]))).toEqual([]);
    }
    expect(over).toBeGreaterThan(1000);
  });
});

it("outlines every shaded cell whole, among holes and islands", () => {
  const random = seededRandom(3);
  for (const share of range(40).map(random)) {
    const rows = range(12).map(() => Uint8Array.from(range(12), () => Number(random() < share)));
    const zone = outlinesOf(rows);
    const spots = range(400).map(() => [12 * random(), 12 * random()]);
    expect(spots.filter(([x, y]) => rows[Math.floor(y)][Math.floor(x)] && !holds(zone, x, y))).toEqual([]);
  }
});
