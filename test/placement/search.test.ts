// Invented antennas. The searches are held against sums at random points, which share none of their bounds.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { boundaryOf } from "../../lib/placement/boundary.js";
import { apertureRegions } from "../../lib/placement/dish.js";
import { Field } from "../../lib/placement/field.js";
import { TOLERANCE, worstPoint } from "../../lib/placement/worst-point.js";
import { seededRandom } from "../support/random.js";
import { runs } from "../support/runs.js";

const POINT = {
  centreCm: [0, 0, 0],
  azimuthDeg: null,
  tiltDeg: 0,
  lengthCm: 0,
  widthCm: 0,
  depthCm: 0,
  pattern: null,
  hBeamwidthDeg: null,
  vBeamwidthDeg: null,
  electricalTiltDeg: 0,
  dishDiameterCm: null,
  isFeedGuarded: false,
  maySteer: false,
};
const source = (placement, figures) => ({
  placement: { ...POINT, ...placement },
  ratioCap: Infinity,
  gainDbi: null,
  frequencyMhz: 2450,
  distanceCm: 20,
  ...figures,
});
const allOn = (ratios) => ({
  total: ratios.reduce((a, b) => a + b),
  members: () => ratios.map((_, index) => index),
});

const between = (min: number, max: number) => fc.integer({ min, max });
const orNone = (arbitrary) => fc.option(arbitrary, { freq: 3 });
const cut = fc
  .array(between(0, 30), { minLength: 4, maxLength: 24 })
  .map((losses) => losses.map((loss, index) => [(360 * index) / losses.length, loss]));
const placements = fc.record({
  centreCm: fc.tuple(between(-80, 80), between(-80, 80), between(-40, 40)),
  azimuthDeg: orNone(between(0, 359)),
  tiltDeg: fc.oneof(fc.constant(0), between(-60, 60)),
  lengthCm: between(0, 80),
  widthCm: between(0, 30),
  depthCm: between(0, 30),
  pattern: orNone(fc.record({ sha256: fc.uuid(), horizontal: cut, vertical: cut })),
  hBeamwidthDeg: orNone(between(10, 120)),
  vBeamwidthDeg: orNone(between(5, 90)),
  electricalTiltDeg: between(0, 10),
  dishDiameterCm: fc.oneof({ arbitrary: fc.constant(null), weight: 4 }, between(30, 60)),
});
const figures = fc.record({
  ratioAt1Cm: between(50, 5000),
  gainDbi: between(0, 25),
  distanceCm: between(20, 40),
  frequencyMhz: between(900, 14_000),
});
const products = fc.array(
  fc.tuple(placements, figures).map(([placement, each]) => source(placement, each)),
  { minLength: 1, maxLength: 4 },
);
const RUNS = { seed: 1, numRuns: runs(30) };

function randomPoints(count: number, centre, reachCm: number) {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => centre.map((each) => each + reachCm * (2 * random() - 1)));
}

describe("the worst point", () => {
  // By hand: 3,162 mW over 4π r², against 1 mW/cm². At 50 cm the worst point is 20 cm from one and 30 from the other.
  it.each([
    [30, 1.2582],
    [50, 0.9087],
    [100, 0.6684],
  ])("of two antennas of 35 dBm, %i cm apart, is %f", (apartCm, ratio) => {
    const rows = [0, apartCm].map((x) =>
      source({ centreCm: [x, 0, 0] }, { ratioAt1Cm: 10 ** 3.5 / (4 * Math.PI) }),
    );
    const { bound } = worstPoint(new Field(rows, allOn));
    expect(bound).toBeGreaterThan(ratio - 0.00005);
    expect(bound).toBeLessThan(ratio * TOLERANCE);
  });

  it("is never exceeded, is within its tolerance, and is never above the sum at one point", () => {
    fc.assert(
      fc.property(products, (rows) => {
        const field = new Field(rows, allOn);
        const { bound, total, pointCm } = worstPoint(field);
        const everyRow = rows.map((_, index) => index);
        const points = [...randomPoints(300, [0, 0, 0], 120), ...randomPoints(300, pointCm, 5)];
        const sums = points.flatMap((point) =>
          [point, field.withinReach(point, everyRow)].map((each) => field.worstAt(each).total),
        );
        expect(Math.max(...sums)).toBeLessThanOrEqual(bound);
        expect(bound).toBeLessThanOrEqual(total * TOLERANCE);
        const asOnePoint = allOn(rows.map((row) => row.ratioAt1Cm / row.distanceCm ** 2)).total;
        expect(total).toBeLessThanOrEqual(asOnePoint);
      }),
      RUNS,
    );
  });

  it("stays within its tolerance when the whole product is moved and turned", () => {
    fc.assert(
      fc.property(products, between(1, 359), (rows, turnDeg) => {
        const [sin, cos] = [Math.sin, Math.cos].map((of) => of((turnDeg * Math.PI) / 180));
        const turned = rows.map(({ placement, ...rest }) => {
          const {
            centreCm: [x, y, z],
            azimuthDeg,
          } = placement;
          const centreCm = [x * cos + y * sin + 1000, y * cos - x * sin - 333, z + 150];
          return source(
            { ...placement, centreCm, azimuthDeg: azimuthDeg === null ? null : azimuthDeg + turnDeg },
            rest,
          );
        });
        const [a, b] = [rows, turned].map((each) => worstPoint(new Field(each, allOn)).bound);
        expect(Math.max(a / b, b / a)).toBeLessThanOrEqual(TOLERANCE);
      }),
      RUNS,
    );
  });

  it("needs few steps where the peak is in the middle of the regions, as for a panel that faces a whip", () => {
    const panel = { azimuthDeg: 0, lengthCm: 4, widthCm: 4, hBeamwidthDeg: 60, vBeamwidthDeg: 60 };
    const rows = [panel, { centreCm: [0, 30, 0] }].map((each) =>
      source(each, { ratioAt1Cm: 252, gainDbi: 10 }),
    );
    const { bound, total } = worstPoint(new Field(rows, allOn), { steps: 20_000 });
    expect(bound).toBeLessThanOrEqual(total * TOLERANCE);
  });

  it("still bounds every sum when the steps run out", () => {
    const rows = [0, 50].map((x) =>
      source({ centreCm: [x, 0, 0] }, { ratioAt1Cm: 10 ** 3.5 / (4 * Math.PI) }),
    );
    const { bound, total } = worstPoint(new Field(rows, allOn), { steps: 30 });
    expect(bound).toBeGreaterThan(total * TOLERANCE);
    expect(bound).toBeGreaterThan(0.9087);
  });

  it("still bounds every sum when it stops at a point that is too high", () => {
    fc.assert(
      fc.property(products, (rows) => {
        const field = new Field(rows, allOn);
        const worst = worstPoint(field).total;
        const { bound, total } = worstPoint(field, { tooMuch: 0.9 * worst });
        expect(total).toBeGreaterThan(0.9 * worst);
        expect(bound).toBeGreaterThanOrEqual(worst);
      }),
      RUNS,
    );
  });
});

describe("the boundary", () => {
  it("of a point is where the far-field formula meets the limit", () => {
    const field = new Field([source({}, { ratioAt1Cm: 10_000, distanceCm: 0 })], allOn);
    for (const end of Object.values(boundaryOf(field, 20)).flat().map(Math.abs)) {
      expect(end).toBeGreaterThanOrEqual(100);
      expect(end).toBeLessThanOrEqual(102);
    }
  });

  it("has no point over the limit on it or outside it, and no antenna near it", () => {
    fc.assert(
      fc.property(products, (rows) => {
        const field = new Field(
          rows.map((row) => ({ ...row, distanceCm: 0 })),
          allOn,
        );
        const spans = Object.values(boundaryOf(field, 20));
        const points = randomPoints(600, [0, 0, 0], 150).map((point, index) =>
          point.with(index % 3, spans[index % 3][index % 2]),
        );
        expect(Math.max(...points.map((point) => field.worstAt(point).total))).toBeLessThanOrEqual(1 + 1e-9);
        expect(Math.min(...points.map((point) => field.distanceCm(point)))).toBeGreaterThan(20 - 1e-9);
      }),
      RUNS,
    );
  });
});

// FCC IBFS SES-LIC-20180501-00417, exhibit B, which rounds the efficiency to 0.65.
it("gives a filed dish's regions", () => {
  const regions = apertureRegions(87_100, 43.2, 14_250, 120);
  expect(regions.efficiency).toBeCloseTo(0.65, 2);
  expect(regions.nearFieldMwCm2).toBeCloseTo(20.02, 1);
  expect(regions.nearFieldEndCm).toBeCloseTo(1711, 0);
  expect(regions.farFieldStartCm).toBeCloseTo(4107, 0);
  expect(regions.farFieldMwCm2).toBeCloseTo(8.586, 3);
});
