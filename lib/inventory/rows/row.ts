import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { NONE, type RowDraft } from "../row.js";
import { emissionReader } from "./emission.js";
import { readGrant } from "./grant.js";
import { inputColumnsOf, withDecimalPoints } from "./inputs.js";
import { bodyPartReader, readUserField } from "./measured.js";
import { namesReader } from "./names.js";
import { splitPair } from "./pairs.js";
import { useAntenna } from "./parts/antennas.js";
import { placementReader } from "./placement/placement.js";
import { rowChecker } from "./row-check.js";
import { sarReader } from "./sar.js";
import { settingReader, type RowConditions } from "./setting.js";
import { tuningReader } from "./tuning.js";

/** All that reads one row under one set of columns. */
export interface RowReaders {
  readonly names: ReturnType<typeof namesReader>;
  readonly setting: ReturnType<typeof settingReader>;
  /** Reads its figures and labels. The row counts only if `cells` has no error afterwards. */
  readonly row: (cells: RowCells, setting: RowConditions, namesRules: boolean) => RowDraft;
}

export function rowReaders(columns: ColumnReaders): RowReaders {
  const start = rowStarter(columns);
  const steps = [
    emissionReader(columns),
    splitPair,
    sarReader(columns),
    readUserField,
    bodyPartReader(columns),
    useAntenna,
    placementReader(columns),
  ];
  const check = rowChecker(columns);
  return {
    names: namesReader(columns),
    setting: settingReader(columns),
    row(cells, setting, namesRules) {
      const row = start(cells, setting);
      // In this order, as each step needs what those before it have found.
      for (const step of steps) step(cells, row, columns, setting);
      check(cells, row, namesRules);
      return row;
    },
  };
}

/** Makes a row from what its cells say each on their own. */
function rowStarter(columns: ColumnReaders): (cells: RowCells, setting: RowConditions) => RowDraft {
  const { read, pass } = columns;
  const readTuning = tuningReader(columns);
  const inputColumns = inputColumnsOf(columns);
  return (cells, setting) => {
    const station = read.station(cells);
    const tuning = readTuning(cells, station === "base");
    // Spelled out, as spreading is several times slower and gives rows of different shapes.
    return {
      sheet: cells.sheet,
      line: cells.line.number,
      chainRows: NONE,
      addsChainFields: false,
      transmitter: null,
      transmitterStated: false,
      fccId: read.fcc_id(cells),
      icId: read.ic_id(cells),
      mode: read.mode(cells),
      antenna: read.antenna(cells),
      antennaType: read.antenna_type(cells),
      antennaPart: read.antenna_part(cells),
      rulePart: read.rule_part(cells),
      module: read.module(cells),
      slot: read.slot(cells),
      kit: cells.kit,
      origin: cells.origin,
      frequencies: tuning?.frequencies ?? NONE,
      band: tuning?.band ?? null,
      secondUplink: tuning?.secondUplink ?? null,
      sharesPower: false,
      station,
      bodyPart: null,
      powerMw: null,
      gainDbi: null,
      eachChain: null,
      isGainDirectional: false,
      includedLossDb: 0,
      gainSource: null,
      missingGain: null,
      measuredEirpMw: null,
      measuredErpMw: null,
      fieldDbuvM: null,
      fieldDistanceM: null,
      toleranceDb: setting.toleranceDb,
      lossDb: 0,
      dutyPercent: 100,
      chains: 1,
      count: setting.count,
      correlated: true,
      sar: null,
      userField: null,
      grant: readGrant(cells, columns),
      evaluatedRatio: read.evaluated_ratio(cells),
      evaluatedRef: read.evaluated_ref(cells),
      reflectionFactor: setting.reflectionFactor,
      distanceCm: setting.distanceCm,
      placement: null,
      neverWith: NONE,
      scenarios: NONE,
      rules: NONE,
      assumed: NONE,
      cells: pass.options.isOfParts ? withDecimalPoints(cells, columns) : cells.line.cells,
      inputColumns,
    };
  };
}
