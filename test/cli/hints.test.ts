// Invented sheets.
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { mpe } from "./mpe.js";

const HEADER = "transmitter,frequency_mhz,power_mw,gain_dbi";

async function evaluated(content: string): Promise<string> {
  return (await mpe(temporaryFolder({ "a.csv": content }), "evaluate a.csv --only fcc")).stdout;
}

it("says once that bare x, y and z headings need a unit", async () => {
  const bare = await evaluated(`${HEADER},x,y,z\nA,2450,10,0,0,0,1\nB,2450,10,0,1,0,1\n`);
  expect(bare.match(/need a unit in their headings, as in x_cm/g)).toHaveLength(1);
  expect(await evaluated(`${HEADER},Zork\nA,2450,10,0,7\n`)).not.toContain("x_cm");
});

it("says once, for all the ways to pass, that a review may still be needed", async () => {
  const stdout = await evaluated(`Mounted on the ceiling\n${HEADER}\nA,2450,4000,0\nB,2450,4000,0\n`);
  expect(stdout).toMatch(/To pass: .*; after this or any change below, it may still need a review\n +or: /);
  expect(stdout.match(/may still need a review/g)).toHaveLength(1);
});
