import { editionSha256 } from "./edition-hash.js";
import type { Edition } from "./edition.js";

const UNCONFIRMED = "unconfirmed";

/** The edition once someone has compared its unconfirmed figures with the rule's text. Only marks change. */
export function confirmEdition(edition: Edition, by: string, on: string): Edition {
  const { ruleSet, edition: label, ...rest } = withMarksRaised(edition);
  if (edition.routes) rest.routes = edition.routes; // they are not among the figures that were compared
  delete rest.$schema;
  delete rest.confirmed;
  return { ruleSet, edition: label, confirmed: { by, on }, ...rest };
}

/**
 * Whether two editions differ only in that one or both were confirmed. Both may then be in one catalog.
 * Filing routes do not count, so that a release can revise them without outdating anyone's confirmation.
 */
export function isConfirmationOf(a: Edition, b: Edition): boolean {
  if (a.confirmed === undefined && b.confirmed === undefined) return false;
  const hashOf = (edition: Edition): string =>
    editionSha256({ ...confirmEdition(edition, "", ""), routes: undefined });
  return hashOf(a) === hashOf(b);
}

/** Whether a part of an edition, or anything within it, is marked unconfirmed. */
export function holdsUnconfirmed(part: unknown): boolean {
  return JSON.stringify(part) !== JSON.stringify(withMarksRaised(part));
}

/** Marks are under the key `checked`: alone, or one for each part. */
function withMarksRaised<Part>(part: Part): Part {
  const raise = (mark: unknown): unknown => (mark === UNCONFIRMED ? "text" : mark);
  return JSON.parse(JSON.stringify(part), (key, value: unknown) => {
    if (key !== "checked") return value;
    if (typeof value !== "object" || value === null) return raise(value);
    return Object.fromEntries(Object.entries(value).map(([name, mark]) => [name, raise(mark)]));
  }) as Part;
}
