import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { describe, expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

const HEADER = "product,transmitter,frequency_mhz,power_mw,gain_dbi";
/** 4,000 mW ÷ (4π × 20² cm²) ÷ 1 mW/cm² is 0.7958, a margin of 0.99 dB. */
const HUB = `${HEADER}\nHub,WLAN,2450,4000,0\n`;
/** The same at 6,000 mW: 1.1937. */
const LOUD = `${HEADER}\nLoud,WLAN,2450,6000,0\n`;
const HALF = JSON.parse(readFileSync("sample-data/limits/invented-half-fcc.json", "utf8"));
const STRICTER_FCC = JSON.stringify({
  ...HALF,
  ruleSet: "fcc",
  aliases: undefined,
  effectiveFrom: "2025-01-01",
});

describe("a file below inventories/", () => {
  const files = { "inventories/hubs/hub.csv": HUB, "limits/fcc.json": STRICTER_FCC };
  const args = "inventories/hubs/hub.csv --rules fcc --json";

  it("is judged with its workspace's limits, and the command says so", async () => {
    const { status, stdout, stderr } = await mpe(temporaryFolder(files), `evaluate ${args}`);
    expect(jsonLines(stdout)).toMatchObject([{ verdict: "fail", worstRatio: expect.closeTo(1.5915, 4) }]);
    expect(stderr).toContain("Using the workspace in this folder: 1 limits file.");
    expect(status).toBe(1);
  });

  it("is so from inside its own folder, and by other commands", async () => {
    const { stdout } = await mpe(
      join(temporaryFolder(files), "inventories/hubs"),
      "combinations hub.csv --rules fcc --json",
    );
    expect(jsonLines(stdout)).toMatchObject([{ ratio: expect.closeTo(1.5915, 4) }]);
  });

  it("is judged alone with --standalone", async () => {
    const { status, stderr } = await mpe(temporaryFolder(files), `evaluate ${args} --standalone`);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });

  it.each([
    "limits/broken.json",
    "parts/broken.csv",
    "patterns/broken.msi",
    "settings.json",
    "details.xlsx",
    "inventories/hubs/hub.csv.answers.json",
    "inventories/hubs/answers.json",
  ])("is not judged while %s is broken", async (path) => {
    const { status, stdout, stderr } = await mpe(
      temporaryFolder({ ...files, [path]: "{\0" }),
      `evaluate ${args}`,
    );
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(path);
  });
});

describe("a flag that goes unused", () => {
  it.each([
    ["--rules eu --limits fcc.json", "--limits fcc.json was not used: no product is evaluated under fcc."],
    ["--limits fcc.json --as-of 2024-12-31", "Add --as-of 2025-01-01"],
    [
      "--limits fcc.json --limits later.json",
      "--limits fcc.json was not used: it is not the edition in force on 2026-06-01. Add --as-of 2025-01-01",
    ],
  ])("%s is said to", async (flags, message) => {
    const later = JSON.stringify({
      ...JSON.parse(STRICTER_FCC),
      edition: "later",
      effectiveFrom: "2026-01-01",
    });
    const root = temporaryFolder({ "hub.csv": HUB, "fcc.json": STRICTER_FCC, "later.json": later });
    const day = flags.includes("--as-of") ? "" : "--as-of 2026-06-01";
    expect((await mpe(root, `evaluate hub.csv ${day} ${flags}`)).stderr).toContain(message);
  });

  it("is a name under --rules, where every row names its own", async () => {
    const root = temporaryFolder({ "hub.csv": `${HEADER},rules\nHub,WLAN,2450,1,0,US\n` });
    const { stderr } = await mpe(root, "evaluate hub.csv --rules fcc,eu");
    expect(stderr.match(/--rules \w+ was not used/g)).toEqual(["--rules eu was not used"]);
  });
});

describe("for a company's CI", () => {
  it("judges every table of a folder, by its path there, and a workspace by its inventories", async () => {
    const root = temporaryFolder({
      "inventories/a/hub.csv": HUB,
      "inventories/b/hub.csv": LOUD,
      "inventories/b/hub.csv.answers.json": "{}",
      "inventories/~$lock.xlsx": "",
      "other.csv": "",
    });
    const { status, stdout } = await mpe(root, "evaluate . --only US --summary --json");
    const lines = jsonLines(stdout);
    expect(lines).toMatchObject([
      { inventory: "a/hub.csv", ruleSet: "fcc", verdict: "pass" },
      { inventory: "b/hub.csv", ruleSet: "fcc", verdict: "fail" },
    ]);
    expect(lines[0]).not.toHaveProperty("rows");
    expect(status).toBe(1);
  });

  it.each([
    [{ "in/notes.md": "" }, "There is no inventory in in."],
    [{ "in/hub.csv": HUB, "in/old.ods": "" }, "A .ods file cannot be read"],
  ])("does not pass a folder of %j", async (files, message) => {
    const { status, stderr } = await mpe(temporaryFolder(files), "evaluate in --rules fcc");
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  it.each([
    ["--only fcc", 0],
    ["--only fcc,eu", 2],
    ["--only nonsense", 2],
    ["--only fcc --min-margin 0.99", 0],
    ["--only fcc --min-margin 1", 1],
  ])("%s exits %d", async (flags, status) => {
    expect(await mpe(temporaryFolder({ "hub.csv": HUB }), `evaluate hub.csv ${flags}`)).toMatchObject({
      status,
    });
  });

  it.each([
    ["2026-03-31", 1.2, 0, "Waived by Test signer"],
    ["2026-04-01", 1.2, 1, "Not waived, as its waiver ended on 2026-03-31."],
    ["2026-03-31", 1.19, 1, "Not waived, as its waiver only covers a ratio up to 1.19."],
  ])("on %s, a waiver through March up to %d exits %d", async (day, ratio, status, remark) => {
    const waivers = `product,rules,reason,approved_by,expires,up_to_ratio\nLoud,fcc,New antenna due,Test signer,2026-03-31,${ratio}\n`;
    const root = temporaryFolder({ "inventories/loud.csv": LOUD, "waivers.csv": waivers });
    const result = await mpe(root, `evaluate inventories/loud.csv --rules fcc --as-of ${day}`);
    expect(result).toMatchObject({ status, stdout: expect.stringMatching(/^FAIL/) });
    expect(result.stdout.includes("Waived by Test signer")).toBe(status === 0);
    expect(result.stdout).toContain(remark);
  });

  it("writes JUnit XML in which names stay text, with a case for a rejected file", async () => {
    const names = ["=1+1", "</w:t>", "../up", "A&B 'x'"];
    const rows = names.map((name) => `${name},WLAN,2450,6000,0\n`).join("");
    const root = temporaryFolder({
      "in/a.csv": `${HEADER}\n${rows}`,
      "in/b.csv": "nothing",
      "in/c.csv": HUB,
    });
    await mpe(root, "evaluate in --rules fcc --junit out/mpe.xml");

    const tags: { name: string; attributes: Record<string, string> }[] = [];
    const parser = new SaxesParser();
    parser.on("opentag", (tag) => tags.push(tag));
    parser.write(readFileSync(join(root, "out/mpe.xml"), "utf8")).close();
    expect(tags[0].attributes).toEqual({ name: "mpe", tests: "6", failures: "4", errors: "1" });
    expect(tags[1].attributes).toMatchObject({ tests: "4", skipped: "0" });
    expect(tags.filter(({ name }) => name === "testcase").map(({ attributes }) => attributes.name)).toEqual([
      ...names.map((name) => `${name} under fcc`),
      "b.csv",
      "Hub under fcc",
    ]);
  });
});
