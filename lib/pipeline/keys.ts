// Where everything is stored: defined once, for the pipeline, the IAM grants and the Glue tables.
import type { SharedKind } from "../reports/portfolio.js";

/** Prefixes in the input bucket. */
export const INPUT = {
  inventories: "inventories/",
  limits: "limits/",
  parts: "parts/",
  patterns: "patterns/",
} as const;

/** How the keys of the input's single files start. The rest is the extension, as in waivers.csv. */
export const INPUT_STEMS = { details: "details.", waivers: "waivers.", settings: "settings." } as const;

export const SETTINGS_FILE = `${INPUT_STEMS.settings}json`;

/** The table of waivers that the workbench writes. */
export const WAIVERS_KEY = `${INPUT_STEMS.waivers}csv`;

/** Every key at which the details, the waivers or the settings may be stored. */
export const SINGLE_FILES = [
  ...[INPUT_STEMS.details, INPUT_STEMS.waivers].flatMap((stem) => [`${stem}csv`, `${stem}xlsx`]),
  SETTINGS_FILE,
];

const SHARED_KINDS: readonly SharedKind[] = ["limits", "parts", "patterns", "details", "waivers", "settings"];

/** For the key of an input that is not below inventories/. */
export function sharedKindOf(key: string): SharedKind {
  const kind = SHARED_KINDS.find((each) => key.startsWith({ ...INPUT, ...INPUT_STEMS }[each]));
  if (kind === undefined) throw new RangeError(`${key} is not the key of a shared file.`);
  return kind;
}

const FOLDER_ANSWERS = "answers.json";

/** Where a table's answers may be: those for its folder, then its own, which win. */
export function answersKeysOf(key: string): { folder: string; own: string } {
  return { folder: key.slice(0, key.lastIndexOf("/") + 1) + FOLDER_ANSWERS, own: `${key}.${FOLDER_ANSWERS}` };
}

export function isFolderAnswers(key: string): boolean {
  return key === FOLDER_ANSWERS || key.endsWith(`/${FOLDER_ANSWERS}`);
}

/** The key of the table that an answers file belongs to. Null for any other key. */
export function answeredBy(key: string): string | null {
  return key.endsWith(`.${FOLDER_ANSWERS}`) ? key.slice(0, -FOLDER_ANSWERS.length - 1) : null;
}

export function isAnswers(key: string): boolean {
  return isFolderAnswers(key) || answeredBy(key) !== null;
}

/** Prefixes in the results bucket. */
export const RESULTS = {
  summaries: "summaries/",
  refused: "refused/",
  history: "history/",
  refusedHistory: "state/refused-history/",
  evaluations: "evaluations/",
  combinations: "combinations/",
  reports: "reports/",
  editions: "editions/",
  answers: "used/answers/",
  parts: "used/parts/",
  runRows: "state/rows/",
  signOffs: "signoffs/",
  portfolio: "portfolio/",
  productsTable: "tables/products/",
  changesTable: "tables/changes/",
  rowsTable: "tables/rows/",
} as const;

/** The accepted limits files, which evaluations read in place of the uploads. */
export const LIMITS_STATE = "state/limits.json";

/** The accepted tables of parts, details and waivers, and the accepted patterns and settings. */
export const TABLES_STATE = "state/tables.json";

/** The alerts that publish has sent, and the files that it has written. */
export const PUBLISH_STATE = "state/publish.json";

/** What publish has read of the summaries, so that it reads each once. */
export const PORTFOLIO_STATE = "state/portfolio.packed";

/** Who withdrew each file and ended each waiver in the workbench. */
export const WITHDRAWALS = "withdrawals.json";

/** What publish makes from the summaries. */
export const PUBLISHED = {
  productsCsv: `${RESULTS.portfolio}products.csv`,
  changesCsv: `${RESULTS.portfolio}changes.csv`,
  productsParquet: `${RESULTS.productsTable}products.parquet`,
  changesParquet: `${RESULTS.changesTable}changes.parquet`,
  rowsCsv: `${RESULTS.portfolio}rows.csv`,
  rowsParquet: `${RESULTS.rowsTable}rows.parquet`,
  dashboard: "index.html",
  workbench: "workbench.html",
} as const;

export interface RunFiles {
  readonly evaluations: string;
  readonly combinations: string;
  readonly report: string;
  /** Its share of the flat table of rows. */
  readonly rows: string;
}

/** With a `tag`, the keys beside the plain ones, for a run that is rendered again in another way. */
export function runFiles(inventory: string, run: string, tag?: string): RunFiles {
  const stem = `${inventory}/${run}${tag === undefined ? "" : `-${tag}`}`;
  return {
    evaluations: `${RESULTS.evaluations}${inventory}/${run}.jsonl`,
    combinations: `${RESULTS.combinations}${stem}.csv`,
    report: `${RESULTS.reports}${stem}.html`,
    rows: `${RESULTS.runRows}${stem}.packed`,
  };
}

export function editionKey(sha256: string): string {
  return `${RESULTS.editions}${sha256}.json`;
}
