// The highest gain of each transmitter in each band: the table that a module's maker gives to integrators.
import { groupBy } from "../../common/collections.js";
import { radiatedEirpMw } from "../../exposure/emission.js";
import { fromDb, toDb } from "../../exposure/units.js";
import type { Row } from "../../inventory/row.js";
import { isExemptAt, rowTerm } from "../../limits/exemptions.js";
import { nameKey } from "../../limits/name-key.js";
import { apertureGain } from "../../placement/dish.js";
import { lowestFrequencyMhz } from "../checks/density.js";
import { countedOf, isSource } from "../space/sources.js";
import { gainsInSpace, peakLoad, type SourceAt } from "./gains-in-space.js";
import { caseOf, type Case } from "../judging/case.js";
import { gainsTogether, highestWhere, REACH_DB, TARGET, type Line, type Load } from "./gains-together.js";
import { cappedGain, roundedDown } from "./power-caps.js";
import { cutForSameEirp, leastCuts, type PowerCut } from "./power-cuts.js";
import type { GainLine } from "../record.js";
import { figuresOf, isInNearField, withNearField, type RowFigures } from "../judging/row-figures.js";
import { describeFrequencies, transmitterName } from "../results/row-record.js";
import type { Rulebook } from "../judging/rulebook.js";
import { emitterOf, rule } from "../judging/verdict.js";

/** @param chosen the transmitters whose gains may move; all, if there are none */
export function gainLines(subject: Case, product: string, chosen: readonly string[]): GainLine[] {
  const { rules, colocation } = subject;
  if (rules === null) return [];
  const { rows } = colocation;
  const loads = loadsFor(subject, rules);
  const lines = linesOf(rows, rules, loads);
  const moving = lines.filter(
    ({ takesGain, transmitter }) =>
      takesGain && (chosen.length === 0 || chosen.some((name) => nameKey(name) === nameKey(transmitter))),
  );
  const sourceAt = placedSources(rows, rules);
  const [, ...others] = loads;
  const together = sourceAt
    ? gainsInSpace(colocation, lines, moving, others, sourceAt)
    : gainsTogether(colocation, lines, moving, loads);
  const alone = sourceAt ? [peakLoad(sourceAt), ...others] : loads;
  const maxDbi = (line: Line): number => roundedDown(together?.get(line) ?? line.enteredDbi ?? 0);
  const passesWith = (cuts: ReadonlyMap<Line, PowerCut>): boolean =>
    rule(withGains(subject, lines, maxDbi, cuts)).verdict === "pass";
  const passes = together !== null && passesWith(new Map());
  const rowsOf = ({ rowIndexes }: Line): Row[] => rowIndexes.map((index) => rows[index] as Row);
  const cutOf = (line: Line): PowerCut | null =>
    passes && line.takesGain ? cutForSameEirp(rowsOf(line), maxDbi(line)) : null;
  const dishCuts = leastCuts(
    new Map(
      lines.flatMap((line) => {
        const cut = rowsOf(line).some(({ placement }) => placement?.isFeedGuarded) ? cutOf(line) : null;
        // A power cap or a grant limits the EIRP, which only the full cut lowers enough.
        const mostDbi = Math.min(line.capped?.dbi ?? Infinity, line.grantedDbi);
        return cut && cut.patternDbi <= mostDbi ? [[line, cut] as const] : [];
      }),
    ),
    passesWith,
  );

  return lines.map((line) => {
    const { rowIndexes, transmitter, band, enteredDbi, capped, takesGain } = line;
    const own = rowsOf(line);
    const fits = (gainDbi: number): boolean =>
      alone.every((load) => rowIndexes.every((index) => load(index, gainDbi) <= TARGET));
    const aloneDbi = takesGain ? highestWhere(-REACH_DB, Math.min(REACH_DB, line.apertureDbi), fits) : null;
    return {
      product,
      ruleSet: rules.edition.ruleSet,
      transmitter,
      band,
      aloneDbi: aloneDbi === null ? null : roundedDown(aloneDbi),
      capDbi: capped?.dbi ?? null,
      maxDbi: passes && takesGain ? maxDbi(line) : null,
      boundBy: passes && moving.includes(line) ? boundOf(line, maxDbi(line)) : null,
      isPlaced: own.some(({ placement }) => placement !== null) || undefined,
      isDirectional: own.some(({ isGainDirectional }) => isGainDirectional) || undefined,
      ...(dishCuts.get(line) ?? cutOf(line)),
      capCitation: capped?.powerCap.citation ?? null,
      enteredDbi,
      frequencies: [...new Set(own.map((row) => describeFrequencies(row.frequencies).text))].join("; "),
      rowIndexes,
    };
  });
}

/** A line's gain is that of each of its chains. What was measured with the row's own antenna rises with the gain. */
function withGain(row: Row, gainDbi: number): Row {
  if (row.powerMw === null) return row;
  const eachChain = row.eachChain?.map((chain) => ({ ...chain, relativeGainDb: 0 })) ?? null;
  const radiatedMw = radiatedEirpMw(row);
  const riseDb = Math.max(0, gainDbi - (row.gainDbi ?? gainDbi));
  return { ...row, gainDbi, eachChain, measuredEirpMw: radiatedMw && radiatedMw * fromDb(riseDb) };
}

/** With the near field of a small antenna, as a pass must hold there too. */
function figuresAt(row: Row, gainDbi: number, rules: Rulebook): RowFigures {
  const calculated = figuresOf(withGain(row, gainDbi), rules);
  return isInNearField(calculated) ? figuresOf(withNearField(calculated.row), rules) : calculated;
}

/** Null if the verdict takes no position into account. Each row's last result is cached, as every point asks for it. */
function placedSources(rows: readonly Row[], rules: Rulebook): SourceAt | null {
  if (!rows.some((row) => row.placement && isSource(countedOf(figuresAt(row, 0, rules))))) return null;
  const last: { gainDbi: number; source: ReturnType<SourceAt> }[] = [];
  return (index, gainDbi) => {
    if (last[index]?.gainDbi !== gainDbi)
      last[index] = { gainDbi, source: countedOf(figuresAt(rows[index] as Row, gainDbi, rules)) };
    return last[index].source;
  };
}

function withGains(
  { colocation, rules }: Case,
  lines: readonly Line[],
  gainOf: (line: Line) => number,
  cuts: ReadonlyMap<Line, PowerCut>,
): Case {
  const figures: RowFigures[] = [];
  for (const line of lines) {
    const { patternDbi = gainOf(line), cutDb = 0 } = cuts.get(line) ?? {};
    for (const index of line.rowIndexes) {
      const row = withGain(colocation.rows[index] as Row, patternDbi);
      figures[index] = figuresOf({ ...row, lossDb: row.lossDb + cutDb }, rules);
    }
  }
  return caseOf({ ...colocation, rows: figures.map(({ row }) => row) }, rules, figures);
}

/**
 * The sum of ratios, and that of exemption ratios if some row has no ratio at any gain, unless low power exempts the
 * product whatever they are.
 */
function loadsFor({ colocation }: Case, rules: Rulebook): Load[] {
  const { edition, exposure } = rules;
  const { exemptions } = edition;
  const ratiosAt = (gainDbi: number): (number | undefined)[] =>
    colocation.rows.map((row) => figuresAt(row, gainDbi, rules).result?.ratio);
  const [least, most] = [ratiosAt(-REACH_DB), ratiosAt(REACH_DB)];
  // A ratio is in proportion to the gain, down to whatever was measured. So the two extremes determine it.
  const ratio: Load = (index, gainDbi) => {
    const [low, high] = [least[index] ?? 0, most[index] ?? 0];
    return low === high ? low : Math.max(low, high * Math.exp(((gainDbi - REACH_DB) * Math.LN10) / 10));
  };
  if (!least.includes(undefined)) return [ratio];
  const atMostGain = colocation.rows.map((row) => figuresOf(withGain(row, REACH_DB), rules));
  if (rule(caseOf(colocation, rules, atMostGain)).exemption()?.isLowPower) return [ratio];

  const exemptionRatio: Load = (index, gainDbi) => {
    const figures = figuresAt(colocation.rows[index] as Row, gainDbi, rules);
    const term = rowTerm(edition, emitterOf(figures, exposure), "confirmed")?.term ?? Infinity;
    // Where each row stands alone, its term adds nothing to the others'.
    return exemptions?.combine === "each" && isExemptAt(exemptions, term) ? 0 : Math.min(term, 2);
  };
  return [ratio, exemptionRatio];
}

function linesOf(rows: readonly Row[], { edition }: Rulebook, loads: readonly Load[]): Line[] {
  const groups = groupBy(rows.entries(), ([, row]) => `${transmitterName(row)}\n${bandOf(row)}`);
  return [...groups.values()].map((entries) => {
    const [rowIndexes, own] = [entries.map(([index]) => index), entries.map(([, row]) => row)];
    const entered = own.flatMap(({ gainDbi }) => gainDbi ?? []);
    const caps = own.flatMap((row) => cappedGain(withGain(row, 0), edition) ?? []);
    return {
      rowIndexes,
      transmitter: transmitterName(own[0] as Row),
      band: bandOf(own[0] as Row),
      enteredDbi: entered.length > 0 ? Math.max(...entered) : null,
      capped: caps.sort((a, b) => a.dbi - b.dbi)[0] ?? null,
      grantedDbi: Math.min(...own.map(({ grant, lossDb }) => (grant?.gainDbi ?? Infinity) + lossDb)),
      apertureDbi: Math.min(...own.map(apertureDbiOf)),
      takesGain: loads.some((load) =>
        rowIndexes.some((index) => load(index, REACH_DB) !== load(index, -REACH_DB)),
      ),
    };
  });
}

function apertureDbiOf(row: Row): number {
  const diameterCm = row.placement?.dishDiameterCm;
  return diameterCm ? toDb(apertureGain(lowestFrequencyMhz(row), diameterCm)) : Infinity;
}

function bandOf({ band, frequencies }: Row): string {
  return band?.name ?? describeFrequencies(frequencies).text;
}

function boundOf({ capped, grantedDbi, apertureDbi }: Line, maxDbi: number): GainLine["boundBy"] {
  if (maxDbi === capped?.dbi) return "power-cap";
  if (maxDbi === roundedDown(apertureDbi)) return "aperture";
  return maxDbi === roundedDown(grantedDbi) ? "grant" : "exposure";
}
