// The editor through `mpe workbench`: opening by the workspace's terms, saving, and saves that meet another's.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { launchChromium } from "./support/browser.js";
import { pdfText } from "./workbench-page.js";
import { HEADER, HUB, openWorkspace, workspaceIn } from "./workspace-page.js";

const browser = await launchChromium();
afterAll(() => browser.close());

const KEY = "inventories/hub.csv";
const SAVED = "is saved. The results are up to date.";

describe("an editor that is left open", () => {
  it("takes a newer version when it is come back to, and over unsaved work says that there is one", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    await user.edit("hub.csv");
    await user.verdicts().toContain("fcc Pass 0.0597");
    user.store({ [KEY]: HUB.replace("200", "9900") });
    await user.comeBack();
    await user.verdicts().toContain("fcc Fail 1.9894");

    await user.type("D4", "3000");
    user.store({ [KEY]: HUB });
    await user.comeBack();
    await user.says(".notice", "The stored file has changed since you opened it.");
    await user.verdicts().toEqual(["fcc Fail 1.9894", "fcc Pass 0.5968"]);
    await user.isSound("behind");
    await user.button("Save").click();
    await user.button("Keep both changes").click();
    await user.verdicts().toEqual(["fcc Pass 0.0597", "fcc Pass 0.5968"]);
    await user.shows(".notice").not.toContainEqual(expect.stringContaining("since you opened it"));
  });
});

describe("the line that says a sheet is saved", () => {
  it("goes when someone else changes the sheet", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    await user.edit("hub.csv");
    await user.type("D4", "3000");
    await user.button("Save").click();
    await user.says(".activity", `${SAVED} 2 Pass`);
    user.store({ [KEY]: HUB });
    await user.comeBack();
    await user.shows(".activity").toEqual([""]);
  });
});

describe("settings that were never accepted", () => {
  it("are named in the editor, which gives no pass and no exhibit until they are fixed", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB, "settings.json": '{"distanceCm": 40,}' });
    await user.edit("hub.csv");
    await user.verdicts().toContain("fcc Review 0.0597");
    await user.says(".notice", /settings.json is refused.*20 cm, and United States/);
    await user.button("Exhibit as PDF").click();
    await user.says("body", "No document can be made while settings.json is refused.");
    await user.isSound("refused-settings");
    user.store({ "settings.json": '{"distanceCm": 40}' });
    await user.comeBack();
    await user.verdicts().toContain("fcc Pass 0.0149");
    await user.shows(".notice").not.toContainEqual(expect.stringContaining("is refused"));
  });
});

describe("a product's details", () => {
  it("say when the title block's are not used, follow a rename, and are named in a conflict", async () => {
    const sheet = `FCC ID: 2ABCD-HUB\n${HUB}`;
    const user = await openWorkspace(browser, { [KEY]: sheet });
    await user.edit("hub.csv");
    await user.says(".details-form", "The sheet's FCC ID is not used, because it has several products.");
    await user.page.getByLabel("FCC ID", { exact: true }).fill("2ABCD-MAST");
    await user.type("A5", "Tower");
    await user.says(".answers-card", "not used");
    await user.isSound("details-unused");
    await user.button("Use for Tower").click();
    user.store({ [KEY]: sheet.replace("100", "150") });
    await user.button("Save").click();
    await user.says("dialog li", "Tower · FCC ID blank → 2ABCD-MAST");
    await user.isSound("conflict-details");
  });
});

describe("a product that is split over two inventories", () => {
  it("cannot be signed, and the editor's exhibit names the other file", async () => {
    const user = await openWorkspace(browser, {
      [KEY]: HUB,
      "inventories/more/lte.csv": `${HEADER}\nHub,LTE,1900,200,0\n`,
    });
    const says = /more\/lte\.csv has a product of the same name, with LTE\./;
    await user.goTo("view=report&inventory=hub.csv&product=Hub");
    await user.says(".filing", "Hub is in hub.csv, more/lte.csv, with different rows");
    expect(await user.button("Sign").count()).toBe(0);
    expect(await user.page.locator("body").innerText()).not.toContain("answers.json");

    await user.page.locator(".filing").getByRole("link", { name: "Answer it in the editor" }).click();
    await user.verdicts().toContain("fcc Review 0.0597");
    expect(pdfText((await user.download("Exhibit as PDF")).bytes)).toMatch(says);

    user.expected.push(/Failed to load resource/);
    await user.page.route("**/api/portfolio*", (route) => route.abort());
    await user.button("Exhibit as PDF").click();
    await user.says("body", "No document was made");
    await user.button(/^It is a different product/).click();
    await user.verdicts().toContain("fcc Pass 0.0597");
  });
});

describe("saving", () => {
  it("opens a product from its report, keeps edits over a reload, and stores them", async () => {
    const user = await openWorkspace(browser, {
      [KEY]: HUB,
      "inventories/other.csv": `${HEADER}\nTag,BLE,2402,1,0\n`,
      "details.csv": "product,applicant\n,Invented Radio Ltd\n",
    });
    await user.isSound("portfolio");
    await user.link("Hub").click();
    await user.link("Edit").click();
    await user.says(".conclusion", "0.0597");
    expect(pdfText((await user.download("Exhibit as PDF")).bytes)).toContain("Invented Radio Ltd");
    await user.type("D4", "9");
    await user.page.keyboard.press("Control+z");
    await user.says(".host", "There is nothing to save.");
    await user.type("D4", "3000");
    await user.reload();
    await user.verdicts().toContain("fcc Pass 0.5968");
    await user.isSound("editor");

    await user.goTo("view=edit&inventory=other.csv");
    await user.shows("h1").toEqual(["hub.csv is not saved"]);
    await user.isSound("in-the-way");
    await user.link("Go back to it").click();
    await user.button("Save").click();
    await user.says(".activity", `${SAVED} 2 Pass`);
    expect(user.stored(KEY)).toBe(HUB.replace("6000", "3000"));
    await user.says(".host", "There is nothing to save.");
    await user.isSound("saved");

    await user.type("D2", "50");
    await user.button("Save").click();
    await user.says(".host", "There is nothing to save.");
    expect(user.stored(KEY)).toContain("2412,50,0");

    await user.type("D4", "7000");
    await user.verdicts().toContain("fcc Fail 1.3926");
    await user.shows(".activity").toEqual([""]);
    await user.page.locator(".result:not(.stale) .cures button").last().click();
    await user.shows("h1").toEqual(["Both products pass"]);
    await user.cell("A5").click();
    await user.paste("Tag\tBLE\t2402\t1000\t0\n");
    // Tag has another row in other.csv.
    await user.verdicts().toContain("fcc Review 0.1989");
    await user.button("Discard").click();
    await user.agree("Discard");
    await user.verdicts().toContain("fcc Pass 0.5968");
    await user.link("Close").click();
    await user.says("h2", "Drop your sheet here");
    await user.isSound("new-sheet");
  });

  it("reads by the folder's answers, saves only the inventory's own, and marks a trial of other settings", async () => {
    const sheet = "product,transmitter,frequency_mhz,Q1,gain_dbi,Booster (dB)\nHub,WLAN,2412,100,0,3\n";
    const user = await openWorkspace(browser, {
      [KEY]: sheet,
      "inventories/answers.json": '{"columns": {"Q1": "power_mw"}}',
    });
    await user.edit("hub.csv");
    await user.verdicts().toEqual([expect.stringContaining("fcc Review")]);
    const menu = user.page.getByRole("grid").getByLabel("Say what Booster (dB) holds");
    await menu.focus();
    await menu.selectOption({ label: "Ignore the column: it changes no figure" });
    await user.verdicts().toEqual(["fcc Pass 0.0199"]);
    await user.page.getByLabel("Default distance").fill("40");
    await user.says(".notice", "These figures are a trial.");
    await user.isSound("trial");
    await user.button("Use the workspace's settings").click();
    await user.verdicts().toEqual(["fcc Pass 0.0199"]);
    await user.button("Save").click();
    await user.says(".activity", `${SAVED} 1 Pass`);
    expect(JSON.parse(user.stored(`${KEY}.answers.json`)).columns).toEqual({ "Booster (dB)": "ignore" });
    expect(readFileSync(join(user.folder, KEY), "utf8")).toBe(sheet);

    await user.button("Remove the answer for Q1").click();
    await user.button("Save").click();
    await user.says(".notice", "comes from the folder's answers.json");
  });

  it("never rewrites a workbook, nor lets a CSV stand beside it", async () => {
    const workbook = readFileSync("test/inventory/fixtures/same/workbook.xlsx");
    const user = await openWorkspace(browser, { "inventories/hub.xlsx": workbook });
    await user.edit("hub.xlsx");
    await user.type("A3", "Changed");
    await user.says(".notice", "A workbook is never rewritten");
    expect(await user.button("Save").getAttribute("aria-disabled")).toBe("true");
    await user.isSound("workbook");
    await user.choose({ "hub.csv": HUB });
    await user.agree("Open it");
    await user.button("Add to the workspace").click();
    await user.agree("Add it");
    await user.says("dialog", "the same rows would count twice");
    await user.isSound("add");
    await user.page.getByLabel("Name, without .csv").fill("lab/second");
    await user.agree("Add it");
    await user.says(".activity", `lab/second.csv ${SAVED}`);
    await expect.poll(() => user.page.url()).toContain("inventory=lab%2Fsecond.csv");

    await user.link("Files").click();
    await user.drop({ "hub.csv": HUB });
    await user.says(".upload", "the same rows would count twice");
    expect(await user.button("Upload it").count()).toBe(0);
    expect(readdirSync(join(user.folder, "inventories")).sort()).toEqual(["hub.xlsx", "lab"]);
    expect(readFileSync(join(user.folder, "inventories/hub.xlsx"))).toEqual(workbook);
  });

  it("leaves the bytes of a CSV's other lines as they were", async () => {
    const sheet = `${HEADER}\r\n"Hub", "WLAN" ,2412, 100.0 ,-0\r\n,,,,\r\nHub,BLE,2402,200,0\r\n"Mast",WLAN,2412,6000,0`;
    const user = await openWorkspace(browser, { [KEY]: sheet });
    await user.edit("hub.csv");
    await user.type("D4", "300");
    await user.button("Save").click();
    await user.says(".activity", SAVED);
    expect(readFileSync(join(user.folder, KEY), "utf8")).toBe(sheet.replace(",200,", ",300,"));
  });

  it("loses no edit to a dropped connection or a closed tab", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    user.expected.push(/ERR_INTERNET_DISCONNECTED/);
    await user.edit("hub.csv");
    await user.type("D4", "3000");
    await user.page.context().setOffline(true);
    await user.button("Save").click();
    await user.says(".notice", "It was not saved. The server did not answer.");
    await user.isSound("offline");
    await user.page.context().setOffline(false);
    await user.mayLeave();
    await user.page.goto("about:blank");

    const next = workspaceIn(await user.page.context().newPage());
    await next.page.goto(user.server.url);
    await next.page.waitForSelector(".portfolio");
    // Each open tab holds a lock, and the browser releases a closed one's in its own time.
    await expect
      .poll(() => next.page.evaluate(async () => (await navigator.locks.query()).held))
      .toHaveLength(1);
    await next.comeBack();
    await next.button("Discard hub.csv").click();
    await next.agree("Cancel");
    await next.isSound("kept-work");
    await next.button("Continue with hub.csv").click();
    await next.button("Save").click();
    await next.says(".activity", `${SAVED} 2 Pass`);
  });
});

describe("a table of parts", () => {
  it("is edited and answered, and tried on the portfolio with those answers before it is put in force", async () => {
    const table = "module,frequency_mhz,Power\nM1,2412,10\n";
    const user = await openWorkspace(browser, {
      "parts/modules.csv": table,
      "parts/modules.csv.answers.json": '{"columns": {"Power": "power_mw"}}',
      "inventories/gate.csv": "product,module,gain_dbi\nGate,M1,0\n",
    });
    await user.link("Files").click();
    await user.link("Edit parts/modules.csv").click();
    await user.shows("h1").toEqual(["A table of 1 part"]);
    await user.type("C2", "40");
    await user.button("Remove the answer for Power").click();
    await user.shows("h1").toEqual(["The table of parts cannot be used yet"]);
    await user.isSound("parts-question");
    await user.page.locator(".open-matters").getByRole("button", { name: /dBm/ }).first().click();
    await user.shows("h1").toEqual(["A table of 1 part"]);
    await user.button("Try it on the portfolio").click();
    // 40 dBm is 10,000 mW.
    await user.says("dialog tbody tr", /Gate.*Pass.*Fail 1.9894/);
    await user.isSound("parts-trial");
    expect(user.stored("parts/modules.csv")).toBe(table);
    await user.agree("Put it in force");
    await user.says(".activity", "The pipeline has processed the change");
    expect(user.stored("parts/modules.csv")).toBe(table.replace(",10", ",40"));
    await user.edit("gate.csv");
    await user.verdicts().toEqual(["fcc Fail 1.9894"]);
  });

  it("is not put in force on a trial that someone else's change has outdated", async () => {
    const table = "module,frequency_mhz,power_mw\nM1,2412,500\n";
    const gate = (dbi: number) => ({ "inventories/gate.csv": `product,module,gain_dbi\nGate,M1,${dbi}\n` });
    const user = await openWorkspace(browser, { "parts/modules.csv": table, ...gate(0) });
    await user.edit("/parts/modules.csv");
    await user.type("C2", "1000");
    await user.button("Try it on the portfolio").click();
    await user.says("dialog tbody tr", /Pass 0.0995.*Pass 0.1989/);
    user.store(gate(10));
    await user.agree("Put it in force");
    await user.says("dialog .notice", "The workspace has changed since this was tried");
    await user.says("dialog tbody tr", /Pass 0.9947.*Fail 1.9894/);
    expect(user.stored("parts/modules.csv")).toBe(table);
    await user.isSound("parts-trial-outdated");
    await user.agree("Put it in force");
    await user.says(".activity", "The pipeline has processed the change");
  });
});

describe("a save over someone's newer version", () => {
  async function clash(theirs: string | null) {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    await user.edit("hub.csv");
    await user.type("D4", "3000");
    if (theirs === null) rmSync(join(user.folder, KEY));
    else user.store({ [KEY]: theirs });
    await user.button("Save").click();
    await user.says("dialog", "Your sheet is not saved yet");
    return user;
  }

  it("is refused, shows both sets of changes, and can keep both", async () => {
    const theirs = HUB.replace("Hub,BLE", "Hub,Thread,2405,10,0\nHub,BLE").replace("100", "150");
    const user = await clash(theirs);
    await user
      .shows("dialog li")
      .toEqual([
        "Hub · WLAN · power_mw at D2 100 → 150",
        "Hub · after line 2 added: Hub | Thread | 2405 | 10 | 0",
        "Mast · WLAN · power_mw at D4 6000 → 3000",
      ]);
    expect(user.stored(KEY)).toBe(theirs);
    await user.isSound("conflict");
    await user.agree("Keep both changes");
    await user.verdicts().toContain("fcc Pass 0.5968");
    await user.button("Save").click();
    await user.says(".activity", SAVED);
    expect(user.stored(KEY)).toBe(theirs.replace("6000", "3000"));
  });

  it("keeps an edit that was typed while the two were being compared", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    await user.edit("hub.csv");
    await user.type("D4", "3000");
    user.store({ [KEY]: HUB.replace("100", "150") });
    // The comparison's last requests to the worker wait for the test, as if the sheet were large.
    const held = await user.page.evaluateHandle(() => {
      const send = Worker.prototype.postMessage;
      const requests = [];
      Worker.prototype.postMessage = function (message, ...rest) {
        requests.push(() => send.call(this, message, ...rest));
        if (message.path?.[0] !== "rowMeanings") requests.pop()();
      };
      const release = () => {
        Worker.prototype.postMessage = send;
        for (const request of requests) request();
      };
      return { requests, release };
    });
    await user.button("Save").click();
    await expect.poll(() => held.evaluate(({ requests }) => requests.length)).toBeGreaterThan(0);
    await user.type("D4", "7000");
    await held.evaluate(({ release }) => release());
    await user.agree("Keep both changes");
    await user.button("Save").click();
    await user.says(".activity", SAVED);
    expect(user.stored(KEY)).toBe(HUB.replace("100", "150").replace("6000", "7000"));
  });

  it("hands over the version that gives way, where both changed one row", async () => {
    const user = await clash(HUB.replace("6000", "5000"));
    expect(await user.button("Keep both changes").count()).toBe(0);
    expect((await user.download("Download mine, and open theirs")).bytes.toString()).toContain("3000");
    await user.verdicts().toContain("fcc Pass 0.9947");

    await user.type("D4", "1000");
    user.store({ [KEY]: HUB });
    await user.button("Save").click();
    expect((await user.download("Download theirs, and save mine")).bytes.toString()).toBe(HUB);
    await user.says(".activity", SAVED);
    expect(user.stored(KEY)).toBe(HUB.replace("6000", "1000"));
  });

  it("does not offer to keep both where their new radio would move to my new product", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    await user.edit("hub.csv");
    await user.cell("A5").click();
    await user.paste("Tag\tBLE\t2402\t1\t0\n");
    await user.verdicts().toHaveLength(3);
    const theirs = `${HUB},LTE,1900,500,0\n`;
    user.store({ [KEY]: theirs });
    await user.button("Save").click();
    await user.says("dialog", "they cannot be merged");
    await user.says("dialog li", /^Mast · after line 4 added/);
    expect(await user.button("Keep both changes").count()).toBe(0);
    expect(user.stored(KEY)).toBe(theirs);
  });

  it("shows what a dropped copy changes before it replaces the stored one", async () => {
    const newer = HUB.replace("6000", "5000");
    const user = await openWorkspace(browser, { [KEY]: newer });
    await user.edit("hub.csv");
    await user.choose({ "hub.csv": HUB });
    await user.verdicts().toContain("fcc Fail 1.1937");
    await user.button("Save").click();
    await user.shows("dialog li").toEqual(["Mast · WLAN · power_mw at D4 5000 → 6000"]);
    expect(user.stored(KEY)).toBe(newer);
    await user.agree("Download the stored one, and save mine");
    await user.says(".activity", SAVED);
    expect(user.stored(KEY)).toBe(HUB);
  });

  it("asks before it brings back an inventory that was withdrawn", async () => {
    const user = await clash(null);
    await user.says("dialog h2", "hub.csv was withdrawn while you worked on it");
    await user.agree("Save it again");
    await user.says(".activity", SAVED);
  });
});
