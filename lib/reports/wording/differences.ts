import type { Difference, InputChange, RowChange } from "../../evaluation/compare/compare.js";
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
    ...(change === "changed" ? describeInputChanges(inputs) : [change]),
    ...(ratios.length > 0 ? [`ratio ${ratios.join(" → ")}`] : []),
    ...(outsideGrant.length > 0
      ? [`${leavesGrant ? "leaves" : "still outside"} its grant, by ${outsideGrant.join(" and ")}`]
      : []),
  ];
  return `Line ${row.toLine ?? row.fromLine ?? NO_FIGURE} (${name}): ${parts.join("; ")}.`;
}

/** What each of these does to an antenna. */
const VERBS: Readonly<Record<string, string | undefined>> = {
  centreCm: "moved",
  azimuthDeg: "turned",
  tiltDeg: "turned",
  lengthCm: "resized",
  widthCm: "resized",
  depthCm: "resized",
  dishDiameterCm: "resized",
};

function describeInputChanges(changes: readonly InputChange[]): string[] {
  const has = (name: string): boolean => changes.some(({ input }) => input === name);
  const position = changes.find(({ input }) => input === "centreCm");
  const isPlacedOnBothSides = position === undefined || (position.from !== null && position.to !== null);
  return changes.flatMap((change) => {
    const { input, from, to } = change;
    if (input === "patternSha256") return has("pattern") ? [] : "its pattern file has other figures";
    // An antenna that gains or loses its position is not also resized from nothing to nothing.
    if (!isPlacedOnBothSides) return VERBS[input] && !from && !to ? [] : describeInputChange(change);
    return VERBS[input]
      ? `antenna ${VERBS[input]}, ${describeInputChange(change)}`
      : describeInputChange(change);
  });
}

/** One side's figures, such as "0.8123" or "exemption 0.4100". */
export function describeSide(difference: Difference, side: "from" | "to"): string {
  const sum = formatSum(difference[`${side}Ratio`], difference[`${side}UnjudgedRows`]);
  const exemption = difference[`${side}ExemptionRatio`];
  if (exemption === null) return sum;
  return `${difference[`${side}Ratio`] ? `${sum}, ` : ""}exemption ${formatRatio(exemption)}`;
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
