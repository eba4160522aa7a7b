import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { partsFrom } from "../parts/support.js";
import { readWith } from "./rows-support.js";
import { codesOf, rowsOf } from "./support.js";

const [columns, parts, placement] = ["columns", "parts", "placement"].map((name) =>
  readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8"),
);
const examplesIn = (page: string) =>
  [...page.matchAll(/```csv\n([^`]+)```/g)].map(([, csv]) => csv.split("\n"));

it("reads each example without a problem", async () => {
  const [modules, antennas, ...hosts] = examplesIn(parts);
  const options = { parts: await partsFrom(modules, antennas) };
  for (const lines of [...examplesIn(columns), ...examplesIn(placement), ...hosts]) {
    const inventory = await readWith(lines, options);
    expect(codesOf(inventory), lines.join("\n")).toEqual([]);
    expect(rowsOf(inventory).length).toBeGreaterThan(1);
  }
});
