import { describe, expect, it } from "vitest";
import { readPattern } from "../../lib/index.js";
import { partKey } from "../../lib/parts/parts.js";
import { DOCUMENTED_CODES } from "../support/problem-codes.js";
import { cut, lobe, planet } from "./planet-files.js";

const read = (content: string | Uint8Array) => readPattern("Panel.v2.MSI", content);
const CLEAN = planet();
const edited = (line: number, count: number, ...lines: string[]) =>
  CLEAN.split("\n")
    .toSpliced(line - 1, count, ...lines)
    .join("\n");

describe("a pattern file", () => {
  it("gives its cuts, gain and frequency, under its file's name", async () => {
    const { pattern, doubts, problems } = await read(CLEAN);
    expect(pattern).toMatchObject({
      name: "Panel.v2",
      gainDbi: 12,
      frequencies: [{ fromMhz: 2450, toMhz: 2450 }],
    });
    // Half a beamwidth off the beam is 3 dB down.
    expect([pattern.horizontal[30], pattern.vertical[15], pattern.vertical[355]]).toEqual([
      [30, 3],
      [15, 3],
      [355, 3],
    ]);
    expect([doubts, problems]).toEqual([[], []]);
  });

  it("is named with or without its ending", () => {
    const keys = ["Panel.v2", "panel.v2.MSI", "Panel.v2.txt "].map((name) => partKey("pattern", name));
    expect(new Set(keys)).toEqual(new Set(["pattern:panel.v2"]));
  });

  it.each([
    ["CRLF, blank lines and an end-of-file mark", `${CLEAN.replaceAll("\n", " \r\n\r\n")}\x1a`],
    ["tabs and decimal commas", CLEAN.replaceAll(" ", "\t").replaceAll(".", ",")],
    ["semicolons and decimal commas", CLEAN.replaceAll(" ", ";").replaceAll(".", ",")],
    ["commas between cells", CLEAN.replaceAll(" ", ",").replaceAll("\n", ",\n")],
    ["lower case", CLEAN.toLowerCase()],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["a comment in Windows-1252", Buffer.from(`COMMENT ±45° Polarisation\n${CLEAN}`, "latin1")],
    ["a bare number for its name", edited(1, 1, "742215")],
    ["360 as well as 0", edited(365, 0, "360 0.01")],
    ["angles from -180", planet({ horizontal: cut("HORIZONTAL", lobe(60), 1, -180) })],
    [
      "the vertical cut first",
      planet({ horizontal: cut("VERTICAL", lobe(20, 5)), vertical: cut("HORIZONTAL", lobe(60)) }),
    ],
  ])("reads the same with %s", async (_, content) => {
    expect(await read(content)).toEqual(await read(CLEAN));
  });

  it("is kept in whole degrees, with no narrow lobe lost", async () => {
    const spike = (angleDeg: number) => (Math.abs(angleDeg - 100.3) < 0.01 ? 2 : lobe(60)(angleDeg));
    const { pattern } = await read(
      planet({ horizontal: cut("HORIZONTAL", spike, 0.1), vertical: cut("VERTICAL", lobe(20), 10) }),
    );
    expect([pattern.horizontal.length, pattern.horizontal[100], pattern.vertical[5]]).toEqual([
      360,
      [100, 2],
      [5, 1.5],
    ]);
  });

  it.each([
    ["GAIN 10", 12.15],
    ["GAIN 10 dB", 12.15],
    ["GAIN\t10,5dBd", 12.65],
    ["Gain (dBi): 10", 10],
    ["GAIN -1.5 dBic", -1.5],
    ["GAIN 10 dBd (12.1 dBi)", 12.15],
    ["GAIN", null],
  ])("reads %s as %s dBi", async (gain, gainDbi) => {
    expect((await read(planet({ gain }))).pattern.gainDbi).toBe(gainDbi);
  });

  it.each([
    ["FREQUENCY 1710 - 1880", [[1710, 1880]]],
    ["FREQUENCY 2,4-2,5 GHz", [[2400, 2500]]],
    ["FREQUENCY (GHz) 2.45", [[2450, 2450]]],
    [
      "FREQUENCY 698-960 MHz / 1710-2700 MHz",
      [
        [698, 960],
        [1710, 2700],
      ],
    ],
    ["FREQUENCY 0", undefined],
  ])("reads %s", async (frequency, ranges) => {
    const { pattern, doubts } = await read(planet({ frequency }));
    expect([pattern.frequencies?.map(({ fromMhz, toMhz }) => [fromMhz, toMhz]), doubts]).toEqual([
      ranges,
      [],
    ]);
  });

  it.each([
    ["a truncated cut", edited(566, 999), 565, "no angles between 199° and 360°"],
    [
      "half a cut that says so",
      edited(546, 999).replace("VERTICAL 360", "VERTICAL 180"),
      545,
      "between 179° and 360°",
    ],
    ["a missing cut", edited(365, 999), 364, "no VERTICAL cut"],
    ["an empty cut", edited(366, 999), 365, "fewer than four angles"],
    ["a gap", edited(15, 1), 14, "between 9° and 11°"],
    ["a repeated angle", edited(15, 0, "9 7"), 15, "9° again, with a different loss from line 14"],
    ["a line with no loss", edited(15, 1, "10,0"), 15, "Write two numbers"],
    ["a third figure", edited(15, 1, "10 0.3 7"), 15, "Write two numbers"],
    ["a second pattern", CLEAN + CLEAN, 729, "Keep one pattern in each file"],
    ["a second gain", `${CLEAN}GAIN 15 dBi`, 726, "two different gains"],
    ["a range of gains", planet({ gain: "GAIN 10-12 dBi" }), 3, "only the highest gain"],
    ["a gain in another unit", planet({ gain: "GAIN 10 dBm" }), 3, "not an antenna's gain"],
    ["too many angles", planet({ horizontal: cut("HORIZONTAL", lobe(60), 0.05) }), 3606, "limit of 3,601"],
    ["too many bytes", CLEAN + "\n".repeat(2 ** 20), null, "limit of 1 MB"],
    ["only words", "Each file has\nHORIZONTAL 360\nand a vertical cut.", null, "Planet/MSI"],
  ])("is refused for %s, at its line", async (_, content, line, words) => {
    const { pattern, problems } = await read(content);
    expect([pattern, problems]).toMatchObject([null, [{ line, message: expect.stringContaining(words) }]]);
    expect(DOCUMENTED_CODES).toContain(problems[0].code);
  });

  const LEVELS = "its values may be levels";
  const inBothCuts = (written: (lossDb: number) => number) => ({
    horizontal: cut("HORIZONTAL", (angleDeg) => written(lobe(60)(angleDeg))),
    vertical: cut("VERTICAL", (angleDeg) => written(lobe(20, 5)(angleDeg))),
  });
  const bothWays = (angleDeg: number) => Math.min(lobe(20, 90)(angleDeg), lobe(20, 270)(angleDeg));
  it.each([
    [{ vertical: cut("VERTICAL", lobe(10, 356)) }, "4° above the horizon"],
    [{ vertical: cut("VERTICAL", lobe(10, 190)) }, "10° above the horizon"],
    [{ vertical: cut("VERTICAL", bothWays) }, "measured from the zenith", LEVELS],
    [{ horizontal: cut("HORIZONTAL", (angleDeg) => 12 - lobe(60)(angleDeg)) }, "gains in dBi", LEVELS],
    [inBothCuts((lossDb) => 25 - lossDb), LEVELS],
    [{ ...inBothCuts((lossDb) => 25 - lossDb), horizontal: cut("HORIZONTAL", () => 25) }, LEVELS],
    [inBothCuts((lossDb) => 10 ** (-lossDb / 20)), "fractions of the peak"],
    [{ horizontal: cut("HORIZONTAL", lobe(60), 30) }, "30° apart"],
    [{ horizontal: cut("HORIZONTAL", lobe(60, 180)) }, "horizontal peak is at 179°", LEVELS],
    [{ horizontal: cut("HORIZONTAL", lobe(120, 270)) }, "horizontal peak is at 272°"],
    [{ horizontal: cut("HORIZONTAL", lobe(11)), vertical: cut("VERTICAL", lobe(65)) }, "may be swapped"],
    [{ frequency: "FREQUENCY low band" }, "FREQUENCY cannot be read"],
  ])("is in doubt: %#", async (parts, ...words) => {
    const { doubts } = await read(planet(parts));
    expect(doubts).toEqual(expect.arrayContaining(words.map((each) => expect.stringContaining(each))));
    expect(doubts).toHaveLength(words.length);
  });

  it("is not in doubt with a peak 3° up, or a flat one", async () => {
    for (const lossAt of [lobe(10, 357), () => 0])
      expect((await read(planet({ vertical: cut("VERTICAL", lossAt) }))).doubts).toEqual([]);
  });

  it.each([
    ["an omni's ripple", (angleDeg) => lobe(60, 180)(angleDeg) / 10],
    ["a lobe to each side", bothWays],
    ["one of twin beams", lobe(35, 30)],
  ])("is not in doubt with %s", async (_, lossAt) => {
    expect((await read(planet({ horizontal: cut("HORIZONTAL", lossAt) }))).doubts).toEqual([]);
  });

  it("reads levels below the peak as losses, and asks", async () => {
    const { pattern, doubts } = await read(
      planet({ horizontal: cut("HORIZONTAL", (angleDeg) => -lobe(60)(angleDeg)) }),
    );
    expect([pattern.sha256, doubts]).toEqual([
      (await read(CLEAN)).pattern.sha256,
      [expect.stringContaining("negative")],
    ]);
  });
});
