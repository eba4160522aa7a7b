import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

// An invented module. 24 dBm at 20 cm leaves 13.01 dB above 1,500 MHz, and B66 is capped at 30 dBm EIRP.
const MODULE = "product,transmitter,mode,power_dbm\nM,Modem,LTE B13,24\nM,=Modem,LTE B66,24\n";
const folder = (content = MODULE) => temporaryFolder({ "m.csv": content });

it("prints a line for each band of a sheet with no gains, as JSON", async () => {
  const { status, stdout } = await mpe(folder(MODULE.replace("=", "")), "gains m.csv --rules fcc --json");
  expect([status, jsonLines(stdout)]).toMatchObject([
    0,
    [
      { product: "M", ruleSet: "fcc", transmitter: "Modem", band: "LTE B13", aloneDbi: 10.15, maxDbi: 10.15 },
      { band: "LTE B66", aloneDbi: 13.01, capDbi: 6, maxDbi: 6 },
    ],
  ]);
});

it("says what sets each gain, and where one is no permitted gain", async () => {
  const { stdout } = await mpe(folder(), "gains m.csv --rules fcc,eu");
  expect(stdout).toMatch(/LTE B66.* 6\.00 +by the power cap, 47 CFR 27\.50/);
  expect(stdout).toMatch(/LTE B66.* by exposure only, not a permitted gain/);
});

it("does not say that no gain decides where the product awaits a confirmed table", async () => {
  const band = "product,transmitter,mode,power_dbm,gain_dbi,body_part,distance_cm\nB,BT,BLE,6,-1,limb,0\n";
  const { stdout } = await mpe(folder(band), "gains m.csv --rules ised");
  expect(stdout).toContain("Changing gains alone cannot make this product pass");
  expect(stdout).not.toContain("does not depend on gain");
});

it("keeps a name from being a formula in CSV", async () => {
  const { stdout } = await mpe(folder(), "gains m.csv --rules fcc --csv");
  expect(stdout).toMatch(/^product,ruleSet,transmitter,band,aloneDbi,capDbi,maxDbi,/);
  expect(stdout).toContain("M,fcc,'=Modem,LTE B66,13.01,6,6,");
});

it.each([
  ["an unknown transmitter", MODULE, "--transmitter Wi-Fi", /has no transmitter "Wi-Fi"\. It has Modem/],
  ["a row with an error", MODULE.replace("24", "high"), "", /error: m\.csv:2/],
])("exits 2 for %s", async (_, content, flags, stderr) => {
  expect(await mpe(folder(content), `gains m.csv ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(stderr),
  });
});
