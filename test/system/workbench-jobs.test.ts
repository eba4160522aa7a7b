// Whole jobs with nothing but workbench.html. The sheets are invented. By hand, P mW at 0 dBi and R cm is
// P / (4π × R²) mW/cm², against the FCC's 1 mW/cm² at 2,450 MHz. With SCREENSHOTS set to a folder, each state is saved there.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { accessibilityFindings, launchChromium, sidewaysOverflowPx } from "./support/browser.js";
import { eventually, openWorkbench, pdfText } from "./workbench-page.js";
import { openWorkspace } from "./workspace-page.js";

const browser = await launchChromium();
afterAll(() => browser.close());

const HEADER = "Product,Transmitter,Frequency (MHz),Power (mW),Gain (dBi),Rules";
const [DESKTOP, PHONE] = [
  { width: 1440, height: 900 },
  { width: 390, height: 800 },
];
const DETAILS = {
  Applicant: "Invented Ltd",
  "Report number": "R-1",
  "FCC ID": "XXX-INVENTED",
  "IC number": "0000-INVENTED",
  HVIN: "H1",
  PMN: "P1",
};

async function start() {
  const bench = await openWorkbench(browser);
  const { page, button, shows, download, settled } = bench;
  const shoot = async (name: string) => {
    const folder = process.env.SCREENSHOTS;
    for (const colorScheme of folder ? (["dark", "light"] as const) : []) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: join(folder ?? "", `${name}-${colorScheme}.png`), fullPage: true });
    }
  };
  const fill = async (details: Record<string, string>) => {
    for (const [label, text] of Object.entries(details))
      await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  return {
    ...bench,
    fill,
    example: (title: string) => button(new RegExp(`^${title}`)).click(),
    async isSound(state: string) {
      await settled();
      expect(await page.innerText("body")).not.toMatch(/\bmpe [a-z]+|Invalid|FCC-V06/);
      expect(await accessibilityFindings(page)).toEqual([]);
      await shoot(state);
      await page.setViewportSize(PHONE);
      await eventually(() => sidewaysOverflowPx(page)).toBe(0);
      await shoot(`${state}-phone`);
      await page.setViewportSize(DESKTOP);
    },
    /** Fills in the details, and gives the text of an exhibit that lacks nothing. */
    async completeExhibit(details: Record<string, string> = DETAILS) {
      await shows(".exhibit-notes .caveat").toEqual(["The exhibit is not complete"]);
      await fill(details);
      await shows(".exhibit-notes .caveat").toEqual([]);
      const text = pdfText((await download("Exhibit as PDF")).bytes);
      expect(text).toMatch(/Invented Ltd[^]*R-1|R-1[^]*Invented Ltd/);
      return text;
    },
  };
}

test("a lab's table gets its details from its title block, a name from the form, and a complete exhibit", async () => {
  const { page, open, button, field, shows, verdicts, isSound, completeExhibit, download } = await start();
  await shows(".about").toEqual([expect.stringMatching(/RF exposure.*Canada.*Japan/)]);
  await isSound("welcome");
  await open({
    "table.csv":
      "Applicant:,Invented Ltd\nModel:,M-7\n\nFrequency (MHz),Output power (mW),Distance (cm),Rules\n2450,1000,20,fcc\n",
  });
  await isSound("lab-asks");
  await button("The gain is 0 dBi").click();
  await verdicts().toEqual(["fcc Pass 0.1989"]);
  await field("Model").toBe("M-7");
  const details = { "Product name": "Invented beacon", "Report number": "R-1", "FCC ID": "XXX-INVENTED" };
  expect(await completeExhibit(details)).toMatch(/Invented beacon[^]*M-7[^]*XXX-INVENTED/);
  await shows(".verdict-card h3").toEqual(["Invented beacon"]);
  expect(JSON.parse((await download("Answers")).bytes.toString()).details).toEqual({
    name: "Invented beacon",
    report_number: "R-1",
    host_fcc_id: "XXX-INVENTED",
  });
  await isSound("lab-done");

  await page.setViewportSize(PHONE);
  const topOf = async (selector: string) => (await page.locator(selector).boundingBox())?.y ?? NaN;
  expect(await topOf(".verdict-card")).toBeLessThan(await topOf(".settings"));
});

test("a wristband passes in Canada once its limits are confirmed, and the confirmation is kept", async () => {
  const { page, reload, example, button, shows, isSound, completeExhibit, download } = await start();
  await example("A wristband");
  await shows(".verdict .badge").toEqual(["Pass", "Pass", "Review"]);
  await isSound("wristband-held");
  await button("Compare and confirm").click();
  await shows(".comparison h3").toContainEqual(expect.stringContaining("SAR exemption"));
  await isSound("wristband-compare");
  await page.getByLabel("Your name").fill("Test signer");
  await button("Confirm").click();
  expect(await page.locator(".comparison input:invalid").count()).toBe(1);
  await page.getByLabel("I found every figure").check();
  await button("Confirm").click();
  await shows("h1").toEqual(["It passes in all 3 markets"]);
  expect(await completeExhibit()).toMatch(/RSS-102[^]*Test\s+signer/);
  await isSound("wristband-done");

  await reload();
  await shows("h1").toEqual(["It passes in all 3 markets"]);
  const limits = JSON.parse((await download(/^Download ised.*json$/)).bytes.toString());
  expect(limits).toMatchObject({ ruleSet: "ised", confirmed: { by: "Test signer" } });

  await button("Discard").click();
  await button("Discard it").click();
  await page.waitForSelector(".unopened h1:focus");
  await reload();
  await example("A wristband");
  await shows("h1").toEqual(["It passes in all 3 markets"]);
});

test("in a workspace, the confirmed limits are saved there", async () => {
  const band =
    "product,transmitter,frequency_mhz,power_dbm,gain_dbi,distance_mm,rules\nBand,BLE,2440,-2,0,5,ised\n";
  const { page, folder, edit, button, shows } = await openWorkspace(browser, {
    "inventories/band.csv": band,
  });
  await edit("band.csv");
  await shows(".result:not(.stale) .conclusion .badge").toEqual(["Review"]);
  await button("Compare and confirm").click();
  await page.getByLabel("Your name").fill("Test signer");
  await page.getByLabel("I found every figure").check();
  await button("Confirm for the workspace").click();
  await shows("h1").toEqual(["The product passes"]);
  expect(readdirSync(join(folder, "limits"))).toEqual([expect.stringMatching(/^ised.*confirmed\.json$/)]);
  await shows(".side-files b").toEqual([]);
});

test("a module with no antenna gets its table of gains, and an exhibit that holds it", async () => {
  const { page, field, example, button, shows, isSound, completeExhibit, download } = await start();
  await example("A module");
  await shows("h1").toEqual(["The highest antenna gains"]);
  await shows(".gains h2").toEqual([
    expect.stringContaining("The lowest of all markets"),
    expect.stringContaining("every line"),
  ]);
  await isSound("module");
  await shows(".open-matters").toEqual([]);
  // 47 CFR 24.232(c) allows 2 W of EIRP, or 33.01 dBm, which leaves 8.01 dBi above 25 dBm.
  expect((await download("Table of gains")).bytes.toString()).toMatch(
    /fcc,LTE,LTE B2,[\d.]+,8\.01,8\.01,power-cap/,
  );
  await button("Enter the gains in the sheet").click();
  await shows("h1").toEqual(["It passes in both markets"]);
  expect(await completeExhibit()).toContain("Highest antenna gains");
  await isSound("module-done");
  await shows("th:has-text('Highest gain')").toHaveLength(1);

  const buffer = Buffer.from("product,frequency_mhz,power_dbm,gain_dbi\nHub,2437,20,2\n");
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "hub.csv", mimeType: "text/csv", buffer });
  await button("Open it").click();
  await field("Job").toBe("product");
});

test("a vehicle is cured, and gets a complete exhibit", async () => {
  const { page, example, shows, settled, isSound, completeExhibit } = await start();
  await example("A vehicle");
  await shows("h1").toEqual([expect.stringContaining("fails")]);
  await isSound("vehicle");
  await page
    .getByRole("button", { name: /^Apply/ })
    .first()
    .click();
  await shows("h1").toEqual(["It passes in both markets"]);
  await settled();
  expect(await completeExhibit()).toContain("Invented van");
  await isSound("vehicle-done");
});

test("each product has its own IDs, and products get a combined exhibit once they have the same one", async () => {
  const { page, open, type, button, field, shows, fill, download, isSound } = await start();
  await open({ "hubs.csv": `${HEADER}\nHub A,Wi-Fi,2450,1000,0,fcc\nHub B,Wi-Fi,2450,500,0,fcc\n` });
  await fill({ Applicant: "Invented Ltd", Model: "HA-1", "FCC ID": "XXX-HUB" });
  expect(pdfText((await download("Exhibit as PDF")).bytes)).toMatch(/Hub A[^]*XXX-HUB/);
  await isSound("two-products");
  await button("Combined exhibit as PDF").click();
  await shows(".toast.warning span").toEqual([expect.stringContaining("No other product")]);

  await page.click('[data-product="Hub B"]');
  await field("FCC ID").toBe("");
  const other = pdfText((await download("Exhibit as PDF")).bytes);
  expect(other).toContain("Invented Ltd");
  expect(other).not.toMatch(/XXX-HUB|HA-1/);

  await fill({ "FCC ID": "XXX-HUB" });
  const { name, bytes } = await download("Combined exhibit as PDF");
  expect(name).toMatch(/XXX-HUB/i);
  expect(pdfText(bytes)).toMatch(/Hub A[^]*Hub B/);

  await type("A3", "Mast");
  await shows(".answers-card li").toEqual([expect.stringMatching(/Hub B.*XXX-HUB not used/)]);
});

test("a detail is one step to undo, and survives a reload while it is still being typed", async () => {
  const { page, open, reload, button, field, verdicts } = await start();
  await open({ "rf.csv": `${HEADER}\nHub,Wi-Fi,2450,1000,0,fcc\n` });
  const [applicant, id] = [page.getByLabel("Applicant"), page.getByLabel("FCC ID", { exact: true })];
  await applicant.pressSequentially("Invented Ltd");
  expect(await applicant.inputValue()).toBe("Invented Ltd");
  await button("Undo").click();
  await field("Applicant").toBe("");
  await id.pressSequentially("XXX-HUB");
  await reload();
  await verdicts().toEqual(["fcc Pass 0.1989"]);
  expect(await id.inputValue()).toBe("XXX-HUB");
});

test("another client's sheet of the same name starts without the last one's details and distance", async () => {
  const { page, open, choose, button, fill, verdicts } = await start();
  await open({ "rf.csv": `${HEADER}\nHub,Wi-Fi,2450,1000,0,fcc\n` });
  await page.getByLabel("Default distance").fill("50");
  await fill({ Applicant: "Invented Ltd" });
  await choose({ "rf.csv": `${HEADER}\nMast,Wi-Fi,2450,6000,0,fcc\n` });
  await button("Another sheet").click();
  await button("Open it").click();
  await verdicts().toEqual(["fcc Fail 1.1937"]);
  expect(await page.getByLabel("Applicant").inputValue()).toBe("");
});
