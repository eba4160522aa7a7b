import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { HOSTILE_NAMES } from "../reports/pages/records.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { accessibilityFindings, launchChromium, sidewaysOverflowPx } from "./support/browser.js";
import {
  cardOf,
  listed,
  MPE,
  openDashboard,
  openReport,
  rowOf,
  run,
  tabsTo,
  unfold,
} from "./support/pages.js";

const ODD_INVENTORY = "Łącze & co/50% #1?.csv";
const NAMES = [...HOSTILE_NAMES, "W".repeat(3000)];

// By hand, at 20 cm and 0 dBi, density = mW / 5026.5. The Reader's 2,000 + 10 mW at 915 and 2,450 MHz make
// 0.3979 / 0.61 + 0.0020 / 1 = 0.6543 in the US, as in Canada in 2005. Canada's limit since 2015,
// 0.002619 f^0.6834, makes it 0.3979 / 0.27668 + 0.0020 / 0.54236 = 1.4418.
const INPUT = {
  "inventories/line.csv": `product,transmitter,mode,frequency_mhz,power_mw,gain_dbi,distance_cm,scenario
Reader,RFID,High,915,2000,0,,
Reader,RFID,Low,915,500,0,,
Reader,Bluetooth,LE,2450,10,0,,
Hub,Wi-Fi,,2450,1000,0,,Home;Away
Hub,Zigbee,,2450,10,0,,Home;Away
Handheld,Wi-Fi,,2450,500,0,0.5,
Handheld,Beacon,,2450,10,0,,
Typo,Wi-Fi,,2450,lots,0,,
`,
  [`inventories/${ODD_INVENTORY}`]: `product,transmitter,antenna,frequency_mhz,power_mw,gain_dbi
${NAMES.map((name) => `${name},${name},${name},2450,1,0`).join("\n")}
`,
  "inventories/notes.csv": "Ask the lab about this one\n",
  "limits/broken.json": "{",
};
const PRODUCT_COUNT = 4 + NAMES.length;

let browser: Browser;
const roots = { "a folder": "", "mpe dashboard": "" };

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "mpe-"));
  writeFiles(folder, INPUT);
  run(folder, "--as-of", "2005-01-14");
  roots["a folder"] = run(folder, "--as-of", "2026-01-01");
  const server = spawn(process.execPath, [MPE, "dashboard", join(folder, "results"), "--port", "0"]);
  const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
  roots["mpe dashboard"] = line.match(/http:\S+/)[0];
  return () => {
    server.kill();
    rmSync(folder, { recursive: true });
  };
});
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

it("charts and ranks an exempt product by its ratio to the threshold", async () => {
  // 47 CFR 1.1307(b)(3)(i)(A) exempts up to 1 mW, so the tag is at 0.9. The hub is at 0.1989 of its limit.
  const csv =
    "product,transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm\nHub,Wi-Fi,2450,1000,0,20\nTag,BLE,2450,0.9,8,0.5\n";
  const page = await openDashboard(
    browser,
    run(temporaryFolder({ "inventories/a.csv": csv }), "--rules", "fcc"),
  );
  expect(await listed(page)).toEqual(["Tag", "Hub"]);
  expect(await rowOf(page, "Tag").textContent()).toMatch(/Exempt.*0\.9000 of its threshold/);
  expect(await rowOf(page, "Tag").locator(".meter").getAttribute("style")).toMatch(/--share: (60|59\.9)/);
});

describe.each(Object.keys(roots))("the dashboard, from %s", (way) => {
  it("says what fails, where and since when, and what it could not take", async () => {
    const page = await openDashboard(browser, roots[way]);
    expect(await page.locator("h1").textContent()).toBe(`1 of ${PRODUCT_COUNT} products fails`);
    expect(await page.locator("header").textContent()).toContain("Results as of 2026-01-01");
    expect((await listed(page)).slice(0, 4)).toEqual(["Reader", "Typo", "Handheld", "Hub"]);
    expect(await rowOf(page, "Reader").locator(".outcome").allTextContents()).toEqual([
      expect.stringMatching(/FCC.*Pass.*0\.6543.*1\.84 dB/),
      expect.stringMatching(/ISED.*Fail.*1\.4418.*-1\.59 dB.*Unconfirmed limits.*Since \d{4}-.*was\spass/),
    ]);
    expect(await (await unfold(page, "Recent changes")).textContent()).toMatch(
      /Reader in Canada \(ISED\).*Pass→Fail.*the limits.* changed/,
    );
    expect(await (await unfold(page, "Problems to fix")).textContent()).toMatch(
      /notes\.csv Rejected.*broken\.json Refused.*line\.csv 1 error/,
    );

    await rowOf(page, "Reader").getByRole("button", { name: "History" }).click();
    expect(await page.locator(".timeline .badge").allTextContents()).toEqual(["Pass", "Pass", "Fail"]);
  });

  it("keeps search, filters and sorting in the address", async () => {
    const page = await openDashboard(browser, roots[way]);
    await page.getByLabel("Search").fill("h");
    await page.getByLabel("Inventory").selectOption("line.csv");
    await page.getByLabel("Market", { exact: true }).selectOption("fcc");
    expect(await listed(page)).toEqual(["Handheld", "Hub"]);
    await page.getByRole("button", { name: "Product", exact: true }).click();
    await page.getByRole("button", { name: "Product", exact: true }).click();
    await expect
      .poll(() => new URL(page.url()).hash)
      .toBe("#search=h&market=fcc&inventory=line.csv&sort=product&reverse=yes");

    await page.reload();
    expect(await listed(page)).toEqual(["Hub", "Handheld"]);
    await openReport(page, "Hub");
    await page.goBack();
    expect(await page.getByLabel("Search").inputValue()).toBe("h");

    await page.getByLabel("Verdict", { exact: true }).selectOption("fail");
    await page.getByRole("button", { name: "Show all products" }).click();
    expect(await listed(page)).toHaveLength(PRODUCT_COUNT);
  });

  it("leads to a failing product's report, its cures and its files, and back", async () => {
    const page = await openDashboard(browser, roots[way]);
    await openReport(page, "Reader");
    // 20 cm × √1.4418 = 24.02 cm, and 10 log(1.4381 / (1 − 0.0037)) = 1.594 dB.
    expect(await page.locator(".conclusion").textContent()).toMatch(
      /Fail.*1\.4418.*1 of 2 combinations fail.*at least 24\.1\scm.*RFID High.*1\.60\sdB/,
    );
    expect(await page.getByRole("img", { name: /add up to 1\.4418/ }).isVisible()).toBe(true);
    expect(await page.getByRole("img", { name: /within the limit from 24\.1/ }).isVisible()).toBe(true);
    expect(await cardOf(page, "Ranked combinations").textContent()).toMatch(
      /1 fails 1\.4418RFID, High.*2 0\.3632.*RFID, Low/,
    );
    await page.getByText("How the file was read").click();
    expect(await cardOf(page, "How the file was read").textContent()).toContain("power_mw");

    await page.getByRole("link", { name: "United States (FCC) Pass" }).click();
    await page.getByRole("heading", { name: "within the FCC limit" }).waitFor();
    await page.getByRole("link", { name: "line.csv" }).click();
    await page.getByRole("heading", { name: "8 evaluations" }).waitFor();
    await page.getByRole("link", { name: "Dashboard", exact: true }).click();
    await page.waitForURL(`${roots[way]}index.html`);
  });

  it("shows any name as text, and finds its report", async () => {
    const page = await openDashboard(browser, roots[way]);
    for (const name of NAMES) {
      await page.getByLabel("Search").fill(name);
      await openReport(page, name);
      expect(await page.locator("h1").textContent()).toBe(name);
      expect(await cardOf(page, "Headroom").textContent()).toContain(name);
      await page.getByRole("link", { name: "Dashboard", exact: true }).click();
    }
    await openReport(page, "Łącze Ω");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "combinations (CSV)" }).click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toContain("Łącze Ω");
  });
});

describe("the pages", () => {
  it("never show a sum that leaves rows out as a comfortable result", async () => {
    const page = await openDashboard(browser, roots["a folder"]);
    const cell = await rowOf(page, "Handheld").locator(".outcome").first().textContent();
    expect(cell).toMatch(/Review ≥ 0\.0020.*1 row not in the sum/);
    expect(cell).not.toContain("margin");
    await openReport(page, "Handheld");
    const conclusion = await page.locator(".conclusion").textContent();
    expect(conclusion).toContain("only a lower bound");
    expect(conclusion).not.toContain("0 of 1");
    expect(await page.locator(".chart").count()).toBe(0);
  });

  it("work by keyboard, and keep the focus as they change", async () => {
    const page = await openDashboard(browser, roots["a folder"]);
    await tabsTo(page, "#total-review");
    await page.keyboard.press("Enter");
    expect(await listed(page)).toEqual(["Handheld"]);
    expect(await page.locator(":focus").getAttribute("aria-pressed")).toBe("true");
    await tabsTo(page, ".grid a");
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: "Handheld" }).waitFor();
  });

  it.each([
    ["a desktop in light colours", { viewport: { width: 1280, height: 800 }, colorScheme: "light" }],
    ["a phone in dark colours", { viewport: { width: 360, height: 740 }, colorScheme: "dark" }],
  ])("fit %s and have no accessibility finding", async (_, options) => {
    const page = await openDashboard(browser, roots["a folder"], "", options);
    const check = async () => {
      for (const summary of await page.locator("details:not([open]) > summary").elementHandles())
        await summary.click();
      expect(await accessibilityFindings(page)).toEqual([]);
      expect(await sidewaysOverflowPx(page)).toBe(0);
    };
    await rowOf(page, "Reader").getByRole("button", { name: "History" }).click();
    await check();
    for (const product of ["Reader", "Hub", "Handheld", "Typo", NAMES.at(-1)]) {
      await page.goto(`${roots["a folder"]}index.html`);
      await openReport(page, product);
      await check();
    }
    await page.getByRole("link", { name: ODD_INVENTORY }).click();
    await page.getByLabel("Search").waitFor();
    await check();
  });

  it("say how to begin when there is no inventory", async () => {
    const page = await openDashboard(browser, run(temporaryFolder({ "inventories/.keep": "" })));
    expect(await page.locator("body").innerText()).toMatch(/No verdicts yet.*has a starter sheet/s);
    expect(await accessibilityFindings(page)).toEqual([]);
  });
});
