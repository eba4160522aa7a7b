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
      <h3>What became of the rest</h3>
      <Note>
        Each item was <b>read</b>, is <b>plain</b> paperwork, was <b>dismissed</b> by # or an answer, was{" "}
        <b>confirmed</b> to change no figure, or is <b>unread</b>. Anything unread keeps a pass at Review.
      </Note>
      <Table label="What became of the rest" columns={LEDGER_COLUMNS} items={entries} atFirst={20} />
      {unlisted > 0 && <Note>The run did not keep the other {counted(unlisted, "entry", "entries")}.</Note>}
    </>
  );
}
