// What a change means, on an invented workspace with sign-offs and a waiver.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readFiles, temporaryFolder, writeFiles } from "../support/folders.js";
import { limitsFile } from "../support/inventories.js";
import { productRows } from "../support/product-rows.js";
import { jsonLines, mpe } from "./mpe.js";

const MODULES =
  "module,transmitter,frequency_mhz,power_mw,granted_power_dbm,granted_gain_dbi\nM1,WLAN,2450,1000,33,6\n";
const TAG = "transmitter,frequency_mhz,power,gain_dbi\nBLE,2450,1 W,0\n";

/** At 20 cm and 2,450 MHz, each watt of EIRP is a ratio of 0.19894. Gateway has 1 W, and Mast has 10 W. */
async function signedWorkspace() {
  const root = temporaryFolder({
    "in/settings.json": '{ "rules": ["fcc"] }',
    "in/parts/modules.csv": MODULES,
    "in/parts/antennas.csv": "antenna_part,frequency_mhz,gain_dbi\nA0,2400-2500,0\nA10,2400-2500,10\n",
    "in/inventories/gateway.csv": "product,module,antenna_part\nGateway,M1,A0\n",
    "in/inventories/mast.csv": "product,module,antenna_part\nMast,M1,A10\n",
    "in/inventories/tag.csv": TAG,
    "in/waivers.csv":
      "product,rules,reason,approved_by,expires,up_to_ratio\nMast,fcc,Known,Test signer,2999-01-01,2.1\n",
  });
  for (const name of ["gateway", "tag"])
    expect((await mpe(root, `sign in/inventories/${name}.csv --by Tester --out out`)).status).toBe(0);
  return root;
}

it("shows the sign-off that lapses and the waiver that is exceeded, where no verdict changes", async () => {
  const root = await signedWorkspace();
  writeFiles(root, {
    "more.csv": MODULES.replace("1000", "1100"),
    "less.csv": MODULES.replace("1000", "900"),
    "tag-b.csv": TAG.replace("1 W", "30 dBm"),
    "draft.json": limitsFile(0.9, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2025-01-01" }),
  });
  const before = readFiles(root);
  const lines = async (command: string) => jsonLines((await mpe(root, `${command} --json`)).stdout);

  const { stdout } = await mpe(root, "what-if --in in --parts more.csv --results out");
  expect(stdout).toMatch(
    /^Product .*\nMast .* exceeded \(up to 2\.1\) .*Class II: .*\nGateway .* lapses \(Tester\) .*Class I: /,
  );
  expect(stdout).toContain(
    "1 sign-off lapses. 1 waiver is exceeded. 2 evaluations differ.\nOnly the grantee",
  );
  expect(await lines("what-if --in in --parts less.csv")).toMatchObject([
    { product: "Gateway", signOff: null, waiver: null, route: { name: "Class I" } },
    { product: "Mast", signOff: null, waiver: "holds" },
  ]);
  expect(await lines("limits preview draft.json --in in --results out")).toMatchObject([
    { product: "Gateway", signOff: "lapses" },
    { product: "Mast", waiver: "exceeded" },
    { product: "tag", signOff: "lapses" },
  ]);
  // No figure moves, and the product is named for a file that the draft's name differs from.
  expect(await lines("diff in/inventories/tag.csv tag-b.csv --results out")).toMatchObject([
    { product: "tag", rows: [], signOff: "lapses", route: null },
  ]);
  expect(await mpe(root, "diff in/inventories/tag.csv tag-b.csv --results typo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("there is no folder typo"),
  });
  expect(readFiles(root)).toEqual(before);
});

it("shows that a waiver is lost if its product becomes invalid", async () => {
  const root = await signedWorkspace();
  writeFiles(root, { "draft.csv": "antenna_part,frequency_mhz,gain_dbi\nA10,5150-5850,10\n" });
  const { stdout } = await mpe(root, "what-if --in in --parts draft.csv");
  expect(stdout).toMatch(/Mast .* invalid .* exceeded/);
  expect(stdout).toContain("Not waived, as its verdict is invalid");
});

it("gives a waiver for one inventory to no namesake, in any command or table", async () => {
  const mast = "product,module,antenna_part\nMast,M1,A10\n";
  const root = temporaryFolder({
    "in/settings.json": '{ "rules": ["fcc"] }',
    "in/parts/modules.csv": MODULES,
    "in/parts/antennas.csv": "antenna_part,frequency_mhz,gain_dbi\nA10,2400-2500,10\n",
    "in/inventories/lab/mast.csv": mast,
    "in/inventories/lab/mast.csv.answers.json": '{ "separate": ["Mast"] }',
    "in/inventories/mast.csv": mast,
    "in/waivers.csv":
      "product,rules,reason,approved_by,expires,up_to_ratio,inventory\nMast,fcc,Known,Test signer,2999-01-01,2.1,lab/mast.csv\n",
    "less.csv": MODULES.replace("1000", "900"),
    "draft.csv": "product,module,antenna_part,distance_cm\nMast,M1,A10,21\n",
  });
  const lines = async (command: string) => jsonLines((await mpe(root, `${command} --json`)).stdout);
  expect((await mpe(root, "evaluate in/inventories/lab/mast.csv")).status).toBe(0);
  expect((await mpe(root, "evaluate in/inventories/mast.csv")).status).toBe(1);
  expect(await lines("what-if --in in --parts less.csv")).toMatchObject([
    { inventory: "lab/mast.csv", waiver: "holds" },
    { inventory: "mast.csv", waiver: null },
  ]);
  expect(await lines("diff in/inventories/lab/mast.csv draft.csv")).toMatchObject([{ waiver: "holds" }]);
  expect(await lines("diff in/inventories/mast.csv draft.csv")).toMatchObject([{ waiver: null }]);

  expect(await mpe(root, "run --in in --out out --check")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Not waived, as the waiver of that name is for "lab/mast.csv" only.'),
  });
  const table = readFileSync(join(root, "out/portfolio/products.csv"), "utf8").split("\n");
  expect(table.filter((line) => line.includes(",waived,"))).toEqual([
    expect.stringContaining("lab/mast.csv"),
  ]);
});

describe("a product whose name is in another inventory", () => {
  const HEADER = "product,transmitter,frequency_mhz,power_mw,gain_dbi\n";
  const LESS = MODULES.replace("1000", "900");
  const lines = async (root: string, command: string) =>
    jsonLines((await mpe(root, `${command} --json`)).stdout);

  async function splitWorkspace() {
    const root = await signedWorkspace();
    writeFiles(root, {
      "in/inventories/other.csv": `${HEADER}Gateway,LTE,700,10,0\nMast,LTE,700,10,0\n`,
      "less.csv": LESS,
      "gateway-b.csv": "product,module,antenna_part,distance_cm\nGateway,M1,A0,21\n",
      "mast-b.csv": "product,module,antenna_part,distance_cm\nMast,M1,A10,21\n",
      "draft.json": limitsFile(1.1, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2025-01-01" }),
    });
    return root;
  }

  it("neither passes nor is waived in any preview, until it is answered to be separate", async () => {
    const root = await splitWorkspace();
    const previews = async () => [
      await lines(root, "what-if --in in --parts less.csv"),
      (await lines(root, "limits preview draft.json --in in")).slice(0, 2),
      [
        ...(await lines(root, "diff in/inventories/gateway.csv gateway-b.csv")),
        ...(await lines(root, "diff mast-b.csv in/inventories/mast.csv")),
      ],
    ];
    for (const preview of await previews())
      expect(preview).toMatchObject([
        { product: "Gateway", from: "review", to: "review" },
        { product: "Mast", to: "fail", waiver: "exceeded" },
      ]);
    expect((await mpe(root, "what-if --in in --parts less.csv")).stdout).toContain(
      "Not waived, as it has other rows in another inventory.",
    );

    for (const product of ["Gateway", "Mast"])
      writeFiles(root, {
        [`in/inventories/${product.toLowerCase()}.csv.answers.json`]: JSON.stringify({ separate: [product] }),
      });
    for (const preview of await previews())
      expect(preview).toMatchObject([
        { product: "Gateway", from: "pass", to: "pass" },
        { product: "Mast", to: "fail", waiver: "holds" },
      ]);
  });

  it("stays split by an inventory that has become unreadable, if the results know it", async () => {
    const root = await splitWorkspace();
    await mpe(root, "run --in in --out out");
    writeFiles(root, { "in/inventories/other.csv": "nothing" });
    await mpe(root, "run --in in --out out");
    for (const command of [
      "what-if --in in --parts less.csv",
      "diff in/inventories/gateway.csv gateway-b.csv",
    ])
      expect((await lines(root, `${command} --results out`))[0]).toMatchObject({ to: "review" });
  });

  it("loses its pass, sign-off and waiver in both inventories if a draft makes two copies differ", async () => {
    const root = await signedWorkspace();
    writeFiles(root, {
      "in/inventories/copy.csv": `${HEADER}Gateway,WLAN,2450,1000,0\nMast,WLAN,2450,1000,10\n`,
      "less.csv": LESS,
    });
    expect(await lines(root, "what-if --in in --parts less.csv --results out")).toMatchObject([
      { inventory: "copy.csv", product: "Gateway", from: "pass", to: "review", rows: [] },
      { inventory: "copy.csv", product: "Mast", from: "fail", to: "fail", rows: [], waiver: "exceeded" },
      { inventory: "gateway.csv", from: "pass", to: "review", signOff: "lapses" },
      { inventory: "mast.csv", waiver: "exceeded" },
    ]);
  });

  it("is not split by the version that it is compared with, or by that version's workspace", async () => {
    const root = temporaryFolder({
      "old/inventories/hub.csv": `${HEADER}Hub,WLAN,2450,10,0\n`,
      "old/inventories/hub-b.csv": `${HEADER}Hub,LTE,700,10,0\n`,
      "new/inventories/hub.csv": `${HEADER}Hub,WLAN,2450,10,0\nHub,LTE,700,10,0\n`,
    });
    const diff = (other: string) => lines(root, `diff old/inventories/hub.csv ${other} --rules fcc`);
    expect(await diff("old/inventories/hub-b.csv")).toMatchObject([{ from: "pass", to: "pass" }]);
    expect(await diff("new/inventories/hub.csv")).toMatchObject([{ from: "review", to: "pass" }]);
  });
});

describe("the products table", () => {
  it("gives the deciding ratio, the host's IDs and the grant's standing", async () => {
    const header = "product,transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm,granted_gain_dbi\n";
    const root = temporaryFolder({
      "in/inventories/a.csv": `Host FCC ID: XYZ-TITLE\n${header}Band,BLE,2450,2,0,0.5,\n`,
      "in/inventories/b.csv": `${header}Hub,WLAN,2450,100,10,20,6\nReader,UHF,915,1000,0,0.5,\nTiny,Beacon,150,0.5,0,0.5,\n`,
      "in/inventories/c.csv": `${header}Other,WLAN,2450,lots,0,20,\n`,
      "in/inventories/c.csv.answers.json": '{ "details": { "host_fcc_id": "XYZ-ANSWER" } }',
      "in/details.csv": "product,host_fcc_id,host_ic_id\nHub,XYZ-HUB,1234-HUB\nOther,XYZ-OTHER,\n",
    });
    const table = async () => {
      await mpe(root, "run --in in --out out --rules fcc");
      return productRows(readFileSync(join(root, "out/portfolio/products.csv"), "utf8"));
    };
    const [band, hub, reader, tiny, other] = await table();
    // 47 CFR 1.1307(b)(3)(i)(B) gives 2.744 mW at 2,450 MHz and 5 mm, and (A) gives 1 mW at any distance.
    expect(band).toMatchObject({
      worstRatio: "0",
      exemptionRatio: band.decidingRatio,
      hostFccId: "XYZ-TITLE",
      outsideGrant: "false",
    });
    expect(Number(band.decidingRatio)).toBeCloseTo(2 / 2.744, 3);
    expect(tiny).toMatchObject({ verdict: "pass", decidingRatio: "0.5" });
    expect(hub).toMatchObject({
      decidingRatio: hub.worstRatio,
      hostFccId: "XYZ-HUB",
      hostIcId: "1234-HUB",
      outsideGrant: "true",
    });
    expect([reader.verdict, Number(reader.decidingRatio) > 1]).toEqual(["review", true]);
    expect(other).toMatchObject({
      verdict: "invalid",
      decidingRatio: "",
      hostFccId: "XYZ-ANSWER",
      outsideGrant: "",
    });

    writeFiles(root, { "in/details.csv": "product,host_fcc_id\nHub,XYZ-NEW\n" });
    expect((await table())[1]).toMatchObject({ hostFccId: "XYZ-NEW", revision: "1" });
  });
});
