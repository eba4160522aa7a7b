// What an input's inventories would be judged with, read from the uploads themselves. Nothing is written.
import { once } from "es-toolkit";
import type { Terms } from "../../evaluation/settings.js";
import { Catalog } from "../../limits/catalog.js";
import type { Edition } from "../../limits/edition.js";
import type { Parts } from "../../parts/parts.js";
import { inventoriesIn } from "../../pipeline/inputs/input-inventories.js";
import type { WhatIfOptions } from "../../pipeline/queries/what-if.js";
import { reviewShared } from "../../pipeline/shared/accept.js";
import { areSettingsUnknown } from "../../pipeline/shared/refused.js";
import {
  editionsOf,
  filesIn,
  NOTHING_SHARED,
  partsIn,
  settingsFileIn,
  waiversIn,
  type SharedState,
} from "../../pipeline/shared/state.js";
import type { InventoryContents } from "../../reports/contents.js";
import type { Storage } from "../../storage/storage.js";
import { openInput } from "./files.js";
import { contentsFrom, signOffsFrom, type ResultsOption } from "./stored-sign-offs.js";
import { editionsFrom, termsFrom, type JudgingOptions } from "../options/options.js";
import { showProgress, tell, tellError, tellProblems } from "../output/terminal.js";

interface Input {
  readonly storage: Storage;
  /** The workspace's editions, then those of --limits. */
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

/** The sign-offs, waivers and products of the whole workspace. A rejected inventory has the products that the results last knew. */
export async function whatIfOptions(
  { storage, shared }: Input,
  terms: Terms,
  options: ResultsOption,
): Promise<WhatIfOptions> {
  const signOffs = await signOffsFrom(options);
  const published = once(() => contentsFrom(options));
  const inventories: InventoryContents[] = [];
  for await (const each of inventoriesIn(storage)) {
    const { inventory } = each;
    showProgress(`Reading ${inventory}`);
    const contents = await each.contents(terms);
    if (contents) inventories.push({ inventory, contents });
    else inventories.push(...(await published()).filter((entry) => entry.inventory === inventory));
  }
  return {
    signOffs,
    waivers: waiversIn(shared),
    inventories,
    areSettingsUnknown: areSettingsUnknown(shared),
  };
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
