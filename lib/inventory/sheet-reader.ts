import { nameKey } from "../limits/name-key.js";
import type { Place, Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";
import type { Line } from "../sheets/spreadsheet.js";
import { IGNORE } from "./answers/answers.js";
import { isFigure, tidyText } from "./cells/text.js";
import type { FileDraft } from "./file-draft.js";
import { at, error, warning } from "./findings.js";
import { filledCells, type Header } from "./header/find-header.js";
import { HeaderWatch, type SheetVisitor } from "./header/header-watch.js";
import { Layout } from "./header/layout.js";
import { limitsAside, tableAside, type Aside } from "./layouts/asides.js";
import { Captions, isClosingLine, mayBeCaption } from "./layouts/captions.js";
import { likelyHeader } from "./layouts/likely-header.js";
import { turn } from "./layouts/turned.js";
import { textOf } from "./ledger/lines.js";
import { Remarks } from "./ledger/remarks.js";
import { Table, type Above } from "./rows/table.js";

/** A sheet with more filled lines than this and still no header holds something else. */
const LONGEST_TITLE = 200;

const LEAST_IN_ROW = 3;

const SWALLOWED_ROWS = error(
  "rows-in-a-cell",
  "A quote in this row has folded the rows below it into one cell. Remove the stray quote, or close it in its own cell.",
);
const STRAY_UNITS = error(
  "stray-units",
  "Units or headings stand apart from their header, so the rows below are in doubt. Repeat the whole header here.",
);

/** What becomes of a sheet in which no table is found. */
export interface Unread {
  /** `refusals` say why its likeliest header would not do. */
  begin(refusals: readonly Problem[]): void;
  /** Says whether the lines after this one are wanted too. */
  take(line: Line): boolean;
}

/** Finds the tables of one sheet, and hands each line to a table or to the ledger. */
export class SheetReader implements SheetVisitor {
  readonly #above: Above;
  readonly #remarks: Remarks;
  #table: Table | null = null;
  /** Takes the lines under a header that is no inventory's, such as a table of results. */
  #aside: Aside | null = null;
  #headerText = "";
  /** What has stood above the first table, and the best header among it that lacked something. */
  #titles: Line[] = [];
  #lacking: Layout | null = null;

  constructor(
    private readonly sheet: string | null,
    private readonly file: FileDraft,
  ) {
    this.#above = { products: null, setting: null, captions: new Captions(file) };
    this.#remarks = new Remarks(file);
  }

  /** Says whether the sheet had a table. `continued` is the header of one that it starts with. */
  read(lines: Iterable<Line>, unread: Unread, continued: Header | null): boolean {
    const watch = new HeaderWatch(this.sheet, this.file.headerCells, this.file.readHeading, this);
    if (continued) this.header({ lines: [], cells: continued.cells });
    let isUnread = false;
    for (const line of lines) {
      this.file.lineCount += 1;
      if (!isUnread && this.#table === null && !watch.holdsHeader && this.#titles.length >= LONGEST_TITLE) {
        watch.flush();
        isUnread = !this.#fallBack(unread, false);
      }
      if (isUnread) {
        if (!unread.take(line)) break;
      } else if (this.#aside === null && this.#table?.kinds.isPlainRow(line.cells)) {
        watch.flush();
        this.line(line);
      } else watch.offer(line);
    }
    watch.flush();
    this.#endAside();
    if (!isUnread && this.#table === null && this.#titles.length > 0) this.#fallBack(unread, true);
    this.#table?.finish();
    this.#above.captions.close();
    return this.#table !== null;
  }

  header(header: Header): void {
    const text = textOf(header.cells.map((cell) => cell.text));
    const identity = header.cells.map((cell) => cell.text).join("\n");
    this.#endAside();
    if (identity === this.#headerText) return;
    const layout = new Layout(header, this.sheet, this.file, this.#above.captions);
    const isIgnored = this.file.answers.peek("text", text) === IGNORE;
    if (layout.isOfLimits) {
      this.#aside = limitsAside(layout, text, this.file);
    } else if (layout.lacks.length === 0 && !isIgnored) {
      this.#open(layout);
      this.#headerText = identity;
    } else if (this.#table !== null || isIgnored) {
      this.#aside = tableAside(layout, text, this.file, isIgnored);
    } else {
      if (layout.lacks.length < (this.#lacking?.lacks.length ?? Infinity)) this.#lacking = layout;
      this.#titles.push(...header.lines);
    }
  }

  line(line: Line): void {
    const table = this.#table;
    if (this.#aside?.take(line)) return;
    if (table === null) this.#titles.push(line);
    else if (this.#checkQuotes(table, line)) this.#take(table, line);
  }

  #take(table: Table, line: Line): void {
    const { file } = this;
    const kind = table.kinds.kindOf(line, file);
    if (kind === "row") table.takeRow(line);
    if (kind === "row" || kind === "empty") return;
    const place = this.#placeOf(line);
    const text = textOf(line.cells);
    file.rows.spend(1, this.sheet, line.number);
    const name = kind === "total" || kind === "comment" ? table.kinds.skippedName(line.cells) : null;
    if (name !== null) file.inferred.names.suggest(nameKey(tidyText(name)));
    if (kind === "units") file.questions.ofFile(at(place, STRAY_UNITS));
    else if (kind === "receiver") file.ledger.enter("text", place, text, "harmless", "only receives");
    else if (kind === "total") {
      if (!table.totals.take(line.cells, text, place)) return;
      file.ledger.enter("text", place, text, "harmless", "a total of the rows above");
      file.questions.ofFile(
        at(
          place,
          warning("skipped-row", `${quoted(text)} is a total, and was skipped. Start it with # to say so.`),
        ),
      );
    } else {
      const isName = kind === "lone-transmitter" || (kind === "caption" && isOneName(line));
      if (!this.#remarks.take(line.cells, place, { mayBeCaption: isName }) || !isName) return;
      const namesRadios =
        file.answers.all.captions === "transmitter" || file.answers.peek("text", text) !== undefined;
      if (isClosingLine(text)) this.#above.captions.open(text, place, null);
      else if (kind === "lone-transmitter" && !namesRadios) table.takeLoneTransmitter(line, text);
      else this.#above.captions.open(text, place, table.quantityAt(line));
    }
  }

  #open(layout: Layout): Table {
    const { file, sheet } = this;
    const titles = this.#titles.splice(0);
    for (const title of titles) {
      const isCaption =
        title === titles.at(-1) &&
        file.answers.all.captions !== undefined &&
        !layout.isTurned &&
        isOneName(title);
      if (this.#remarks.take(title.cells, this.#placeOf(title), { mayBeCaption: isCaption }) && isCaption)
        this.#above.captions.open(textOf(title.cells), this.#placeOf(title), "title");
    }
    file.headerCells.spend(layout.own.length, sheet, layout.place.line);
    this.#table?.finish();
    const table = (this.#table = new Table(sheet, layout, file, this.#above));
    if (!layout.isTurned) file.lastHeader = layout.header;
    if (!layout.isTurned) for (const line of layout.header.lines) this.#checkQuotes(table, line);
    return table;
  }

  #endAside(): void {
    this.#aside?.end();
    this.#aside = null;
  }

  /** With no whole header, tries the other layouts. Says whether it found a table. */
  #fallBack(unread: Unread, isWholeSheet: boolean): boolean {
    const { file, sheet } = this;
    const titles = this.#titles;
    const layoutOf = (header: Header): Layout => new Layout(header, sheet, file, this.#above.captions);
    const rowBelow = (layout: Layout | null): Line | undefined =>
      titles.find(
        ({ number, cells }) => number > (layout?.place.line ?? 0) && cells.filter(isPlainFigure).length > 0,
      );
    // Labels and values above a header with several figures beneath it are only its titles.
    const hasRow =
      this.#lacking !== null &&
      (rowBelow(this.#lacking)?.cells.filter(isPlainFigure).length ?? 0) >= LEAST_IN_ROW;
    const turned = isWholeSheet && !hasRow ? turn(titles, file.readHeading) : null;
    const radios = turned?.tables.map(({ header, row }) => ({ layout: layoutOf(header), row })) ?? [];
    const lacking = radios.find(({ layout }) => layout.lacks.length > 0);
    if (turned && !lacking) {
      this.#titles = [...turned.rest];
      for (const { layout, row } of radios) this.#open(layout).takeRow(row);
      return true;
    }
    const header = lacking || this.#lacking ? null : likelyHeader(titles, file.readHeading);
    const layout = lacking?.layout ?? this.#lacking ?? (header && layoutOf(header));
    const below = titles.filter(({ number }) => number > (layout?.place.line ?? 0));
    if (layout && !lacking && layout.lacks.length === 0) {
      this.#titles = titles.filter(({ number }) => number < (layout.header.lines[0]?.number ?? 0));
      this.#open(layout);
      for (const line of below) this.line(line);
      return true;
    }
    for (const { cells } of titles.toReversed()) file.noteText(textOf(cells));
    const row = lacking?.row ?? rowBelow(layout);
    unread.begin(layout?.refusals(row?.cells ?? []) ?? []);
    for (const line of titles) unread.take(line);
    return false;
  }

  #checkQuotes(table: Table, line: Line): boolean {
    const isSound = !table.kinds.hasSwallowedRows(line);
    if (!isSound) this.file.questions.ofFile(at(this.#placeOf(line), SWALLOWED_ROWS));
    return isSound;
  }

  #placeOf(line: Line): Place {
    return { sheet: this.sheet, line: line.number, column: null };
  }
}

function isPlainFigure(cell: string): boolean {
  return isFigure(cell) && !cell.startsWith("(");
}

function isOneName(line: Line): boolean {
  return new Set(filledCells(line)).size === 1 && mayBeCaption(textOf(line.cells));
}
