import type { Difference, RowChange } from "../../evaluation/compare/compare.js";
import { formatRatio, formatSum, NO_FIGURE } from "../figures.js";
import { describeInputChange } from "./inputs.js";

/** One sentence: which row, what changed, and its ratio before and after. */
export function describeRowChange(row: RowChange): string {
  const { change, transmitter, mode, frequencies, inputs, fromRatio, toRatio, leavesGrant, outsideGrant } =
    row;
  const name = [transmitter, mode, `${frequencies} MHz`].filter((each) => each !== null).join(", ");
  const ratios = [
    ...new Set([fromRatio, toRatio].flatMap((ratio) => (ratio === null ? [] : formatRatio(ratio)))),
  ];
  const parts = [
    ...(change === "changed" ? inputs.map(describeInputChange) : [change]),
    ...(ratios.length > 0 ? [`ratio ${ratios.join(" → ")}`] : []),
    ...(outsideGrant.length > 0
      ? [`${leavesGrant ? "leaves" : "still outside"} its grant, by ${outsideGrant.join(" and ")}`]
      : []),
  ];
  return `Line ${row.toLine ?? row.fromLine ?? NO_FIGURE} (${name}): ${parts.join("; ")}.`;
}

/** Such as "ratio 0.8123 → 1.0226". */
export function describeRatios(difference: Difference): string {
  const { fromRatio, toRatio, fromUnjudgedRows, toUnjudgedRows, fromExemptionRatio, toExemptionRatio } =
    difference;
  const sums = `ratio ${formatSum(fromRatio, fromUnjudgedRows)} → ${formatSum(toRatio, toUnjudgedRows)}`;
  if (fromExemptionRatio === null && toExemptionRatio === null) return sums;
  const exemption = `exemption ratio ${formatRatio(fromExemptionRatio)} → ${formatRatio(toExemptionRatio)}`;
  return fromRatio || toRatio ? `${sums}, ${exemption}` : exemption;
}
