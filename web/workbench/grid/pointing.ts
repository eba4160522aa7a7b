// Selecting with a mouse or a finger.
import type { Position } from "../draft/book.js";
import type { SheetEditor } from "../session/sheet-editor.js";

type Pointing = Record<"onMouseDown" | "onMouseOver" | "onDblClick", (event: MouseEvent) => void>;

/** A line's number has no column, and a column's letter no row. */
function pointedAt({ target }: MouseEvent): Partial<Position> | null {
  if (!(target instanceof Element) || target.closest("textarea")) return null;
  const numberIn = (name: string): number | undefined => {
    const text = target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
    return text ? Number(text) : undefined;
  };
  const [row, column] = [numberIn("row"), numberIn("column")];
  return row === undefined && column === undefined ? null : { row, column };
}

/** A tap gives the same events as a click, and a swipe gives none, so it is left to scroll. */
export function pointing(sheet: SheetEditor, focus: () => void): Pointing {
  let isDragging = false;
  const select = ({ row, column }: Partial<Position>, isExtending: boolean): void => {
    const from = isExtending ? sheet.selection.value.active : { row, column };
    sheet.select(
      { row: row === undefined ? 0 : (from.row ?? 0), column: column === undefined ? 0 : (from.column ?? 0) },
      {
        row: row ?? Math.max(0, sheet.rows.value.length - 1),
        column: column ?? Math.max(0, sheet.filledColumns.value - 1),
      },
    );
  };
  return {
    onMouseDown(event) {
      const at = pointedAt(event);
      if (at === null || event.button !== 0) return;
      event.preventDefault();
      const { active } = sheet.selection.value;
      // A phone has no double click, and no keyboard until a field asks for one.
      if (at.row === active.row && at.column === active.column && matchMedia("(pointer: coarse)").matches) {
        sheet.startTyping();
        return;
      }
      select(at, event.shiftKey);
      focus();
      isDragging = true;
      addEventListener("mouseup", () => (isDragging = false), { once: true });
    },
    onMouseOver(event) {
      const at = pointedAt(event);
      if (isDragging && at?.row !== undefined) select(at, true);
    },
    onDblClick(event) {
      const at = pointedAt(event);
      if (at?.row !== undefined && at.column !== undefined) sheet.startTyping();
    },
  };
}
