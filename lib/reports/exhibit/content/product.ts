import { uniqBy } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { VERSION } from "../../../generated/version.js";
import { figure, text } from "../../view/columns.js";
import { formatDbm, formatInput, tuneUpMwOf } from "../../wording/index.js";
import { known, paragraph, type Block, type DocumentSection, type LabelledValue } from "../document.js";
import { moduleIds } from "./cover.js";
import { antennasTable, configurationsTable, usedIn } from "./family-sections.js";
import { inventoryLabels, membersOf, sayOfEach } from "./family.js";
import { formatGain, frequencySpan } from "./inputs.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

export const TOOL = `mpe-pipeline ${VERSION}`;

type Transmitter = [name: string, rows: EvaluatedRow[]];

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
      subject.family
        ? ""
        : distinct(rows.map(({ antenna, antennaPart }) => antenna ?? antennaPart)).join(", "),
    ),
    figure("Frequencies within", "MHz", ([, rows]) => frequencySpan(subject, rows)),
    figure("Highest tune-up power", "dBm", ([, rows]) => formatDbm(highestTuneUpMw(rows))),
  ]);
}

/** Each different grant once, with whatever leaves it. */
function grants(subject: Exhibited): Block[] {
  const granted = subject.evaluation.rows.filter(({ grant }) => grant !== undefined);
  const groups = groupBy(granted, (row) =>
    JSON.stringify([row.transmitter, row.grant, usedIn(subject, row)]),
  );
  return tableOf(
    "What the modules' grants allow",
    [...groups.values()],
    [
      text("Configuration", ([row]) => (row && usedIn(subject, row)) ?? ""),
      text("Transmitter", ([row]) => row?.transmitter ?? ""),
      text("Bands", (rows) =>
        distinct(rows.map(({ band, mode, inputs }) => band ?? mode ?? `${inputs.frequencies} MHz`)).join(
          ", ",
        ),
      ),
      figure("Granted power", "dBm", ([row]) => formatDbm(row?.grant?.powerMw ?? null)),
      figure("Granted gain", "dBi", ([row]) => formatGain(row?.grant?.gainDbi)),
      text("Granted antenna type", ([row]) => row?.grant?.antennaType ?? ""),
      figure("Granted distance", "cm", ([row]) => formatInput(row?.grant?.distanceCm)),
      text("In this product", ([row]) => {
        const outside = row?.grant?.outside ?? [];
        return outside.length > 0 ? `Outside the grant: ${outside.join(", ")}` : "Not found to be outside it";
      }),
    ],
  );
}

function describeLeftOut({ evaluation: { leftOut = [] } }: Exhibited): string[] {
  return leftOut.map(
    ({ transmitter }) => `${transmitter} is left out, as it is declared only for other markets.`,
  );
}

function inventoryFacts(subject: Exhibited): LabelledValue[] {
  const members = membersOf(subject);
  const labels = inventoryLabels(members);
  return uniqBy(members, ({ inputSha256 }) => inputSha256).flatMap(({ evaluation, inputSha256 }) =>
    known([
      [distinct(["Antenna inventory", labels.get(inputSha256)]).join(" "), evaluation.inventory],
      ["SHA-256 of that file", inputSha256],
    ]),
  );
}

export function productSection(subject: Exhibited): DocumentSection {
  const { evaluation, family } = subject;
  const facts = known([
    ["Product", evaluation.product],
    ...inventoryFacts(subject),
    ["Evaluated with", TOOL],
    ["Fingerprint", evaluation.fingerprint],
  ]);
  const covered = family
    ? `the product below in the ${family.members.length} configurations listed`
    : "the product below";
  return {
    title: "Product",
    lead: `This exhibit concerns ${covered}, as its antenna inventory describes it. Line numbers refer to that inventory.`,
    blocks: [
      { kind: "facts", facts },
      ...(family ? configurationsTable(subject) : []),
      ...overview(subject),
      ...(family ? antennasTable(subject) : []),
      ...sayOfEach(subject, describeLeftOut).map(paragraph),
      ...grants(subject),
    ],
  };
}
