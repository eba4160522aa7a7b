import { describe, expect, it } from "vitest";
import { inventory } from "../pipeline/in-memory.js";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { limitsFile } from "../support/inventories.js";
import { mpe } from "./mpe.js";

const draft = (limit: number, more = {}) =>
  limitsFile(limit, { ruleSet: "fcc", edition: "draft", effectiveFrom: "2099-01-01", ...more });

describe("mpe limits", () => {
  it("lists each edition, whether it is in force, and how far it was checked", async () => {
    const { stdout } = await mpe(".", "limits list --as-of 2016-01-01");
    expect(stdout).toMatch(/^ised +2015 +2015-03-19 +yes +secondary/m);
    expect(stdout).toMatch(/^ised +2023 +2024-12-15 +no +unconfirmed/m);
  });

  it.each([
    ["a good file", `\uFEFF${draft(0.5)}`, 0, /^$/],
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
        "inventories/c.csv": inventory(0.6, "eu"),
      };
      const cwd = temporaryFolder(files);
      const { status, stdout } = await mpe(cwd, `limits preview ${path} --in .`);
      expect(stdout).toMatch(/^P +fcc +pass +0\.6000 +fail +1\.2000 +\+3\.01 +a\.csv$/m);
      expect(stdout).toContain(
        "On 2099-01-01, fcc draft would change 1 of 3 verdicts, and move the ratio of 1 more.",
      );
      expect([status, readFiles(cwd)]).toEqual([0, files]);
    },
  );
});
