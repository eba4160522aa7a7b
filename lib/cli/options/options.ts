import { InvalidArgumentError, Option, type Command } from "commander";
import { memoize, union } from "es-toolkit";
import { dayOf, DEFAULT_SETTINGS, isDay, type Terms } from "../../evaluation/settings.js";
import type { Finding } from "../../filing/gate.js";
import { settingsInForce, type StatedSettings } from "../../filing/settings-file.js";
import { Catalog } from "../../limits/catalog.js";
import { nameKey } from "../../limits/name-key.js";
import { UsageError } from "../exit.js";
import { readEditions } from "../inputs/shared-files.js";

export interface JsonOption {
  readonly json?: boolean;
}

export interface LimitsOptions extends JsonOption {
  readonly asOf?: string;
  readonly limits?: readonly string[];
}

export interface JudgingOptions extends LimitsOptions {
  readonly only?: readonly string[];
  readonly rules?: readonly string[];
  readonly distance?: number;
}

/** The options of a command that is given inventories as files. */
export interface FileOptions extends JudgingOptions {
  readonly product?: readonly string[];
  readonly answers?: readonly string[];
  readonly parts?: readonly string[];
  readonly patterns?: readonly string[];
  readonly details?: readonly string[];
  readonly waivers?: readonly string[];
  readonly standalone?: boolean;
}

export function withLimitsOptions(command: Command): Command {
  return command
    .option("--as-of <YYYY-MM-DD>", "use the editions in force on this day (default: today, UTC)", day)
    .option("--limits <file>", "add an edition from a limits file; can be repeated", repeated);
}

export function withJudgingOptions(command: Command): Command {
  const { rules, distanceCm } = DEFAULT_SETTINGS;
  command
    .option(
      "--rules <a,b>",
      `rule sets for rows that name none (default: settings.json, or ${rules.join(",")})`,
      names,
    )
    .option(
      "--distance <cm>",
      `separation for rows that give none (default: settings.json, or ${distanceCm})`,
      positiveNumber,
    );
  return withLimitsOptions(command);
}

export function withOnlyOption(command: Command): Command {
  return command.option("--only <a,b>", "keep only the evaluations under these rule sets", names);
}

export function withProductOption(command: Command): Command {
  return command.option("--product <name>", "only this product; can be repeated", repeated);
}

export function withFailOnOption(command: Command, allowed: readonly Finding[]): Command {
  return command.option(
    "--fail-on <a,b>",
    `also exit 1 for any of these: ${allowed.join(", ")}`,
    someOf(allowed),
  );
}

export function workspaceOption(): Option {
  return new Option(
    "--in <location>",
    "the workspace: a folder or s3://bucket[/prefix] that contains inventories/",
  ).makeOptionMandatory();
}

export function portOption(): Option {
  return new Option("--port <n>", "the port to listen on; 0 picks a free one")
    .argParser(portNumber)
    .default(0);
}

/** Reads a list with commas, for a flag that can also be repeated. */
export function someOf<Name extends string>(allowed: readonly Name[]) {
  const named = (given: string): Name =>
    allowed.find((each) => each === given.trim().toLowerCase()) ??
    refuse(`Choose from ${allowed.join(", ")}.`);
  return (text: string, earlier: readonly Name[] = []): Name[] => union(earlier, text.split(",").map(named));
}

/** The last of two values would silently win. Flags that collect their values in a list may be repeated. */
export function refuseSecondValues(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      if (++count > 1 && !Array.isArray(command.getOptionValue(option.attributeName())))
        throw new UsageError(
          `--${option.name()} takes one value, and is given twice. Keep the one that you mean.`,
        );
    });
  }
  command.commands.forEach(refuseSecondValues);
}

export function withFileOptions(command: Command): Command {
  return withOnlyOption(withJudgingOptions(command))
    .option(
      "--answers <file>",
      "an answers file to apply on top of the inventory's own; can be repeated",
      repeated,
    )
    .option("--parts <file|folder>", "add tables of modules and antennas; can be repeated", repeated)
    .option("--patterns <file|folder>", "add antenna patterns (Planet/MSI files); can be repeated", repeated)
    .option(
      "--details <file>",
      "add a table of filing details, such as the applicant; can be repeated",
      repeated,
    )
    .option("--waivers <file>", "add a table of accepted failures; can be repeated", repeated)
    .option(
      "--standalone",
      "ignore the workspace that the file is in: its settings, shared files and other inventories",
    );
}

function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

export function day(text: string): string {
  return isDay(text) ? text : refuse("Give a valid date, such as 2016-01-31.");
}

export function repeated(value: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

function names(text: string, earlier: readonly string[] | undefined): string[] {
  const given = text.split(/[,;|]/).filter((name) => name.trim() !== "");
  if (given.length === 0) refuse('Give a name from "mpe limits list".');
  return [...(earlier ?? []), ...given];
}

function numberLike(form: RegExp, wanted: string, least = 0, most = Infinity): (text: string) => number {
  return (text) =>
    form.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : refuse(`Give ${wanted}.`);
}

export const positiveNumber = numberLike(
  /^\d{0,15}\.?\d{1,15}$/,
  "a number above 0, with no unit",
  Number.MIN_VALUE,
);
export const decibels = numberLike(/^\d{0,3}\.?\d{1,15}$/, "a number of dB, 0 or more, with no unit");
export const howMany = numberLike(/^\d+$/, "a whole number from 1", 1);
const portNumber = numberLike(/^\d+$/, "a whole number from 0 to 65535", 0, 65_535);

/** The editions given with --limits, in that order. Each file is read once, as it may be a pipe. */
export const editionsFrom = memoize(({ limits = [] }: LimitsOptions) => readEditions(limits), {
  getCacheKey: ({ limits }) => limits,
});

/** The canonical names of rule sets, which may have been typed as aliases. */
export function ruleSetsNamed(names: readonly string[], catalog: Catalog): string[] {
  return names.map((name) => catalog.resolve(name) ?? nameKey(name));
}

/** The settings that the flags give. */
export function settingsFrom(
  { rules, distance }: JudgingOptions,
  catalog: Catalog,
  withdrawn: readonly string[] = [],
): StatedSettings {
  const resolved = rules?.map((name) => {
    const ruleSet = catalog.resolve(name);
    if (ruleSet !== null || withdrawn.includes(nameKey(name))) return ruleSet ?? nameKey(name);
    const known = [...new Set(catalog.editions.map((edition) => edition.ruleSet))].join(", ");
    throw new UsageError(
      `--rules: "${name}" is not a rule set. Choose from ${known}, or add yours with --limits.`,
    );
  });
  return { rules: resolved, distanceCm: distance };
}

/** The flags win over a workspace's settings. */
export function termsFrom(options: JudgingOptions, catalog: Catalog, ofFile?: StatedSettings): Terms {
  const settings = settingsInForce(settingsFrom(options, catalog), ofFile);
  return { settings, catalog, asOf: options.asOf ?? dayOf(new Date()) };
}
