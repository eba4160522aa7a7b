// An input and its results, opened for the commands that bring the results up to date.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { INPUT, PUBLISHED, RESULTS } from "../../pipeline/keys.js";
import type { Alert } from "../../pipeline/alerts/alert.js";
import type { Pipeline } from "../../pipeline/pipeline.js";
import type { Portfolio } from "../../reports/portfolio.js";
import { realPathOf } from "../../storage/folder-links.js";
import { isFolder, openStorage } from "../../storage/location.js";
import type { Storage } from "../../storage/storage.js";
import { UsageError } from "../exit.js";
import { openInput } from "./files.js";
import {
  editionsFrom,
  settingsFrom,
  howMany,
  withJudgingOptions,
  workspaceOption,
  type JudgingOptions,
} from "../options/options.js";
import { showProgress, tell, tellProblems } from "../output/terminal.js";

export interface PipelineOptions extends JudgingOptions {
  readonly in: string;
  readonly out: string;
  readonly keepCombinations?: number;
}

/** In the command's bundle, `import.meta.url` is a path. */
const WORKBENCH = join(dirname(import.meta.url), "..", PUBLISHED.workbench);

export function withPipelineOptions(command: Command): Command {
  return withJudgingOptions(command)
    .addOption(workspaceOption())
    .requiredOption("--out <location>", "the results: a folder or s3://bucket[/prefix]")
    .option(
      "--keep-combinations <count>",
      "how many combinations to store for each evaluation, worst first (default: 10000)",
      howMany,
    );
}

/** Accepts the shared files, and prints their problems. Both locations are used only through `guard`. */
export async function openPipeline(
  options: PipelineOptions,
  guard = (storage: Storage): Storage => storage,
): Promise<Pipeline> {
  refuseNesting(options);
  const { acceptShared, currentTerms, filesIn } = await import("../../pipeline/index.js");
  const places = {
    input: guard(await openInput(options.in, resultPaths(options))),
    results: guard(await openStorage(options.out)),
    settings: {},
    now: () => new Date(),
    asOf: options.asOf,
    editions: await editionsFrom(options),
    keepCombinations: options.keepCombinations,
    workbench: existsSync(WORKBENCH) ? readFileSync(WORKBENCH) : undefined,
  };
  const shared = await acceptShared(places);
  for (const { key, problems } of filesIn(shared)) tellProblems(key, problems);
  // --rules may name a rule set that this run adds, or one that was withdrawn and whose passes must be removed.
  const withdrawn = shared.limits.notices.flatMap(({ ruleSet }) => ruleSet ?? []);
  return { ...places, settings: settingsFrom(options, (await currentTerms(places)).catalog, withdrawn) };
}

/** Brings the results up to date, and shows its progress. `failed` are the inventories that could not be updated. */
export async function catchUp(
  pipeline: Pipeline,
): Promise<{ updated: number; portfolio: Portfolio; failed: Set<string> }> {
  const { runEverything } = await import("../../pipeline/index.js");
  const failed = new Set<string>();
  const outcome = await runEverything(pipeline, {
    onProgress: (inventory, done, total) =>
      showProgress(`Evaluating ${done + 1} of ${total}: ${inventory}`, { slow: done === 0 }),
    onFault(inventory, error) {
      failed.add(inventory);
      tell(
        `error: ${inventory} was not evaluated. ${error instanceof Error ? error.message : String(error)}`,
      );
    },
    onDamage: (key) => tell(`warning: ${key} was lost, damaged or edited, so it is being rebuilt.`),
    sendAlert,
  });
  return { ...outcome, failed };
}

/** Prints it at once, as the pipeline then records it as sent, even if the command fails later. */
export function sendAlert({ message }: Alert): Promise<void> {
  tell(...message.split("\n"), "");
  return Promise.resolve();
}

/** Results among the inputs would be evaluated as inventories, in an endless loop. */
function refuseNesting(options: PipelineOptions): void {
  const canonical = (location: string): string =>
    `${(isFolder(location) ? pathToFileURL(realPathOf(resolve(location))).href : location).replace(/\/+$/, "")}/`;
  const inside = Object.values(INPUT).find((prefix) =>
    canonical(options.out).startsWith(canonical(`${options.in.replace(/\/+$/, "")}/${prefix}`)),
  );
  if (inside) throw new UsageError(`--out is inside the input's ${inside}. Keep the results somewhere else.`);
}

/** The results' folder. If the input lies in it too, then only what the pipeline writes there. */
function resultPaths(options: PipelineOptions): string[] {
  if (!isFolder(options.out) || !isFolder(options.in)) return [];
  const [input, results] = [realPathOf(resolve(options.in)), realPathOf(resolve(options.out))];
  if (!join(input, sep).startsWith(join(results, sep))) return [results];
  return [...Object.values(RESULTS), ...Object.values(PUBLISHED)].map((key) =>
    join(results, key.split("/")[0] ?? key),
  );
}
