// A row's SAR and the conditions of its test. A lab's table may give it as measured, as scaled for the report, or both.
import { maxBy, partition } from "es-toolkit";
import { scaledSarWKg } from "../../exposure/measured.js";
import { fromDb } from "../../exposure/units.js";
import { quoted } from "../../sheets/quote.js";
import { ABSENT, type ColumnReaders, type RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { choice, holdingQuestion } from "../findings.js";
import type { RowDraft, Sar } from "../row.js";
import { readHeading, type Heading } from "../vocabulary/heading.js";
import { isBlank } from "../vocabulary/text.js";
import { sarPowers } from "./sar-power.js";
import type { RowStep } from "./step.js";

/** A test power this far above the most that one chain is set to may be that of all the chains. */
const ABOVE_ONE_CHAIN_DB = 0.5;
/** Labs print a SAR to two or three decimals, and its powers to 0.1 dB or better. */
const ROUNDING = { wKg: 0.01, share: 0.012 };
const THIRD_DECIMAL = 0.001;
const BINARY_NOISE = 1e-9;

const WHICH_MASS = holdingQuestion(
  "sar-conditions",
  "The row does not say whether its SAR is a 1 g or a 10 g average. Enter 1 or 10 under sar_mass_g.",
  ["1", "10"].map((grams) => choice(`${grams} g`, { fill: { sar_mass_g: grams } })),
);

interface SarCell {
  readonly column: Column;
  readonly wKg: number;
}

/** The conditions of a test under which the sheet's measured SAR scales to its reported one. */
interface Shown {
  readonly powerMw: number | null;
  readonly isDutyOfTest: boolean;
}

export function sarReader(columns: ColumnReaders): RowStep {
  const sars = columns.of("sar").map((column) => ({ column, read: columns.figure("sar", [column]) }));
  if (sars.length === 0) return ABSENT;
  const readSar = sarOfCells(columns);
  return (cells, row) => {
    const stated = sars.flatMap(({ column, read }) => {
      const wKg = read(cells);
      return wKg ? { column, wKg } : [];
    });
    const sar = readSar(stated, cells, row);
    const tenGram = sar?.massG === 1 && overTenGrams(sar, stated);
    row.sar = tenGram ? { ...sar, tenGram } : sar;
  };
}

/** The 10 g figures are of the same test as the 1 g ones, so they are scaled as those are. */
function overTenGrams(sar: Sar, stated: readonly SarCell[]): Sar | null {
  const [ten, one] = partition(stated, ({ column }) => column.heading.massG === 10).map((ofMass) => {
    const [reported, measured] = partition(ofMass, isReported).map(
      (some) => maxBy(some, ({ wKg }) => wKg)?.wKg,
    );
    return { reported, measured };
  });
  if (!ten || !one) return null;
  const shareOf = (part: number | undefined, whole: number | undefined): number =>
    part && whole ? part / whole : 0;
  const ofMeasured = shareOf(ten.measured, one.measured);
  const share = Math.max(ofMeasured, shareOf(ten.reported, one.reported ?? one.measured));
  if (share === 0) return null;
  if (ten.measured && !sar.tests && (share - ofMeasured) * sar.wKg < THIRD_DECIMAL / 2)
    return { ...sar, massG: 10, wKg: ten.measured * (sar.wKg / (one.measured ?? sar.wKg)) };
  const tests = (sar.tests ?? [sar]).flatMap((test) => (ten.measured ? { ...test, wKg: ten.measured } : []));
  return { ...sar, massG: 10, wKg: sar.wKg * share, tests };
}

export function isReportedSar({ wording }: Heading): boolean {
  return /\b(reported|scaled)\b/.test(wording);
}

function isReported({ column }: SarCell): boolean {
  return isReportedSar(column.heading);
}

/** Its reader sets the row's duty cycle to 100% if the stated one is only the test's. */
function sarOfCells(
  columns: ColumnReaders,
): (stated: readonly SarCell[], cells: RowCells, row: RowDraft) => Sar | null {
  const powers = sarPowers(columns);
  return (stated, cells, row) => {
    const { measured, reported } = highestOf(stated);
    const first = measured ?? reported;
    if (first === undefined) return null;
    const { column, wKg } = first;
    const massG = column.heading.massG ?? reported?.column.heading.massG ?? columns.read.sar_mass(cells);
    if (massG === null && !cells.hasError) cells.report(column, WHICH_MASS);
    if (massG === null) row.assumed = row.assumed.concat("sar_mass");
    const powerMw = statedPowerMw(cells, row, column, columns);
    const dutyPercent = columns.read.sar_duty(cells);
    const duty = dutyPercent === null ? doubtfulDuty(cells, row, column, columns) : undefined;
    let sar: Sar = { wKg, massG: massG ?? 1, powerMw, dutyPercent: dutyPercent ?? 100 };

    // Only the lowest power counts here. A lab that forgot to scale would otherwise seem to have tested at the highest.
    const testMw = powerMw ?? powers.lowest(cells, row);
    const shown =
      measured && reported && testMw !== undefined
        ? findConditions({ ...sar, powerMw: testMw }, reported.wKg, row, duty)
        : undefined;
    const isDutyOfTest =
      duty !== undefined && (shown?.isDutyOfTest === true || askDuty(cells, duty, columns, shown));
    if (dutyPercent === null && !isDutyOfTest) row.assumed = row.assumed.concat("sar_duty");
    if (shown) sar = { ...sar, powerMw: shown.powerMw };
    else if (powerMw === null && !cells.hasError) sar = { ...sar, powerMw: powers.ask(cells, row, column) };
    if (isDutyOfTest) {
      sar = { ...sar, dutyPercent: row.dutyPercent };
      row.dutyPercent = 100;
    }

    // An answer says that it is already scaled, so it was not measured at that power.
    if (testMw === undefined) sar = { ...sar, tests: [] };
    if (measured && reported && (shown || reported.wKg <= scaledSarWKg(sar, row)))
      return besideReported(sar, reported.wKg, row);
    // With neither of these, the question about its power has already asked if the reported SAR is scaled.
    return reported && (measured || powerMw !== null) ? asReported(sar, reported, cells, row, columns) : sar;
  };
}

/** The highest SAR. If it is a reported one, also the measured one over the same mass. */
function highestOf(stated: readonly SarCell[]): { measured: SarCell | undefined; reported?: SarCell } {
  const highest = (cells: readonly SarCell[]): SarCell | undefined => maxBy(cells, ({ wKg }) => wKg);
  const measured = stated.filter((cell) => !isReported(cell));
  const reported = highest(stated.filter(isReported));
  if (!reported || measured.some(({ wKg }) => wKg > reported.wKg)) return { measured: highest(measured) };
  const { massG } = reported.column.heading;
  const ofItsMass = measured.filter(({ column }) => !massG || (column.heading.massG ?? massG) === massG);
  return { measured: highest(ofItsMass), reported };
}

/** Under sar_power, for one chain. */
function statedPowerMw(cells: RowCells, row: RowDraft, sar: Column, columns: ColumnReaders): number | null {
  const testMw = columns.read.sar_power(cells);
  const mostMw = (row.powerMw ?? Infinity) * fromDb(row.toleranceDb + ABOVE_ONE_CHAIN_DB);
  if (testMw === null || row.chains === 1 || testMw <= mostMw) return testMw;
  const { reading } = columns.ask(cells, sar, {
    code: "sar-conditions",
    subject: "chains of the SAR's power",
    message:
      "The SAR test power is higher than the row's power per chain, so it may be the total of all chains. If it is, the SAR must be scaled up. Enter the test power of one chain under sar_power_dbm.",
    readings: {
      each: "It is the power of each chain",
      total: "It is the power of all the chains together",
    },
  });
  return reading === "total" ? testMw / row.chains : testMw;
}

/** Beside a SAR, a lab's "Duty cycle" is often that of the test. A product's duty is not that of its module's test. */
function doubtfulDuty(
  cells: RowCells,
  row: RowDraft,
  sar: Column,
  columns: ColumnReaders,
): Column | undefined {
  const stated = columns.of("duty").filter((column) => !isBlank(cells.text(column)));
  const isDoubtful = ({ text, isFilled, isOfPart }: Column): boolean =>
    !isFilled && !readHeading(text).isOwn && isOfPart === sar.isOfPart;
  return row.dutyPercent < 100 && stated.every(isDoubtful) ? stated[0] : undefined;
}

/** If both meanings of the duty cycle fit, it is the test's, which gives the higher SAR. */
function findConditions(
  sar: Sar,
  reportedWKg: number,
  row: RowDraft,
  duty: Column | undefined,
): Shown | undefined {
  const fits = (factor: number): boolean =>
    Math.abs(scaledSarWKg(sar, row) * factor - reportedWKg) <= ROUNDING.wKg + ROUNDING.share * reportedWKg;
  const isDutyOfTest = duty !== undefined && fits(100 / row.dutyPercent);
  return isDutyOfTest || fits(1) ? { powerMw: sar.powerMw, isDutyOfTest } : undefined;
}

/** Whether the duty cycle is only the test's. Until it is answered it is, unless the sheet's own scaling leaves it out. */
function askDuty(cells: RowCells, duty: Column, columns: ColumnReaders, shown: Shown | undefined): boolean {
  const text = cells.text(duty);
  // One table may hold both kinds, as for GSM and Wi-Fi, so each figure has its own answer.
  const { reading, finding } = columns.ask(cells, duty, {
    code: "sar-conditions",
    subject: `duty cycle of ${text} beside a SAR`,
    message: `${quoted(text)} may be the duty cycle of the SAR test, or the highest that the radio can use. If it is only the test's, the SAR must be scaled up. Enter the test's under sar_duty_percent, and the highest under duty_percent.`,
    readings: {
      test: "It is the test's, as is usual for Wi-Fi: scale the SAR up to 100%",
      highest: "It is the radio's highest, as in GSM, or the SAR is already scaled to the highest",
    },
  });
  return reading === "test" && !(finding && shown);
}

/** The measured SAR accounts for the reported one. If that is the higher once scaled, the measured one was rounded down. */
function besideReported(sar: Sar, reportedWKg: number, row: RowDraft): Sar {
  if (reportedWKg === sar.wKg) return sar;
  const scaledWKg = scaledSarWKg(sar, row);
  const isHigher = reportedWKg > scaledWKg + THIRD_DECIMAL / 2;
  const raised = isHigher && { wKg: (sar.wKg * reportedWKg) / scaledWKg, tests: [sar] };
  return { ...sar, ...raised, isScaledInSheet: true };
}

/** Nothing in the row accounts for the reported SAR, so it is scaled up too, unless an answer says that it already is. */
function asReported(
  sar: Sar,
  { column, wKg }: SarCell,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): Sar {
  const tests = sar.tests ?? (sar.wKg === wKg ? [] : [sar]);
  if (scaledSarWKg(sar, row) < sar.wKg + BINARY_NOISE) return { ...sar, wKg, tests };
  const { reading } = columns.ask(cells, column, {
    code: "sar-conditions",
    subject: `scaling of ${column.text}`,
    message: `The SAR under ${quoted(column.text)} was scaled up, as the row's other figures do not show that it already is. Say whether it is. Or clear that cell, and give the SAR as it was measured.`,
    readings: {
      measured: "It is as measured, and must be scaled up",
      scaled: "It is already scaled to the row's maximum power and duty cycle",
    },
  });
  if (reading === "measured") return { ...sar, wKg };
  const powerMw = row.powerMw && row.powerMw * fromDb(row.toleranceDb);
  return { ...sar, wKg, powerMw, dutyPercent: 100, tests, isScaledInSheet: true };
}
