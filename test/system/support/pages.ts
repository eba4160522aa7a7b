// Results made by the built command, and ways to find things on their pages.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { watchedPage } from "./browser.js";

export const MPE = "dist/cli/mpe.js";
export const HEADER = "product,transmitter,frequency_mhz,power_mw,gain_dbi";
export const PHONE = { viewport: { width: 360, height: 740 } };

/** Runs the pipeline on a folder, and gives the address of the results in it. */
export function run(folder: string, ...options: string[]) {
  const args = [MPE, "run", "--in", folder, "--out", join(folder, "results"), ...options];
  execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
  return `${pathToFileURL(join(folder, "results")).href}/`;
}

export async function openDashboard(
  browser: Browser,
  root: string,
  fragment = "",
  options: BrowserContextOptions = {},
) {
  const page = await watchedPage(browser, root, options);
  await page.goto(`${root}index.html${fragment}`);
  return page;
}

export const listed = (page: Page) => page.locator(".grid tbody th a").allTextContents();

export const rowOf = (page: Page, product: string) =>
  page.locator(".grid tbody").filter({ has: page.getByRole("link", { name: product, exact: true }) });

export const cardOf = (page: Page, title: string | RegExp) =>
  page.locator(".card").filter({ has: page.getByRole("heading", { name: title }) });

export async function openReport(page: Page, product: string) {
  await page.locator(".grid").getByRole("link", { name: product, exact: true }).click();
  await page.locator(".conclusion").waitFor();
}

/** Presses Tab until the focus is on this, and says how often. */
export async function tabsTo(page: Page, selector: string) {
  for (let presses = 0; presses < 60; presses++) {
    if ((await page.locator(`${selector}:focus`).count()) > 0) return presses;
    await page.keyboard.press("Tab");
  }
  throw new Error(`The keyboard does not reach ${selector}.`);
}

/** The page as it prints, as text. */
export async function printed(page: Page) {
  return execFileSync("pdftotext", ["-layout", "-", "-"], { input: await page.pdf(), encoding: "utf8" });
}

/** An invented edition of the FCC's rules with one limit, in mW/cm², at every frequency. */
export function flatEdition(edition: string, effectiveFrom: string, limit: number) {
  const general = [{ fromMhz: 30, toMhz: 100_000, coefficient: limit, exponent: 0 }];
  const citation = "An invented rule";
  return JSON.stringify({
    ruleSet: "fcc",
    edition,
    effectiveFrom,
    citation,
    unit: "mW/cm2",
    minDistanceCm: 20,
    general,
  });
}

/** Opens a card that shows only its heading. */
export async function unfold(page: Page, title: string) {
  const card = cardOf(page, title);
  await card.getByRole("heading", { name: title }).click();
  return card;
}
