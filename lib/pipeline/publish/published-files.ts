// The files that publish makes from the summaries. Each is written as it is made, an inventory at a time.
import { chunk } from "es-toolkit";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { PUBLISHER } from "../../generated/engine.js";
import { dashboardParts } from "../../reports/pages/dashboard.js";
import type { PortfolioEntry, StreamedPortfolio } from "../../reports/portfolio.js";
import { columnsOf } from "../../reports/tables/columns.js";
import { csvTable, type Blocks } from "../../reports/tables/csv.js";
import { parquetTable } from "../../reports/tables/parquet.js";
import {
  changeBlocks,
  changeRowSchema,
  productBlocks,
  productRowSchema,
} from "../../reports/tables/portfolio-rows.js";
import { flatRowSchema, inReviewFor } from "../../reports/tables/row-table.js";
import type { Body, Storage, StreamedBody } from "../../storage/storage.js";
import { PUBLISHED } from "../keys.js";
import { blocksIn } from "../runs/run-rows.js";
import { hashOf, sha256Of } from "../store/stored-json.js";

/** Few, as any of them may be the largest inventory's. */
const ROW_FILES_READ_AHEAD = 8;

const PRODUCTS = columnsOf(productRowSchema);
const CHANGES = columnsOf(changeRowSchema);
const ROWS = columnsOf(flatRowSchema);

/** A current run's flat rows. */
export interface RowFile {
  readonly key: string;
  /** The `evaluationKey` of each that passes in the file but not in the portfolio, such as a split product's. */
  readonly inReview: readonly string[];
}

export function rowFileOf(key: string, stored: PortfolioEntry, shown: PortfolioEntry): RowFile {
  const changed = shown.products.filter(({ verdict }, place) => verdict !== stored.products[place]?.verdict);
  return { key, inReview: changed.map(evaluationKey) };
}

export interface Material {
  readonly portfolio: StreamedPortfolio;
  /** A hash that changes whenever the portfolio does. */
  readonly version: string;
  readonly rowFiles: readonly RowFile[];
}

interface PublishedFile {
  readonly key: string;
  /** A hash of its inputs. Once it has been made, the hash also covers which of them were missing. */
  madeFrom(): string;
  make(): Body | StreamedBody;
}

/** The dashboard is early, so that a timeout in the largest tables does not leave it stale. */
export function publishedFiles(
  results: Storage,
  { portfolio, version, rowFiles }: Material,
  workbench: Uint8Array | undefined,
): PublishedFile[] {
  const madeFrom = (): string => hashOf([PUBLISHER, version]);
  const ofPortfolio = (key: string, make: PublishedFile["make"]): PublishedFile => ({ key, madeFrom, make });
  const ofRows = (key: string, table: typeof csvTable | typeof parquetTable): PublishedFile => {
    const missing: string[] = [];
    return {
      key,
      madeFrom: () => hashOf([PUBLISHER, rowFiles, missing]),
      make: () => table(ROWS, rowBlocks(results, rowFiles, missing)),
    };
  };
  return [
    ofPortfolio(PUBLISHED.dashboard, () => dashboardParts(portfolio)),
    ofPortfolio(PUBLISHED.productsCsv, () => csvTable(PRODUCTS, productBlocks(portfolio))),
    ofPortfolio(PUBLISHED.productsParquet, () => parquetTable(PRODUCTS, productBlocks(portfolio))),
    ofPortfolio(PUBLISHED.changesCsv, () => csvTable(CHANGES, changeBlocks(portfolio))),
    ofPortfolio(PUBLISHED.changesParquet, () => parquetTable(CHANGES, changeBlocks(portfolio))),
    ofRows(PUBLISHED.rowsCsv, csvTable),
    ofRows(PUBLISHED.rowsParquet, parquetTable),
    ...(workbench
      ? [{ key: PUBLISHED.workbench, madeFrom: () => sha256Of(workbench), make: () => workbench }]
      : []),
  ];
}

/** A file that is lost is noted in `missing`, so that the table is written again once it is back. */
async function* rowBlocks(results: Storage, rowFiles: readonly RowFile[], missing: string[]): Blocks {
  for (const batch of chunk(rowFiles, ROW_FILES_READ_AHEAD)) {
    const files = await Promise.all(
      batch.map(async (file) => ({ ...file, stored: await results.get(file.key) })),
    );
    for (const { key, inReview, stored } of files) {
      const blocks = stored?.size ? blocksIn(stored.bytes, `${results.location}/${key}`) : null;
      if (blocks === null) missing.push(key);
      else yield* inReview.length === 0 ? blocks : inReviewFor(new Set(inReview), blocks);
    }
  }
}
