// The grid, with its tools above it and what is known of the active cell beneath.
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { subjectOfColumn } from "../../../lib/reports/column-menu.js";
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";
import { Name } from "../../shared/layout.js";
import { KIND_WORDS, kindOf, tallyOf } from "../../shared/problems.js";
import { counted, dotted } from "../../shared/words.js";
import { lineOf } from "../draft/book.js";
import { columnAt, tableAt } from "../draft/reading.js";
import { describeReading, subjectsOf } from "../grid/columns.js";
import { findNext } from "../grid/commands.js";
import { Grid } from "../grid/grid.js";
import { isUnreadCell } from "../session/marks.js";
import { MeaningMenu } from "../grid/meaning-menu.js";
import { Action, Fresh, type OfSession } from "./common.js";
import { errorsAndQuestionsOf } from "./problems.js";

export function SheetCard({ session }: OfSession): VNode {
  const { sheet, judging } = session;
  const id = useId();
  const search = useRef<HTMLDivElement>(null);
  const sheets = session.opened.value?.sheets ?? [];
  // The browser's own search would find only the rows that are drawn.
  const find = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.key !== "f") return;
    event.preventDefault();
    search.current?.querySelector("input")?.select();
  };
  return (
    <section class="card sheet-card" aria-label="The sheet" onKeyDown={find}>
      <div class="tools" ref={search}>
        <Tools session={session} />
        <ReadAs session={session} />
        <ProblemCount session={session} />
        <Find session={session} />
      </div>
      {sheets.length > 1 && (
        <div class="sheet-tabs" role="group" aria-label="Worksheets">
          {sheets.map(({ name }, index) => (
            <button
              type="button"
              aria-pressed={index === sheet.index.value}
              onClick={() => sheet.select({ row: 0, column: 0 }, undefined, index)}
            >
              <Name>{name ?? ""}</Name>
            </button>
          ))}
        </div>
      )}
      <Fresh of={judging.detail} class="ratios">
        <Grid session={session} describedBy={id} />
        <CellBar session={session} id={id} />
      </Fresh>
    </section>
  );
}

function Tools({ session }: OfSession): VNode {
  const { sheet } = session;
  const { top, bottom } = sheet.range.value;
  const rows = bottom > top ? counted(bottom - top + 1, "row") : "row";
  const onSheet = (act: () => void) => (): void => {
    act();
    sheet.focusGrid();
  };
  return (
    <>
      <Action isPossible={session.canUndo.value} title="Ctrl+Z" onClick={() => session.undo()}>
        Undo
      </Action>
      <Action isPossible={session.canRedo.value} title="Ctrl+Y" onClick={() => session.redo()}>
        Redo
      </Action>
      <Action title="Ctrl+Enter" onClick={onSheet(() => sheet.addRows("below"))}>
        Add {rows}
      </Action>
      <Action
        isPossible={top < sheet.rows.value.length}
        title="Ctrl+Delete"
        onClick={onSheet(() => sheet.deleteRows())}
      >
        Delete {rows}
      </Action>
    </>
  );
}

/** Beneath a long sheet, the list of them may be out of sight. */
function ProblemCount({ session }: OfSession): VNode | null {
  const tally = useComputed(() => tallyOf(errorsAndQuestionsOf(session))).value;
  if (tally === "") return null;
  return (
    <Action class="link" onClick={() => document.querySelector<HTMLElement>(".to-resolve")?.focus()}>
      {tally}
    </Action>
  );
}

function Find({ session: { sheet } }: OfSession): VNode {
  const isMissing = useSignal(false);
  const press = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    isMissing.value = key === "Enter" && !findNext(sheet, currentTarget.value);
    if (key === "Escape") sheet.focusGrid();
  };
  return (
    <span class="find">
      <span class="note" role="status">
        {isMissing.value && "Not found"}
      </span>
      <input type="search" aria-label="Find in the sheet" placeholder="Find, then Enter" onKeyDown={press} />
    </span>
  );
}

/** The active cell's menu of meanings, for the keyboard and for labels that run down the side. */
function ReadAs({ session }: OfSession): VNode | null {
  const { selection, rows, reading, name } = session.sheet;
  const { row, column } = selection.value.active;
  const line = lineOf(rows.value, row);
  const read = columnAt(reading.value, name.value, line, column);
  const subject = read
    ? subjectOfColumn(read)
    : subjectsOf(rows.value, tableAt(reading.value, name.value, line))[column];
  return subject === undefined ? null : (
    <span class="with-menu read-as-tool">
      Read as
      <MeaningMenu session={session} subject={subject} isTabStop />
    </span>
  );
}

function CellBar({ session: { sheet, judging }, id }: OfSession & { readonly id: string }): VNode {
  const { active } = sheet.selection.value;
  const line = lineOf(sheet.rows.value, active.row);
  const was = sheet.openedRows.value[sheet.rows.value[active.row]?.origin ?? -1]?.cells[active.column] ?? "";
  const marks = sheet.marks.value.get(line);
  const { problems = [], entry } = marks ?? {};
  const result = sheet.resultAt(active);
  const text = sheet.textAt(active);
  const column = entry ? undefined : columnAt(sheet.reading.value, sheet.name.value, line, active.column);
  const reading = describeReading(column);

  const { problem } =
    problems.find((each) => each.column === active.column) ??
    problems.find((each) => each.column === undefined) ??
    {};
  return (
    <div class="cell-bar" id={id}>
      <p class="content">
        <b>
          {columnLetter(active.column)}
          {line}
        </b>{" "}
        <bdi>{text}</bdi>{" "}
        <span class="note">
          {dotted(
            result !== undefined && (result === null ? "a formula's old result" : "a formula, recalculated"),
            text !== was && (was === "" ? "was blank" : `was ${was}`),
            column?.readAs ? `read as ${reading}` : reading,
            isUnreadCell(marks, active.column) && "not read",
            entry?.note,
            column?.note !== reading && column?.note,
          )}
        </span>
      </p>
      {problem ? (
        <p class="said">
          {" "}
          <span class={`tag ${kindOf(problem)}`}>{KIND_WORDS[kindOf(problem)]}</span> {problem.message}
        </p>
      ) : (
        <p class="note">
          {judging.shown.value && (
            <>
              <span class="worst-sign" /> marks the worst combination.{" "}
            </>
          )}
          Type over a cell, or paste a range.
        </p>
      )}
    </div>
  );
}
