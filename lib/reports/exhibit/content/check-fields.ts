// The columns that show what judged a row.
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { formatPower, formatRatio } from "../../figures.js";
import { figure } from "../../view/columns.js";
import type { RowColumn } from "../../view/tables.js";
import {
  checkOf,
  formatDbm,
  formatEquivalentField,
  formatInput,
  formatQuantity,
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

/** Both are the equivalents of a density, so that they compare as the density and its limit do. */
const FIELD_STRENGTH_FIELDS: RowColumn[] = [
  figure("E", "V/m", ({ densityMwCm2 }) => formatEquivalentField(densityMwCm2)),
  figure("E limit", "V/m", ({ limitMwCm2 }) => formatEquivalentField(limitMwCm2)),
];

const SAR_FIELDS: RowColumn[] = [
  figure(
    "Measured SAR",
    "W/kg",
    ({ sarTests, inputs }) => sarTests?.map(({ wKg }) => formatInput(wKg)) ?? formatInput(inputs.sarWKg),
  ),
  figure("Over", "g", ({ inputs }) => formatInput(inputs.sarMassG)),
  figure(
    "Measured at",
    "dBm",
    ({ sarTests, inputs }) =>
      sarTests?.map(({ powerMw }) => formatDbm(powerMw ?? null)) ?? formatDbm(inputs.sarPowerMw ?? null),
  ),
];

const FIELD_FIELDS: RowColumn[] = [
  figure("Measured H", "A/m", ({ inputs }) => formatInput(inputs.userHAM)),
  figure("Measured E", "V/m", ({ inputs }) => formatInput(inputs.userEVM)),
];

export function comparesErp(check: ShownCheck | null): boolean {
  return check?.kind === "exemption" && check.quantity.includes("ERP");
}

/** From what was measured to the ratio, for rows that one check judged. Null stands for none. */
export function checkFields(subject: Exhibited, check: ShownCheck | null): RowColumn[] {
  if (check === null) return [figure("Ratio", undefined, () => "Not judged")];
  const heading = check.kind === "exemption" ? "Exemption ratio" : "Ratio";
  const showsField = check.kind === "density" && subject.evaluation.market?.showsField === true;
  return [
    ...(check.kind === "sar" ? SAR_FIELDS : []),
    ...(check.kind === "field" ? FIELD_FIELDS : []),
    ...(showsField ? FIELD_STRENGTH_FIELDS : []),
    ...(comparesErp(check) ? [figure<EvaluatedRow>("ERP", "mW", ({ erpMw }) => formatPower(erpMw))] : []),
    ...comparisonFields(subject, check),
    figure(heading, undefined, (row) => formatRatio(checkOf(subject.evaluation, row)?.term ?? null)),
    figure("Stimulation ratio", undefined, (row) => formatRatio(row.stimulationRatio ?? null)),
  ];
}
