import { SPLIT, type Cap } from "../sheets/caps.js";

/** The most that one inventory may hold, beside the caps on any file. */
export const INVENTORY_CAPS = {
  rows: {
    most: 500_000,
    code: "too-many-rows",
    message: `The file has more than the limit of 500,000 rows, counting a row once for each of its products. ${SPLIT}`,
  },
  products: {
    most: 25_000,
    code: "too-many-products",
    message: `The file has more than the limit of 25,000 products. ${SPLIT}`,
  },
  headerCells: {
    most: 100_000,
    code: "too-many-headers",
    message:
      "The file's headers have more than the limit of 100,000 cells. Keep one header above all the rows.",
  },
  listedNames: {
    most: 2_000_000,
    code: "too-many-names",
    message: `The never_with, scenario and rules lists have more than the limit of 2,000,000 names, counting each different list once for each product. ${SPLIT}`,
  },
} as const satisfies Record<string, Cap>;
