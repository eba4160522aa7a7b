import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

// Invented. 10 W EIRP at 2,450 MHz, under a limit of 1 mW/cm², has a ratio of 10,000 ÷ 4πr².
const HEADER = "product,transmitter,frequency_mhz,eirp_w,distance_cm,x_cm,y_cm,z_cm,rules\n";
const KIOSK = `${HEADER}Kiosk,<b>&\u0001,2450,10,30,0,0,100,fcc\n`;
const ratioAt = (cm: number) => expect.closeTo(10_000 / (4 * Math.PI * cm ** 2), 9);

function textsIn(path: string): string[] {
  const texts: string[] = [];
  const parser = new SaxesParser();
  parser.on("text", (text) => texts.push(text));
  parser.write(readFileSync(path, "utf8")).close();
  return texts;
}

it("writes an SVG for each placed product, in which names stay text", async () => {
  const folder = temporaryFolder({ "k.csv": `${KIOSK}Plain,Radio,2450,1,20,,,,fcc\n` });
  const { status, stdout, stderr } = await mpe(folder, "map k.csv --out maps --json");
  expect([status, jsonLines(stdout)]).toMatchObject([
    0,
    [{ product: "Kiosk", file: join("maps", "Kiosk-fcc.svg") }],
  ]);
  expect(stderr).toContain("Plain under fcc is left out");
  const texts = textsIn(join(folder, "maps/Kiosk-fcc.svg"));
  expect(texts).toEqual(expect.arrayContaining(["Plan", "Front", "Over the limit for workers"]));
  expect(texts.filter((text) => text.startsWith("<b>&"))).toHaveLength(1);
});

it("says that a view is a slice", async () => {
  const folder = temporaryFolder({ "k.csv": KIOSK });
  await mpe(folder, "map k.csv --out . --plane Z=1.1m");
  expect(textsIn(join(folder, "Kiosk-fcc.svg"))).toContain("Slice at z = 110 cm");
});

it.each([
  "x_m,y_m,z_m,# W/m2\n0,0.25,1,7\n0,0,1.1,7\n-1.500,0,1,7\n",
  "Point;Z (mm);X (m);Y (cm)\r\nA;1000;0;25,0\r\nB;1100;0;0\r\nC;1000;-1,500;0\r\n",
])("lists the ratio at each point, whatever the row's own distance", async (points) => {
  const { stdout } = await mpe(
    temporaryFolder({ "k.csv": KIOSK, "p.csv": points }),
    "map k.csv --points p.csv --json",
  );
  expect(jsonLines(stdout)).toMatchObject([
    { line: 2, pointCm: [0, 25, 100], ratio: ratioAt(25) },
    { line: 3, pointCm: [0, 0, 110], ratio: null },
    { line: 4, pointCm: [-150, 0, 100], ratio: ratioAt(150) },
  ]);
});

it.each([
  ["x,y,z\n1,2,3\n", /p.csv:2.*has no unit/],
  ["x_cm,y_cm,z_cm\n1,,3\n", /p.csv:2.*has no y/],
  ["x_m,y_m,z_m\n1,5,2,3\n", /p.csv:2.*in a column with no heading/],
  ["x_m,x_cm,y_m,z_m\n1,5,2,3\n", /p.csv:1.*Two columns give x/],
  ["x_m,y_m\n1,2\n", /No points were found/],
])("refuses the points %j", async (points, message) => {
  const result = await mpe(temporaryFolder({ "k.csv": KIOSK, "p.csv": points }), "map k.csv --points p.csv");
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

it("says that a point too near an antenna is not shown to comply", async () => {
  const folder = temporaryFolder({ "k.csv": KIOSK, "p.csv": "x_cm,y_cm,z_cm\n0,0,110\n" });
  const { stdout } = await mpe(folder, "map k.csv --points p.csv");
  expect(stdout).toMatch(/110\.0 +none +too near an antenna for the formula, so not shown to comply/);
});

it("gives the product's verdict with its points", async () => {
  const sheet = "transmitter,frequency_mhz,power_mw,gain_dbi,x_cm,z_cm\nA,2450,1,2,0,100\nB,2450,1,2,50,\n";
  const folder = temporaryFolder({ "k.csv": sheet, "p.csv": "x_cm,y_cm,z_cm\n0,90,0\n" });
  const command = "map k.csv --rules fcc --points p.csv";
  expect((await mpe(folder, command)).stdout).toMatch(/exposure {2}· {2}REVIEW/);
  expect(jsonLines((await mpe(folder, `${command} --json`)).stdout)).toMatchObject([{ verdict: "review" }]);
});
