// The command's speed, each as a ratio to something measured in the same run.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { readFiles, writeFiles } from "../support/folders.js";
import { exclusivePairs, inventory, productLine, twoRows } from "./inventories.js";
import { MPE, race, runNode, type Cost } from "./measure.js";

export interface Finding {
  measure: string;
  value: number;
  atMost?: number;
  atLeast?: number;
  detail: string;
}

const WITH_MEMORY = { measureMemory: true };

const times = (a: Cost, b: Cost) => ({
  value: a.ms / b.ms,
  detail: `${a.ms.toFixed(0)} ms, ${b.ms.toFixed(0)} ms`,
});

function tenfold(what: string, large: Cost, small: Cost): Finding[] {
  const detail = `${large.megabytes.toFixed(0)} MB, ${small.megabytes.toFixed(0)} MB`;
  return [
    { measure: `ten times the ${what}: time`, atMost: 11, ...times(large, small) },
    {
      measure: `ten times the ${what}: memory`,
      atMost: 11,
      value: large.megabytes / small.megabytes,
      detail,
    },
  ];
}

function evaluating(folder: string, name: string, content: string) {
  writeFiles(folder, { [name]: content });
  return [MPE, "evaluate", "--json", "--rules", "fcc", join(folder, name)];
}

const linesOf = async (args: string[]) =>
  (await runNode(args, { keepOutput: true })).stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export async function reading(folder: string): Promise<Finding[]> {
  const large = evaluating(folder, "100k.csv", productLine(100_000));
  const small = evaluating(folder, "10k.csv", productLine(10_000));
  const [ours, parsing, tenth] = await race(
    7,
    [large, ["test/bench/rivals/parse-only.cjs", large.at(-1)], small],
    WITH_MEMORY,
  );
  return [
    { measure: "100,000 rows against papaparse alone", atMost: 4, ...times(ours, parsing) },
    ...tenfold("rows", ours, tenth),
  ];
}

export async function searching(folder: string): Promise<Finding[]> {
  const command = evaluating(
    folder,
    "9x6.csv",
    inventory({ products: 50, radios: 9, rowsEach: 6, topDbm: 24 }),
  );
  const rival = ["test/bench/rivals/visit-all.js", command.at(-1)];
  const expected = await linesOf(rival);
  for (const [index, { worstRatio, combinations }] of (await linesOf(command)).entries()) {
    const { failing } = expected[index];
    assert(Math.abs(worstRatio - expected[index].worstRatio) < 1e-9, "the two disagree on the worst ratio");
    assert(
      combinations.failingMin <= failing && failing <= combinations.failingMax,
      "the failing count is out of bounds",
    );
  }
  const [ours, plain] = await race(5, [command, rival]);
  return [{ measure: "visiting every combination against mpe", atLeast: 20, ...times(plain, ours) }];
}

export async function starting(folder: string): Promise<Finding[]> {
  const small = evaluating(folder, "two.csv", twoRows());
  const vast = evaluating(folder, "pairs.csv", exclusivePairs());
  const [{ combinations }] = await linesOf(vast);
  const gapPercent = (100 * (combinations.failingMax - combinations.failingMin)) / combinations.count;
  const failingPercent = (100 * combinations.failingMin) / combinations.count;
  const [table, node, two, pairs] = await race(15, [
    [MPE, "evaluate", small.at(-1)],
    ["-e", "0"],
    small,
    vast,
  ]);
  return [
    { measure: "two rows against node -e 0", atMost: 3, ...times(table, node) },
    { measure: "10^40 combinations against two rows", atMost: 5, ...times(pairs, two) },
    {
      measure: "10^40 combinations: gap of bounds, %",
      atMost: 1,
      value: gapPercent,
      detail: `${failingPercent.toFixed(0)}% fail`,
    },
  ];
}

export async function running(folder: string): Promise<Finding[]> {
  const run = (count: number) => {
    const [input, results] = [join(folder, `in-${count}`), join(folder, `out-${count}`)];
    writeFiles(
      input,
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [`inventories/${n}.csv`, productLine(100, n)]),
      ),
    );
    return { args: [MPE, "run", "--in", input, "--out", results], results };
  };
  const [many, few] = [run(1000), run(100)];
  const [first, tenth] = await race(1, [many.args, few.args], WITH_MEMORY);

  const stamps = () =>
    Object.keys(readFiles(many.results)).map((key) => `${key} ${statSync(join(many.results, key)).ctimeMs}`);
  const before = new Set(stamps());
  const [again] = await race(3, [many.args]);
  const written = stamps().filter((stamp) => !before.has(stamp)).length;
  return [
    ...tenfold("inventories", first, tenth),
    { measure: "unchanged run against the first", atMost: 0.1, ...times(again, first) },
    { measure: "unchanged run: files written", atMost: 0, value: written, detail: `of ${before.size}` },
  ];
}
