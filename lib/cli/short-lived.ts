import { setFlagsFromString } from "node:v8";

/**
 * V8's defaults suit a server that runs for days. In a command, the V8 of Node 20 spends longer on optimising than
 * the work takes. Later ones have a quicker compiler for that, and not all of these flags.
 */
const FOR_NODE_20 = [
  // Optimise only what stays hot, and in smaller pieces, which are ready sooner.
  "--interrupt-budget=300000",
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=200",
  // Compile each regular expression once, and not for an interpreter first.
  "--no-regexp-tier-up",
];

/** Saved bytecode is valid only under the flags that it was made with, so this comes before any is loaded or saved. */
export function tuneForShortLife(): void {
  if (!process.version.startsWith("v20.")) return;
  // Node loads the modules behind these when they are first used, and its own bytecode holds only under its own flags.
  for (const stream of ["stdout", "stderr"]) Reflect.get(process, stream);
  setFlagsFromString(FOR_NODE_20.join(" "));
}
