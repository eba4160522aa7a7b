// Each blocker, tried through the command, the server and the products table. All files are invented.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import ExcelJS from "exceljs";
import { describe, expect, it } from "vitest";
import { served } from "../api/served.js";
import { jsonLines, mpe } from "../cli/mpe.js";
import { hosts, inventory, modules } from "../pipeline/in-memory.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { productRows } from "../support/product-rows.js";

const A = "inventories/a.csv";
const B = "inventories/b.csv";
const OTHER_HALF = csv([radio("B", 0.6, { rules: "fcc" })]);
const spelt = (product: string, transmitter: string) =>
  csv([radio(transmitter, 0.6, { rules: "fcc", product })]);
const placedAt = (x_cm: number) => csv([radio("A", 0.6, { rules: "fcc", x_cm, y_cm: 0, z_cm: 0 })]);
const KITS = "product,transmitter,mode,power_dbm,Gain (dBi) [Whip],Gain (dBi) [Yagi]\nP,Cell,LTE B2,20,1,4\n";
const STRICTER = limitsFile(0.9, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2025-01-01" });
const WAIVERS =
  "product,rules,reason,approved_by,expires,up_to_ratio\nP,fcc,Known,Test signer,2999-01-01,2\n";

/** `files` are judged first, and `then` is written over them. The last three say what must follow. */
// prettier-ignore
const CASES = [
  ["nothing", {}, {}, "pass", null, 0],
  ["a failure", { [A]: inventory(1.5) }, {}, "fail", "Its verdict is fail.", 1],
  ["a waived failure", { [A]: inventory(1.5), "waivers.csv": WAIVERS }, {}, "fail", "Its verdict is fail.", 0],
  ["an invalid row", { [A]: csv([radio("A", 0.5, { frequency_mhz: "high" })]) }, {}, "invalid", "Its verdict is invalid.", 2],
  ["an open question", { [A]: csv([radio("A", 0.5, { "Booster (dB)": 3 })]) }, {}, "review", "open question", 1],
  ["a split product", { [B]: OTHER_HALF }, {}, "review", "P is in a.csv, b.csv, with different rows", 1],
  ["a waived failure with an open question", { [A]: `${inventory(1.5)}\nAdd 3 dB for the booster.`, "waivers.csv": WAIVERS }, {}, "fail", "It has an open question.", 1],
  ["a split product with a waiver", { [A]: inventory(1.5), [B]: OTHER_HALF, "waivers.csv": WAIVERS }, {}, "fail", "P is in a.csv, b.csv", 1],
  ["a product answered as separate", { [B]: OTHER_HALF }, { [`${A}.answers.json`]: '{"separate":["p"]}' }, "pass", null, 0],
  ["a namesake answered as separate", { [B]: OTHER_HALF }, { [`${B}.answers.json`]: '{"separate":["P"]}' }, "pass", null, 0],
  ["a namesake with other punctuation", { [B]: spelt("P.", "B") }, {}, "review", "P (also written P.) is in a.csv, b.csv", 1],
  ["that one answered as separate", { [B]: spelt("P.", "B") }, { [`${B}.answers.json`]: '{"separate":["P."]}' }, "pass", null, 0],
  ["a copy with other punctuation", { [B]: spelt("P.", "A") }, {}, "pass", null, 0],
  ["a name with a plus sign", { [B]: spelt("P+", "B") }, {}, "pass", null, 0],
  ["a copy that is rounded over the limit", { [A]: inventory(0.997), [B]: inventory(1.004) }, {}, "review", "P is in a.csv, b.csv", 1],
  ["a waived copy that fails however it is rounded", { [A]: inventory(1.5), [B]: inventory(1.505), "waivers.csv": WAIVERS }, {}, "fail", "Its verdict is fail.", 0],
  ["a copy of the product", { [B]: inventory(0.6) }, {}, "pass", null, 0],
  ["a namesake with the same label on another radio", { [B]: csv([radio("A", 0.6, { rules: "fcc", frequency_mhz: 5200 })]) }, {}, "review", "P is in a.csv, b.csv", 1],
  ["a namesake with another power", { [B]: inventory(0.3) }, {}, "review", "P is in a.csv, b.csv", 1],
  ["a namesake at another position", { [A]: placedAt(0), [B]: placedAt(5) }, {}, "review", "P is in a.csv, b.csv", 1],
  ["a copy at the same position", { [A]: placedAt(0), [B]: placedAt(0) }, {}, "pass", null, 0],
  ["a copy that is rounded otherwise", { [B]: inventory(0.605) }, {}, "pass", null, 0],
  ["a namesake that differs by more than rounding", { [B]: inventory(0.607) }, {}, "review", "P is in a.csv, b.csv", 1],
  ["a namesake with antenna kits", { [B]: KITS }, {}, "review", "P is in a.csv, b.csv", 1],
  ["antenna kits answered as separate", { [B]: KITS }, { [`${B}.answers.json`]: '{"separate":["P"]}' }, "pass", null, 0],
  ["a typed kit with other radios", { [B]: spelt("P (Yagi)", "B") }, {}, "review", "P (also written P (Yagi)) is in a.csv, b.csv", 1],
  ["a typed kit with the same radios", { [B]: spelt("P (Yagi)", "a") }, {}, "pass", null, 0],
  ["a copy, beside a typed kit with the same radios", { [B]: inventory(0.6), "inventories/c.csv": spelt("P (Yagi)", "A") }, {}, "pass", null, 0],
  ["a typed kit answered as separate", { [B]: spelt("P (Yagi)", "B") }, { [`${B}.answers.json`]: '{"separate":["P"]}' }, "pass", null, 0],
  ["a refused table of parts that it does not use", { "parts/m.csv": modules({ M1: 0.03 }) }, { "parts/m.csv": "junk" }, "pass", "parts/m.csv is refused", 2],
  ["a refused table of parts", { [A]: hosts({ P: "M1" }), "parts/m.csv": modules({ M1: 0.03 }) }, { "parts/m.csv": "junk" }, "pass", "parts/m.csv", 2],
  ["a refused limits file", { "limits/fcc.json": STRICTER }, { "limits/fcc.json": "{" }, "pass", "limits/fcc.json", 2],
  ["a limits file that was never good", { "limits/new.json": "{" }, {}, "pass", "limits/new.json", 2],
  ["refused details", { "details.csv": "applicant\nInvented Ltd\n" }, { "details.csv": "junk" }, "pass", "details.csv", 2],
  ["refused settings", { "settings.json": "{}" }, { "settings.json": "{" }, "pass", "settings.json", 2],
  ["settings that were never good", { "settings.json": '{"rule":["eu"]}' }, {}, "review", "settings.json", 2],
  ["refused waivers", { "waivers.csv": WAIVERS }, { "waivers.csv": "junk" }, "pass", null, 2],
] as const;

it.each(CASES)(
  "the command, the server and the tables agree on %s",
  async (_, more, then, verdict, blocker, checkStatus) => {
    const files = { [A]: inventory(0.6), ...more };
    const { approver, input, results, run } = await served(files);
    for (const [key, content] of Object.entries(then)) input.write(key, content);
    await run();

    const [row] = await productRows(results.text("portfolio/products.csv"));
    const named = blocker === null ? "" : expect.stringContaining(blocker);
    const isRefusedFile = /\.(csv|json)$/.test(blocker ?? "") && !blocker?.includes(" ");
    expect(row).toMatchObject({
      inventory: "a.csv",
      verdict,
      blockers: named,
      problem: isRefusedFile ? named : "",
    });

    const subject = { inventory: "a.csv", product: "P" };
    const [shown] = (await approver.call("evaluations", subject)).outcomes;
    expect([shown.verdict, shown.blockers.join(" ")]).toEqual([verdict, row.blockers]);
    const evaluations = [{ ruleSet: "fcc", fingerprint: shown.fingerprint }];
    const refusal = await approver.call("sign", { ...subject, evaluations }).then(
      () => "",
      ({ message }) => message,
    );
    expect([refusal, results.keys("signoffs/").length]).toEqual([named, blocker === null ? 1 : 0]);

    const root = temporaryFolder(files);
    await mpe(root, "run --in . --out out --rules fcc");
    writeFiles(root, then);
    const [signed, evaluated, checked] = await Promise.all([
      mpe(root, `sign ${A} --rules fcc --by Tester --out signed`),
      mpe(root, `evaluate ${A} --rules fcc`),
      mpe(root, "run --in . --out out --rules fcc --check"),
    ]);
    expect([signed.status, readdirSync(root).includes("signed")]).toEqual(
      blocker === null ? [0, true] : [2, false],
    );
    expect(signed.stderr).toContain(blocker ?? "");
    expect([evaluated.status, checked.status]).toEqual([checkStatus, checkStatus]);
  },
  30_000,
);

it("a preview of limits exits 2 while a shared file is refused", async () => {
  const root = temporaryFolder({ [A]: inventory(0.6), "draft.json": STRICTER });
  const preview = async () => (await mpe(root, "limits preview draft.json --in .")).status;
  expect(await preview()).toBe(0);
  writeFiles(root, { "parts/m.csv": "junk" });
  expect(await preview()).toBe(2);
});

it.each([
  ["settings that were never good", { "settings.json": "{" }, "review"],
  // 0.897 and 0.903 are copies, until the limit is 0.9.
  ["a copy that the draft makes fail", { [A]: inventory(0.897), [B]: inventory(0.903) }, "pass"],
])("no preview shows a pass with %s", async (_, more, from) => {
  const files = { [A]: inventory(0.6), ...more };
  const root = temporaryFolder({ ...files, "draft.json": STRICTER });
  const [ofCommand] = jsonLines((await mpe(root, "limits preview draft.json --in . --json")).stdout);
  const { engineer } = await served(files);
  const { value } = await engineer.whatIf("limits/fcc.json", new TextEncoder().encode(STRICTER)).next();
  const expected = { inventory: "a.csv", from, to: "review" };
  expect([ofCommand, value.effects[0].differences[0]]).toMatchObject([expected, expected]);
});

it.each([
  ["Limits/fcc.json", "Rename it limits,"],
  ["Settings.json", "Rename it settings.json,"],
  ["details.CSV", "Rename it details.csv,"],
])("a workspace with %s is refused, and not judged without it", async (name, cure) => {
  const root = temporaryFolder({ [A]: inventory(0.95), [name]: STRICTER });
  for (const command of [`evaluate ${A}`, "run --in . --out out"])
    expect(await mpe(root, command)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cure),
    });
});

it("a refused file is the problem only of what depends on it", async () => {
  const { input, results, run } = await served({
    [A]: hosts({ P: "M1", Q: "M2" }),
    [B]: csv([radio("A", 0.5, { product: "R", rules: "fcc;acme" })]),
    "parts/one.csv": modules({ M1: 0.1 }),
    "parts/two.csv": modules({ M2: 0.1 }),
    "limits/acme.json": limitsFile(1),
  });
  for (const key of ["parts/one.csv", "limits/acme.json"]) input.write(key, "junk");
  await run();
  const rows = await productRows(results.text("portfolio/products.csv"));
  expect(rows.map(({ product, ruleSet, problem }) => `${product} ${ruleSet} ${problem}`.trim())).toEqual([
    "P fcc parts/one.csv is refused.",
    "Q fcc",
    "R acme limits/acme.json is refused.",
    "R fcc",
  ]);
});

it("the server signs nothing while a changed table of parts waits for the pipeline", async () => {
  const { approver, input } = await served({ [A]: hosts({ P: "M1" }), "parts/m.csv": modules({ M1: 0.03 }) });
  const subject = { inventory: "a.csv", product: "P" };
  const { outcomes } = await approver.call("evaluations", subject);
  input.write("parts/m.csv", modules({ M1: 3.15 }));
  await expect(approver.call("sign", { ...subject, evaluations: outcomes })).rejects.toMatchObject({
    code: "conflict",
  });
});

it("the command, the server and the tables agree on a broken sheet of product info", async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet("Radios").addRows([
    ["product", "transmitter", "mode", "power_dbm", "gain_dbi"],
    ["P", "BT", "BLE", 4, 0],
  ]);
  book.addWorksheet("Product info").addRows([
    ["product", "model"],
    ["P", "M1"],
    ["P", "M2"],
  ]);
  const files = { "inventories/a.xlsx": new Uint8Array(await book.xlsx.writeBuffer()) };
  const { approver, results } = await served(files);
  const named = expect.stringContaining('"Product info"');
  const [row] = await productRows(results.text("portfolio/products.csv"));
  expect(row).toMatchObject({ verdict: "pass", blockers: named });
  const subject = { inventory: "a.xlsx", product: "P" };
  const { outcomes: evaluations } = await approver.call("evaluations", subject);
  await expect(approver.call("sign", { ...subject, evaluations })).rejects.toThrow('"Product info"');
  const signed = await mpe(temporaryFolder(files), "sign inventories/a.xlsx --by Tester --out out");
  expect(signed).toMatchObject({ status: 2, stderr: named });
});

describe("a split product", () => {
  it.each([
    [
      "the other file's answers are broken",
      { [`${B}.answers.json`]: "{" },
      `${A} --out new`,
      "P is in a.csv, b.csv",
    ],
    ["the other file is broken", { [B]: "junk" }, `${A} --out out`, "P is in a.csv, b.csv"],
    [
      "the other file is broken, and the results never saw it",
      { [B]: "junk" },
      `${A} --out new`,
      `${B} is rejected`,
    ],
    ["the workspace is left out", {}, `${A} --standalone --out new`, "P is in a.csv, b.csv"],
    [
      "it is copied out of the workspace",
      { "a.csv": inventory(0.6) },
      "a.csv --out out",
      "P is in a.csv, b.csv",
    ],
  ])("is not signed if %s", async (_, then, args, reason) => {
    const root = temporaryFolder({ [A]: inventory(0.6), [B]: OTHER_HALF });
    await mpe(root, "run --in . --out out");
    writeFiles(root, then);
    expect(await mpe(root, `sign ${args} --by Tester`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
  });

  it("passes in no command while another inventory is unreadable", async () => {
    const root = temporaryFolder({ [A]: inventory(0.6), [B]: OTHER_HALF.replace("\n", '\n"') });
    const stderr = expect.stringContaining(`${B} is rejected, and may hold more rows`);
    const evaluated = await mpe(root, `evaluate ${A} --json`);
    expect(evaluated).toMatchObject({ status: 2, stderr });
    expect(jsonLines(evaluated.stdout)).toMatchObject([{ verdict: "review" }]);
    expect(await mpe(root, `manual ${A}`)).toMatchObject({ status: 1, stdout: "", stderr });
    const exhibited = await mpe(root, `exhibit ${A} --out e --json`);
    expect([jsonLines(exhibited.stdout), exhibited.stderr]).toMatchObject([[{ verdict: "review" }], stderr]);
    writeFiles(root, { "draft.csv": inventory(0.5) });
    expect(jsonLines((await mpe(root, `diff ${A} draft.csv --json`)).stdout)).toMatchObject([
      { to: "review" },
    ]);
    rmSync(join(root, B));
    expect((await mpe(root, `manual ${A}`)).status).toBe(0);
  });

  it.each([A, B])("with two spellings is settled by the answer that %s is offered", async (path) => {
    const root = temporaryFolder({ [A]: spelt("GW100", "A"), [B]: spelt("GW-100", "B") });
    const [question] = jsonLines((await mpe(root, `answer ${path} --json`)).stdout);
    writeFiles(root, { [`${path}.answers.json`]: JSON.stringify(question.choices[0].answer) });
    for (const command of ["evaluate .", "run --in . --out out --check"])
      expect((await mpe(root, command)).status).toBe(0);
  });

  it.each([
    ["B", ["review", "review"]],
    ["A", ["pass", "pass"]],
  ])("is in two typed kits only if they share no radio: A and %s", async (radio, verdicts) => {
    const root = temporaryFolder({ [A]: spelt("P (LTE)", "A"), [B]: spelt("P (Wi-Fi)", radio) });
    const { stdout } = await mpe(root, "evaluate . --json");
    expect(jsonLines(stdout).map(({ verdict }) => verdict)).toEqual(verdicts);
  });

  it("holds each antenna kit, and is found in a file whose answers were never good", async () => {
    const { results } = await served({ [A]: KITS, [B]: OTHER_HALF, [`${B}.answers.json`]: "{" });
    const rows = await productRows(results.text("portfolio/products.csv"));
    const held = { verdict: "review", blockers: expect.stringContaining("P is in a.csv, b.csv") };
    expect(rows.filter(({ inventory }) => inventory === "a.csv")).toMatchObject([held, held]);
    const { stdout } = await mpe(
      temporaryFolder({ [A]: KITS, [B]: OTHER_HALF }),
      `evaluate ${A} --rules fcc --json`,
    );
    expect(jsonLines(stdout)).toMatchObject([{ verdict: "review" }, { verdict: "review" }]);
  });

  it("is told once, and stays split while its other inventory is rejected", async () => {
    const { input, run, alerts } = await served({ [A]: inventory(0.6) });
    input.write(B, OTHER_HALF);
    await run();
    await run();
    expect(alerts.map(({ subject }) => subject)).toEqual(["RF exposure: 1 product split"]);
    input.write(B, "junk");
    expect((await run()).portfolio.inventories[0].products).toMatchObject([{ verdict: "review" }]);
    input.objects.delete(B);
    expect((await run()).portfolio.inventories[0].products).toMatchObject([{ verdict: "pass" }]);
  });

  it("among files given together gets advice that works either way", async () => {
    const root = temporaryFolder({ "a.csv": inventory(0.6), "b.csv": OTHER_HALF });
    const verdicts = async (args) =>
      jsonLines((await mpe(root, `evaluate ${args} --json`)).stdout).map(({ verdict }) => verdict);
    expect([await verdicts("a.csv"), await verdicts("a.csv b.csv")]).toEqual([
      ["pass"],
      ["review", "review"],
    ]);

    const [, answer, name] = /save (\{.*?\}) beside that file as (\S+),/.exec(
      (await mpe(root, "evaluate .")).stderr,
    );
    writeFiles(root, { [name]: answer });
    expect(await verdicts(".")).toEqual(["pass", "pass"]);

    for (const each of [name, "b.csv"]) rmSync(join(root, each));
    writeFiles(root, {
      "a.csv": csv([radio("A", 0.6, { rules: "fcc" }), radio("B", 0.6, { rules: "fcc" })]),
    });
    expect(await verdicts(".")).toEqual(["fail"]); // 0.6 + 0.6
  });
});

describe("--fail-on", () => {
  const HEADER = "product,transmitter,frequency_mhz,power_dbm,gain_dbi,granted_gain_dbi,rules";

  it.each([
    ["outside-grant", "P,WiFi,2450,10,5,3,fcc", "over-power-cap"],
    // 47 CFR 15.247(b)(3) allows 1 W, which is 30 dBm.
    ["over-power-cap", "P,WiFi,2450,31,0,,fcc", "outside-grant"],
  ])("%s fails a pass that has it, and no other", async (finding, row, other) => {
    const root = temporaryFolder({ [A]: `${HEADER}\n${row}\n` });
    for (const command of ["evaluate .", "run --in . --out out --check"]) {
      expect((await mpe(root, `${command} --fail-on ${other}`)).status).toBe(0);
      const { status, stdout, stderr } = await mpe(root, `${command} --fail-on ${other},${finding}`);
      expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(`(--fail-on ${finding})`)]);
    }
  });

  it("lapsed fails a pass that has changed since it was signed, and needs the results", async () => {
    const root = temporaryFolder({ [A]: inventory(0.5) });
    const check = async () => (await mpe(root, "run --in . --out out --check --fail-on lapsed")).status;
    await mpe(root, `sign ${A} --by Tester --out out`);
    expect(await check()).toBe(0);
    writeFiles(root, { [A]: inventory(0.4) });
    expect(await check()).toBe(1);
    const dossier = readdirSync(join(root, "out"), { recursive: true }).find((path) => path.endsWith(".zip"));
    writeFiles(root, { [join("out", dossier)]: "" });
    expect(await check()).toBe(2);
    expect((await mpe(root, "evaluate . --fail-on lapsed")).status).toBe(2);
    expect((await mpe(root, "run --in . --out out --fail-on lapsed")).status).toBe(2);
  });
});

// 0.5 mW is 3.01 dB below the 1 mW of 47 CFR 1.1307(b)(3)(i)(A). The gain puts its ERP above the other thresholds.
it.each([
  [3, 0],
  [3.1, 1],
])("holds an exemption for low power to --min-margin %d by its power", async (db, status) => {
  const folder = temporaryFolder({
    "a.csv": "transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm\nA,2450,0.5,12,0.5",
  });
  expect(await mpe(folder, `evaluate a.csv --only fcc --min-margin ${db}`)).toMatchObject({ status });
});
