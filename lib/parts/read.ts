import { at, error } from "../inventory/findings.js";
import type { Inventory, Reading } from "../inventory/inventory.js";
import { openTable, readCells, type ReadOptions } from "../inventory/read.js";
import { isError, WHOLE_FILE, type Problem } from "../sheets/problem.js";
import type { Spreadsheet } from "../sheets/spreadsheet.js";
import { isRadio, partsOf } from "./entries.js";
import type { Parts } from "./parts.js";

const NOT_PARTS = error(
  "not-parts",
  "This is not a table of parts. For modules, give a module column and a power. For antennas, give antenna_part, frequency and gain columns, and no power.",
);
/** No distance that a row states is further, so a blank cell under a merged one always takes the figure above. */
const NO_DISTANCE_CM = Number.MAX_VALUE;
/** What an antenna's rows do not need. */
const OF_RADIOS = new Set(["no-transmitter", "blank-transmitter"]);

export interface PartsTable {
  /** Null if the table has an error anywhere: a broken table changes nothing. */
  readonly parts: Parts | null;
  readonly problems: readonly Problem[];
  readonly reading: Reading | null;
}

/** Reads a table of modules or antennas. `name` is the file's name or key, by which messages refer to it. */
export async function readParts(
  name: string,
  bytes: Uint8Array,
  { answers }: Pick<ReadOptions, "answers"> = {},
): Promise<PartsTable> {
  const cells = await openTable(name, bytes, answers);
  if (!("sheets" in cells)) return { parts: null, problems: [cells], reading: null };
  return readPartsCells(name, cells, answers);
}

/** Enters at the cells. */
export function readPartsCells(
  name: string,
  cells: Spreadsheet,
  answers: ReadOptions["answers"],
): PartsTable {
  const options = { distanceCm: NO_DISTANCE_CM, answers, isOfParts: true };
  const table = readCells(name, cells, options);
  const { reading } = table;
  const unnamed = reading?.tables.find(({ columns }) => columns.every(({ readAs }) => readAs !== "product"));
  const problems = unnamed
    ? [at({ ...WHOLE_FILE, sheet: unnamed.sheet, line: unnamed.line }, NOT_PARTS)]
    : problemsOf(table);
  if (problems.some(isError)) return { parts: null, problems, reading };
  const parts = table.products.flatMap((product) => partsOf(product, name, table.problems));
  return { parts: Object.fromEntries(parts), problems, reading };
}

function problemsOf({ problems, products }: Inventory): Problem[] {
  const ofParts = products.flatMap((product) => {
    const needsTransmitters = product.rows.length > 1 && product.rows.some(isRadio);
    return product.problems.filter(({ code }) => needsTransmitters || !OF_RADIOS.has(code));
  });
  return [...new Set([...problems, ...ofParts])];
}
