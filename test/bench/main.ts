// npm run bench [-- name ...]. It prints, and never fails on a figure: timings are no test.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import "../support/loopback.js";
import { reading, running, searching, starting, storing } from "./command.js";
import { documents, filing, serving, shapes } from "./features.js";
import { handler, largestInHandler } from "./handler.js";
import type { Measurement } from "./measure.js";
import { placing } from "./placement.js";
import { publishing } from "./publish.js";
import { workbench } from "./workbench.js";

const USUAL = {
  starting,
  reading,
  searching,
  storing,
  running,
  shapes,
  placing,
  documents,
  filing,
  serving,
  publishing,
  handler,
  workbench,
};
const ALL = { ...USUAL, largest: largestInHandler };

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
const unknown = asked.find((name) => !(name in ALL));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(ALL).join(", ")}.`);
  process.exit(2);
}

function line({ measure, value, atMost, atLeast, detail }: Measurement) {
  const holds = value <= (atMost ?? Infinity) && value >= (atLeast ?? 0);
  const target = atMost === undefined ? `≥ ${atLeast}` : `≤ ${atMost}`;
  return `${measure.padEnd(52)}${value.toFixed(2).padStart(9)}  ${target.padEnd(8)}${holds ? "holds " : "MISSED"}  ${detail}`;
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
const folder = mkdtempSync(join(tmpdir(), "mpe-bench-"));
try {
  for (const name of asked) {
    for (const finding of await ALL[name](folder)) console.log(line(finding));
  }
} finally {
  rmSync(folder, { recursive: true });
}
