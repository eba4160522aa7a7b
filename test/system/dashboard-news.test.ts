// What the dashboard says of the past, the future, the shared files and the filing.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { accessibilityFindings, launchChromium, sidewaysOverflowPx } from "./support/browser.js";
import {
  flatEdition,
  HEADER,
  listed,
  MPE,
  openDashboard,
  openReport,
  PHONE,
  rowOf,
  run,
  unfold,
} from "./support/pages.js";

// By hand, at 0 dBi and 20 cm, 4,000 mW is 0.7958 mW/cm² and 100 mW is 0.0199. The FCC's limit at 2,450 MHz is 1.
const LINE = { "inventories/line.csv": `${HEADER}\nHub,Wi-Fi,2450,4000,0\nTag,Wi-Fi,2450,100,0\n` };
const runOn = (folder: string, day = "2026-03-01") => run(folder, "--rules", "fcc", "--as-of", day);

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

describe("the dashboard", () => {
  it("leads its changes with what holds now, and keeps the rest in the history", async () => {
    const folder = temporaryFolder({ ...LINE, "inventories/old.csv": `${HEADER}\nOld,Wi-Fi,2450,1,0\n` });
    runOn(folder);
    writeFiles(folder, {
      "limits/strict.json": flatEdition("2025", "2025-01-01", 0.5),
      "inventories/old.csv": "Ask the lab\n",
    });
    runOn(folder);
    for (const key of ["limits/strict.json", "inventories/old.csv"]) rmSync(join(folder, key));
    const page = await openDashboard(browser, runOn(folder));

    const changes = await unfold(page, "Recent changes");
    expect(await changes.textContent()).toMatch(/old\.csv Removed.*Hub in United States \(FCC\)Fail→Pass/);
    expect(await changes.textContent()).not.toMatch(/Pass→Fail|Rejected/);
    await changes.getByText("Whole history").click();
    const history = await changes.locator(".aside li").allTextContents();
    expect(history).toContainEqual(
      expect.stringMatching(/Pass→Fail.*0\.7958 to 1\.5915.*strict\.json.*no longer current/),
    );
    expect(history).toContainEqual(expect.stringMatching(/^old\.csv Rejected/));
    expect(history).toContainEqual(expect.stringMatching(/^limits\/strict\.json/));
  });

  it("has an accepted limits file's warning under Problems, apart from the files in force", async () => {
    const folder = temporaryFolder({ ...LINE, "limits/loose.json": flatEdition("2025", "2025-01-01", 10) });
    const page = await openDashboard(browser, runOn(folder));
    const problems = await (await unfold(page, "Problems to fix")).textContent();
    expect(problems).toMatch(/limits\/loose\.json \d+ warning.*times/);
    expect(problems).not.toContain("In force");
    expect(await (await unfold(page, "Shared files")).textContent()).toContain("limits/loose.json In force");
    expect(await rowOf(page, "Hub").textContent()).toContain("Your own limits");
  });

  it("holds a saved filter that now finds nothing, and says why", async () => {
    const root = runOn(temporaryFolder({ ...LINE, "inventories/notes.csv": "Ask the lab\n" }));
    for (const [address, label, value, reason] of [
      ["#inventory=notes.csv", "Inventory", "notes.csv", /notes\.csv was rejected.*Error/],
      ["#market=Canada", "Market", "Canada", /No product is evaluated for Canada/],
    ] as const) {
      const page = await openDashboard(browser, root, address);
      expect(await listed(page)).toEqual([]);
      expect(await page.getByLabel(label, { exact: true }).inputValue()).toBe(value);
      expect(await page.locator(".empty").textContent()).toMatch(reason);
    }
    const page = await openDashboard(browser, root, "#market=United+States");
    expect(await page.getByLabel("Market", { exact: true }).inputValue()).toBe("fcc");
  });

  it("leads with what will fail, when, and its cure, and says when results were turned back", async () => {
    const folder = temporaryFolder({ ...LINE, "limits/next.json": flatEdition("2027", "2027-01-01", 0.5) });
    runOn(folder, "2027-02-01");
    const page = await openDashboard(browser, runOn(folder), "", PHONE);
    // 20 cm × √1.5915 = 25.23 cm.
    expect(await page.locator(".card").first().textContent()).toMatch(
      /^1 product will fail on 2027-01-01.*Hub.*Pass→Fail.*1\.5915.*25\.3\scm/,
    );
    expect(await rowOf(page, "Hub").textContent()).toMatch(/Pass.*Fail from 2027-01-01/);
    expect(await page.locator(".notice").textContent()).toMatch(/set back to 2026-03-01.*2027-02-01/);
    expect(await accessibilityFindings(page)).toEqual([]);
    expect(await sidewaysOverflowPx(page)).toBe(0);
  });

  it("tells a product that already fails of a coming edition, for as long as that is in the input", async () => {
    const folder = temporaryFolder({ "inventories/mast.csv": `${HEADER}\nMast,Wi-Fi,2450,6000,0\n` });
    const coming = async () => {
      const page = await openDashboard(browser, runOn(folder));
      await openReport(page, "Mast");
      return page.locator(".upcoming").allTextContents();
    };
    expect(await coming()).toEqual([]);
    // By hand, 6,000 mW is 1.1937 mW/cm², and 20 cm × √(1.1937 / 0.5) = 30.9 cm.
    writeFiles(folder, { "limits/next.json": flatEdition("2027", "2027-01-01", 0.5) });
    expect(await coming()).toEqual([
      expect.stringMatching(/2027-01-01.*Fail with a ratio of 2\.3873.*least 31(\.0)?\scm/),
    ]);
    writeFiles(folder, { "limits/next.json": flatEdition("2027", "2027-01-01", 0.25) });
    expect(await coming()).toEqual([expect.stringMatching(/Fail with a ratio of 4\.7746/)]);
    rmSync(join(folder, "limits/next.json"));
    expect(await coming()).toEqual([]);
  });

  it("finds products by their parts, names the part that moved a ratio, and points out a split product", async () => {
    const modules = (powerMw: number) =>
      `module,transmitter,frequency_mhz,power_mw,fcc_id\nM1,Wi-Fi,2450,${powerMw},2AXYZ-W9\n`;
    const folder = temporaryFolder({
      ...LINE,
      "parts/modules.csv": modules(1000),
      "parts/antennas.csv": "antenna_part,frequency_mhz,gain_dbi\nANT-7,2400-2500,0\n",
      "inventories/hosts.csv": "product,module,antenna_part\nHost,M1,ANT-7\n",
      "inventories/more.csv": `${HEADER}\nTag,LoRa,915,10,0\n`,
    });
    runOn(folder);
    writeFiles(folder, { "parts/modules.csv": modules(2000) });
    const page = await openDashboard(browser, runOn(folder));
    expect(await (await unfold(page, "Recent changes")).textContent()).toMatch(
      /Host.*still Pass.*0\.1989 to 0\.3979.*the part M1 changed/,
    );
    const problems = await unfold(page, "Problems to fix");
    await problems.locator(".file summary", { hasText: "Tag" }).click();
    const split = await problems.locator(".problem").textContent();
    expect(split).toMatch(/Tag.*line\.csv, more\.csv.*into one file.*a name of its own/);
    // Its reader may have no terminal, and no way to store an answer.
    expect(split).not.toMatch(/json|separate|answer/i);
    for (const name of ["M1", "ANT-7", "2AXYZ-W9"]) {
      await page.getByLabel("Search").fill(name.toLowerCase());
      expect(await listed(page)).toEqual(["Host"]);
    }
  });

  it("shows each evaluation as signed, unsigned, changed since signing or waived", async () => {
    const line = (hubMw: number) =>
      `${HEADER}\nHub,Wi-Fi,2450,${hubMw},0\nTag,Wi-Fi,2450,100,0\nLoud,Wi-Fi,2450,6000,0\n`;
    const folder = temporaryFolder({
      "inventories/line.csv": line(4000),
      "waivers.csv":
        "product,rules,reason,approved_by,expires,up_to_ratio\nLoud,fcc,A prototype,Test approver,2026-06-30,1.5\nTag,fcc,Old stock,Test approver,2020-01-01,2\n",
    });
    for (const product of ["Hub", "Tag"]) {
      const options = [
        "--product",
        product,
        "--rules",
        "fcc",
        "--by",
        "Test signer",
        "--out",
        join(folder, "results"),
      ];
      execFileSync(process.execPath, [MPE, "sign", join(folder, "inventories/line.csv"), ...options], {
        stdio: "pipe",
      });
    }
    writeFiles(folder, { "inventories/line.csv": line(4100) });
    const page = await openDashboard(browser, runOn(folder), "", { colorScheme: "dark" });

    expect(await page.locator("h1").textContent()).toBe("1 of 3 products fails (1 waived)");
    expect(await rowOf(page, "Loud").textContent()).toMatch(/Fail.*Waived through 2026-06-30.*Unsigned/);
    expect(await rowOf(page, "Tag").textContent()).toMatch(/Signed by Test signer on \d{4}-/);
    expect(await rowOf(page, "Hub").textContent()).toMatch(
      /Changed since signing \(was signed by Test signer on \d{4}-/,
    );
    await rowOf(page, "Tag").getByRole("button", { name: "History" }).click();
    expect(await page.locator(".timeline").textContent()).toContain("Old stock Ran out");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "The dossier" }).click(),
    ]);
    expect(download.suggestedFilename()).toMatch(/\.zip$/);
    // Chromium heeds this name only on a page that is served, not on one that is opened from a folder.
    expect(await page.getByRole("link", { name: "The dossier" }).getAttribute("download")).toMatch(
      /^Tag-fcc-dossier-\d{4}-\d\d-\d\d\.zip$/,
    );
    expect(await accessibilityFindings(page)).toEqual([]);

    await page.getByRole("button", { name: "Show which" }).click();
    expect(await listed(page)).toEqual(["Hub"]);
  });
});
