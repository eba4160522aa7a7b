// The page on the stack: moto, a real OpenID Connect server and the bundled handlers, under the template's IAM and CSP.
import { afterAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { verifyDossier } from "../../lib/filing/dossier/verify.js";
import { launchChromium } from "./support/browser.js";
import { deployWorkbench } from "./support/hosted.js";
import { flatEdition } from "./support/pages.js";
import { bytesOf, HEADER, HUB, pageOn, workspaceIn } from "./workspace-page.js";

const hosted = await deployWorkbench();
const browser = await launchChromium();
afterAll(() => browser.close());

async function signedIn(who: string, fragment = "") {
  const user = await pageOn(
    browser,
    hosted.origins.map((each) => new URL(each).origin),
  );
  await user.page.goto(hosted.url + fragment);
  await user.button("Sign in").click();
  await user.page.getByLabel("Username").fill(`${who}@example.com`);
  await user.button("Sign in").click();
  await user.page.waitForSelector(".workspace-bar, .gate");
  return user;
}

/** Stores an inventory, and has the pipeline judge it. */
async function store(inventory: string, sheet: string) {
  const { api } = await hosted.signIn("engineer@example.com");
  await api.save(`inventories/${inventory}`, bytesOf(sheet), null);
  await hosted.settle();
}

// The tests share a stack, and each starts with no inventory.
beforeEach(async () => {
  const { api } = await hosted.signIn("engineer@example.com");
  for (const { kind, key, version } of await api.list())
    if (kind === "inventory") await api.call("withdraw", { key, version });
  await hosted.settle();
});

const HUB_REPORT = "#view=report&inventory=hub.csv&product=Hub&market=fcc";

describe("the hosted page", () => {
  it("lets an engineer sign in, upload and see the verdict, and an approver sign it", async () => {
    const engineer = await signedIn("engineer");
    await engineer.says("h2", "Drop an inventory here");
    await engineer.choose({ "hub.csv": HUB });
    await engineer.button("Upload it").click();
    await engineer.says(".activity", "hub.csv is uploaded. Waiting for the pipeline");
    await engineer.isSound("hosted-waiting");
    await hosted.whileWorking(() => engineer.says(".activity", "The results are up to date."));
    await engineer.goTo(HUB_REPORT);
    await engineer.says(".conclusion", "0.0597");
    await engineer.says(".filing", "An approver can sign it.");
    expect(await engineer.button("Sign").count()).toBe(0);

    const approver = await signedIn("approver", HUB_REPORT);
    expect(approver.page.url()).toBe(hosted.url + HUB_REPORT);
    await approver.button("Sign").click();
    await approver.agree("Sign it");
    await approver.says(".filing", "Signed by approver@example.com");
    expect(await verifyDossier((await approver.download("Download the dossier")).bytes)).toMatchObject({
      result: "same",
    });
    await approver.link("History").click();
    await approver.says(".revision", "uploaded by engineer@example.com");
    await approver.says(".card", "Signed by approver@example.com");

    await approver.button("Sign out").click();
    await approver.shows("h1").toEqual(["Sign in to your workspace"]);
    await approver.isSound("hosted-sign-in");
    await approver.button("Sign in").click();
    await approver.page.getByLabel("Username").waitFor();
  });

  it("keeps a waiting upload, and what was typed in a dialog, over a sign-in that ends", async () => {
    await store("hub.csv", HUB);
    hosted.issuer.tokenSeconds = 25;
    onTestFinished(() => void Object.assign(hosted.issuer, { tokenSeconds: 900, refusesRenewal: false }));
    const user = await signedIn("approver", "#view=files");
    user.expected.push(/status of 400/);
    await user.choose({ "new.csv": HUB });
    await user.says(".upload", "It is new to the workspace.");
    await user.goTo(HUB_REPORT.replace("Hub", "Mast"));
    await user.button("Waive").click();
    await user.page.getByLabel("Reason").fill("Fenced off");
    await user.page.getByLabel("Last day").fill("2099-01-01");
    // A renewal that is already under way would still succeed.
    await user.loaded();
    hosted.issuer.refusesRenewal = true;
    await user.agree("Waive it");
    await user.says("dialog", "Your sign-in has ended.");
    await user.isSound("hosted-ended-in-dialog");

    Object.assign(hosted.issuer, { tokenSeconds: 900, refusesRenewal: false });
    await user.agree("Sign in again");
    await user.shows(".activity").toEqual([""]);
    expect(await user.page.getByLabel("Reason").inputValue()).toBe("Fenced off");
    await user.agree("Waive it");
    await hosted.whileWorking(() => user.says(".filing", /through 2099-01-01.*Fenced off/));
    await user.button("End the waiver").click();
    await user.agree("End it");
    await user.shows("dialog").toEqual([]);
    await user.link("Files").click();
    await user.says(".upload", "new.csv");
    await user.says(".card", /Ended by approver@example.com.*Fenced off/);
  });

  it("renews a sign-in unseen, and loses no edit when one has ended", async () => {
    await store("hub.csv", HUB);
    // So short that the page renews it for each request.
    hosted.issuer.tokenSeconds = 25;
    onTestFinished(() => void Object.assign(hosted.issuer, { tokenSeconds: 900, refusesRenewal: false }));
    const user = await signedIn("engineer", "#view=edit&inventory=hub.csv");
    user.expected.push(/status of 400/);
    await user.type("D4", "3000");
    hosted.issuer.refusesRenewal = true;
    await user.button("Save").click();
    await user.says(".activity", "Your sign-in has ended. Your edits are kept");
    await user.isSound("hosted-ended");
    await user.type("D2", "150");

    Object.assign(hosted.issuer, { tokenSeconds: 900, refusesRenewal: false });
    await user.button("Sign in again").click();
    await user.shows(".activity").toEqual([""]);
    await user.verdicts().toContain("fcc Pass 0.5968");
    await user.button("Save").click();
    await hosted.whileWorking(() => user.says(".activity", "The results are up to date."));
    const stored = await (await hosted.signIn("viewer@example.com")).api.open("inventories/hub.csv");
    expect(new TextDecoder().decode(stored!.bytes)).toBe(HUB.replace("6000", "3000").replace("100", "150"));
  });

  it("offers each role only what it may do, and someone with none nothing", async () => {
    await store("hub.csv", HUB.replace("6000", "3000"));
    const newcomer = await signedIn("newcomer", HUB_REPORT);
    await newcomer.says("main", /You have no role here yet.*Ask \S+/);
    expect(await newcomer.page.locator(".page").innerText()).not.toContain("Hub");
    await newcomer.isSound("hosted-no-role");

    const viewer = await signedIn("viewer", "#view=files");
    await viewer.says(".stored-file", "hub.csv");
    expect(new Set(await viewer.page.locator("main button").allTextContents())).toEqual(
      new Set(["Download"]),
    );
    await viewer.goTo(HUB_REPORT);
    await viewer.link("Try a change").click();
    await viewer.type("D2", "1");
    await viewer.says(".host", "not save them");
    expect(await viewer.button("Save").count()).toBe(0);
    await viewer.button("Sign out").click();
    await viewer.agree("Discard and sign out");
    await viewer.button("Sign in").waitFor();
    const kept = await viewer.page.evaluate(
      () =>
        new Promise((resolve) => {
          const opening = indexedDB.open("mpe-workbench");
          opening.onsuccess = () => {
            const counting = opening.result.transaction("drafts").objectStore("drafts").count();
            counting.onsuccess = () => resolve(counting.result + sessionStorage.length);
          };
        }),
    );
    expect(kept).toBe(0);

    const engineer = await signedIn("engineer", "#view=files");
    await engineer.choose({ "strict.json": flatEdition("strict", "2024-01-01", 0.05) });
    await engineer.says(".upload", /2 changes of verdict.*Only an approver can put it in force/);
    expect(await engineer.button("Put it in force").count()).toBe(0);
  });

  it("says plainly that a draft is too large, or that there are too many requests", async () => {
    const user = await signedIn("approver", "#view=files");
    user.expected.push(/status of 429/);
    await user.choose({ "large.json": " ".repeat(3 * 2 ** 20) });
    await user.says(".upload", "A draft can be at most 2 MB here.");
    hosted.site.isThrottled = true;
    onTestFinished(() => void (hosted.site.isThrottled = false));
    await user.link("Portfolio").click();
    await user.says(".activity", "The server is busy. Trying again");
    hosted.site.isThrottled = false;
    await user.page.waitForSelector(".portfolio");

    hosted.site.isThrottled = true;
    await user.page.reload();
    await user.says("h1", "The server is busy");
    hosted.site.isThrottled = false;
    await user.page.waitForSelector(".portfolio");

    hosted.site.isThrottled = true;
    await user.comeBack();
    await user.page.waitForSelector("[role=alert]");
    await user.says(".notice", "25 requests a second from all its users. Wait a moment");
    await user.isSound("hosted-throttled");
    hosted.site.isThrottled = false;
    await user.button("Try again").click();
    await user.page.waitForSelector("[role=alert]", { state: "detached" });
  });

  it("keeps one tab's unsaved edit when the user signs out in another", async () => {
    await store("relay.csv", `${HEADER}\nRelay,BLE,2402,100,0\n`);
    const first = await signedIn("engineer", "#view=edit&inventory=relay.csv");
    await first.type("D2", "3000");
    await first.verdicts().toContain("fcc Pass 0.5968");
    await first.mayLeave();
    // It starts with a copy of the first tab's sign-in and work, as a duplicated tab does.
    const [page] = await Promise.all([
      first.page.waitForEvent("popup"),
      first.page.evaluate("void open(location.href)"),
    ]);
    const second = workspaceIn(page);
    await second.verdicts().toContain("fcc Pass 0.5968");
    await second.button("Sign out").click();
    await second.agree("Discard and sign out");
    await second.button("Sign in").waitFor();
    await first.reload();
    await first.verdicts().toContain("fcc Pass 0.5968");
  });

  it("gives an unsaved edit back to the person who made it, and not to the next to sign in on that tab", async () => {
    hosted.issuer.tokenSeconds = 25;
    onTestFinished(() => void Object.assign(hosted.issuer, { tokenSeconds: 900, refusesRenewal: false }));
    await store("tag.csv", `${HEADER}\nTag,BLE,2402,100,0\n`);
    const user = await signedIn("engineer", "#view=edit&inventory=tag.csv");
    const signInAs = async (who: string, window = user.page) => {
      await window.getByLabel("Username").fill(`${who}@example.com`);
      await window.getByRole("button", { name: "Sign in" }).click();
      await user.says(".who", who);
    };
    user.expected.push(/status of 400/);
    await user.verdicts().toContain("fcc Pass 0.0199");
    hosted.issuer.refusesRenewal = true;
    await user.comeBack();
    await user.says(".activity", "Your sign-in has ended.");
    Object.assign(hosted.issuer, { tokenSeconds: 900, refusesRenewal: false });
    await user.page.context().clearCookies();
    await user.type("D2", "3000");
    await user.mayLeave();
    const [popup] = await Promise.all([
      user.page.waitForEvent("popup"),
      user.button("Sign in again").click(),
    ]);

    await signInAs("approver", popup);
    await user.verdicts().toContain("fcc Pass 0.0199");
    await user.link("Portfolio").click();
    await user.page.waitForSelector(".portfolio");
    expect(await user.page.locator("body").innerText()).not.toContain("Unsaved");
    await user.button("Sign out").click();

    await user.button("Sign in").click();
    await signInAs("engineer");
    await user.button("Continue with tag.csv").click();
    await user.verdicts().toContain("fcc Pass 0.5968");
  });
});
