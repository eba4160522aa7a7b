// Mutual exclusion between processes that write to one folder. Each contender leaves a file named after
// itself and holds the lock if it then sees no other. No two share a name, so clearing away the file of a
// process that has died can never release the lock of one that lives.
import { createHash, randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { StorageError } from "./storage.js";

const PATIENCE_MS = 30_000;
const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const UNKNOWN_START = "0";

/** When a process began, which tells it from a later one with the same id. Null once it has died. */
function startOf(pid: number): string | null {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? null : (fields[18] ?? UNKNOWN_START); // field 22 of proc_pid_stat(5)
  } catch {
    return exists(pid) ? UNKNOWN_START : null;
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

const SELF = `${HOST}-${process.pid}-${startOf(process.pid) ?? UNKNOWN_START}`;

/** A name for a working file that says which process owns it. */
export function ownedName(kind: "lock" | "tmp"): string {
  return `${SELF}-${randomBytes(6).toString("hex")}.${kind}`;
}

/** Of a process on another machine nothing can be known, so it counts as alive. */
function ownerHasDied(name: string): boolean {
  const [host, pid, start] = name.split("-");
  if (host !== HOST || name.startsWith(`${SELF}-`)) return false;
  const actualStart = startOf(Number(pid));
  return actualStart === null || (actualStart !== UNKNOWN_START && actualStart !== start);
}

/** Clears away what dead processes left, and names a lock other than ours if there is one. */
function findRival(folder: string, ours: string): string | undefined {
  let rival: string | undefined;
  for (const name of readdirSync(folder)) {
    if (ownerHasDied(name)) rmSync(join(folder, name), { force: true });
    else if (name !== ours && name.endsWith(".lock")) rival = name;
  }
  return rival;
}

/** Runs a short, synchronous step while no other process does. A lock is never taken over by age. */
export async function withLock<Result>(folder: string, step: () => Result): Promise<Result> {
  const ours = ownedName("lock");
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    let rival: string | undefined;
    writeFileSync(join(folder, ours), "");
    try {
      rival = findRival(folder, ours);
      if (rival === undefined) return step();
    } finally {
      rmSync(join(folder, ours), { force: true });
    }
    if (Date.now() > deadline) {
      throw new StorageError(
        `Another process holds ${join(folder, rival)}. Wait for it to end. If it ran on another machine and is gone, delete that file.`,
      );
    }
    await sleep(1 + Math.random() * 10);
  }
}
