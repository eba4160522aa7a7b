// The names of the input's files.
import type { InputFile } from "../../lib/api/calls.js";
import { INPUT, isAnswers } from "../../lib/pipeline/keys.js";
import { splitFileName } from "../../lib/sheets/file-name.js";

/** The editor knows an inventory by its name, and a table of parts by a slash and its key, which no inventory's name can be. */
export function tableAt(key: string): string | null {
  return key.startsWith(INPUT.parts) && !isAnswers(key) ? `/${key}` : inventoryAt(key);
}

export function isPartsTable(table: string): boolean {
  return table.startsWith(`/${INPUT.parts}`);
}

export function keyOfTable(table: string): string {
  return isPartsTable(table) ? table.slice(1) : INPUT.inventories + table;
}

/** Null for any other key. */
export function inventoryAt(key: string): string | null {
  return key.startsWith(INPUT.inventories) && !isAnswers(key) ? key.slice(INPUT.inventories.length) : null;
}

export function baseNameOf(key: string): string {
  return key.slice(key.lastIndexOf("/") + 1);
}

/** An inventory's name, or any other file's key. */
export function nameOf(key: string): string {
  return inventoryAt(key) ?? key;
}

/** Why nothing may be stored at this key: the same table is there in another format, and would count twice. */
export function whyDoubled(key: string, files: readonly Pick<InputFile, "key">[]): string | null {
  const stemOf = (each: string): string => each.slice(0, -splitFileName(each).extension.length).toLowerCase();
  if (isAnswers(key) || files.some((file) => file.key === key)) return null;
  const twin = files.find((file) => stemOf(file.key) === stemOf(key));
  if (twin === undefined) return null;
  return `${nameOf(twin.key)} is in the workspace, and with ${baseNameOf(key)} beside it the same rows would count twice. Change that file instead, or withdraw it first.`;
}
