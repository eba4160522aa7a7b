#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build saved, which takes a third off a short run.
// Without it the program is compiled as usual. Node 22 has this as enableCompileCache().
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "program.js");
/** Named for where it was made: a package travels, and another platform's bytecode can crash V8. */
export const cache = join(__dirname, `program-${process.platform}-${process.arch}-${process.version}.cache`);

export const script = new Script(`(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

(script.runInThisContext() as (load: NodeJS.Require, path: string) => void)(require, filename);
