import type { VNode } from "preact";
import type { ColumnReading, LedgerEntry, Reading } from "../../../lib/inventory/inventory.js";
import { FoldedCard, Name, Note } from "../layout.js";
import { column, Growing, Table, type TableColumn } from "../lists.js";
import { counted, dotted } from "../words.js";

const COLUMNS: readonly TableColumn<ColumnReading>[] = [
  column("Column", ({ letter, line }) => `${letter}${line ?? ""}`),
  column("Heading", ({ header }) => <Name>{header}</Name>),
  column("Read as", ({ readAs }) =>
    readAs === null ? <span class="caveat">Not read</span> : <code>{readAs}</code>,
  ),
  column("Unit", ({ unit }) => unit ?? ""),
  column("Note", ({ note }) => note ?? ""),
];

const LEDGER_COLUMNS: readonly TableColumn<LedgerEntry>[] = [
  column("Where", ({ sheet, line }) => dotted(sheet, line !== null && `line\u00a0${line}`)),
  column("What", ({ what, text }) => (
    <>
      <span class="note">{what}</span> <Name>{text}</Name>
    </>
  )),
  column("State", ({ fate }) => <span class={fate === "unread" ? "caveat" : undefined}>{fate}</span>),
  column("Note", ({ note }) => note),
];

export function HowRead({ reading }: { readonly reading: Reading | null }): VNode | null {
  if (reading === null) return null;
  const columns = reading.tables.flatMap((table) => table.columns);
  const read = columns.filter(({ readAs }) => readAs !== null).length;
  const aside = `${reading.format}; ${read} of ${counted(columns.length, "column")} read`;
  return (
    <FoldedCard class="reading" title="How the file was read" aside={aside}>
      <Growing items={reading.tables} atFirst={3}>
        {(shown) =>
          shown.map(({ sheet, line, columns: own }) => {
            const label = `Header on line ${line}${sheet === null ? "" : ` of sheet ${sheet}`}`;
            return (
              <>
                <h3>{label}</h3>
                <Table label={label} columns={COLUMNS} items={own} />
              </>
            );
          })
        }
      </Growing>
      {reading.ledger && <Ledger {...reading.ledger} />}
    </FoldedCard>
  );
}

function Ledger({ entries, unlisted }: NonNullable<Reading["ledger"]>): VNode | null {
  if (entries.length === 0) return null;
  return (
    <>
      <h3>Other content of the file</h3>
      <Note>
        <b>read</b>: used in the evaluation. <b>plain</b>: paperwork, such as a title. <b>dismissed</b>: left
        out by a # or an answer. <b>confirmed</b>: the user says that it changes no figure. <b>unread</b>: not
        understood, so the verdict cannot be Pass.
      </Note>
      <Table label="Other content of the file" columns={LEDGER_COLUMNS} items={entries} atFirst={20} />
      {unlisted > 0 && <Note>The run did not keep the other {counted(unlisted, "entry", "entries")}.</Note>}
    </>
  );
}
