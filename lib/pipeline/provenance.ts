// What a run depends on, and so whether it still holds.
import type { Change } from "../evaluation/record.js";
import type { Settings, Terms } from "../evaluation/settings.js";
import { ENGINE } from "../generated/engine.js";
import { editionSha256 } from "../limits/catalog.js";
import type { Edition } from "../limits/edition.js";
import { NOT_EVALUATED } from "./problems.js";
import { sha256Of } from "./stored-json.js";
import type { EditionUsed, Summary } from "./summary.js";

export function editionFor(askedAs: string, { catalog, asOf }: Terms): Edition | null {
  const ruleSet = catalog.resolve(askedAs);
  return ruleSet === null ? null : catalog.inForce(ruleSet, asOf);
}

/** The absence of an edition, or of a whole rule set, is recorded too: its arrival changes the results. */
export function editionUsed(askedAs: string, terms: Terms): EditionUsed {
  const edition = editionFor(askedAs, terms);
  return {
    askedAs,
    ruleSet: terms.catalog.resolve(askedAs),
    edition: edition?.edition ?? null,
    builtIn: edition !== null && terms.catalog.isBuiltIn(edition),
    effectiveFrom: edition?.effectiveFrom ?? null,
    sha256: edition && editionSha256(edition),
  };
}

export function runId(
  inputSha256: string,
  { rules, distanceCm }: Settings,
  editions: readonly EditionUsed[],
): string {
  const used = editions.map(({ askedAs, ruleSet, sha256 }) => [askedAs, ruleSet, sha256]);
  return sha256Of(JSON.stringify([inputSha256, rules, distanceCm, used, ENGINE])).slice(0, 16);
}

export function isNotEvaluated({ problems }: Summary): boolean {
  return problems.some(({ code }) => code === NOT_EVALUATED.code);
}

function isSameSettings(a: Settings, b: Settings): boolean {
  return a.distanceCm === b.distanceCm && JSON.stringify(a.rules) === JSON.stringify(b.rules);
}

export function isSameEdition(a: EditionUsed, b: EditionUsed): boolean {
  return a.ruleSet === b.ruleSet && a.sha256 === b.sha256;
}

/** Whether judging the same input again would give this summary. */
export function holdsUnder(summary: Summary, terms: Terms): boolean {
  return (
    summary.engine === ENGINE &&
    !isNotEvaluated(summary) &&
    isSameSettings(summary.settings, terms.settings) &&
    summary.editions.every((used) => isSameEdition(used, editionUsed(used.askedAs, terms)))
  );
}

type Provenance = Pick<Summary, "source" | "settings" | "editions" | "engine">;

/** Settings stand in for the inventory's blank cells, so a change of theirs counts as the inventory's. */
export function causeOfChange(before: Provenance, after: Provenance, ruleSet: string): Change["cause"] {
  if (before.source?.sha256 !== after.source?.sha256 || !isSameSettings(before.settings, after.settings)) {
    return "inventory";
  }
  const editionIn = ({ editions }: Provenance): string | null | undefined =>
    editions.find((used) => used.ruleSet === ruleSet)?.sha256;
  return editionIn(before) === editionIn(after) && before.engine !== after.engine ? "engine" : "limits";
}
