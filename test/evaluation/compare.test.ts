import fc from "fast-check";
import { expect, it } from "vitest";
import { differences } from "../../lib/evaluation/compare/compare.js";
import { evaluate } from "../../lib/index.js";
import { describeRowChange } from "../../lib/reports/wording/differences.js";
import { runs } from "../support/runs.js";

const HEADER = "product,transmitter,mode,frequency_mhz,power,gain_dbi";
const ROWS = [
  "Hub,LTE,Low,700,200 mW,0",
  "Hub,LTE,High,1900,200 mW,0",
  "Hub,WLAN,,2450,1 W,0",
  "Tag,BLE,,2450,1 mW,0",
];

async function compare(earlier: string[], later: string[]) {
  const judge = async (rows: string[]) =>
    (await evaluate("a.csv", [HEADER, ...rows].join("\n"), { rules: ["fcc"] })).evaluations;
  return differences(await judge(earlier), await judge(later));
}

const edited = (from: string, to: string) => ROWS.map((row) => row.replace(from, to));

it("finds no difference in moved rows, or in a figure given in another unit", async () => {
  const shuffled = fc.shuffledSubarray(edited("1 W", "30 dBm"), { minLength: ROWS.length });
  await fc.assert(
    fc.asyncProperty(shuffled, async (rows) => {
      expect(await compare(ROWS, rows)).toEqual([]);
    }),
    { numRuns: runs(12) },
  );
});

it("says which input changed, and both ratios", async () => {
  // 200 mW ÷ 5,026.5 cm² ÷ (700/1500) is 0.08526; each watt at 2,450 MHz adds 0.19894.
  const found = await compare(ROWS, edited("1 W", "5 W").reverse());
  expect(found).toMatchObject([
    {
      product: "Hub",
      from: "pass",
      to: "fail",
      fromRatio: expect.closeTo(0.2842, 4),
      toRatio: expect.closeTo(1.08, 4),
    },
  ]);
  expect(found[0].rows).toMatchObject([
    { change: "changed", fromLine: 4, toLine: 3, inputs: [{ input: "powerMw", from: 1000, to: 5000 }] },
  ]);
  expect(describeRowChange(found[0].rows[0])).toMatch(/WLAN.*power .*1000.* → .*5000.*ratio 0.1989 → 0.9947/);
});

it("shows a row that changed outside the worst combination", async () => {
  expect(await compare(ROWS, edited("1900,200 mW,0", "1900,200 mW,1"))).toMatchObject([
    { from: "pass", to: "pass", rows: [{ mode: "High", inputs: [{ input: "gainDbi", from: 0, to: 1 }] }] },
  ]);
});

it("takes a renamed transmitter for the same row, and lists rows and products that come and go", async () => {
  const later = ["Hub,LTE,Low,700,200 mW,0", "Hub,Wi-Fi,,2450,1 W,0", "Hub,Zigbee,,915,1 mW,0"];
  expect(await compare(ROWS, later)).toMatchObject([
    {
      rows: [
        { change: "changed", inputs: [{ input: "transmitter", from: "WLAN", to: "Wi-Fi" }] },
        { change: "added", transmitter: "Zigbee" },
        { change: "removed", mode: "High" },
      ],
    },
    { product: "Tag", from: "pass", to: null },
  ]);
});

it("gives the error, and no rows, where a product turns invalid", async () => {
  expect(await compare(ROWS, edited("1 W", "lots"))).toMatchObject([
    { to: "invalid", rows: [], newProblems: [expect.stringContaining("lots")] },
  ]);
});

it("names what changed of a placed antenna, and no row whose share at the worst point merely moved", async () => {
  const [hub] = (await evaluate("a.csv", [HEADER, ...ROWS].join("\n"), { rules: ["fcc"] })).evaluations;
  const placed = (edit: object, share: number) => ({
    ...hub,
    rows: hub.rows.map((row) => ({
      ...row,
      ratio: share,
      placement: {
        ...{ centreCm: [0, 0, 0], azimuthDeg: 0, tiltDeg: 0, lengthCm: 10, widthCm: 0, depthCm: 0 },
        ...{ pattern: "panel", patternSha256: "a" },
        atPoint: { distanceCm: 20 / share, lossDb: share, asOnePointRatio: row.ratio },
        ...(row.transmitter === "WLAN" && edit),
      },
    })),
  });
  const edit = { centreCm: [50, 0, 0], azimuthDeg: 90, lengthCm: 30, patternSha256: "b" };
  expect(differences([placed({}, 0.1)], [placed(edit, 0.2)])[0].rows.map(describeRowChange)).toEqual([
    "Line 4 (WLAN, 2450 MHz): antenna moved, position 0, 0, 0 cm → 50, 0, 0 cm; antenna turned, azimuth 0° → 90°; " +
      "antenna resized, length 10 cm → 30 cm; its pattern file has other figures; ratio 0.1989.",
  ]);
});
