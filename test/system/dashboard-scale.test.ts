// The pages of a large product line: finding things, paper, a phone, the keyboard and Back.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { inventory } from "../bench/inventories.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { launchChromium } from "./support/browser.js";
import {
  cardOf,
  HEADER,
  listed,
  openDashboard,
  openReport,
  PHONE,
  printed,
  run,
  tabsTo,
  unfold,
} from "./support/pages.js";

const times = (length: number, make: (number: number) => string) =>
  Array.from({ length }, (_, index) => make(index + 1));

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

describe("3,000 products of 10 rows in one file", () => {
  let folder: string;
  let root: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "mpe-"));
    writeFiles(folder, {
      "inventories/line.csv": inventory({ products: 3000, radios: 2, rowsEach: 5, topDbm: 29 }),
    });
    root = run(folder, "--keep-combinations", "20");
    return () => rmSync(folder, { recursive: true });
  });

  it("each have their report, the best and the last too, in files of at most 20 MB", async () => {
    const reports = join(folder, "results/reports/line.csv");
    for (const file of readdirSync(reports))
      expect(statSync(join(reports, file)).size).toBeLessThanOrEqual(20_000_000);
    for (const view of ["#reverse=yes", "#sort=product&reverse=yes"]) {
      const page = await openDashboard(browser, root, view);
      const [product] = await listed(page);
      await openReport(page, product);
      expect(await page.locator("h1").textContent()).toBe(product);
      expect(
        await cardOf(page, "Checks")
          .getByText(/^line\s\d+$/)
          .count(),
      ).toBe(10);
      await page.getByRole("link", { name: "line.csv" }).click();
      await page.getByRole("heading", { name: "6,000 evaluations" }).waitFor();
    }
  });

  it("are found by their market's country, and an exact name comes first", async () => {
    const page = await openDashboard(browser, root);
    await page.getByLabel("Search").fill("Canada");
    expect(await page.getByRole("status").textContent()).toBe("3,000 of 3,000");
    await page.getByLabel("Search").fill("Gateway 26");
    expect((await listed(page))[0]).toBe("Gateway 26");

    await openReport(page, "Gateway 26");
    await page.getByRole("link", { name: "line.csv" }).click();
    await page.getByLabel("Search").fill("gateway 26 canada");
    expect(await page.locator(".evaluations td a").first().textContent()).toBe("Gateway 26 in Canada (ISED)");
  });

  it("can be searched on a phone without scrolling", async () => {
    const page = await openDashboard(browser, root, "", PHONE);
    expect((await page.getByLabel("Search").boundingBox()).y).toBeLessThan(250);
    await page.getByLabel("Search").fill("Gateway 26");
    expect((await page.locator(".grid th a").first().boundingBox()).y).toBeLessThan(PHONE.viewport.height);
  });

  it("are paged by keyboard in a few tabs, and Next keeps the focus", async () => {
    const page = await openDashboard(browser, root, "#sort=product");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await tabsTo(page, ".pager button:last-child")).toBeLessThanOrEqual(7);
    await page.keyboard.press("Enter");
    await page.keyboard.press("Enter");
    await page.waitForURL(/page=3/);
    await page.reload();
    expect(await listed(page)).toEqual(times(50, (number) => `Gateway ${99 + number}`));
  });

  it("are as the reader left them after Back", async () => {
    const page = await openDashboard(browser, root);
    await page.getByLabel("Verdict", { exact: true }).selectOption("pass");
    await page.getByRole("button", { name: "Next" }).click();
    await page.waitForURL(/page=2/);
    const products = await listed(page);
    await page.getByRole("link", { name: products[30], exact: true }).scrollIntoViewIfNeeded();
    const scrolled = () => page.evaluate(() => scrollY);
    const onDashboard = await scrolled();
    await openReport(page, products[30]);
    await page.goBack();
    expect(await listed(page)).toEqual(products);
    await expect.poll(scrolled).toBe(onDashboard);
    await page.goBack();
    await page.getByText("Page 1 of").waitFor();
    expect(await page.getByLabel("Verdict", { exact: true }).inputValue()).toBe("pass");

    await openReport(page, (await listed(page))[0]);
    await page.getByRole("link", { name: "line.csv" }).click();
    await page.getByLabel("Search").pressSequentially("Gateway 1");
    await page.getByRole("button", { name: "Next" }).click();
    const link = page.locator(".evaluations td a").nth(30);
    await link.scrollIntoViewIfNeeded();
    const [inReport, name] = [await scrolled(), await link.textContent()];
    await link.click();
    await expect.poll(scrolled).toBe(0);
    await page.goBack();
    expect(await link.textContent()).toBe(name);
    await expect.poll(scrolled).toBe(inReport);

    await page.getByRole("link", { name: "Your selection" }).click();
    expect(await page.getByLabel("Verdict", { exact: true }).inputValue()).toBe("pass");
  });
});

describe("on paper", () => {
  it("a product has all of its 151 rows, the failing last one too", async () => {
    const rows = times(151, (number) => `Hub,Radio,2450,${number === 151 ? 6000 : 10},0,Mode${number}`);
    const folder = temporaryFolder({ "inventories/line.csv": [`${HEADER},mode`, ...rows].join("\n") });
    const page = await openDashboard(browser, run(folder, "--rules", "fcc"));
    await openReport(page, "Hub");
    const text = await printed(page);
    expect(new Set(text.match(/Mode\d+/g)).size).toBe(151);
    expect(text).toContain("power_mw");
    // The screen is as it was.
    await page.getByRole("button", { name: "Show 50 more of 91" }).waitFor();
  });

  it("the dashboard and a report have all of 140 evaluations", async () => {
    const rows = times(140, (number) => `Hub${number},Radio,2450,${50 * number},0`);
    const folder = temporaryFolder({ "inventories/line.csv": [HEADER, ...rows].join("\n") });
    const page = await openDashboard(browser, run(folder, "--rules", "fcc"));
    const productsPrinted = async () => new Set((await printed(page)).match(/Hub\d+/g)).size;
    expect(await productsPrinted()).toBe(140);
    await openReport(page, "Hub140");
    await page.getByRole("link", { name: "line.csv" }).click();
    await page.getByRole("heading", { name: "140 evaluations" }).waitFor();
    expect(await productsPrinted()).toBe(140);
  });
});

it("450 errors are counted as 450, and the report has the last", async () => {
  const rows = times(450, (number) => `Hub ${number},Radio,2450,lots,0`);
  const folder = temporaryFolder({
    "inventories/line.csv": [HEADER, "Sound,Radio,2450,1,0", ...rows].join("\n"),
  });
  const page = await openDashboard(browser, run(folder));
  expect(await (await unfold(page, "Problems to fix")).textContent()).toContain("line.csv 450 errors");
  await page.getByLabel("Search").fill("Hub 450");
  await openReport(page, "Hub 450");
  expect(await cardOf(page, "Problems").textContent()).toMatch(/lots.*line 452/);
});
