import type { Allowance } from "../../sheets/caps.js";
import type { Line } from "../../sheets/spreadsheet.js";
import { isUnit } from "../vocabulary/text.js";
import {
  clarity,
  filledCells,
  headerEndingAt,
  isMostlyWords,
  mentionsFigures,
  TALLEST_HEADER,
  type Header,
  type ReadHeading,
} from "./find-header.js";

/** Headings are remembered, so a header that is repeated above each product costs little to read again. */
const SHARE_OF_A_REPEAT = 0.1;

/** Receives each line of a sheet once and in order, alone or as part of a header. */
interface SheetVisitor {
  header(header: Header): void;
  line(line: Line): void;
}

/** Holds back lines of words until it is clear whether they are a header, and where that header ends. */
export class HeaderWatch {
  readonly #examined = new Set<string>();
  #held: Line[] = [];
  /** Made of all the held lines. */
  #header: Header | null = null;

  constructor(
    private readonly sheet: string | null,
    private readonly headerCells: Allowance,
    private readonly readHeading: ReadHeading,
    private readonly visitor: SheetVisitor,
  ) {}

  get holdsHeader(): boolean {
    return this.#header !== null;
  }

  offer(line: Line): void {
    if (this.#header !== null) {
      const taller = this.#extended(this.#header, line);
      if (taller) {
        this.#adopt(taller);
        return;
      }
      this.flush();
    }
    if (this.#held.length === TALLEST_HEADER) this.#release(1);
    const header =
      mentionsFigures(line) || this.#held.some(mentionsFigures) ? this.#headerEndingAt(line) : null;
    if (header) this.#adopt(header);
    else this.#held.push(line);
  }

  /** Passes on the held lines. Called at a row, or at the end of the sheet. */
  flush(): void {
    if (this.#held.length === 0) return;
    if (this.#header) this.visitor.header(this.#header);
    else this.#release(this.#held.length);
    this.#held = [];
    this.#header = null;
  }

  /** The header with this line as its last, if the line belongs to it. */
  #extended(header: Header, line: Line): Header | null {
    const taller = this.#held.length < TALLEST_HEADER ? this.#headerEndingAt(line) : null;
    if (taller === null) return null;
    if (clarity(taller) !== clarity(header)) return clarity(taller) > clarity(header) ? taller : null;
    // One word that makes nothing clearer is a caption or a radio's name.
    const filled = filledCells(line);
    return filled.length > 1 || filled.every(isUnit) ? taller : null;
  }

  #headerEndingAt(line: Line): Header | null {
    if (!isMostlyWords(line)) return null;
    const text = line.cells.join();
    this.headerCells.spend(
      line.cells.length * (this.#examined.has(text) ? SHARE_OF_A_REPEAT : 1),
      this.sheet,
      line.number,
    );
    this.#examined.add(text);
    return headerEndingAt([...this.#held, line], this.readHeading);
  }

  #adopt(header: Header): void {
    this.#release(this.#held.length + 1 - header.lines.length);
    this.#held = [...header.lines];
    this.#header = header;
  }

  #release(count: number): void {
    for (const line of this.#held.splice(0, count)) this.visitor.line(line);
  }
}
