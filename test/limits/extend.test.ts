import { expect, test } from "vitest";
import { parseEdition, parseEditionBeside } from "../../lib/limits/parse.js";
import { pinnedCatalog } from "../../lib/limits/catalog.js";
import { band, builtIn } from "./support.js";

const fcc = builtIn("fcc 2021");
const draft = {
  ruleSet: "fcc",
  edition: "draft",
  effectiveFrom: "2099-01-01",
  citation: "An invented draft",
};
const general = [band(300, 100_000, 0.5)];
const read = (file: object) => parseEditionBeside([], Buffer.from(JSON.stringify({ ...draft, ...file })));

test("an edition that extends another has all that it does not state, and no mark for what it does", () => {
  const { edition, problems } = read({ extends: "fcc 2021", general });
  expect(problems).toEqual([]);
  const { sar, exemptions, fields, powerCaps, occupational } = fcc;
  expect(edition).toMatchObject({ general, sar, exemptions, fields, powerCaps, occupational });
  expect(edition).toMatchObject({ occupationalCitation: fcc.citation });
  expect(edition.checked).toEqual({ occupational: "text", exemptions: "secondary" });
});

test("one figure can be changed, and a table removed", () => {
  const { edition } = read({
    extends: "fcc 2021",
    sar: { general: { body: { wKg: 0.8 } } },
    powerCaps: null,
  });
  expect(edition.sar.general).toEqual({ ...fcc.sar.general, body: { wKg: 0.8, massG: 1 } });
  expect(edition).not.toHaveProperty("powerCaps");
});

test("changing an unconfirmed figure does not confirm it", () => {
  const { edition } = read({ extends: "uk 2021", ruleSet: "acme", sar: { general: { body: { wKg: 1 } } } });
  expect(edition.sar.general.body.checked).toBe("unconfirmed");
});

test("what is stored is whole, and needs no other edition", () => {
  const { edition } = read({ extends: "fcc 2021", general, powerCaps: null });
  expect(parseEdition(Buffer.from(JSON.stringify(edition))).edition).toEqual(edition);
  expect(pinnedCatalog([{ edition, builtIn: false }]).inForce("fcc", "2099-01-01").sar).toEqual(fcc.sar);
});

test.each([
  [{ extends: "fcc" }, "extends", '"fcc 2021"'],
  [
    { extends: "fcc 2021", unit: "W/m2", general },
    "unit",
    "occupational would come from fcc 2021, in mW/cm2",
  ],
  [
    { extends: "fcc 2021", sar: { general: { body: { wkg: 1 } } } },
    "sar.general.body.wkg",
    "not a known key",
  ],
])("%j is refused", (file, column, words) => {
  expect(read(file)).toMatchObject({
    edition: null,
    problems: [{ column, message: expect.stringContaining(words) }],
  });
});

test("a draft that extends nothing is told what it drops, and how to keep it", () => {
  expect(read({ unit: "mW/cm2", minDistanceCm: 20, general }).problems).toMatchObject([
    {
      code: "limits-drops-tables",
      message: expect.stringMatching(/exemptions, SAR limits.*"extends": "fcc 2021"/),
    },
  ]);
});
