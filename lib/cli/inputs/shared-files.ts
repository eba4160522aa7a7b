// Reads what inventories share. There is no last good copy here, so nothing is evaluated while one of these is broken.
import { existsSync } from "node:fs";
import { basename, relative, resolve, sep } from "node:path";
import { uniqBy } from "es-toolkit";
import { isUnreadText } from "../../evaluation/completeness/confirmation.js";
import type { DetailsRow } from "../../filing/details.js";
import { readSettings, type StatedSettings } from "../../filing/settings-file.js";
import { mergeAnswers, type Answers } from "../../inventory/answers/answers.js";
import { parseAnswers } from "../../inventory/answers-file.js";
import type { Catalog } from "../../limits/catalog.js";
import type { Edition } from "../../limits/edition.js";
import { joinParts, NO_PARTS, type Parts } from "../../parts/parts.js";
import {
  isPatternName,
  MOST_PATTERNS,
  refusePatternUnread,
  TOO_MANY_PATTERNS,
} from "../../parts/pattern-files.js";
import { answersKeysOf } from "../../pipeline/keys.js";
import type { Waiver } from "../../reports/filing.js";
import type { Problem } from "../../sheets/problem.js";
import { listed } from "../../sheets/quote.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import { UsageError } from "../exit.js";
import { readUserFile } from "./files.js";
import { messageFor, tell, tellProblems } from "../output/terminal.js";
import { commandFor } from "../output/shell-command.js";
import { asKey, filesBelow } from "./workspace.js";

function unlessRefused<Content>(
  path: string,
  content: Content | null,
  problems: readonly Problem[],
): Content {
  tellProblems(path, problems);
  if (content === null) throw new UsageError(`${path} is refused, so nothing was done.`);
  return content;
}

/** Each is checked against those before it. */
export async function readEditions(paths: readonly string[]): Promise<Edition[]> {
  const editions: Edition[] = [];
  for (const path of new Set(paths)) {
    const { parseEditionBeside } = await import("../../limits/parse.js");
    const { edition, problems } = parseEditionBeside(editions, readUserFile(path));
    editions.push(unlessRefused(path, edition, problems));
  }
  return editions;
}

/** Each path is a table, a folder of them, or the .json file in which a run kept the parts that it used. */
export async function readPartsTables(paths: readonly string[]): Promise<Parts> {
  const tables: Parts[] = [];
  for (const path of new Set(paths)) {
    if (isExistingFolder(path))
      for (const each of filesBelow(path))
        tables.push(await readPartsTable(each, asKey(relative(path, each))));
    else if (path.endsWith(".json")) tables.push(await readKeptParts(path));
    else tables.push(await readPartsTable(path, basename(path)));
  }
  return joinParts(tables);
}

async function readPartsTable(path: string, name: string): Promise<Parts> {
  const { readParts } = await import("../../parts/read.js");
  const { parts, problems } = await readParts(name, readUserFile(path), { answers: readAnswersFor(path) });
  const sound = unlessRefused(path, parts, problems);
  if (problems.some(isUnreadText))
    tell(`If that text changes no figure, run: ${commandFor("answer", path)} --confirm`);
  return sound;
}

/** Each path is a pattern file or a folder of them. A vendor's folder also holds data sheets and notes, which are left out. */
export async function readPatternFiles(paths: readonly string[]): Promise<Parts> {
  if (paths.length === 0) return NO_PARTS;
  const { isNote, readPattern } = await import("../../parts/read-pattern.js");
  const named = paths.flatMap((given) =>
    isExistingFolder(given)
      ? filesBelow(given)
          .filter(isPatternName)
          .map((path) => ({ path, name: asKey(relative(given, path)) }))
      : { path: given, name: basename(given) },
  );
  const files = uniqBy(named, ({ path }) => resolve(path));
  if (files.length > MOST_PATTERNS) throw new UsageError(`${listed(paths)}: ${TOO_MANY_PATTERNS.message}`);
  const patterns: Parts[] = [];
  for (const { path, name } of files) {
    const { parts, problems } = await readPattern(name, readUserFile(path, refusePatternUnread));
    if (isNote(name, problems) && !paths.includes(path)) tell(`${path} holds no pattern, and is left out.`);
    else patterns.push(unlessRefused(path, parts, problems));
  }
  return joinParts(patterns);
}

async function readKeptParts(path: string): Promise<Parts> {
  const { partsSchema } = await import("../../pipeline/shared/state.js");
  const { upgradeParts } = await import("../../evaluation/upgrade.js");
  const text = new TextDecoder().decode(readUserFile(path));
  try {
    return partsSchema.parse(upgradeParts(JSON.parse(text)));
  } catch {
    throw new UsageError(
      `${path} is not a run's list of parts. Give a table, or a file from used/parts/ in the results.`,
    );
  }
}

export async function readDetailsTables(paths: readonly string[]): Promise<DetailsRow[]> {
  const tables: DetailsRow[][] = [];
  for (const path of paths) {
    const { readDetails } = await import("../../filing/details.js");
    const { details, problems } = await readDetails(readUserFile(path));
    tables.push(unlessRefused(path, details, problems));
  }
  return tables.flat();
}

/** No verdict depends on waivers, so a broken file stops nothing. It waives nothing. */
export async function readWaiversTables(
  paths: readonly string[],
  catalog: Catalog,
): Promise<{ waivers: Waiver[]; hasRefusedWaivers: boolean }> {
  const tables: (Waiver[] | null)[] = [];
  for (const path of paths) {
    const { readWaivers } = await import("../../filing/waivers.js");
    const { waivers, problems } = await readWaivers(readUserFile(path), catalog);
    tellProblems(path, problems);
    if (waivers === null) tell(`${path} is refused, so it waives nothing.`);
    tables.push(waivers);
  }
  return { waivers: tables.flatMap((waivers) => waivers ?? []), hasRefusedWaivers: tables.includes(null) };
}

export function readSettingsFile(path: string, catalog: Catalog): StatedSettings {
  const { settings, problems } = readSettings(readUserFile(path), catalog);
  return unlessRefused(path, settings, problems);
}

/** Where a table's answers may be: those for its folder, then its own. */
export function answersPathsOf(path: string): { folder: string; own: string } {
  const { folder, own } = answersKeysOf(asKey(path));
  return { folder: folder.replaceAll("/", sep), own: own.replaceAll("/", sep) };
}

/** The answers beside a table, and on top of them those in the files `given`. Undefined if there are none. */
export function readAnswersFor(path: string, given: readonly string[] = []): Answers | undefined {
  const { folder, own } = answersPathsOf(path);
  const isGiven = (each: string): boolean => given.some((other) => resolve(other) === resolve(each));
  const beside = [folder, own].filter((each) => existsSync(each) && !isGiven(each));
  const layers = [...beside, ...given].map((each) =>
    soundAnswers(each, readUserFile(each), { folder: each === folder && !isGiven(each) }),
  );
  return layers.length === 0 ? undefined : layers.reduce(mergeAnswers);
}

export function soundAnswers(path: string, bytes: Uint8Array, { folder = false } = {}): Answers {
  const { answers, problems } = parseAnswers(bytes, { folder });
  if (answers === null) throw new UsageError(problems.map((problem) => messageFor(path, problem)).join("\n"));
  return answers;
}
