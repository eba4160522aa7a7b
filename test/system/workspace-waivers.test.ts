// Waivers, answers and history through `mpe workbench`: nobody's record is lost or stretched unseen.
import { strFromU8, unzipSync } from "fflate";
import { afterAll, describe, expect, it } from "vitest";
import { launchChromium } from "./support/browser.js";
import { HEADER, HUB, openWorkspace } from "./workspace-page.js";

const browser = await launchChromium();
afterAll(() => browser.close());

const KEY = "inventories/hub.csv";
const WAIVERS = "product,rules,reason,approved_by,expires,up_to_ratio";

describe("a waiver", () => {
  it("keeps the verdict, takes any name and reason, and stays in the history once it is ended", async () => {
    const user = await openWorkspace(browser, {
      "inventories/mast.csv": `${HEADER}\n+Link <b>2</b>,WLAN,2412,6000,0\n`,
    });
    user.expected.push(/status of (400|422)/);
    await user.link("+Link <b>2</b>").click();
    await user.button("Waive").click();
    expect(await user.button("Sign").count()).toBe(0);
    await user.page.getByLabel("Reason").fill("- Fenced off <i>on site</i>");
    await user.page.getByLabel("Last day").fill("2020-01-01");
    await user.agree("Waive it");
    await user.says("dialog", "2020-01-01 has passed");
    await user.page.getByLabel("Last day").fill("2099-01-01");
    await user.page.getByLabel("Up to a ratio of").fill("1");
    await user.agree("Waive it");
    await user.shows("dialog [role=alert]").toEqual(["The highest ratio must be above 1."]);
    await user.page.getByLabel("Up to a ratio of").fill("1.2");
    await user.agree("Waive it");
    const wording =
      "by Tester for mast.csv through 2099-01-01, up to a ratio of 1.2: - Fenced off <i>on site</i>";
    await user.says(".filing", `Waived ${wording}`);
    await user.says(".filing", "It still fails.");
    await user.says(".tabs", "Fail");
    await user.isSound("waived");
    expect(user.stored("waivers.csv")).toContain("\n'+Link <b>2</b>,fcc,'- Fenced off");

    await user.button("End the waiver").click();
    await user.says("dialog", `This ends the waiver ${wording}`);
    await user.agree("End it");
    await user.says(".filing", "Unsigned");
    expect(user.stored("waivers.csv")).not.toContain("Link");
    await user.link("History").click();
    await user.says(".card", /Ended by Tester on .*Fenced off/);
  });

  it("covers one inventory unless more is chosen, and names all that it covers and replaces", async () => {
    const user = await openWorkspace(browser, {
      [KEY]: HUB,
      "inventories/copy.csv": HUB,
      "waivers.csv": `${WAIVERS}\nMast,fcc,Old stock,Test signer,2020-01-01,2\n`,
    });
    await user.goTo("view=report&inventory=hub.csv&product=Mast");
    await user.says(".filing", "Old stock Ran out");
    await user.button("Waive").click();
    await user.says("dialog", /leaves in place the waiver by Test signer for every inventory.*Old stock/);
    await user.page.getByLabel("Covers").selectOption("every");
    await user.says("dialog", /also covers .* in copy\.csv.*replaces the waiver by Test signer .*Old stock/);
    await user.isSound("waive");
    await user.page.getByLabel("Covers").selectOption("this");
    await user.page.getByLabel("Reason").fill("Fenced off");
    await user.page.getByLabel("Last day").fill("2099-01-01");
    await user.agree("Waive it");
    await user.says(".filing", /Old stock.*Fenced off.*It still fails/);
    await user.isSound("two-waivers");

    await user.goTo("view=report&inventory=copy.csv&product=Mast");
    await user.shows(".filing .waiver").toEqual([expect.stringContaining("Old stock")]);
    await user.says(".filing", "You can waive a known failure");
  });

  it("can be seen and ended while its product passes, and after it is gone", async () => {
    const user = await openWorkspace(browser, {
      [KEY]: HUB,
      "waivers.csv": `${WAIVERS}\nHub,fcc,Prototype,Test signer,2099-01-01,2\nGone,fcc,Old stock,Test signer,2020-01-01,2`,
    });
    await user.goTo("view=report&inventory=hub.csv&product=Hub");
    await user.says(".filing", /Prototype.*does not apply now/);
    await user.button("End the waiver").click();
    await user.agree("End it");
    await user.shows(".filing").toEqual([expect.not.stringContaining("Prototype")]);

    await user.link("Files").click();
    await user.says(".card", /Gone in .*Old stock Ran out.*Hub in .*Ended by Tester/);
    await user.isSound("all-waivers");
    await user.button("End the waiver").click();
    await user.agree("End it");
    await user.shows(".waiver").toEqual([]);
    expect(user.stored("waivers.csv")).toBe(`${WAIVERS}\n`);
  });
});

describe("a product's history", () => {
  it("has only the revisions that changed it, and says who withdrew its file", async () => {
    const user = await openWorkspace(browser, { [KEY]: HUB });
    user.store({ [KEY]: HUB.replace("6000", "5000") });
    await user.goTo("view=files");
    await user.says(".stored-file", "Revision 2");
    await user.button("Withdraw hub.csv").click();
    await user.agree("Withdraw it");
    await user.says(".activity", "The results are up to date.");
    await user.goTo("view=history&inventory=hub.csv&product=Hub");
    await user.shows(".revision a").toEqual(["Revision 3", "Revision 1"]);
    await user.says(".card", "hub.csv was withdrawn by Tester on");
    await user.isSound("withdrawn-history");
  });
});

describe("two people's answers", () => {
  const ANSWERS = `${KEY}.answers.json`;

  /** This user says that Hub is not its namesake, and someone else stores these files first. */
  async function clash(theirs: Record<string, string>) {
    const user = await openWorkspace(browser, {
      [KEY]: HUB,
      "inventories/lte.csv": `${HEADER}\nHub,LTE,1900,200,0\n`,
    });
    await user.goTo("view=edit&inventory=hub.csv&product=Hub");
    await user.button(/^It is a different product/).click();
    await user.verdicts().toContain("fcc Pass 0.0597");
    user.store(theirs);
    await user.button("Save").click();
    await user.says("dialog", "Your sheet is not saved yet");
    return user;
  }

  const THEIRS = { details: { applicant: "Invented Ltd" }, separate: ["Mast"] };
  const BOTH = { ...THEIRS, separate: ["Mast", "Hub"] };

  it("can both be kept", async () => {
    const user = await clash({ [ANSWERS]: JSON.stringify(THEIRS) });
    await user.agree("Keep both changes");
    await user.button("Save").click();
    await user.says(".activity", "is saved.");
    expect(JSON.parse(user.stored(ANSWERS))).toEqual(BOTH);
  });

  it("both stay when one sheet is saved over the other, which is downloaded with its answers", async () => {
    const theirs = { [KEY]: HUB.replace("6000", "5000"), [ANSWERS]: JSON.stringify(THEIRS) };
    const user = await clash(theirs);
    const { name, bytes } = await user.download("Download theirs, and save mine");
    await user.says(".activity", "is saved.");
    expect([user.stored(KEY), JSON.parse(user.stored(ANSWERS))]).toEqual([HUB, BOTH]);
    expect(name).toBe("hub.csv-theirs.zip");
    expect(
      Object.entries(unzipSync(bytes)).map(([file, held]) => [`inventories/${file}`, strFromU8(held)]),
    ).toEqual(Object.entries(theirs));
  });
});
