import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

const inventory = (hubMw: number, applicant = "Example Ltd") =>
  `Applicant: ${applicant}\nproduct,transmitter,frequency_mhz,eirp_mw\nHub,WiFi,2450,${hubMw}\nTag,BLE,2450,1\nLoud,RFID,915,90000`;
const SIGN = "sign inventories/line.csv --only fcc --by Tester --out results --json";

test("a file is signed for the products that pass only by choice, after saying what their exhibits lack", async () => {
  const folder = temporaryFolder({ "inventories/line.csv": inventory(100) });
  expect(await mpe(folder, SIGN)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--skip-blocked"),
  });
  expect(await mpe(folder, `${SIGN} --skip-blocked --product Loud`)).toMatchObject({ status: 2 });
  const { stderr } = await mpe(folder, `${SIGN} --skip-blocked --dry-run`);
  expect(stderr).toContain("Skipped: Loud under fcc cannot be signed. Its verdict is fail.");
  expect(stderr).toContain("Hub under fcc, Tag under fcc: No FCC ID is given.");
  expect(existsSync(join(folder, "results/signoffs"))).toBe(false);

  const { status, stdout } = await mpe(folder, `${SIGN} --skip-blocked`);
  const signed = jsonLines(stdout);
  expect([status, ...signed.map(({ product }) => product)]).toEqual([0, "Hub", "Tag"]);
  const notes = JSON.parse(strFromU8(unzipSync(readFileSync(join(folder, signed[0].dossier)))["notes.json"]));
  expect(notes).toContainEqual({ kind: "missing", text: expect.stringContaining("No FCC ID") });
}, 30_000);

test("the register shows what still holds, and which details have changed since signing", async () => {
  const folder = temporaryFolder({ "inventories/line.csv": inventory(100) });
  const register = async (flags = "") =>
    jsonLines((await mpe(folder, `signoffs --results results --json ${flags}`)).stdout);
  const [{ key, signedAt }] = jsonLines((await mpe(folder, `${SIGN} --skip-blocked`)).stdout);
  await mpe(folder, "run --in . --out results --rules fcc");
  const hub = {
    inventory: "line.csv",
    product: "Hub",
    ruleSet: "fcc",
    signedBy: "Tester",
    signedAt,
    file: key,
  };
  expect(await register(`--on ${signedAt.slice(0, 10)}`)).toMatchObject([
    { ...hub, isCurrent: true, changedDetails: [] },
    { product: "Tag", isCurrent: true },
  ]);
  expect(await register("--on 2020-01-01")).toEqual([]);

  writeFileSync(join(folder, "inventories/line.csv"), inventory(101, "Renamed Ltd"));
  writeFileSync(join(folder, "details.csv"), "product,host_fcc_id,name\nTag,XXX-TAG,\nHub,,Hub Pro");
  await mpe(folder, "run --in . --out results --rules fcc");
  const renamed = { detail: "applicant", signed: "Example Ltd", now: "Renamed Ltd" };
  expect(await register()).toMatchObject([
    {
      ...hub,
      isCurrent: false,
      state: "changed",
      changedDetails: [renamed, { detail: "name", signed: null, now: "Hub Pro" }],
    },
    { isCurrent: true, changedDetails: [renamed, { detail: "hostFccId", signed: null, now: "XXX-TAG" }] },
  ]);

  writeFileSync(join(folder, "results", key), "cut short");
  expect(await mpe(folder, "signoffs --results results")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('host_fcc_id was blank, and is now "XXX-TAG"'),
    stderr: expect.stringContaining(`${key} is damaged`),
  });
}, 30_000);
