import { basename, join, relative, resolve } from "node:path";
import { partition } from "es-toolkit";
import { INPUT } from "../../pipeline/keys.js";
import { listed } from "../../sheets/quote.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import { UsageError } from "../exit.js";
import { tell } from "../output/terminal.js";
import { asKey, filesBelow, isTable, isWorkspace, rootsAbove } from "./workspace.js";

export interface InventoryPath {
  readonly path: string;
  /** Its name, or its path below the folder given. It is its evaluations' `inventory`, and names an unnamed product. */
  readonly label: string;
}

/** A folder stands for every table below it, and a workspace for its inventories. A file that is also named by itself is listed once. */
export function inventoryPaths(given: readonly string[]): InventoryPath[] {
  const named = new Set(given.map((path) => resolve(path)));
  return given.flatMap((path) =>
    isExistingFolder(path)
      ? inFolder(path).filter((each) => !named.has(resolve(each.path)))
      : { path, label: basename(path) },
  );
}

function inFolder(given: string): InventoryPath[] {
  const folder = isWorkspace(given) ? join(given, INPUT.inventories) : given;
  // The pipeline rejects whatever else is below inventories/, so it is not skipped here.
  const [paths, others] = partition(
    filesBelow(folder),
    (path) => isTable(path) || rootsAbove(path).length > 0,
  );
  if (paths.length === 0)
    throw new UsageError(`There is no inventory in ${folder}. Give a folder with .csv or .xlsx files.`);
  if (others.length > 0)
    tell(`Skipped, because they are not tables: ${listed(others.map((path) => basename(path)))}.`);
  return paths.map((path) => ({ path, label: asKey(relative(folder, path)) }));
}
