import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exhibitFileNames } from "../../../lib/reports/exhibit/file-name.js";

const namesOf = (...products: string[]) =>
  exhibitFileNames(products.map((product) => ({ product, ruleSet: "fcc" })));

describe("an exhibit's file name", () => {
  test.each([
    ["IV6", "IV6-fcc.pdf"],
    ["Hub Pro 2.4 (EU)", "Hub-Pro-2.4-EU-fcc.pdf"],
    ["Łącze Ω", "Łącze-Ω-fcc.pdf"],
    ["無線機", "無線機-fcc.pdf"],
    ["../up", "up-fcc.pdf"],
    ["C:\\up\\..\\x", "C-up-x-fcc.pdf"],
    ["</script>", "script-fcc.pdf"],
    ["=1+1", "1+1-fcc.pdf"],
    ["--out", "out-fcc.pdf"],
    ["nul.1", "product-nul.1-fcc.pdf"],
    ["???", "product-fcc.pdf"],
  ])("for %j is %j", (product, name) => {
    expect(namesOf(product)).toEqual([name]);
  });

  test("is numbered where a disk could take it for an earlier one", () => {
    expect(namesOf("A/B", "a:b", "A B", "Straße", "STRASSE")).toEqual([
      "A-B-fcc.pdf",
      "a-b-fcc(2).pdf",
      "A-B-fcc(3).pdf",
      "Straße-fcc.pdf",
      "STRASSE-fcc(2).pdf",
    ]);
  });

  test("is safe, short enough and distinct, whatever the products are called", () => {
    const unit = fc.constantFrom(...'aAéÉ𠮷./\\:*?"<>|\0\n -(2)\u0301\u202e', "con", "𠮷".repeat(99));
    fc.assert(
      fc.property(fc.array(fc.string({ unit, maxLength: 4 }), { maxLength: 30 }), (products) => {
        const names = namesOf(...products);
        expect(new Set(names.map((name) => name.normalize("NFD").toLowerCase())).size).toBe(products.length);
        for (const name of names) {
          expect(name).not.toMatch(/^[-. ]|^con\.|[/\\:*?"<>|\p{C}]/iu);
          expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
        }
      }),
    );
  });
});
