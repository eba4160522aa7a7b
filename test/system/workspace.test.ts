// The page through `mpe workbench`: reading, uploading, signing and waiving.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { verifyDossier } from "../../lib/filing/dossier/verify.js";
import { readFiles } from "../support/folders.js";
import { launchChromium } from "./support/browser.js";
import { flatEdition, PHONE, tabsTo } from "./support/pages.js";
import { HUB, openWorkspace, pageOn, workspaceIn } from "./workspace-page.js";

const browser = await launchChromium();
afterAll(() => browser.close());

const WITH_HUB = { "inventories/hub.csv": HUB };
const antennas = (gainDbi: number) => `antenna_part,frequency_mhz,gain_dbi\nA1,2400-2500,${gainDbi}\n`;
const WITH_PARTS = {
  "parts/antennas.csv": antennas(0),
  "inventories/gate.csv": "product,transmitter,frequency_mhz,power_mw,antenna_part\nGate,WLAN,2412,1000,A1\n",
};

describe("the portfolio", () => {
  it("says what to do first, takes a dropped inventory, and follows it to its verdicts", async () => {
    const user = await openWorkspace(browser, {});
    await user.says("h2", "Drop an inventory here");
    await user.isSound("empty");
    await user.drop({ "hub.csv": HUB, "notes.pdf": "%PDF" });
    await user.says(".upload", "It is new to the workspace.");
    await user.says(".upload", "A .pdf file cannot be read");
    expect(existsSync(join(user.folder, "inventories/hub.csv"))).toBe(false);
    await user.isSound("upload");
    await user.button("Upload it").click();
    await user.says(".activity", "hub.csv is uploaded. The results are up to date. 1 Fail 1 Pass");
    await user.link("See its report").click();
    await user.says("h2", "2 evaluations");
    await user.isSound("inventory");
    expect(user.stored("inventories/hub.csv")).toBe(HUB);
  });

  it("keeps the view in the address without the token, and is worked by keyboard", async () => {
    const user = await openWorkspace(browser, WITH_HUB, { rules: "fcc,ised" });
    const { page } = user;
    expect(page.url()).toBe(`${user.server.origin}/`);
    await page.getByLabel("Search").fill("hub");
    await tabsTo(page, '.grid th a[href*="product=Hub"]');
    await page.keyboard.press("Enter");
    await user.shows("h1:focus").toEqual(["Hub"]);
    await page.reload();
    await user.says(".filing", "Unsigned");
    await tabsTo(page, ".filing button");
    await page.keyboard.press("Enter");
    await user.says("dialog", "Sign Hub?");
    await page.keyboard.press("Escape");
    await user.shows("button:focus").toEqual(["Sign"]);
    await page.goBack();
    await expect.poll(() => page.getByLabel("Search").inputValue()).toBe("hub");

    // A new tab needs no token of its own, and a wrong one does not sign it out.
    user.expected.push(/status of 401/);
    const tab = workspaceIn(await page.context().newPage());
    await tab.page.goto(`${user.server.origin}/#token=wrong`);
    await tab.says("h1", "products");
    await tab.page.goto("about:blank");
    await tab.page.goto(`${user.server.origin}/#view=report&inventory=hub.csv&product=Hub`);
    await tab.shows("h1").toEqual(["Hub"]);
    expect(await page.context().cookies()).toEqual([]);

    const stranger = await pageOn(browser, [user.server.origin]);
    await stranger.page.goto(user.server.origin);
    await stranger.shows("h1").toEqual(["This address has no valid token"]);
  });

  it("is sound on a phone in the dark, with the samples, whose figures in the editor are the stored ones", async () => {
    const user = await openWorkspace(browser, {}, { ...PHONE, colorScheme: "dark", rules: "fcc,ised" });
    cpSync("sample-data", user.folder, { recursive: true });
    await user.page.reload();
    await user.says("h1", "products");
    await user.isSound("phone-portfolio");
    expect((await user.page.locator(".grid .outcome").first().boundingBox())!.y).toBeLessThan(
      PHONE.viewport.height,
    );
    const inventory = "invented-gateways.csv";
    const { outcomes } = await user.server.api.call("evaluations", { inventory });
    const of = `inventory=${inventory}&product=${outcomes[0].product}`;
    for (const [view, shown] of [
      [`report&${of}`, ".conclusion"],
      [`history&${of}`, ".revision"],
      ["files", ".stored-file"],
      ["parts&search=DEMO-PC25", "table"],
    ]) {
      await user.goTo(`view=${view}`);
      await user.page.waitForSelector(shown);
      await user.isSound(`phone-${view.split("&")[0]}`);
    }
    await user.goTo(`view=report&inventory=${inventory}`);
    await user.says("h2", `${outcomes.length} evaluations`);
    const figures = (within: string) =>
      user.page
        .locator(within)
        .evaluateAll((all) =>
          all
            .map(
              (each) => each.querySelector(".badge")!.textContent + each.querySelector(".sum")!.textContent,
            )
            .sort(),
        );
    const stored = await figures(".evaluations .outcome");
    await user.edit(inventory);
    await expect.poll(() => figures("button.verdict")).toEqual(stored);
    await user.isSound("phone-editor");
  });
});

describe("a report", () => {
  it("has the ranked combinations, how the file was read, and the run's files", async () => {
    const user = await openWorkspace(browser, {
      "inventories/hub.csv": `${HUB}Hub,WLAN,5180,50,0\n`,
      "limits/next.json": flatEdition("2099", "2099-01-01", 0.05),
    });
    await user.isSound("portfolio");
    await user.link("Hub").click();
    await user.says(".ranked", /all 2.*0.0597.*0.0497/);
    await user.page.getByText("How the file was read").click();
    await user.says(".reading", "power_mw");
    await user.says(".upcoming", /Edition 2099 takes effect on 2099-01-01.*Fail with a ratio of 1.1937/);
    await user.isSound("product");
    expect((await user.download("evaluations (JSON lines)")).name).toBe("hub-evaluations.jsonl");
  });
});

describe("the files", () => {
  it("shows what an upload replaces, and stores nothing over a version that came since", async () => {
    const user = await openWorkspace(browser, { "inventories/lab/hub.csv": HUB });
    user.expected.push(/status of 409/);
    await user.choose({ "hub.csv": HUB.replace("6000", "3000") });
    await user.says(".upload", /It replaces lab\/hub.csv.*D4 6000 → 3000/);
    const theirs = HUB.replace("6000", "5000");
    user.store({ "inventories/lab/hub.csv": theirs });
    await user.button("Replace it").click();
    await user.says(".upload", /D4 5000 → 3000.*Someone has changed lab\/hub.csv meanwhile/);
    expect(user.stored("inventories/lab/hub.csv")).toBe(theirs);
    await user.isSound("replace");
    await user.button("Replace it").click();
    await user.says(".activity", "2 Pass");
  });

  it("says why an upload was rejected, and asks before it withdraws one", async () => {
    const user = await openWorkspace(browser, WITH_HUB);
    await user.choose({ "odd.csv": "name,colour\nHub,red\n" });
    await user.button("Upload it").click();
    await user.says(".activity", "But it was rejected");
    await user.says(".stored-file", "odd.csv Rejected");
    await user.isSound("rejected");
    await user.button("Withdraw hub.csv").click();
    await user.isSound("withdraw");
    expect((await user.download("Download a copy first")).bytes.toString()).toBe(HUB);
    await user.agree("Cancel");
    expect(user.stored("inventories/hub.csv")).toBe(HUB);
    await user.button("Withdraw hub.csv").click();
    await user.agree("Withdraw it");
    await user.says(".activity", "hub.csv is withdrawn. The results are up to date.");
    expect(existsSync(join(user.folder, "inventories/hub.csv"))).toBe(false);
    await user.goTo("view=report&inventory=hub.csv");
    await user.shows("h1").toEqual(["hub.csv was withdrawn"]);
  });

  it("shows what a draft limits file would change before it is put in force", async () => {
    const user = await openWorkspace(browser, WITH_HUB);
    await user.choose({ "strict.json": '{"ruleSet": "fcc"}' });
    await user.says(".upload", "It would be refused");
    expect(await user.button("Put it in force").getAttribute("aria-disabled")).toBe("true");
    await user.choose({ "strict.json": flatEdition("strict", "2024-01-01", 0.05) });
    await user.says(".upload h3", "2 evaluations differ, with 1 change of verdict.");
    await user.says(".upload tbody tr", /Hub.*Pass 0.0597.*Fail 1.1937/);
    expect(existsSync(join(user.folder, "limits"))).toBe(false);
    await user.isSound("what-if");
    await user.button("Put it in force").click();
    await user.says(".activity", "The pipeline has processed the change");
    await user.link("Portfolio").click();
    await user.shows("h1").toEqual(["2 of 2 products fail"]);
    await user.edit("hub.csv");
    await user.verdicts().toContain("fcc Fail 1.1937");
    await user.verdicts().not.toContain("fcc Pass 0.0597");
  });

  it("finds where a part is used, and tries a draft table of parts", async () => {
    const user = await openWorkspace(browser, { ...WITH_HUB, ...WITH_PARTS });
    await user.link("Parts").click();
    await user.link("A1").click();
    await user.says(".card", /A1 is in 1 product.*Gate.*antenna.*Pass/);
    await user.isSound("parts");
    await user.drop({ "antennas.csv": antennas(10) });
    await user.says(".upload tbody tr", /Gate.*Pass 0.1989.*Fail 1.9894/);
    await user.says(".differences li", /Gate in .*gain 0 dBi → 10 dBi/);
    expect(user.stored("parts/antennas.csv")).toBe(antennas(0));
    await user.button("Put it in force").click();
    await user.says(".activity", "The pipeline has processed the change");
    await user.goTo("view=history&inventory=gate.csv&product=Gate");
    await user.says(".revision", "The part A1 changed.");
  });
});

describe("filing", () => {
  it("signs what was seen and nothing else, gives the dossier, and keeps the history", async () => {
    const user = await openWorkspace(browser, WITH_HUB, { rules: "fcc,ised" });
    user.expected.push(/status of 409/);
    await user.goTo("view=report&inventory=hub.csv&product=Hub&market=fcc");
    await user.button("Sign").click();
    await user.says("dialog .exhibit-notes", /not complete.*No FCC ID is given/);
    await user.isSound("sign");
    await user.server.api.save(
      "inventories/hub.csv",
      Buffer.from(HUB.replace("200", "400")),
      (await user.server.api.open("inventories/hub.csv"))!.version,
    );
    await user.agree("Sign it");
    await user.says(".activity", "has changed since it was shown, so nothing was signed");
    expect(existsSync(join(user.folder, "results/signoffs"))).toBe(false);
    await user.shows("dialog").toEqual([]);
    await user.says("header", "Revision 2");

    await user.button("Sign").click();
    await user.agree("Sign it");
    await user.says(".filing", "Signed by Tester");
    await user.isSound("signed");
    expect(Object.keys(readFiles(join(user.folder, "results/signoffs")))).toHaveLength(1);
    const dossier = await user.download("Download the dossier");
    expect(dossier.name).toMatch(/^Hub-fcc-dossier-\d{4}-\d\d-\d\d\.zip$/);
    expect(await verifyDossier(dossier.bytes)).toMatchObject({ result: "same" });

    user.store({ "inventories/hub.csv": HUB });
    await user.comeBack();
    await user.says(".filing", "Changed since it was signed by Tester");
    await user.link("History").click();
    await user.says(".revision", /Revision 2.*uploaded by Tester/);
    await user.says(".card", /Sign-offs and waivers.*Signed by Tester/);
    await user.says(".differences", "power 26.02 dBm (400.0 mW) → 23.01 dBm (200.0 mW)");
    await user.isSound("history");
    await user.page.getByLabel("From").selectOption("1");
    await user.says(".card", "are the same in both");
    await user.link("Revision 2").click();
    await user.says(".notice", "This is revision 2, which is no longer current.");
    expect(await user.button("Sign").count()).toBe(0);
  });

  it("signs the chosen passes of a file that also has a failure, and says which sign-off a draft would end", async () => {
    const user = await openWorkspace(browser, {
      "inventories/hub.csv": `${HUB}Tag,BLE,2402,100,0\nKey,BLE,2402,100,0\n`,
      "details.csv": "product,applicant,host_fcc_id,report_number\nHub,Invented Ltd,XXX-HUB,R1\n",
    });
    await user.goTo("view=report&inventory=hub.csv");
    await user.button("Sign those that pass").click();
    await user.says("dialog .notice", /Left out.*Mast/);
    const lacking = user.page.locator(".signable > div", { hasText: "not complete" }).locator("strong");
    expect((await lacking.allTextContents()).map((name) => name.split(" ")[0]).sort()).toEqual([
      "Key",
      "Tag",
    ]);
    await user.page.getByRole("checkbox", { name: /^Key/ }).uncheck();
    await user.isSound("sign-several");
    await user.agree("Sign these");
    await user.shows("dialog").toEqual([]);
    const signed = Object.keys(readFiles(join(user.folder, "results/signoffs/hub.csv")));
    expect(signed.map((key) => key.split("/")[0]).sort()).toEqual(["Hub-fcc", "Tag-fcc"]);

    await user.drop({ "strict.json": flatEdition("strict", "2024-01-01", 0.05) });
    await user.says(".upload h3", "2 sign-offs lapse.");
    await user.says(".upload tbody tr", /Hub.*lapses \(Tester\)/);
    await user.isSound("lapses");
  });
});
