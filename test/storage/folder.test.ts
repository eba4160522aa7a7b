import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, it, vi } from "vitest";
import { ownedName } from "../../lib/storage/folder-lock.js";
import { FolderStorage } from "../../lib/storage/folder.js";
import { readFiles, temporaryFolder, writeFiles } from "../support/folders.js";
import { keysIn, textIn } from "../support/stored.js";
import { describeStorage } from "./storage-suite.js";

describeStorage("a folder as storage", async () => new FolderStorage(temporaryFolder()));

afterEach(() => vi.restoreAllMocks());

/** A Node process that runs this code with FolderStorage and withLock in scope. */
function startNode(code: string) {
  const imports = `import { FolderStorage } from "./lib/storage/folder.ts"; import { withLock } from "./lib/storage/folder-lock.ts";`;
  return spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", imports + code], {
    stdio: ["ignore", "pipe", "inherit"],
  });
}

describe("a folder's lock", () => {
  it("loses no update when processes race", async () => {
    const folder = temporaryFolder({ count: "0" });
    const code = `
      const storage = new FolderStorage(${JSON.stringify(folder)});
      for (let done = 0; done < 100; ) {
        const { bytes, etag } = await storage.get("count");
        if (await storage.put("count", String(Number(bytes) + 1), etag)) done++;
      }`;
    await Promise.all([1, 2, 3].map(() => once(startNode(code), "exit")));
    expect(readFiles(folder)).toEqual({ count: "300" });
  });

  it("waits for a holder that lives, however old its lock, and goes on when it dies", async () => {
    const folder = temporaryFolder({ ".writing/other": "" });
    const working = join(folder, ".writing");
    const holder = startNode(`await withLock(${JSON.stringify(working)}, () => {
      console.log("held");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
    });`);
    await once(holder.stdout, "data");
    for (const name of fs.readdirSync(working)) fs.utimesSync(join(working, name), 0, 0);

    const put = new FolderStorage(folder).put("k", "x", null);
    const early = await Promise.race([put, sleep(300, "waiting")]);
    holder.kill("SIGKILL");
    await put;
    expect(early).toBe("waiting");
    expect(readFiles(folder)).toEqual({ ".writing/other": "", k: "x" });
  });

  it("clears away a dead process's half-written file", async () => {
    const folder = temporaryFolder();
    const dead = spawnSync(process.execPath, ["-e", "0"]).pid;
    writeFiles(folder, { [`.writing/${ownedName("tmp").replace(`-${process.pid}-`, `-${dead}-`)}`]: "half" });
    await new FolderStorage(folder).put("k", "x", null);
    expect(readFiles(folder)).toEqual({ k: "x" });
  });
});

describe("a folder", () => {
  it("says that the disk is full, and keeps what it had", async () => {
    const folder = temporaryFolder({ k: "old" });
    const storage = new FolderStorage(folder);
    const { etag } = (await storage.head("k"))!;
    vi.spyOn(fs, "fsyncSync").mockImplementation(() => {
      throw Object.assign(new Error("no space left on device"), { code: "ENOSPC", syscall: "fsync" });
    });
    await expect(storage.put("k", "new", etag)).rejects.toThrow(
      /Cannot write .*k: the disk is full\. Free some space/,
    );
    expect(readFiles(folder)).toEqual({ k: "old" });
  });

  it.each(["../secret", "a/../../secret", "/secret", "a//b", "a\0"])("keeps %j inside", async (key) => {
    const storage = new FolderStorage(join(temporaryFolder({ secret: "x", "root/a/b": "" }), "root"));
    expect(await storage.get(key)).toBeNull();
    await expect(storage.put(key, "y", null)).rejects.toThrow("cannot be the name of a file");
  });

  it("follows links, but not in circles, and not outwards when confined", async () => {
    const folder = temporaryFolder({ outside: "x", "root/p/a": "" });
    fs.symlinkSync(join(folder, "outside"), join(folder, "root/p/link"));
    fs.symlinkSync(join(folder, "root/p"), join(folder, "root/p/loop"));
    const storage = new FolderStorage(join(folder, "root"));
    expect(await keysIn(storage, "p/")).toEqual(["p/a", "p/link"]);
    expect(await textIn(storage, "p/link")).toBe("x");
    expect(await new FolderStorage(join(folder, "root"), { confined: true }).get("p/link")).toBeNull();
  });

  it("can take a file that was renamed in letter case as gone, where the disk still finds it", async () => {
    const folder = temporaryFolder({ "p/gw.csv": "" });
    vi.spyOn(fs.realpathSync, "native").mockReturnValue(join(folder, "p/GW.csv"));
    expect(await new FolderStorage(folder).head("p/gw.csv")).not.toBeNull();
    expect(await new FolderStorage(folder, { exactNames: true }).head("p/gw.csv")).toBeNull();
  });

  // Other systems do not let such a file be made.
  it.runIf(process.platform === "linux")(
    "lists a file whose name is not UTF-8, and says why it cannot be read",
    async () => {
      const folder = temporaryFolder({ "p/a": "" });
      fs.writeFileSync(Buffer.from(`${folder}/p/\xe9.csv`, "latin1"), "");
      const storage = new FolderStorage(folder);
      expect(await keysIn(storage, "p/")).toEqual(["p/a", "p/\uFFFD.csv"]);
      await expect(storage.get("p/\uFFFD.csv")).rejects.toThrow("Rename it");
    },
  );
});
