// The sheet. Only the visible rows are drawn, so its length costs nothing.
import { useComputed, useSignal } from "@preact/signals";
import { range } from "es-toolkit";
import type { VNode } from "preact";
import { useEffect, useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";
import { lineOf, NEW_ROW, type Position } from "../draft/book.js";
import { isTurned, tableAt } from "../draft/reading.js";
import type { SheetEditor } from "../session/sheet-editor.js";
import type { OfSession } from "../views/common.js";
import { CellField } from "./cell-field.js";
import { ColumnHeads } from "./columns.js";
import { clear, copied, paste, pressKey, sizeOf } from "./commands.js";
import { ratiosOn } from "../session/marks.js";
import { pointing } from "./pointing.js";
import { cellId, GridRow, ROW_PX } from "./row.js";
import { tracksOf } from "./widths.js";

const OFF_SCREEN_ROWS = 5;

export function Grid({ session, describedBy }: OfSession & { readonly describedBy: string }): VNode {
  const { sheet, judging } = session;
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const firstInSight = useSignal(0);
  const rowsInSight = useSignal(25);
  const isTyping = useComputed(() => sheet.typing.value !== null);
  const ratios = useComputed(() => {
    const detail = judging.halt.value ? null : judging.detail.value.value;
    const all = ratiosOn(sheet.name.value, detail);
    return detail?.rowColumns ? { ofColumns: all } : { ofLines: all };
  });
  const focus = (): void => grid.current?.focus({ preventScroll: true });

  const rows = sheet.rows.value;
  const size = sizeOf(sheet);
  const { active, far } = sheet.selection.value;
  const { top, bottom, left, right } = sheet.range.value;
  const first = Math.min(firstInSight.value, size.rows - 1);
  const end = Math.min(size.rows, first + rowsInSight.value + OFF_SCREEN_ROWS);
  const start = Math.max(0, first - OFF_SCREEN_ROWS);
  const isActiveInSight = active.row >= start && active.row < end;
  const table = tableAt(
    sheet.reading.value,
    sheet.name.value,
    lineOf(rows, isActiveInSight ? active.row : first),
  );

  // Columns keep their widths while a cell is typed in.
  const widths = useRef<string[]>([]);
  const isMeasured = !isTyping.value;
  useMemo(() => {
    if (isMeasured || widths.current.length < size.columns)
      widths.current = tracksOf(sheet, table, size.columns);
  }, [rows, sheet.marks.value, table, size.columns, isMeasured]);

  useLayoutEffect(() => scrollTo(grid.current, far, sheet), [active, far, sheet.index.value]);
  useLayoutEffect(() => {
    sheet.focusGrid = () => {
      focus();
      grid.current?.scrollIntoView({ block: "nearest" });
    };
  }, [sheet]);
  useEffect(() => {
    const observer = new ResizeObserver(
      () => (rowsInSight.value = Math.ceil((grid.current?.clientHeight ?? 0) / ROW_PX)),
    );
    if (grid.current) observer.observe(grid.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => followClipboard(sheet, () => document.activeElement === grid.current), [sheet]);

  const inSight = range(start, end);
  // The active row is always there: it holds the field that is typed in, and what a screen reader is told of.
  const drawn = isActiveInSight ? inSight : [...inSight, active.row].sort((a, b) => a - b);
  return (
    <div
      class="sheet"
      ref={grid}
      role="grid"
      tabindex={0}
      aria-label={sheet.name.value ?? "Sheet"}
      aria-describedby={describedBy}
      aria-multiselectable
      aria-rowcount={size.rows + 1}
      aria-activedescendant={cellId(id, active.row, active.column)}
      style={{
        "--columns": widths.current.slice(0, size.columns).join(" "),
      }}
      onScroll={({ currentTarget }) =>
        (firstInSight.value = Math.max(0, Math.floor(currentTarget.scrollTop / ROW_PX)))
      }
      onKeyDown={(event) => pressKey(sheet, event) && event.preventDefault()}
      {...useMemo(() => pointing(sheet, focus), [sheet])}
    >
      <ColumnHeads
        session={session}
        table={table}
        ratios={ratios.value.ofColumns}
        count={size.columns}
        showsHeadings={table !== undefined && !isTurned(table) && lineOf(rows, first) > table.line}
      />
      <div class="body" role="rowgroup" style={{ height: `${size.rows * ROW_PX}px` }}>
        {drawn.map((index) => {
          const row = rows[index] ?? NEW_ROW;
          const line = lineOf(rows, index);
          const isSelected = index >= top && index <= bottom;
          return (
            <GridRow
              key={index}
              {...{ sheet, id, index, line, row }}
              count={size.columns}
              isAboveTable={line < (table?.line ?? 0)}
              marks={sheet.marks.value.get(line)}
              ratio={ratios.value.ofLines?.get(line)}
              left={isSelected ? left : -1}
              right={isSelected ? right : -1}
              active={index === active.row ? active.column : -1}
            >
              {isTyping.value && index === active.row && (
                <CellField
                  sheet={sheet}
                  label={`Cell ${columnLetter(active.column)}${line}`}
                  onLeave={focus}
                />
              )}
            </GridRow>
          );
        })}
      </div>
    </div>
  );
}

/** As little as brings the cell into sight. A selection of whole rows or columns does not pull the view to their ends. */
function scrollTo(grid: HTMLElement | null, cell: Position, sheet: SheetEditor): void {
  const corner = grid?.querySelector(".heads .gutter")?.getBoundingClientRect();
  const head = grid?.querySelector<HTMLElement>(`.head[data-column="${cell.column}"]`);
  if (!grid || !corner || !head) return;
  const { top, left, bottom, right } = sheet.range.value;
  const isWholeRow = left === 0 && right > 0 && right >= sheet.filledColumns.value - 1;
  const isWholeColumn = top === 0 && bottom > 0 && bottom >= sheet.rows.value.length - 1;
  const nearest = (now: number, from: number, length: number, room: number): number =>
    Math.min(from, Math.max(now, from + length - room));
  const x = head.offsetLeft - corner.width;
  const roomPx = grid.clientHeight - corner.height;
  const scrollTop = nearest(grid.scrollTop, cell.row * ROW_PX, ROW_PX, roomPx);
  // After a jump, the rows beneath the cell are wanted too.
  const isJump = scrollTop - grid.scrollTop > 2 * ROW_PX && top === bottom;
  if (!isWholeColumn) grid.scrollTop = isJump ? (cell.row - 1) * ROW_PX : scrollTop;
  if (!isWholeRow)
    grid.scrollLeft = nearest(grid.scrollLeft, x, head.offsetWidth, grid.clientWidth - corner.width);
}

/** Browsers send the clipboard's events to the document unless a field has the focus. */
function followClipboard(sheet: SheetEditor, hasFocus: () => boolean): () => void {
  const listening = new AbortController();
  const handle = (event: ClipboardEvent): void => {
    if (!hasFocus() || event.clipboardData === null) return;
    const text = event.clipboardData.getData("text/plain");
    // With no text it is a file, which the page takes.
    if (event.type === "paste" && text === "" && event.clipboardData.files.length > 0) return;
    event.preventDefault();
    if (event.type === "paste") paste(sheet, text);
    else event.clipboardData.setData("text/plain", copied(sheet));
    if (event.type === "cut") clear(sheet);
  };
  for (const type of ["copy", "cut", "paste"] as const) document.addEventListener(type, handle, listening);
  return () => listening.abort();
}
