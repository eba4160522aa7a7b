import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { jsonLines, mpe, start } from "./mpe.js";

const times = (count: number, row) => csv(Array.from({ length: count }, (_, index) => row(index)));

const folder = () =>
  temporaryFolder({
    "pass.csv": csv([radio("A", 0.1)]),
    "fail.csv": csv([
      radio("A", 0.1),
      radio("LTE", 0.8, { product: "Hub", mode: "Up" }),
      radio("Wi-Fi", 0.4, { product: "Hub" }),
    ]),
    "review.csv": csv([radio("A", 0.1, { distance_cm: 1 })]),
    "invalid.csv": csv([radio("A", 0.1, { frequency_mhz: "high" }), radio("B", 0.1, { eirp_mw: "?" })]),
    "rejected.csv": "",
    "acme.json": limitsFile(0.05),
    "broken.json": "{",
  });

describe("mpe evaluate", () => {
  it.each([
    ["pass.csv", 0],
    ["pass.csv fail.csv", 1],
    ["review.csv --json", 1],
    ["invalid.csv fail.csv", 2],
    ["rejected.csv pass.csv --json", 2],
    ["pass.csv --limits acme.json --rules acme", 1],
    ["pass.csv --as-of 1990-01-01", 1],
    ["pass.csv --distance 5", 1],
  ])("%s exits with %i", async (args, status) => {
    expect((await mpe(folder(), `evaluate ${args}`)).status).toBe(status);
  });

  it("leads with what fails, row by row, and says what would cure it", async () => {
    // By hand: 0.8 and 0.4 of 1600π mW; 20 cm × √1.2 = 21.91; 0.8 to 0.6 is 1.249 dB, or 23.09 cm;
    // 0.4 to 0.2 is 28.28 cm; 1.2 to 1 is 0.792 dB.
    const { stdout } = await mpe(folder(), "evaluate pass.csv fail.csv --rules us");
    expect(stdout.split("\n\n")[0].split("\n")).toEqual([
      "FAIL  Hub under fcc 2021 (United States, 47 CFR 1.1310)  (fail.csv)",
      "  Fail at 20 cm (assumed). Worst ratio 1.2000, margin -0.80 dB. The only combination fails.",
      "  Line  Transmitter  Mode   MHz  cm  EIRP dBm  EIRP mW  ERP mW  mW/cm²   Limit   Ratio",
      "     3  LTE          Up    2450  20     36.04   4021.2  2452.0  0.8000  1.0000  0.8000",
      "     4  Wi-Fi              2450  20     33.03   2010.6  1226.0  0.4000  1.0000  0.4000",
      "        Total                                   6031.9  3678.0  1.2000          1.2000",
      "  To pass: keep people at least 22 cm away",
      "       or: move only the antenna of LTE to 23.1 cm from people",
      "       or: move only the antenna of Wi-Fi to 28.3 cm from people",
      "       or: reduce LTE Up (line 3) by 1.25 dB, in eirp_mw",
      "       or: reduce every transmitter by 0.80 dB, in eirp_mw",
      '  Assumed 20 cm for 2 rows that leave "distance_cm" blank.',
      expect.stringContaining("The EIRP is 36.04 dBm, above the cap of 36.00 dBm"),
    ]);
    expect(stdout).toMatch(/\n3 evaluations: 1 fail, 2 pass\.\n$/);
  });

  it("shows which transmitters each scenario holds", async () => {
    const cwd = temporaryFolder({
      "a.csv": csv([radio("A", 0.1, { scenario: "x" }), radio("B", 0.2, { scenario: "y" }), radio("C", 0.1)]),
    });
    expect((await mpe(cwd, "evaluate a.csv")).stdout).toContain(
      "Scenario y: B, C (0.5531)\n  Scenario x: A, C (0.3688)",
    );
  });

  it("tells all errors at once, each once, and judges the other files", async () => {
    const { stdout, stderr } = await mpe(
      folder(),
      "evaluate missing.csv invalid.csv pass.csv --json --rules fcc,eu",
    );
    expect(stderr.trim().split("\n")).toEqual([
      "Cannot read missing.csv: there is no such file. Check its name.",
      expect.stringMatching(/^error: invalid.csv:2 .*frequency_mhz.*high/),
      expect.stringMatching(/^error: invalid.csv:3 .*eirp_mw/),
      expect.stringMatching(/^warning: P is in invalid.csv, pass.csv, with different rows/),
      expect.stringMatching(/^warning: P is in pass.csv, invalid.csv, with different rows/),
    ]);
    expect(jsonLines(stdout).map(({ verdict }) => verdict)).toEqual([
      "invalid",
      "invalid",
      "review",
      "review",
    ]);
  });

  it("explains how it read the columns, beside the JSON and not in it", async () => {
    const { stdout, stderr } = await mpe(folder(), "evaluate pass.csv --explain --json");
    expect(stderr).toMatch(/D +eirp_mw +eirp +mW/i);
    expect(jsonLines(stdout)).toHaveLength(2);
  });

  it("keeps users' text from steering the terminal", async () => {
    const cwd = temporaryFolder({ "a.csv": csv([radio("\x9b2JA", 2, { product: "Łącze\u202e Ω" })]) });
    const { stdout, stderr } = await mpe(cwd, "evaluate a.csv");
    expect(stdout).toContain("Łącze");
    expect(stdout + stderr).not.toMatch(/[\x9b\u202e]/);
  });

  it("says nothing of a closed pipe, and still exits by every verdict", async () => {
    const cwd = temporaryFolder({
      "a.csv": times(2000, (i) => radio("A", i === 1999 ? 2 : 0.1, { product: `P${i}` })),
    });
    const child = start(cwd, "evaluate a.csv --json --rules fcc");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [1, null]]);
  });
});

describe("a wrong call", () => {
  it.each([
    ["", "Usage: mpe"],
    ["evalute", "Did you mean evaluate"],
    ["evaluate pass.csv --rules fccc", "Choose from arpansa"],
    ["evaluate pass.csv --rules ,", "Give a name"],
    ["evaluate pass.csv --as-of 2021-02-30", "Give a valid date"],
    ["evaluate pass.csv --distance 20cm", "with no unit"],
    ["evaluate pass.csv --distance 0", "above 0"],
    ["evaluate pass.csv --limits broken.json", "broken.json is refused"],
    ["combinations .", "it is a folder"],
    ["evaluate pass.csv/a.csv", "part of the path is a file, not a folder"],
    ["combinations fail.csv --product Nope", "It has P, Hub"],
    ["combinations fail.csv --top 0", "whole number from 1"],
    ["combinations rejected.csv", "is rejected"],
    ["exhibit pass.csv --out pass.csv", "Cannot write"],
    ["exhibit pass.csv --out pdf --font acme.json", "cannot be read as a font"],
    ["run --in nowhere --out out", "There is no folder"],
    ["run --in pass.csv --out out", "There is no folder"],
    ["run --in . --out inventories/results", "--out is inside"],
    ["run --in gs://bucket --out out", "is not a location"],
    ["upload pass.csv --in . --wait", "both --in and --out"],
    ["upload pass.csv --in s3:/typo", "is not a location"],
    ["dashboard .", "has no index.html"],
  ])("mpe %s says %j, with no stack trace", async (args, message) => {
    const { status, stderr } = await mpe(folder(), args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at |internal error/m);
  });
});

describe("mpe combinations", () => {
  const large = () => temporaryFolder({ "a.csv": times(400, (i) => radio(`T${i % 40}`, (i + 1) / 10_000)) });

  it("lists the worst twenty, and says of how many", async () => {
    const { status, stdout } = await mpe(large(), "combinations a.csv --rules fcc");
    expect([status, stdout.match(/^ +\d+ +1\.\d{4} /gm).length]).toEqual([0, 20]);
    expect(stdout).toContain("The worst 20 of 1.00e+40");
  });

  it("gives JSON lines for one product, whatever its case", async () => {
    const { stdout } = await mpe(folder(), "combinations fail.csv --product hub --rules fcc --json");
    expect(jsonLines(stdout)).toMatchObject([
      { product: "Hub", ruleSet: "fcc", rank: 1, scenario: null, lines: [3, 4], ratio: expect.closeTo(1.2) },
    ]);
  });

  it("streams --all of 10^40, and stops when the reader does", async () => {
    const child = start(large(), "combinations a.csv --all --json");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});

describe("help", () => {
  it.each([
    "evaluate",
    "combinations",
    "exhibit",
    "run",
    "upload",
    "limits",
    "limits preview",
    "dashboard",
    "template",
  ])("for mpe %s has an example", async (command) => {
    const { status, stdout } = await mpe(".", `${command} --help`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Examples?:\\n  mpe ${command}`))]);
  });

  it("includes a template that is judged as it is, with no problem", async () => {
    const cwd = temporaryFolder({ "a.csv": (await mpe(".", "template")).stdout });
    const { stdout } = await mpe(cwd, "evaluate a.csv --json --rules fcc");
    expect(jsonLines(stdout)).toMatchObject([
      { verdict: "pass", combinations: { count: "4" }, problems: [] },
    ]);
  });
});

it("never writes the JUnit report over a table, as `--junit *.csv` would", async () => {
  const sheet = "transmitter,frequency_mhz,power_mw,gain_dbi\nBLE,2450,1,0\n";
  const root = temporaryFolder({ "a.csv": sheet, "b.csv": sheet });
  expect(await mpe(root, "evaluate --junit a.csv b.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--junit mpe.xml"),
  });
  expect(readFileSync(join(root, "a.csv"), "utf8")).toBe(sheet);
  for (const run of ["first", "second"])
    expect((await mpe(root, "evaluate --junit report.txt b.csv")).status, run).toBe(0);
});
