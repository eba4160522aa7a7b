import { resolve } from "node:path";
import type { Command } from "commander";
import { checkEvaluation, FINDING_NAMES, type CheckTerms, type Finding } from "../../filing/gate.js";
import { PUBLISHED } from "../../pipeline/keys.js";
import type { Portfolio, PortfolioEntry } from "../../reports/portfolio.js";
import { printable } from "../../reports/problem-text.js";
import { isFolder, openStorage } from "../../storage/location.js";
import { StorageError } from "../../storage/storage.js";
import { EXIT, raiseExitStatus, UsageError } from "../exit.js";
import { FlagWatch } from "../options/flag-watch.js";
import {
  catchUp,
  openPipeline,
  sendAlert,
  withPipelineOptions,
  type PipelineOptions,
} from "../inputs/open-pipeline.js";
import { ruleSetsNamed, withFailOnOption, withOnlyOption } from "../options/options.js";
import { asJsonLines, asText, counted, print, tell, tellError } from "../output/terminal.js";
import { portfolioLines, portfolioMessages, portfolioRecords } from "../views/run.js";

interface Options extends PipelineOptions {
  readonly check?: boolean;
  readonly failOn?: readonly Finding[];
}

export const HELP = `Only what is out of date is evaluated again, and nothing stored is ever deleted.
--only narrows what is printed and checked. The stored results keep every rule set.

Examples:
  mpe run --in sample-data --out results
  mpe run --in . --out results --check --only fcc
  mpe run --in s3://radio-input --out results --rules fcc,ised,eu`;

export function define(command: Command): void {
  withFailOnOption(withOnlyOption(withPipelineOptions(command)), FINDING_NAMES)
    .description("evaluate a workspace, and update its stored results and dashboard")
    .option("--check", "exit as evaluate would: 1 unless all pass or are waived, 2 for an error")
    .option("--json", "print a line of JSON for each inventory")
    .action(run);
}

async function run(options: Options): Promise<void> {
  if (options.failOn && !options.check)
    throw new UsageError("--fail-on only works with --check. Add --check.");
  const { currentTerms, stopWithoutVerdicts, waiversIn } = await import("../../pipeline/index.js");
  const pipeline = await openPipeline(options).catch(async (fault: unknown) => {
    if (!(fault instanceof StorageError)) throw fault;
    const places = { results: await openStorage(options.out), now: () => new Date(), asOf: options.asOf };
    return stopWithoutVerdicts(fault, places, sendAlert);
  });
  const terms = await currentTerms(pipeline);
  const { updated, portfolio, failed } = await catchUp(pipeline);
  const { inventories } = portfolio;
  const shown = options.only
    ? keepOnly(ruleSetsNamed(options.only, terms.catalog), inventories)
    : inventories;
  await print(options.json ? asJsonLines(portfolioRecords(shown)) : asText(portfolioLines(shown)));
  for (const message of portfolioMessages(portfolio)) tell(message);
  // Without --check, a user's mistake is a result, and only a fault is an error.
  const isDamaged = shown.some(({ problems }) => problems.some(({ code }) => code === "damaged-result"));
  if (failed.size > 0 || isDamaged || portfolio.damagedDossiers?.length) raiseExitStatus(EXIT.error);
  const asked = { waivers: waiversIn(terms.shared), day: terms.asOf, failOn: options.failOn };
  if (options.check) check({ ...portfolio, inventories: shown }, asked);
  const ruleSets = new Set(inventories.flatMap(({ products }) => products.map(({ ruleSet }) => ruleSet)));
  const flags = new FlagWatch(options);
  if (ruleSets.size > 0) flags.note(terms, [...ruleSets]);
  await flags.finish();
  if (options.json) return;
  const work =
    inventories.length + failed.size === 0
      ? `There are no inventories. Put them in the folder inventories/ of ${options.in}.`
      : describeWork(updated, failed.size);
  await print(asText(closingLines(work, options.out, pipeline.workbench !== undefined).map(printable)));
}

function keepOnly(kept: readonly string[], inventories: readonly PortfolioEntry[]): PortfolioEntry[] {
  const isKept = ({ ruleSet }: { ruleSet: string }): boolean => kept.includes(ruleSet);
  return inventories.map((entry) => ({
    ...entry,
    products: entry.products.filter(isKept),
    upcoming: entry.upcoming.filter(isKept),
  }));
}

function check({ inventories, sharedFiles = [] }: Portfolio, asked: Omit<CheckTerms, "inventory">): void {
  const isBroken =
    sharedFiles.some(({ refusedAt }) => refusedAt !== null) ||
    inventories.some(({ state }) => state === "rejected");
  const outcomes = inventories.flatMap(({ inventory, products }) =>
    products.map((outcome) => ({ inventory, outcome })),
  );
  if (isBroken) raiseExitStatus(EXIT.error);
  else if (outcomes.length === 0) tellError("error: --check found no inventory to evaluate.");
  for (const { inventory, outcome } of outcomes) {
    const { status, reasons } = checkEvaluation(outcome, { ...asked, inventory });
    raiseExitStatus(EXIT[status]);
    if (status === "notPassing")
      tell(...reasons.map((reason) => `${outcome.product} under ${outcome.ruleSet}: ${reason}`));
  }
}

function describeWork(updated: number, faults: number): string {
  if (updated + faults === 0) return "No inventory was out of date.";
  const done = `${counted(updated, "inventory", "inventories")} brought up to date`;
  return faults === 0
    ? `${done}.`
    : `${done}. ${faults} could not be updated, so those verdicts are left out.`;
}

function closingLines(work: string, out: string, hasWorkbench: boolean): string[] {
  if (!isFolder(out)) return [`${work} For the dashboard, run: mpe dashboard ${out}`];
  const last = `${work} The dashboard is ${resolve(out, PUBLISHED.dashboard)}`;
  return hasWorkbench
    ? [`To try a sheet in the browser, open ${resolve(out, PUBLISHED.workbench)}`, last]
    : [last];
}
