import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { inventory, modules, UNCLEAR } from "../pipeline/in-memory.js";
import { readFiles, temporaryFolder, writeFiles } from "../support/folders.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { seededRandom } from "../support/random.js";
import { jsonLines, mpe, MPE, start } from "./mpe.js";

const RUN = "run --in in --out out";

const below = (prefix: string, files: Record<string, string>) =>
  Object.entries(files).filter(([key]) => key.startsWith(prefix));

describe("mpe run", () => {
  it("judges the samples, prints what fails first, and ends by saying where the dashboard is", async () => {
    const out = temporaryFolder();
    const { status, stdout, stderr } = await mpe(out, `run --in ${resolve("sample-data")} --out .`);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout.split("\n")[1]).toMatch(/^FAIL/);
    expect(stdout).toMatch(/^PASS +IV6 +fcc 2021 +0\.9070 /m);
    expect(stdout).not.toMatch(/invalid|rejected/i);
    expect(stdout).toMatch(/The dashboard is .*index\.html\n$/);
  });

  it("prints just a line of JSON for each inventory, a rejected one too, with --json", async () => {
    const cwd = temporaryFolder({
      "in/inventories/a.csv": inventory(0.9, "fcc, ised"),
      "in/inventories/bad.csv": "",
    });
    const { status, stdout } = await mpe(cwd, `${RUN} --json --check --only fcc`);
    expect(jsonLines(stdout)).toMatchObject([
      {
        inventory: "a.csv",
        state: "evaluated",
        products: [{ product: "P", ruleSet: "fcc", verdict: "pass" }],
      },
      { inventory: "bad.csv", state: "rejected", products: [], problems: [{ severity: "error" }] },
    ]);
    expect(status).toBe(2);
  });

  it("touches no file when nothing has changed", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5), "in/inventories/bad.csv": "" });
    const times = () => Object.keys(readFiles(cwd)).map((path) => [path, statSync(join(cwd, path)).ctimeMs]);
    await mpe(cwd, RUN);
    const before = times();
    expect(await mpe(cwd, RUN)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("No inventory was out of date"),
      stderr: expect.stringContaining("bad.csv"),
    });
    expect(times()).toEqual(before);
  });

  it("takes --rules from the input's limits, and an old run can be made again from what it recorded", async () => {
    const cwd = temporaryFolder({
      "in/inventories/a.csv": csv([radio("A", 0.6)]),
      "in/limits/acme.json": limitsFile(0.5),
    });
    await mpe(cwd, `${RUN} --rules acme --distance 25`);
    const stored = readFiles(join(cwd, "out"));
    const { settings, asOf, editions, files } = JSON.parse(stored["history/a.csv/1.json"]);
    rmSync(join(cwd, "in/limits"), { recursive: true });
    const flags = `--rules ${settings.rules} --distance ${settings.distanceCm} --as-of ${asOf} --limits out/editions/${editions[0].sha256}.json`;
    await mpe(cwd, `run --in in --out again ${flags}`);
    expect(readFiles(join(cwd, "again"))[files.evaluations]).toBe(stored[files.evaluations]);
  });

  it("withdraws the passes of a rule set that --rules still names", async () => {
    const cwd = temporaryFolder({
      "in/inventories/a.csv": csv([radio("A", 0.6)]),
      "in/limits/acme.json": limitsFile(1),
    });
    await mpe(cwd, `${RUN} --rules acme`);
    rmSync(join(cwd, "in/limits/acme.json"));
    const { stdout, stderr } = await mpe(cwd, `${RUN} --rules acme`);
    expect([stdout, stderr]).toEqual([
      expect.stringMatching(/^INVALID +P +acme/m),
      expect.stringContaining("no longer counts"),
    ]);
  });

  it("judges the rest when an inventory or a limits file cannot be opened", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(1.5), "in/limits/.gitkeep": "" });
    for (const path of ["in/inventories/loop.csv", "in/limits/loop.json"])
      symlinkSync(join(cwd, path), join(cwd, path));
    const { status, stdout, stderr } = await mpe(cwd, RUN);
    expect([status, stdout]).toEqual([2, expect.stringMatching(/^FAIL[^]*1 file rejected/m)]);
    expect(stdout).toContain("1 inventory brought up to date. 1 could not be updated");
    expect(stderr).toMatch(/loop.json +The file cannot be opened[^]*loop.csv was not evaluated/);
  });

  it.each([
    ["leads nowhere", "inventories/gone.csv", "nowhere.csv", "a link to nothing"],
    ["leads to a result", "inventories/products.csv", "out/portfolio/products.csv", "leads into the results"],
    ["leads to the results", "inventories/results", "out", "leads into the results"],
    ["stands for the limits, and leads nowhere", "limits", "nowhere", "a link to nothing"],
  ])("reports a link that %s, and does not follow it", async (_, link, target, message) => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5) });
    await mpe(cwd, RUN);
    symlinkSync(join(cwd, target), join(cwd, "in", link));
    expect(await mpe(cwd, RUN)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    const stored = readFiles(join(cwd, "out"));
    expect(below("evaluations/", stored)).toHaveLength(1);
    expect(stored["portfolio/products.csv"]).toContain(
      link === "limits" ? "its earlier verdicts are not valid" : message,
    );
  });

  it("says when a --limits file or a --rules name went unused", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5), "acme.json": limitsFile(1) });
    const { stderr } = await mpe(cwd, `${RUN} --limits acme.json --rules eu`);
    expect(stderr).toMatch(/--rules eu was not used[^]*--limits acme.json was not used/);
  });

  it("says that an earlier --as-of turned the results back", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5) });
    await mpe(cwd, `${RUN} --as-of 2026-01-01`);
    expect((await mpe(cwd, `${RUN} --as-of 2016-01-01`)).stderr).toContain(
      "back from 2026-01-01 to 2016-01-01",
    );
  });

  const WAIVER =
    "product,rules,reason,approved_by,expires,up_to_ratio\nP,ised,Known,Test signer,2026-06-30,2\n";

  it.each([
    ["a failure", {}, "", 1],
    ["a failure in a market that --only leaves out", {}, "--only US", 0],
    ["an --only that matches nothing", {}, "--only eu", 2],
    ["a waived failure", { "in/waivers.csv": WAIVER }, "--as-of 2026-06-30", 0],
    ["an expired waiver", { "in/waivers.csv": WAIVER }, "--as-of 2026-07-01", 1],
    ["a rejected file", { "in/inventories/bad.csv": "" }, "--only fcc", 2],
    ["a broken limits file", { "in/limits/bad.json": "{" }, "--only fcc", 2],
  ])("with --check, exits as evaluate would for %s", async (_, files, flags, status) => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.8, "fcc;ised"), ...files });
    expect((await mpe(cwd, `${RUN} --check ${flags}`.trim())).status).toBe(status);
    expect(JSON.parse(readFiles(cwd)["out/summaries/a.csv.json"]).products).toHaveLength(2);
  });

  it("takes a missing input folder as an error, not as the deletion of everything", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5) });
    await mpe(cwd, RUN);
    rmSync(join(cwd, "in/inventories"), { recursive: true });
    const before = readFiles(cwd);
    expect([(await mpe(cwd, RUN)).status, readFiles(cwd)]).toEqual([2, before]);
  });

  it("says so when the disk takes no more, loses nothing, and mends all at the next run", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5) });
    await mpe(cwd, RUN);
    const before = readFiles(join(cwd, "out"));
    writeFiles(cwd, { "in/inventories/a.csv": inventory(1.5) });

    // A limit on file size makes real writes stop half way, as a full disk does.
    const script = `trap "" XFSZ; ulimit -f 16; exec "$0" "$1" ${RUN}`;
    const full = spawnSync("sh", ["-c", script, process.execPath, MPE], { cwd, encoding: "utf8" });
    expect([full.status, full.stderr]).toEqual([
      2,
      expect.stringMatching(/Cannot write .*nothing already stored is lost/),
    ]);
    expect(full.stderr).toContain("the dashboard and the tables are not current");
    const during = readFiles(join(cwd, "out"));
    expect(during["portfolio/products.csv"]).not.toContain(",pass,");
    expect(JSON.parse(during["summaries/a.csv.json"]).products).toEqual([]);
    const kept = Object.entries(before).filter(([key]) =>
      /^(history|evaluations|combinations|reports)\//.test(key),
    );
    expect(during).toMatchObject(Object.fromEntries(kept));

    expect((await mpe(cwd, RUN)).stdout).toMatch(/^FAIL/m);
  });

  it("leaves no torn file and no lock when two processes are killed at random moments", async () => {
    const cwd = temporaryFolder();
    const out = join(cwd, "out");
    const random = seededRandom(9);
    const names = Array.from({ length: 25 }, (_, index) => `${index}.csv`);
    const summaries = () => (existsSync(out) ? below("summaries/", readFiles(out)) : []);
    let killed = 0;
    for (let round = 1; round <= 8; round++) {
      writeFiles(
        cwd,
        Object.fromEntries(names.map((name) => [`in/inventories/${name}`, inventory(round / 5)])),
      );
      const changed = () => statSync(join(out, ".writing"), { throwIfNoEntry: false })?.mtimeMs;
      const idle = changed();
      const children = [start(cwd, RUN), start(cwd, RUN)];
      const exits = children.map((child) => once(child, "exit"));
      while (changed() === idle) await sleep(2);
      for (const child of children) await sleep(random() * 60).then(() => child.kill("SIGKILL"));
      killed += (await Promise.all(exits)).filter(([, signal]) => signal === "SIGKILL").length;

      const files = readFiles(out);
      for (const [key, text] of Object.entries(files).filter(([key]) => !key.startsWith(".writing/"))) {
        if (/\.jsonl?$/.test(key)) expect(JSON.parse(text)).toBeTypeOf("object");
        if (key.endsWith(".html")) expect(text.trimEnd()).toMatch(/<\/html>$/);
      }
      for (const [, text] of summaries())
        expect(Object.keys(files)).toEqual(expect.arrayContaining(Object.values(JSON.parse(text).files)));
    }
    expect(killed).toBeGreaterThan(0);

    expect((await mpe(cwd, RUN)).status).toBe(0);
    const files = readFiles(out);
    expect([below(".writing/", files), summaries().length]).toEqual([[], names.length]);
    for (const [, text] of summaries()) {
      const { inventory, revision, files: run } = JSON.parse(text);
      expect(jsonLines(files[run.evaluations])).toMatchObject([{ worstRatio: expect.closeTo(8 / 5) }]);
      expect(below(`history/${inventory}/`, files)).toHaveLength(revision);
    }
  });
});

describe("mpe upload --wait", () => {
  const UPLOAD = "--in in --out out --wait";

  /** Uploads while `mpe run` stands in for the stack. */
  async function uploadAndRun(cwd: string, file: string, key: string) {
    const waiting = mpe(cwd, `upload ${file} ${UPLOAD}`);
    while (!existsSync(join(cwd, "in", key))) await sleep(20);
    await mpe(cwd, RUN);
    return waiting;
  }

  it.each([
    ["a.csv", inventory(0.5), 0, /^PASS/],
    ["a.csv", inventory(1.5), 1, /^FAIL/],
    ["a.csv", "junk", 2, /1 file rejected/],
    ["a.json", limitsFile(1), 0, /a.json is accepted/],
    ["a.json", "{", 2, /a.json is refused/],
  ])("prints the outcome of %s and exits by it (%#)", async (name, content, status, stdout) => {
    const cwd = temporaryFolder({ [name]: content, "in/inventories/.gitkeep": "" });
    const key = `${name.endsWith("json") ? "limits" : "inventories"}/${name}`;
    expect(await uploadAndRun(cwd, name, key)).toMatchObject({
      status,
      stdout: expect.stringMatching(stdout),
    });
  });

  it("sends a table's answers along, and its folder's within them", async () => {
    const cwd = temporaryFolder({
      "a.csv": UNCLEAR,
      "answers.json": JSON.stringify({ columns: { Wattage: "eirp_w" } }),
      "a.csv.answers.json": JSON.stringify({ fill: { distance_cm: "30" } }),
      "in/inventories/.gitkeep": "",
    });
    expect(await uploadAndRun(cwd, "a.csv", "inventories/a.csv")).toMatchObject({ status: 0 });
    const sent = readFiles(join(cwd, "in/inventories"));
    expect(Object.keys(sent).sort()).toEqual([".gitkeep", "a.csv", "a.csv.answers.json"]);
    expect(Object.keys(JSON.parse(sent["a.csv.answers.json"]))).toEqual(["columns", "fill"]);
  });

  it.each([
    ["parts", modules({ M1: 0.5 }), "parts/t.csv", 0],
    ["details", "product,applicant\nP,Invented Ltd\n", "details.csv", 0],
    ["waivers", "product,reason\nP,None\n", "waivers.csv", 2],
  ])("sends a table --as %s, and exits by whether it is accepted", async (kind, content, key, status) => {
    const cwd = temporaryFolder({ "t.csv": content, "in/inventories/.gitkeep": "" });
    expect(await uploadAndRun(cwd, `t.csv --as ${kind}`, key)).toMatchObject({
      status,
      stdout: expect.stringContaining(`${key} is ${status === 0 ? "accepted" : "refused"}`),
    });
  });

  it("never shows an earlier upload's pass, and says why an outcome may be late", async () => {
    const cwd = temporaryFolder({ "in/inventories/a.csv": inventory(0.5), "a.csv": inventory(1.5) });
    await mpe(cwd, RUN);
    const { status, stdout, stderr } = await mpe(cwd, `upload a.csv ${UPLOAD} --timeout 0.1`);
    expect([status, stdout.includes("PASS"), stderr]).toEqual([
      2,
      false,
      expect.stringContaining("five minutes"),
    ]);
  });
});
