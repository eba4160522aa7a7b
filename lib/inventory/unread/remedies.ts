// Turns errors into questions: one answer can fix a missing figure, a missing unit or an unreadable cell.
import { toDb } from "../../exposure/units.js";
import type { Choice, Problem } from "../../sheets/problem.js";
import { listed, quoted } from "../../sheets/quote.js";
import type { Line } from "../../sheets/spreadsheet.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { cellSubject } from "../cells/corrections.js";
import { subjectOf } from "../columns/answered.js";
import { hasColumn, type Column } from "../columns/columns.js";
import type { Layout } from "../columns/layout.js";
import { at, choice, error, orTyped } from "../findings.js";
import type { Row } from "../row.js";
import { FREQUENCY_AS_ABOVE } from "../rows/tuning.js";
import { readHeading } from "../vocabulary/heading.js";
import { headingFor } from "../vocabulary/meanings.js";
import { FREQUENCIES, GAINS, SOURCES, type Quantity } from "../vocabulary/spellings.js";
import { figuresWithUnits, isBlank, isGarbled, textOf, tidyText } from "../vocabulary/text.js";
import { TO_DBI } from "../vocabulary/units.js";
import { ENCODING_ADVICE, ENCODING_CHOICES } from "./encodings.js";
import { agrees, densityFactor, kindOfResult, readPrinted } from "./printed-result.js";
import { columnChoice, guessesFor, likelyUnits } from "./suggestions.js";
import { AS_TOTAL, totalSubject } from "./totals.js";

type Lack = "frequency" | "power" | "gain";

const MOST_CHOICES = 8;
const LATEST_TEXTS = 50;
const ERRORS_OF_A_TOTAL = ["missing-frequency", "not-a-frequency", "missing-power"];

/** What fills each lack: its family of columns, the heading of the answer, and the words that ask for it. */
const LACKS: Readonly<Record<Lack, { family: readonly Quantity[]; heading: string; label: string }>> = {
  frequency: { family: FREQUENCIES, heading: "frequency_mhz", label: "The frequency in MHz, or a range" },
  power: { family: SOURCES, heading: "power_dbm", label: "The conducted power in dBm, or with its unit" },
  gain: { family: GAINS, heading: "gain_dbi", label: "The gain in dBi" },
};
const HEADINGS = {
  frequency: "frequency_mhz or Frequency (MHz)",
  power: "power_dbm, power_mw, eirp_mw or erp_mw",
};

/** An error for each column that a header lacks. `cells` are those of a row beneath it. */
export function missingColumns(layout: Layout, cells: readonly string[], ...more: Choice[]): Problem[] {
  const unused = unusedColumns(layout).map(({ name }) => quoted(name));
  const hint =
    unused.length === 0
      ? ""
      : ` These columns were not recognised, or were read as results: ${listed(unused)}.`;
  return layout.lacks.map((lack) => {
    const finding = error(
      "missing-column",
      `The header has no ${lack} column. Add one headed ${HEADINGS[lack]}.${hint}`,
    );
    const choices = [...columnsThatMayGive(lack, layout, cells).slice(0, MOST_CHOICES), ...more];
    return orTyped(at(layout.place, { ...finding, choices }), LACKS[lack].label, "fill", LACKS[lack].heading);
  });
}

/** Gives the errors of one table the answers that would fix them. */
export class Remedies {
  /** Whether a row so far has had a frequency, which a merged cell would give to those beneath. */
  hasMetFrequency = false;
  readonly #forLacks = new Map<Lack, Choice[]>();

  /**
   * @param loose the titles and notes so far, which may state a gain that the table lacks
   * @param isText whether the file is text, whose encoding was detected
   */
  constructor(
    private readonly layout: Layout,
    private readonly answers: AnswerBook,
    private readonly loose: readonly Pick<Line, "cells">[],
    private readonly isText: boolean,
  ) {}

  /** @param line as the sheet has it, before any answer */
  forRow(problem: Problem, line: Line, row?: Row): Problem {
    const asked = this.#forCell(problem, line, row);
    const subject = ERRORS_OF_A_TOTAL.includes(problem.code) ? totalSubject(line.cells) : null;
    if (subject === null) return asked;
    const asTotal = choice("The line is a total of other rows", { readings: { [subject]: AS_TOTAL } });
    return { ...asked, choices: [...(asked.choices ?? []), asTotal] };
  }

  #forCell(problem: Problem, line: Line, row?: Row): Problem {
    if (problem.severity !== "error" || problem.typed) return problem;
    const lack = (Object.keys(LACKS) as Lack[]).find((each) => problem.code === `missing-${each}`);
    const column = this.layout.own.find(
      ({ name, index, home }) => name === problem.column && (home?.index ?? index) === problem.index,
    );
    const written = (column && line.cells[column.index]) ?? "";
    const isOwnBlank = lack && column && hasColumn([column], ...LACKS[lack].family) && isBlank(written);
    if (lack && !isOwnBlank) {
      const asked = { ...problem, choices: problem.choices ?? this.#choicesForLack(lack, line.cells, row) };
      return orTyped(asked, LACKS[lack].label, "fill", LACKS[lack].heading);
    }
    if (column === undefined) return problem;
    const [heading, cell] = [subjectOf(column, this.answers), cellSubject(line, column)];
    const text = tidyText(written);
    const isUnreadable = problem.code.startsWith("not-a");
    const isWronglyDecoded = this.isText && (isGarbled(text) || (isUnreadable && /[^ -~°±×]/.test(written)));
    const choices = problem.choices ?? [
      ...(lack === "frequency" ? this.#choicesForLack(lack, line.cells) : []),
      ...(problem.code === "missing-unit" ? unitChoices(column, text) : []),
      ...(isWronglyDecoded ? ENCODING_CHOICES : []),
    ];
    const message = isWronglyDecoded ? `${problem.message} ${ENCODING_ADVICE}` : problem.message;
    return orTyped({ ...problem, message, choices }, `The value of ${column.name}`, "cells", heading, cell);
  }

  #choicesForLack(lack: Lack, cells: readonly string[], row?: Row): Choice[] {
    const { layout } = this;
    const choices =
      this.#forLacks.get(lack) ??
      [
        ...columnsThatMayGive(lack, layout, cells),
        ...(lack === "frequency" && this.hasMetFrequency ? [FREQUENCY_AS_ABOVE] : []),
        ...(lack === "gain" && !hasColumn(layout.own, ...GAINS)
          ? gainFills(layout.own, cells, this.loose, row)
          : []),
      ].slice(0, MOST_CHOICES);
    this.#forLacks.set(lack, choices);
    return choices;
  }
}

/** Those that are not understood, and then those taken as results. */
function unusedColumns({ own }: Layout): Column[] {
  return own
    .filter(({ hasHeading, isUnknown, heading }) => hasHeading && (isUnknown || heading.meaning === "result"))
    .sort((a, b) => Number(b.isUnknown) - Number(a.isUnknown));
}

function columnsThatMayGive(lack: Lack, layout: Layout, cells: readonly string[]): Choice[] {
  return unusedColumns(layout).flatMap((column) =>
    guessesFor(column, cells[column.index] ?? "", layout.columns)
      .filter(({ quantity }) => LACKS[lack].family.includes(quantity))
      .map((guess) => columnChoice(column.text, guess)),
  );
}

/** The gain that the sheet's own result implies, and those that the row, the latest texts or the headings state. */
function gainFills(
  columns: readonly Column[],
  cells: readonly string[],
  loose: readonly Pick<Line, "cells">[],
  row?: Row,
): Choice[] {
  const texts = [
    ...cells,
    ...loose.slice(-LATEST_TEXTS).map((line) => textOf(line.cells)),
    ...columns.map(({ text }) => text),
  ];
  const stated = figuresWithUnits(texts.join(" ").normalize("NFKC"))
    .flatMap(({ value, unit }) =>
      unit === "dBi" || unit === "dBd" ? Number(TO_DBI[unit]?.(value).toFixed(2)) : [],
    )
    .sort((a, b) => b - a);
  const fills = [
    ...(row ? impliedGains(columns, cells, row) : []),
    ...[...new Set([...stated.slice(0, 3), 0, 2.15])].map((dbi) =>
      gainChoice(dbi, stated.includes(dbi) ? ", as the sheet says" : ""),
    ),
  ];
  const powers = columns.filter(({ quantity }) => quantity === "power");
  const asEirp = Object.fromEntries(
    powers.map(({ text, heading }) => [text, headingFor("eirp", heading.unit)]),
  );
  return powers.length > 0
    ? [...fills, choice("The power is an EIRP, which includes the gain", { columns: asEirp })]
    : fills;
}

/** A sheet that prints no gain may still have used one. It is given with as few decimals as the printed density allows. */
function impliedGains(columns: readonly Column[], cells: readonly string[], row: Row): Choice[] {
  const column = columns.find((each) => kindOfResult(each) === "density");
  const printed = column && readPrinted(cells[column.index] ?? "", column.heading.unit);
  if (!column || !printed) return [];
  const exactDbi = toDb(densityFactor(printed, column, { ...row, gainDbi: 0 }));
  const rounded = [0, 1, 2].map((decimals) => Number(exactDbi.toFixed(decimals)) + 0);
  const dbi = rounded.find((gainDbi) => agrees(printed, column, { ...row, gainDbi }, false));
  return dbi === undefined ? [] : [gainChoice(dbi, ", which matches the sheet's result")];
}

function gainChoice(dbi: number, why: string): Choice {
  return choice(`The gain is ${dbi} dBi${why}`, { fill: { gain_dbi: String(dbi) } });
}

function unitChoices({ text, quantity }: Column, cell: string): Choice[] {
  if (quantity === null) return [];
  return likelyUnits(quantity, parseFloat(cell)).map((unit) => {
    // The heading's own words may say more, as "time-averaged" does.
    const completed = `${text} (${unit})`;
    const { meaning, unit: unitRead } = readHeading(completed);
    const known = meaning === quantity && unitRead === unit ? completed : headingFor(quantity, unit);
    return choice(`${quoted(text)} is ${unit === "numeric" ? "a numeric ratio" : `in ${unit}`}`, {
      columns: { [text]: known },
    });
  });
}
