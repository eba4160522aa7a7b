// An engineer with a lab does what each review says, and nothing else, to invented portable and mixed products.
// The brute force below takes its figures from the rules, and shares no code with the engine.
import fc from "fast-check";
import { expect, it } from "vitest";
import { mergeAll } from "../../lib/inventory/answers/answers.js";
import { listCombinations } from "../support/brute-force.js";
import { confirmed, judgeAll } from "./judge.js";

const DEFAULTS = ["fcc", "ised"];

const products = fc.array(
  fc.record({
    owner: fc.nat(2),
    excludes: fc.constantFrom([], [], [], [0], [1]),
    frequency_mhz: fc.constantFrom(13.56, 835, 2450, 2450, 5800, 28_000),
    power_dbm: fc.constantFrom(-30, -3, 3, 10, 23),
    gain_dbi: fc.constantFrom(-2, 3),
    distance_cm: fc.constantFrom(0.5, 0.5, 1, 2.5, 20, 30),
    body_part: fc.constantFrom("", "", "head", "body", "limb"),
    rules: fc.constantFrom("", "", "", "fcc", "eu", "fcc;ised", "ised;eu"),
    // What the lab will find, as a share of the limit, and how far below the tune-up power it first measures.
    share: fc.constantFrom(0.1, 0.3, 0.45, 0.6, 0.9),
    backOffDb: fc.constantFrom(0, 0, 3),
  }),
  { minLength: 1, maxLength: 5 },
);

const namesOf = (row): string[] => (row.rules ? row.rules.split(";") : []);
const isIn = (row, market: string) => row.rules === "" || namesOf(row).includes(market);

function cellsOf({ owner, excludes, ...cells }) {
  // Only the lab knows these.
  delete cells.share;
  delete cells.backOffDb;
  const others = excludes.filter((other) => other !== owner).map((other) => `T${other}`);
  return { product: "P", transmitter: `T${owner}`, never_with: others.join(";"), ...cells };
}

/** Does what one message says to one of its rows. False if it is no instruction. */
function follow(message: string, row, rows): boolean {
  const said = (pattern: RegExp) => pattern.exec(message)?.at(-1);
  const ratio = { evaluated_ratio: row.share, evaluated_ref: "Lab 1" };
  const copyFor = said(/copy of the row(?:, with| that has) (\S+) under rules/);
  const part = said(/add a row for each of these bands with (\S+) under body_part/);
  const massG = Number(said(/SAR is needed: have it measured over (\d+) g/));
  if (copyFor) rows.push({ ...row, ...ratio, rules: copyFor });
  else if (part) {
    const own = rows.filter(
      (each) =>
        each.owner === row.owner && each.body_part !== part && message.includes(`${each.frequency_mhz} MHz`),
    );
    rows.push(...own.map((each) => ({ ...each, body_part: part })));
  } else if (massG) {
    const sar_w_kg = row.share * (row.body_part === "limb" ? 4 : 1.6) * 10 ** (-row.backOffDb / 10);
    Object.assign(row, {
      sar_w_kg: sar_w_kg.toFixed(4),
      sar_mass_g: massG,
      sar_power_dbm: row.power_dbm - row.backOffDb,
    });
  } else if (said(/Have it measured at the tune-up power/)) {
    const sar_w_kg = (row.sar_w_kg * 10 ** ((row.power_dbm - row.sar_power_dbm) / 10)).toFixed(4);
    Object.assign(row, { sar_w_kg, sar_power_dbm: row.power_dbm, backOffDb: 0 });
  } else if (said(/mm or less. Have it measured there/)) row.distance_cm = 0.5;
  else if (said(/have the field measured/)) row.user_h_a_m = (0.07 * Math.sqrt(row.share)).toFixed(4);
  else if (said(/First split the row/))
    rows.splice(rows.indexOf(row), 1, ...namesOf(row).map((rules) => ({ ...row, rules })));
  else if (said(/under evaluated_ratio/))
    Object.assign(row, ratio, { rules: said(/ and (\S+) under rules/) ?? row.rules });
  else return false;
  return true;
}

const DENSITY_MW_CM2 = {
  fcc: (f: number) => (f < 30 ? 180 / f ** 2 : Math.min(f / 1500, 1)),
  ised: (f: number) => (f < 20 ? 0.2 : f < 6000 ? 0.002619 * f ** 0.6834 : 1),
  eu: (f: number) => (f < 400 ? 0.2 : Math.min(f / 2000, 1)),
};
const H_AT_NFC = { fcc: 2.19 / 13.56, ised: 0.0728, eu: 0.073 };
/** RSS-102 Issue 6, Table 11, at 5, 10 and 25 mm, and from 50 mm. */
const TABLE_11 = {
  13.56: [45, 116, 189, 362],
  835: [21, 32, 72, 298],
  2450: [3, 7, 56, 245],
  5800: [1, 5, 32, 128],
};

const conductedMw = (row) => 10 ** (row.power_dbm / 10);
const eirpMw = (row) => 10 ** ((row.power_dbm + row.gain_dbi) / 10);

/** A row's measured share of its limit, or null. */
function measured(row, market: string) {
  const isLimb = row.body_part === "limb";
  const [limitWKg, massG] = isLimb ? [4, 10] : market === "eu" ? [2, 10] : [1.6, 1];
  const shares = [
    row.evaluated_ratio,
    row.sar_mass_g <= massG && (row.sar_w_kg * 10 ** ((row.power_dbm - row.sar_power_dbm) / 10)) / limitWKg,
    (row.distance_cm >= 20 || market === "eu") && (row.user_h_a_m / H_AT_NFC[market]) ** 2,
  ].filter(Boolean);
  return shares.length > 0 ? Math.max(...shares) : null;
}

function nearFieldOf({ frequency_mhz, distance_cm }) {
  const x = (2 * Math.PI * distance_cm * frequency_mhz) / 29_979.2458;
  return frequency_mhz < 30 && distance_cm >= 20 ? 4 / x ** 2 + 4 / x ** 4 : 1;
}

function calculated(row, market: string) {
  if (row.distance_cm < 20 || (market === "eu" && row.frequency_mhz < 30)) return Infinity;
  return eirpMw(row) / (4 * Math.PI * row.distance_cm ** 2) / DENSITY_MW_CM2[market](row.frequency_mhz);
}

/** Power over the most generous threshold that the market has for the row. */
function exemptionRatio(row, market: string) {
  const { frequency_mhz: f, distance_cm: cm } = row;
  const [greaterMw, isLimb] = [Math.max(conductedMw(row), eirpMw(row)), row.body_part === "limb"];
  if (market === "eu") return greaterMw / (isLimb && f <= 10_000 ? 40 : 20);
  if (market === "ised") {
    const byEirp = cm < 20 ? Infinity : eirpMw(row) / (f < 20 ? 1000 : f < 6000 ? 13.1 * f ** 0.6834 : 5000);
    if (cm > 20) return byEirp;
    if (f > 6000) return Math.min(byEirp, greaterMw <= 1 ? 0.1 * greaterMw : Infinity);
    return Math.min(byEirp, greaterMw / (TABLE_11[f][[0.5, 1, 2.5, 20].indexOf(cm)] * (isLimb ? 2.5 : 1)));
  }
  if (f < 300) return Infinity;
  const erpMw = eirpMw(row) / 1.64;
  const byMpe =
    cm < 29_979 / f / (2 * Math.PI) ? Infinity : erpMw / (Math.min(12.8 * f, 19_200) * (cm / 100) ** 2);
  const at20Mw = Math.min(2.04 * f, 3060);
  const pthMw = at20Mw * Math.min(1, cm / 20) ** Math.log10((at20Mw * Math.sqrt(f / 1000)) / 60);
  return f > 6000 ? byMpe : Math.min(byMpe, Math.max(conductedMw(row), erpMw) / (pthMw * (isLimb ? 2.5 : 1)));
}

/** The worst sum over every body part and combination, by the most generous route that the rules give each row. */
function worstSum(rows, market: string) {
  const partOf = (row) => (row.distance_cm < 20 ? row.body_part : "");
  const parts = [...new Set(rows.map(partOf).filter(Boolean))];
  for (const part of parts) {
    const isInSum = ({ owner, frequency_mhz }) =>
      rows.some(
        (row) =>
          row.owner === owner && row.frequency_mhz === frequency_mhz && ["", part].includes(partOf(row)),
      );
    expect(rows.filter((row) => !isInSum(row))).toEqual([]);
  }
  const items = rows.map((row) => ({ ...row, scenarios: partOf(row) ? [parts.indexOf(partOf(row))] : [] }));
  const combinations = listCombinations(items).map(({ members }) => members.map((member) => rows[member]));
  const worstBy = (term) =>
    Math.max(...combinations.map((members) => members.reduce((sum, row) => sum + term(row, members), 0)));
  // 47 CFR 1.1307(b)(3)(ii)(A).
  if (market === "fcc" && worstBy(conductedMw) < 1) {
    return worstBy(
      (row) =>
        measured(row, market) ?? (row.distance_cm < 20 ? 0 : calculated(row, market) * nearFieldOf(row)),
    );
  }
  return worstBy((row, members) => {
    const own = exemptionRatio(row, market);
    const isEstimated =
      market === "ised" && own <= 1 && row.distance_cm < 20 && members.some(({ sar_w_kg }) => sar_w_kg);
    const bound = market === "eu" ? 1 : nearFieldOf(row);
    return measured(row, market) ?? Math.min(calculated(row, market), isEstimated ? own / 4 : own) * bound;
  });
}

it("loses no market, band or radio, ends in a verdict, and passes only what brute force passes", async () => {
  const seen = { pass: 0, fail: 0, steps: 0 };
  await fc.assert(
    fc.asyncProperty(products, async (product) => {
      const original = product.map((row, index) => ({ ...row, mode: `Mode ${"ABCDE"[index]}` }));
      const markets = new Set(original.flatMap((row) => (row.rules ? namesOf(row) : DEFAULTS)));
      const rows = structuredClone(original);
      const limits: string[] = [];
      for (let step = 0; ; step++) {
        expect(step).toBeLessThan(80);
        const evaluations = await judgeAll(rows.map(cellsOf), { rules: DEFAULTS, limits });
        expect(evaluations.map(({ ruleSet }) => ruleSet)).toEqual(expect.arrayContaining([...markets]));
        for (const { ruleSet, verdict, rows: judged } of evaluations.filter(({ ruleSet }) =>
          markets.has(ruleSet),
        )) {
          const modes = original.filter((row) => isIn(row, ruleSet)).map(({ mode }) => mode);
          expect(judged.map(({ mode }) => mode)).toEqual(expect.arrayContaining(modes));
          if (verdict !== "pass") continue;
          const own = rows.filter((row) => isIn(row, ruleSet));
          expect(own.map(({ mode }) => mode)).toEqual(expect.arrayContaining(modes));
          expect(worstSum(own, ruleSet)).toBeLessThanOrEqual(1 + 1e-9);
        }

        const review = evaluations.find(({ verdict }) => verdict === "review");
        if (review === undefined) {
          for (const { verdict } of evaluations) seen[verdict]++;
          return;
        }
        seen.steps++;
        const isFollowed = review.problems.some(({ line, message }) => {
          const ruleSet = /Compare the unconfirmed figures of (\S+)/.exec(message)?.[1];
          return ruleSet
            ? limits.push(confirmed(ruleSet)) > 0
            : line !== null && follow(message, rows[line - 2], rows);
        });
        expect(isFollowed, JSON.stringify(review.problems)).toBe(true);
      }
    }),
    { numRuns: 120 },
  );
  expect(Object.keys(seen)).toEqual(["pass", "fail", "steps"]);
  expect(Math.min(seen.pass / 100, seen.fail / 5, seen.steps / 200)).toBeGreaterThan(1);
});

it("lets no answer leave out a product or band that was added after it", async () => {
  let passes = 0;
  await fc.assert(
    fc.asyncProperty(products, async (product) => {
      const rows = product.map((row) => ({
        ...cellsOf(row),
        evaluated_ratio: 0.1,
        rules: row.rules === "" ? "fcc;ised" : "fcc",
      }));
      const answered = [];
      const canadaOf = async (cells) =>
        (await judgeAll(cells, { rules: DEFAULTS, answers: mergeAll(answered) })).filter(
          ({ ruleSet }) => ruleSet === "ised",
        );
      // The second round is about the rows that the first one left.
      for (let round = 0; round < 2; round++) {
        const choices = (await canadaOf(rows))[0].problems.flatMap(({ choices = [] }) => choices);
        answered.push(
          ...choices
            .filter(({ label }) => /not used|never on|does have/.test(label))
            .map(({ answer }) => answer),
        );
      }
      if (answered.length === 0 || (await canadaOf(rows))[0].verdict !== "pass") return;
      passes++;
      const twins = rows.map((row) => ({ ...row, product: "Twin" }));
      expect(await canadaOf([...rows, ...twins])).toMatchObject([{ verdict: "pass" }, { verdict: "review" }]);
      for (const row of rows.filter(({ rules }) => rules === "fcc")) {
        const [{ verdict }] = await canadaOf([...rows, { ...row, frequency_mhz: 3600 }]);
        expect(verdict).not.toBe("pass");
      }
    }),
    { numRuns: 60 },
  );
  expect(passes).toBeGreaterThan(10);
});
