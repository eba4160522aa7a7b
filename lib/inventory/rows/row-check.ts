import { averageEirpMw } from "../../exposure/emission.js";
import { powerDensityMwCm2 } from "../../exposure/far-field.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { LARGEST_FIGURE } from "../cells/terms.js";
import { at, error, warning } from "../findings.js";
import type { RowDraft } from "../row.js";
import { FREQUENCIES, GAINS, POWERS, SOURCES } from "../vocabulary/spellings.js";

const MISSING_FREQUENCY = error(
  "missing-frequency",
  "The frequency is blank. Enter a number, a range such as 902-928, or a band such as LTE Band 12.",
);
const MISSING_POWER = error(
  "missing-power",
  "The row has no power. Enter a conducted power with its gain, or a measured EIRP, ERP or field strength.",
);
const SAR_WITHOUT_POWER = error(
  "missing-power",
  "The row has a SAR but no conducted power to scale it to. Enter the radio's maximum conducted power.",
);
const MISSING_GAIN = error(
  "missing-gain",
  "The row has no antenna gain, and 0 dBi is never assumed. Enter it under gain_dbi, or name the antenna under antenna_part, or give a measured EIRP.",
);
const MISSING_RULES = error(
  "missing-rules",
  "An evaluated ratio is valid for only one rule set. Name that rule set in this row's rules column.",
);
const MISSING_REFERENCE = warning(
  "missing-reference",
  "The evaluated ratio has no source. Enter its test report under evaluated_ref, so that the exhibit can cite it.",
);
const RATIO_OF_ZERO = warning(
  "ratio-of-zero",
  "An evaluated ratio of 0 was ignored, and the row was calculated from its power instead. Leave the cell blank, or enter what was measured.",
);
const INCALCULABLE = error(
  "out-of-range",
  "The row's figures give an EIRP or a density too large or too small to calculate with. Check them and their units.",
);

/** Checks what no single cell shows. */
export function rowChecker(
  columns: ColumnReaders,
): (cells: RowCells, row: RowDraft, namesRules: boolean) => void {
  const frequencies = columns.of(...FREQUENCIES).concat(columns.of("mode"));
  const sources = columns.of(...SOURCES);
  const [power = sources[0]] = columns.of(...POWERS);
  const gains = columns.of(...GAINS);
  const gain = gains.find(({ heading }) => heading.kit !== null) ?? gains[0];
  const rules = columns.of("rules");
  const [evaluatedRatio] = columns.of("evaluated_ratio");
  const { isOfParts = false } = columns.pass.options;
  const isOfAntennas = isOfParts && sources.length === 0;

  return (cells, row, namesRules) => {
    if (row.frequencies.length === 0 && !cells.hasErrorIn(frequencies))
      cells.report(frequencies[0], MISSING_FREQUENCY);
    const eirpMw = averageEirpMw(row);
    const hasPower = eirpMw !== null || row.powerMw !== null;
    if (row.evaluatedRatio === 0 && hasPower) {
      row.evaluatedRatio = null;
      cells.report(evaluatedRatio, RATIO_OF_ZERO);
    }
    if (row.evaluatedRatio !== null) {
      if (!namesRules && !cells.hasErrorIn(rules)) cells.report(rules[0] ?? evaluatedRatio, MISSING_RULES);
      if (row.evaluatedRef === null) cells.report(evaluatedRatio, MISSING_REFERENCE);
    }
    if (row.sar !== null && row.powerMw === null && !cells.hasErrorIn(sources))
      cells.report(power, SAR_WITHOUT_POWER);
    const isComplete = hasPower || row.evaluatedRatio !== null || row.userField !== null || isOfAntennas;
    if (!isComplete && !cells.hasErrorIn(sources)) cells.report(power, MISSING_POWER);
    if (isOfAntennas && row.gainDbi === null && !cells.hasErrorIn(gains)) cells.report(gain, MISSING_GAIN);
    if (cells.hasError || isOfParts) return;

    if (eirpMw === null && row.powerMw !== null) row.missingGain ??= at(cells.place(gain), MISSING_GAIN);
    if (eirpMw === null) return;
    const isTouching = row.distanceCm === 0;
    if (!isCalculable(eirpMw) || !(isTouching || isCalculable(powerDensityMwCm2(eirpMw, row.distanceCm))))
      cells.report(undefined, INCALCULABLE);
  };
}

function isCalculable(figure: number): boolean {
  return figure >= 1 / LARGEST_FIGURE && figure <= LARGEST_FIGURE;
}
