// Every product that may have a host ID, whether or not the command was asked about it.
import { basename, resolve } from "node:path";
import { assess } from "../../evaluation/assess.js";
import { readProductInfo } from "../../filing/details.js";
import type { DetailedInventory } from "../../filing/families.js";
import { sha256Of } from "../../limits/sha256.js";
import { unlessBroken } from "../exit.js";
import { readInventoryFile } from "./files.js";
import type { InventoryFile } from "./inventories.js";
import { readAnswersFor } from "./shared-files.js";
import { inventoriesOf, rootsAbove } from "./workspace.js";

type Read = Pick<InventoryFile, "path" | "bytes" | "assessment" | "terms" | "details">;

/** Those given and, unless `standalone`, the others of their workspaces that can be read. */
export async function inventoriesAround(
  given: readonly InventoryFile[],
  standalone = false,
): Promise<DetailedInventory[]> {
  const files = new Map<string, Read | undefined>(given.map((file) => [resolve(file.path), file]));
  const workspaces = new Map(given.map((file) => [file.root ?? rootsAbove(file.path)[0], file]));
  for (const [root, file] of workspaces) {
    if (root === undefined || standalone) continue;
    for (const path of inventoriesOf(root))
      if (!files.has(resolve(path)))
        files.set(resolve(path), await unlessBroken(() => readBeside(file, path)));
  }
  return Promise.all([...files.values()].flatMap((file) => (file ? detailed(file) : [])));
}

async function readBeside({ terms: shared, details }: InventoryFile, path: string): Promise<Read> {
  const bytes = readInventoryFile(path);
  const terms = { ...shared, answers: await unlessBroken(() => readAnswersFor(path)) };
  return { path, bytes, terms, details, assessment: await assess(basename(path), bytes, terms) };
}

async function detailed({ path, bytes, assessment, terms, details }: Read): Promise<DetailedInventory> {
  const own = (await readProductInfo(bytes)).details ?? [];
  const file = { path, label: basename(path), inputSha256: sha256Of(bytes) };
  return { ...file, assessment, terms, details: [...own, ...details] };
}
