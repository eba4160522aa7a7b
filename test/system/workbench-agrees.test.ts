// Whatever the workbench shows or gives, the command gives too.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Evaluation } from "../../lib/evaluation/record.js";
import { formatSum } from "../../lib/reports/figures.js";
import { temporaryFolder } from "../support/folders.js";
import { workbook } from "../web/workbench/support.js";
import { launchChromium } from "./support/browser.js";
import { mpe } from "./support/command.js";
import { filesAt, openWorkbench, pdfText } from "./workbench-page.js";

const below = (folder: string) =>
  readdirSync(`sample-data/${folder}`, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(csv|xlsx|json|msi)$/.test(name))
    .map((name) => `sample-data/${folder}/${name}`);

const SHARED = [
  ...below("limits"),
  ...below("parts"),
  ...below("patterns"),
  ...below(".").filter((path) => basename(path) === "details.csv"),
];
const INVENTORIES = below("inventories").filter((path) => !path.endsWith(".json"));

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function commandsExhibits(args: string[]) {
  const out = temporaryFolder();
  await mpe(["exhibit", ...args, "--out", out]);
  return Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name))]));
}

const textsOf = (pdfs: Record<string, Uint8Array>) =>
  Object.fromEntries(Object.entries(pdfs).map(([name, bytes]) => [name, pdfText(bytes)]));

test.each(INVENTORIES)("%s has the command's figures, and its PDFs the command's text", async (path) => {
  const { page, open, verdicts, download } = await openWorkbench(browser);
  const answers = below("inventories").filter((each) => each === `${path}.answers.json`);
  await open(filesAt(path, ...answers, ...SHARED));
  const { stdout } = await mpe(["evaluate", "--json", path]);
  const evaluations: Evaluation[] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  await verdicts().toEqual(
    evaluations.map(({ ruleSet, verdict, basis, worstRatio, unjudgedRows }) => {
      const figure = basis === "exemption" ? "Exempt" : formatSum(worstRatio, unjudgedRows);
      return `${ruleSet} ${verdict[0].toUpperCase()}${verdict.slice(1)} ${figure}`;
    }),
  );
  const chosen = await page
    .locator(".verdict[aria-pressed=true]")
    .evaluate((button: HTMLElement) => ({ ...button.dataset }));
  const shown = evaluations.find(
    ({ product, ruleSet }) => product === chosen.product && ruleSet === chosen.ruleSet,
  );
  expect(await page.textContent(".tables-of-product")).toContain(shown?.fingerprint);

  const { name, bytes } = await download(evaluations.length > 1 ? "Every exhibit, zipped" : "Exhibit as PDF");
  const pdfs = evaluations.length > 1 ? unzipSync(bytes) : { [name]: bytes };
  expect(Object.keys(pdfs)).toHaveLength(evaluations.length);
  expect(textsOf(pdfs)).toEqual(textsOf(await commandsExhibits([path])));
});

test("from an edited workbook, the command makes the same exhibit and statement out of the downloaded CSV", async () => {
  const { open, type, download, verdicts, shows } = await openWorkbench(browser);
  const details = "product,applicant\nHub,Invented Ltd\n";
  const rows = [
    ["# Invented hub"],
    [],
    ["Product", "Transmitter", "Frequency (MHz)", "Power (mW)", "Gain (dBi)", "Rules"],
    ["Hub", "=Wi-Fi", 2450, 1.125, 0, "fcc"],
    ["Hub", "BLE", 2450, 9000, 0, "fcc"],
  ];
  await open({ "hub.xlsx": await workbook({ Radios: rows }), "details.csv": details });
  await shows(".downloads button").not.toContain("Manual's statement");
  await type("D5", "998.875");
  await verdicts().toEqual(["fcc Pass 0.1989"]);

  const csv = await download("Sheet as CSV");
  const folder = temporaryFolder({ [csv.name]: csv.bytes, "details.csv": details });
  const args = [join(folder, "hub.csv"), "--details", join(folder, "details.csv")];
  const pdf = await download("Exhibit as PDF");
  expect(pdfText(pdf.bytes)).toContain("Invented Ltd");
  expect(textsOf({ [pdf.name]: pdf.bytes })).toEqual(textsOf(await commandsExhibits(args)));

  const bodyOf = (bytes: Uint8Array) => Buffer.from(unzipSync(bytes)["word/document.xml"]).toString();
  const word = await download("Exhibit as Word");
  expect(bodyOf(word.bytes)).toBe(bodyOf((await commandsExhibits([...args, "--format", "docx"]))[word.name]));

  const statement = await download("Manual's statement");
  const { stdout } = await mpe(["manual", "--json", ...args]);
  expect(statement.bytes.toString()).toContain(JSON.parse(stdout).text);
});
