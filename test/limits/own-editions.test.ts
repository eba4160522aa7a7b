import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Catalog, pinnedCatalog } from "../../lib/limits/catalog.js";
import { confirmEdition, holdsUnconfirmed } from "../../lib/limits/confirm.js";
import { describeEdition } from "../../lib/limits/describe/edition.js";
import { filingNotes, filingTerms } from "../../lib/limits/filing.js";
import { placeholdersIn, WORDING } from "../../lib/limits/manual-wording.js";
import { manualSentence } from "../../lib/limits/manual.js";
import { parseEditionBeside } from "../../lib/limits/parse.js";
import { altered, band, builtIn, userEdition } from "./support.js";

const upload = (edition, others = []) => parseEditionBeside(others, Buffer.from(JSON.stringify(edition)));

describe("an upload is refused", () => {
  test.each([
    [
      "ised 2023",
      (e) => e.exemptions.tests[1].rows[2].thresholdsMw.pop(),
      "exemptions.tests[1].rows[2].thresholdsMw",
    ],
    ["ised 2023", (e) => (e.exemptions.tests[1].rows[2].mhz = 400), "exemptions.tests[1].rows[2].mhz"],
    ["ised 2023", (e) => (e.exemptions.tests[1].distancesMm[1] = 5), "exemptions.tests[1].distancesMm[1]"],
    ["ised 2023", (e) => (e.exemptions.tests[1].toMhz = 60_000), "exemptions.tests[1].toMhz"],
    ["fcc-v06 2015", (e) => (e.exemptions.tests[0].kneeMm = 4), "exemptions.tests[0].kneeMm"],
    [
      "fcc-v06 2015",
      (e) => (e.exemptions.tests[0].lowFrequencies.fromMhz = 100),
      "exemptions.tests[0].lowFrequencies.fromMhz",
    ],
    ["fcc-v06 2015", (e) => (e.takesRowsOf = ["fcx"]), "takesRowsOf[0]"],
    ["fcc 2021", (e) => (e.sar.general.body.massG = 5), "sar.general.body.massG"],
    ["fcc 2021", (e) => (e.sar.general.toMhz = 0.01), "sar.general.toMhz"],
    ["fcc 2021", (e) => (e.sar.general.hand = {}), "sar.general.hand"],
    ["fcc 2021", (e) => e.fields.general.hAM.pop(), "fields.general.hAM"],
    ["fcc 2021", (e) => e.fields.general.eVM.splice(1, 1), "fields.general.eVM[1].fromMhz"],
    ["fcc 2021", (e) => delete e.powerCaps[0].eirpDbm, "powerCaps[0]"],
    ["fcc 2021", (e) => (e.powerCaps[0].gainDbPerPowerDb = 3), "powerCaps[0].gainDbPerPowerDb"],
    [
      "fcc 2021",
      (e) => (e.filing.manual = { en: { distance: "Keep 20 cm away." } }),
      "filing.manual.en.distance",
    ],
    ["fcc 2021", (e) => (e.filing.manual = { fr: { heading: "{produit}" } }), "filing.manual.fr.heading"],
  ])("%s, case %#, at its field", (name, change, column) => {
    expect(upload(altered(name, change))).toMatchObject({
      edition: null,
      problems: [{ severity: "error", column }],
    });
  });
});

describe("an edition that is looser than the built-in one", () => {
  test.each([
    [
      "fcc 2021",
      (e) => (e.sar.general.body.wKg = 16),
      /^sar.general.body.wKg is 16, and in the built-in fcc 2021 it is 1.6, so sar may allow more/,
    ],
    ["fcc 2021", (e) => (e.sar.general.body.massG = 10), /body.massG is 10,/],
    ["fcc 2021", (e) => (e.sar.general.toMhz = 60_000), /^sar.general.toMhz is 60000,/],
    ["fcc 2021", (e) => (e.fields.general.hAM[4].coefficient = 0.73), /hAM\[4].coefficient is 0.73,/],
    ["fcc 2021", (e) => (e.fields.settlesPortable = true), /settlesPortable is true,/],
    ["ised 2023", (e) => delete e.fields.stimulation, /stimulation is absent,/],
    ["fcc 2021", (e) => (e.powerCaps[0].eirpDbm += 10), /^powerCaps\[0].eirpDbm is/],
    ["fcc 2021", (e) => (e.exemptions.lowPower.conductedMw = 2), /lowPower.conductedMw is 2,/],
    ["fcc 2021", (e) => (e.exemptions.tests[0].implants = "also"), /implants is "also",/],
    // Nearer than 2 cm, a lower threshold at 20 cm tapers to a higher one.
    [
      "fcc 2021",
      (e) => (e.exemptions.tests.find((test) => test.anchorMw).bands[1].coefficient = 1000),
      /is 1000,/,
    ],
    [
      "ised 2023",
      (e) => (e.exemptions.tests[1].rows[4].thresholdsMw[1] = 14),
      /rows\[4].thresholdsMw\[1] is 14, .* it is 7,/,
    ],
  ])("%s, case %#, is accepted with a warning that the catalog keeps", (name, change, message) => {
    const { edition, problems } = upload(altered(name, change));
    expect(problems).toMatchObject([
      { severity: "warning", code: "limits-looser", message: expect.stringMatching(message) },
    ]);
    expect(new Catalog([edition]).warningsOf(edition)).toEqual(problems);
  });

  test("is to be confirmed again if an earlier release confirmed it", () => {
    const old = JSON.parse(readFileSync("test/evaluation/fixtures/eu-confirmed-in-0.3.0.json", "utf8"));
    expect(new Catalog([old]).warningsOf(old)[0].message).toContain(
      "Delete it, and confirm the limits again.",
    );
  });

  test("is not one that is stricter, or that lacks a table", () => {
    const stricter = altered("fcc 2021", (e) =>
      Object.assign(e, { fields: undefined, powerCaps: undefined }).exemptions.tests.pop(),
    );
    stricter.sar.general.body.wKg = 0.8;
    expect(upload(stricter).problems).toMatchObject([{ code: "limits-drops-tables" }]);
  });

  test("is found behind another of the user's own", () => {
    const loose = (effectiveFrom) =>
      userEdition({ ruleSet: "fcc", effectiveFrom, minDistanceCm: 2, general: [band(1500, 6000, 10)] });
    const second = loose("2028-01-01");
    expect(new Catalog([loose("2027-01-01"), second]).warningsOf(second)).toMatchObject([
      { code: "limits-short-distance" },
      { message: expect.stringContaining("10 times looser than fcc 2021") },
    ]);
  });
});

describe("a confirmed edition", () => {
  test.each(new Catalog().editions)("of $ruleSet $edition takes its place with no problem", (original) => {
    const confirmed = confirmEdition(original, "Test signer", "2026-01-01");
    expect(upload(confirmed).problems).toEqual([]);
    expect(new Catalog([confirmed]).inForce(original.ruleSet, original.effectiveFrom)).toBe(confirmed);
    expect(holdsUnconfirmed(confirmed)).toBe(false);
    // Whatever changes was shown, and only its marks change.
    const [before, after] = [original, confirmed].map(describeEdition);
    expect(before.some(({ unconfirmed }) => unconfirmed)).toBe(holdsUnconfirmed(original));
    const raised = before.map((passage) =>
      passage.unconfirmed
        ? JSON.parse(JSON.stringify({ ...passage, unconfirmed: false }).replaceAll("(unconfirmed)", "(text)"))
        : passage,
    );
    expect(after).toEqual(raised);
  });

  test("stands beside the user's file that it confirms, and wins, unless their figures differ", () => {
    const mine = userEdition({ checked: { general: "unconfirmed" } });
    const confirmed = confirmEdition(mine, "Test signer", "2026-01-01");
    expect([upload(confirmed, [mine]).problems, upload(mine, [confirmed]).problems]).toEqual([[], []]);
    expect(new Catalog([confirmed, mine]).inForce("acme", "2030-01-01")).toBe(confirmed);
    expect(upload({ ...confirmed, minDistanceCm: 30 }, [mine]).problems).toMatchObject([
      { code: "limits-duplicate" },
    ]);
  });
});

describe("a stored edition", () => {
  test("can be pinned, so that no later built-in one replaces it", () => {
    const edition = structuredClone(builtIn("ised 2015"));
    const catalog = pinnedCatalog([{ edition, builtIn: true }]);
    expect(catalog.inForce("ised", "2030-01-01")).toBe(edition);
    expect([catalog.isBuiltIn(edition), catalog.resolve("US")]).toEqual([true, "fcc"]);
  });
});

describe("filing terms", () => {
  test.each([
    ["fcc 2021", { country: "United States", ids: ["fcc"], paper: "letter", showsErpTable: true }],
    [
      "ised 2023",
      { name: "RSS-102 Issue 6", ids: ["ic", "hvin", "pmn"], languages: ["en", "fr"], showsErpTable: false },
    ],
    ["eu 1999", { ids: [], paper: "a4", unit: "W/m2", showsFieldStrength: true }],
  ])("of %s", (name, terms) => {
    expect(filingTerms(builtIn(name))).toMatchObject(terms);
  });

  test("of a user's edition are its market's, under its own name and citation", () => {
    const mine = userEdition({ ruleSet: "ised", filing: { paper: "a4" } });
    expect(filingTerms(mine)).toMatchObject({
      name: "ised 2027",
      standards: [mine.citation],
      country: "Canada",
      paper: "a4",
    });
    expect(filingTerms(userEdition())).toMatchObject({ name: "acme 2027", country: null, languages: ["en"] });
  });

  test("have Canada's note at exactly 20 cm alone", () => {
    expect(
      [[25, 20], [20.1]].map((distances) => filingNotes(builtIn("ised 2023"), distances, "author").length),
    ).toEqual([1, 0]);
  });

  const values = {
    product: "$& {distance}",
    standard: "S",
    distance: "<distance>",
    antenna: "<antenna>",
    antennas: "<antennas>",
    distances: "<distances>",
    bodyParts: "<bodyParts>",
    combinations: "<combinations>",
    power: "<power>",
    duties: "<duties>",
  };

  test.each(Object.entries(WORDING.en))("word the manual's %s in both languages", (name, english) => {
    const needed = placeholdersIn(english).map((each) => each.slice(1, -1));
    expect(needed.includes("distance")).toBe(/distance|portable/i.test(name));
    for (const language of ["en", "fr"] as const) {
      const sentence = manualSentence(userEdition(), language, name, { ...values, product: "P" });
      expect(sentence).not.toMatch(/[{}]/);
      for (const each of needed) expect(sentence).toContain(`<${each}>`);
    }
  });

  test("let a user replace one sentence, and leave a name as it is", () => {
    const mine = userEdition({ filing: { manual: { en: { distance: "{product}: {distance}." } } } });
    expect(manualSentence(mine, "en", "distance", values)).toBe("$& {distance}: <distance>.");
    expect(manualSentence(mine, "fr", "distance", values)).toContain("au moins <distance>");
  });
});
