import type { ComponentChildren, VNode } from "preact";
import { kindOf } from "../../shared/problems.js";
import { filledWidth, spanAt, type SheetRow } from "../draft/book.js";
import { Meaning, Ratio } from "./columns.js";
import { isUnreadCell, type LineMarks, type LineRatio } from "../session/marks.js";
import type { SheetEditor } from "../session/sheet-editor.js";
import { shownText } from "./shown-text.js";

export const ROW_PX = 28;

const NOT_READ = "Not read. Confirm that it changes no figure, or put what it says in the table.";
const FIGURE = /^[-+−<>≤≥]?\d*[.,]?\d+( ?[-–] ?\d*[.,]?\d+)?%?$/;

interface RowProps {
  readonly sheet: SheetEditor;
  /** Of the grid, for the ids of its cells. */
  readonly id: string;
  readonly index: number;
  readonly line: number;
  readonly row: SheetRow;
  readonly count: number;
  /** Such as a title, or the first of two rows of headings. */
  readonly isAboveTable: boolean;
  readonly marks: LineMarks | undefined;
  readonly ratio: LineRatio | undefined;
  /** The first and last selected columns, and the active one. Each is -1 where the row has none. */
  readonly left: number;
  readonly right: number;
  readonly active: number;
  /** The field in which the active cell is typed. */
  readonly children?: ComponentChildren;
}

export function cellId(id: string, row: number, column: number): string {
  return `${id}-${row}-${column}`;
}

/** As it reads signals, it is drawn again only when one of them or a prop changes. */
export function GridRow(props: RowProps): VNode {
  const { sheet, id, index, line, row, count, isAboveTable, marks, ratio, left, right, active, children } =
    props;
  const opened = sheet.openedRows.value[row.origin ?? -1];
  const labelColumn = sheet.filledColumns.value;
  const ofLine = marks?.problems.find(({ column }) => column === undefined)?.problem;
  const isAlone = row.cells.filter(Boolean).length === 1;
  const width = filledWidth(row);
  const isAside = marks?.entry?.fate === "dismissed" || marks?.entry?.fate === "plain";
  return (
    <div
      class={classes(
        "cells",
        marks?.isHeader && "headings",
        ratio?.isWorst && "worst",
        isAboveTable && !isAlone && "above",
        isAside && !ratio?.text && "aside",
      )}
      role="row"
      aria-rowindex={index + 2}
      data-row={index}
      style={{ top: `${index * ROW_PX}px` }}
    >
      <div
        class={classes(
          "gutter",
          left >= 0 && "chosen",
          ofLine ? `marked ${kindOf(ofLine)}` : marks?.unread && "marked question",
        )}
        role="rowheader"
        title={ofLine?.message ?? (marks?.unread && NOT_READ)}
      >
        <span>{line}</span> <Ratio {...ratio} />
      </div>
      {Array.from({ length: count }, (_, column) => {
        const span = spanAt(row, opened, column);
        if (span.left < column) return null;
        const isWithin = (each = -1): boolean => each >= column && each <= span.right;
        const columns = span.right - column + 1;
        const result = sheet.resultAt({ row: index, column });
        const text = result ?? row.cells[column] ?? "";
        const was = opened?.cells[column] ?? "";
        const problem = marks?.problems.find((each) => isWithin(each.column))?.problem;
        // What was typed is never rounded.
        const shown = result === undefined && text !== was ? text : shownText(text, opened, column);
        const isUnread = text !== "" && isUnreadCell(marks, column, ratio !== undefined);
        const isSelected = span.right >= left && column <= right;
        return (
          <div
            id={cellId(id, index, isWithin(active) ? active : column)}
            class={classes(
              "cell",
              FIGURE.test(text) && "number",
              columns > 1 && "merged",
              isAlone && column === width - 1 && "runs-on",
              result === undefined ? text !== was && "edited" : result === null ? "outdated" : "recalculated",
              isWithin(active) && "active",
              isUnread && "unread",
              problem && `marked ${kindOf(problem)}`,
            )}
            role="gridcell"
            aria-colspan={columns > 1 ? columns : undefined}
            style={columns > 1 ? { gridColumn: `span ${columns}` } : undefined}
            aria-selected={isSelected}
            aria-invalid={problem?.severity === "error" || undefined}
            data-column={column}
            title={problem?.message ?? (isUnread ? NOT_READ : undefined)}
          >
            <bdi>{shown}</bdi>
            {marks?.label && column === labelColumn && <Meaning column={marks.label} />}
            {isWithin(active) && children}
          </div>
        );
      })}
    </div>
  );
}

function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
