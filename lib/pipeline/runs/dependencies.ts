// The one list of what a summary depends on. It gives the run its id, decides whether to judge again, and bounds
// the causes of a change.
import { ENGINE, RENDERER } from "../../generated/engine.js";
import { editionSha256 } from "../../limits/catalog.js";
import type { AnswersFile } from "../inputs/answers-files.js";
import { INPUT, SETTINGS_FILE } from "../keys.js";
import { NOT_EVALUATED } from "../problems.js";
import { settingsFileIn, type SharedState } from "../shared/state.js";
import { hashOf } from "../store/stored-json.js";
import { onSettings, type Dependency, type Summary } from "../store/summary.js";
import { editionFor, editionsAhead, type SharedTerms } from "../inputs/terms.js";

/** One upload, and the names that its rows ask for, if they were read. */
export interface Dependent {
  readonly inventory: string;
  /** Null if it was refused without being read. */
  readonly sha256: string | null;
  readonly answersFiles: readonly AnswersFile[];
  readonly askedFor?: readonly string[];
  readonly partsAskedFor?: readonly string[];
}

/** These affect the summary or the report, but not the evaluations. Changing them makes no new run. */
const BESIDE_THE_RUN = ["upcoming", "renderer", "settings-file"];

export function dependenciesUnder(terms: SharedTerms, dependent: Dependent): Dependency[] {
  const { inventory, sha256, answersFiles, askedFor = [], partsAskedFor = [] } = dependent;
  return [
    { kind: "input", name: inventory, sha256 },
    ...answersFiles.map(({ key, sha256 }): Dependency => ({
      kind: "answers",
      name: key.slice(INPUT.inventories.length),
      sha256,
    })),
    ...partsAskedFor.map((name): Dependency => ({
      kind: "part",
      name,
      sha256: terms.parts[name]?.sha256 ?? null,
    })),
    ...askedFor.flatMap((name) => onRuleSet(name, terms)),
    ...onSettings(terms.settings),
    ...onSettingsFile(terms.shared),
    { kind: "engine", name: "engine", sha256: ENGINE },
    { kind: "renderer", name: RENDERER, sha256: hashOf([RENDERER, terms.keepCombinations]) },
  ];
}

function onRuleSet(name: string, terms: SharedTerms): Dependency[] {
  const ruleSet = terms.catalog.resolve(name);
  const edition = editionFor(name, terms);
  const ahead = editionsAhead(name, terms).map(editionSha256);
  return [
    { kind: "edition", name, sha256: edition && editionSha256(edition) },
    {
      kind: "rule-set",
      name,
      sha256: ruleSet === null ? null : hashOf(catalogFactsOf(name, ruleSet, terms)),
    },
    { kind: "upcoming", name, sha256: ahead.length === 0 ? null : hashOf(ahead) },
  ];
}

/** What an evaluation takes from the catalog as a whole, and not from the one edition. */
function catalogFactsOf(name: string, ruleSet: string, { catalog, asOf }: SharedTerms): unknown[] {
  const edition = catalog.inForce(ruleSet, asOf);
  // A user's edition is completed from the built-in one, and checked against it.
  const builtIn = edition && !catalog.isBuiltIn(edition) ? catalog.builtInBeside(edition) : null;
  return [
    ruleSet,
    catalog.noteOnName(name),
    catalog.takesRowsOf(ruleSet),
    catalog.asksAboutRowsOf(ruleSet),
    edition && [catalog.isBuiltIn(edition), catalog.warningsOf(edition)],
    ...(builtIn ? [editionSha256(builtIn)] : []),
  ];
}

/** It shows an uploader, who cannot know the stack's props, whether a summary has taken the file into account. */
export function onSettingsFile(shared: SharedState): Dependency[] {
  const settings = settingsFileIn(shared)?.settings;
  return settings ? [{ kind: "settings-file", name: SETTINGS_FILE, sha256: hashOf(settings) }] : [];
}

/** What differs between two lists. An item that one list lacks counts as having a null hash there. */
export function changedDependencies(
  before: readonly Dependency[],
  after: readonly Dependency[],
): Dependency[] {
  const keyOf = ({ kind, name }: Dependency): string => `${kind}\n${name}`;
  const earlier = new Map(before.map((each) => [keyOf(each), each]));
  const changed = after.filter((each) => each.sha256 !== (earlier.get(keyOf(each))?.sha256 ?? null));
  for (const each of after) earlier.delete(keyOf(each));
  return [...changed, ...[...earlier.values()].filter(({ sha256 }) => sha256 !== null)];
}

export function shapesTheRun({ kind }: Dependency): boolean {
  return !BESIDE_THE_RUN.includes(kind);
}

/** A change of these gives the same run another report. */
export function shapesTheReport({ kind }: Dependency): boolean {
  return kind === "renderer" || kind === "upcoming";
}

export function runId(dependencies: readonly Dependency[]): string {
  return hashOf(dependencies.filter(shapesTheRun)).slice(0, 16);
}

export function namesOf(kind: Dependency["kind"], dependencies: readonly Dependency[]): string[] {
  return dependencies.flatMap((each) => (each.kind === kind ? each.name : []));
}

export function isNotEvaluated({ problems }: Pick<Summary, "problems">): boolean {
  return problems.some(({ code }) => code === NOT_EVALUATED.code);
}

/** Whether judging the same input again would give this summary. */
export function isCurrentUnder(
  summary: Summary,
  terms: SharedTerms,
  answersFiles: readonly AnswersFile[],
): boolean {
  if (isNotEvaluated(summary)) return false;
  const held = summary.dependencies;
  const due = dependenciesUnder(terms, {
    inventory: summary.inventory,
    sha256: summary.source?.sha256 ?? null,
    answersFiles,
    askedFor: namesOf("edition", held),
    partsAskedFor: namesOf("part", held),
  });
  // With no run, there is nothing that a renderer made.
  return changedDependencies(held, due).every(({ kind }) => kind === "renderer" && summary.run === null);
}
