import { sumBy } from "es-toolkit";
import { combinedEirp, conductedEirpMw, radiatedEirpMw } from "../../exposure/emission.js";
import { scaledSarWKg, type UserField } from "../../exposure/measured.js";
import { fromDb } from "../../exposure/units.js";
import { coverTogether } from "../../limits/bands.js";
import type { InputColumn, RowDraft, Sar } from "../row.js";
import { MOST_LISTED_CHAINS } from "../rows/gains.js";
import { inputCells } from "../rows/inputs.js";

const OF_ONE_CHAIN = ["power", "gain", "eirp", "erp"];

/** Rows that are the chains of one radio, as one row. Where their other figures differ, the worst of each counts. */
export function joinChains(rows: readonly RowDraft[]): RowDraft {
  const [first] = rows;
  if (first === undefined) throw new Error("There are no chains to join.");
  const most = (figure: (row: RowDraft) => number): number =>
    rows.map(figure).reduce((a, b) => Math.max(a, b));
  const chains = sumBy(rows, (row) => row.chains);
  const hasPowers = rows.every(({ powerMw }) => powerMw !== null);
  const hasGains = rows.every(({ gainDbi }) => gainDbi !== null);
  const powerMw = sumBy(rows, (row) => (row.powerMw ?? 0) * row.chains) / chains;
  const gainDbi = most((row) => row.gainDbi ?? -Infinity);
  const toleranceDb = most((row) => row.toleranceDb);
  const missingGain = rows.find((row) => row.missingGain !== null)?.missingGain ?? null;
  const hasRadiated = missingGain === null && rows.some((row) => radiatedEirpMw(row) !== null);
  const isMeasuredWhole = rows.every(({ evaluatedRatio }) => evaluatedRatio !== null);
  const correlated = rows.some((row) => row.correlated);
  const isAssumed = correlated && rows.every((row) => inputCells(row, "correlated").length === 0);
  const isInBand = (row: RowDraft): boolean =>
    row.band === first.band || coverTogether(first.frequencies, row.frequencies);
  return {
    ...first,
    chainRows: rows,
    addsChainFields: correlated && hasRadiated,
    band: rows.every(isInBand) ? first.band : null,
    frequencies: rows.every((row) => row.frequencies === first.frequencies)
      ? first.frequencies
      : [...new Set(rows.flatMap((row) => row.frequencies))],
    powerMw: hasPowers ? powerMw : null,
    gainDbi: hasGains ? gainDbi : null,
    gainSource: hasGains ? first.gainSource : null,
    missingGain,
    isGainDirectional: false,
    chains,
    // A row of several chains counts as that many at its highest gain.
    eachChain:
      hasPowers && hasGains && chains <= MOST_LISTED_CHAINS
        ? rows.flatMap((row) => chainsOf(row, powerMw, gainDbi))
        : null,
    correlated,
    measuredEirpMw: hasRadiated
      ? combinedEirp(
          rows.map((row) => Math.max(radiatedEirpMw(row) ?? 0, conductedEirpMw(row) ?? 0)),
          correlated,
        )
      : null,
    measuredErpMw: null,
    fieldDbuvM: null,
    fieldDistanceM: null,
    evaluatedRatio: isMeasuredWhole ? sumBy(rows, (row) => row.evaluatedRatio ?? 0) : null,
    sar: joinedSar(rows, powerMw * fromDb(Math.max(0, toleranceDb))),
    userField: joinedField(rows),
    toleranceDb,
    lossDb: 0 - most((row) => -row.lossDb),
    count: most((row) => row.count),
    dutyPercent: most((row) => row.dutyPercent),
    reflectionFactor: most((row) => row.reflectionFactor),
    distanceCm: 0 - most((row) => -row.distanceCm),
    assumed: isAssumed ? [...first.assumed, "correlated"] : first.assumed,
    cells: rows.flatMap((row) => row.cells),
    inputColumns: joinedColumns(rows),
  };
}

function chainsOf(row: RowDraft, meanMw: number, highestDbi: number): NonNullable<RowDraft["eachChain"]> {
  const chain = {
    relativePower: (row.powerMw ?? 0) / meanMw,
    relativeGainDb: (row.gainDbi ?? 0) - highestDbi,
  };
  return Array.from({ length: row.chains }, () => chain);
}

/** The chains' SARs add up, each scaled to its own power and duty. */
function joinedSar(
  rows: readonly RowDraft[],
  powerMw: number,
  sarOf = (row: RowDraft): Sar | null | undefined => row.sar,
): Sar | null {
  const chains = rows.flatMap((row) => {
    const sar = sarOf(row);
    return sar ? { sar, wKg: scaledSarWKg(sar, row) } : [];
  });
  if (chains.length < rows.length) return null;
  const massG = chains.some(({ sar }) => sar.massG === 10) ? 10 : 1;
  const tests = chains.flatMap(({ sar }) => sar.tests ?? sar);
  const tenGram = massG === 1 && joinedSar(rows, powerMw, (row) => row.sar?.tenGram);
  const wKg = sumBy(chains, (chain) => chain.wKg);
  return { wKg, massG, powerMw, dutyPercent: 100, tests, ...(tenGram && { tenGram }) };
}

/** At worst, the chains' fields are in phase. */
function joinedField(rows: readonly RowDraft[]): RowDraft["userField"] {
  if (rows.some(({ userField }) => userField === null)) return null;
  const sumOf = (field: keyof UserField): number | null =>
    sumBy(rows, ({ userField }) => userField?.[field] ?? 0) || null;
  return { hAM: sumOf("hAM"), eVM: sumOf("eVM") };
}

function joinedColumns(rows: readonly RowDraft[]): InputColumn[] {
  let start = 0;
  return rows.flatMap((row, chain) => {
    const offset = start;
    start += row.cells.length;
    return row.inputColumns.map((column) => ({
      ...column,
      position: offset + column.position,
      line: column.line ?? row.line,
      knownHeading: OF_ONE_CHAIN.includes(column.quantity)
        ? `Chain ${chain} ${column.knownHeading}`
        : column.knownHeading,
    }));
  });
}
