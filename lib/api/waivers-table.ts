// Changes one waiver in a table that people also keep by hand. Its other rows, its comments and its own columns stay.
import { isDeepStrictEqual } from "node:util";
import { partition } from "es-toolkit";
import { fieldNamed, fieldsOf, withoutComments } from "../filing/records.js";
import {
  isSameScope,
  readWaivers,
  REQUIRED_FIELDS,
  WAIVER_HEADINGS,
  WAIVERS_TABLE,
  type Scope,
} from "../filing/waivers.js";
import type { Catalog } from "../limits/catalog.js";
import type { Waiver } from "../reports/filing.js";
import { describeProblem } from "../reports/problem-text.js";
import { BYTE_ORDER_MARK, csvCell, LINE_END, unescapeText } from "../reports/tables/csv.js";
import { openSpreadsheet } from "../sheets/open.js";
import { isError } from "../sheets/problem.js";
import { ApiRefusal } from "./refusal.js";

/** `waiver` replaces the waivers of this scope. With null, they are only removed. */
export interface WaiverChange extends Scope {
  readonly waiver: Waiver | null;
}

type Field = keyof typeof WAIVER_HEADINGS;
type Cells = readonly string[];

/**
 * Null if there is nothing to change. The new table is read back before it is given, and `added` is the waiver as it
 * then reads.
 */
export async function rewriteWaivers(
  held: Uint8Array | null,
  change: WaiverChange,
  catalog: Catalog,
): Promise<{ bytes: Uint8Array; added: Waiver | null; removed: Waiver[] } | null> {
  const { waiver } = change;
  const before = held?.length ? await readWaivers(held, catalog) : { waivers: [], problems: [] };
  if (before.waivers === null) {
    const error = before.problems.find(isError);
    throw notRewritten(error ? describeProblem("waivers.csv", error) : "");
  }
  const isChanged = (each: Waiver): boolean => isSameScope(each, change);
  const [removed, kept] = partition(before.waivers, isChanged);
  if (waiver === null && removed.length === 0) return null;

  const bytes = Buffer.from(
    BYTE_ORDER_MARK + changedLines(await cellsOf(held), change, catalog).join(LINE_END) + LINE_END,
  );
  const after = (await readWaivers(bytes, catalog)).waivers;
  const added = after?.find(isChanged) ?? null;
  const isAsMeant =
    isDeepStrictEqual(after, added ? [...kept, added] : kept) && (added === null) === (waiver === null);
  if (isAsMeant) return { bytes, added, removed };
  throw notRewritten(`It needs all six headings in one row, and a product's name cannot start with "# ".`);
}

function headerOf(held: readonly Cells[]): Cells | undefined {
  return withoutComments(
    held.map((cells) => ({ cells })),
    WAIVER_HEADINGS,
  ).find(({ cells }) => REQUIRED_FIELDS.every((field) => fieldsOf(cells, WAIVERS_TABLE).includes(field)))
    ?.cells;
}

async function cellsOf(bytes: Uint8Array | null): Promise<Cells[]> {
  if (!bytes?.length) return [];
  const file = await openSpreadsheet(bytes, {
    isHeading: (text) => fieldNamed(text, WAIVER_HEADINGS) !== undefined,
    isUnit: () => false,
  });
  return [...file.sheets()].flatMap((sheet) => Array.from(sheet.lines(), ({ cells }) => cells));
}

function changedLines(held: readonly Cells[], change: WaiverChange, catalog: Catalog): string[] {
  const { ruleSet, waiver } = change;
  const header = headerOf(held) ?? REQUIRED_FIELDS.map((field) => WAIVER_HEADINGS[field][0]);
  const lacksColumn =
    waiver?.inventory !== undefined && !fieldsOf(header, WAIVERS_TABLE).includes("inventory");
  const newHeader = lacksColumn ? [...header, ...WAIVER_HEADINGS.inventory] : header;
  const fields = fieldsOf(newHeader, WAIVERS_TABLE);
  const rulesAt = fields.indexOf("rules");
  const rows = (held.includes(header) ? held : [...held, header]).flatMap((cells): Cells[] => {
    if (cells === header) return [newHeader];
    const textOf = (field: Field): string => unescapeText(cells[fields.indexOf(field)] ?? "");
    if (!isSameScope({ product: textOf("product"), ruleSet, inventory: textOf("inventory") }, change))
      return [cells];
    // One row may name several rule sets.
    const others = (cells[rulesAt] ?? "").split(/[,;|]/).filter((name) => catalog.resolve(name) !== ruleSet);
    return others.length === 0 ? [] : [cells.with(rulesAt, others.join(",").trim())];
  });
  const lines = rows.map((cells) => cells.map(asWritten).join(","));
  if (waiver === null) return lines;
  const values = { ...waiver, rules: ruleSet };
  return [...lines, fields.map((field) => (field ? csvCell(values[field] ?? null) : "")).join(",")];
}

function asWritten(cell: string): string {
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

function notRewritten(reason: string): ApiRefusal {
  return new ApiRefusal(
    "not-possible",
    `waivers.csv cannot be changed from here, and is left as it is. ${reason}`,
  );
}
