// Comparing two versions of a sheet, and putting two people's edits together.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readInventory } from "../../lib/inventory/read.js";
import { withEdits, type Book } from "../../web/workbench/draft/book.js";
import { rowMeanings } from "../../web/workbench/workers/outline.js";
import { asEditOf, changesBetween } from "../../web/workspace/editing/align.js";
import { mergedEdits } from "../../web/workspace/editing/merge.js";
import { whyDoubled } from "../../web/workspace/keys.js";

/** Rows are separated by spaces. */
function bookOf(text: string, name: string | null = null): Book {
  const rows = text
    .split(" ")
    .map((line, origin) => ({ origin, cells: line.split(","), isStoredNumber: null, unquotedLines: null }));
  return { format: "text", delimiter: ",", sheets: [{ name, rows }] };
}

const textOf = ({ sheets }: Book) => sheets[0].rows.map(({ cells }) => cells.join()).join(" ");

async function merged(base: string, mine: string, theirs: string) {
  const opened = bookOf(base);
  const reading = { format: "text", tables: [{ sheet: null, line: 1, columns: [] }] };
  const edits = await mergedEdits(
    { opened, mine: asEditOf(opened, bookOf(mine))!, theirs: bookOf(theirs) },
    reading,
    async (book, from) => rowMeanings(book, from, { distanceCm: 20 }),
  );
  return edits && textOf(withEdits(bookOf(theirs), edits));
}

const BASE = "radio,mw a,1 b,2 c,3";

describe("the changes between two versions", () => {
  it.each([
    [BASE, []],
    ["radio,mw a,1 b,5 c,3", ["cell B3 2 5"]],
    ["radio,mw a,1 b c,3", ["cell B3 2 "]],
    ["radio,mw x,9 a,1 b,2 c,3", ["added after line 1  x | 9"]],
    ["radio,mw a,1 c,3", ["deleted line 3 b | 2 "]],
    ["radio,mw c,3 a,1 b,2", ["added after line 1  c | 3", "deleted line 4 c | 3 "]],
  ])("to %s", (later, expected) => {
    const changes = changesBetween(bookOf(BASE), bookOf(later))!;
    expect(changes.map(({ kind, place, from, to }) => [kind, place, from, to].join(" "))).toEqual(expected);
  });

  it("are not listed across other worksheets", () => {
    expect(changesBetween(bookOf(BASE, "One"), bookOf(BASE, "Two"))).toBeNull();
  });

  it("hide nothing: the later version is the earlier one with them made", () => {
    const sheet = fc
      .array(fc.constantFrom("a,1", "a,2", "b,1", "b,2", "c,3"), { minLength: 1 })
      .map((rows) => rows.join(" "));
    fc.assert(
      fc.property(sheet, sheet, (earlier, later) => {
        expect(textOf(asEditOf(bookOf(earlier), bookOf(later))!)).toBe(later);
        expect(changesBetween(bookOf(earlier), bookOf(later))!.length === 0).toBe(earlier === later);
      }),
      { seed: 1 },
    );
  });
});

describe("two people's edits", () => {
  it.each([
    ["of two rows", "radio,mw a,7 b,2 c,3", "radio,mw a,1 b,2 c,9", "radio,mw a,7 b,2 c,9"],
    ["below a new row", "radio,mw a,1 b,2 c,7", "radio,mw x,9 a,1 b,2 c,3", "radio,mw x,9 a,1 b,2 c,7"],
    ["that both add a row", `${BASE} m,4`, `${BASE} t,5`, `${BASE} m,4 t,5`],
    ["that delete one row each", "radio,mw b,2 c,3", "radio,mw a,1 b,2", "radio,mw b,2"],
  ])("%s are put together", async (_, mine, theirs, both) => {
    expect(await merged(BASE, mine, theirs)).toBe(both);
  });

  it.each([
    ["of one row", "radio,mw a,7 b,2 c,3", "radio,mw z,1 b,2 c,3"],
    ["of a row that the other deleted", "radio,mw a,7 b,2 c,3", "radio,mw b,2 c,3"],
    ["that delete a row which the other changed", "radio,mw b,2 c,3", "radio,mw a,7 b,2 c,3"],
    ["that add beneath a row which the other deleted", `${BASE} m,4`, "radio,mw a,1 b,2"],
    ["under a unit that the other changed", "radio,mw a,7 b,2 c,3", "radio,dbm a,1 b,2 c,3"],
    ["of a unit above the other's figure", "radio,dbm a,1 b,2 c,3", "radio,mw a,7 b,2 c,3"],
  ])("%s are not", async (_, mine, theirs) => {
    expect(await merged(BASE, mine, theirs)).toBeNull();
  });

  it.each([
    ["a blank product", "P,A,1 ,B,2", "P,A,1 Q,C,3"],
    ["a ditto mark", "P,A,1 ditto,B,2", "P,A,1 Q,C,3"],
    ["a caption", "P,A,1 P,B,2", "P,A,1 Slot2,, P,C,3"],
  ])("are not put together where %s would give a row another meaning", async (_, theirs, mine) => {
    const head = "product,radio,mw";
    expect(await merged(`${head} P,A,1`, `${head} ${mine}`, `${head} ${theirs}`)).toBeNull();
  });

  it("never change how the reader takes a row that either of them had", async () => {
    const HEAD = "product,transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm";
    const kind = fc.oneof(
      {
        weight: 6,
        arbitrary: fc.tuple(
          fc.constantFrom("P", "P", "Q", "", "ditto"),
          fc.constantFrom("0", "3", "ditto"),
          fc.constantFrom("20", "20", "50", ""),
        ),
      },
      { weight: 1, arbitrary: fc.constantFrom("Slot2,,,,,", "Q,,,,,", ",,,,,") },
    );
    // Each row has a power of its own, by which it is known again.
    const line = (row: string | string[], mw: number) =>
      typeof row === "string" ? row : `${row[0]},radio${mw},2450,${mw},${row[1]},${row[2]}`;
    const edit = fc.record({ at: fc.nat(4), deleted: fc.nat(1), added: fc.array(kind, { maxLength: 1 }) });
    const readingsOf = async (text: string) => {
      const bytes = new TextEncoder().encode(text.replaceAll(" ", "\n"));
      const { products } = await readInventory("a.csv", bytes, { distanceCm: 20 });
      return new Map(
        products.flatMap(({ name, rows }) =>
          rows.map((row) => [
            row.powerMw,
            JSON.stringify([name, row.transmitter, row.gainDbi, row.distanceCm, row.scenarios]),
          ]),
        ),
      );
    };
    let rowCount = 0;
    await fc.assert(
      fc.asyncProperty(fc.tuple(kind, kind, kind), edit, edit, async (kinds, ...edits) => {
        const rows = [["P", "0", "20"], ...kinds].map((row, at) => line(row, at + 1));
        const [mine, theirs] = edits.map(({ at, deleted, added }, side) =>
          [HEAD, ...rows.toSpliced(at, deleted, ...added.map((row) => line(row, 10 + side)))].join(" "),
        );
        const base = [HEAD, ...rows].join(" ");
        const both = await merged(base, mine, theirs);
        if (both === null) return;
        const [before, after, ...sides] = await Promise.all([base, both, mine, theirs].map(readingsOf));
        for (const [mw, reading] of after) {
          rowCount += 1;
          // Where one of them changed how it reads, that holds. Otherwise it reads as it did.
          const changed = sides.map((side) => side.get(mw)).filter((each) => each && each !== before.get(mw));
          expect(changed.length > 0 ? changed : [before.get(mw)], both).toContain(reading);
        }
      }),
      // In the example, "Q" is a caption until another row names a product so.
      {
        seed: 1,
        numRuns: 120,
        examples: [
          [
            ["Q,,,,,", ["P", "0", "20"], ["P", "0", "20"]],
            { at: 2, deleted: 1, added: [["Q", "0", "20"]] },
            { at: 2, deleted: 0, added: [["", "0", "20"]] },
          ],
        ],
      },
    );
    expect(rowCount).toBeGreaterThan(100);
  });

  const RADIOS = "product,transmitter,scenario,frequency_mhz,power_mw,gain_dbi";
  /** Each row is a product, a radio, a scenario and a power by which the row is known. */
  const sheetOf = (rows: string) => `${RADIOS} ${rows.replaceAll(/,(\d+)/g, ",2450,$1,0")}`;
  const CAM = "Cam,A,x,1 Cam,B,x,2 Hub,A,x,3";

  it.each([
    ["renames a product", "Bell,A,x,1 Bell,B,x,2 Hub,A,x,3", `${CAM} Cam,C,x,4`],
    ["retypes a product under another name", "Hub,A,x,3 Bell,A,x,11 Bell,B,x,12", `${CAM} Cam,C,x,4`],
    ["swaps two products' names", "Hub,A,x,1 Hub,B,x,2 Cam,A,x,3", `${CAM} Cam,C,x,4`],
    ["gives a product the name of the other's new one", "Cam,A,x,1 Cam,B,x,2 Tag,A,x,3", `${CAM} Tag,C,x,4`],
    ["renames a radio", "Cam,C,x,1 Cam,B,x,2 Hub,A,x,3", `${CAM} Cam,A,x,4`],
    ["gives a radio the name of the other's new one", "Cam,C,x,1 Cam,B,x,2 Hub,A,x,3", `${CAM} Cam,C,x,4`],
    ["renames a scenario", "Cam,A,y,1 Cam,B,y,2 Hub,A,x,3", `${CAM} Cam,C,x,4`],
  ])("are not put together where one adds a row and one %s", async (_, one, other) => {
    expect(await merged(sheetOf(CAM), sheetOf(one), sheetOf(other))).toBeNull();
    expect(await merged(sheetOf(CAM), sheetOf(other), sheetOf(one))).toBeNull();
  });

  it.each([
    ["renames another product", "Bell,A,x,1 Bell,B,x,2 Hub,A,x,3", "Hub,C,x,4"],
    ["deletes another row of that product", "Cam,B,x,2 Hub,A,x,3", "Cam,C,x,4"],
  ])("are put together where one adds a row and one %s", async (_, one, row) => {
    const [base, other, both] = [CAM, `${CAM} ${row}`, `${one} ${row}`].map(sheetOf);
    expect(await merged(base, sheetOf(one), other)).toBe(both);
    expect(await merged(base, other, sheetOf(one))).toBe(both);
  });

  it("never part two rows that either had in one product, radio or scenario, nor join two", async () => {
    const NAMES = [
      ["Cam", "Hub", "Tag"],
      ["A", "B", "C"],
      ["x", "y", "z"],
    ];
    const names = fc.tuple(...NAMES.map((each) => fc.constantFrom(...each)));
    const edit = fc.oneof(
      fc.record({ added: names, at: fc.nat(4) }),
      fc.record({ renamed: fc.nat(2), at: fc.nat(3), to: names, isEverywhere: fc.boolean() }),
    );
    const edited = (rows, { added, at, renamed, to, isEverywhere }, side: number) =>
      added
        ? rows.toSpliced(at, 0, [...added, 10 + side])
        : rows.map((row, index) =>
            (isEverywhere ? row[renamed] === rows[at][renamed] : index === at)
              ? row.with(renamed, to[renamed])
              : row,
          );
    // Worked out from the cells, without the reader.
    const shared = (a, b) => [0, 1, 2].map((column) => a[0] === b[0] && a[column] === b[column]);
    let mergeCount = 0;
    await fc.assert(
      fc.asyncProperty(fc.tuple(names, names, names, names), edit, edit, async (start, ...edits) => {
        const base = start.map((row, at) => [...row, at + 1]);
        const sides = edits.map((each, side) => edited(base, each, side));
        const both = await merged(...[base, ...sides].map((rows) => sheetOf(rows.join(" "))));
        if (both === null) return;
        mergeCount += 1;
        const rows = both.split(" ").map((line) => line.split(","));
        const after = (row) => rows.find((cells) => cells[4] === String(row[3]));
        for (const side of sides)
          for (const a of side)
            for (const b of side) expect(shared(after(a), after(b)), both).toEqual(shared(a, b));
      }),
      { seed: 1, numRuns: 200 },
    );
    expect(mergeCount).toBeGreaterThan(50);
  });

  it("are not put together under a changed row of units", async () => {
    expect(await merged("radio,power ,mW a,1", "radio,power ,mW a,7", "radio,power ,dBm a,1")).toBeNull();
  });
});

describe("a table in a second format", () => {
  const files = ["inventories/Hub.xlsx", "inventories/Hub.xlsx.answers.json", "details.xlsx"].map((key) => ({
    key,
  }));

  it.each(["inventories/hub.csv", "inventories/Hub.XLSX", "details.csv"])("%s would count twice", (key) => {
    expect(whyDoubled(key, files)).toContain("count twice");
  });

  it.each(["inventories/Hub.xlsx", "inventories/lab/Hub.csv", "inventories/Hub 2.csv", "parts/Hub.csv"])(
    "%s would not",
    (key) => {
      expect(whyDoubled(key, files)).toBeNull();
    },
  );
});
