// The terminal, the report and the exhibit, side by side. The products are invented.
import { execFileSync, spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { launchChromium } from "./support/browser.js";
import { MPE, openDashboard, openReport, run } from "./support/pages.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function viewsOf(rows: string[], rules: string) {
  const header = "product,transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm";
  const folder = temporaryFolder({
    "inventories/p.csv": [header, ...rows.map((row) => `Hub,${row}`)].join("\n"),
  });
  const page = await openDashboard(browser, run(folder, "--rules", rules), "");
  await openReport(page, "Hub");
  const mpe = (...args: string[]) =>
    spawnSync(process.execPath, [resolve(MPE), ...args, "inventories/p.csv", "--rules", rules], {
      cwd: folder,
      encoding: "utf8",
    }).stdout;
  const { file } = JSON.parse(mpe("exhibit", "--json", "--out", "pdf"));
  const views = {
    terminal: mpe("evaluate"),
    report: await page.locator(".evaluation").innerText(),
    exhibit: execFileSync("pdftotext", ["-layout", join(folder, file), "-"], { encoding: "utf8" }),
  };
  await page.close();
  return views;
}

it.each([
  { what: "a pass by ratios", rules: "fcc", rows: ["A,2450,10,0,20", "B,2450,10,0,20"], total: null },
  // EN 62479's threshold is 20 mW: 2 / 20 + 3 / 20.
  { what: "an exempt product", rules: "eu", rows: ["A,2450,2,0,0.5", "B,2450,3,0,0.5"], total: "0.2500" },
  // 15 / 20 + 16 / 20.
  {
    what: "a product that misses its exemption",
    rules: "eu",
    rows: ["A,2450,15,0,0.5", "B,2450,16,0,0.5"],
    total: "1.5500",
  },
])(
  "shows the exemption's working in all three views or in none, for $what",
  async ({ rules, rows, total }) => {
    const { terminal, report, exhibit } = await viewsOf(rows, rules);
    const totals = [
      /Exemption ratio\n.*?Total +(\d\.\d+)/s.exec(terminal),
      /Worst combination for the exemption.*?Total\s*(\d\.\d+)/s.exec(report),
      /Worst combination for the exemption.*?Total, against 1\.0 +(\d\.\d+)/s.exec(exhibit),
    ];
    expect(totals.map((match) => match?.[1] ?? null)).toEqual([total, total, total]);
  },
);

it("gives one field for the EU, and the equivalent of the density's limit beside it", async () => {
  // 1 W at 20 cm is √30 / 0.2 = 27.39 V/m. The limit of 10 W/m² is √(120π × 10) = 61.40 V/m.
  const views = await viewsOf(["A,2450,1000,0,20"], "eu");
  for (const text of Object.values(views)) {
    expect(text).toContain("27.39");
    expect(text).not.toContain("61.00");
  }
  expect(views.exhibit).toMatch(/27\.39 +61\.40/);
});
