// The workbench as a user works it. Needs poppler's pdftotext.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { expect } from "vitest";
import { watchedPage } from "./support/browser.js";

export const WORKBENCH = pathToFileURL(resolve("dist/workbench.html")).href;

/** False until the page has stored its files: it then asks before it is left. */
export const MAY_LEAVE = 'dispatchEvent(new Event("beforeunload", { cancelable: true }))';

export type Files = Record<string, string | Uint8Array>;

export function filesAt(...paths: string[]): Files {
  return Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path)]));
}

export function pdfText(bytes: Uint8Array) {
  return execFileSync("pdftotext", ["-layout", "-", "-"], { input: bytes, encoding: "utf8" });
}

export function eventually(read: () => Promise<unknown>) {
  return expect.poll(read, { timeout: 30_000 });
}

/** Opened from disk. Its test fails on any request but for the page itself and the workers that it carries. */
export async function openWorkbench(browser: Browser, options: BrowserContextOptions = {}) {
  const page = await watchedPage(browser, WORKBENCH, { viewport: { width: 1440, height: 900 }, ...options });
  await page.goto(WORKBENCH);
  await page.waitForSelector("h1");
  return workbenchIn(page);
}

export function workbenchIn(page: Page) {
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  /** Such as "C2". */
  const cell = (address: string) =>
    page.locator(
      `[data-row="${Number(address.slice(1)) - 1}"] [data-column="${address.charCodeAt(0) - 65}"]`,
    );
  const settled = () => page.waitForSelector(".stale", { state: "detached" });
  const read = (selector: string) => async () =>
    (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
  /** What the matching elements say, once it is what is expected. */
  const shows = (selector: string) => eventually(read(selector));
  const stored = () => eventually(() => page.evaluate(MAY_LEAVE)).toBe(true);
  const choose = (files: Files) =>
    page.setInputFiles(
      "input[type=file]",
      Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
    );
  return {
    page,
    button,
    cell,
    settled,
    shows,
    choose,
    stored,
    async reload() {
      await stored();
      await page.reload();
    },
    /** The value of a labelled field, once it is what is expected. */
    field: (label: string) => eventually(() => page.getByLabel(label, { exact: true }).inputValue()),
    /** Chooses files among which is a sheet, and waits for its results. */
    async open(files: Files) {
      await choose(files);
      await page.waitForSelector(".sheet");
      await settled();
    },
    async drop(files: Record<string, string>) {
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      for (const type of ["dragover", "drop"]) await page.dispatchEvent("h1", type, { dataTransfer });
    },
    async paste(text: string) {
      await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press("Control+v");
    },
    async type(address: string, text: string) {
      await cell(address).click();
      await page.keyboard.type(`${text}\n`);
    },
    /** Each current verdict, such as "fcc Pass 0.1989". */
    verdicts: () =>
      eventually(() =>
        page.locator(".result:not(.stale) button.verdict").evaluateAll((buttons: HTMLElement[]) =>
          buttons.map((each) => {
            const texts = [".badge", ".sum"].map((part) => each.querySelector(part)?.textContent);
            return [each.dataset.ruleSet, ...texts].join(" ");
          }),
        ),
      ),
    async download(name: string | RegExp) {
      const [download] = await Promise.all([
        page.waitForEvent("download", { timeout: 60_000 }),
        button(name).click(),
      ]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
  };
}
