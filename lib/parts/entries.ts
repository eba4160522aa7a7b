// From a table that has been read as an inventory to the parts that it defines.
import { uniq, uniqBy } from "es-toolkit";
import { isObject } from "../common/collections.js";
import { burstEirpMw } from "../exposure/emission.js";
import { subjectFor } from "../inventory/answers/subjects.js";
import type { Product } from "../inventory/inventory.js";
import { bandNumberOf, partKey, type Part, type PartDoubt, type PartRow } from "../inventory/part.js";
import { rangesOf, uplinksOf, type Row } from "../inventory/row.js";
import { filledInputs } from "../inventory/rows/inputs.js";
import { describeRanges } from "../inventory/rows/tuning.js";
import { FREQUENCIES, isAmong, OF_ANTENNA } from "../inventory/vocabulary/spellings.js";
import { startsLikeFigure, tidyText } from "../inventory/vocabulary/text.js";
import { sha256Of } from "../limits/sha256.js";
import type { Problem } from "../sheets/problem.js";

type Cell = readonly [heading: string, text: string | null];

/** These are asked again of each inventory that uses the part, which has their cells. */
const ASKED_AGAIN = new Set([
  "power-split",
  "outside-band",
  "gain-list",
  "sar-conditions",
  "negative-loss",
  "loss-twice",
  "tolerance-twice",
]);

export function isRadio(row: Row): boolean {
  return (
    row.powerMw !== null || burstEirpMw(row) !== null || row.userField !== null || row.evaluatedRatio !== null
  );
}

/** By key. A workbook may give one name to a module and to an antenna. */
export function partsOf(
  product: Product,
  table: string,
  tableProblems: readonly Problem[],
): [string, Part][] {
  const { name } = product;
  const questions = [...tableProblems, ...product.problems].filter(
    ({ holds, code }) => holds && !ASKED_AGAIN.has(code),
  );
  const radios = product.rows.filter(isRadio);
  // A row that names no transmitter is one of its own.
  const standIn = (index: number): string => (radios.length === 1 ? name : `${name} #${index + 1}`);
  const rowsByKind = [
    ["module", radios.map((row, index) => moduleRow(row, row.transmitter ?? standIn(index)))],
    ["antenna", product.rows.filter((row) => !isRadio(row)).map(antennaRow)],
  ] as const;
  return rowsByKind.flatMap(([kind, rows]): [string, Part][] => {
    if (rows.length === 0) return [];
    const contents = rows.map(({ cells }) => JSON.stringify(cells.toSorted())).sort();
    const open = questions.filter(({ code }) => kind === "module" || !code.includes("transmitter"));
    const doubts = uniqBy(open.map(doubtFrom), ({ key }) => key);
    const sha256 = sha256Of(JSON.stringify([kind, name, contents, doubts.map(({ key }) => key).sort()]));
    return [[partKey(kind, name), { kind, name, tables: [table], rows, doubts, sha256 }]];
  });
}

/** Its key is the question's code and what its answers are about, such as "unread-text (Booster gain: 10)". */
function doubtFrom({ code, message, choices = [] }: Problem): PartDoubt {
  // Beside a confirmation, the other choices are only suggestions, which a later release may improve.
  const confirming = choices.filter(({ confirms }) => confirms);
  const sections = (confirming.length > 0 ? confirming : choices).flatMap(({ answer }) =>
    Object.values(answer),
  );
  return { key: subjectFor(`${code} (${uniq(sections.flatMap(subjectsIn)).sort().join("; ")})`), message };
}

/** With those of the answers inside it, as a column has for its cells. */
function subjectsIn(section: unknown): string[] {
  return isObject(section)
    ? Object.entries(section).flatMap(([name, each]) => [name, ...subjectsIn(each)])
    : [];
}

function moduleRow(row: Row, transmitter: string): PartRow {
  const inputs = filledInputs(row);
  const frequencies = inputs.filter(({ quantity }) => FREQUENCIES.includes(quantity));
  // A band's name stays one, as the product's station decides which of its two ranges counts.
  const isByName = frequencies.length <= 1 && !frequencies.some(({ text }) => startsLikeFigure(text));
  const isStated = (quantity: string): boolean => inputs.some((input) => input.quantity === quantity);
  const inherited = (quantity: string, figure: number, isUsual: boolean): string | null =>
    isUsual || isStated(quantity) ? null : String(figure);
  return partRow(row, transmitter, [
    ["transmitter", transmitter],
    ["frequency_mhz", isByName ? (frequencies[0]?.text ?? null) : describeRanges(rangesOf(row))],
    ...inputs
      .filter((input) => !frequencies.includes(input) && !isAmong(input.quantity, OF_ANTENNA))
      .map(({ knownHeading, text }): Cell => [knownHeading, text]),
    ["distance_cm", inherited("distance", row.distanceCm, row.assumed.includes("distance"))],
    ["tolerance_db", inherited("tolerance", row.toleranceDb, row.toleranceDb === 0)],
    ["chains", inherited("chains", row.chains, row.chains === 1)],
    ["count", inherited("count", row.count, row.count === 1)],
    ["reflection_factor", inherited("reflection_factor", row.reflectionFactor, row.reflectionFactor === 1)],
    ["mode", row.mode],
    ["fcc_id", row.fccId],
    ["ic_id", row.icId],
    ["rule_part", row.rulePart],
    ["antenna", row.antenna],
    ["antenna_type", row.antennaType],
    ["antenna_part", row.antennaPart],
    ["granted_antenna_type", row.grant?.antennaType ?? null],
    ["evaluated_ref", row.evaluatedRef],
    ["never_with", row.neverWith.join("; ")],
    ["scenario", row.scenarios.join("; ")],
    ["rules", row.rules.join("; ")],
  ]);
}

function antennaRow(row: Row): PartRow {
  return partRow(row, "", [
    ["frequency_mhz", describeRanges(rangesOf(row))],
    ...filledInputs(row)
      .filter(({ quantity }) => quantity.endsWith("gain") || isAmong(quantity, OF_ANTENNA))
      .map(({ knownHeading, text }): Cell => [knownHeading, text]),
    ["antenna", row.antenna],
    ["antenna_type", row.antennaType],
  ]);
}

function partRow(row: Row, transmitter: string, cells: readonly Cell[]): PartRow {
  const seen = new Map<string, number>();
  return {
    sheet: row.sheet,
    line: row.line,
    transmitter,
    frequencies: rangesOf(row),
    bands: uplinksOf(row).flatMap(({ band }) => bandNumberOf(band) ?? []),
    gainDbi: row.gainDbi,
    cells: cells.flatMap(([heading, text]) => {
      if (text === null || tidyText(text) === "") return [];
      // Two columns under one heading are kept apart by a footnote mark, which changes no meaning.
      const count = (seen.get(heading) ?? 0) + 1;
      seen.set(heading, count);
      return [[count === 1 ? heading : `${heading} #${count}`, text] as const];
    }),
  };
}
