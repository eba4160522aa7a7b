// What would make a failing product pass.
import type { Cure, EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { formatCutDb, formatLine } from "../figures.js";

const MAY_NEED_REVIEW = "it may still need a review";

/** None unless it fails. */
export function curesOf({ verdict, waysToPass = [] }: Evaluation): Cure[] {
  return verdict === "fail" ? waysToPass : [];
}

/** A phrase to follow "To pass:", such as "reduce LTE B12 (line 4) by 1.20 dB, in Power (dBm)". */
function describeCure(evaluation: Pick<Evaluation, "rows">, cure: Cure): string {
  return describeSteps(evaluation, cure) + (cure.stillNeeds ? `; ${MAY_NEED_REVIEW}` : "");
}

/** Each way to pass, with its phrase. A caveat that holds for the rest of the list is given once. */
export function describeCures(evaluation: Evaluation): { cure: Cure; text: string }[] {
  const cures = curesOf(evaluation);
  const sharedFrom = cures.findLastIndex(({ stillNeeds }) => !stillNeeds) + 1;
  return cures.map((cure, place) => {
    if (place < sharedFrom || sharedFrom === cures.length - 1)
      return { cure, text: describeCure(evaluation, cure) };
    const caveat = place === sharedFrom ? `; after this or any change below, ${MAY_NEED_REVIEW}` : "";
    return { cure, text: describeSteps(evaluation, cure) + caveat };
  });
}

function describeSteps(evaluation: Pick<Evaluation, "rows">, cure: Cure): string {
  const cells = cure.cutDb === undefined ? "" : cure.columns.join(" and ");
  const measure = `, and measure again${cells && `; then update ${cells}`}`;
  return describeChange(evaluation, cure) + (cure.measureAgain ? measure : cells && `, in ${cells}`);
}

/** Such as "LTE Band 12, Blade (line 9)". A transmitter that has no name is called after its line, which is said once. */
function nameAndLine(row: EvaluatedRow): string {
  const { transmitter, mode, band, antenna, antennaPart, line, chainLines } = row;
  const lines = `${chainLines ? "lines" : "line"} ${formatLine(row)}`;
  const option = mode ?? band ?? "";
  const isRepeat = transmitter.endsWith(`line ${line})`) || `${option} `.startsWith(`${transmitter} `);
  const radio = isRepeat ? option : `${transmitter} ${option}`.trim();
  const name = [radio, antenna ?? antennaPart].filter(Boolean).join(", ");
  return name === "" ? lines : `${name} (${lines})`;
}

/** By axis: towards its minus end, and its plus end. */
const DIRECTIONS = [
  ["to the left (−x)", "to the right (+x)"],
  ["back (−y)", "forward (+y)"],
  ["down (−z)", "up (+z)"],
];

/** Such as "35 cm to the right (+x)". */
function describeMove(moveCm: readonly number[]): string {
  return moveCm
    .flatMap((cm, axis) => (cm === 0 ? [] : `${Math.abs(cm)} cm ${DIRECTIONS[axis]?.[Number(cm > 0)] ?? ""}`))
    .join(" and ");
}

function describeChange({ rows }: Pick<Evaluation, "rows">, cure: Cure): string {
  const { kind, subject = "", rowIndexes, distanceCm = 0 } = cure;
  const cut = `by ${formatCutDb(cure.cutDb ?? 0)} dB`;
  const row = rows[rowIndexes[0] ?? -1];
  if (kind === "distance")
    return `keep people at least ${distanceCm} cm ${row?.placement ? "from every antenna" : "away"}`;
  if (cure.moveCm) return `move ${subject} ${describeMove(cure.moveCm)}`;
  if (kind === "move-antenna" && row?.placement) return `keep people ${distanceCm} cm from ${subject}`;
  if (kind === "move-antenna") return `move only ${subject} to ${distanceCm} cm from people`;
  if (kind === "cut-all") return `reduce every transmitter ${cut}`;
  if (kind === "cut-row" && row) return `reduce ${nameAndLine(row)} ${cut}`;
  if (kind === "cut-antenna") return `reduce the power from ${subject} ${cut}`;
  return `reduce every row of ${subject} ${cut}`;
}
