// The files and places that a user names on the command line.
import { existsSync, readFileSync, statSync } from "node:fs";
import { INPUT } from "../../pipeline/keys.js";
import { refuseUnread } from "../../sheets/file-name.js";
import { explainDiskError } from "../../storage/disk-errors.js";
import type { Storage } from "../../storage/storage.js";
import { UsageError } from "../exit.js";
import { messageFor } from "../output/terminal.js";
import { isWorkspace, refuseCapitals } from "./workspace.js";

/** With `refuse`, one that is too large, or of a kind that cannot be read, is refused before it is opened. */
export function readUserFile(path: string, refuse?: typeof refuseUnread): Uint8Array {
  const stats = refuse && existsSync(path) ? statSync(path) : null;
  const refusal = stats?.isFile() && refuse?.(path, stats.size);
  if (refusal) throw new UsageError(messageFor(path, refusal));
  try {
    return readFileSync(path);
  } catch (error) {
    throw explainDiskError(error, "read", path);
  }
}

export function readInventoryFile(path: string): Uint8Array {
  return readUserFile(path, refuseUnread);
}

/** A mistyped or unmounted input is an error: taken as empty, it would mark every inventory removed. */
export async function openInput(location: string, avoids: string[] = []): Promise<Storage> {
  const { isFolder, openStorage } = await import("../../storage/location.js");
  const input = await openStorage(location, { exactNames: true, avoids });
  const isInput = isFolder(location) ? isWorkspace(location) : await isInputBucket(input);
  if (isInput && isFolder(location)) refuseCapitals(location);
  if (isInput) return input;
  throw new UsageError(
    `There is no folder ${INPUT.inventories} in ${location}. Give --in the workspace, which contains that folder.`,
  );
}

/** A bucket has no empty folders, so one whose last inventory is gone has only limits, or nothing at all. */
async function isInputBucket(input: Storage): Promise<boolean> {
  const holds = async (prefix: string): Promise<boolean> =>
    !(await input.list(prefix)[Symbol.asyncIterator]().next()).done;
  if ((await holds(INPUT.inventories)) || (await holds(INPUT.limits))) return true;
  return /^s3:\/\/[^/]+$/.test(input.location) && !(await holds(""));
}
