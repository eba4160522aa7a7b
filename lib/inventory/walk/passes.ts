import { compact } from "es-toolkit";
import { splitFileName } from "../../sheets/file-name.js";
import { WHOLE_FILE } from "../../sheets/problem.js";
import { refusalOf } from "../../sheets/refusal.js";
import type { Spreadsheet } from "../../sheets/spreadsheet.js";
import { Notation } from "../cells/notation.js";
import { describeColumn } from "../columns/columns.js";
import { at, error } from "../findings.js";
import type { Inventory, Reading } from "../inventory.js";
import { Hindsight, type ReadOptions } from "../pass.js";
import { splitKits } from "../products/kits.js";
import type { ProductDraft } from "../products/product-draft.js";
import { askAboutProducts } from "../products/product-names.js";
import { PlainText } from "../unread/plain-text.js";
import type { Details } from "../vocabulary/details.js";
import { FileDraft } from "./file-draft.js";
import { readSheets } from "./sheets.js";

const NO_ROWS = error(
  "no-rows",
  "There are no rows under the header. Add one for each band or mode of each transmitter.",
);

/** Cells to products and their rows. `name` is the file's, which names the product where no column does. */
export function readCells(name: string, source: Spreadsheet, options: ReadOptions): Inventory {
  const { stem } = splitFileName(name);
  const pass = (notation: Notation, known = new Hindsight()): FileDraft => {
    const file = new FileDraft(stem, source.delimiter, options, notation, known);
    try {
      readSheets(source.sheets(), file);
    } catch (thrown) {
      file.log.add(refusalOf(thrown));
    }
    return file;
  };
  const first = pass(Notation.forDelimiter(source.delimiter));
  // The end of a file may show how its start was meant. Then it is read again.
  const notation = first.notation.corrected();
  const second = notation ? pass(notation) : first;
  const { found, products } = second;
  for (const key of found.names) if (!products.byKey.has(key)) found.names.delete(key);
  const isOverturned =
    found.names.size > 0 || found.hasUnitsInPositions || [...found.computed.values()].includes(true);
  return finish(isOverturned ? pass(second.notation, found) : second, source, stem);
}

function finish(file: FileDraft, source: Spreadsheet, stem: string): Inventory {
  const { log, answers } = file;
  if (file.products.byKey.size === 0 && !log.hasError) log.add(at(WHOLE_FILE, NO_ROWS));
  const layouts = file.tables.map(({ layout }) => layout);
  if (!file.isRejected) askAboutProducts(file.products, layouts);
  const isRejected = file.isRejected || log.hasError;
  const drafts = isRejected ? [] : [...file.products.byKey.values()];
  for (const draft of drafts) draft.settle();
  const titleBlock = isRejected ? {} : listUnread(file, drafts, stem);
  const { encoding } = answers.all;
  const answersUsed = answers.used(encoding ? { encoding } : {});
  return {
    products: splitKits(drafts.map((draft) => draft.finish(answersUsed, log.holdsPass))),
    problems: [...log.list(), ...(isRejected ? file.rowErrors.list() : [])],
    reading: readingOf(file, source),
    details: titleBlock,
  };
}

/** Gives a state to everything that is no figure or name of a row, and returns the filing details among it. */
function listUnread(file: FileDraft, products: readonly ProductDraft[], stem: string): Details {
  const namesOf = ({ name, rows }: ProductDraft): string[] =>
    compact([name.text, ...rows.flatMap((row) => [row.transmitter, row.mode, row.antenna, row.module])]);
  const plain = new PlainText(() => [...stem.split(/[\W_]+/), ...new Set(products.flatMap(namesOf))]);
  const columns = file.tables.flatMap(({ layout }) => layout.own);
  for (const { others } of file.tables) others.close(plain);
  const details = file.loose.close({ products, plain, columns });
  file.unread.close();
  return details;
}

function readingOf({ notation, tables, lackingLayouts, ledger }: FileDraft, source: Spreadsheet): Reading {
  // A rejected file still shows its headers, so that a user can say what their columns hold.
  const layouts = tables.length > 0 ? tables.map(({ layout }) => layout) : lackingLayouts;
  return {
    format: source.format + (notation.hasDecimalCommas ? ", with decimal commas" : ""),
    tables: layouts.map(({ place, own }) => ({
      sheet: place.sheet,
      line: place.line ?? 1,
      columns: own.filter(({ hasHeading, isAnswered }) => hasHeading || isAnswered).map(describeColumn),
    })),
    ledger: ledger.list(Array.from(source.sheets(), ({ name }) => name)),
  };
}
