import { nameKey } from "../../limits/name-key.js";
import type { Place, Problem } from "../../sheets/problem.js";
import type { Line } from "../../sheets/spreadsheet.js";
import { IGNORE } from "../answers/answers.js";
import { Layout } from "../columns/layout.js";
import { at, error } from "../findings.js";
import { Captions, mayBeCaption } from "../table/captions.js";
import { filledCells, type Header } from "../table/find-header.js";
import { HeaderWatch } from "../table/header-watch.js";
import { likelyHeader } from "../table/likely-header.js";
import { turn } from "../table/turned.js";
import { missingColumns } from "../unread/remedies.js";
import { AS_TOTAL, totalSubject } from "../unread/totals.js";
import { isDismissed, isFigure, textOf, tidyText } from "../vocabulary/text.js";
import { takeIgnored, takeOtherTable } from "./asides.js";
import type { FileDraft } from "./file-draft.js";
import { TableReader, type Above } from "./table-reader.js";

/** A sheet with more filled lines than this and still no header holds something else. */
const LONGEST_TITLE = 200;

const LEAST_IN_ROW = 3;

const SWALLOWED_ROWS = error(
  "rows-in-a-cell",
  "A quote in this row has merged the rows below it into one cell. Remove the stray quote, or close it in its own cell.",
);
const STRAY_UNITS = error(
  "stray-units",
  "This row has units or headings but is not part of a header, so the rows below cannot be read reliably. Repeat the whole header here.",
);

/** Finds the tables of one sheet, and hands each line to a table or to the loose lines. */
export class SheetReader {
  /** In a sheet with no table: why its likeliest header would not do. */
  refusals: readonly Problem[] = [];
  readonly #above: Above;
  #table: TableReader | null = null;
  /** A header that is no inventory's, such as that of a table of results, and the lines beneath it so far. */
  #aside: { layout: Layout; text: string; isIgnored: boolean; lines: Line[] } | null = null;
  #headerText = "";
  /** What has stood above the first table, and the best header among it that lacked something. */
  #titles: Line[] = [];
  #lacking: Layout | null = null;

  constructor(
    private readonly sheet: string | null,
    private readonly file: FileDraft,
  ) {
    const captions = new Captions(file, (text, place) => {
      file.loose.add({ cells: [text], place });
    });
    this.#above = { products: null, setting: null, captions };
  }

  /**
   * Yields every line of a sheet in which no table is found.
   * @param continued the header of a table that the sheet starts with
   */
  *read(lines: Iterable<Line>, continued: Header | undefined): Generator<Line> {
    const watch = new HeaderWatch(this.sheet, this.file.headerCells, this.file.readHeading, this);
    if (continued) this.header({ lines: [], cells: continued.cells });
    let isTableless = false;
    for (const line of lines) {
      if (!isTableless && !this.#table && !watch.holdsHeader && this.#titles.length >= LONGEST_TITLE) {
        watch.flush();
        isTableless = !this.#openLikeliest();
        yield* this.#titles.splice(0);
      }
      if (isTableless) yield line;
      else if (this.#aside === null && this.#table?.kinds.isPlainRow(line.cells)) {
        watch.flush();
        this.line(line);
      } else watch.offer(line);
    }
    watch.flush();
    this.#endAside();
    if (this.#titles.length > 0 && !(this.#openTurned() ?? this.#openLikeliest())) yield* this.#titles;
    this.#table?.finish();
    this.#above.captions.close();
  }

  header(header: Header): void {
    const texts = header.cells.map((cell) => cell.text);
    this.#endAside();
    if (texts.join("\n") === this.#headerText) return;
    const [layout, text] = [this.#layoutOf(header), textOf(texts)];
    const isIgnored = this.file.answers.peek("text", text) === IGNORE;
    if (!isIgnored && !layout.isOfLimits && layout.lacks.length === 0) {
      this.#open(layout);
      this.#headerText = texts.join("\n");
    } else if (isIgnored || this.#table !== null) {
      this.#aside = { layout, text, isIgnored, lines: [] };
    } else if (layout.isOfLimits) {
      // What follows may yet be labels and their values.
      takeOtherTable(layout, text, [], this.file);
    } else {
      if (layout.lacks.length < (this.#lacking?.lacks.length ?? Infinity)) this.#lacking = layout;
      this.#titles.push(...header.lines);
    }
  }

  line(line: Line): void {
    if (this.#aside) {
      this.file.rows.spend(1, this.sheet, line.number);
      this.#aside.lines.push(line);
    } else if (this.#table === null) this.#titles.push(line);
    else if (this.#checkQuotes(this.#table, line)) this.#take(this.#table, line);
  }

  #take(table: TableReader, line: Line): void {
    const { file } = this;
    const kind = this.#isAnsweredTotal(line) ? "total" : table.kinds.kindOf(line);
    if (kind === "row") table.takeRow(line);
    if (kind === "row" || kind === "empty") return;
    const place = this.#placeOf(line);
    const text = textOf(line.cells);
    file.rows.spend(1, this.sheet, line.number);
    const name = kind === "total" || kind === "comment" ? table.kinds.skippedName(line.cells) : null;
    if (name !== null) file.found.names.add(nameKey(tidyText(name)));
    const isAnswered = file.answers.all.captions === "transmitter" || file.answers.peek("text", text);
    if (kind === "units") file.log.add(at(place, STRAY_UNITS));
    else if (kind === "receiver") table.takeReceiver(line, place);
    else if (kind === "total") table.takeTotal(line, place);
    else if (kind === "comment" || isDismissed(text) || (kind === "caption" && !isOneName(line)))
      file.loose.add({ cells: line.cells, place });
    else if (kind === "lone-transmitter" && !isAnswered) table.takeLoneTransmitter(line, text);
    else this.#above.captions.open(text, place, table.quantityAt(line));
  }

  #isAnsweredTotal({ cells }: Line): boolean {
    const { answers } = this.file;
    const subject = answers.all.readings ? totalSubject(cells) : null;
    return subject !== null && answers.answerTo("readings", subject, [AS_TOTAL]) !== null;
  }

  #layoutOf(header: Header): Layout {
    return new Layout(header, this.sheet, this.file, this.#above.captions);
  }

  #open(layout: Layout): TableReader {
    const { file, sheet } = this;
    const titles = this.#titles.splice(0);
    const { captions = IGNORE } = file.answers.all;
    const namesRows = captions !== IGNORE && captions !== "notes" && !layout.isTurned;
    for (const title of titles) {
      const [text, place] = [textOf(title.cells), this.#placeOf(title)];
      if (namesRows && title === titles.at(-1) && isOneName(title) && !isDismissed(text))
        this.#above.captions.open(text, place, "title");
      else file.loose.add({ cells: title.cells, place, role: "title" });
    }
    file.headerCells.spend(layout.own.length, sheet, layout.place.line);
    this.#table?.finish();
    const table = (this.#table = new TableReader(sheet, layout, file, this.#above));
    if (!layout.isTurned) for (const line of layout.header.lines) this.#checkQuotes(table, line);
    return table;
  }

  #endAside(): void {
    if (this.#aside === null) return;
    const { file } = this;
    const { layout, text, isIgnored, lines } = this.#aside;
    this.#aside = null;
    if (isIgnored) {
      file.answers.about("text", text);
      file.ledger.enter("text", layout.place, text, "dismissed", "heads a table that an answer ignores");
      takeIgnored(text, this.sheet, lines, file);
    } else takeOtherTable(layout, text, lines, file);
  }

  /** Whether the radios whose labels run down the side could be read. Null if the sheet has none. */
  #openTurned(): boolean | null {
    // Labels and values above a header with several figures beneath it are only its titles.
    if (this.#lacking && this.#rowBelow(this.#lacking).filter(isPlainFigure).length >= LEAST_IN_ROW)
      return null;
    const turned = turn(this.#titles, this.file.readHeading);
    if (turned === null) return null;
    const radios = turned.tables.map(({ header, row }) => ({ layout: this.#layoutOf(header), row }));
    const lacking = radios.find(({ layout }) => layout.lacks.length > 0);
    if (lacking) return this.#refuse(lacking.layout, lacking.row.cells);
    this.#titles = [...turned.rest];
    for (const { layout, row } of radios) this.#open(layout).takeRow(row);
    return true;
  }

  /** With no whole header, tries the likeliest, which the answers may have made whole. */
  #openLikeliest(): boolean {
    const titles = this.#titles;
    const header = this.#lacking?.header ?? likelyHeader(titles, this.file.readHeading);
    if (header === null) return false;
    const layout = this.#layoutOf(header);
    if (layout.lacks.length > 0) return this.#refuse(layout, this.#rowBelow(layout));
    this.#titles = titles.filter(({ number }) => number < (header.lines[0]?.number ?? 0));
    this.#open(layout);
    for (const line of titles) if (line.number > (layout.place.line ?? 0)) this.line(line);
    return true;
  }

  #refuse(layout: Layout, row: readonly string[]): false {
    this.file.lackingLayouts.push(layout);
    this.refusals = missingColumns(layout, row);
    return false;
  }

  #rowBelow({ place }: Layout): readonly string[] {
    const below = this.#titles.filter(({ number }) => number > (place.line ?? 0));
    return below.find(({ cells }) => cells.some(isPlainFigure))?.cells ?? [];
  }

  #checkQuotes(table: TableReader, line: Line): boolean {
    const isSound = !table.kinds.hasSwallowedRows(line);
    if (!isSound) this.file.log.add(at(this.#placeOf(line), SWALLOWED_ROWS));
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
