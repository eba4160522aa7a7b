// Nobody remembers to raise a version, so a run names the code behind it by a hash of that code.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Each hash covers whatever these import, data and libraries included. */
const HASHED = {
  /** What judges an inventory, and what a summary says of it. */
  ENGINE: [
    "lib/index.ts",
    "lib/pipeline/runs/upcoming.ts",
    "lib/pipeline/store/listing.ts",
    "lib/pipeline/store/summary.ts",
    "lib/reports/contents.ts",
  ],
  /** What makes the other files of a run. */
  RENDERER: [
    "lib/reports/pages/report.ts",
    "lib/reports/tables/combinations-csv.ts",
    "lib/pipeline/runs/run-rows.ts",
  ],
  /** What makes the portfolio's files. */
  PUBLISHER: ["lib/pipeline/publish/publish.ts"],
};

/** A run lists the editions that it used, so a new one need not touch the inventories of other markets. */
const BUILT_IN_EDITIONS = "lib/limits/editions/";
const HASHES = "lib/generated/engine.ts";

/** The bundler's own list of the files that these entry points are made of. */
async function inputsOf(entryPoints: string[]): Promise<string[]> {
  const { metafile } = await build({
    entryPoints,
    bundle: true,
    format: "esm",
    external: ["node:*", "*/generated/engine.js"],
    outdir: "unwritten",
    write: false,
    metafile: true,
    preserveSymlinks: true,
  });
  return Object.keys(metafile.inputs)
    .filter((path) => !path.startsWith(BUILT_IN_EDITIONS) && !path.startsWith("(disabled)"))
    .map((path) => path.replace(/ with \{.*/, ""))
    .sort();
}

export async function writeEngineHash(): Promise<void> {
  let module = "";
  for (const [name, entryPoints] of Object.entries(HASHED)) {
    const hash = createHash("sha256");
    for (const path of await inputsOf(entryPoints)) hash.update(`${path}\0${readFileSync(path, "utf8")}\0`);
    module += `export const ${name}: string = "${hash.digest("hex").slice(0, 16)}";\n`;
  }
  writeFileSync(HASHES, module);
}
