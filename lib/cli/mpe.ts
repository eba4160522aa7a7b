#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build saved, which takes a third off a short run.
// Without it the program is compiled as usual. Node 22 has this as enableCompileCache().
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "program.js");
/** Named for where it was made: a package travels, and another platform's bytecode can crash V8. */
const cache = join(__dirname, `program-${process.platform}-${process.arch}-${process.version}.cache`);
const source = readFileSync(filename);

/**
 * V8 checks only the length of the source that bytecode came from. So the cache starts with a copy of that
 * source, which is quicker to compare than to hash.
 */
function savedBytecode(): Buffer | undefined {
  if (!existsSync(cache)) return undefined;
  const saved = readFileSync(cache);
  return source.equals(saved.subarray(0, source.length)) ? saved.subarray(source.length) : undefined;
}

// The build leaves only ASCII, and V8 takes Latin-1 without a second copy.
const script = new Script(source.toString("latin1"), {
  filename,
  cachedData: savedBytecode(),
});

/** For the build, which calls it after a typical run. */
export function saveBytecode(): void {
  writeFileSync(cache, Buffer.concat([source, script.createCachedData()]));
}

(script.runInThisContext() as (load: NodeJS.Require, path: string) => void)(require, filename);
