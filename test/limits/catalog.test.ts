import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { Catalog, DEFAULT_RULES, editionSha256 } from "../../lib/limits/catalog.js";
import { checkAgainst } from "../../lib/limits/check-against.js";
import { parseEdition } from "../../lib/limits/parse.js";
import { band, builtIn, userEdition } from "./support.js";

const catalog = new Catalog();

describe("the built-in editions", () => {
  const files = readdirSync("lib/limits/editions").filter((name) => name.endsWith(".json"));

  test("are all the files of their folder, in order", () => {
    expect(catalog.editions.map(({ ruleSet, edition }) => `${ruleSet}-${edition}.json`)).toEqual(
      files.sort(),
    );
  });

  test.each(files)("%s passes the checks of a user's file", (name) => {
    const { edition, problems } = parseEdition(readFileSync(`lib/limits/editions/${name}`));
    expect(problems).toEqual([]);
    expect(catalog.editions).toContainEqual(edition);
    expect(checkAgainst(edition, catalog)).toEqual([]);
  });

  test("can be used without loading any package, which would slow start-up", async () => {
    const { metafile } = await build({
      entryPoints: ["catalog", "lookup", "exemptions", "sar", "fields", "power-caps", "filing"].map(
        (name) => `lib/limits/${name}.ts`,
      ),
      bundle: true,
      platform: "node",
      outdir: "unwritten",
      write: false,
      metafile: true,
    });
    expect(
      Object.keys(metafile.inputs).filter((path) => !/^lib\/|node_modules\/@noble\/hashes\//.test(path)),
    ).toEqual([]);
  });

  test("include the default rule sets", () => {
    expect(DEFAULT_RULES.map((name) => catalog.resolve(name))).toEqual(["fcc", "ised"]);
  });
});

describe("resolve", () => {
  test.each([
    ["fcc", ["fcc", " FCC ", "US", "usa", "U S A", "\u00a0fcc"]],
    ["ised", ["ISED", "IC", "ca", "Canada"]],
    ["eu", ["EU", "CE", "red", "Europe"]],
    ["icnirp", ["ICNIRP"]],
    ["arpansa", ["AU", "australia", "au/nz"]],
    ["uk", ["UK", "UKCA", "gb"]],
    ["fcc-v06", ["FCC-v06"]],
    ["mic", ["JP", "JAPAN", "ＭＩＣ"]],
    [null, ["", "fc", "acme", "constructor", "__proto__"]],
  ])("gives %s for %j", (ruleSet, names) => {
    expect(names.map((name) => catalog.resolve(name))).toEqual(names.map(() => ruleSet));
  });

  test("knows a user's rule set and its aliases, which cannot take over a built-in name", () => {
    const mine = new Catalog([userEdition({ aliases: ["House Rule", "US"] })]);
    expect(["ACME", "houserule", "US"].map((name) => mine.resolve(name))).toEqual(["acme", "acme", "fcc"]);
  });
});

describe("inForce", () => {
  test.each([
    ["fcc", "1996-08-06", undefined, "1996-08-07", "1996"],
    ["fcc", "2021-05-02", "1996", "2021-05-03", "2021"],
    ["ised", "1999-12-30", undefined, "1999-12-31", "1999"],
    ["ised", "2015-03-18", "1999", "2015-03-19", "2015"],
    ["ised", "2024-12-14", "2015", "2024-12-15", "2023"],
    ["eu", "1999-07-11", undefined, "1999-07-12", "1999"],
    ["icnirp", "1998-03-31", undefined, "1998-04-01", "1998"],
    ["icnirp", "2020-04-30", "1998", "2020-05-01", "2020"],
    ["arpansa", "2021-02-27", undefined, "2021-02-28", "2021"],
    ["mic", "1999-09-30", undefined, "1999-10-01", "1999"],
  ])("%s on %s is %s, and on %s is %s", (ruleSet, eve, before, day, after) => {
    expect(catalog.inForce(ruleSet, eve)?.edition).toBe(before);
    expect(catalog.inForce(ruleSet, day)?.edition).toBe(after);
  });

  test("a user's edition wins on an equal date, and yields to a later built-in one", () => {
    const mine = userEdition({ ruleSet: "ised", edition: "0", effectiveFrom: "2015-03-19" });
    const withMine = new Catalog([mine]);
    expect(withMine.inForce("ised", "2015-03-19")).toBe(mine);
    expect(withMine.inForce("ised", "2025-01-01")).toBe(builtIn("ised 2023"));
    expect([mine, builtIn("ised 2015")].map((each) => withMine.isBuiltIn(each))).toEqual([false, true]);
  });

  test("the order in which a user's editions are given does not matter", () => {
    const [first, second] = [userEdition(), userEdition({ effectiveFrom: "2028-01-01" })];
    const mine = new Catalog([second, first]);
    expect(mine.editions.slice(0, 2)).toEqual([first, second]);
    expect(mine.inForce("acme", "2030-01-01")).toBe(second);
  });
});

describe("upcoming", () => {
  test("lists the editions after a day, soonest first, without one that another replaces on its day", () => {
    const mine = userEdition({ ruleSet: "ised", effectiveFrom: "2024-12-15" });
    const later = userEdition();
    expect(new Catalog([later, mine]).upcoming("2021-05-02")).toEqual([builtIn("fcc 2021"), mine, later]);
    expect(new Catalog([later]).upcoming("2027-01-01")).toEqual([]);
  });
});

describe("rows marked for another rule set", () => {
  test("count under fcc-v06 if marked fcc, and are a question under uk if marked eu", () => {
    expect(["fcc-v06", "fcc", "uk"].map((name) => catalog.takesRowsOf(name))).toEqual([["fcc"], [], []]);
    expect(["uk", "eu"].map((name) => catalog.asksAboutRowsOf(name))).toEqual([["eu"], []]);
  });

  test("are not dropped by a user's edition that leaves the key out", () => {
    const mine = new Catalog([userEdition({ ruleSet: "fcc-v06", effectiveFrom: "2010-01-01" })]);
    expect(mine.takesRowsOf("fcc-v06")).toEqual(["fcc"]);
  });
});

test("AU/NZ is said to be Australia alone", () => {
  expect(catalog.noteOnName("au/nz")).toContain("for Australia alone");
  expect(catalog.noteOnName("AU")).toBeNull();
});

describe("a name that a user took before it was built in", () => {
  test("keeps the user's earlier edition in force", () => {
    const mine = userEdition({ ruleSet: "uk", effectiveFrom: "2019-01-01" });
    expect(new Catalog([mine]).inForce("uk", "2026-01-01")).toBe(mine);
  });

  test.each([
    [{ ruleSet: "gb" }, "GB", "gb"],
    [{ aliases: ["UK"] }, "uk", "acme"],
  ])("still stands for the user's rule set: %j", (changes, name, ruleSet) => {
    expect(checkAgainst(userEdition(changes), catalog)).toEqual([]);
    expect(new Catalog([userEdition(changes)]).resolve(name)).toBe(ruleSet);
    const rival = userEdition({ ruleSet: "rival", aliases: [name] });
    expect(checkAgainst(rival, new Catalog([userEdition(changes)]))).toMatchObject([
      { code: "limits-name-taken" },
    ]);
  });
});

describe("editionSha256", () => {
  test("is what the first release gave for its limits file", () => {
    const { edition, problems } = parseEdition(readFileSync("test/limits/fixtures/every-field.json"));
    expect(problems).toEqual([]);
    expect(editionSha256(edition)).toBe("8e32ce451f73ae8bb20f9612d14575dc6f34f9bc53f2615c2d7652b05114fe10");
  });

  test("ignores the order of keys and $schema", () => {
    const { general, ...rest } = userEdition();
    const reordered = general.map(({ exponent, ...others }) => ({ exponent, ...others }));
    expect(editionSha256({ $schema: "x", general: reordered, ...rest })).toBe(editionSha256(userEdition()));
  });

  test.each([{ citation: "Other" }, { unit: "W/m2" as const }, { general: [band(300, 100_000, 0.5)] }])(
    "changes with %j",
    (change) => {
      expect(editionSha256(userEdition(change))).not.toBe(editionSha256(userEdition()));
    },
  );
});
