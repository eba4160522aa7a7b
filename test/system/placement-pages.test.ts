// Antennas in space, on each page: the map, moving an antenna, and pattern files.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Locator } from "playwright-core";
import { afterAll, describe, expect, it } from "vitest";
import { launchChromium, watchedPage } from "./support/browser.js";
import { PHONE } from "./support/pages.js";
import { openWorkbench } from "./workbench-page.js";
import { openWorkspace, workspaceIn } from "./workspace-page.js";

const browser = await launchChromium();
afterAll(() => browser.close());

/**
 * Invented. Two antennas of 35 dBm EIRP at 20 cm each have a ratio of 0.6291, by S = EIRP ÷ 4πr² against 1 mW/cm². They
 * fail 30 cm apart, where one point is 20 cm from both, and pass from 50 cm.
 */
const KIOSK = `Product,Transmitter,Antenna,Mode,Frequency (MHz),EIRP (dBm),X (m),Y (mm),Z (cm),Rules
Kiosk,A,Left,High,2450,35,0,0,100,fcc
Kiosk,B,Right,High,2450,35,0.3,0,100,fcc
Kiosk,B,Right,Low,2450,20,0.3,0,100,fcc
Kiosk,B,Right,Abroad,2450,20,0.3,0,100,eu
`;

/** Invented: a panel that faces another radio 30 cm in front of it. */
const PANEL = `Product,Transmitter,Frequency (MHz),Power (dBm),Gain (dBi),X (cm),Y (cm),Z (cm),Azimuth (deg),Pattern,Antenna length (cm),Antenna width (cm),Rules
Mast,Panel,2450,25,10,0,0,100,0,panel,4,4,fcc
Mast,Whip,2450,35,0,0,30,100,,,,,fcc
`;

function patternFile(mostLossDb: number) {
  const cut = Array.from({ length: 360 }, (_, angle) => {
    const lossDb = Math.min(12 * (Math.min(angle, 360 - angle) / 60) ** 2, mostLossDb);
    return `${angle} ${lossDb.toFixed(2)}`;
  }).join("\n");
  return `NAME panel\nFREQUENCY 2450\nGAIN 10 dBi\nHORIZONTAL 360\n${cut}\nVERTICAL 360\n${cut}\n`;
}

async function opened(files: Record<string, string>, options = {}) {
  const user = workspaceIn((await openWorkbench(browser, options)).page);
  await user.open(files);
  await user.page.locator(".map").waitFor();
  const { mouse } = user.page;
  return {
    ...user,
    handle: (name: string) => user.page.getByRole("application", { name: `${name}, Plan` }),
    cells: (...addresses: string[]) =>
      expect.poll(() =>
        Promise.all(addresses.map(async (each) => (await user.cell(each).innerText()).trim())),
      ),
    verdictOfMap: () => user.shows(".readout .result:not(.stale) .badge"),
    /** The button is still down afterwards. */
    async drag(from: Locator, to: (x: number, y: number) => [number, number]) {
      await from.hover();
      const [x, y] = await centreOf(from);
      await mouse.down();
      await mouse.move(...to(x, y), { steps: 6 });
    },
  };
}

async function centreOf(element: Locator) {
  const { x, y, width, height } = (await element.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

describe("the workbench", () => {
  it("moves every row of a dragged antenna, in its columns' units, as one step", async () => {
    const user = await opened({ "kiosk.csv": KIOSK });
    const [left, right] = ["Left", "Right"].map((name) => user.handle(name).locator(".grip"));
    await user.verdictOfMap().toEqual(["Fail"]);
    const pxFor30Cm = (await centreOf(right))[0] - (await centreOf(left))[0];
    const drawn = await user.page.locator(".drawing").innerHTML();

    await user.drag(right, (x, y) => [x + pxFor30Cm, y - pxFor30Cm / 3]);
    await user.verdictOfMap().toEqual(["Pass"]);
    await user.page.mouse.up();
    await user
      .cells("G2", "G3", "G4", "G5", "H3", "H5", "I3")
      .toEqual(["0", "0.6", "0.6", "0.6", "100", "100", "100"]);
    await user.isSound("dragged");
    expect(await user.page.locator(".drawing").innerHTML()).not.toBe(drawn);

    await user.page.keyboard.press("Control+z");
    await user.cells("G3", "G5", "H3").toEqual(["0.3", "0.3", "0"]);
    await user.verdictOfMap().toEqual(["Fail"]);
    await user.settled();

    await user.drag(right, (x, y) => [x + pxFor30Cm, y]);
    await user.cells("G3").toEqual(["0.6"]);
    await user.page.keyboard.press("Escape");
    await user.page.mouse.up();
    await user.cells("G3").toEqual(["0.3"]);
  });

  it("loses no key press while it judges, and applies the cure that moves an antenna", async () => {
    const user = await opened({ "kiosk.csv": KIOSK });
    const { keyboard } = user.page;
    await user.handle("Left").focus();
    await keyboard.press("Tab");
    for (const key of ["Shift+ArrowRight", "Shift+ArrowRight", "ArrowRight", "ArrowDown", "PageUp", "r"])
      await keyboard.press(key);
    await user.cells("G3", "H4", "I5").toEqual(["0.51", "-10", "101"]);
    await user.says(".readout", "Right x = 51, y = -1, z = 101 cm, no azimuth.");
    await user.verdictOfMap().toEqual(["Pass"]);
    await keyboard.press("Control+z");
    await user.verdictOfMap().toEqual(["Fail"]);
    await user.settled();

    await user.page.getByRole("button", { name: /^Apply: move .*Left/i }).click();
    await user.verdictOfMap().toEqual(["Pass"]);
    expect(Number(await user.cell("G2").innerText())).toBeLessThan(0);
  });

  it("gives the next verdict although the figures of the last never come", async () => {
    const user = await opened({ "kiosk.csv": KIOSK });
    await user.settled();
    await user.page.workers()[0].evaluate(() =>
      addEventListener("message", ({ data }) => {
        while (data.path?.[0] === "map");
      }),
    );
    await user.handle("Right").focus();
    await user.page.keyboard.press("ArrowRight");
    await user.page.waitForSelector(".movable:not(.stale)");
    for (let press = 0; press < 3; press++) await user.page.keyboard.press("Shift+ArrowRight");
    await user.verdictOfMap().toEqual(["Pass"]);
    await user.settled();
  });

  it("tells a dropped pattern from a table, keeps it, and turns its antenna", async () => {
    const user = await opened({ "mast.txt": PANEL, "panel.txt": patternFile(25) }, { colorScheme: "dark" });
    await user.says(".side-files", "Pattern panel.txt");
    await user.verdictOfMap().toEqual(["Fail"]);
    const panel = user.handle("Panel");
    await panel.locator(".knob").hover();
    const [x, y] = await centreOf(panel.locator(".grip"));
    await user.drag(panel.locator(".knob"), () => [x, y + 80]);
    await user.page.mouse.up();
    await user.cells("I2", "I3", "G2").toEqual(["180", "", "0"]);
    await user.verdictOfMap().toEqual(["Pass"]);
    await user.page.keyboard.press("Shift+L");
    await user.cells("I2").toEqual(["170"]);
    await user.isSound("turned-dark");

    await user.drop({ "panel.txt": patternFile(25).split("VERTICAL")[0] });
    await user.says(".side-files", /is broken, so nothing is judged.*no VERTICAL cut/);
    await user.drop({ "panel.txt": patternFile(0), "spare.msi": patternFile(9) });
    await user.says(".side-files", 'No row has "spare" under Pattern.');
    await user.verdictOfMap().toEqual(["Fail"]);
    await user.reload();
    await user.says(".side-files", "Pattern panel.txt");
  });

  it.each([
    ["wide", {}],
    ["phone", PHONE],
  ])("offers a vehicle among its examples, on a %s screen", async (name, options) => {
    const user = workspaceIn((await openWorkbench(browser, options)).page);
    await user.button(/^A vehicle/).click();
    await user.page.locator(".map").scrollIntoViewIfNeeded();
    await user.shows(".readout .badge").toEqual(["Fail"]);
    await user.isSound(`vehicle-${name}`);
    await user.page.getByRole("application", { name: "Roof whip, Plan" }).focus();
    for (let press = 0; press < 8; press++) await user.page.keyboard.press("Shift+ArrowUp");
    await user.shows("h1").toEqual([expect.stringMatching(/pass/)]);
  });
});

describe("a workspace", () => {
  it("tries a pattern before it is stored, and shows the map in both reports", async () => {
    const user = await openWorkspace(browser, {
      "inventories/mast.csv": PANEL.replace("100,0,panel", "100,180,panel"),
      "patterns/panel.txt": patternFile(0),
    });
    await user.drop({ "panel.txt": patternFile(25) });
    await user.says(".upload tbody tr", /Mast.*Fail.*Pass/);
    await user.isSound("pattern-draft");
    await user.button("Put it in force").click();
    await user.says(".activity", "The pipeline has processed the change");
    expect(user.stored("patterns/panel.txt")).toBe(patternFile(25));
    await user.link("Parts").click();
    await user.link("panel").click();
    await user.says(".card", /panel is in 1 product.*Mast.*pattern.*Pass/);

    await user.goTo("view=report&inventory=mast.csv&product=Mast");
    await user.says(".drawing", "Worst point");
    await user.says(".in-space", /The worst point found is at.*at one point.*The public/);
    await user.page.locator(".map").scrollIntoViewIfNeeded();
    await user.isSound("hosted-map");
    const drawn = await user.page.locator(".drawing").innerHTML();

    const { files } = await user.server.api.call("evaluations", { inventory: "mast.csv" });
    const href = pathToFileURL(join(user.folder, "results", files!.report)).href;
    const report = workspaceIn(await watchedPage(browser, href, { colorScheme: "dark" }));
    await report.page.goto(`${href}#product=Mast`);
    expect(await report.page.locator(".drawing").innerHTML()).toBe(drawn);
    expect(await report.page.getByText("Ratio against distance").count()).toBe(0);
    await report.page.locator(".map").scrollIntoViewIfNeeded();
    await report.isSound("static-map-dark");
  });
});
