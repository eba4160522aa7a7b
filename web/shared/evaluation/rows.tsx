// Each row: what it states, what judged it, and how far it may rise.
import type { VNode } from "preact";
import type { EvaluatedRow, Evaluation } from "../../../lib/evaluation/record.js";
import { formatAllowanceDb, formatPower, formatRatio, NO_FIGURE } from "../../../lib/reports/figures.js";
import { figure, text } from "../../../lib/reports/view/columns.js";
import { PLACED_ROWS_NOTE } from "../../../lib/reports/view/placement.js";
import {
  checkOf,
  describeComparison,
  describeInputs,
  describeRuleValue,
  formatDbm,
  formatFieldOf,
  HIGHEST_GAIN_NOTE,
  highestGainOf,
  isByExemption,
} from "../../../lib/reports/wording/index.js";
import { Card, Note } from "../layout.js";
import { column, Table, type TableColumn } from "../lists.js";
import { centimetres, counted, dotted } from "../words.js";
import { combinationColumn, RowName, type OfEvaluation, type RowHandlers } from "./row-name.js";

interface RowChecksProps extends OfEvaluation, RowHandlers {
  /** False in a page that has the table of highest gains, beside which a second figure would only confuse. */
  readonly showsGains?: boolean;
}

export function RowChecks({ evaluation, onShowRow, showsGains = true }: RowChecksProps): VNode | null {
  const { rows } = evaluation;
  if (rows.length === 0) return null;
  const hasSums = !isByExemption(evaluation) && rows.some(({ ratio }) => ratio !== null);
  const hasHeadroom = hasSums && evaluation.unjudgedRows === 0;
  const hasGains = showsGains && rows.some((row) => highestGainOf(row) !== null);
  const columns: (TableColumn<EvaluatedRow> | false)[] = [
    column("Row", (row) => <RowName row={row} onShowRow={onShowRow} />),
    rows.some(({ eirpMw }) => eirpMw !== null) &&
      figure("EIRP", undefined, ({ eirpMw }) =>
        eirpMw === null ? NO_FIGURE : [`${formatDbm(eirpMw)} dBm`, `${formatPower(eirpMw)} mW`],
      ),
    text("Check", (row) => describeCheck(evaluation, row)),
    figure("Ratio", undefined, (row) => {
      const check = checkOf(evaluation, row);
      return [formatRatio(check?.term ?? null), ...(check?.kind === "exemption" ? ["exemption ratio"] : [])];
    }),
    hasSums && combinationColumn("Worst combination", evaluation, (row) => row.worstRatio),
    hasHeadroom &&
      figure("Headroom", "dB", ({ headroomDb, worstRatio }) =>
        headroomDb === null && !evaluation.placement && (worstRatio ?? 0) > 1
          ? [NO_FIGURE, "No reduction is enough"]
          : formatAllowanceDb(headroomDb),
      ),
    hasGains &&
      figure("Gain may rise to", "dBi", (row) => {
        const gain = highestGainOf(row);
        return gain ? [gain.text, gain.note] : NO_FIGURE;
      }),
  ];
  return (
    <Card
      class="rows"
      title={hasHeadroom ? "Checks and headroom" : "Checks"}
      aside={counted(rows.length, "row")}
    >
      <Table
        label="Rows"
        columns={columns.filter((each) => each !== false)}
        items={rows}
        atFirst={60}
        beneath={stated}
        stacks
      />
      {hasHeadroom && (
        <Note>
          Headroom is how far one row alone may rise before the worst combination that includes it reaches the
          limit. If it is negative, the row must be reduced by that much. {hasGains && HIGHEST_GAIN_NOTE}
        </Note>
      )}
      {hasSums && evaluation.placement && <Note>{PLACED_ROWS_NOTE}</Note>}
    </Card>
  );
}

function stated(row: EvaluatedRow): VNode {
  const { inputs, distanceCm, mode, band, pair, grant } = row;
  const names = dotted(
    row.module && `module ${row.module}`,
    row.slot && `slot ${row.slot}`,
    row.antennaType,
    row.antenna && row.antennaPart,
    row.fccId && `FCC ID ${row.fccId}`,
    row.icId && `IC ${row.icId}`,
  );
  return (
    <Note>
      {dotted(
        pair,
        mode !== undefined && mode !== band && band,
        `${inputs.frequencies}\u00a0MHz`,
        centimetres(distanceCm),
        ...describeInputs(row),
        names,
      )}{" "}
      {grant?.outside && <span class="tag warning">Outside its grant: {grant.outside.join(", ")}</span>}
    </Note>
  );
}

function describeCheck(evaluation: Evaluation, row: EvaluatedRow): string[] {
  const check = checkOf(evaluation, row);
  if (check === null) return ["Not judged"];
  const field = formatFieldOf(evaluation, row);
  const remarks = dotted(
    check.name,
    check.mark === "unconfirmed" && "unconfirmed",
    describeRuleValue(row),
    row.inputs.evaluatedRef,
    row.stimulationRatio !== undefined && `${formatRatio(row.stimulationRatio)} of the stimulation limit`,
  );
  return [describeComparison(check), ...(field === null ? [] : [`Electric field ${field} V/m`]), remarks];
}
