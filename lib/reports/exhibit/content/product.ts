import { distinct, groupBy } from "../../../common/collections.js";
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { VERSION } from "../../../generated/version.js";
import { spanOf } from "../../../limits/bands.js";
import { figure, text } from "../../view/columns.js";
import { describeLeftOut, formatDbm, formatInput, rangesOf, tuneUpMwOf } from "../../wording/index.js";
import { known, paragraph, type Block, type DocumentSection } from "../document.js";
import { moduleIds } from "./cover.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

export const TOOL = `mpe-pipeline ${VERSION}`;

type Transmitter = [name: string, rows: EvaluatedRow[]];

function frequencySpan(rows: readonly EvaluatedRow[]): string {
  const { fromMhz, toMhz } = spanOf(rows.flatMap(rangesOf));
  return distinct([fromMhz, toMhz]).map(formatInput).join(" to ");
}

function highestTuneUpMw(rows: readonly EvaluatedRow[]): number {
  return rows.reduce((most, row) => Math.max(most, tuneUpMwOf(row) ?? 0), 0);
}

function overview(subject: Exhibited): Block[] {
  const transmitters = [...groupBy(subject.evaluation.rows, ({ transmitter }) => transmitter)];
  return tableOf<Transmitter>("Transmitters evaluated", transmitters, [
    text("Transmitter", ([name]) => name),
    text("Module", ([, rows]) => [
      ...distinct(rows.map(({ module }) => module)),
      ...moduleIds(subject, rows),
    ]),
    text("Antennas", ([, rows]) =>
      distinct(rows.map(({ antenna, antennaPart }) => antenna ?? antennaPart)).join(", "),
    ),
    figure("Frequencies within", "MHz", ([, rows]) => frequencySpan(rows)),
    figure("Highest tune-up power", "dBm", ([, rows]) => formatDbm(highestTuneUpMw(rows))),
  ]);
}

/** Each different grant once, with whatever leaves it. */
function grants({ evaluation }: Exhibited): Block[] {
  const granted = evaluation.rows.filter(({ grant }) => grant !== undefined);
  const groups = groupBy(granted, ({ transmitter, grant }) => JSON.stringify([transmitter, grant]));
  return tableOf(
    "What the modules' grants allow",
    [...groups.values()],
    [
      text("Transmitter", ([row]) => row?.transmitter ?? ""),
      text("Bands", (rows) =>
        distinct(rows.map(({ band, mode, inputs }) => band ?? mode ?? `${inputs.frequencies} MHz`)).join(
          ", ",
        ),
      ),
      figure("Granted power", "dBm", ([row]) => formatDbm(row?.grant?.powerMw ?? null)),
      figure("Granted gain", "dBi", ([row]) => formatInput(row?.grant?.gainDbi)),
      text("Granted antenna type", ([row]) => row?.grant?.antennaType ?? ""),
      figure("Granted distance", "cm", ([row]) => formatInput(row?.grant?.distanceCm)),
      text("In this product", ([row]) => {
        const outside = row?.grant?.outside ?? [];
        return outside.length > 0 ? `Outside the grant: ${outside.join(", ")}` : "Not found to be outside it";
      }),
    ],
  );
}

export function productSection(subject: Exhibited): DocumentSection {
  const { evaluation, inputSha256 } = subject;
  const facts = known([
    ["Product", evaluation.product],
    ["Antenna inventory", evaluation.inventory],
    ["SHA-256 of that file", inputSha256],
    ["Evaluated with", TOOL],
    ["Fingerprint", evaluation.fingerprint],
  ]);
  return {
    title: "Product",
    lead: "This exhibit concerns the product below, as its antenna inventory describes it. Line numbers refer to that file.",
    blocks: [
      { kind: "facts", facts },
      ...overview(subject),
      ...describeLeftOut(evaluation).map(paragraph),
      ...grants(subject),
    ],
  };
}
