// What changed from one run to the next, and why, product by product.
import { uniqBy } from "es-toolkit";
import { changeOf, hasMoved, pairUp, type Pair } from "../../evaluation/compare/changes.js";
import type { Cause, RatioMove, VerdictChange } from "../../evaluation/record.js";
import { nameKey } from "../../limits/name-key.js";
import type { Dependency, Summary } from "../store/summary.js";
import { changedDependencies, namesOf } from "./dependencies.js";

/** @param untouched the keys of parts that are no cause, whatever their hashes say */
export function changesAndMoves(
  before: Summary,
  after: Summary,
  untouched: readonly string[],
): Pick<Summary, "changes" | "moves"> {
  const causesFor = causeFinder(before, after, untouched);
  const changes: VerdictChange[] = [];
  const moves: RatioMove[] = [];
  for (const pair of pairUp(before.products, after.products)) {
    const change = changeOf(pair);
    const { from, to, ...ratios } = change;
    if (from !== to) changes.push({ ...change, causes: causesFor(pair) });
    else if (to !== null && hasMoved(change.fromRatio, change.toRatio))
      moves.push({ ...ratios, verdict: to, causes: causesFor(pair) });
  }
  return { changes, moves };
}

function headingsOf({ reading }: Summary): string {
  const headings = reading?.tables.map(({ columns }) => JSON.stringify(columns.map(({ header }) => header)));
  return [...new Set(headings)].sort().join();
}

/** Each dependency that changed is a cause, unless the product's own evaluations show that it did not affect them. */
function causeFinder(before: Summary, after: Summary, untouched: readonly string[]): (pair: Pair) => Cause[] {
  const changed = changedDependencies(before.dependencies, after.dependencies);
  const causesOf = (dependency: Dependency["kind"], kind: Cause["kind"]): Cause[] =>
    namesOf(dependency, changed).map((name) => ({ kind, name: kind === "engine" ? after.engine : name }));
  const rows = causesOf("input", "rows");
  const answers = causesOf("answers", "answers");
  const settings = causesOf("settings", "settings");
  const distance = settings.filter(({ name }) => name === "distance");
  const engine = causesOf("engine", "engine");
  const parts = changed.filter(({ kind, name }) => kind === "part" && !untouched.includes(name));
  // A heading affects every product below it, though it is in none of their rows.
  const hasOtherHeadings = headingsOf(before) !== headingsOf(after);

  return (pair) => {
    const [from, to] = [pair.before?.dependsOn, pair.after?.dependsOn];
    const mayDiffer = (field: keyof NonNullable<typeof from>): boolean =>
      !from || !to || from[field] !== to[field];
    const isInBoth = pair.before && pair.after;
    const [wasSet, isSet] = [before, after].map(({ settings }) => settings.rules.includes(pair.ruleSet));
    if (!isInBoth && wasSet !== isSet) return [{ kind: "settings", name: "rules" }];
    const own = [
      ...(mayDiffer("rows") || hasOtherHeadings ? rows : []),
      ...(mayDiffer("answers") ? answers : []),
      ...partCauses(parts, pair),
      ...(mayDiffer("limits") ? limitsCauses(before, after, pair.ruleSet) : []),
      ...(isInBoth && mayDiffer("distanceCm") ? distance : []),
    ];
    return [own, engine].find((causes) => causes.length > 0) ?? [...rows, ...answers, ...settings];
  };
}

/** A part that only one of the two evaluations asks for did not change: the rows did. */
function partCauses(changed: readonly Dependency[], { before, after }: Pair): Cause[] {
  if (changed.length === 0) return [];
  const earlier = (before ?? after)?.dependsOn?.parts ?? [];
  const later = (after ?? before)?.dependsOn?.parts ?? [];
  const causes = later.flatMap((part): Cause[] => {
    // An antenna and its pattern often share a name. Both lists give them in the same order.
    const isNamesake = ({ name }: typeof part): boolean => nameKey(name) === nameKey(part.name);
    const was = earlier.filter(isNamesake)[later.filter(isNamesake).indexOf(part)];
    const own = changed.filter(({ name }) => name.endsWith(`:${nameKey(part.name)}`));
    if (was === undefined || own.length === 0 || (was !== part && was.sha256 === part.sha256)) return [];
    const isRemoved = own.length > 0 && own.every(({ sha256 }) => sha256 === null);
    // Only a part that exists is spelt as in its table.
    return [{ kind: "part", name: (isRemoved ? was : part).name, ...(isRemoved && { isRemoved }) }];
  });
  return uniqBy(causes, ({ name }) => nameKey(name));
}

/** Named by the limits file that came, or else by the one that went. */
function limitsCauses(before: Summary, after: Summary, ruleSet: string): Cause[] {
  const askedAs = [...before.editions, ...after.editions].find((used) => used.ruleSet === ruleSet)?.askedAs;
  const [from, to] = [before, after].map(({ editions }) =>
    editions.find((used) => used.ruleSet === ruleSet || used.askedAs === askedAs),
  );
  if (from === undefined || to === undefined || from.sha256 === to.sha256) return [];
  const latest = (from.effectiveFrom ?? "") > (to.effectiveFrom ?? "") ? from : to;
  const file = latest.file ?? (from.effectiveFrom === to.effectiveFrom ? from.file : null);
  return [{ kind: "limits", name: file || `${ruleSet} ${to.edition ?? from.edition ?? ""}` }];
}
