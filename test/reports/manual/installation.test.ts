// The statement is safe as worded. Invented products are brought to just under their limit, and an installer who has
// only the English statement then fits the worst that its words allow. The radios keep their highest power in each band.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Point } from "../../../lib/placement/region.js";
import { statementsOf } from "../../../lib/reports/manual/statement.js";
import { evaluated } from "../exhibit/evaluated.js";
import { withPattern } from "../placed.js";
import { runs } from "../../support/runs.js";

type Line = Record<string, string | number | undefined>;

const between = (min: number, max: number) => fc.integer({ min, max });
const sometimes = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

const boxed = { antenna_length_cm: between(10, 60), antenna_width_cm: between(5, 20) };
const aimed = { azimuth_deg: between(0, 359), tilt_deg: between(-30, 30) };
/** Each with a gain that suits it, as any other is a question. */
const shapes = fc.oneof(
  fc.record({ antenna_length_cm: sometimes(between(5, 60)) }),
  fc.record({ ...boxed, ...aimed, pattern: fc.constant("invented-sector-65"), gain_dbi: between(14, 16) }),
  fc.record({
    ...boxed,
    ...aimed,
    gain_dbi: between(12, 13),
    h_beamwidth_deg: between(55, 70),
    v_beamwidth_deg: between(28, 35),
    electrical_tilt_deg: between(0, 10),
  }),
);
const dishes = fc.record({
  ...aimed,
  gain_dbi: between(29, 30),
  dish_diameter_cm: between(95, 105),
  feed_guarded: fc.constantFrom("yes", "no"),
});
const antennasOf = (shape: fc.Arbitrary<Line>) =>
  fc.record({
    gain_dbi: between(0, 16),
    loss_db: between(0, 4),
    bands: fc.uniqueArray(
      fc.record({
        frequency_mhz: fc.constantFrom(3700, 3800),
        power_dbm: between(20, 30),
        distance_cm: between(20, 60),
      }),
      { minLength: 1, maxLength: 2, selector: ({ frequency_mhz }) => frequency_mhz },
    ),
    position: fc.record({ x_cm: between(-60, 60), y_cm: between(-60, 60), z_cm: between(0, 40) }),
    shape,
  });
const productsOf = (shape: fc.Arbitrary<Line>, mostRadios: number, mostAntennas: number) =>
  fc.record({
    radios: fc.array(fc.array(antennasOf(shape), { minLength: 1, maxLength: mostAntennas }), {
      minLength: 1,
      maxLength: mostRadios,
    }),
    exposure: fc.constantFrom("general", "occupational"),
  });
type Product = ReturnType<typeof productsOf> extends fc.Arbitrary<infer Value> ? Value : never;

function linesOf({ radios, exposure }: Product, isPlaced: boolean): Line[] {
  return radios.flatMap((own, radio) =>
    own.flatMap(({ bands, position, shape, ...rest }, index) =>
      bands.map((band) => ({
        transmitter: `Radio${radio}`,
        antenna: `Aerial${radio}${index}`,
        exposure,
        ...band,
        ...rest,
        ...(isPlaced && { ...position, ...shape }),
      })),
    ),
  );
}

/** A radio's antennas are a choice, though they may be aimed differently. */
const answers = {
  readings: Object.fromEntries(
    ["Radio0", "Radio1"].map((radio) => [
      `${radio} in radio: rows that differ in azimuth_deg`,
      "alternatives",
    ]),
  ),
};

function judge(lines: Line[]) {
  const headings = [...new Set(lines.flatMap((line) => Object.keys(line)))];
  const rows = lines.map((line) => headings.map((heading) => line[heading] ?? ""));
  return evaluated([headings, ...rows].join("\n"), { ...withPattern, answers });
}

async function justUnderTheLimit(lines: Line[]): Promise<Line[]> {
  const riseDb = 10 * Math.log10(0.98 / (await judge(lines)).judgement.brief().worstRatio!);
  return lines.map((line) => ({ ...line, power_dbm: (Number(line.power_dbm) + riseDb).toFixed(2) }));
}

const found = (text: string, pattern: string) => new RegExp(pattern, "m").exec(text)?.[1];

/** Whatever the words do not forbid is left out, and so is at its worst. */
function positionIn(text: string, antenna: string): Line {
  const words = found(text, `^${antenna}: (.*)\\.$`) ?? "";
  const figure = (pattern: string) => found(words, pattern.replace("#", "(-?[\\d.]+)"));
  const dish_diameter_cm = figure("dish of # cm");
  return {
    x_cm: figure("x = # cm"),
    y_cm: figure("y = # cm"),
    z_cm: figure("z = # cm"),
    azimuth_deg: figure("azimuth #°"),
    tilt_deg: figure("; tilt #°"),
    antenna_length_cm: figure("# cm long"),
    antenna_width_cm: figure("# cm wide"),
    antenna_depth_cm: figure("# cm deep"),
    pattern: found(words, "pattern ([\\w-]+)"),
    h_beamwidth_deg: figure("horizontal beamwidth of at most #°"),
    v_beamwidth_deg: figure("vertical beamwidth of at most #°"),
    electrical_tilt_deg: figure("electrical tilt #°"),
    dish_diameter_cm,
    feed_guarded: dish_diameter_cm && (text.includes(`the reflector of ${antenna}.`) ? "yes" : "no"),
  };
}

/** With no distances if the statement gives these people none. */
function worstInstallation(text: string, radios: Line[], exposure: string): Line[] {
  const people = exposure === "general" ? "the public" : "[Ww]orkers [a-z ]+";
  const stays = `${people} (?:must stay|stays) at least ([\\d.]+) cm`;
  const listed = found(text, "these antennas: (.*)\\. Do not use")!.matchAll(/(\w+) \((\w+), (.*?)\)/g);
  return [...listed].flatMap(([, antenna, transmitter, uses]) =>
    uses.split(/(?<=\]), /).flatMap((use) => {
      const own = radios.filter((line) => line.transmitter === transmitter);
      const allowed = [...new Set(own.map((line) => line.frequency_mhz))].filter(
        (mhz) => !use.includes("[") || use.includes(`${mhz} MHz`),
      );
      return allowed.map((frequency_mhz) => ({
        transmitter,
        antenna,
        exposure,
        frequency_mhz,
        power_dbm:
          found(use, "at most (-?[\\d.]+) dBm") ??
          Math.max(...own.flatMap((line) => (line.frequency_mhz === frequency_mhz ? +line.power_dbm! : []))),
        gain_dbi: found(use, "^(-?[\\d.]+) dBi"),
        loss_db: found(use, "at least ([\\d.]+) dB of cable loss") ?? 0,
        distance_cm:
          found(text, `With ${antenna} \\(\\w+\\), ${stays}`) ?? found(text, `${stays} from its antennas`),
        ...positionIn(text, antenna),
      }));
    }),
  );
}

/** A grid on each face of the box that the words give these people. */
function boundaryIn(text: string, exposure: string, antennas: Record<string, number[]>): Point[] {
  const words = found(
    text,
    exposure === "general" ? "outermost antennas: (.*?)\\." : "box for workers (.*?)\\.",
  )!;
  const cm = (side: string) => Number(found(words, `(\\d+) cm ${side}`));
  const [xs, ys, zs] = [
    [antennas.xCm[0] - cm("to each side"), antennas.xCm[1] + cm("to each side")],
    [antennas.yCm[0] - cm("behind"), antennas.yCm[1] + cm("in front")],
    [antennas.zCm[0] - cm("below"), antennas.zCm[1] + cm("above")],
  ].map(([low, high]) => Array.from({ length: 13 }, (_, step) => low + ((high - low) * step) / 12));
  const isOnFace = (...steps: number[]) => steps.some((step) => step % 12 === 0);
  return xs.flatMap((x, i) =>
    ys.flatMap((y, j) => zs.flatMap((z, k): Point[] => (isOnFace(i, j, k) ? [[x, y, z]] : []))),
  );
}

test.each([
  { kind: "with no positions", isPlaced: false, products: productsOf(shapes, 3, 2), numRuns: 60 },
  { kind: "that is placed", isPlaced: true, products: productsOf(shapes, 2, 2), numRuns: 10 },
  { kind: "with a dish", isPlaced: true, products: productsOf(dishes, 1, 1), numRuns: 6 },
])("a product $kind passes in the worst installation that its statement allows", async (each) => {
  const staysSafe = async (product: Product) => {
    const lines = await justUnderTheLimit(linesOf(product, each.isPlaced));
    const { judgement, evaluation, terms } = await judge(lines);
    expect(evaluation.verdict, JSON.stringify(evaluation.problems)).toBe("pass");
    const text = statementsOf(judgement, terms, ["en"])[0].paragraphs.join("\n");

    for (const exposure of new Set([
      "general",
      product.exposure,
      ...(each.isPlaced ? [] : ["occupational"]),
    ])) {
      const installed = worstInstallation(text, lines, exposure);
      for (const { antenna, distance_cm } of lines) {
        const stated = installed.find((line) => line.antenna === antenna)?.distance_cm;
        expect(Number(stated), text).toBeGreaterThanOrEqual(Number(distance_cm));
      }
      expect((await judge(installed)).judgement.brief().verdict, `${exposure}: ${text}`).toBe("pass");
    }
    for (const exposure of each.isPlaced ? ["general", "occupational"] : []) {
      const installed = await judge(
        worstInstallation(text, lines, "general").map((line) => ({ ...line, exposure })),
      );
      const points = boundaryIn(text, exposure, evaluation.placement!.antennas);
      const ratios = installed.judgement.ratiosAt(points)!.flatMap((ratio) => ratio ?? []);
      expect(ratios.length).toBeGreaterThan(points.length / 2);
      expect(Math.max(...ratios), `${exposure}: ${text}`).toBeLessThanOrEqual(1);
    }
  };
  await fc.assert(fc.asyncProperty(each.products, staysSafe), {
    seed: 1,
    numRuns: runs(each.numRuns),
    endOnFailure: true,
  });
});
