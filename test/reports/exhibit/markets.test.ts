import { describe, expect, test } from "vitest";
import { VERSION } from "../../../lib/generated/version.js";
import { Catalog } from "../../../lib/limits/catalog.js";
import { composeExhibit } from "../../../lib/reports/exhibit/content/compose.js";
import { limitsFile } from "../../support/inventories.js";
import { cellsOf, compose, coverOf, HEADER, sectionOf, tablesOf, textOf } from "./composed.js";
import { evaluated } from "./evaluated.js";

const RADIO = [`${HEADER},fcc_id,ic_id,rule_part`, "A,703,100,0,20,AAA-MODULE,111-MODULE,27"];
const details = {
  applicant: "Example Ltd",
  hostFccId: "BBB-HOST",
  hostIcId: "222-HOST",
  hvin: "H1",
  pmn: "Hub",
  reportNumber: "R-7",
  revision: "B",
};

describe("an exhibit's first page", () => {
  test.each([
    {
      ruleSet: "fcc",
      paper: "letter",
      ids: { "FCC ID": "BBB-HOST", "Contains FCC ID": "AAA-MODULE" },
      never: /111-|222-|HVIN/,
    },
    {
      ruleSet: "ised",
      paper: "letter",
      ids: { IC: "222-HOST", "Contains IC": "111-MODULE", HVIN: "H1", PMN: "Hub" },
      never: /FCC|AAA-|BBB-|ERP/,
    },
    { ruleSet: "eu", paper: "a4", ids: {}, never: /FCC|-MODULE|-HOST|HVIN|ERP|Rule part/ },
  ])(
    "under $ruleSet has that market's IDs and paper, and no other's",
    async ({ ruleSet, paper, ids, never }) => {
      const exhibit = await compose(RADIO, { ruleSet }, { details });
      expect(coverOf(exhibit)).toMatchObject({
        Applicant: "Example Ltd",
        "Report number": "R-7",
        Revision: "B",
        ...ids,
      });
      expect(exhibit.paper).toBe(paper);
      expect(textOf(exhibit)).not.toMatch(never);
    },
  );

  test("never gives a module's ID as the product's", async () => {
    const cover = coverOf(await compose(RADIO));
    expect(cover["Contains FCC ID"]).toBe("AAA-MODULE");
    expect(cover).not.toHaveProperty("FCC ID");
  });

  test.each([
    { lines: [HEADER, "A,2450,1,0,25"], deviceClass: "2.1091", distance: "25 cm, as declared" },
    { lines: [`${HEADER},station`, "A,2450,1,0,25,base"], deviceClass: "Fixed", distance: "25 cm" },
    { lines: [`${HEADER},station`, "A,2450,1,0,5,fixed"], deviceClass: "2.1093", distance: "5 cm" },
    { lines: [HEADER, "A,2450,1,0,0.5", "B,2450,1,0,20"], deviceClass: "2.1093", distance: "0.5 to 20 cm" },
    {
      lines: ["transmitter,frequency_mhz,eirp_mw", "A,2450,1"],
      deviceClass: "2.1091",
      distance: "20 cm, assumed",
    },
  ])("gives the device class and “$distance”", async ({ lines, deviceClass, distance }) => {
    const cover = coverOf(await compose(lines));
    expect(cover["Device class"]).toContain(deviceClass);
    expect(cover["Distance to people"]).toContain(distance);
  });

  test("has contents only if the exhibit is long", async () => {
    const rows = Array.from({ length: 60 }, (_, index) => `A,2450,${index + 1},0,20`);
    expect((await compose([HEADER, ...rows])).hasContents).toBe(true);
    expect((await compose(RADIO)).hasContents).toBe(false);
  });
});

describe("an exhibit", () => {
  test("for the EU gives E beside the density", async () => {
    // 100 mW at 20 cm is √(30 × 0.1) / 0.2 = 8.66 V/m. The limit of 703 / 200 W/m² is √(120π × 3.515) = 36.40 V/m.
    const [table] = tablesOf(await compose(RADIO, { ruleSet: "eu" }), "Transmitters");
    expect(cellsOf(table)).toMatchObject({
      "E (V/m)": "8.66",
      "E limit (V/m)": "36.40",
      "Density S (W/m²)": "0.1989",
    });
  });

  test.each([
    { row: "A,2450,100,0,20", standards: "EN IEC 62311:2020; EN 50665:2017" },
    { row: "A,2450,2,0,0.5", standards: "EN 62479:2010; EN 50663:2017" },
  ])("for the EU names $standards where a row rests on them", async ({ row, standards }) => {
    expect(coverOf(await compose([HEADER, row], { ruleSet: "eu" })).Standards).toBe(
      `Directive 2014/53/EU; Council Recommendation 1999/519/EC; ${standards}`,
    );
  });

  test.each([
    { ruleSet: "fcc", frequency: "n77", printed: ["3450-3550", "3700-3980"] },
    { ruleSet: "eu", frequency: "n77", printed: ["3300-4200"] },
    { ruleSet: "fcc", frequency: "3700-3800", printed: ["3700-3800"] },
  ])("under $ruleSet gives $frequency of n77 as $printed", async ({ ruleSet, frequency, printed }) => {
    const exhibit = await compose([`${HEADER},mode`, `A,${frequency},100,0,20,n77`], { ruleSet });
    expect(cellsOf(tablesOf(exhibit, "Transmitters")[0])["Frequency (MHz)"]).toEqual(printed);
  });

  test("for the EU never calls a router exempt", async () => {
    const exhibit = await compose([HEADER, "A,2450,4000,0,20"], { ruleSet: "eu" });
    expect(exhibit.verdict).toBe("pass");
    expect(textOf(exhibit)).not.toMatch(/is exempt|EN 62479/);
  });

  test("for Canada has the manual in French too", async () => {
    const exhibit = await compose(RADIO, { ruleSet: "ised" });
    expect(textOf(sectionOf(exhibit, "manual"))).toMatch(/at least 20 cm.*au moins 20 cm/);
  });

  test("for the FCC can leave out the table by ERP", async () => {
    expect(textOf(await compose(RADIO))).toContain("by ERP");
    expect(textOf(await compose(RADIO, {}, { erpTable: false }))).not.toMatch(/\bERP/);
  });

  test("says when its limits are the user's own", async () => {
    const edition = JSON.parse(limitsFile(0.5));
    const own = await compose(RADIO, { ruleSet: edition.ruleSet, catalog: new Catalog([edition]) });
    expect(own.subtitle).toContain("user's own");
    expect(sectionOf(own, "Rules").lead).toContain("user's own");
    expect(textOf(await compose(RADIO))).not.toContain("user's own");
  });

  test("has the version and the fingerprint on every page", async () => {
    const { evaluation, about } = await evaluated(RADIO.join("\n"));
    expect(composeExhibit(evaluation, about).footer).toMatch(
      new RegExp(`${VERSION}.*${evaluation.fingerprint}`),
    );
  });

  test("names what it leaves out and assumes, but not the answers", async () => {
    const lines = ["transmitter,frequency_mhz,PG (W),rules", "A,2450,0.1,fcc", "SRD,868,0.02,eu"];
    const text = textOf(await compose(lines, { answers: { columns: { "PG (W)": "eirp_w" } } }));
    expect(text).toContain("SRD is left out");
    expect(text).toContain("the evaluation assumes 20 cm");
    expect(text).not.toMatch(/PG \(W\)|eirp_w/);
  });
});
