// Where a workspace keeps things on disk. The pipeline finds the same by their keys.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { isPatternName } from "../../parts/pattern-files.js";
import { INPUT, INPUT_STEMS, isAnswers, SETTINGS_FILE, SINGLE_FILES } from "../../pipeline/keys.js";
import type { SharedKind } from "../../reports/portfolio.js";
import { isPassedOver, splitFileName } from "../../sheets/file-name.js";
import { explainDiskError } from "../../storage/disk-errors.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import { compareKeys, StorageError } from "../../storage/storage.js";

/** The paths of all that affects an inventory, other than its answers. */
export interface WorkspaceFiles extends Readonly<Record<SharedKind, readonly string[]>> {
  /** The folder that holds inventories/. */
  readonly root: string;
}

/** Whatever a spreadsheet program saves, whether or not it can be read. */
const TABLE_EXTENSIONS = /^(csv|tsv|txt|xls[xmb]?|f?ods|numbers)$/;

export function isTable(path: string): boolean {
  return TABLE_EXTENSIONS.test(splitFileName(path).extension);
}

/** Whether a folder contains inventories/. */
export function isWorkspace(folder: string): boolean {
  return isExistingFolder(join(folder, INPUT.inventories));
}

/** The paths of a workspace's inventories. */
export function inventoriesOf(root: string): string[] {
  return filesBelow(join(root, INPUT.inventories)).filter(isTable);
}

export function asKey(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Every file at any depth, except answers, lock files and hidden files. A link that leads back up is not followed. */
export function filesBelow(folder: string, above: readonly string[] = []): string[] {
  if (!isExistingFolder(folder) || above.includes(realpathSync(folder))) return [];
  return namesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    if (isExistingFolder(path)) return filesBelow(path, [...above, realpathSync(folder)]);
    return isPassedOver(name) || isAnswers(name) ? [] : path;
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareKeys);
  } catch (error) {
    throw explainDiskError(error, "read", folder);
  }
}

/** The folders that hold a `prefix`, such as parts/, with this absolute path below it. Nearest first. */
export function holdersOf(prefix: string, path: string): string[] {
  const folder = dirname(path);
  if (folder === dirname(folder)) return [];
  const holder = `${basename(folder)}/` === prefix ? [relative(".", dirname(folder)) || "."] : [];
  return [...holder, ...holdersOf(prefix, folder)];
}

/** The workspaces whose inventories/ hold this file, or the one that it links to. */
export function rootsAbove(path: string): string[] {
  const places = [resolve(path), ...(existsSync(path) ? [realpathSync(path)] : [])];
  return [...new Set(places.flatMap((place) => holdersOf(INPUT.inventories, place)))];
}

const SHARED_NAMES = [
  ...[INPUT.limits, INPUT.parts, INPUT.patterns].map((folder) => basename(folder)),
  ...SINGLE_FILES,
];

/** The pipeline matches names exactly, so it would judge without Limits/ or Settings.json. */
export function refuseCapitals(root: string): void {
  const name = namesIn(root).find(
    (each) => !SHARED_NAMES.includes(each) && SHARED_NAMES.includes(each.toLowerCase()),
  );
  if (name !== undefined)
    throw new StorageError(
      `${join(root, name)} would be ignored, as its name has capital letters. Rename it ${name.toLowerCase()}, or move it out of the workspace.`,
    );
}

/** Null if it has nothing but inventories. */
export function workspaceAt(root: string): WorkspaceFiles | null {
  refuseCapitals(root);
  const tablesNamed = (stem: string): string[] =>
    namesIn(root)
      .filter((name) => `${splitFileName(name).stem}.` === stem && isTable(name))
      .map((name) => join(root, name));
  const files = {
    limits: filesBelow(join(root, INPUT.limits)),
    parts: filesBelow(join(root, INPUT.parts)),
    patterns: filesBelow(join(root, INPUT.patterns)).filter(isPatternName),
    details: tablesNamed(INPUT_STEMS.details),
    waivers: tablesNamed(INPUT_STEMS.waivers),
    settings: namesIn(root).includes(SETTINGS_FILE) ? [join(root, SETTINGS_FILE)] : [],
  };
  return Object.values(files).flat().length > 0 ? { root, ...files } : null;
}

/** The name under which the pipeline keeps this file's results. */
export function inventoryName(path: string, root = rootsAbove(path)[0]): string {
  const name = root === undefined ? ".." : asKey(relative(join(root, INPUT.inventories), path));
  return name.startsWith("..") ? basename(path) : name;
}
