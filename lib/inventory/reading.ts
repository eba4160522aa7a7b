// How a file was understood. Code that only reads imports its types, and so never loads zod.
import * as z from "zod";

const label = z.string().nullable();

const columnSchema = z.object({
  /** A, B, ... as a spreadsheet names it. */
  letter: z.string(),
  line: z.int().optional().describe("The label's line, if the labels run down the side of the table"),
  header: z.string(),
  /** Such as `frequency`, `power` or `antenna_part`; null if the column was ignored. */
  readAs: label,
  /** Null for text, and where each cell gives its own. */
  unit: label,
  /** Why it was ignored, or anything else worth saying. */
  note: label,
});

const ledgerEntrySchema = z.object({
  what: z.enum(["sheet", "rows", "column", "text"]),
  sheet: label,
  /** Of a column's heading, a text, or the first of the rows. */
  line: z.int().nullable(),
  /** Of a heading or a cell in its line, from 0. */
  index: z.int().nullable(),
  text: z.string(),
  /**
   * `plain`: paperwork. `dismissed`: by `#` or an answer. `confirmed`: a user has said that it changes no figure.
   * `unread`: everything else, which keeps a pass at review.
   */
  fate: z.enum(["read", "plain", "dismissed", "confirmed", "unread"]),
  note: z.string(),
});

export const readingSchema = z.object({
  /** Such as "UTF-8 text, separated by semicolons, with decimal commas". */
  format: z.string(),
  /** One for each header found. */
  tables: z.array(z.object({ sheet: label, line: z.int(), columns: z.array(columnSchema) })),
  ledger: z
    .object({ entries: z.array(ledgerEntrySchema), unlisted: z.int() })
    .optional()
    .describe("How the rest of the file was treated, apart from the columns that were read"),
});

export type Reading = z.infer<typeof readingSchema>;
/** What one column was taken as. */
export type ColumnReading = z.infer<typeof columnSchema>;
/** What became of one part of a file. */
export type LedgerEntry = z.infer<typeof ledgerEntrySchema>;
export type Fate = LedgerEntry["fate"];
