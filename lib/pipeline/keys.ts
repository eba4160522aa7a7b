// Where everything is stored: defined once, for the pipeline, the IAM grants and the Glue tables.

/** Prefixes in the input bucket. */
export const INPUT = { inventories: "inventories/", limits: "limits/" } as const;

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
  portfolio: "portfolio/",
  productsTable: "tables/products/",
  changesTable: "tables/changes/",
} as const;

/** The accepted limits files, which evaluations read in place of the uploads. */
export const LIMITS_STATE = "state/limits.json";

/** What publish last saw and told. */
export const PUBLISH_STATE = "state/publish.json";

/** What publish keeps true to the summaries. */
export const PUBLISHED = {
  productsCsv: `${RESULTS.portfolio}products.csv`,
  changesCsv: `${RESULTS.portfolio}changes.csv`,
  productsParquet: `${RESULTS.productsTable}products.parquet`,
  changesParquet: `${RESULTS.changesTable}changes.parquet`,
  dashboard: "index.html",
} as const;

export interface RunFiles {
  readonly evaluations: string;
  readonly combinations: string;
  readonly report: string;
}

export function runFiles(inventory: string, run: string): RunFiles {
  return {
    evaluations: `${RESULTS.evaluations}${inventory}/${run}.jsonl`,
    combinations: `${RESULTS.combinations}${inventory}/${run}.csv`,
    report: `${RESULTS.reports}${inventory}/${run}.html`,
  };
}

export function editionKey(sha256: string): string {
  return `${RESULTS.editions}${sha256}.json`;
}
