import { describe, expect, test } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { filingDetails, type DetailsRow } from "../../lib/filing/details.js";
import { exhibitNotes, familyNotes } from "../../lib/filing/exhibit-notes.js";
import { familiesOf, type Member } from "../../lib/filing/families.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { composeExhibit, composeFamily } from "../../lib/reports/exhibit/content/compose.js";
import { cellsOf, coverOf, sectionOf, tablesOf, textOf } from "../reports/exhibit/composed.js";

const asOf = "2026-01-01";
const catalog = new Catalog();
const KITS =
  "product,transmitter,frequency_mhz,power_mw,distance_cm,gain_dbi,gain_dbi [Whip],gain_dbi [Yagi]";
const PLAIN = "product,transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm";
const SAR = `${PLAIN},sar_w_kg,sar_mass_g,sar_power_dbm`;
const router = (yagi: string) => [KITS, "Router,WLAN,2450,100,20,0,,", `Router,LTE,1900,1000,20,,0,${yagi}`];

async function membersOf(
  lines: string[],
  { details = [] as DetailsRow[], rules = ["fcc"], file = "a.csv" } = {},
) {
  const terms = { settings: { rules, distanceCm: 20 }, catalog, asOf };
  const assessment = await assess(file, Buffer.from(lines.join("\n")), terms);
  const setup = { assessment, terms, details, inputSha256: `hash of ${file}` };
  return [...assessment.judgements()].map((judgement) => ({ judgement, setup }));
}

function configurationOf({ judgement, setup }: Member) {
  const { evaluation } = judgement;
  const edition = catalog.inForce(evaluation.ruleSet, asOf);
  const details = filingDetails(evaluation, setup);
  return {
    evaluation,
    about: { inputSha256: setup.inputSha256, asOf, edition, details, gains: judgement.gains() },
  };
}

const combined = (members: Member[]) => composeFamily("Router", members.map(configurationOf));
const covered = (members: Member[]) =>
  familiesOf(members).map(({ key, members }) => [
    key,
    ...members.map(({ judgement }) => judgement.evaluation.product),
  ]);

describe("a family", () => {
  test("is a product's kits, in each market", async () => {
    const kits = ["Router", "Router (Whip)", "Router (Yagi)"];
    expect(covered(await membersOf(router("3"), { rules: ["fcc", "eu"] }))).toEqual([kits, kits]);
  });

  test("that does not pass counts every configuration that is not cleared", async () => {
    const members = await membersOf([PLAIN, "A,X,2450,1,0,20", "B,X,2450,100,0,1", "C,X,2450,lots,0,20"]);
    expect(members.map(({ judgement }) => judgement.evaluation.verdict)).toEqual([
      "pass",
      "review",
      "invalid",
    ]);
    expect(sectionOf(combined(members), "Conclusion").lead).toMatch(/has not been cleared .* in 2 of its 3/);
  });

  test("is the products with the market's own host ID, and no others", async () => {
    const lines = [PLAIN, ...["Hub", "Lite", "Sensor"].map((name) => `${name},A,2450,1,0,20`)];
    const details = [
      { product: "Hub", hostFccId: "X-1", hostIcId: "1-A" },
      { product: "Lite", hostFccId: "X-1", hostIcId: "1-B" },
    ];
    expect(covered(await membersOf(lines, { details }))).toEqual([
      ["X-1", "Hub", "Lite"],
      ["Sensor", "Sensor"],
    ]);
    expect(familiesOf(await membersOf(lines, { details }))[0].name).toBe("Hub / Lite");
    expect(familiesOf(await membersOf(lines, { details, rules: ["ised"] }))).toHaveLength(3);
  });

  test("is the kits that are typed in a product's name, unless their IDs differ", async () => {
    const kits = ["Router (Whip)", "Router (Puck)", "Router (Yagi)"];
    const lines = [PLAIN, ...kits.map((name) => `${name},A,2450,1,0,20`)];
    const details = [{ product: "Router", hostFccId: "X-1" }];
    expect(covered(await membersOf(lines))).toEqual([["Router", ...kits]]);
    expect(covered(await membersOf(lines, { details }))).toEqual([["Router", ...kits]]);
    const apart = [...details, { product: "Router (Yagi)", hostFccId: "X-2" }];
    expect(familiesOf(await membersOf(lines, { details: apart }))).toMatchObject([
      { key: "X-1", name: "Router (Whip) / Router (Puck)" },
      { key: "Router (Yagi)" },
    ]);
  });

  test("is never named after another market's ID, or a product that it does not cover", async () => {
    const typed = (...kits: string[]) => [PLAIN, ...kits.map((kit) => `Router (${kit}),A,2450,1,0,20`)];
    const keysOf = (...given: Parameters<typeof familiesOf>) => familiesOf(...given).map(({ key }) => key);
    const details = [
      { product: "Router", hostIcId: "1-A" },
      { product: "Router (C)", hostIcId: "1-C" },
    ];
    expect(keysOf(await membersOf(typed("A", "B", "C"), { details }))).toEqual([
      "Router (A) / Router (B)",
      "Router (C)",
    ]);
    const [plain] = await membersOf(router("3"), { file: "b.csv" });
    expect(keysOf(await membersOf(typed("A", "B")), [plain.setup])).toEqual(["Router (A) / Router (B)"]);
    const second = router("3").map((line) => line.replace("Router", "Router (Gen 2)"));
    expect(keysOf(await membersOf(second))).toEqual(["Router (Gen 2)"]);
  });

  test.each([
    ["ABC-1", "FCC ID: ABC-1", 1],
    ["ABC-1", "fcc id abc1", 1],
    ["ABC-1", "ABC-2; ABC-1", 1],
    ["ABC-1", "ABC-2 / ABC-1", 1],
    ["ABC-1", "ABC-1 (pending)", 1],
    ["ABC-1", "ABC-2, contains FCC ID: ABC-1", 2],
    ["TBD", "TBD", 2],
    ["n/a", "n/a", 2],
  ])("with the IDs %j and %j makes %i", async (home, pro, count) => {
    const details = [
      { product: "Home", hostFccId: home },
      { product: "Pro", hostFccId: pro },
    ];
    const members = await membersOf([PLAIN, "Home,A,2450,1,0,20", "Pro,A,2450,1,0,20"], { details });
    expect(familiesOf(members)).toHaveLength(count);
    expect(coverOf(combined(members))["FCC ID"]).not.toMatch(/^FCC/i);
  });

  test("keeps a kit that has a host ID of its own, and takes its name from the details", async () => {
    const details = [
      { product: "Router", name: "R1" },
      { product: "Router (Yagi)", hostFccId: "X-2" },
    ];
    expect(familiesOf(await membersOf(router("3"), { details }))).toMatchObject([
      { name: "R1", members: [{}, {}] },
    ]);
  });
});

describe("a family's exhibit", () => {
  test.each([
    { yagi: "3", verdict: "pass" },
    { yagi: "9", verdict: "fail" },
    { yagi: "lots", verdict: "invalid" },
  ])(
    "is a $verdict if its worst kit is, in either order, and only a pass claims anything",
    async ({ yagi, verdict }) => {
      const members = await membersOf(router(yagi));
      for (const exhibit of [combined(members), combined(members.toReversed())]) {
        expect(exhibit.verdict).toBe(verdict);
        expect(/complies|is exempt|meets the limit/.test(textOf(exhibit))).toBe(verdict === "pass");
      }
    },
  );

  test("is not exempt, or a pass, because one product is", async () => {
    const exempt = "Tag,A,2450,2,0,0.5";
    expect(combined(await membersOf([PLAIN, exempt, "Reader,A,2450,100,0,1"])).verdict).toBe("review");
    const exhibit = combined(await membersOf([PLAIN, exempt, "Hub,A,2450,1,0,20"]));
    expect(exhibit.result).not.toContain("Exempt");
    expect(sectionOf(exhibit, "Conclusion").lead).not.toContain("exempt");
    expect(tablesOf(exhibit, "Transmitters").map(({ subcaption }) => subcaption)).toEqual([
      expect.stringContaining("SAR-based threshold"),
      expect.stringContaining("Power density"),
    ]);
  });

  test("prints a shared row once, lists the antennas, and gives each kit's worst sum", async () => {
    const exhibit = combined(await membersOf(router("3")));
    expect(tablesOf(exhibit, "Transmitters").map(({ caption }) => caption?.split(/\s+·\s+/))).toEqual([
      ["WLAN"],
      ["LTE", "In Router (Whip)"],
      ["LTE", "In Router (Yagi)"],
    ]);
    expect(tablesOf(exhibit, "Product").find(({ caption }) => caption === "Antennas")?.rows).toEqual([
      ["All", "WLAN", "2450", "0"],
      ["Router (Whip)", "LTE", "1900", "0"],
      ["Router (Yagi)", "LTE", "1900", "3"],
    ]);
    // (100 + 1000) and (100 + 1995.3) mW, over 4π × 20² cm².
    const [sums] = tablesOf(exhibit, "Simultaneous");
    expect([0, 1].map((row) => cellsOf(sums, row).Total)).toEqual(["0.2188", "0.4168"]);
  });

  test("claims for each configuration only the limits of its own exposure category", async () => {
    // 10 W at 20 cm is 1.99 mW/cm²: twice the public's limit, and within the workers' 5.
    const rows = ["Home,A,2450,100,0,20,general", "Pro,A,2450,10000,0,20,occupational"];
    const exhibit = combined(await membersOf([`${PLAIN},exposure`, ...rows]));
    const conclusion = sectionOf(exhibit, "Conclusion");
    expect(conclusion.lead).toContain("for the exposure category stated below");
    expect(textOf(conclusion)).toMatch(/Home, for general population.*Pro, for occupational/s);
    expect(coverOf(exhibit)["Exposure category"]).toMatch(/^Home: General.*; Pro: Occupational/);
    expect(textOf(sectionOf(exhibit, "Statement"))).toMatch(
      /Home meets.*general public.*Pro meets.*workers/s,
    );
  });

  test("tells apart the lines of two inventories", async () => {
    const files = [
      await membersOf([PLAIN, "Hub,A,2450,1,0,20"]),
      await membersOf([PLAIN, "Lite,A,2450,1,0,20"], { file: "b.csv" }),
    ];
    const exhibit = combined(files.flat());
    expect(tablesOf(exhibit, "Transmitters").map((table) => cellsOf(table).Line)).toEqual(["F1 2", "F2 2"]);
    expect(textOf(sectionOf(exhibit, "Product"))).toContain('["Antenna inventory F2","b.csv"]');
  });
});

describe("an exhibit", () => {
  const single = async (lines: string[], rules = ["fcc"]) => {
    const { evaluation, about } = configurationOf((await membersOf(lines, { rules }))[0]);
    return composeExhibit(evaluation, about);
  };

  test.each([
    // KDB 662911: G + 10 log N; and 10 log[(10^(3/20) + 10^(6/20))² / 2].
    { gain: "3", correlated: "yes", directional: "6.01" },
    { gain: "3/6", correlated: "yes", directional: "7.64" },
    { gain: "3", correlated: "no", directional: "3.00" },
  ])(
    "leads from power to EIRP through a directional gain of $directional dBi",
    async ({ gain, correlated, directional }) => {
      const exhibit = await single([
        `${PLAIN},chains,correlated,loss_db`,
        `Hub,A,2450,50,${gain},20,2,${correlated},1`,
      ]);
      expect(cellsOf(tablesOf(exhibit, "Transmitters")[0])).toMatchObject({
        "Tune-up power P (dBm)": "20.00",
        "Directional gain (dBi)": directional,
        "EIRP (dBm)": (20 + Number(directional) - 1).toFixed(2),
      });
    },
  );

  test.each(["shared", "equal"])(
    "says why a pair's uplinks are not added, if its power is %s",
    async (split) => {
      const exhibit = await single([
        "transmitter,mode,power_dbm,gain_dbi,power_split",
        `A,DC_12A_n66A,23,2,${split}`,
      ]);
      expect(textOf(exhibit).includes("uplinks share P")).toBe(split === "shared");
    },
  );

  test("prints a gain as it was entered", async () => {
    const exhibit = await single(["transmitter,frequency_mhz,power_mw,gain_numeric", "A,2450,10,1.78"]);
    expect(cellsOf(tablesOf(exhibit, "Transmitters")[0])["Gain G (dBi)"]).toBe("2.50 (1.78 numeric)");
    expect(textOf(exhibit)).not.toContain("2.504");
  });

  test("gives the highest gain by exposure", async () => {
    // 1 mW/cm² at 20 cm is 5026.5 mW, which is 7.01 dB above 1 W.
    const [table] = tablesOf(await single([PLAIN, "Hub,A,10000,1000,0,20"]), "Highest");
    expect(cellsOf(table)["Highest gain (dBi)"]).toBe("7.01");
  });

  test("never calls a product exempt that needed a measurement", async () => {
    const exhibit = await single([SAR, "Reader,UHF,915,1000,0,0.5,0.8,1,30"]);
    expect(exhibit.verdict).toBe("pass");
    expect(textOf(exhibit)).not.toMatch(/is exempt/);
  });

  test.each(["fcc", "ised"])(
    "under %s calls no sum with a measured SAR an exemption ratio",
    async (ruleSet) => {
      const exhibit = await single(
        [SAR, "Reader,UHF,915,1000,0,0.5,0.8,1,30", "Reader,BLE,2450,1,0,0.5,,,"],
        [ruleSet],
      );
      expect(exhibit.result + textOf(sectionOf(exhibit, "Simultaneous"))).not.toMatch(/exemption ratio/i);
    },
  );

  test("prints a gain in dBd as dBi, with no more digits", async () => {
    const exhibit = await single(["transmitter,frequency_mhz,power_mw,gain_dbd", "A,2450,10,-2.1"]);
    expect(cellsOf(tablesOf(exhibit, "Transmitters")[0])["Gain G (dBi)"]).toBe("0.05");
    expect(textOf(exhibit)).not.toContain("0.0499");
  });

  test("says that its highest gains are not those of its manual", async () => {
    expect(sectionOf(await single([PLAIN, "Hub,A,2450,1,0,20"]), "Highest").lead).toContain(
      "its own statement",
    );
  });

  test.each(["fcc", "fcc-v06", "ised", "eu", "uk"])(
    "under %s has nothing meant for its author",
    async (ruleSet) => {
      const rows = [
        "Hub,A,2450,100,0,20,,,",
        "Hub,A,2450,1,0,0.1,,,",
        "Hub,A,5850,0.1,0,0.5,,,",
        "Hub,A,2450,100,0,0.5,0.4,1,20",
        "Hub,A,2450,100,0,1,,,",
      ];
      for (const row of rows) {
        const exhibit = await single([SAR, row], [ruleSet]);
        expect(textOf(exhibit)).not.toMatch(
          /certification body|this project|[a-z]_[a-z]|"mpe |Not given|\byou\b/,
        );
      }
    },
  );

  test("leaves out an ID that is not given", async () => {
    expect(coverOf(await single([PLAIN, "Hub,A,2450,1,0,20"]))).not.toHaveProperty("FCC ID");
  });
});

describe("the notes for an exhibit's author", () => {
  const missing = ({ judgement, setup }: Member) =>
    exhibitNotes(judgement.evaluation, setup).flatMap(({ kind, text }) => (kind === "missing" ? text : []));
  const given = { applicant: "Example Ltd", reportNumber: "R-1" };

  test("say which of the market's IDs it lacks, and that a kit has its product's", async () => {
    const details = [{ product: "Router", hostFccId: "X-1", hvin: "H1", ...given }];
    const [us, canada] = await membersOf(router("3"), { details, rules: ["fcc", "ised"] });
    expect(missing(us)).toEqual([]);
    expect(missing(canada)).toEqual([
      expect.stringContaining("No IC is"),
      expect.stringContaining("No PMN is"),
    ]);
  });

  test("name a row of the details that matches no product", async () => {
    const [member] = await membersOf(router("3"), {
      details: [given, { product: "Ruoter", hostFccId: "X-1" }],
    });
    expect(missing(member)).toEqual([
      expect.stringContaining("No FCC ID"),
      expect.stringContaining('"Ruoter"'),
    ]);
  });

  test.each(["TBD", "X-1; X-2", "X-1 X-2"])("say that %j is not one ID", async (hostFccId) => {
    const [member] = await membersOf(router("3"), { details: [{ ...given, hostFccId }] });
    expect(missing(member)).toEqual([expect.stringContaining("Enter one ID")]);
  });

  test.each([
    ["Hub", 'printed as "X-1", but the title block gives "X-2"'],
    ["Hub (Gen 2)", 'printed as "X-2", but the details for "Hub" give "X-1"'],
  ])("say that %s is given two IDs", async (product, note) => {
    const details = [given, { product: "Hub", hostFccId: "X-1" }];
    const [member] = await membersOf(["FCC ID: X-2", PLAIN, `${product},A,2450,1,0,20`], { details });
    expect(missing(member)).toEqual([expect.stringContaining(note)]);
  });

  test("ask for a SAR's report until it is named", async () => {
    const lines = (report: string) => [
      `${SAR},evaluated_ref`,
      `Reader,UHF,915,1000,0,0.5,0.8,1,30,${report}`,
    ];
    const [[without], [named]] = [await membersOf(lines("")), await membersOf(lines("SAR-7"))];
    expect([without, named].map((member) => /test report/.test(missing(member).join()))).toEqual([
      true,
      false,
    ]);
    expect(named.judgement.evaluation.verdict).toBe("pass");
  });

  test.each([
    ["", true],
    ["fixed", false],
    ["mobile", false],
  ])("with the station %j, say that the class is assumed: %s", async (station, isSaid) => {
    const [{ judgement, setup }] = await membersOf([`${PLAIN},station`, `Hub,A,2450,1,0,20,${station}`]);
    expect(exhibitNotes(judgement.evaluation, setup).some(({ text }) => text.includes("device class"))).toBe(
      isSaid,
    );
  });

  test("hold the advice that the exhibit leaves out, once for a family", async () => {
    const [family] = familiesOf(await membersOf(router("0"), { rules: ["ised"] }));
    expect(
      familyNotes(family).filter(({ text }) => text.includes("Ask your certification body")),
    ).toHaveLength(1);
  });
});

test("an edition's words are in no fingerprint", async () => {
  const reworded = JSON.parse(JSON.stringify(catalog.editions), (key, value) =>
    key === "filing" ? {} : /^(name|note|\w*[cC]itation)$/.test(key) ? `${value} reworded` : value,
  );
  const csv = [SAR, "Hub,A,2450,100,0,20,,,", "Tag,A,2450,1,0,0.5,,,", "Reader,A,915,100,0,0.5,0.4,1,20"];
  const fingerprints = async (catalog: Catalog) => {
    const terms = { settings: { rules: ["fcc", "fcc-v06", "ised", "eu"], distanceCm: 20 }, catalog, asOf };
    const assessment = await assess("a.csv", Buffer.from(csv.join("\n")), terms);
    return [...assessment.judgements()].map(({ evaluation }) => evaluation.fingerprint);
  };
  expect(await fingerprints(new Catalog([], reworded))).toEqual(await fingerprints(catalog));
});
