// The worst sum of each simultaneous case, as an exhibit lists them.
import { uniqBy } from "es-toolkit";
import { heaviestOfScenarios, roughlyHeaviest, totalOf } from "../../combinations/index.js";
import { asWorst, worstIn, type Case } from "../judging/case.js";
import { pairName, situationOf } from "../judging/colocation.js";
import { worstPlaceAmong, type WorstPlace } from "../space/place.js";
import type { Sum } from "../record.js";

/** Of scenarios, and of pairs. The worst are kept. */
const MOST_SUMS = 200;
/** Each takes a search of its own. */
const MOST_PLACED_SCENARIOS = 20;
const NAMES = { ratio: "Sum of ratios", stimulation: "Nerve stimulation" };

export function sumsOf(subject: Case, worstRatio: number, place: WorstPlace | null): Sum[] | undefined {
  const { colocation, sums } = subject;
  if (colocation.space.scenarios.size === 0 && colocation.pairs.length === 0 && sums.length === 1)
    return undefined;
  const others = sums.slice(1).map((sum): Sum => {
    const { total, members } = worstIn(colocation, sum);
    return { by: sum.kind, name: NAMES[sum.kind], ratio: total, rowIndexes: members };
  });
  if (place) return [...placedScenarioSums(subject, place), ...others];
  return [...situationSums(subject), ...pairSums(subject, worstRatio), ...others];
}

/** Each scenario has a worst point of its own, so its sum is not that of its rows' ratios. */
function placedScenarioSums({ colocation }: Case, { sources, found, bound }: WorstPlace): Sum[] {
  if (colocation.scenarios.length > MOST_PLACED_SCENARIOS) return [];
  const sums = colocation.scenarios.map((name): Sum => {
    if (name === situationOf(colocation, found.scenario).scenario)
      return { by: "scenario", name, ratio: bound, rowIndexes: found.members };
    const isIn = colocation.rows.map(({ scenarios }) => scenarios.length === 0 || scenarios.includes(name));
    const own = sources.map((source, index) => (isIn[index] ? source : 0));
    const place = worstPlaceAmong(colocation, own, bound);
    return {
      by: "scenario",
      name,
      ratio: place.bound,
      rowIndexes: place.found.members.filter((index) => isIn[index]),
    };
  });
  return sums.sort((a, b) => b.ratio - a.ratio);
}

function situationSums({ colocation, sums }: Case): Sum[] {
  const { space, bodyParts } = colocation;
  const most = MOST_SUMS * (bodyParts.length || 1);
  const worstFirst = sums
    .flatMap((sum) => heaviestOfScenarios(space, sum.terms, most).map((each) => asWorst(each, sum)))
    .sort((a, b) => b.total - a.total);
  const worstBy = (by: string, key: "scenario" | "bodyPart"): Sum[] => {
    const named = worstFirst.flatMap(({ scenario, total, members }) => {
      const name = situationOf(colocation, scenario)[key];
      return name ? { by, name, ratio: total, rowIndexes: members } : [];
    });
    return uniqBy(named, ({ name }) => name).slice(0, MOST_SUMS);
  };
  return [...worstBy("scenario", "scenario"), ...worstBy("body-part", "bodyPart")];
}

function pairSums({ colocation, sums: [{ terms: ratios }] }: Case, worstRatio: number): Sum[] {
  const weightOf = (first: number): number => (ratios[first] ?? 0) + (ratios[first + 1] ?? 0);
  const sums = colocation.pairs
    .toSorted((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_SUMS)
    .map((first) => {
      // With this weight the pair outweighs every combination without it, so the heaviest one contains it.
      const favoured = ratios.with(first, 2 * worstRatio + 1);
      const members = roughlyHeaviest(colocation.space, favoured).members();
      return {
        by: "pair",
        name: pairName(colocation, first),
        ratio: totalOf(members, ratios),
        rowIndexes: members,
      };
    })
    .sort((a, b) => b.ratio - a.ratio);
  return uniqBy(sums, ({ name }) => name);
}
