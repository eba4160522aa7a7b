import { expect, it } from "vitest";
import { decode } from "../../lib/sheets/decode.js";
import { openDelimited } from "../../lib/sheets/delimited.js";
import { strike } from "../../lib/sheets/struck.js";

async function linesOf(text: string) {
  const vocabulary = { isHeading: () => false, isUnit: () => false };
  const [sheet] = openDelimited(await decode(Buffer.from(text)), text, vocabulary).sheets();
  return [...sheet!.lines()];
}

it.each([0, 1, 2, 3, 4, 5, 6, 7])("finds the one byte beyond ASCII, %d bytes further on", async (shift) => {
  const bytes = Buffer.from(`${" ".repeat(shift)}Gateway,Antenne ext\xE9rieure,2402\n`, "latin1");

  expect([...(await decode(bytes)).chunks()].join("")).toContain("extérieure");
});

it("keeps apart cells that have the same hash", async () => {
  const lines = await linesOf("Aa,BB\nBB,Aa\n");

  expect(lines.map(({ cells }) => cells.join())).toEqual(["Aa,BB", "BB,Aa"]);
});

it("never takes a line with struck text for one without, wherever a chunk ends", async () => {
  const lines = await linesOf(`${"a,b\n".repeat(2047)}${strike("old")},b\n${"a,b\n".repeat(5000)}`);

  expect([2047, 7000].map((index) => lines[index]?.isUnstruck)).toEqual([false, true]);
});
