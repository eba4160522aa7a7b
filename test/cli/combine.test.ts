import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

const HEADER = "product,transmitter,frequency_mhz,eirp_mw,distance_cm,rules";
const FAMILY = {
  "inventories/ab.csv": `${HEADER}\nA,WLAN,2450,100,20,fcc\nB,WLAN,2450,200,20,fcc`,
  "inventories/c.csv": `${HEADER}\nC,WLAN,2450,90000,20,fcc`,
  "details.csv": "product,host_fcc_id\nA,XXX-GW\nB,XXX-GW\nC,xxxgw",
};
const combine = (folder: string, given: string) => mpe(folder, `exhibit ${given} --combine --out out --json`);

test.each([
  ["in another inventory", "inventories/ab.csv", {}, "c.csv as well"],
  ["that --product leaves out", "inventories --product A", {}, 'Add --product "C", or drop --product.'],
  [
    "that only the details name",
    "inventories/ab.csv --standalone --details details.csv",
    {},
    "Give its inventory",
  ],
  [
    "with the ID of all products",
    "inventories/ab.csv",
    { "details.csv": "product,host_fcc_id\n,XXX-GW" },
    "c.csv as well",
  ],
  [
    "with the ID in its title block",
    "inventories/ab.csv",
    {
      "details.csv": "product,host_fcc_id\nA,XXX-GW\nB,XXX-GW",
      "inventories/c.csv": `FCC ID: XXX-GW\n${FAMILY["inventories/c.csv"]}`,
    },
    "c.csv as well",
  ],
  [
    "of another market",
    "inventories",
    { "inventories/c.csv": `${HEADER}\nC,WLAN,2450,1,20,ised` },
    "Add fcc to its rules",
  ],
])("a combined exhibit is refused without a member %s", async (_, given, files, remedy) => {
  const folder = temporaryFolder({ ...FAMILY, ...files });
  const { status, stderr } = await combine(folder, given);
  expect(stderr).toContain('would leave out "C"');
  expect(stderr).toContain(remedy);
  expect([status, existsSync(join(folder, "out"))]).toEqual([2, false]);
});

test("it covers every product with its ID, however that is written", async () => {
  const { stdout } = await combine(temporaryFolder(FAMILY), "inventories");
  expect(jsonLines(stdout)).toMatchObject([{ product: "XXX-GW", verdict: "fail", covers: [{}, {}, {}] }]);
}, 30_000);

test("a row of the details serves typed kits, and one for another inventory's product is no misspelling", async () => {
  const folder = temporaryFolder({
    "inventories/r.csv": `${HEADER}\nR (Whip),WLAN,2450,100,20,fcc\nR (Yagi),WLAN,2450,200,20,fcc`,
    "inventories/c.csv": FAMILY["inventories/c.csv"],
    "details.csv": "product,host_fcc_id\nR,XXX-R",
  });
  const { stdout, stderr } = await combine(folder, "inventories --product R --product C");
  expect(jsonLines(stdout)).toMatchObject([{ product: "C" }, { product: "R", covers: [{}, {}] }]);
  expect(stderr).not.toMatch(/match no/);
}, 30_000);

test("products that are declared separate share no exhibit, and no file name", async () => {
  const folder = temporaryFolder({
    "inventories/ours.csv": `${HEADER}\nR,WLAN,2450,100,20,fcc`,
    "inventories/oem.csv": `${HEADER}\nR,LTE,1900,100,20,fcc`,
    "inventories/oem.csv.answers.json": '{"separate":["R"]}',
    "details.csv": "product,host_fcc_id\nR,XXX-R",
  });
  const together = await combine(folder, "inventories");
  expect(together.stderr).toContain('"R" in oem.csv is declared separate from "R" in ours.csv');
  expect([together.status, existsSync(join(folder, "out"))]).toEqual([2, false]);
  const alone = await mpe(folder, "exhibit inventories/oem.csv --out out");
  expect(alone.stdout).toContain("R-oem-fcc.pdf");
  expect(alone.stderr).toContain("serves every product of this name");
}, 30_000);
