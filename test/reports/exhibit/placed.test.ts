import { describe, expect, test } from "vitest";
import { pair, sample, withPattern } from "../placed.js";
import { cellsOf, compose, sectionOf, tablesOf, textOf } from "./composed.js";

describe("a placed product's exhibit", () => {
  test.each(["van", "small-cell", "satellite-terminal"])(
    "lets a reviewer work out each row of the %s at the worst point",
    async (name) => {
      const exhibit = await compose(sample(name), withPattern);
      expect(exhibit.verdict).toBe("pass");
      const [table] = tablesOf(exhibit, "Simultaneous");
      const ratios = table.rows.map((_, index) => {
        const cell = (heading: string) => Number(cellsOf(table, index)[heading]);
        const density =
          (cell("EIRP (mW)") * 10 ** (-cell("Loss L (dB)") / 10)) /
          (4 * Math.PI * cell("Distance r (cm)") ** 2);
        expect(cell("Density S (mW/cm²)")).toBeCloseTo(density || 0, 2);
        expect(cell("Ratio")).toBeCloseTo(cell("Density S (mW/cm²)") / cell("Limit (mW/cm²)"), 3);
        return cell("Ratio");
      });
      expect(Number(table.total!.at(-1))).toBeCloseTo(
        ratios.reduce((a, b) => a + b),
        3,
      );
    },
  );

  test("gives each row by itself at its own distance, and says nothing that holds only for one point", async () => {
    const exhibit = await compose(pair(100));
    const tables = tablesOf(exhibit, "Transmitters").filter((table) => "Ratio" in cellsOf(table));
    expect(tables.map((table) => cellsOf(table).Ratio)).toEqual(["0.6291", "0.6291"]);
    expect(textOf(exhibit)).not.toMatch(/peak gain to point at the same person|by ERP/);
    expect(textOf(exhibit)).toContain("reflecting bodies");
    expect(cellsOf(tablesOf(exhibit, "Positions")[0], 1)).toMatchObject({
      Antenna: "Right",
      "x (cm)": "100",
    });
    expect(tablesOf(exhibit, "boundary")[0].rows.map(([people]) => people)).toEqual([
      "The public",
      "Workers",
    ]);
  });

  // From a filing: 20.02 mW/cm² to 17.11 m, and 8.586 at 41.07 m. It rounds η to 0.65, and 43.2 dBi gives 0.6506.
  test("gives Bulletin 65's table for a dish, as it was filed", async () => {
    const exhibit = await compose([
      "transmitter,frequency_mhz,power_w,gain_dbi,distance_cm,x_cm,y_cm,z_cm,azimuth_deg,dish_diameter_cm,feed_guarded",
      "Uplink,14250,87.1,43.2,13000,0,0,200,0,120,no",
    ]);
    const [table] = tablesOf(exhibit, "dish");
    const [feed, surface, near, , far, beside] = table.rows;
    const efficiency = Number(/η = ([\d.]+)/.exec(table.subcaption!)![1]);
    expect(efficiency).toBeCloseTo(0.65, 2);
    expect((Number(near[3]) * 0.65) / efficiency).toBeCloseTo(20.02, 2);
    expect(near[1]).toContain("17.11 m");
    expect(Number(far[3])).toBeCloseTo(8.586, 3);
    expect(far[1]).toContain("41.07 m");
    expect(Number(surface[3])).toBeCloseTo((4 * 87_100) / (Math.PI * 60 ** 2), 3);
    expect([feed, far, beside].map((row) => row.slice(4))).toEqual([
      ["Assumed above", "Assumed above"],
      ["Above", "Above"],
      ["Within", "Within"],
    ]);
    expect(textOf(sectionOf(exhibit, "Method"))).not.toContain("4P/A");
  });
});
