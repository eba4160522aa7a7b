import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../lib/index.js";
import { planet, site } from "../parts/planet-files.js";
import { temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

const LOUD = planet({ gain: "GAIN 18 dBi" });
const workspace = (files = {}) =>
  temporaryFolder({
    "inventories/a.csv": site("A", "panel", { rules: "fcc" }),
    "patterns/panel.msi": planet(),
    "patterns/README.txt": "Patterns of our panels",
    "patterns/panel.pdf": "%PDF",
    "draft/panel.pln": LOUD,
    ...files,
  });

describe("a pattern", () => {
  it("comes from the workspace, unless --patterns has one of its name", async () => {
    const folder = workspace();
    const own = await mpe(folder, "evaluate inventories/a.csv");
    expect([own.status, own.stderr]).toEqual([0, expect.stringContaining("README.txt holds no pattern")]);
    expect((await mpe(folder, "evaluate inventories/a.csv --patterns draft")).status).toBe(1);
  });

  it("is refused if it is named and is none", async () => {
    const { status, stderr } = await mpe(
      workspace(),
      "evaluate inventories/a.csv --standalone --patterns patterns/README.txt",
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("README.txt is refused")]);
  });

  it("is found by where-used, and tried by what-if", async () => {
    const folder = workspace();
    const used = await mpe(folder, "where-used panel.msi --in . --json");
    expect(jsonLines(used.stdout)).toEqual([{ inventory: "a.csv", product: "A", as: ["pattern"] }]);
    const tried = await mpe(folder, "what-if --in . --patterns draft/panel.pln --json");
    expect(jsonLines(tried.stdout)).toMatchObject([{ product: "A", from: "pass", to: "fail" }]);
  });

  it("is held in a dossier, which needs nothing else to be verified", async () => {
    const folder = workspace();
    await mpe(folder, "sign inventories/a.csv --by Tester --out results");
    rmSync(join(folder, "patterns"), { recursive: true });
    const zip = readdirSync(folder, { recursive: true, encoding: "utf8" }).find((path) =>
      path.endsWith(".zip"),
    );
    expect((await mpe(folder, `verify ${zip}`)).status).toBe(0);
  });

  it("is uploaded by its ending", async () => {
    const folder = workspace({ "bucket/inventories/.keep": "" });
    await mpe(folder, "upload draft/panel.pln inventories/a.csv --in bucket");
    expect(
      ["patterns/panel.pln", "inventories/a.csv"].map((key) => existsSync(join(folder, "bucket", key))),
    ).toEqual([true, true]);
  });

  it("is an option of the library", async () => {
    const judge = (content: string) =>
      evaluate("a.csv", site("A", "panel"), { rules: ["fcc"], patterns: { "panel.msi": content } });
    expect([(await judge(planet())).passed, (await judge(LOUD)).passed]).toEqual([true, false]);
    await expect(judge(planet({ gain: "GAIN high" }))).rejects.toThrow(
      'patterns["panel.msi"] is refused: Line 3',
    );
  });
});
