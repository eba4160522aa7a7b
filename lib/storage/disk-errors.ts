import fs from "node:fs";
import { StorageError, UnreadableFile } from "./storage.js";

const FULL = "the disk is full. Free some space and run again; nothing already stored is lost";
const DENIED = "permission is denied. Check who owns it, and that no other program has it open";
const NOT_A_FOLDER = "part of the path is a file, not a folder. Move that file, or choose another path";

const EXPLANATIONS: Readonly<Record<string, string>> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: "the file is larger than this disk allows. Choose another; nothing already stored is lost",
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: "another program has it open. Close it there and run again",
  EROFS: "the disk is read-only. Choose another folder",
  ENOENT: "there is no such file. Check its name",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
};

/** Turns a failed system call into a message that says what to do. Any other error is given back as it is. */
export function explainDiskError(error: unknown, action: "read" | "write", path: string): unknown {
  if (!(error instanceof Error && "syscall" in error)) return error;
  const explanation = EXPLANATIONS[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
  const Fault = action === "read" ? UnreadableFile : StorageError;
  return new Fault(`Cannot ${action} ${path}: ${explanation}.`, { cause: error });
}

const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG"]);

export function statIfPresent(path: string, stat = fs.statSync): fs.Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
