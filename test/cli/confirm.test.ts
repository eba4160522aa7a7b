import { expect, it } from "vitest";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

const TABLE = "transmitter,frequency_mhz,eirp_mw\nWLAN,2450,100\n";
const NOTED = `Mounted on the ceiling\n${TABLE}`;
const MODULES = "module,transmitter,frequency_mhz,power_mw\nM1,WLAN,2450,100\n\nSold with a heat sink\n";

async function confirm(content: string) {
  const folder = temporaryFolder({ "a.csv": content });
  const { status, stdout } = await mpe(folder, "answer a.csv --confirm --json");
  expect(status).toBe(0);
  const [{ confirmed, accepted, remaining }] = jsonLines(stdout);
  const codes = (problems: { code: string }[]) => problems.map(({ code }) => code);
  const [{ verdict }] = jsonLines((await mpe(folder, "evaluate a.csv --json")).stdout);
  const texts = confirmed.map(({ text }: { text: string }) => text);
  return { texts, accepted: codes(accepted), remaining: codes(remaining), verdict };
}

it("prints a long note in full, after which the product passes", async () => {
  const note = `${"It is mounted well out of reach and ".repeat(20)}ships with the large dish`;
  const folder = temporaryFolder({ "my hub.csv": `${note}\n${TABLE}` });
  const { status, stdout } = await mpe(folder, "answer . --confirm");
  expect(status).toBe(0);
  expect(stdout).toContain(`line 1: ${note}`);
  expect(stdout).toContain("Next: mpe evaluate .");
  expect((await mpe(folder, "evaluate .")).status).toBe(0);
});

it.each([
  ["a note", NOTED, "", "Next: mpe answer a.csv --confirm"],
  [
    "a note, in a summary",
    NOTED,
    "--summary --distance 25",
    "Next: mpe answer a.csv --distance 25 --confirm",
  ],
  ["a question", "frequency_mhz,eirp_mw\n2450,3000\n5500,3000\n", "", "Next: mpe answer a.csv"],
  ["an unknown heading", "Mode,Lvl (dBm),Frequency (MHz)\nBLE,8,2402\n", "", "Next: mpe answer a.csv"],
  ["nothing", TABLE, "", "2 evaluations: 2 pass."],
  ["a fix, and a note", NOTED.replace("100", "lots"), "", "2 evaluations: 2 invalid."],
  ["less power, and a note", NOTED.replace("100", "9000"), "", "2 evaluations: 2 fail."],
])("mpe evaluate ends with what to run where a pass waits for %s", async (_, content, flags, last) => {
  const { stdout } = await mpe(temporaryFolder({ "a.csv": content }), `evaluate a.csv ${flags}`);
  expect(stdout.trimEnd().split("\n").at(-1)).toBe(last);
});

it("prints the values behind a checksum", async () => {
  const rows = Array.from({ length: 30 }, (_, at) => `WLAN,2450,100,odd thing ${at} here`);
  const { texts, verdict } = await confirm(["transmitter,frequency_mhz,eirp_mw,Remarks", ...rows].join("\n"));
  expect(texts).toContain("Remarks: odd thing 29 here");
  expect(texts.at(-1)).toMatch(/^Remarks: 30 values, checksum/);
  expect(verdict).toBe("pass");
});

it("writes nothing if there is nothing to confirm", async () => {
  const folder = temporaryFolder({ "a.csv": TABLE });
  expect((await mpe(folder, "answer a.csv --confirm")).stdout).toContain("nothing to confirm");
  expect(Object.keys(readFiles(folder))).toEqual(["a.csv"]);
});

it("leaves a broken answers file alone, and confirms the other files", async () => {
  const folder = temporaryFolder({ "a.csv": NOTED, "a.csv.answers.json": "{oops", "b.csv": NOTED });
  expect((await mpe(folder, "answer . --confirm")).status).toBe(2);
  expect(readFiles(folder)["a.csv.answers.json"]).toBe("{oops");
  expect(readFiles(folder)["b.csv.answers.json"]).toContain("ceiling");
});

it.each([
  [100, { accepted: ["no-transmitter"], remaining: [], verdict: "pass" }],
  // The limit at 20 cm is 5,027 mW, so each row passes and their sum does not.
  [3000, { accepted: [], remaining: ["no-transmitter"], verdict: "review" }],
])("accepts rows with no transmitter only if no verdict depends on them: %d mW", async (mw, expected) => {
  expect(await confirm(`frequency_mhz,eirp_mw\n2450,${mw}\n5500,${mw}\n`)).toMatchObject(expected);
});

it.each([
  ["WLAN", "pass"],
  ["4", "review"],
])("accepts a guessed column only if that answers no other question: Tx of %s", async (cell, verdict) => {
  expect(await confirm(`Tx,frequency_mhz,eirp_mw\n${cell},2450,100\n`)).toMatchObject({ verdict });
});

it("accepts no guessed column while an error may hide a question about it", async () => {
  expect(await confirm("Tx,frequency_mhz,eirp_mw\n4,2450,lots\n")).toMatchObject({ accepted: [] });
});

it("confirms in one call the captions that it has taken as notes", async () => {
  const lines = ["frequency_mhz,eirp_mw", "Upper shelf", "2450,10", "Lower shelf", "915,10"];
  expect(await confirm(lines.join("\n"))).toMatchObject({
    texts: ["Upper shelf", "Lower shelf"],
    remaining: [],
    verdict: "pass",
  });
});

it.each(["parts/m.csv", "."])("confirms a workspace's table of parts, given %s", async (path) => {
  const folder = temporaryFolder({ "parts/m.csv": MODULES, "inventories/a.csv": "module,gain_dbi\nM1,2\n" });
  const held = await mpe(folder, "evaluate .");
  expect(held.stderr).toContain("mpe answer parts/m.csv --confirm");
  expect(held.stdout).not.toContain("mpe answer inventories");
  expect((await mpe(folder, `answer ${path} --confirm`)).stdout).toContain("Sold with a heat sink");
  expect((await mpe(folder, "evaluate .")).status).toBe(0);
});

it("confirms a table of parts outside a workspace", async () => {
  const folder = temporaryFolder({ "m.csv": MODULES, "a.csv": "module,gain_dbi\nM1,2\n" });
  expect((await mpe(folder, "answer m.csv --confirm")).status).toBe(0);
  expect((await mpe(folder, "evaluate a.csv --parts m.csv")).status).toBe(0);
});

it("does not list as confirmed a text that has a question of its own", async () => {
  const content =
    "Chains: 2\nMounted on the ceiling\ntransmitter,frequency_mhz,power_mw,gain_dbi\nWLAN,2450,100,0\n";
  expect(await confirm(content)).toMatchObject({
    texts: ["Mounted on the ceiling"],
    remaining: ["unread-figures"],
    verdict: "review",
  });
  const { stdout } = await mpe(temporaryFolder({ "a.csv": content }), "answer a.csv");
  expect(stdout).toContain("line 2: Mounted on the ceiling");
  expect(stdout).not.toContain("line 1: Chains: 2");
});
