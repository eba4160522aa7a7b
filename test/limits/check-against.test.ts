import { expect, test } from "vitest";
import { Catalog } from "../../lib/limits/catalog.js";
import type { Edition } from "../../lib/limits/edition.js";
import { checkAgainst } from "../../lib/limits/check-against.js";
import { band, builtIn, userEdition } from "./support.js";

const other = userEdition({ ruleSet: "house", aliases: ["Head office"] });
// These editions have density limits alone. extend.test.ts covers the warning for that.
const check = (changes: Partial<Edition>) =>
  checkAgainst(userEdition(changes), new Catalog([other])).filter(
    ({ code }) => code !== "limits-drops-tables",
  );
const flatFcc = (limit: number) => ({ ruleSet: "fcc", general: [band(1500, 100_000, limit)] });

test.each([
  ["a new rule set", {}],
  ["a later edition of the user's own", { ruleSet: "house", effectiveFrom: "2028-01-01" }],
  ["an edition that replaces a built-in one", { ruleSet: "fcc", effectiveFrom: "2021-05-03" }],
  ["an alias that the rule set already has", { ruleSet: "fcc", aliases: ["usa"] }],
  ["a limit just under five times looser", flatFcc(4.99)],
  ["a limit exactly five times stricter", flatFcc(0.2)],
  ["the same limit in the other unit", { ...flatFcc(10), unit: "W/m2" as const }],
  ["a band where there was none", { ruleSet: "fcc", general: [band(100_000, 300_000, 100)] }],
])("accepts %s", (_name, changes) => {
  expect(check(changes)).toEqual([]);
});

test.each([
  [{ ruleSet: "house" }, "limits-duplicate", "effectiveFrom"],
  [{ ruleSet: "canada" }, "limits-name-taken", "ruleSet"],
  [{ ruleSet: "headoffice" }, "limits-name-taken", "ruleSet"],
  [{ aliases: ["mine", "U S"] }, "limits-name-taken", "aliases[1]"],
  [{ aliases: ["House"] }, "limits-name-taken", "aliases[0]"],
])("refuses %j with %s", (changes, code, column) => {
  expect(check(changes)).toMatchObject([{ severity: "error", code, column }]);
});

test("refuses a second replacement of a built-in edition", () => {
  const replacement = userEdition({ ruleSet: "fcc", effectiveFrom: "2021-05-03" });
  expect(checkAgainst({ ...replacement }, new Catalog([replacement]))).toMatchObject([
    { code: "limits-duplicate" },
  ]);
});

test.each([
  [flatFcc(5), "general[0]", "5 times looser than fcc 2021"],
  [{ ...flatFcc(1), unit: "W/m2" as const }, "general[0]", "10 times stricter"],
  [{ ...flatFcc(10), effectiveFrom: "2000-01-01" }, "general[0]", "than fcc 1996"],
  [{ ...flatFcc(10), effectiveFrom: "2021-05-03" }, "general[0]", "than fcc 2021"],
  [{ ...flatFcc(1), occupational: [band(1500, 6000, 5), band(6000, 9000, 50)] }, "occupational[1]", "looser"],
  // Its own ends are near the old limits; the old table's trough lies between them.
  [
    { ruleSet: "fcc", general: [band(10, 2000, 1.5)] },
    "general[0]",
    "7.5 times looser than fcc 2021 at 30 MHz",
  ],
])("warns of a jump in %j", (changes, column, words) => {
  expect(check(changes)).toMatchObject([
    { severity: "warning", code: "limits-jump", column, message: expect.stringContaining(words) },
  ]);
});

test("warns once a table when W/m² is taken for mW/cm²", () => {
  const slipped = { ...builtIn("ised 2023"), effectiveFrom: "2030-01-01", unit: "mW/cm2" as const };
  const warning = { message: expect.stringMatching(/10 times looser.*1 mW\/cm² is 10 W\/m²/) };
  expect(checkAgainst(slipped, new Catalog())).toMatchObject([warning, warning]);
});
