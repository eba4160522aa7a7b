// The top of the grid: each column's letter, and what it was read as.
import type { VNode } from "preact";
import type { ColumnReading } from "../../../lib/inventory/inventory.js";
import { subjectOfColumn } from "../../../lib/reports/column-menu.js";
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";
import { dotted } from "../../shared/words.js";
import { widthOf, type SheetRow } from "../draft/book.js";
import { isTurned, type TableReading } from "../draft/reading.js";
import type { Session } from "../session/session.js";
import type { LineRatio } from "../session/marks.js";
import { MeaningMenu } from "./meaning-menu.js";

const SAMPLED_ROWS = 100;
const QUANTITIES = /\b(eirp|erp|sar|fcc|ic|id|[eh](?= |$))\b/g;

export function readingOf(table: TableReading | undefined, index: number): ColumnReading | undefined {
  const letter = columnLetter(index);
  return table?.columns.find((column) => column.letter === letter && column.line === undefined);
}

/** Such as "power, dBm". */
export function describeReading(column: ColumnReading | undefined): string {
  if (!column || (column.readAs === null && column.header === "")) return "";
  if (column.readAs === null) return column.note === "not understood" ? "not understood" : "not used";
  const name = column.readAs.replaceAll("_", " ").replace(QUANTITIES, (word) => word.toUpperCase());
  return column.unit === null ? name : `${name}, ${column.unit}`;
}

export function Meaning({ column }: { readonly column: ColumnReading | undefined }): VNode {
  return <span class={column?.readAs ? "read-as" : "read-as not"}>{describeReading(column)}</span>;
}

export function Ratio({ text, isWorst }: Partial<LineRatio>): VNode {
  return (
    <span class="ratio">
      {isWorst && <span class="worst-sign" role="img" aria-label="in the worst combination" />}
      {text}
    </span>
  );
}

/** The name by which answers know each filled column. Where no header was found, the widest row is taken for it. */
export function subjectsOf(rows: readonly SheetRow[], table: TableReading | undefined): string[] {
  if (isTurned(table)) return [];
  const sample = rows.slice(0, SAMPLED_ROWS);
  const width = Math.max(widthOf(sample), table?.columns.length ?? 0);
  const likely = table ? undefined : sample.find((row) => row.cells.filter(Boolean).length === width);
  return Array.from({ length: width }, (_, index) =>
    subjectOfColumn(
      readingOf(table, index) ?? { header: likely?.cells[index] ?? "", letter: columnLetter(index) },
    ),
  );
}

interface HeadsProps {
  readonly session: Session;
  readonly table: TableReading | undefined;
  /** By column, where radios are columns. */
  readonly ratios: ReadonlyMap<number, LineRatio> | undefined;
  readonly count: number;
  /** Once the sheet's own headings have scrolled away, they stand here. */
  readonly showsHeadings: boolean;
}

export function ColumnHeads({ session, table, ratios, count, showsHeadings }: HeadsProps): VNode {
  const { left, right } = session.sheet.range.value;
  const subjects = subjectsOf(session.sheet.rows.value, table);
  return (
    <div class="cells heads" role="row" aria-rowindex={1}>
      <div class="gutter" role="columnheader">
        <span>Line</span> <span class="ratio">Ratio</span>
      </div>
      {Array.from({ length: count }, (_, index) => {
        const column = readingOf(table, index);
        const words = describeReading(column);
        const subject = subjects[index];
        const ratio = ratios?.get(index);
        return (
          <div
            class={index >= left && index <= right ? "head chosen" : "head"}
            role="columnheader"
            data-column={index}
            title={dotted(column?.header, words, column?.note !== words && column?.note) || undefined}
          >
            <span class="letter">
              {columnLetter(index)} {showsHeadings && <b>{column?.header}</b>}
            </span>{" "}
            {ratio ? (
              <span class={ratio.isWorst ? "worst" : undefined}>
                <Ratio {...ratio} />
              </span>
            ) : (
              <span class={subject === undefined ? undefined : "with-menu"}>
                <Meaning column={column} />
                {subject !== undefined && (
                  <MeaningMenu session={session} subject={subject} isTabStop={false} />
                )}
              </span>
            )}
          </div>
        );
      })}
    </div>
  );
}
