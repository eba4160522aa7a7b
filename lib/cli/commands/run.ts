import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { DEFAULT_SETTINGS } from "../../evaluation/settings.js";
import { INPUT, PUBLISHED } from "../../pipeline/keys.js";
import type { Portfolio } from "../../reports/portfolio.js";
import { printable } from "../../reports/problem-text.js";
import { isFolder, openStorage } from "../../storage/location.js";
import { EXIT, raiseExitStatus, UsageError } from "../exit.js";
import { openInput } from "../files.js";
import { editionsFrom, settingsFrom, withJudgingOptions, type JudgingOptions } from "../options.js";
import { asText, counted, print, showProgress, tell, tellProblems } from "../terminal.js";
import { portfolioLines } from "../views/verdicts.js";

interface Options extends JudgingOptions {
  readonly in: string;
  readonly out: string;
}

export function runCommand(program: Command): void {
  withJudgingOptions(program.command("run"))
    .description("bring stored results and the dashboard up to date with a set of inventories")
    .requiredOption("--in <location>", "a folder or s3://bucket[/prefix] that holds inventories/ and limits/")
    .requiredOption("--out <location>", "where the results are kept")
    .addHelpText(
      "after",
      `
Only what is out of date is judged again, and nothing stored is ever deleted.

Examples:
  mpe run --in sample-data --out results
  mpe run --in s3://radio-input --out results --rules fcc,ised,eu`,
    )
    .action(run);
}

async function run(options: Options): Promise<void> {
  refuseNesting(options);
  const { acceptLimits, currentTerms, runEverything } = await import("../../pipeline/index.js");
  const places = {
    input: await openInput(options.in),
    results: await openStorage(options.out),
    settings: DEFAULT_SETTINGS,
    now: () => new Date(),
    asOf: options.asOf,
    editions: await editionsFrom(options),
  };
  // --rules may name a rule set that arrives with this very run, or one that is withdrawn: its passes must go.
  const { files, notices } = await acceptLimits(places);
  for (const { name, problems } of files) tellProblems(INPUT.limits + name, problems);
  const withdrawn = notices.flatMap(({ ruleSet }) => ruleSet ?? []);
  const settings = settingsFrom(options, (await currentTerms(places)).catalog, withdrawn);

  const alerts: string[] = [];
  const { updated, portfolio } = await runEverything(
    { ...places, settings },
    {
      onProgress: (inventory, done, total) =>
        showProgress(`Judging ${done + 1} of ${total}: ${inventory}`, { slow: done === 0 }),
      onFault: (inventory, error) => {
        tell(
          `error: ${inventory} was not evaluated. ${error instanceof Error ? error.message : String(error)}`,
        );
        raiseExitStatus(EXIT.error);
      },
      sendAlert: ({ message }) => Promise.resolve(void alerts.push(message)),
    },
  );
  await print(asText(portfolioLines(portfolio.inventories)));
  tellErrors(portfolio);
  for (const message of alerts) tell("", ...message.split("\n"), "");
  const status =
    updated === 0
      ? "No inventory was out of date."
      : `${counted(updated, "inventory", "inventories")} brought up to date.`;
  await print(`${status} ${printable(whereToLook(options.out))}\n`);
}

/** Results among the inputs would be judged as inventories, without end. */
function refuseNesting(options: Options): void {
  const canonical = (location: string): string =>
    `${(isFolder(location) ? pathToFileURL(resolve(location)).href : location).replace(/\/+$/, "")}/`;
  const inside = Object.values(INPUT).find((prefix) =>
    canonical(options.out).startsWith(canonical(options.in) + prefix),
  );
  if (inside) throw new UsageError(`--out is inside the input's ${inside}. Keep the results somewhere else.`);
}

function tellErrors({ inventories }: Portfolio): void {
  for (const { inventory, problems } of inventories) {
    if (problems.some(({ code }) => code === "damaged-result")) raiseExitStatus(EXIT.error);
    tellProblems(
      inventory,
      problems.filter(({ severity }) => severity === "error"),
    );
  }
}

function whereToLook(location: string): string {
  return isFolder(location)
    ? `The dashboard is ${resolve(join(location, PUBLISHED.dashboard))}`
    : `For the dashboard, run: mpe dashboard ${location}`;
}
