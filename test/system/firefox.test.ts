import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { watchedFirefoxTab } from "./support/firefox.js";
import { HEADER, run } from "./support/pages.js";

const BROKEN = `<!doctype html><meta http-equiv="Content-Security-Policy" content="style-src 'none'">
<p style="color: red"></p><script>throw new Error("Broken")</script>`;

it("Firefox opens the dashboard and a report from disk, without an error", async () => {
  // By hand, 6,000 mW at 0 dBi and 20 cm is 1.1937 mW/cm², against the FCC's 1.
  const rows = "Loud,Wi-Fi,2450,6000,0\nQuiet,Wi-Fi,2450,10,0\n";
  const root = run(
    temporaryFolder({ "inventories/line.csv": `${HEADER}\n${rows}`, "broken.html": BROKEN }),
    "--rules",
    "fcc",
  );
  const tab = await watchedFirefoxTab();
  await tab.goto(`${root}index.html`);
  await tab.shows("h1", /^1 of 2 products fails$/);
  expect(await tab.evaluate(`getComputedStyle(document.querySelector(".card")).display`)).toBe("flex");
  await tab.click("#total-fail");
  await tab.shows("#products", /1 of 2/);

  await tab.click(".grid th a");
  await tab.shows(".conclusion", /Fail.*1\.1937/);
  await tab.click(".trail a:last-of-type");
  await tab.shows(".evaluations h2", /2 evaluations/);
  await tab.evaluate("history.back()");
  await tab.shows("h1", /^Loud$/);
  expect(tab.complaints).toEqual([]);

  // A page that breaks its policy and throws is heard of, so the silence above means something.
  await tab.goto(`${root}../broken.html`);
  await expect
    .poll(() => tab.complaints.toSorted())
    .toEqual([expect.stringContaining("style-src"), expect.stringContaining("Broken")]);
  tab.complaints.length = 0;
});
