import { quoted } from "../../sheets/quote.js";
import { IGNORE } from "../answers/answers.js";
import { readFigure, type Cell } from "../cells/figure.js";
import type { ColumnReaders, PendingQuestion, Read } from "../cells/row-cells.js";
import type { CellContext } from "../cells/terms.js";
import type { Column } from "../columns/columns.js";
import { choice, holdingQuestion, type Finding } from "../findings.js";

const BARE_NUMBER = /^[\d.,]+$/;
/** Above this, a factor gives more exposure as a percentage than as 1 ÷ duty. */
const LARGEST_DOUBTFUL_FACTOR = 10;

/** The duty cycle in percent. Under a heading that is not one of ours, a small figure can mean a hundred times what it says. */
export function dutyReader(columns: ColumnReaders): Read<number> {
  return columns.figure("duty", columns.of("duty"), (column) => {
    const { unit, wording, isOwn } = column.heading;
    const isSure = isOwn || column.isAnswered === true || column.isOfPart === true;
    const isFactor = !isSure && unit === null && wording.includes("factor");
    const read = columns.numbers(column, "duty", isFactor ? factorReader(column) : readFigure);
    if (isFactor) return doubting(read, column, mayBeDecibels(column), (figure) => figure === 1);
    return !isSure && unit === "%"
      ? doubting(read, column, mayBeFractions(column), (figure) => figure > 1)
      : read;
  });
}

/** Labs call both the duty cycle and its reciprocal a duty factor. */
function factorReader(column: Column): (text: string, context: CellContext) => Cell<number> {
  const finding = holdingQuestion(
    "duty-reading",
    `A figure from 1 to 10 under ${quoted(column.text)} was read as 1 ÷ the duty cycle, so that 4 means 25%, but it may be a percentage. Rename the column "Duty cycle (inverse)" or "Duty cycle (%)".`,
    [
      choice("It is 1 ÷ the duty cycle: 4 is 25%", { columns: { [column.text]: "Duty cycle (inverse)" } }),
      choice("It is a percentage", { columns: { [column.text]: "duty_percent" } }),
    ],
  );
  return (text, context) => {
    const cell = readFigure(text, context);
    const isFactor = cell.finding === null && BARE_NUMBER.test(text);
    if (!isFactor || cell.value === null || cell.value > LARGEST_DOUBTFUL_FACTOR) return cell;
    return { value: 100 / cell.value, finding };
  };
}

/** Fractions are often typed under a heading that says %. One figure above 1 in the column shows that they are not. */
function mayBeFractions({ text }: Column): Finding {
  return holdingQuestion(
    "duty-reading",
    `All the figures under ${quoted(text)} are 1 or less. They were read as percentages, but may be fractions, which would give 100 times the exposure. Rename the column "duty_percent" or "Duty cycle (fraction)".`,
    [
      choice("They are percentages: 0.5 is 0.5%", { columns: { [text]: "duty_percent" } }),
      choice("They are fractions: 0.5 is 50%", { columns: { [text]: "Duty cycle (fraction)" } }),
    ],
  );
}

/** Wi-Fi reports give the duty factor in dB. There a radio that is always on has 0, so a 1 shows that they are not. */
function mayBeDecibels({ text }: Column): Finding {
  return holdingQuestion(
    "duty-reading",
    `A figure below 1 under ${quoted(text)} was read as a fraction, but it may be a correction in dB. Rename the column "Duty cycle (fraction)". If it is in dB, start its heading with #, so that 100% is assumed.`,
    [
      choice("It is a fraction: 0.1 is 10%", { columns: { [text]: "Duty cycle (fraction)" } }),
      choice("It is in dB, so assume 100%", { columns: { [text]: IGNORE } }),
    ],
  );
}

/** Asks about figures of 1 or less, unless any figure in the column settles what they mean. */
function doubting(
  read: Read<number>,
  column: Column,
  finding: Finding,
  settles: (figure: number) => boolean,
): Read<number> {
  const question: PendingQuestion = { column, finding, isSettled: false };
  return (row) => {
    const percent = read(row);
    if (percent === null || question.isSettled || !BARE_NUMBER.test(row.text(column))) return percent;
    const figure = Number(row.text(column).replace(",", "."));
    if (settles(figure)) question.isSettled = true;
    else if (figure <= 1) row.pending = question;
    return percent;
  };
}
