// A sheet whose own result is over the limit, where its rows are not, may know something that was not read.
import { averageEirpMw } from "../../exposure/emission.js";
import { powerDensityMwCm2 } from "../../exposure/far-field.js";
import { toDb } from "../../exposure/units.js";
import { tidyNumber } from "../../sheets/tidy-number.js";
import { leadingNumber } from "../cells/text.js";
import { TO_CM, TO_MW_CM2, type Unit } from "../cells/units.js";
import type { Column } from "../header/columns.js";
import type { Row } from "../row.js";
import { publicLimitMwCm2, usualLimitsMwCm2 } from "../rows/usual-limits.js";
import type { Doubt } from "./doubts.js";
import {
  CUSTOMARY_DISTANCE_CM,
  figureFact,
  portableFact,
  PUBLIC_FACT,
  toleranceFact,
  type Fact,
} from "./facts.js";

/** A verdict against the row, with any footnote. */
export const FAILING = String.raw`(?:fail(?:ed|s)?|no[nt].?compliant|(?:does )?not (?:comply|pass(?:ed)?|ok|acceptable)|exceed(?:s|ed)?|(?:exceed(?:s|ed)?|over|above) (?:the )?(?:mpe )?limit)[.!*]*(?: ?\([^()]*\))?`;
export const FAILS = new RegExp(`^(?:ng|nok|不(?:合格|通过|通過|符合)|${FAILING})$`, "i");
const ASKS_IF_PASSED =
  /^((test )?result|verdict|conclusion|outcome|pass(ed|es)?|complian(t|ce)|complies|pass ?\/ ?fail|(within|meets|below|under) (the )?limits?)\??$/i;
const NEEDS_SAR = /^sar(?: test\w*| evaluation)?(?: is)? (?:required|needed)\b/i;
const NEAR_BODY = portableFact(true);
const MARGIN = /\b(margin|headroom)\b/i;
/** Of something else than exposure. */
const OTHER_MARGIN = /\b(link|fade|noise|phase|emissions?|spurious|edge|mask|profit|gross)\b/i;
const ADDED_MARGIN = /\b(power|pwr|tx|gain) margin\b/i;
const SPREAD = /^(?:±|\+ ?\/? ?-) ?(\d.*)/;
const SAFE_DISTANCE = /\b(safe|safety|calc\w*)\b/i;
/** Where a row has no distance of its own, one in steps of this was chosen for it, and not worked out. */
const ROUND_CM = 5;
const RATIO = /ratio|(%|percent\w*|fraction) of|\/ ?limit/i;
/** Of something else than exposure, or the other way up. */
const OTHER_RATIO =
  /\b(front|axial|vswr|swr|wave|noise|signal|peak|aspect|duty|gain|safety|margin|db)\b|limit ?(\/|to\b)/i;
const LIMIT = /limit|allow|permi|threshold/i;
/** Of a result that a sheet prints to two or three digits. */
export const ROUNDING = 0.05;

export const OVER_LIMIT: Fact = {
  ...figureFact("says that the row is over its limit, which its figures are not"),
  cure: "Look for a figure that the row lacks, or start the heading with # if the result is out of date.",
};

/** Words that give a verdict, which need only be true of one of the rows that they stand by. */
export const STATED_FAILURE: Fact = {
  kind: "failure",
  says: "says that a limit is exceeded, which no row's figures do",
  cure: "Look for a figure that the rows lack, or start the words with # if the result is out of date.",
  isMetBy: (rows) => !rows.every(isWithinLimit),
};

export function densityOf(row: Row, distanceCm: number = row.distanceCm): number {
  return row.reflectionFactor * powerDensityMwCm2(averageEirpMw(row) ?? NaN, distanceCm);
}

export function isRatioColumn({ heading, text }: Column): boolean {
  return heading.meaning === "result" && RATIO.test(text) && !OTHER_RATIO.test(text);
}

/** 1 is the limit. NaN if the cell is no figure. */
export function ratioIn(cell: string, { text }: Column): number {
  return leadingNumber(cell) / (/%|percent/i.test(cell + text) ? 100 : 1);
}

/** In mW/cm². NaN if the cell is no figure, or its column has no unit of density. */
export function densityIn(cell: string, { heading: { unit } }: Column): number {
  return (unit && TO_MW_CM2[unit]?.(leadingNumber(cell))) ?? NaN;
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= ROUNDING * b;
}

function isWithinLimit(row: Row): boolean {
  return densityOf(row) <= publicLimitMwCm2(row);
}

/** Whether this is the public's limit, and the row is over it. */
export function isBrokenPublicLimit(limitMwCm2: number, row: Row): boolean {
  return !isWithinLimit(row) && isNear(limitMwCm2, publicLimitMwCm2(row));
}

/** Words such as "Fail" or "SAR required". */
export function ownVerdict(column: Column): Doubt | null {
  const asksIfPassed = ASKS_IF_PASSED.test(column.text);
  if (column.heading.meaning !== "result" && !asksIfPassed) return null;
  const fails = (cell: string): boolean =>
    FAILS.test(cell) || (asksIfPassed && /^(no?|f|false|[✗✘])$/i.test(cell));
  return (cells, row) => {
    const cell = cells.text(column);
    if (NEEDS_SAR.test(cell)) return NEAR_BODY;
    return fails(cell) && isWithinLimit(row) ? OVER_LIMIT : null;
  };
}

/** A ratio above 1, unless it is ours under another market's limit, in percent or the other way up. */
export function ownRatio(column: Column): Doubt | null {
  if (!isRatioColumn(column)) return null;
  return (cells, row) => {
    const printed = ratioIn(cells.text(column), column);
    // Nearer the body, sheets print values whose threshold is 3 or 7.5.
    if (!(printed > 1) || row.distanceCm < CUSTOMARY_DISTANCE_CM || !isWithinLimit(row)) return null;
    const isOurs = usualLimitsMwCm2(row).some((limit) => {
      const ratio = densityOf(row) / limit;
      return isNear(printed, ratio) || isNear(printed, 100 * ratio);
    });
    const isInverse = isNear(1 / printed, densityOf(row) / publicLimitMwCm2(row));
    return isOurs || (isInverse && printed > 2) ? null : OVER_LIMIT;
  };
}

/**
 * A margin below zero, or a margin of power that may be one to add. Neither is in doubt if it is ours under some
 * market's limit, or the sheet's own limit less its result.
 */
export function ownMargin(column: Column, columns: readonly Column[]): Doubt | null {
  const { heading, text } = column;
  if (heading.meaning !== "result" || !MARGIN.test(text) || OTHER_MARGIN.test(text)) return null;
  const limits = columns.filter((other) => other !== column && LIMIT.test(other.text));
  const mayBeAdded = (heading.unit ?? "dB") === "dB" && ADDED_MARGIN.test(text);
  return (cells, row) => {
    const spread = SPREAD.exec(cells.text(column))?.[1];
    if (mayBeAdded && spread !== undefined) return toleranceFact(leadingNumber(spread));
    const stated = leadingNumber(cells.text(column));
    if (!(stated < 0 || (mayBeAdded && stated > 0)) || !isWithinLimit(row)) return null;
    const printed = limits.flatMap((limit) =>
      columns
        .filter((other) => other !== column && other.heading.unit === limit.heading.unit)
        .map((other) => leadingNumber(cells.text(limit)) - leadingNumber(cells.text(other))),
    );
    const ours = usualLimitsMwCm2(row).flatMap((limit) => marginsOf(row, limit, heading.unit));
    if ([...printed, ...ours.map(Math.abs)].some((margin) => isNear(Math.abs(stated), margin))) return null;
    return stated < 0 ? OVER_LIMIT : toleranceFact(stated);
  };
}

/** The row's margin to a limit, in each way that a column with this unit may give it. */
function marginsOf(row: Row, limitMwCm2: number, unit: Unit | null): number[] {
  const ratio = densityOf(row) / limitMwCm2;
  const spareMwCm2 = limitMwCm2 * (1 - ratio);
  if (unit === null) return [toDb(ratio), 1 - ratio, 100 * (1 - ratio), spareMwCm2, 10 * spareMwCm2];
  if (unit === "%") return [100 * (1 - ratio)];
  const [unitMwCm2, unitCm] = [TO_MW_CM2[unit]?.(1), TO_CM[unit]?.(1)];
  if (unitMwCm2 !== undefined) return [spareMwCm2 / unitMwCm2];
  return unitCm === undefined ? [toDb(ratio)] : [(row.distanceCm * (1 - Math.sqrt(ratio))) / unitCm];
}

/** A safe distance beyond the row's own, unless it is ours under another market's limit. */
export function ownSafeDistance(column: Column): Doubt | null {
  const { meaning, unit } = column.heading;
  const toCm = unit === null ? undefined : TO_CM[unit];
  if (meaning !== "result" || toCm === undefined || !SAFE_DISTANCE.test(column.text)) return null;
  return (cells, row) => {
    const printed = leadingNumber(cells.text(column));
    const printedCm = toCm(printed);
    if (!(printedCm > (1 + ROUNDING) * row.distanceCm) || !isWithinLimit(row)) return null;
    const isOurs = usualLimitsMwCm2(row).some((limit) =>
      isNear(printedCm, row.distanceCm * Math.sqrt(densityOf(row) / limit)),
    );
    const isChosen = row.assumed.includes("distance") && tidyNumber(printedCm) % ROUND_CM === 0;
    return isOurs || isChosen ? null : OVER_LIMIT;
  };
}

/** A sheet whose only limit is the public's was not worked out for workers. */
export function ownLimit(column: Column, columns: readonly Column[]): Doubt | null {
  const isLimit = ({ heading: { meaning, unit }, text }: Column): boolean =>
    meaning === "result" && unit !== null && unit in TO_MW_CM2 && LIMIT.test(text);
  if (!isLimit(column) || columns.filter(isLimit).length > 1) return null;
  if (!columns.some(({ quantity }) => quantity === "exposure")) return null;
  const fact: Fact = {
    ...PUBLIC_FACT,
    says: "is the public's limit, though the row is judged as occupational",
  };
  return (cells, row) => (isBrokenPublicLimit(densityIn(cells.text(column), column), row) ? fact : null);
}

/** A summed density over the limit, or a density over the limit beside it, where that is no market's. */
export function ownDensity(column: Column, columns: readonly Column[]): Doubt | null {
  const { meaning, unit } = column.heading;
  if (meaning !== "result" || unit === null || !(unit in TO_MW_CM2)) return null;
  if (!LIMIT.test(column.text)) {
    if (!/total|sum|combined/i.test(column.text)) return null;
    return (cells, row) =>
      densityIn(cells.text(column), column) > 1 && isWithinLimit(row) ? OVER_LIMIT : null;
  }
  const density = columns.find(({ quantity }) => quantity === "density");
  if (density === undefined) return null;
  return (cells, row) => {
    const limitMwCm2 = densityIn(cells.text(column), column);
    const isOver = limitMwCm2 > 0 && densityIn(cells.text(density), density) > limitMwCm2;
    return isOver && isWithinLimit(row) && !usualLimitsMwCm2(row).some((usual) => isNear(limitMwCm2, usual))
      ? OVER_LIMIT
      : null;
  };
}
