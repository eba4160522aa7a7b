// What a report says of one product.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { upgradeEvaluation } from "../../lib/evaluation/upgrade.js";
import { dashboardParts } from "../../lib/reports/pages/dashboard.js";
import { entry, judgement, reportOf, row } from "../reports/pages/records.js";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { accessibilityFindings, launchChromium, sidewaysOverflowPx, watchedPage } from "./support/browser.js";
import { cardOf, HEADER, listed, MPE, openDashboard, openReport, PHONE, run } from "./support/pages.js";

const whole = (pieces: Iterable<string>) => [...pieces].join("");

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

const rootOf = (folder: string) => `${pathToFileURL(folder).href}/`;

async function reportOn(files: Record<string, string>, product: string, rules: string, options = {}) {
  const folder = temporaryFolder(files);
  const page = await openDashboard(browser, run(folder, "--rules", rules), "", options);
  await openReport(page, product);
  return { page, folder };
}

describe("a report", () => {
  it("gives a row's conducted power, scenario and exclusions, in the figures and units of the PDF and the terminal", async () => {
    const csv = `${HEADER},scenario,never_with\nHub,Wi-Fi,2450,1000,0,Home,Zigbee\nHub,Zigbee,2450,10,0,Home;Away,\n`;
    const { page, folder } = await reportOn({ "inventories/line.csv": csv }, "Hub", "ised");
    const rows = await cardOf(page, "Checks").textContent();
    expect(rows).toMatch(/conducted 30\.00 dBm \(1000\.0 mW\).*in Home.*never with Zigbee/);

    const file = join(folder, "inventories/line.csv");
    const mpe = (...args: string[]) =>
      spawnSync(process.execPath, [MPE, ...args, "--rules", "ised"], { encoding: "utf8" });
    mpe("exhibit", file, "--out", join(folder, "pdf"));
    const [pdf] = readdirSync(join(folder, "pdf"), { recursive: true }).filter((name) =>
      name.endsWith(".pdf"),
    );
    const exhibit = execFileSync("pdftotext", [join(folder, "pdf", pdf), "-"], { encoding: "utf8" });
    // By hand, 1,000 mW at 20 cm is 1.9894 W/m², and RSS-102's 0.02619 f^0.6834 is 5.4236 W/m² at 2,450 MHz.
    for (const text of [rows, exhibit]) {
      for (const figure of ["1.9894", "5.4236", "W/m²", "0.3668"]) expect(text).toContain(figure);
    }
    expect(rows).not.toContain("mW/cm²");
    expect(mpe("evaluate", file).stdout).toContain("0.3668");
  });

  it("gives an exempt product its real grounds, and no separation or ratio above 1", async () => {
    // 47 CFR 1.1307(b)(3)(i)(A) exempts up to 1 mW, whatever the gain and the distance.
    const csv = `${HEADER},distance_cm\nTag,Bluetooth,2450,0.9,8,0.5\n`;
    const { page } = await reportOn({ "inventories/line.csv": csv }, "Tag", "fcc");
    const conclusion = await page.locator(".conclusion").textContent();
    expect(conclusion).toMatch(/Pass.*Exempt.*conducted power is 0\.900 mW, and must not exceed 1 mW/);
    expect(await page.locator("main").textContent()).not.toMatch(/Separation|Exemption ratio|floor/);
  });

  it("shows no exemption where that would only repeat the ratio, as the exhibit claims none", async () => {
    const csv = `${HEADER}\nHub,WiFi,2450,500,0\n`;
    const grounds = async (market: string) => {
      const { page } = await reportOn({ "inventories/line.csv": csv }, "Hub", market);
      return cardOf(page, "Basis of this result").textContent();
    };
    expect(await grounds("eu")).not.toContain("Exemption");
    expect(await grounds("fcc")).toMatch(/Meets the conditions of 47 CFR 1\.1307.*does not rely on it/);
  });

  it("holds a highest gain to the power cap", async () => {
    // 47 CFR 27.50(d)(4) allows 1 W of EIRP at 1,710 to 1,755 MHz, which leaves 6 dBi above 24 dBm.
    const csv =
      "product,transmitter,frequency_mhz,power_dbm,gain_dbi,station\nRouter,LTE,LTE Band 4,24,0,mobile\n";
    const { page } = await reportOn({ "inventories/line.csv": csv }, "Router", "fcc");
    expect(await cardOf(page, "Checks").textContent()).toMatch(
      /(6\.00|5\.99) by the power cap.*only if the other rows are unchanged/,
    );
  });

  it("names open questions, what it left out and assumed, and the answers used, on a phone too", async () => {
    const files = {
      "inventories/line.csv": `${HEADER},rules,Booster gain (dB),Price\nHub,Wi-Fi,2450,100,0,fcc;eu,6,9\nHub,LoRa,868,25,0,eu,,9\n`,
      "inventories/line.csv.answers.json": JSON.stringify({ columns: { Price: "ignore" } }),
    };
    const { page } = await reportOn(files, "Hub", "fcc", PHONE);
    await page.getByRole("link", { name: /United States/ }).click();
    await page.getByRole("heading", { name: "the FCC limit" }).waitFor();
    expect(await page.locator(".conclusion").textContent()).toMatch(
      /Review.*LoRa is left out.*Assumed 20 cm/,
    );
    expect(await cardOf(page, "Problems").textContent()).toMatch(
      /1 question.*Booster gain.*Answer it in the workbench/,
    );
    expect(await cardOf(page, "Basis of this result").textContent()).toMatch(
      /Answers used.*Price.*Fingerprint[0-9a-f]{16}/,
    );
    await page.getByText("How the file was read").click();
    expect(await cardOf(page, "Other content of the file").textContent()).toMatch(
      /text Booster gain \(dB\): 6unread/,
    );
    expect(await accessibilityFindings(page)).toEqual([]);
    expect(await sidewaysOverflowPx(page)).toBe(0);
  });

  it("of more than 20 MB leads to the volume that has a product, and Back leads back", async () => {
    const rows = Array.from({ length: 60 }, () => row({ rulePart: "p".repeat(10_000) }));
    const judgements = Array.from({ length: 30 }, (_, index) => judgement({ product: `P${index}`, rows }));
    const { first, others } = reportOf(judgements, {}, 0);
    const volumes = [first, ...others].map(({ key, render }) => ({ key, html: whole(render()) }));
    const root = rootOf(temporaryFolder(Object.fromEntries(volumes.map(({ key, html }) => [key, html]))));
    const page = await watchedPage(browser, root);
    await page.goto(`${root}${volumes[0].key}#search=P29`);
    await page.getByRole("link", { name: "P29 in FCC" }).click();
    await page.locator(".conclusion").waitFor();
    expect(page.url()).toContain("r1.2.html#product=P29");
    await page.goBack();
    expect(await page.getByLabel("Search").inputValue()).toBe("P29");
  });
});

it("summaries and records of the first release are still shown", async () => {
  const stored = Object.entries(readFiles("test/pipeline/fixtures/format-1/out"));
  const linesBelow = (prefix: string) =>
    stored.filter(([key]) => key.startsWith(prefix)).map(([, text]) => text.trim());
  const summary = linesBelow("summaries/hub.csv").map((text) => JSON.parse(text))[0];
  const records = linesBelow(summary.files.evaluations).flatMap((text) =>
    text.split("\n").map((line) => upgradeEvaluation(JSON.parse(line))),
  );
  const inventories = [entry({ ...summary, changes: [], report: summary.files.report })];
  const folder = temporaryFolder({
    "index.html": [...dashboardParts({ updatedAt: summary.evaluatedAt, inventories })].join(""),
    [summary.files.report]: whole(
      reportOf(
        records.map((evaluation) => ({ ...judgement(), evaluation })),
        { inventory: summary.inventory, files: summary.files, reading: summary.reading },
      ).first.render(),
    ),
  });
  const page = await openDashboard(browser, rootOf(folder), `#market=${records[0].ruleSet}`);
  expect(await listed(page)).toContain(records[0].product);
  await openReport(page, records[0].product);
  expect(await page.locator(".conclusion").textContent()).toContain(records[0].worstRatio.toFixed(4));
  expect(await cardOf(page, "Checks").textContent()).toContain("Power density");
});
