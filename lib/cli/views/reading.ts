import type { ColumnReading, LedgerEntry, Reading } from "../../inventory/inventory.js";
import { printable } from "../../reports/problem-text.js";
import { columnLetter } from "../../sheets/spreadsheet.js";
import { indented, table } from "./table.js";

/** Which column was taken as what, and what became of everything else in the file. */
export function readingLines(file: string, { format, tables, ledger }: Reading): string[] {
  const headers = tables.flatMap(({ sheet, line, columns }) => {
    const isTurned = columns.some((column) => column.line !== undefined);
    return [
      printable(
        `${isTurned ? "Labels from" : "Header on"} line ${line}${sheet === null ? "" : ` of sheet ${sheet}`}:`,
      ),
      ...table<ColumnReading>(
        [
          { heading: isTurned ? "Cell" : "Column", cell: (column) => `${column.letter}${column.line ?? ""}` },
          { heading: isTurned ? "Label" : "Header", cell: ({ header }) => header },
          { heading: "Read as", cell: ({ readAs }) => readAs ?? "ignored" },
          { heading: "Unit", cell: ({ unit }) => unit },
          { heading: "Note", cell: ({ note }) => note },
        ],
        columns,
      ),
    ];
  });
  return [printable(`${file} was read as ${format}.`), ...indented([...headers, ...ledgerLines(ledger)]), ""];
}

function ledgerLines(ledger: Reading["ledger"]): string[] {
  if (ledger === undefined || ledger.entries.length === 0) return [];
  const lines = table<LedgerEntry>(
    [
      { heading: "Where", cell: placeOf },
      { heading: "What", cell: ({ text }) => text },
      { heading: "State", cell: ({ fate }) => fate },
      { heading: "Why", cell: ({ note }) => note || null },
    ],
    ledger.entries,
  );
  const more = ledger.unlisted > 0 ? [`And ${ledger.unlisted} more, which are not listed.`] : [];
  return ["Other content of the file:", ...lines, ...more];
}

/** Such as "sheet Radios, line 3", or "D3" for a cell. */
export function placeOf({ sheet, line, index }: Pick<LedgerEntry, "sheet" | "line" | "index">): string {
  const ofLine = line === null ? null : `line ${line}`;
  const within = index === null ? ofLine : `${columnLetter(index)}${line ?? ""}`;
  return [sheet === null ? null : `sheet ${sheet}`, within].filter((part) => part !== null).join(", ");
}
