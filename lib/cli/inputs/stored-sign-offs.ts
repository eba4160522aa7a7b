// The sign-offs that `diff`, `what-if` and `limits preview` hold a change against. Nothing is written.
import { Option } from "commander";
import type { SignOffs } from "../../filing/sign-offs.js";
import { describeDamagedDossier } from "../../reports/filing.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import type { Storage } from "../../storage/storage.js";
import { UsageError } from "../exit.js";
import { tell } from "../output/terminal.js";

export interface ResultsOption {
  readonly results?: string;
}

export function resultsOption(): Option {
  return new Option("--results <location>", "where the results are kept, to show which sign-offs lapse");
}

/** A mistyped place would otherwise read as one with no sign-offs. */
export async function openResults(location: string): Promise<Storage> {
  const { isFolder, openStorage } = await import("../../storage/location.js");
  if (!isFolder(location) || isExistingFolder(location)) return openStorage(location);
  throw new UsageError(
    `--results: there is no folder ${location}. Give the place that "mpe run" has as --out.`,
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
