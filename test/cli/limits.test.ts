import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { inventory } from "../pipeline/in-memory.js";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { limitsFile } from "../support/inventories.js";
import { mpe } from "./mpe.js";

const draft = (limit: number, more = {}) =>
  limitsFile(limit, { ruleSet: "fcc", edition: "draft", effectiveFrom: "2099-01-01", ...more });

/** Every inventory here calls its product P. */
const SEPARATE = '{ "separate": ["P"] }';

describe("mpe limits", () => {
  it("lists each edition, whether it is in force, and how far it was checked", async () => {
    const { stdout } = await mpe(".", "limits list --as-of 2016-01-01");
    expect(stdout).toMatch(/^ised +2015 +2015-03-19 +yes +secondary/m);
    expect(stdout).toMatch(/^ised +2023 +2024-12-15 +no +unconfirmed/m);
    expect(stdout).toMatch(/^Not yet in force: icnirp 2020, .*ised 2023\.$/m);
  });

  it.each([
    ["a good file", `\uFEFF${draft(0.5, { extends: "fcc 2021" })}`, 0, /^$/],
    ["a file that drops tables", draft(0.5), 0, /^warning: a.json .*drops .*SAR limits/],
    ["W/m² taken for mW/cm²", draft(10), 0, /^warning: a.json .*times looser/],
    ["an unknown key", draft(1, { minDistance: 20 }), 2, /^error: a.json:1 .*minDistance/],
  ])("checks %s", async (_, content, status, stderr) => {
    expect(await mpe(temporaryFolder({ "a.json": content }), "limits check a.json")).toMatchObject({
      status,
      stderr: expect.stringMatching(stderr),
    });
  });

  it.each(["draft.json", "limits/draft.json"])(
    "previews %s on its own first day, and writes nothing",
    async (path) => {
      const files = {
        [path]: draft(0.5),
        "inventories/a.csv": inventory(0.6),
        "inventories/b.csv": inventory(0.1),
        "inventories/b.csv.answers.json": SEPARATE,
        "inventories/c.csv": inventory(0.6, "eu"),
        "inventories/c.csv.answers.json": SEPARATE,
      };
      const cwd = temporaryFolder(files);
      const { status, stdout } = await mpe(cwd, `limits preview ${path} --in .`);
      expect(stdout).toMatch(/^P +fcc +pass +0\.6000 +fail +1\.2000 +a\.csv$/m);
      expect(stdout).toContain("2 evaluations differ, with 1 change of verdict.");
      expect(stdout).toContain("This preview uses fcc draft, on 2099-01-01.");
      expect([status, readFiles(cwd)]).toEqual([0, files]);
    },
  );

  it.each(["acme", "fcc,acme"])(
    "previews a new rule set under --rules %s as new, and nothing as invalid",
    async (rules) => {
      const cwd = temporaryFolder({
        "d.json": draft(0.5, { ruleSet: "acme" }),
        "inventories/a.csv": "product,frequency_mhz,eirp_mw\nP,2450,3016",
      });
      const preview = `limits preview d.json --in . --rules ${rules}`;
      const { stdout } = await mpe(cwd, preview);
      // 3,016 mW at 20 cm is 0.6 mW/cm².
      expect(stdout).toMatch(/^P +acme +not judged +– +fail +1\.200/m);
      expect(stdout).toContain("1 evaluation differs, with 1 change of verdict.");
      expect(stdout).not.toContain("invalid");
      expect(linesOf((await mpe(cwd, `${preview} --json`)).stdout)).toMatchObject([
        {
          inventory: "a.csv",
          product: "P",
          ruleSet: "acme",
          asOf: "2099-01-01",
          from: null,
          to: "fail",
          fromRatio: null,
          toRatio: expect.closeTo(1.2),
        },
      ]);
    },
  );

  it("says why a product whose rows name a new rule set is invalid without it", async () => {
    const cwd = temporaryFolder({
      "d.json": draft(0.5, { ruleSet: "acme" }),
      "inventories/a.csv": inventory(0.1, "acme"),
    });
    const { stdout } = await mpe(cwd, "limits preview d.json --in .");
    expect(stdout).toMatch(/^P +acme +invalid +– +pass/m);
    expect(stdout).toContain("Without this file, acme is not a rule set");
  });
});

const linesOf = (stdout: string) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("mpe limits --json", () => {
  it("lists an edition a line", async () => {
    const cwd = temporaryFolder({ "a.json": draft(0.5) });
    const fcc = linesOf((await mpe(cwd, "limits list --json --limits a.json")).stdout).filter(
      ({ ruleSet }) => ruleSet === "fcc",
    );
    expect(fcc).toMatchObject([
      { edition: "1996", inForce: false, upcoming: false },
      { edition: "2021", inForce: true, builtIn: true, toConfirm: ["exemptions", "sar"] },
      { edition: "draft", upcoming: true, builtIn: false, country: "United States" },
    ]);
  });

  it("checks a file a line", async () => {
    const { status, stdout } = await mpe(
      temporaryFolder({ "a.json": draft(10), "b.json": "{" }),
      "limits check --json a.json b.json",
    );
    expect(status).toBe(2);
    expect(linesOf(stdout)).toMatchObject([
      {
        file: "a.json",
        valid: true,
        ruleSet: "fcc",
        problems: [{ code: "limits-jump" }, { code: "limits-drops-tables" }],
      },
      { file: "b.json", valid: false, sha256: null, problems: [{ code: "limits-syntax" }] },
    ]);
  });

  it("previews each evaluation that would differ", async () => {
    const cwd = temporaryFolder({
      "d.json": draft(0.5),
      "inventories/a.csv": inventory(0.6),
      "inventories/c.csv": inventory(0.6, "eu"),
      "inventories/c.csv.answers.json": SEPARATE,
    });
    expect(linesOf((await mpe(cwd, "limits preview d.json --in . --json")).stdout)).toMatchObject([
      {
        inventory: "a.csv",
        from: "pass",
        to: "fail",
        fromRatio: expect.closeTo(0.6),
        toRatio: expect.closeTo(1.2),
      },
    ]);
  });
});

describe("mpe limits confirm", () => {
  const WRISTBAND =
    "product,transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm,rules\nBand,BLE,2402-2480,2,0,0.5,ised\n";

  it.each([
    ["limits/ised.json", ""],
    ["ised.json", " --limits ised.json"],
  ])("shows the figures, and writes %s, which turns a review into a pass", async (out, flag) => {
    const cwd = temporaryFolder({ "inventories/a.csv": WRISTBAND });
    expect(linesOf((await mpe(cwd, "evaluate inventories/a.csv --json")).stdout)).toMatchObject([
      { verdict: "review" },
    ]);
    const { stdout } = await mpe(cwd, `limits confirm Canada --by Signer --out ${out}`);
    expect(stdout).toMatch(/^ +2450 +3 +7 +16 +32 +56 +89 +128 +170 +209 +245$/m);
    const after = await mpe(cwd, `evaluate inventories/a.csv --json${flag}`);
    expect(linesOf(after.stdout)).toMatchObject([{ verdict: "pass", basis: "exemption" }]);
    expect(after.stdout + after.stderr).not.toMatch(/looser|unconfirmed-figures/);
  });

  it("may be run again, and prints one object with --json", async () => {
    const cwd = temporaryFolder({});
    await mpe(cwd, "limits confirm eu --by One --out limits/eu.json");
    const { stdout } = await mpe(cwd, "limits confirm eu --by Two --out limits/eu.json --json");
    expect(linesOf(stdout)).toMatchObject([{ ruleSet: "eu", by: "Two", replaced: true, figures: [{}, {}] }]);
    expect(JSON.parse(readFileSync(join(cwd, "limits/eu.json"), "utf8")).confirmed.by).toBe("Two");
  });

  it.each([
    ["nowhere --by A --out new.json", "is not a rule set"],
    ["fcc --by= --out new.json", "--by: give a name"],
    ["uk --by A --out new.json --as-of 2000-01-01", "No edition of uk is in force"],
    ["fcc --by A --out limits/own.json", "already exists with other contents"],
    ["fcc --by A --out limits/new.json --as-of 2099-01-01", "fcc draft has no unconfirmed figures"],
  ])("writes nothing for %s", async (args, words) => {
    const files = { "limits/own.json": draft(0.5) };
    const cwd = temporaryFolder(files);
    expect(await mpe(cwd, `limits confirm ${args}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
    expect(readFiles(cwd)).toEqual(files);
  });
});
