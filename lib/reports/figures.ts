// Figures as people read them. Rounding never favours the product: nothing above the limit shows as at it, nothing
// small shows as zero, and a permitted gain or a needed cut errs on the safe side. Pages use this too.
import type { Evaluation, EvaluatedRow, Outcome, Verdict } from "../evaluation/record.js";

export const NO_FIGURE = "–";

/** Verdicts, those that need attention first. */
export const VERDICT_ORDER: readonly Verdict[] = ["fail", "invalid", "review", "pass"];

/** To so many decimals, or in scientific form where those would hold fewer than two digits of it. */
export function formatFigure(value: number | null, decimals: number): string {
  if (value === null) return NO_FIGURE;
  const size = Math.abs(value);
  const needsExponent = size !== 0 && (size < 10 ** (1 - decimals) || size >= 1e9);
  return needsExponent ? value.toExponential(2) : value.toFixed(decimals);
}

export function formatRatio(ratio: number | null): string {
  const text = formatFigure(ratio, 4);
  return ratio !== null && ratio > 1 && text === "1.0000" ? "1.0001" : text;
}

/** A sum that leaves out rows which cannot be judged is only a lower bound, and is shown as one. */
export function formatSum(ratio: number | null, unjudgedRows: number): string {
  if (ratio === null || unjudgedRows === 0) return formatRatio(ratio);
  return ratio === 0 ? NO_FIGURE : `≥ ${formatRatio(ratio)}`;
}

export function formatDensity(mwCm2: number | null): string {
  return formatFigure(mwCm2, 4);
}

export function formatPower(mw: number | null): string {
  return formatFigure(mw, mw !== null && mw < 10 ? 3 : 1);
}

/** 100 × 1.15 is a hair under 115 in binary, and a figure that is already rounded must not move again. */
function hundredths(decibels: number, round: (value: number) => number): string {
  const nearest = Math.round(decibels * 100) / 100;
  return (nearest === decibels ? nearest : round(decibels * 100) / 100).toFixed(2);
}

/** A margin, a headroom or a highest gain, rounded down. */
export function formatAllowanceDb(decibels: number | null): string {
  return decibels === null ? NO_FIGURE : hundredths(decibels, Math.floor);
}

/** A needed cut, rounded up. */
export function formatCutDb(decibels: number): string {
  return hundredths(decibels, Math.ceil);
}

/** A count in full up to a trillion, then to three digits. */
export function formatCount(count: string): string {
  if (count.length <= 12) return count.replace(/\B(?=(\d{3})+$)/g, ",");
  return `${count.slice(0, 1)}.${count.slice(1, 3)}e+${count.length - 1}`;
}

/** Such as "3 of 8 combinations fail". */
export function describeFailing({
  count,
  failingMin,
  failingMax,
}: NonNullable<Evaluation["combinations"]>): string {
  if (count === "1" && failingMin === failingMax)
    return `The only combination ${failingMax === "0" ? "passes" : "fails"}`;
  const failing =
    failingMin === failingMax
      ? formatCount(failingMin)
      : `${formatCount(failingMin)} to ${formatCount(failingMax)}`;
  return `${failing} of ${formatCount(count)} combinations fail`;
}

/** Such as "9", or "2+3" for a sum of chains. */
export function formatLine({ line, chainLines }: EvaluatedRow): string {
  return chainLines?.join("+") ?? String(line);
}

/** Such as "LTE, Band 12, Blade". */
export function describeRow({ transmitter, mode, band, antenna, antennaPart }: EvaluatedRow): string {
  return [transmitter, mode ?? band, antenna ?? antennaPart].filter((name) => name !== undefined).join(", ");
}

/** Orders by verdict, then by ratio, worst first. */
export function worstFirst(
  a: Pick<Outcome, "verdict" | "worstRatio"> & { readonly decidingRatio?: number | undefined },
  b: typeof a,
): number {
  const byVerdict = VERDICT_ORDER.indexOf(a.verdict) - VERDICT_ORDER.indexOf(b.verdict);
  return byVerdict || (b.decidingRatio ?? b.worstRatio ?? 0) - (a.decidingRatio ?? a.worstRatio ?? 0);
}
