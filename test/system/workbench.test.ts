// The sheets are invented. By hand, P mW at 0 dBi and 20 cm is P / (4π × 20²) mW/cm². At 2,450 MHz the FCC's limit is
// 1 mW/cm², so 1,000 mW gives 0.1989.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { productLine } from "../bench/inventories.js";
import { temporaryFolder } from "../support/folders.js";
import { workbook } from "../web/workbench/support.js";
import { accessibilityFindings, launchChromium, sidewaysOverflowPx } from "./support/browser.js";
import { mpe } from "./support/command.js";
import { watchedFirefoxTab } from "./support/firefox.js";
import { eventually, MAY_LEAVE, openWorkbench, WORKBENCH, workbenchIn } from "./workbench-page.js";

const HEADER = "Product,Transmitter,Frequency (MHz),Power (mW),Gain (dBi),Rules";
const HUB = `${HEADER}\nHub,Wi-Fi,2450,1000,0,fcc\nHub,Wi-Fi,2450,500,0,fcc\nHub,BLE,2450,1000,0,fcc\n`;
const LAB_TABLE = "Frequency (MHz),Output power (mW),Rules\n2450,1000,fcc\n2460,500,fcc\n";
const HALF_FCC = readFileSync("sample-data/limits/invented-half-fcc.json", "utf8");
const STRICTER_FCC = HALF_FCC.replace('"half-fcc"', '"fcc"');

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function withHub() {
  const bench = await openWorkbench(browser);
  await bench.open({ "hub.csv": HUB });
  return bench;
}

describe("opening", () => {
  test("an empty page says what to do and that it sends nothing, and each example opens", async () => {
    const { page, button, shows } = await openWorkbench(browser);
    expect(await page.innerText("body")).toMatch(/sends nothing anywhere[^]*Drop your sheet here/);
    const headlines = {
      "A gateway": /fails in 1 of 2/,
      "A lab's table": /needs/,
      "A starter": /passes in both/,
    };
    for (const [title, headline] of Object.entries(headlines)) {
      await button(new RegExp(`^${title}`)).click();
      await shows("h1").toEqual([expect.stringMatching(headline)]);
      await button("Discard").click();
    }
  });

  test("a sheet is dropped or pasted, and shown with each column's reading", async () => {
    const { drop, paste, button, shows, verdicts } = await openWorkbench(browser);
    await drop({ "hub.csv": HUB });
    await verdicts().toEqual(["fcc Pass 0.3979"]);
    await shows(".head .read-as").toEqual([
      "product",
      "transmitter",
      "frequency, MHz",
      "power, mW",
      "gain, dBi",
      "rules",
      "",
    ]);
    await button("Discard").click();
    await shows(".drop-here h2").toHaveLength(1);
    await paste(HUB.replaceAll(",", "\t").replace("1000", "2000"));
    await verdicts().toEqual(["fcc Pass 0.5968"]);
  });

  test("answers that are dropped while a sheet is still being read are that sheet's", async () => {
    const { page, drop, verdicts } = await withHub();
    await page.evaluate(`{
      const read = Blob.prototype.arrayBuffer;
      const isLetGo = new Promise((resolve) => (window.letGo = resolve));
      File.prototype.arrayBuffer = async function () {
        if (this.name === "mast.csv") await isLetGo;
        return read.call(this);
      };
    }`);
    await drop({ "mast.csv": "Product,Frequency (MHz),Power (mW),Rules\nMast,2450,1000,fcc\n" });
    await drop({ "mast.csv.answers.json": '{ "fill": { "gain_dbi": 10 } }' });
    await page.evaluate("letGo()");
    await verdicts().toEqual(["fcc Fail 1.9894"]);
  });

  test("a problem is on its cell, and names that look like markup stay text", async () => {
    const { page, open, cell, shows } = await openWorkbench(browser);
    await open({ "hub.csv": `${HEADER}\n<img src=x onerror=alert(1)>,</script>,2450,lots,0,fcc\n` });
    expect(await cell("D2").getAttribute("aria-invalid")).toBe("true");
    await page.locator(".open-matters .link").click();
    await shows(".cell-bar").toEqual([expect.stringMatching(/^D2 lots.*Error/)]);
    await shows(".verdict-card h3").toEqual(["<img src=x onerror=alert(1)>"]);
  });

  test("questions are answered with a click or a figure, and the command takes the answers", async () => {
    const { page, open, button, verdicts, download, settled, shows } = await openWorkbench(browser);
    await open({ "lab.csv": LAB_TABLE });
    await page.getByLabel("The gain in dBi").fill("10");
    await page.keyboard.press("Enter");
    await shows(".answers-card li").toHaveLength(1);
    await settled();
    await button(/all one radio/).click();
    await verdicts().toEqual(["fcc Fail 1.9894"]);

    const answers = await download("Answers");
    const folder = temporaryFolder({ "lab.csv": LAB_TABLE, [answers.name]: answers.bytes });
    const { stdout } = await mpe(["evaluate", "--json", join(folder, "lab.csv")]);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "fail", worstRatio: expect.closeTo(1.9894, 4) });
    await button(/^Remove the answer for gain/).click();
    await verdicts().toEqual(["fcc No gains yet "]);
  });
});

describe("editing", () => {
  test("the verdict follows each keystroke, which Escape and Undo take back as one step", async () => {
    const { page, cell, verdicts, button, shows } = await withHub();
    await cell("D2").click();
    await page.keyboard.type("900");
    await verdicts().toEqual(["fcc Pass 0.3780"]);
    await page.keyboard.type("0");
    await verdicts().toEqual(["fcc Fail 1.9894"]);
    await page.keyboard.press("Escape");
    await verdicts().toEqual(["fcc Pass 0.3979"]);
    expect(await button("Undo").isDisabled()).toBe(true);

    await page.keyboard.type("9000\n");
    await shows(".edits li").toEqual(["Hub · Wi-Fi · Power (mW) at D2 1000 → 9000"]);
    await shows(".effects li").toEqual(["Hub in United States (FCC) 0.3979 → 1.9894Pass→Fail"]);
    await page.keyboard.press("Control+z");
    await verdicts().toEqual(["fcc Pass 0.3979"]);
    await shows(".changes-card").toEqual([]);
    await button("Redo").click();
    await verdicts().toEqual(["fcc Fail 1.9894"]);
  });

  test("a file that is dropped while a cell is typed in is not lost to the next keystroke", async () => {
    const { page, cell, drop, shows, verdicts, type } = await withHub();
    await cell("D2").click();
    await page.keyboard.type("2000");
    await drop({ "strict.json": STRICTER_FCC });
    await shows(".side-files b").toEqual(["strict.json"]);
    await page.keyboard.type("0");
    await type("D4", "0.001");
    await verdicts().toEqual(["fcc Pass 0.7958"]);
  });

  test("no frame shows the edit beside the old results unless they are marked as stale", async () => {
    const { page, cell, verdicts } = await withHub();
    await cell("D2").click();
    await page.evaluate(`{
      window.seen = new Set();
      const look = () => {
        if (!document.querySelector(".cell.edited")) return;
        for (const part of document.querySelectorAll(".verdict .sum, .conclusion .value, .total, .rows"))
          if (part.textContent.includes("0.3979")) seen.add(part.closest(".stale") ? "stale" : "current");
      };
      new MutationObserver(look).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    }`);
    await page.keyboard.press("7");
    await verdicts().toEqual(["fcc Pass 0.2984"]);
    expect(await page.evaluate("[...seen]")).toEqual(["stale"]);
  });

  test("rows are added and deleted, and ranges pasted, filled, copied and cleared, by keyboard alone", async () => {
    const { page, paste, verdicts, shows } = await withHub();
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByLabel("Find in the sheet").focus();
    await press("Tab", "ArrowDown", "Control+Enter");
    await paste("Hub\tLoRa\t2450\t2000\t0\tfcc\r\n");
    await verdicts().toEqual(["fcc Pass 0.7958"]);
    await press("Control+End", "Control+Delete");
    await verdicts().toEqual(["fcc Pass 0.5968"]);
    await shows(".edits li").toEqual([
      "Hub · after line 2 added: Hub | LoRa | 2450 | 2000 | 0 | fcc",
      "line 4 deleted: Hub | BLE | 2450 | 1000 | 0 | fcc",
    ]);

    await press("Control+f");
    await page.keyboard.type("1000\n");
    await press("Escape");
    await press("Shift+ArrowDown", "Control+d");
    await verdicts().toEqual(["fcc Pass 0.3979"]);
    await press("Shift+ArrowRight", "Control+c");
    await eventually(() => page.evaluate("navigator.clipboard.readText()")).toBe("1000\t0\n1000\t0");
    await press("Delete");
    await verdicts().toEqual(["fcc Invalid –"]);
  });

  test("Tab passes blank cells while a row is typed, and leaves the grid at its end or after Escape", async () => {
    const { page, cell, shows } = await withHub();
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
      return page.locator(".sheet:focus").count();
    };
    await cell("A5").click();
    await press("A", "Tab", "Tab", "9", "Tab", "Tab", "Tab", "Shift+Tab", "3", "Tab");
    await shows(".edits li").toEqual([expect.stringMatching(/added: A \| \| 9 \| \| 3$/)]);
    expect(await press("Tab")).toBe(1);
    expect(await press("Tab")).toBe(0);
    await cell("A5").click();
    expect(await press("B", "Tab", "Escape")).toBe(1);
    expect(await press("Tab")).toBe(0);
  });

  test("the worst combination is marked in the sheet and drawn, with the checks and the gains", async () => {
    const { shows } = await withHub();
    await shows(".cells.worst .gutter").toEqual(["2 0.1989", "4 0.1989"]);
    for (const title of [
      "Worst combination",
      "Ratio against distance",
      "Checks and headroom",
      "Highest gains",
    ])
      await shows("h2").toContainEqual(expect.stringContaining(title));
  });

  test("each cure that can be applied gives a pass, in a sheet with decimal commas and no distance column", async () => {
    const { page, open, button, verdicts, settled } = await openWorkbench(browser);
    await open({
      "hub.csv": `${HEADER}\nHub,Wi-Fi,2450,4000|5,0,fcc\nHub,BLE,2450,3000,0,fcc`
        .replaceAll(",", ";")
        .replace("|", ","),
    });
    const count = await button(/^Apply/).count();
    expect(count).toBeGreaterThan(2);
    for (let cure = 0; cure < count; cure++) {
      await button(/^Apply/)
        .nth(cure)
        .click();
      await verdicts().toEqual([expect.stringMatching(/^fcc Pass (0\.99|1\.0000)/)]);
      await page.keyboard.press("Control+z");
      await verdicts().toEqual(["fcc Fail 1.3927"]);
      await settled();
    }
  });

  test("the chosen product follows the active cell, and the sheet follows the chosen product", async () => {
    const { page, open, cell, shows } = await openWorkbench(browser);
    await open({ "line.csv": productLine(100) });
    await cell("A2").click();
    await shows(".subject bdi").toEqual(["Gateway 0"]);
    await page.click('[data-product="Gateway 4"][data-rule-set=fcc]');
    await shows(".cell-bar .content").toEqual([expect.stringMatching(/^A82 Gateway 4/)]);
  });

  test("a workbook's changes are listed by sheet and cell, to carry back", async () => {
    const { open, type, button, shows, verdicts } = await openWorkbench(browser);
    const sheet = (name: string) => [HEADER.split(","), ["Hub", name, 2450, 1000, 0, "fcc"]];
    await open({ "hub.xlsx": await workbook({ Main: sheet("Wi-Fi"), Option: sheet("BLE") }) });
    await button("Option").click();
    await type("D2", "2000");
    await verdicts().toEqual(["fcc Pass 0.5968"]);
    await shows(".changes-card").toEqual([
      expect.stringMatching(/Hub · BLE · Power \(mW\) at D2 of Option 1000 → 2000.*never rewritten/),
    ]);
  });
});

describe("markets, the day and other files", () => {
  test("markets, the day and the default distance can be chosen", async () => {
    const { page, open, verdicts, shows } = await openWorkbench(browser);
    await open({ "hub.csv": HUB.replaceAll("fcc", "") });
    await page.getByLabel("European Union").check();
    await page.getByRole("checkbox", { name: "Canada" }).uncheck();
    await page.getByLabel("Default distance").fill("0");
    await shows(".distance").toEqual(["Still at 20 cm"]);
    await page.getByLabel("Default distance").fill("40");
    await verdicts().toEqual(["eu Pass 0.0995", "fcc Pass 0.0995"]);
    await page.getByLabel("Limits in force on").fill("1997-12-31");
    await verdicts().toEqual([expect.stringMatching(/^eu Review/), "fcc Pass 0.0995"]);
    await shows(".stale").toEqual([]);
  });

  test("while a limits file is broken there is no verdict at all, even after a reload", async () => {
    const { reload, choose, button, verdicts, shows } = await withHub();
    await choose({ "strict.json": STRICTER_FCC });
    await verdicts().toEqual(["fcc Pass 0.7958"]);
    await choose({ "strict.json": STRICTER_FCC.replace('"unit"', '"unti"') });
    for (const step of [() => {}, reload]) {
      await step();
      await shows("h1").toEqual(["Not judged: a file is broken"]);
      await shows(".side-files .error").toContainEqual(expect.stringMatching(/strict\.json is broken.*unti/));
      await shows(".badge, .body .ratio:not(:empty), .downloads .primary").toEqual([]);
    }
    await button("Remove strict.json").click();
    await verdicts().toEqual(["fcc Pass 0.3979"]);
  });

  test("a file that is unused, or cannot be used, is said to be, and the sheet stays", async () => {
    const { choose, shows, verdicts } = await withHub();
    await choose({
      "half.json": HALF_FCC,
      "antennas.csv": "antenna_part,frequency_mhz,gain_dbi\nA1,2400-2500,2",
      "details.csv": "product,applicant\nOther,Invented Ltd",
      "report.pdf": "%PDF-1.7",
      "other.csv.answers.json": '{ "columns": { "P": "eirp_w" } }',
    });
    await shows(".side-files > li > p").toEqual([
      expect.stringContaining("half.json is not used. No product is judged under half-fcc"),
      expect.stringContaining("antennas.csv is not used. No row names one of its parts"),
      expect.stringContaining("details.csv is not used"),
    ]);
    await shows(".toast.warning").toEqual([
      expect.stringContaining("report.pdf was not used"),
      expect.stringContaining("named for another sheet"),
    ]);
    await shows(".answers-card li").toEqual([expect.stringContaining("not used")]);
    await verdicts().toEqual(["fcc Pass 0.3979"]);
  });

  test("a table of modules with no product is asked about, and can be the sheet", async () => {
    const { choose, button, verdicts } = await openWorkbench(browser);
    await choose({ "hub.csv": HUB.replace("Product", "Module") });
    await button("Judge it").click();
    await verdicts().toEqual(["fcc Pass 0.3979"]);
  });

  test("another sheet starts without the last one's distance and details, which a new version keeps", async () => {
    const { page, open, choose, button, shows, verdicts } = await openWorkbench(browser);
    const mast = `${HEADER}\nMast,Wi-Fi,2450,6000,0,fcc\n`;
    await open({ "hub.csv": HUB, "details.csv": "product,applicant\n,Invented Ltd" });
    await page.getByLabel("Default distance").fill("50");
    await choose({ "hub.csv": mast });
    await button("A new version").click();
    await verdicts().toEqual(["fcc Pass 0.1910"]);
    await shows(".side-files b").toEqual(["details.csv"]);
    await choose({ "mast.csv": mast });
    await verdicts().toEqual(["fcc Fail 1.1937"]);
    await shows(".side-files b").toEqual([]);
    expect(await page.getByLabel("Default distance").inputValue()).toBe("20");
  });

  test("parts and answers wait for a sheet, and a broken answers file stops its verdicts", async () => {
    const { choose, button, shows, verdicts } = await openWorkbench(browser);
    await choose({
      "modules.csv": "module,transmitter,frequency_mhz,power_mw,gain_dbi\nM1,Wi-Fi,2450,1000,0",
      "answers.json": '{ "columns": { "Gap": "distance_cm" } }',
    });
    await button("Use it as parts").click();
    await shows(".side-files b").toEqual(["modules.csv"]);
    await choose({ "hub.csv": "product,module,Gap,rules\nHub,M1,40,fcc" });
    await verdicts().toEqual(["fcc Pass 0.0497"]);
    await choose({ "hub.csv.answers.json": "{ broken" });
    await shows("h1").toEqual(["Not judged: a file is broken"]);
  });
});

describe("keeping work", () => {
  async function newTab(context: BrowserContext) {
    const page = await context.newPage();
    await page.goto(WORKBENCH);
    await page.waitForSelector("h1");
    return workbenchIn(page);
  }

  /** Each open tab holds a lock, which the browser frees a little after the tab has closed. */
  const openTabsSeenBy = (page: Page) =>
    eventually(() => page.evaluate("navigator.locks.query().then(({ held }) => held.length)"));

  test("an edit survives a reload that follows at once, until it is discarded", async () => {
    const { page, stored, cell, button, verdicts, shows, choose } = await withHub();
    await stored();
    await cell("D2").click();
    await page.keyboard.type("2000");
    await page.reload();
    await verdicts().toEqual(["fcc Pass 0.5968"]);

    await choose({ "other.csv": LAB_TABLE });
    await button("Keep my work").click();
    await shows(".edits li").toEqual(["Hub · Wi-Fi · Power (mW) at D2 1000 → 2000"]);
    await button("Discard").click();
    await button("Discard it").click();
    await page.waitForSelector(".unopened h1:focus");
    await page.reload();
    await shows(".drop-here h2, .kept").toEqual(["Drop your sheet here"]);
    expect(await page.evaluate("localStorage.length")).toBe(0);
  });

  test("limits that were confirmed in a closed tab outlive that tab's discarded sheet", async () => {
    const context = await browser.newContext();
    const first = await newTab(context);
    await first.button(/^A wristband/).click();
    await first.button("Compare and confirm").click();
    await first.page.getByLabel("Your name").fill("Test signer");
    await first.page.getByLabel("I found every figure").check();
    await first.button("Confirm").click();
    await first.shows("h1").toEqual(["It passes in all 3 markets"]);
    await first.stored();
    const second = await newTab(context);
    await first.page.close();
    await openTabsSeenBy(second.page).toBe(1);
    await second.reload();
    await second.button("Discard invented-wristband.csv").click();
    await second.shows(".kept").toEqual([]);
    await second.shows(".side-files b").toEqual([expect.stringMatching(/^ised.*confirmed\.json$/)]);
    await context.close();
  });

  test("two tabs keep their own work, and only that of a closed one is offered", async () => {
    const context = await browser.newContext();
    const [first, second] = [await newTab(context), await newTab(context)];
    await first.open({ "first.csv": HUB });
    await second.open({ "second.csv": HUB.replace("1000", "2000") });
    await first.type("D2", "500");
    await first.reload();
    await first.verdicts().toEqual(["fcc Pass 0.2984"]);
    // It starts with a copy of the first tab's session, as a duplicated tab does.
    const [opened] = await Promise.all([
      context.waitForEvent("page"),
      first.page.evaluate("void open(location.href)"),
    ]);
    const copy = workbenchIn(opened);
    await copy.verdicts().toEqual(["fcc Pass 0.2984"]);
    await opened.close();
    await first.reload();
    await first.verdicts().toEqual(["fcc Pass 0.2984"]);
    await second.stored();
    await second.page.close();
    await openTabsSeenBy(first.page).toBe(1);
    const third = await newTab(context);
    // The first is the closed copy's, and the open tab's is not among them.
    await third.shows(".kept b").toEqual(["first.csv", "second.csv"]);
    await third.button("Discard first.csv").click();
    await third.button("Discard it").click();
    await third.shows(".kept b").toEqual(["second.csv"]);
    await first.reload();
    await first.verdicts().toEqual(["fcc Pass 0.2984"]);
    await third.button("Continue with second.csv").click();
    await third.verdicts().toEqual(["fcc Pass 0.5968"]);
    await context.close();
  });
});

describe("long jobs", () => {
  /** The first worker of this name reports its progress, but its result never arrives, so its job cannot end too soon. */
  async function withholdResult(page: Page, worker: "judge" | "documents") {
    await page.addInitScript(`{
      const Real = Worker;
      window.Worker = class extends Real {
        constructor(address, options) {
          super(address, options);
          if (options.name !== "${worker}") return;
          window.Worker = Real;
          this.addEventListener("message", (event) => {
            const { outcomes = [], file } = event.data.value ?? {};
            if (outcomes.length > 0 || file) event.stopImmediatePropagation();
          });
        }
      };
    }`);
    await page.reload();
  }

  test("20,000 rows are scrolled and edited before they have a verdict, and the judging can be cancelled", async () => {
    const { page, choose, cell, button, shows } = await openWorkbench(browser);
    await withholdResult(page, "judge");
    // Progress is reported only by a job that has taken some time.
    const rules = '"fcc,ised,eu,uk,arpansa,mic,icnirp,fcc-v06"';
    await choose({
      "line.csv": productLine(20_000)
        .replace("\n", ",rules\n")
        .replace(/(?<=\d)$/gm, `,${rules}`),
    });
    await cell("G2").click();
    await page.keyboard.press("Control+ArrowDown");
    await page.keyboard.type("12\n");
    await shows(".edits li").toEqual([expect.stringMatching(/^G20001 .* → 12$/)]);
    await page.waitForSelector("progress[value]");
    await button("Cancel").click();
    await shows("h1").toEqual(["Not judged"]);
    expect(await page.locator(".badge").count()).toBe(0);
    expect(await page.locator("[role=row]").count()).toBeLessThan(50);
    await button("Judge again").click();
    await page.waitForSelector(".verdict-card", { timeout: 120_000 });
  });

  test("writing every exhibit shows its progress, and can be cancelled", async () => {
    const { page, open, button, shows, download } = await openWorkbench(browser);
    await withholdResult(page, "documents");
    await open({ "line.csv": productLine(2000) });
    await button("Every exhibit, zipped").click();
    await page.waitForSelector("progress[value]");
    await button("Cancel").click();
    await shows(".toast").toEqual([]);
    expect((await download("Sheet as CSV")).name).toBe("line.csv");
  });
});

test.each([
  ["light", { width: 1440, height: 900 }],
  ["dark", { width: 1440, height: 900 }],
  ["light", { width: 360, height: 740 }],
] as const)("axe finds nothing, and nothing overflows, in %s at %j", async (colorScheme, viewport) => {
  const { page, open, choose, cell, type, button, settled } = await openWorkbench(browser, {
    colorScheme,
    viewport,
  });
  const check = async () => {
    await settled();
    expect(await accessibilityFindings(page)).toEqual([]);
    await eventually(() => sidewaysOverflowPx(page)).toBe(0);
  };
  await check();
  await open({ "lab.csv": LAB_TABLE, "half.json": HALF_FCC, "report.pdf": "" });
  await check();
  await button("Dismiss").click();
  await button(/gain is 0/).click();
  await type("B2", "9000");
  await cell("B3").dblclick();
  await check();
  await choose({ "hub.csv": HUB });
  await page.waitForSelector("dialog");
  await check();
});

test("in Firefox a sheet is judged, cured, kept and made into a PDF", async () => {
  const tab = await watchedFirefoxTab();
  await tab.goto(WORKBENCH);
  await tab.shows(".examples button", /A gateway/);
  await tab.click(".examples button");
  await tab.shows(".result:not(.stale) .cures", /Apply/);
  await tab.click(".cures button");
  await tab.shows("h1", /passes in both markets/);
  await eventually(() => tab.evaluate(MAY_LEAVE)).toBe(true);
  await tab.goto(WORKBENCH);
  await tab.shows(".result:not(.stale) .conclusion", /Pass/);
  await tab.shows(".edits", /20 → /);

  // The file is taken from the link, so that none is saved on this machine.
  await tab.evaluate(`{
    const make = URL.createObjectURL;
    URL.createObjectURL = (blob) => make((window.lastBlob = blob));
    HTMLAnchorElement.prototype.click = () => {};
  }`);
  await tab.click(".downloads .primary");
  await tab.shows(".toast:not(.job)", /Downloaded Invented-gateway-ised\.pdf/);
  expect(await tab.evaluate("lastBlob.slice(0, 5).text()")).toBe("%PDF-");
});

describe("what the grid adds to a sheet", () => {
  // By S = P ÷ 4πr² at 20 cm and 0 dBi, against 1 mW/cm², each 100 mW is a ratio of 0.019894.
  test("puts each radio's ratio above it, where radios are columns", async () => {
    const { page, open, shows } = await openWorkbench(browser);
    await open({
      "hub.csv": "Radio,Uplink,Hotspot\nFrequency (MHz),2412,5180\nPower (mW),100,200\nGain (dBi),0,0\n",
    });
    await page.click('button.verdict[data-rule-set="fcc"]');
    await shows(".head:has(.worst-sign)").toEqual(["B 0.0199", "C 0.0398"]);
    await shows(".body .worst-sign").toEqual([]);
  });

  test("shows a formula's new result, which is what is judged", async () => {
    const { page, open, type, shows, verdicts } = await openWorkbench(browser);
    const radios = [
      ["Transmitter", "Frequency (MHz)", "Power (mW)", "Gain (dBi)"],
      ["A", 2412, 1000, 0],
      ["B", 2412, { formula: "C2", result: 1000 }, 0],
    ];
    await open({ "hub.xlsx": await workbook({ Radios: radios }) });
    await type("C2", "3000");
    await verdicts().toContain("fcc Fail 1.1937");
    await shows(".recalculated").toEqual(["3000"]);
    await shows(".cell-bar .content").toEqual([expect.stringContaining("C3 3000 a formula, recalculated")]);

    // The result moves with its row at once, before the sheet is judged again.
    const afterInsert = await page.evaluate(`(async () => {
      const keys = { key: "Enter", ctrlKey: true, shiftKey: true, bubbles: true };
      document.querySelector(".sheet").dispatchEvent(new KeyboardEvent("keydown", keys));
      await null;
      return document.querySelector(".recalculated").closest("[data-row]").dataset.row;
    })()`);
    expect(afterInsert).toBe("3");
  });
});
