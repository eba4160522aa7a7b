// Stores a run's files. Only a damaged one is ever replaced. If a new renderer's file differs, it goes beside the old one.
import type { Assessment } from "../../evaluation/assess.js";
import type { BoundReport } from "../../reports/pages/report.js";
import type { Forecast } from "../../reports/portfolio.js";
import { combinationsCsv } from "../../reports/tables/combinations-csv.js";
import type { Body, Storage } from "../../storage/storage.js";
import { Gathering } from "./gathering.js";
import { runFiles, type RunFiles } from "../keys.js";
import { checksumAt, isStored, sha256Of } from "../store/stored-json.js";

interface Run {
  readonly inventory: string;
  readonly id: string;
  readonly inputSha256: string;
  readonly assessment: Assessment;
  readonly forecasts: readonly Forecast[];
  readonly keepCombinations: number;
  /** Added to the name of a file that differs from an earlier rendering of the same run. */
  readonly tag: string;
  /** The files that a summary names for this same run and rendering, if one does. They need not be compared. */
  readonly known: RunFiles | null;
}

interface StoredFiles extends RunFiles {
  readonly volumes: string[];
  readonly gathered: Gathering;
}

/** Stores a file whose key fixes its content, and notes its size and checksum for the summary. */
export type StoreFile = (key: string, make: () => Body) => Promise<void>;

export async function storeRunFiles(results: Storage, storeFile: StoreFile, run: Run): Promise<StoredFiles> {
  const { inventory, id, tag, known, assessment, forecasts } = run;
  const gathered = new Gathering(assessment, id);
  const plain = known ?? runFiles(inventory, id);
  const beside = runFiles(inventory, id, tag);
  const differs = async (file: keyof RunFiles, make: () => Body): Promise<boolean> =>
    known === null &&
    (await isStored(results, plain[file])) &&
    (await checksumAt(results, plain[file])) !== sha256Of(make());
  const store = async (file: keyof RunFiles, make: () => Body): Promise<string> => {
    const key = (await differs(file, make)) ? beside[file] : plain[file];
    await storeFile(key, make);
    return key;
  };

  const combinations = await store("combinations", () =>
    combinationsCsv(gathered.judgements(), assessment.evaluationCount, run.keepCombinations),
  );
  const { evaluations } = plain;
  await storeFile(evaluations, () => gathered.evaluationLines());
  gathered.finish();
  const rows = await store("rows", () => gathered.rows.lines());

  // A report contains its own name, so it is bound again under another.
  const { reading, problems } = assessment;
  const about = { inventory, run: id, inputSha256: run.inputSha256, reading, problems, forecasts };
  const bindAs = (report: string): BoundReport =>
    gathered.report.bind({ ...about, files: { evaluations, combinations, report } });
  const asPlain = bindAs(plain.report);
  const { first, others } = (await differs("report", asPlain.first.render)) ? bindAs(beside.report) : asPlain;
  for (const { key, render } of [first, ...others]) await storeFile(key, render);
  const volumes = others.map(({ key }) => key);
  return { evaluations, combinations, report: first.key, rows, volumes, gathered };
}
