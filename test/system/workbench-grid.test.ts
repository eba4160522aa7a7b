// A lab's workbook and a table of parts in the standalone page. The sheets are invented. By hand, 1,000 mW at 0 dBi and
// 20 cm is 0.1989 of the FCC's limit at 2,450 MHz. With SCREENSHOTS set to a folder, each state is saved there.
import { join } from "node:path";
import ExcelJS from "exceljs";
import type { Page } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { accessibilityFindings, launchChromium } from "./support/browser.js";
import { openWorkbench } from "./workbench-page.js";

const browser = await launchChromium();
afterAll(() => browser.close());

const LAPTOP = { viewport: { width: 1280, height: 800 } };
const TITLE = "RF exposure evaluation of the Invented Gateway, prepared by an invented test laboratory";

async function isSound(page: Page, state: string) {
  await page.waitForSelector(".stale", { state: "detached" });
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${state}.png`) });
  expect(await accessibilityFindings(page)).toEqual([]);
}

async function labWorkbook() {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet("MPE");
  const radio = (name: string, mode: string, dbm: number) => {
    const mw = 10 ** ((dbm + 1 + 2.15) / 10);
    return [name, mode, 2450, dbm, 1, 2.15, 1, mw, 20, mw / (4 * Math.PI * 400)];
  };
  sheet.addRows([
    [TITLE],
    ["Model", "Invented Gateway"],
    [],
    "Transmitter|Mode|Frequency (MHz)|Conducted power (dBm)|Tune-up tolerance (dB)|Antenna gain (dBi)|Duty cycle|EIRP (mW)|Distance (cm)|Power density (mW/cm²)".split(
      "|",
    ),
    radio("Wi-Fi", "802.11b", 22.3456789),
    radio("Bluetooth", "GFSK", 8.5),
  ]);
  sheet.mergeCells("A1:J1");
  for (const [letter, code] of Object.entries({ D: "0.00", G: "0%", H: '0.0" mW"', J: "0.0000" }))
    sheet.getColumn(letter).numFmt = code;
  return new Uint8Array(await book.xlsx.writeBuffer());
}

test("a lab's ten columns fit at 1280 px under a merged title, with numbers as the workbook shows them", async () => {
  const { page, open, cell, shows } = await openWorkbench(browser, LAPTOP);
  await open({ "lab.xlsx": await labWorkbook() });
  await isSound(page, "lab-workbook");
  const [sheet, last, title] = await Promise.all(
    [page.locator(".sheet"), cell("J5"), cell("A1")].map(async (each) => {
      const { x, width } = (await each.boundingBox())!;
      return Math.round(x + width);
    }),
  );
  expect(last).toBeLessThanOrEqual(sheet);
  expect(title).toBe(last);
  await shows('[data-row="0"] .cell').toEqual([TITLE, ""]);
  await shows('[data-row="4"] .cell').toEqual(
    "Wi-Fi|802.11b|2450|22.35|1|2.15|100%|354.5 mW|20|0.0705|".split("|"),
  );

  await cell("D5").dblclick();
  expect(await page.getByLabel("Cell D5").inputValue()).toBe("22.3456789");
  await page.keyboard.press("Enter");
  await shows(".changes-card").toEqual([]);
  await page.keyboard.type("8.123456\n");
  await shows(".cell.edited").toEqual(["8.123456"]);

  // A merged cell is typed over as one, and is one step wide.
  await cell("A1").click();
  await page.keyboard.type("Results");
  await page.keyboard.press("Tab");
  await shows('[data-row="0"] .cell').toEqual(["Results", ""]);
  await shows(".cell-bar b").toEqual(["K1"]);
  await shows(".edits li").toEqual([
    `A1 ${TITLE} → Results`,
    "lab · Bluetooth, GFSK · Conducted power (dBm) at D6 8.5 → 8.123456",
  ]);
  await page.locator(".changes-card").scrollIntoViewIfNeeded();
  await isSound(page, "lab-workbook-edited");
});

test("a power cure changes only the figures that exceed the new value", async () => {
  const { open, button, shows, verdicts } = await openWorkbench(browser);
  await open({
    "lab.csv":
      "Transmitter,Frequency (MHz),Measured power (dBm),Tune-up power (dBm),Gain (dBi),Rules\nWi-Fi,2450,20,40,0,fcc\n",
  });
  await verdicts().toEqual(["fcc Fail 1.9894"]);
  await button(/^Apply.*reduce/i).click();
  await verdicts().toEqual([expect.stringMatching(/^fcc Pass/)]);
  await shows(".edits li").toEqual([expect.stringContaining("Tune-up power (dBm) at D2 40 → 37.01")]);
});

test("a table of parts is edited, tried on the sheet that it serves, and kept over a reload", async () => {
  const { page, open, choose, reload, type, button, shows, verdicts, download } = await openWorkbench(
    browser,
    LAPTOP,
  );
  const antennas = "antenna_part,frequency_mhz,gain_dbi\nA1,2400-2500,0\n";
  await open({
    "gate.csv": "product,transmitter,frequency_mhz,power_mw,antenna_part,rules\nGate,WLAN,2450,500,A1,fcc\n",
    "antennas.csv": antennas,
  });
  await type("D2", "1000");
  await button("Edit antennas.csv").click();
  await shows("h1").toEqual(["A table of 1 part"]);
  await type("C2", "high");
  await shows("h1").toEqual(["The table of parts cannot be used yet"]);
  await type("C2", "10");
  await shows(".edits li").toEqual(["A1 · 2400-2500 · gain_dbi at C2 0 → 10"]);
  await shows(".effects li").toEqual([expect.stringMatching(/Gate.*0.1989 → 1.9894/)]);
  await isSound(page, "parts-standalone");
  expect((await download("Sheet as CSV")).bytes.toString()).toContain("A1,2400-2500,10");
  await shows('.head[data-column="0"] .read-as').toEqual(["part"]);
  await reload();
  await button("Use it for gate.csv").click();
  await verdicts().toEqual(["fcc Fail 1.9894"]);
  await choose({ "gate.csv": "product,frequency_mhz,power_mw\nGate,2450,1\n", "antennas.csv": antennas });
  await shows("dialog p").toEqual([expect.stringContaining("gate.csv and antennas.csv will be lost")]);
  await button("Keep my work").click();
  await button("Edit antennas.csv").click();
  await shows(".cell.edited").toEqual(["10"]);
});

test("the answers that are named for a table of parts are that table's", async () => {
  const { open, verdicts, shows } = await openWorkbench(browser);
  await open({
    "modules.csv.answers.json": '{"columns": {"Power": "power_mw"}}',
    "modules.csv": "module,frequency_mhz,Power\nM1,2450,1000\n",
    "gate.csv": "product,module,gain_dbi,rules\nGate,M1,0,fcc\n",
  });
  await verdicts().toEqual(["fcc Pass 0.1989"]);
  await shows(".answers-card").toEqual([]);
});
