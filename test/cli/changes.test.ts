import { describe, expect, it } from "vitest";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { jsonLines, mpe } from "./mpe.js";

const MODULES =
  "module,transmitter,fcc_id,frequency_mhz,power_mw,granted_gain_dbi\nM1,WLAN,XYZ-M1,2450,1000,6\n";
const HOSTS = "product,module,antenna_part\nGateway,M1,A0\nPanel,M1,A6\n";

/** At 20 cm and 2,450 MHz, each watt of EIRP is a ratio of 1,000 ÷ (4π × 20²) = 0.19894. */
function workspace(more: Record<string, string> = {}) {
  return temporaryFolder({
    "parts/modules.csv": MODULES,
    "parts/antennas.csv":
      "antenna_part,frequency_mhz,gain_dbi\nA0,2400-2500,0\nA6,2400-2500,6\nA10,2400-2500,10\n",
    "inventories/hosts.csv": HOSTS,
    "inventories/own/tag.csv":
      "product,transmitter,antenna_part,frequency_mhz,power_mw,gain_dbi\nTag,BLE,A0,2450,1,0\n",
    ...more,
  });
}

describe("mpe where-used", () => {
  it.each([
    ["m1", ["Gateway", "Panel"]],
    ["A0", ["Gateway", "Tag"]],
    ["XYZM1", ["Gateway", "Panel"]],
    ["A", []],
  ])("finds %s in %j", async (name, products) => {
    const { status, stdout } = await mpe(workspace(), `where-used ${name} --in . --json`);
    expect(jsonLines(stdout).map(({ product }) => product)).toEqual(products);
    expect(status).toBe(0);
  });

  it("finds a host's ID that only its own inventory gives", async () => {
    const root = workspace({
      "inventories/own/tag.csv.answers.json": '{ "details": { "host_fcc_id": "XXX-T1" } }',
    });
    const { stdout } = await mpe(root, "where-used XXX-T1 --in . --json");
    expect(jsonLines(stdout)).toEqual([{ inventory: "own/tag.csv", product: "Tag", as: ["host_fcc_id"] }]);
  });

  it("finds a part that no table has, and says what it could not search", async () => {
    const root = workspace({
      "inventories/new.csv": "product,module,antenna_part\nNext,M2,A0\n",
      "inventories/x.csv": "nothing",
    });
    const { stdout, stderr } = await mpe(root, "where-used M2 --in . --json");
    expect(jsonLines(stdout)).toEqual([{ inventory: "new.csv", product: "Next", as: ["module"] }]);
    expect(stderr).toContain("x.csv is rejected, and is left out");
  });
});

describe("mpe what-if", () => {
  it("judges a swapped antenna, says that it leaves the grant, and writes nothing", async () => {
    const root = workspace();
    const before = readFiles(root);
    const { stdout, stderr } = await mpe(root, "what-if --in . --replace A0=A10 --only fcc --json");
    expect(jsonLines(stdout)).toMatchObject([
      {
        inventory: "hosts.csv",
        product: "Gateway",
        ruleSet: "fcc",
        from: "pass",
        to: "fail",
        fromRatio: expect.closeTo(0.19894, 5),
        toRatio: expect.closeTo(1.9894, 4),
        rows: [
          { leavesGrant: true, inputs: expect.arrayContaining([{ input: "gainDbi", from: 0, to: 10 }]) },
        ],
      },
      // Its own gain is now below the catalogue's.
      { product: "Tag", newProblems: [expect.stringContaining("10 dBi")] },
    ]);
    expect(stderr).toContain("Rows of Tag name A0 but have figures of their own");
    expect(readFiles(root)).toEqual(before);
  });

  it("does not say that a row which its antenna leaves uncovered has its own figures", async () => {
    const root = workspace({
      "inventories/far.csv": "product,transmitter,frequency_mhz,power_mw,antenna_part\nFar,A,60000,1,A0\n",
    });
    expect((await mpe(root, "what-if --in . --replace A0=A6")).stderr).not.toContain("Rows of Far");
  });

  it("shows a draft table's rise where no verdict changes too", async () => {
    const root = workspace({ "draft.csv": MODULES.replace("1000", "2000") });
    const { stdout } = await mpe(root, "what-if --in . --parts draft.csv --rules fcc");
    expect(stdout).toMatch(
      /Panel +fcc +pass +0\.7920 +fail +1\.5840 .*\nGateway +fcc +pass +0\.1989 +pass +0\.3979/,
    );
    expect(stdout).toContain("2 evaluations differ, with 1 change of verdict.");
  });

  it.each([
    ["", "Say what would change"],
    ["--replace A0", "OLD=NEW"],
    ["--replace A0=M1", 'no part "M1" of the same kind as "A0". Check its spelling'],
    ["--replace AO=A6", 'no product uses a part "AO"'],
  ])("refuses %j", async (flags, message) => {
    expect(await mpe(workspace(), `what-if --in . ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("mpe diff", () => {
  it("judges an old copy with the workspace of the new one", async () => {
    const root = workspace({ "old.csv": "product,module,antenna_part\nPanel,M1,A0\nGateway,M1,A0\n" });
    const { status, stdout } = await mpe(root, "diff old.csv inventories/hosts.csv --only fcc --json");
    expect(jsonLines(stdout)).toMatchObject([
      { product: "Panel", toRatio: expect.closeTo(0.792, 4), rows: [{ leavesGrant: false }] },
    ]);
    expect(status).toBe(0);
  });
});

it("mpe evaluate points out a product that is split across its files", async () => {
  const root = workspace({
    "inventories/more.csv": "product,transmitter,frequency_mhz,eirp_mw\nPanel,LTE,1900,2000\n",
  });
  expect((await mpe(root, "evaluate . --summary")).stderr).toMatch(
    /Panel is in .*hosts.csv, .*more.csv, with different rows/,
  );
});
