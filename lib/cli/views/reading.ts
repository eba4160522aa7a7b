import type { ColumnReading, Reading } from "../../inventory/inventory.js";
import { printable } from "../../reports/problem-text.js";
import { indented, table } from "./table.js";

/** Which column was taken as what, in which unit, and which were ignored. */
export function readingLines(file: string, { format, tables }: Reading): string[] {
  const headers = tables.flatMap(({ sheet, line, columns }) => [
    printable(`Header on line ${line}${sheet === null ? "" : ` of sheet ${sheet}`}:`),
    ...table<ColumnReading>(
      [
        { heading: "Column", cell: ({ letter }) => letter },
        { heading: "Header", cell: ({ header }) => header },
        { heading: "Read as", cell: ({ readAs }) => readAs ?? "ignored" },
        { heading: "Unit", cell: ({ unit }) => unit },
        { heading: "Note", cell: ({ note }) => note },
      ],
      columns,
    ),
  ]);
  return [printable(`${file} was read as ${format}.`), ...indented(headers), ""];
}
