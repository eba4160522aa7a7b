import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { Catalog, editionSha256 } from "../../lib/limits/catalog.js";
import { editionSchema } from "../../lib/limits/edition.js";
import { lowestLimit, tableSpan } from "../../lib/limits/lookup.js";
import { parseEdition } from "../../lib/limits/parse.js";
import { runs } from "../support/runs.js";
import { band, mhz, userEdition } from "./support.js";

const STORED = readFileSync("test/limits/fixtures/every-field.json", "utf8");

const parseText = (text: string) => parseEdition(Buffer.from(text));
const parseWith = (changes: object) => parseText(JSON.stringify({ ...userEdition(), ...changes }, null, 2));

describe("a good file", () => {
  test.each([
    ["UTF-8", Buffer.from(STORED)],
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${STORED}`)],
    ["Windows line endings", Buffer.from(STORED.replaceAll("\n", "\r\n"))],
    ["UTF-16 LE", Buffer.from(`\ufeff${STORED}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\ufeff${STORED}`, "utf16le").swap16()],
    ["UTF-16 LE without a mark", Buffer.from(STORED, "utf16le")],
    ["UTF-16 BE without a mark", Buffer.from(STORED, "utf16le").swap16()],
  ])("is read as it was written, in %s", (_name, bytes) => {
    expect(parseEdition(bytes)).toEqual({ edition: JSON.parse(STORED), problems: [] });
  });

  test("keeps its hash, which stored runs hold", () => {
    // From Python's json.dumps(sort_keys=True) and hashlib.
    expect(editionSha256(parseText(STORED).edition)).toBe(
      "8e32ce451f73ae8bb20f9612d14575dc6f34f9bc53f2615c2d7652b05114fe10",
    );
  });

  test("may list its bands in any order", () => {
    const { edition } = parseWith({ general: userEdition().general.toReversed() });
    expect(tableSpan(edition, "general")).toEqual({ fromMhz: 300, toMhz: 100_000 });
  });

  test("is accepted with a warning if it lets the far-field formula judge portable devices", () => {
    expect(parseWith({ minDistanceCm: 0.2 })).toMatchObject({
      edition: { minDistanceCm: 0.2 },
      problems: [{ severity: "warning", code: "limits-short-distance", column: "minDistanceCm" }],
    });
  });

  test("the sample design rule is half the FCC limit", () => {
    const { edition, problems } = parseEdition(readFileSync("sample-data/limits/invented-half-fcc.json"));
    expect(problems).toEqual([]);
    const limits = [100, 900, 2450].map((f) => lowestLimit(edition, "general", mhz(f)).limitMwCm2);
    expect(limits).toEqual([0.1, expect.closeTo(0.3, 6), 0.5]);
  });
});

describe("a file that cannot be read", () => {
  test.each([
    ["is empty", "", 1, "is empty"],
    ["has a trailing comma", '{\n"a": 1,\n}', 3, 'before "}"'],
    ["lacks a comma", '{\r\n"a": 1\r\n"b": 2}', 3, "commas only between"],
    ["has a comment", '{\n// half\n"a": 1}', 2, "// half"],
    ["has a fraction", '{\n\n"a": 1/1500}', 3, "/1500"],
    ["has curly quotes", "{\n“a”: 1}", 2, "straight double quotes"],
    ["has a line break in a string", '{\n"a": "b\nc"}', 2, "not valid JSON"],
    ["is cut short", '{\n"a": [1', 2, "every bracket closed"],
    ["is nested beyond reason", "[".repeat(100_000), null, "not valid JSON"],
  ])("%s", (_name, text, line, words) => {
    expect(parseText(text)).toMatchObject({
      edition: null,
      problems: [{ severity: "error", code: "limits-syntax", line, message: expect.stringContaining(words) }],
    });
  });

  test.each([
    ["limits-encoding", Buffer.from(STORED, "latin1")],
    ["limits-too-large", Buffer.from(STORED.padEnd(128 * 1024 + 1))],
  ])("is refused with %s", (code, bytes) => {
    expect(parseEdition(bytes)).toMatchObject({ edition: null, problems: [{ code }] });
  });
});

describe("a mistake is named with its field and cure", () => {
  const { exemptions } = JSON.parse(STORED);
  const withTest = (changes: object) => ({
    exemptions: { ...exemptions, tests: [{ ...exemptions.tests[1], ...changes }] },
  });

  // prettier-ignore
  test.each([
    [{ unit: undefined }, "missing-key", "unit", 'Write "mW/cm2" or "W/m2"'],
    [{ unit: "mW/cm²" }, "value", "unit", 'Write "mW/cm2" or "W/m2"'],
    [{ Occupational: [] }, "unknown-key", "Occupational", "occupational"],
    [{ general: [{ ...band(1, 2), limit: 1 }] }, "unknown-key", "general[0].limit", "fromMhz, toMhz, coefficient"],
    [{ edition: 2027 }, "value", "edition", "in quotes"],
    [{ citation: " " }, "value", "citation", "one line of text"],
    [{ citation: "a\u001b[2Jb" }, "value", "citation", 'is "a?[2Jb"'],
    [{ effectiveFrom: "2027-02-29" }, "value", "effectiveFrom", "a valid date"],
    [{ effectiveFrom: "1/2/2027" }, "value", "effectiveFrom", "YYYY-MM-DD"],
    [{ minDistanceCm: -1 }, "value", "minDistanceCm", "from 0 up"],
    [{ aliases: ["a;b"] }, "value", "aliases[0]", "letters"],
    [{ general: [] }, "value", "general", "1 to 200 bands"],
    [{ general: "" }, "value", "general", "1 to 200 bands"],
    [{ general: [band(1, 2, 0)] }, "value", "general[0].coefficient", "above 0"],
    [{ general: [band(1, 2, -1)] }, "value", "general[0].coefficient", "above 0"],
    [{ general: [{ ...band(1, 2), coefficient: "1" }] }, "value", "general[0].coefficient", "without quotes"],
    [{ general: [band(0, 2)] }, "value", "general[0].fromMhz", "above 0"],
    [{ general: [band(2, 2)] }, "value", "general[0].toMhz", "above fromMhz"],
    [{ general: [band(1, 300, 1, 999)] }, "value", "general[0]", "Infinity at 300 MHz"],
    [{ general: [band(1, 300, 1, -999)] }, "value", "general[0]", "0.00 at 300 MHz"],
    [{ general: [band(1, 300), band(301, 400)] }, "gap", "general[1].fromMhz", "the band before it ends at 300"],
    [{ occupational: [band(1, 300), band(299, 400)] }, "overlap", "occupational[1].fromMhz", "exactly where"],
    [{ general: [band(1, 300), band(5, 6), band(300, 400)] }, "overlap", "general[1].fromMhz", "overlap"],
    [withTest({ kind: "sar" }), "value", "exemptions.tests[0].kind", '"tapered-threshold"'],
    [withTest({ bands: [band(1, 2), band(3, 4)] }), "gap", "exemptions.tests[0].bands[1].fromMhz", "gap"],
    [withTest({ taperToCm: 50 }), "value", "exemptions.tests[0].taperFromCm", "above taperToCm"],
    [withTest({ minDistanceCm: 50 }), "value", "exemptions.tests[0].maxDistanceCm", "above minDistanceCm"],
  ])("%j", (changes, code, column, cure) => {
    const { edition, problems } = parseWith(changes);
    expect(edition).toBeNull();
    expect(problems).toMatchObject([{ severity: "error", code: `limits-${code}`, column }]);
    expect(problems[0].message).toContain(column);
    expect(problems[0].message).toContain(cure);
  });

  test.each([
    "",
    "Acme",
    "a b",
    "a,b",
    "a;b",
    "a|b",
    "../up",
    "o'brien",
    "-x",
    "=1",
    "nul",
    "com1",
    "a".repeat(41),
  ])("the rule set name %j is refused", (ruleSet) => {
    expect(parseWith({ ruleSet }).problems).toMatchObject([{ code: "limits-value", column: "ruleSet" }]);
  });

  test.each(["[]", "null", "5"])("%s is not an edition", (text) => {
    expect(parseText(text)).toMatchObject({
      edition: null,
      problems: [{ code: "limits-value", column: null }],
    });
  });

  test("all come at once, each on its line", () => {
    const text = STORED.replace('"2027-01-01"', '"2027-13-01"')
      .replace('"minDistanceCm": 20,', '"minDistanceCm": 20, "unit": "mW/cm2",')
      .replace('"coefficient": 0.00333333', '"coefficient": 1e999')
      .replace('"fromMhz": 1500', '"fromMhz": 1600')
      .replace('"combine": "sum",', "");
    expect(parseText(text).problems.map(({ line, code, column }) => [line, code, column])).toEqual([
      [6, "limits-value", "effectiveFrom"],
      [11, "limits-repeated-key", "unit"],
      [14, "limits-value", "general[0].coefficient"],
      [15, "limits-gap", "general[1].fromMhz"],
      [18, "limits-missing-key", "exemptions.combine"],
    ]);
  });

  test("a key repeated inside a band is refused, however it is spelt", () => {
    const text = STORED.replace('"coefficient": 5,', '"coefficient": 5, "\\u0063oefficient": 50,');
    expect(parseText(text)).toMatchObject({
      edition: null,
      problems: [{ column: "general[1].coefficient" }],
    });
  });

  test("hundreds of mistakes are cut to a number that can be read", () => {
    const text = JSON.stringify({ ...userEdition(), general: Array(200).fill({}) });
    expect(parseText(text).problems).toHaveLength(100);
  });
});

test("a damaged file ends in errors or in a usable edition, never in a fault", () => {
  const spliced = fc
    .tuple(fc.nat(STORED.length), fc.nat(12), fc.oneof(fc.string({ maxLength: 3 }), fc.json({ maxDepth: 1 })))
    .map(([start, length, text]) => STORED.slice(0, start) + text + STORED.slice(start + length));
  const replaced = fc.tuple(fc.nat(110), fc.jsonValue({ maxDepth: 2 })).map(([position, other]) => {
    let seen = 0;
    return JSON.stringify(JSON.parse(STORED), (_key, value) => (seen++ === position ? other : value));
  });
  const files = fc.oneof(
    fc.uint8Array(),
    fc.oneof(spliced, replaced).map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(files, (bytes) => {
      const { edition, problems } = parseEdition(bytes);
      expect(edition === null).toBe(problems.some(({ severity }) => severity === "error"));
      if (edition === null) return;
      const { limitMwCm2 } = lowestLimit(edition, "general", [tableSpan(edition, "general")]);
      expect(limitMwCm2 > 0 && Number.isFinite(limitMwCm2)).toBe(true);
    }),
    { numRuns: runs(1000) },
  );
});

test("the JSON Schema for editors takes good files and refuses bad ones", () => {
  const schema = z.toJSONSchema(editionSchema, { io: "input" });
  const isValid = new Ajv2020({ validateFormats: false }).compile(schema);
  for (const good of [JSON.parse(STORED), ...new Catalog().editions]) expect(isValid(good)).toBe(true);
  for (const bad of [
    { extra: 1 },
    { ruleSet: "A b" },
    { effectiveFrom: "2027-02-30" },
    { general: [band(1, 2, 0)] },
  ]) {
    expect(isValid({ ...userEdition(), ...bad })).toBe(false);
  }
});
