// Stores a run's files. Only a damaged one is ever replaced: what a new renderer makes otherwise goes beside the old file.
import type { Assessment } from "../../evaluation/assess.js";
import { ReportBuilder } from "../../reports/pages/report.js";
import type { Forecast } from "../../reports/portfolio.js";
import { combinationsCsv } from "../../reports/tables/combinations-csv.js";
import type { Body, Storage } from "../../storage/storage.js";
import { Gathering, judgementsOf } from "./gathering.js";
import { runFiles, type RunFiles } from "../keys.js";
import { deflate } from "../store/packing.js";
import { checksumAt, isStored, sha256Of } from "../store/stored-json.js";

interface Run {
  readonly inventory: string;
  readonly id: string;
  readonly inputSha256: string;
  readonly assessment: Assessment;
  readonly forecasts: readonly Forecast[];
  readonly keepCombinations: number;
  /** Tells this way of rendering it from any other. */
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
  const judgements = judgementsOf(assessment, id);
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

  // The report links to the combinations, so their key is settled first.
  const combinations = await store("combinations", () =>
    combinationsCsv(judgements, assessment.evaluationCount, run.keepCombinations),
  );
  const { reading, problems } = assessment;
  const about = { inventory, run: id, inputSha256: run.inputSha256, reading, problems, forecasts };
  const gatherFor = (report: string): Gathering =>
    new Gathering(
      judgements,
      new ReportBuilder({ ...about, files: { ...plain, combinations, report } }, deflate),
    );

  let gathered = gatherFor(plain.report);
  await storeFile(plain.evaluations, () => (gathered = gatherFor(plain.report)).lines);
  gathered.finish();
  const rows = await store("rows", () => gathered.rows.lines());

  let report = plain.report;
  if (await differs("report", () => gathered.report.render())) {
    // A report holds its own name, so it is made again.
    report = beside.report;
    gathered = gatherFor(report);
    gathered.finish();
  }
  await storeFile(report, () => gathered.report.render());
  const volumes: string[] = [];
  for (const { key, render } of gathered.report.volumes()) {
    await storeFile(key, render);
    volumes.push(key);
  }
  return { evaluations: plain.evaluations, combinations, report, rows, volumes, gathered };
}
