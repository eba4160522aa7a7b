// What an input's inventories would be judged with, read from the uploads themselves. Nothing is written.
import type { Terms } from "../../evaluation/settings.js";
import type { Approvals } from "../../filing/impact.js";
import { Catalog } from "../../limits/catalog.js";
import type { Edition } from "../../limits/edition.js";
import type { Parts } from "../../parts/parts.js";
import { reviewShared } from "../../pipeline/shared/accept.js";
import {
  editionsOf,
  filesIn,
  NOTHING_SHARED,
  partsIn,
  settingsFileIn,
  waiversIn,
  type SharedState,
} from "../../pipeline/shared/state.js";
import type { Storage } from "../../storage/storage.js";
import { openInput } from "./files.js";
import { signOffsFrom, type ResultsOption } from "./stored-sign-offs.js";
import { editionsFrom, termsFrom, type JudgingOptions } from "../options/options.js";
import { tell, tellError, tellProblems } from "../output/terminal.js";

interface Input {
  readonly storage: Storage;
  /** Its own, then those of --limits. */
  readonly editions: readonly Edition[];
  readonly shared: SharedState;
}

/** A shared file that is refused is left out, and makes the exit status 2, as the answer is then partial. */
export async function readInput(options: JudgingOptions & { readonly in: string }): Promise<Input> {
  const storage = await openInput(options.in);
  const given = await editionsFrom(options);
  const shared = await reviewShared(
    { input: storage, now: () => new Date(), editions: given },
    NOTHING_SHARED,
  );
  for (const { key, problems } of filesIn(shared).filter(({ refusedAt }) => refusedAt !== null)) {
    tellProblems(key, problems);
    tellError(`warning: ${key} is refused, and is left out.`);
  }
  return { storage, editions: [...editionsOf(shared.limits.files), ...given], shared };
}

export async function approvalsOf({ shared }: Input, options: ResultsOption): Promise<Approvals> {
  return { signOffs: await signOffsFrom(options), waivers: waiversIn(shared) };
}

export function tellRejected(inventory: string): void {
  tell(`warning: ${inventory} is rejected, and is left out. "mpe evaluate" says why.`);
}

export function termsOf(
  { editions, shared }: Input,
  options: JudgingOptions,
): Terms & { readonly parts: Parts } {
  const terms = termsFrom(options, new Catalog(editions), settingsFileIn(shared)?.settings);
  return { ...terms, parts: partsIn(shared) };
}
