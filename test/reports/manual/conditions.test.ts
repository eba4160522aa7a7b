// The statement is safe as worded, for what it says of body parts and of transmitting together. Invented products are
// judged, and the worst use that the English words allow is then read back from them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { statementsOf } from "../../../lib/reports/manual/statement.js";
import { evaluated } from "../exhibit/evaluated.js";
import { runs } from "../../support/runs.js";

async function judge(header: string, rows: unknown[][]) {
  const { judgement, evaluation, terms } = await evaluated([header, ...rows].join("\n"));
  const [text = "", french = ""] = statementsOf(judgement, terms, ["en", "fr"]).map(({ paragraphs }) =>
    paragraphs.join("\n"),
  );
  return { evaluation, text, french };
}

const PARTS = {
  head: { named: "the head", french: "de la tête", forbidden: /Do not [^.]* the head/ },
  body: { named: "the (trunk|body)", french: "du (tronc|corps)", forbidden: /Do not [^.]* trunk/ },
  limb: { named: "a hand", french: "d’une main", forbidden: undefined },
};

test("a portable product is allowed on just the body parts that were judged, and no nearer", async () => {
  const positions = fc.uniqueArray(
    fc.record({ part: fc.constantFrom("head", "body", "limb"), cm: fc.constantFrom(0, 1, 1.5) }),
    { minLength: 1, selector: ({ part }) => part },
  );
  const property = fc.asyncProperty(positions, fc.boolean(), async (judged, isMeasured) => {
    const { evaluation, text, french } = await judge(
      "transmitter,frequency_mhz,power_mw,gain_dbi,body_part,distance_cm,sar_w_kg,sar_mass_g,sar_power_dbm",
      judged.map(({ part, cm }) =>
        isMeasured
          ? ["WLAN", 2450, 100, 0, part, cm, 1.5, part === "limb" ? 10 : 1, 20]
          : ["BLE", 2450, 0.5, 0, part, cm, "", "", ""],
      ),
    );
    expect(evaluation.verdict).toBe("pass");
    for (const [part, words] of Object.entries(PARTS)) {
      const cm = judged.find((each) => each.part === part)?.cm;
      const says = (pattern: string) => new RegExp(`${pattern} [^.]*${words.named}`).exec(text);
      expect(says("evaluated for use") !== null, text).toBe(cm !== undefined);
      expect(new RegExp(`pour un usage [^.]*${words.french}`).test(french), french).toBe(cm !== undefined);
      if (words.forbidden) expect(words.forbidden.test(text), text).toBe(cm === undefined);
      if (cm !== undefined) expect(Number(says("at least ([\\d.]+) cm from")?.[1] ?? 0), text).toBe(cm);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: runs(60) });
});

test("nothing that the statement lets be on together comes to more than the worst ratio", async () => {
  const radios = ["A", "B", "C"];
  const uses = fc.tuple(
    ...radios.flatMap((radio) =>
      [2450, 5800].map((mhz) =>
        fc.record({
          radio: fc.constant(radio),
          mhz: fc.constant(mhz),
          mw: fc.integer({ min: 100, max: 1600 }),
          scenario: fc.constantFrom("", "Home", "Away"),
          neverWith: fc.constantFrom("", "", ...radios.filter((other) => other !== radio)),
        }),
      ),
    ),
  );
  const property = fc.asyncProperty(uses, async (rows) => {
    const { evaluation, text } = await judge(
      "transmitter,frequency_mhz,eirp_mw,distance_cm,scenario,never_with",
      rows.map(({ radio, mhz, mw, scenario, neverWith }) => [radio, mhz, mw, 20, scenario, neverWith]),
    );
    expect(evaluation.verdict).toBe("pass");
    const listAfter = (words: string) =>
      new RegExp(`${words} transmitting at the same time: (.*?)\\. Do`).exec(text)?.[1].split("; ");
    const isNamed = (name: string, { radio, mhz }) =>
      name === radio || (name.startsWith(`${radio} [`) && name.includes(`${mhz}`));
    const isAllowed = (on: (typeof rows)[number][]) =>
      (listAfter("no more than these") ?? [radios.join(" + ")]).some((each) =>
        on.every((row) => each.split(" + ").some((name) => isNamed(name, row))),
      ) &&
      !listAfter("these never")?.some((pair) =>
        pair.split(" with ").every((name) => on.some((row) => isNamed(name, row))),
      );
    const combinations = radios.reduce(
      (sets, radio) =>
        sets.flatMap((on) => [on, ...rows.filter((row) => row.radio === radio).map((row) => [...on, row])]),
      [[]] as (typeof rows)[number][][],
    );
    // Both bands have a limit of 1 mW/cm² (47 CFR 1.1310), over a sphere of 20 cm.
    const ratios = combinations
      .filter(isAllowed)
      .map((on) => on.reduce((mw, row) => mw + row.mw, 0) / (4 * Math.PI * 400));
    expect(Math.max(...ratios), text).toBeCloseTo(evaluation.worstRatio!, 9);
  });
  await fc.assert(property, { seed: 1, numRuns: runs(60) });
});

test("an exemption for antennas that are apart is stated with both of its conditions", async () => {
  const { text, french } = await judge(
    "transmitter,frequency_mhz,power_mw,gain_dbi,distance_cm,x_cm,y_cm,z_cm,azimuth_deg,antenna_width_cm",
    [0, 3].map((x) => [`Radio${x}`, 100, 0.9, 0, 0.1, x, 0, 0, 0, 1]),
  );
  expect(text).toContain(
    "each source is within the threshold of 1 mW, and its antennas are at least 2 cm apart",
  );
  expect(french).toContain("espacées d’au moins 2 cm");
});

test.each([
  ["Power (dBm),Directional gain (dBi),Chains", "20,9,4", "(9 dBi of directional gain for all its antennas"],
  [
    "Power at antenna (dBm),Gain (dBi),Cable loss (dB)",
    "21,11,4",
    "(11 dBi with at least 4 dB of cable loss)",
  ],
  ["Power (dBm),Gain (dBi),Mode,duty_percent", "21,0,PTT,50", "this share of the time: A 50%."],
])("the statement gives the condition that %s implies", async (headings, cells, words) => {
  const { text } = await judge(`Radio,Frequency (MHz),${headings}`, [["A", 1900, cells]]);
  expect(text).toContain(words);
});
