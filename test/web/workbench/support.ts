import ExcelJS from "exceljs";
import { withEdits, type Book } from "../../../web/workbench/draft/book.js";
import {
  EMPTY_DRAFT,
  withFile,
  workOf,
  type Draft,
  type SideFile,
} from "../../../web/workbench/draft/draft.js";
import { draftWithCells, draftWithRows } from "../../../web/workbench/draft/edit.js";
import { makeDocument } from "../../../web/workbench/workers/documents.js";
import { Judge } from "../../../web/workbench/workers/judge.js";
import type { DocumentRequest } from "../../../web/workbench/workers/messages.js";

const DAY = "2025-06-01";

export const bytesOf = (content: string | Uint8Array) =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

export async function workbook(sheets: Record<string, ExcelJS.CellValue[][]>) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

/** A file open for editing under the FCC's rules, with the workers' code called directly. */
export async function editing(name: string, content: string | Uint8Array, sideFiles: SideFile[] = []) {
  const file = { name, bytes: bytesOf(content) };
  const judge = new Judge();
  const opened = (await judge.open(file)) as Book;
  await judge.take({ ...EMPTY_DRAFT, file, sideFiles });
  const work = () => ({ ...workOf(it.draft), day: DAY });
  const it = {
    judge,
    opened,
    draft: { ...withFile(EMPTY_DRAFT, file), markets: ["fcc"] } as Draft,
    book: () => withEdits(opened, it.draft.edits),
    rows: () => it.book().sheets[0].rows,
    verdicts: async () => (await judge.verdicts(work()))!,
    ratios: async () => (await it.verdicts()).outcomes.map(({ worstRatio }) => worstRatio),
    /** Types in a cell of the first sheet, such as "C2". */
    async type(address: string, text: string) {
      const { reading } = await it.verdicts();
      const cell = { row: Number(address.slice(1)) - 1, column: address.charCodeAt(0) - 65, text };
      it.draft = draftWithCells(it.draft, { opened, index: 0, reading }, [cell]);
    },
    setRows(rows: Book["sheets"][number]["rows"]) {
      it.draft = draftWithRows(it.draft, 0, opened.sheets[0].rows, rows);
    },
    make: (request: DocumentRequest) => makeDocument(file, sideFiles, work(), request, () => {}),
  };
  return it;
}
