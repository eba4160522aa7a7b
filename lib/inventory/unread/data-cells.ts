// Names and paperwork cells are data. One is asked about only if it holds a signal that its row does not account for.
import { memoise } from "../../sheets/memoise.js";
import type { Choice } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { IGNORE } from "../answers/answers.js";
import type { RowCells } from "../cells/row-cells.js";
import { isChainColumn, type Column } from "../columns/columns.js";
import type { Layout } from "../columns/layout.js";
import { choice, holdingQuestion, orTyped, type Finding } from "../findings.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Row } from "../row.js";
import type { Captions } from "../table/captions.js";
import { readHeading } from "../vocabulary/heading.js";
import { frequenciesIn, signalsIn, type Signal } from "../vocabulary/signals.js";
import { GAINS, isAmong, SOURCES, type Quantity } from "../vocabulary/spellings.js";
import { isBlank, isGarbled, tidyText } from "../vocabulary/text.js";
import { hasCount, isAccountedFor } from "./accounted.js";
import type { UnreadItems } from "./items.js";

const USUAL_CHAINS = [2, 3, 4];
const GARBLED: Signal = { kind: "doubt" };
/** A blank under one of these is a merged cell. */
const CARRIED_DOWN: readonly (Quantity | null)[] = ["product", "transmitter", "mode"];
const MERGED_ADVICE =
  "A blank cell may be merged with the one above, so that text may apply to this row too.";
const NAME_ADVICE =
  "No figure is taken from a product's name, so check that its rows allow for what the name says.";
/** A length under any other heading is a size. */
const MAY_STATE_DISTANCE: readonly (Quantity | null)[] = ["transmitter", "mode", "scenario"];
/** A count under one of these is a question of its own, as its answer changes the row. */
const MAY_COUNT: readonly (Quantity | null)[] = [...CARRIED_DOWN, "antenna", "antenna_type"];
const BY_FREQUENCY: readonly Quantity[] = [...SOURCES, ...GAINS, "loss", "loss_per_length"];
const OTHER_NAMES: readonly (Quantity | null)[] = [
  "scenario",
  "antenna_part",
  "module",
  "slot",
  "rule_part",
  "evaluated_ref",
  "fcc_id",
  "ic_id",
  "band_system",
];

/** A name in a caption is checked as if it stood in this column, on each row beneath it. */
const CAPTION: Column = {
  text: "Caption",
  name: "caption",
  heading: readHeading("transmitter"),
  quantity: "transmitter",
  index: -1,
  hasHeading: false,
  isUnknown: false,
  isFilled: true,
};

/** The numbers of chains and of radios that answers about a row's names give it. */
interface Counts {
  readonly chains: number;
  readonly count: number;
}

/** A text with a signal in it, or with an answer. */
interface Marked {
  readonly text: string;
  readonly signals: readonly Signal[];
  readonly answered: Counts | null;
  question?: Finding;
}

interface Watched {
  readonly column: Column;
  readonly mayCount: boolean;
  readonly isCarriedDown: boolean;
  readonly read: (cell: string) => Marked | null;
  cell: string;
  now: Marked | null;
}

/** Checks one table's names and paperwork cells against their rows. */
export class DataCells {
  readonly #watched: Watched[];
  /** The columns of the product and the transmitter. */
  readonly #owners: Watched[];
  readonly #waiting: (() => void)[] = [];
  readonly #captions: Captions;

  /** @param paperwork the columns that are not read, and whose cells are data all the same */
  constructor(
    layout: Layout,
    paperwork: readonly Column[],
    private readonly answers: AnswerBook,
    private readonly unread: UnreadItems,
  ) {
    this.#captions = layout.captions;
    const columns = layout.columns.filter((column) => !column.isFilled || column.quantity !== null);
    const watch = (column: Column, mayCount: boolean, read: Watched["read"]): Watched => {
      const isCarriedDown = column !== CAPTION && CARRIED_DOWN.includes(column.quantity);
      return { column, mayCount, isCarriedDown, read: memoise(read), cell: "", now: null };
    };
    const names = [...columns, CAPTION].flatMap((column) => {
      const mayCount = MAY_COUNT.includes(column.quantity) || isChainColumn(column);
      if (!mayCount && !OTHER_NAMES.includes(column.quantity) && !paperwork.includes(column)) return [];
      return watch(column, mayCount, (cell) => this.#mark(cell, signalsUnder(column, cell), mayCount));
    });
    // "Power per chain" implies several, so something must count them or give each a row.
    const areCounted = columns.some((column) => column.quantity === "chains" || isChainColumn(column));
    const perChain = columns
      .filter(({ heading, isFilled }) => heading.isPerChain && !isFilled && !areCounted)
      .map((column) =>
        watch(column, true, (cell) =>
          cell === "" ? null : this.#mark(column.text, [{ kind: "count", value: 0, isOfChains: true }], true),
        ),
      );
    const kits = columns.flatMap((column) => {
      const { kit } = column.heading;
      const marked = kit === null ? null : this.#mark(kit, signalsIn(kit), true);
      return marked ? watch(column, true, (cell) => (cell === "" ? null : marked)) : [];
    });
    // "2 dBi @ 2.4 GHz" says nothing about a row in another band. Nor does "Gain at 2.4 GHz", if it is the only gain.
    const figures = columns
      .filter(({ quantity }) => isAmong(quantity, BY_FREQUENCY))
      .map((column) => {
        const isOnly = columns.every((other) => other === column || other.quantity !== column.quantity);
        const inHeading = isOnly && column.heading.perMhz === null ? frequenciesIn(column.text) : [];
        return watch(column, false, (cell) =>
          isBlank(cell) ? null : this.#mark(cell, [...inHeading, ...frequenciesIn(cell)], false),
        );
      });
    this.#watched = [...names, ...perChain, ...kits, ...figures];
    this.#owners = names.filter(({ column, isCarriedDown }) => isCarriedDown && column.quantity !== "mode");
  }

  /** Called for each line. Its counts are 1 unless an answer raises them. */
  meet({ line: { cells } }: RowCells): Counts {
    const counts = { chains: 1, count: 1 };
    // No cell is merged into the row of another radio of another product.
    const isUnrelated =
      this.#owners.length > 1 &&
      this.#owners.every(({ column: { index }, cell }) => cells[index] && cells[index] !== cell);
    for (const watched of this.#watched) {
      const cell = watched.column === CAPTION ? this.#captions.name : (cells[watched.column.index] ?? "");
      if (cell !== watched.cell && (cell !== "" || !watched.isCarriedDown || isUnrelated))
        watched.now = watched.read((watched.cell = cell));
      const answered = watched.now?.answered;
      counts.chains = Math.max(counts.chains, answered?.chains ?? 1);
      counts.count = Math.max(counts.count, answered?.count ?? 1);
    }
    return counts;
  }

  /** For each row of the line that was last met. */
  check(cells: RowCells, row: Row, products: readonly ProductDraft[]): void {
    for (const { column, mayCount, isCarriedDown, now } of this.#watched) {
      // The name of a part was checked in the part's own table.
      if (now === null || (column.quantity === "module" && row.origin !== null)) continue;
      if (column.heading.kit !== null && column.heading.kit !== row.kit) continue;
      const count = mayCount ? now.signals.find((signal) => signal.kind === "count") : undefined;
      const isCountOpen =
        count !== undefined &&
        (count.value === 0 ? row.chains === 1 : !hasCount(row, count, column.quantity === "transmitter"));
      if (isCountOpen) cells.report(column, (now.question ??= askCount(now.text, count)));
      const signals = count
        ? now.signals.filter(({ kind }) => kind !== "count" && kind !== "chains")
        : now.signals;
      if (signals.length === 0) continue;
      const { text } = now;
      const advice = isCarriedDown && cells.text(column) === "" ? MERGED_ADVICE : undefined;
      const item = { heading: column.text, text, place: cells.place(column), advice };
      // A garbled name may be another product's, whose sum then lacks this row.
      if (signals.includes(GARBLED))
        this.unread.add({ ...item, products: null, why: "may be in another encoding" });
      this.#waiting.push(() => {
        const held = products.filter(
          (product) => !signals.every((signal) => isAccountedFor(signal, text, row, product)),
        );
        const suggest = (): Choice[] =>
          mayCount && signals.some(isCount) ? countChoices(text, USUAL_CHAINS) : [];
        const why = "may describe something that is missing from its row";
        const ofName = column.quantity === "product" && { advice: NAME_ADVICE };
        if (held.length > 0) this.unread.add({ ...item, ...ofName, products: held, why, suggest });
      });
    }
  }

  /** Once the products have all their rows. */
  close(): void {
    for (const check of this.#waiting) check();
  }

  #mark(cell: string, signals: readonly Signal[], mayCount: boolean): Marked | null {
    const { answers } = this;
    if (signals.length === 0 && answers.all.readings === undefined) return null;
    const text = tidyText(cell);
    const [chains, count] = ["chains", "count"].map((what) => {
      const answer = mayCount ? Number(answers.about("readings", `${what} of ${text}`)) : NaN;
      return Number.isInteger(answer) && answer >= 1 ? answer : null;
    });
    const answered = (chains ?? count) ? { chains: chains ?? 1, count: count ?? 1 } : null;
    const isSettled = answered !== null || (signals.some(isCount) && answers.peek("text", text) === IGNORE);
    const open = isSettled ? signals.filter((signal) => !isCount(signal)) : signals;
    return open.length > 0 || answered ? { text, signals: open, answered } : null;
  }
}

function signalsUnder({ quantity }: Column, cell: string): readonly Signal[] {
  if ([...CARRIED_DOWN, "scenario"].includes(quantity) && isGarbled(cell))
    return [GARBLED, ...signalsIn(cell)];
  const signals = signalsIn(cell);
  if (signals.length === 0) return signals;
  const mayBeDistance = MAY_STATE_DISTANCE.includes(quantity) || /@|\b(at|from)\b/.test(cell);
  // A scenario's name lists or counts what is on together, as its rows do.
  const isListing = (kind: Signal["kind"]): boolean =>
    quantity === "scenario" && ["join", "together", "number"].includes(kind);
  return signals.filter(({ kind }) => (kind !== "length" || mayBeDistance) && !isListing(kind));
}

function isCount({ kind }: Signal): boolean {
  return kind === "count" || kind === "chains" || kind === "number";
}

function countChoices(text: string, counts: readonly number[]): Choice[] {
  return counts.map((count) =>
    choice(`${quoted(text)} has ${count} chains on, each with the row's power`, {
      readings: { [`chains of ${text}`]: String(count) },
    }),
  );
}

/** The count is 0 if the text implies several chains without giving their number. */
function askCount(text: string, { value: count, isOfChains }: Signal & { kind: "count" }): Finding {
  const radios = choice(`${count} identical radios are on, each with the row's figures`, {
    readings: { [`count of ${text}`]: String(count) },
  });
  const one = choice("Only one is on, or the row's figures already include them all", {
    readings: { [`chains of ${text}`]: "1" },
  });
  const found =
    count === 0
      ? "implies several chains, but their number is not given"
      : `may mean that ${count} chains or radios are on together`;
  const choices =
    count === 0 ? [...countChoices(text, USUAL_CHAINS), one] : [...countChoices(text, [count]), radios, one];
  const finding = holdingQuestion(
    "unread-figures",
    `${quoted(text)} ${found}. Enter the number under ${isOfChains ? "chains" : "count, or under chains if they are MIMO chains"}.`,
    choices,
  );
  return orTyped(finding, "The number of chains", "readings", `chains of ${text}`);
}
