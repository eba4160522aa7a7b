// The served page as a user works it. With SCREENSHOTS set to a folder, each state that is checked is saved there.
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { startWorkbench } from "../cli/workbench-process.js";
import { temporaryFolder } from "../support/folders.js";
import { accessibilityFindings, sidewaysOverflowPx } from "./support/browser.js";
import { workbenchIn, type Files } from "./workbench-page.js";

export const HEADER = "product,transmitter,frequency_mhz,power_mw,gain_dbi";

/**
 * Invented. By S = P·G ÷ 4πr² at 20 cm and 0 dBi, against 1 mW/cm², each 100 mW is a ratio of 0.019894: Hub has 0.0597
 * and Mast 1.1937.
 */
export const HUB = `${HEADER}\nHub,WLAN,2412,100,0\nHub,BLE,2402,200,0\nMast,WLAN,2412,6000,0\n`;

export const bytesOf = (text: string) => new TextEncoder().encode(text);

/** Its test fails on any script error, request outside `origins`, or console message that `expected` does not match. */
export async function pageOn(browser: Browser, origins: string[], options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, ...options });
  const complaints: string[] = [];
  const expected: RegExp[] = [];
  context.setDefaultTimeout(30_000);
  context.on("console", (message) => {
    if (!expected.some((pattern) => pattern.test(message.text())))
      complaints.push(`console: ${message.text()}`);
  });
  context.on("weberror", (error) => complaints.push(`error: ${error.error().message}`));
  // A test makes the page refresh with `comeBack`. Its own refresh, every 30 seconds, could fall on any step.
  await context.addInitScript(() => {
    const repeat = setInterval;
    window.setInterval = (work, ms) => (ms >= 30_000 ? 0 : repeat(work, ms));
  });
  await context.route(
    (url) => !origins.includes(url.origin),
    (route) => {
      complaints.push(`request: ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  return { ...workspaceIn(await context.newPage()), expected };
}

export function workspaceIn(page: Page) {
  const editor = workbenchIn(page);
  const loaded = () => page.waitForSelector(".loading, .stale", { state: "detached" });
  return {
    ...editor,
    link: (name: string | RegExp) => page.getByRole("link", { name, exact: true }).first(),
    /** Waits until something that matches has this text in it. */
    says: (selector: string, text: string | RegExp) =>
      editor
        .shows(selector)
        .toContainEqual(
          typeof text === "string" ? expect.stringContaining(text) : expect.stringMatching(text),
        ),
    agree: (name: string) => page.getByRole("dialog").getByRole("button", { name, exact: true }).click(),
    /** As from another window. */
    comeBack: () => page.evaluate(() => void dispatchEvent(new Event("focus"))),
    /** Waits until the browser has stored the work. Before that, the page would ask whether to leave. */
    mayLeave: editor.stored,
    loaded,
    async goTo(fragment: string) {
      await page.evaluate((hash) => void (location.hash = hash), fragment);
    },
    /** Axe finds nothing, and nothing sticks out sideways. */
    async isSound(state: string) {
      // A result that is out of date is faded on purpose, until the next one comes.
      await loaded();
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${state}.png`) });
      expect.soft(await accessibilityFindings(page), state).toEqual([]);
      expect.soft(await sidewaysOverflowPx(page), state).toBe(0);
    },
  };
}

/** `mpe workbench` on a folder of these files, open at its portfolio. */
export async function openWorkspace(
  browser: Browser,
  files: Files,
  { rules = "fcc", ...options }: BrowserContextOptions & { rules?: string } = {},
) {
  const folder = temporaryFolder(files);
  const server = await startWorkbench(folder, `--in . --out results --rules ${rules} --by Tester`);
  const user = await pageOn(browser, [server.origin], options);
  await user.page.goto(server.url);
  await user.page.waitForSelector(".portfolio");
  return {
    ...user,
    server,
    folder,
    stored: (key: string) =>
      readFileSync(join(folder, key), "utf8").replace("\uFEFF", "").replaceAll("\r", ""),
    /** As someone else would save them. Each appears whole, as the server may be reading. */
    store(changed: Files) {
      const staged = temporaryFolder(changed);
      for (const key of Object.keys(changed)) renameSync(join(staged, key), join(folder, key));
    },
    async edit(inventory: string) {
      await user.goTo(`view=edit&inventory=${inventory}`);
      await user.page.waitForSelector(".sheet");
      await user.settled();
    },
  };
}
