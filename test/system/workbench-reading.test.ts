// Saying in the workbench how a sheet is to be read. The sheets are invented: at 20 cm, 1,000 mW gives 0.1989.
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { accessibilityFindings, launchChromium } from "./support/browser.js";
import { filesAt, openWorkbench } from "./workbench-page.js";

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

test("marks what was not read, and confirms it with one click", async () => {
  const { page, open, shows, button, verdicts } = await openWorkbench(browser);
  await open({
    "a.csv": "On the ceiling\nRadio,Frequency (MHz),EIRP (mW),Rules,Ships with\nWLAN,2450,1000,fcc,a dish",
  });
  await shows(".cell.unread").toEqual(["On the ceiling", "a dish"]);
  await shows("h1").toEqual(["Confirm the unread text to pass"]);
  expect(await accessibilityFindings(page)).toEqual([]);
  await button("Confirm that it changes no figure").click();
  await verdicts().toEqual(["fcc Pass 0.1989"]);
  await shows("button.verdict .caveat").toEqual(["Pass at 20 cm (assumed)"]);
});

test("gives any meaning to a column of a rejected file", async () => {
  const { page, open, verdicts } = await openWorkbench(browser);
  await open({ "a.csv": "Radio,Frequency (MHz),Oomph,Rules\nWLAN,2450,1,fcc" });
  const menu = page.getByLabel("Say what Oomph holds");
  await menu.focus();
  await menu.selectOption({ label: "EIRP, W" });
  await verdicts().toEqual(["fcc Pass 0.1989"]);
});

test("decodes the file as the answers say, and saves an edit so that it reads the same", async () => {
  const { open, drop, shows, type, verdicts, download } = await openWorkbench(browser);
  // "Шлюз" in Windows-1251, which is never detected.
  const sheet = "Product,Frequency (MHz),EIRP (mW),Rules\n\xd8\xeb\xfe\xe7,2450,1000,fcc";
  await open({ "a.csv": Buffer.from(sheet, "latin1") });
  await drop({ "a.csv.answers.json": '{"encoding":"windows-1251"}' });
  await shows('[data-row="1"] [data-column="0"]').toEqual(["Шлюз"]);
  await shows(".verdict-card h3").toEqual(["Шлюз"]);
  await type("C2", "2000");
  await verdicts().toEqual(["fcc Pass 0.3979"]);
  expect((await download(/CSV/)).bytes.toString()).toContain("Шлюз,2450,2000");
  expect((await download(/^Answers/)).bytes.toString()).toContain('"utf-8"');
});

test("keeps struck text struck through an edit and a save", async () => {
  const { open, type, settled, download } = await openWorkbench(browser);
  await open(filesAt("test/inventory/fixtures/sheets/reading/struck-digits.xlsx"));
  await type("A2", "Renamed");
  await settled();
  expect((await download(/CSV/)).bytes.toString()).toMatch(/Renamed.*\d\u0336/);
});
