// How a file was understood. Code that only reads imports its types, and so never loads zod.
import * as z from "zod";

const label = z.string().nullable();

const columnSchema = z.object({
  letter: z.string().describe("A, B, … as a spreadsheet names the column"),
  line: z.int().optional().describe("The label's line, if the labels run down the side of the table"),
  header: z.string().describe("The heading as written"),
  readAs: label.describe("Such as frequency, power or antenna_part. Null if the column was ignored"),
  unit: label.describe("Null for text, and where each cell gives its own unit"),
  note: label.describe("Why the column was ignored, or another remark"),
});

const ledgerEntrySchema = z.object({
  /** A `figure` is a line such as "Chains: 2" that has a question of its own, and is not confirmed with the text. */
  what: z.enum(["sheet", "rows", "column", "text", "figure"]),
  sheet: label,
  line: z.int().nullable().describe("The line of the heading, the text, or the first of the rows"),
  index: z.int().nullable().describe("The position of the heading or cell in its line, from 0"),
  text: z.string().describe("The text, or a description of the sheet, rows or column"),
  fate: z
    .enum(["read", "plain", "dismissed", "confirmed", "unread"])
    .describe(
      "plain: paperwork. dismissed: by # or an answer. confirmed: a user said that it changes no figure. unread: anything else, which keeps a pass at review",
    ),
  note: z.string().describe("Why it was treated that way"),
});

export const readingSchema = z.object({
  format: z.string().describe("Such as: UTF-8 text, separated by semicolons, with decimal commas"),
  tables: z
    .array(
      z.object({ sheet: label, line: z.int().describe("The header's line"), columns: z.array(columnSchema) }),
    )
    .describe("One for each header found"),
  ledger: z
    .object({
      entries: z.array(ledgerEntrySchema),
      unlisted: z.int().describe("How many more entries were left out of a long list"),
    })
    .optional()
    .describe("How the rest of the file was treated, apart from the columns that were read"),
});

export type Reading = z.infer<typeof readingSchema>;
/** What one column was taken as. */
export type ColumnReading = z.infer<typeof columnSchema>;
/** What became of one part of a file. */
export type LedgerEntry = z.infer<typeof ledgerEntrySchema>;
export type Fate = LedgerEntry["fate"];
