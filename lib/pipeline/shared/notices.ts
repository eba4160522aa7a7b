// What people must be told when the shared files change.
import { isError } from "../../sheets/problem.js";
import { editionSha256 } from "../../limits/catalog.js";
import { describeProblem } from "../../reports/problem-text.js";
import { editionsOf, isSameClaim, type Notice, type RegisteredFile } from "./state.js";

type Files = readonly RegisteredFile[];

/** A notice for each upload that is newly refused. */
export function refusals(before: Files, after: Files, at: string): Notice[] {
  const known = new Map(before.map((file) => [file.name, file]));
  const isNews = ({ name, refusedAt, sha256 }: RegisteredFile): boolean =>
    refusedAt !== known.get(name)?.refusedAt || sha256 !== known.get(name)?.sha256;
  return after
    .filter((file) => file.refusedAt !== null && isNews(file))
    .map(({ name, problems }) => {
      const [first, ...others] = problems.filter(isError).map((problem) => describeProblem(name, problem));
      const detail = `${first ?? name}${others.length > 0 ? ` (And ${others.length} more.)` : ""}`;
      return { kind: "refused", file: name, at, detail };
    });
}

/** An edition is withdrawn when its file is deleted, or now claims another rule set or date. Not by a rename. */
export function withdrawals(before: Files, after: Files, at: string): Notice[] {
  const kept = new Set(editionsOf(after).map(editionSha256));
  return before.flatMap(({ name, edition }): Notice[] => {
    if (!edition || kept.has(editionSha256(edition))) return [];
    const successor = after.find((file) => file.name === name)?.edition;
    if (successor && isSameClaim(successor, edition)) return [];
    const detail = `${name}  ${edition.ruleSet} ${edition.edition}, dated ${edition.effectiveFrom}, no longer counts.`;
    return [{ kind: "withdrawn", file: name, at, ruleSet: edition.ruleSet, detail }];
  });
}
