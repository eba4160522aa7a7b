// The columns that show what judged a row.
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { fieldLimits } from "../../../limits/fields.js";
import { formatFigure, formatRatio, NO_FIGURE } from "../../figures.js";
import { figure } from "../../view/columns.js";
import type { RowColumn } from "../../view/tables.js";
import {
  checkOf,
  formatDbm,
  formatFieldOf,
  formatInput,
  formatQuantity,
  rangesOf,
  type ShownCheck,
} from "../../wording/index.js";
import type { Exhibited } from "./subject.js";

/** The headings of a check's value and threshold, by its kind. */
const HEADINGS: Readonly<Record<string, readonly [string, string]>> = {
  density: ["Density S", "Limit"],
  sar: ["Scaled SAR", "Limit"],
  field: ["Field", "Limit"],
  exemption: ["Power compared", "Threshold"],
};

/** For rows that share a kind of check and its unit. */
export function comparisonFields({ evaluation }: Exhibited, { kind, unit }: ShownCheck): RowColumn[] {
  const [value, threshold] = HEADINGS[kind] ?? ["Value", "Threshold"];
  return [
    figure(value, unit, (row) => formatQuantity(checkOf(evaluation, row)?.value ?? null, unit)),
    figure(threshold, unit, (row) => formatQuantity(checkOf(evaluation, row)?.threshold ?? null, unit)),
  ];
}

/** The limit is the edition's own reference level, which is not quite that of the density's limit. */
function fieldStrengthFields({ edition, evaluation }: Exhibited): RowColumn[] {
  const limitVM = (row: EvaluatedRow): number | null =>
    edition && evaluation.exposure === "general"
      ? (fieldLimits(edition, "general", rangesOf(row), "all")?.heating?.eVM ?? null)
      : null;
  return [
    figure("E", "V/m", (row) => formatFieldOf(evaluation, row) ?? NO_FIGURE),
    figure("E limit", "V/m", (row) => formatFigure(limitVM(row), 2)),
  ];
}

const SAR_FIELDS: RowColumn[] = [
  figure("Measured SAR", "W/kg", ({ inputs }) => formatInput(inputs.sarWKg)),
  figure("Measured at", "dBm", ({ inputs }) => formatDbm(inputs.sarPowerMw ?? null)),
];

const FIELD_FIELDS: RowColumn[] = [
  figure("Measured H", "A/m", ({ inputs }) => formatInput(inputs.userHAM)),
  figure("Measured E", "V/m", ({ inputs }) => formatInput(inputs.userEVM)),
];

/** From what was measured to the ratio, for rows that one check judged. Null stands for none. */
export function checkFields(subject: Exhibited, check: ShownCheck | null): RowColumn[] {
  if (check === null) return [figure("Ratio", undefined, () => "Not judged")];
  const heading = check.kind === "exemption" ? "Exemption ratio" : "Ratio";
  const showsField = check.kind === "density" && subject.evaluation.market?.showsField === true;
  return [
    ...(check.kind === "sar" ? SAR_FIELDS : []),
    ...(check.kind === "field" ? FIELD_FIELDS : []),
    ...(showsField ? fieldStrengthFields(subject) : []),
    ...comparisonFields(subject, check),
    figure(heading, undefined, (row) => formatRatio(checkOf(subject.evaluation, row)?.term ?? null)),
    figure("Stimulation ratio", undefined, (row) => formatRatio(row.stimulationRatio ?? null)),
  ];
}
