import { describe, expect, test } from "vitest";
import { Catalog } from "../../../lib/limits/catalog.js";
import type { Language } from "../../../lib/limits/manual.js";
import { statementsOf } from "../../../lib/reports/manual/statement.js";
import { limitsFile } from "../../support/inventories.js";
import { evaluated } from "../exhibit/evaluated.js";

const HEADER = "transmitter,antenna,frequency_mhz,power_mw,gain_dbi,distance_cm";
const TWO_ANTENNAS = [HEADER, "Link,Whip,2450,1000,0,20", "Link,Dish,2450,1000,20,89.3"];

async function statement(
  lines: string[],
  language: Language = "en",
  options?: Parameters<typeof evaluated>[1],
) {
  const { judgement, terms } = await evaluated(lines.join("\n"), options);
  return statementsOf(judgement, terms, [language])
    .flatMap(({ paragraphs }) => paragraphs)
    .join("\n");
}

describe("the manual's statement", () => {
  // λ/2π is 351.9 cm at 13.56 MHz.
  test("says why a box is larger than the distance at a low frequency", async () => {
    const at = (mhz: number) => statement([`${HEADER},x_cm`, `A,Loop,${mhz},0.005,0,20,0`]);
    expect(await at(13.56)).toMatch(/352 cm below\. A box also takes in the antennas' whole near field/);
    expect(await at(2450)).toMatch(/20 cm below\.$/);
  });

  test("tells the settings of one antenna apart by their modes", async () => {
    const text = await statement([
      `${HEADER},mode,x_cm,azimuth_deg,tilt_deg,antenna_length_cm`,
      "A,,3600,100,5,20,Level,0,0,0,40",
      "A,,3600,100,5,20,Tilted,0,0,10,40",
    ]);
    expect(text).toMatch(/A \[3600 MHz, Level\].*tilt 0°.*\nA \[3600 MHz, Tilted\].*tilt 10°/);
  });

  // 100 W reaches 1 mW/cm² at √(100000 / 4π) = 89.21 cm.
  test("gives each antenna's distance for the public and for workers, never below the declared one", async () => {
    const text = await statement(TWO_ANTENNAS);
    expect(text).toContain("With Whip (Link), the public must stay at least 20 cm away.");
    expect(text).toContain("With Dish (Link), the public must stay at least 89.3 cm away.");
    expect(text).toMatch(/With Dish \(Link\), workers [^.]* at least 89.3 cm away/);
    expect(text).toContain("Whip (Link, 0 dBi); Dish (Link, 20 dBi)");
  });

  test.each([
    ["a name and a position", "Whip,0", "Whip,0", true],
    ["a name", "Whip,", "whip,", true],
    ["a position", ",0", ",0", true],
    ["a position, under two names", "Whip,0", "Blade,0", false],
  ])("gives one antenna its greatest distance, where radios share %s", async (_, a, b, isOne) => {
    const text = await statement([
      "transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm,antenna,x_cm",
      `A,2450,100,3,20,${a}`,
      `B,2450,100,3,100,${b}`,
    ]);
    expect([text.includes("least 100 cm"), text.includes("least 20 cm")]).toEqual([true, !isOne]);
  });

  test("writes French figures with a decimal comma", async () => {
    expect(await statement(TWO_ANTENNAS, "fr")).toContain("au moins 89,3 cm");
  });

  test("gives a gain that differs by band for each band", async () => {
    const text = await statement([HEADER, "LTE,Blade,700,100,1,20", "LTE,Blade,1900,100,4,20"]);
    expect(text).toContain("Blade (LTE, 1 dBi [700 MHz], 4 dBi [1900 MHz])");
  });

  test("gives the power and the bands that an antenna was judged at, where its transmitter has more", async () => {
    const rows = ["Link,Whip,2450,1000,0,20", "Link,Whip,5800,1000,0,20", "Link,Panel,2450,100,14,20"];
    expect(await statement([HEADER, ...rows])).toContain(
      "Whip (Link, 0 dBi); Panel (Link, 14 dBi at an average power of at most 20 dBm [2450 MHz])",
    );
  });

  test("keeps an exempt product at the distance that it was judged at", async () => {
    const text = await statement([HEADER, "BLE,Chip,2450,8,0,1.5"]);
    expect(text).toContain("at least 1.5 cm from the body");
    expect(text).not.toMatch(/20 cm|[Ww]orkers/);
  });

  test("brings no antenna nearer than it was judged where one row is measured", async () => {
    const text = await statement([
      `${HEADER},evaluated_ratio,evaluated_ref,rules`,
      "A,Whip,2450,10,0,40,,,",
      "B,Loop,900,,,30,0.9,R-1,fcc",
    ]);
    expect(text).toContain("With Whip (A), the public must stay at least 40 cm");
    expect(text).toContain("With Loop (B), the public must stay at least 30 cm");
  });

  test.each([
    ["limb", true],
    ["body", false],
  ])("for a product judged on the %s, keeps it off the body: %s", async (part, isKeptOff) => {
    const text = await statement([`${HEADER},body_part`, `BLE,Chip,2450,0.5,0,0,${part}`]);
    expect(text.includes("against the body")).toBe(!isKeptOff);
    expect(text.includes("head or trunk")).toBe(isKeptOff);
  });

  test.each([
    [5500, true],
    [2412, false],
  ])("with 2450 MHz on the body and %d MHz on a limb, keeps it off the body: %s", async (mhz, isKeptOff) => {
    const rows = ["WLAN,Chip,2450,0.5,0,0,body", `WLAN,Chip,${mhz},0.5,0,0,limb`];
    const readings = {
      [`radio: WLAN (${mhz} MHz) near the body`]: "not on",
      "radio: WLAN (2450 MHz) near the limb": "not on",
    };
    const text = await statement([`${HEADER},body_part`, ...rows], "en", { answers: { readings } });
    expect(text.includes("against the trunk")).toBe(!isKeptOff);
    expect(text.includes("head or trunk")).toBe(isKeptOff);
  });

  test.each([
    { judgedCm: 35, statedCm: 35 },
    { judgedCm: 25, statedCm: 25 },
  ])(
    "gives $statedCm cm for a module granted at 30 cm and judged at $judgedCm",
    async ({ judgedCm, statedCm }) => {
      const text = await statement([`${HEADER},granted_distance_cm`, `A,Whip,2450,100,0,${judgedCm},30`]);
      expect(text.match(/\d+ cm/g)).toEqual([`${statedCm} cm`, `${statedCm} cm`]);
    },
  );

  test("cites the user's own limits by their citation", async () => {
    const edition = JSON.parse(limitsFile(1, { citation: "Design rule DR-7" }));
    const options = { ruleSet: edition.ruleSet, catalog: new Catalog([edition]) };
    expect(await statement([HEADER, "A,Whip,2450,1,0,20"], "en", options)).toContain(
      "the limits of Design rule DR-7 for",
    );
  });

  test("for workers only says so, and still gives the public its distance", async () => {
    const text = await statement([`${HEADER},exposure`, "Link,Dish,2450,1000,20,50,occupational"]);
    expect(text).toMatch(/only for people who know.*the public stays at least 89.3 cm.*at least 50 cm/s);
  });

  test.each(["A,Whip,2450,9000,0,20", "A,Whip,2450,100,0,1", "A,Whip,2450,lots,0,20"])(
    "is not written for %s",
    async (row) => {
      expect(await statement([HEADER, row])).toBe("");
    },
  );

  test("takes a sentence from the user's edition", async () => {
    const edition = JSON.parse(
      limitsFile(1, { filing: { manual: { en: { distance: "Stay {distance} from {product}." } } } }),
    );
    const options = { ruleSet: edition.ruleSet, catalog: new Catalog([edition]) };
    expect(await statement([HEADER, "A,Whip,2450,1,0,20"], "en", options)).toContain(
      "Stay 20 cm from radio.",
    );
  });
});
