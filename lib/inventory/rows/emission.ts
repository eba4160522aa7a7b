import { arrayFactor } from "../../exposure/emission.js";
import { fromDb, toDb } from "../../exposure/units.js";
import { quoted } from "../../sheets/quote.js";
import { readTuneUpPower } from "../cells/figure.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import type { RowDraft } from "../row.js";
import { dutyReader } from "./duty.js";
import { chainGainsReader, plainGainReader, matchChains, type ChainGains } from "./gains.js";
import { lossReader } from "./loss.js";
import type { RowStep } from "./step.js";
import {
  chainsReader,
  fieldReader,
  larger,
  powerReader,
  radiatedReader,
  sumOf,
  tuneUpDoubter,
  tuneUpPowerColumns,
} from "./powers.js";
import { radiatedMatcher } from "./radiated.js";
import type { RowConditions } from "./setting.js";
import { soleTargetReader } from "./tolerance.js";

/** Brings the ways in which sheets state power and gain to one: per chain, with a count of chains. */
export function emissionReader(columns: ColumnReaders): RowStep {
  const readDuty = dutyReader(columns);
  const readLoss = lossReader(columns);
  const readPower = powerReader(columns, "power");
  const readTuneUp = columns.figure("power", tuneUpPowerColumns(columns), (each) =>
    columns.numbers(each, "power", readTuneUpPower),
  );
  const readTarget = soleTargetReader(columns);
  const readTotalPower = powerReader(columns, "total_power");
  const readChainPowers = chainsReader(columns, ["power", "total_power"]);
  const doubtTuneUp = tuneUpDoubter(columns);
  const readGain = plainGainReader(columns);
  const readChainGains = chainGainsReader(columns);
  const readEirp = radiatedReader(columns, "eirp");
  const readErp = radiatedReader(columns, "erp");
  const readField = fieldReader(columns);
  const matchRadiated = radiatedMatcher(columns);
  const filledGain = columns.of("gain", "directional_gain").find(({ isFilled }) => isFilled);

  return (cells, row, { read }, setting) => {
    const dutyPercent = (row.dutyPercent = readDuty(cells) ?? 100);
    const powers = readChainPowers(cells, dutyPercent);
    const totalMw = readTotalPower(cells, dutyPercent);
    const plainMw = larger(readPower(cells, dutyPercent), readTuneUp(cells));
    const isCorrelated = read.correlated(cells);
    row.correlated = isCorrelated ?? true;
    row.gainDbi = readGain(cells);
    const listed = readChainGains(cells);
    const chainGains = listed && !takeAsBands(listed, cells, row, setting, columns) ? listed : null;
    row.chains = Math.max(
      setting.chains ?? 1,
      powers?.size ?? (setting.chains === null ? chainGains?.dbi.length : 1) ?? 1,
    );

    const meanMw = powers && sumOf(powers) / powers.size;
    row.powerMw = larger(plainMw, larger(totalMw === null ? null : totalMw / row.chains, meanMw));
    const targetMw = readTarget(cells);
    // A sample that is above its target, and within the tolerance, has used up some of that tolerance.
    if (targetMw !== null && (row.powerMw ?? 0) <= targetMw * fromDb(row.toleranceDb)) row.powerMw = targetMw;
    if (row.chains > 1 && totalMw !== null) doubtTuneUp(cells, totalMw);
    if (chainGains) {
      // A power for every chain alike outweighs their own, if it is the higher.
      const ownPowers = plainMw !== null && plainMw === row.powerMw ? null : powers;
      Object.assign(row, matchChains(chainGains, row.gainDbi, ownPowers, row.chains));
    }
    row.measuredEirpMw = readEirp(cells, row);
    row.measuredErpMw = readErp(cells, row);
    row.isGainDirectional = takeDirectional(read.directional_gain(cells), row);
    if (row.gainDbi !== null)
      row.gainSource = filledGain && cells.text(filledGain) !== "" ? "filled" : "typed";
    if (cells.problems.some(({ code }) => code === "gain-in-db"))
      row.assumed = row.assumed.concat("gain_unit");
    if (isCorrelated === null && (row.chains > 1 || row.addsChainFields) && !row.isGainDirectional)
      row.assumed = row.assumed.concat("correlated");

    readLoss(cells, row);
    const field = readField(cells);
    if (field !== null) {
      row.fieldDbuvM = field.dbuvM;
      row.fieldDistanceM = field.distanceM;
      if (field.isDistanceAssumed) row.assumed = row.assumed.concat("field_distance");
    }
    matchRadiated(cells, row);
  };
}

/** Labs print the directional gain to 0.01 dB. */
const ROUNDING_DB = 0.01;

/** A directional gain already includes the array gain of correlated chains. It counts if it is the higher. */
function takeDirectional(directionalDbi: number | null, row: RowDraft): boolean {
  if (directionalDbi === null) return false;
  const slackDb = row.eachChain ? ROUNDING_DB : 0;
  if (row.gainDbi !== null && directionalDbi + slackDb < row.gainDbi + toDb(arrayFactor(row) / row.chains))
    return false;
  row.gainDbi = directionalDbi;
  row.eachChain = null;
  row.correlated = false;
  return true;
}

/** "3/5" is a gain for each uplink of a pair, and may be one for each of two bands. Says whether it was taken so. */
function takeAsBands(
  { dbi, chains, column }: ChainGains,
  cells: RowCells,
  row: RowDraft,
  setting: RowConditions,
  columns: ColumnReaders,
): boolean {
  if (chains !== null || (setting.chains ?? 1) > 1) return false;
  const [firstDbi = null, secondDbi = null] = dbi;
  if (row.secondUplink !== null && dbi.length === 2) {
    row.secondUplink = { ...row.secondUplink, gainDbi: larger(secondDbi, row.gainDbi), gainSource: "typed" };
    row.gainDbi = larger(firstDbi, row.gainDbi);
    return true;
  }
  if (setting.chains !== null || dbi.length !== row.frequencies.length) return false;
  const { reading } = columns.ask(cells, column, {
    code: "gain-list",
    subject: `gains ${cells.text(column)}`,
    message: `${quoted(cells.text(column))} was read as one gain per MIMO chain, but it may be one gain per band. Enter the number of chains under chains, or give each band its own row.`,
    readings: {
      chains: "They are the gains of chains that transmit together",
      bands: "They are the gains in different bands, so use the highest",
    },
  });
  if (reading === "chains") return false;
  row.gainDbi = larger(Math.max(...dbi), row.gainDbi);
  return true;
}
