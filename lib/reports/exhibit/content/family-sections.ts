// The parts that only an exhibit for several configurations has.
import { upperFirst } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { figure, text } from "../../view/columns.js";
import type { Working } from "../../view/working.js";
import { formatInput } from "../../wording/index.js";
import { paragraph, passage, type Block, type DocumentSection } from "../document.js";
import { membersOf, namesOf, worstOf } from "./family.js";
import { formatGains, formatSpan, frequencySpan } from "./inputs.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";
import { worstCaseSections } from "./worst-case.js";

/** The configurations that have this row. Undefined if all do. */
export function usedIn({ family }: Exhibited, row: EvaluatedRow): string | undefined {
  const users = family?.usersOf(row);
  return users && users.length !== family?.members.length ? namesOf(users) : undefined;
}

export function configurationsTable(subject: Exhibited): Block[] {
  const members = membersOf(subject);
  const hasSeveralModels = distinct(members.map(({ details }) => details.model)).length > 1;
  return tableOf("Configurations covered", members, [
    text("Configuration", ({ evaluation }) => evaluation.product),
    text("Model", ({ details }) => (hasSeveralModels ? (details.model ?? "") : "")),
    figure("Distance", "cm", ({ evaluation }) => formatSpan(evaluation.rows.map((row) => row.distanceCm))),
    text("Fingerprint", ({ evaluation }) => evaluation.fingerprint ?? ""),
  ]);
}

export function antennasTable(subject: Exhibited): Block[] {
  const named = subject.evaluation.rows.filter(
    (row) => (row.inputs.gainDbi ?? row.antenna ?? row.antennaPart) !== undefined,
  );
  const antennas = groupBy(named, (row) =>
    JSON.stringify([usedIn(subject, row), row.transmitter, row.antenna, row.antennaType, row.antennaPart]),
  );
  // An antenna has a line for each of its gains, with the frequencies at which it has that gain.
  const lines = [...antennas.values()].flatMap((rows) => [
    ...groupBy(rows, (row) => `${formatGains(row)} ${formatInput(row.inputs.lossDb)}`).values(),
  ]);
  const rows = lines.flatMap((same) => same.slice(0, 1));
  const bands = new Map(lines.map((same) => [same[0], frequencySpan(subject, same)]));
  return tableOf("Antennas", rows, [
    text("Configuration", (row) => usedIn(subject, row) ?? "All"),
    text("Transmitter", (row) => row.transmitter),
    text("Antenna", (row) => row.antenna ?? ""),
    text("Type", (row) => row.antennaType ?? ""),
    text("Part number", (row) => row.antennaPart ?? ""),
    figure("Frequencies within", "MHz", (row) => bands.get(row) ?? ""),
    figure("Gain", "dBi", formatGains),
    figure("Cable loss", "dB", ({ inputs }) => formatInput(inputs.lossDb)),
  ]);
}

/** One section for all the configurations. If it differs between them, it has a subsection for each version. */
export function sectionsOfEach(
  subject: Exhibited,
  sectionsOf: (member: Exhibited) => DocumentSection[],
): DocumentSection[] {
  const members = membersOf(subject);
  const written = members.flatMap((member) => sectionsOf(member).map((section) => ({ section, member })));
  const [first] = written;
  const versions = [...groupBy(written, ({ section }) => JSON.stringify(section)).values()];
  if (first === undefined) return [];
  if (versions[0]?.length === members.length) return [first.section];
  const isLeadShared = written.every(({ section }) => section.lead === first.section.lead);
  const blocks = versions.flatMap((same) => {
    const { lead, blocks: own } = (same[0] ?? first).section;
    const heading = passage("Heading2", namesOf(same.map(({ member }) => member)));
    return [heading, ...(isLeadShared ? [] : [{ ...paragraph(lead), keepsWithNext: true }]), ...own];
  });
  const lead = isLeadShared ? first.section.lead : "This differs between the configurations.";
  return [{ title: first.section.title, lead, blocks }];
}

function describeThreshold(working: Working | undefined): string {
  return working ? `${working.isExemption ? "Exemption: " : ""}${upperFirst(working.against)}` : "";
}

/** The worst sum of each configuration, and the working of the worst of those. */
export function familyWorstCase(subject: Exhibited): DocumentSection[] {
  const members = membersOf(subject);
  const summed = members.filter(({ view }) => view.workings.length > 0);
  if (summed.length === 0) return [];
  const worst = worstOf(summed);
  const table = tableOf("The worst combination of each configuration", members, [
    text("Configuration", ({ evaluation }) => evaluation.product),
    text("Lines", ({ view, lineOf }) =>
      distinct(view.workings[0]?.addends.map(({ row }) => lineOf(row)) ?? []).join(", "),
    ),
    text("Their ratios", ({ view }) => view.workings[0]?.addends.map((each) => each.text).join(", ") ?? ""),
    figure("Total", undefined, ({ view }) => view.workings[0]?.totalText ?? ""),
    text("Against", ({ view }) => describeThreshold(view.workings[0])),
    text("Result", ({ evaluation }) => upperFirst(evaluation.verdict)),
  ]);
  return worstCaseSections(worst).map(({ title, lead, blocks }) => ({
    title,
    lead: "Each configuration is evaluated on its own.",
    blocks: [
      ...table,
      passage("Heading2", `The worst configuration: ${worst.evaluation.product}`),
      { ...paragraph(lead), keepsWithNext: true },
      ...blocks,
    ],
  }));
}
