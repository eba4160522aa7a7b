// What `diff`, `what-if` and `limits preview` take from the stored results. Nothing is written.
import { Option } from "commander";
import type { SignOffs } from "../../filing/sign-offs.js";
import type { InventoryContents } from "../../reports/contents.js";
import { describeDamagedDossier } from "../../reports/filing.js";
import type { PortfolioEntry } from "../../reports/portfolio.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import type { Storage } from "../../storage/storage.js";
import { UsageError } from "../exit.js";
import { tell } from "../output/terminal.js";

export interface ResultsOption {
  readonly results?: string;
}

export function resultsOption(): Option {
  return new Option(
    "--results <location>",
    "the results of mpe run or the stack, to show which sign-offs lapse",
  );
}

/** A mistyped location would otherwise look like results with no sign-offs. */
export async function openResults(location: string): Promise<Storage> {
  const { isFolder, openStorage } = await import("../../storage/location.js");
  if (!isFolder(location) || isExistingFolder(location)) return openStorage(location);
  throw new UsageError(
    `--results: there is no folder ${location}. Give the location that you gave "mpe run" as --out.`,
  );
}

export async function signOffsFrom({ results: location }: ResultsOption): Promise<SignOffs | undefined> {
  if (location === undefined) return undefined;
  const { readSignOffs } = await import("../../pipeline/publish/dossiers.js");
  const { signOffs, intact, damaged } = await readSignOffs(await openResults(location));
  for (const key of damaged) tell(`warning: ${describeDamagedDossier(key)}`);
  if (intact.length === 0) tell(`warning: ${location} holds no sign-off, so none can lapse.`);
  return signOffs;
}

/** The products of each inventory, as last published. */
export async function publishedContents(results: Storage): Promise<PortfolioEntry[]> {
  const { entryOf, readPortfolioState } = await import("../../pipeline/store/portfolio-state.js");
  return (await readPortfolioState(results)).value.map(entryOf);
}

export async function contentsFrom({ results }: ResultsOption): Promise<InventoryContents[]> {
  return results === undefined ? [] : publishedContents(await openResults(results));
}
