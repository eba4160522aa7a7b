// Apart from the folder storage, so that a command can ask this without loading that.
import { existsSync, statSync } from "node:fs";

export function isExistingFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
