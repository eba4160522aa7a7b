import type { VNode } from "preact";
import type { GainLine } from "../../../lib/evaluation/record.js";
import { POWER_CAP_CAVEAT } from "../../../lib/limits/power-caps.js";
import { NO_FIGURE } from "../../../lib/reports/figures.js";
import { figure, text, type ViewColumn } from "../../../lib/reports/view/columns.js";
import { PLACED_GAINS_NOTE } from "../../../lib/reports/view/placement.js";
import { describeGainBound, describeGainTerms, formatInput } from "../../../lib/reports/wording/index.js";
import { Card, Note, type Parent } from "../layout.js";
import { Table } from "../lists.js";

/** The record has rounded these down already. */
const decibels = (dbi: number | null): string => dbi?.toFixed(2) ?? NO_FIGURE;

const COLUMNS: readonly ViewColumn<GainLine>[] = [
  text("Transmitter and band", ({ transmitter, band, frequencies }) => [
    band.startsWith(frequencies) ? transmitter : `${transmitter}, ${band}`,
    `${frequencies} MHz`,
  ]),
  figure("Entered", "dBi", ({ enteredDbi }) => formatInput(enteredDbi)),
  figure("By exposure, alone", "dBi", ({ aloneDbi }) => decibels(aloneDbi)),
  figure("By power cap", "dBi", ({ capDbi, capCitation }) => [
    decibels(capDbi),
    capDbi === null ? "none known" : (capCitation ?? ""),
  ]),
  figure("Highest gain", "dBi", (line) => {
    const { maxDbi, boundBy, capDbi } = line;
    const bound = boundBy === null ? "as entered" : describeGainBound(boundBy, capDbi !== null);
    return maxDbi === null ? NO_FIGURE : [decibels(maxDbi), bound + describeGainTerms(line)];
  }),
];

interface GainsProps extends Parent {
  readonly gains: readonly GainLine[];
  readonly market: string;
  /** Where the lines are of several markets, names each line's own. */
  readonly marketOf?: ((line: GainLine) => string) | undefined;
}

export function GainsTable({ gains, market, marketOf, children }: GainsProps): VNode | null {
  if (gains.length === 0) return null;
  const title = marketOf ? "Highest gains for all markets" : "Highest gains";
  const columns = marketOf ? [...COLUMNS, text("Set by", marketOf)] : COLUMNS;
  return (
    <Card
      class="rows gains"
      title={title}
      aside={`${market} · every line may use its highest gain at the same time`}
    >
      <Table label={title} columns={columns} items={gains} atFirst={40} stacks />
      {gains.some(({ isPlaced }) => isPlaced) && <Note>{PLACED_GAINS_NOTE}</Note>}
      {gains.some(({ capDbi }) => capDbi !== null) && <Note>{POWER_CAP_CAVEAT}</Note>}
      {children}
    </Card>
  );
}
