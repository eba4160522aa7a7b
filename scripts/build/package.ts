import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { EXIT } from "../../lib/cli/exit.js";
import { nativeHashes } from "./native-hashes.js";

/** Start-up counts, so the command is bundled. These are large, and are loaded only when used. */
const LOADED_ON_DEMAND = [
  "@aws-sdk/*",
  "pdfkit",
  "pdfmake",
  "linebreak",
  "fontkit",
  "saxes",
  "fflate",
  "docx",
  "jschardet",
  "@borgar/fx",
  "@zip.js/zip.js",
  "pkijs",
  "asn1js",
  "@signpdf/signpdf",
];

const FOR_NODE: BuildOptions = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/**
 * Without its own -e, the process looks to the command like any other start. Saved bytecode remembers what Sparkplug
 * has compiled, and every start would compile that again, however little it had to do. So Sparkplug rests until then.
 */
const SAVE_BYTECODE = `
  process.execArgv = [];
  v8.setFlagsFromString("--no-sparkplug");
  const { saveBytecode } = require("./dist/cli/mpe.js");
  process.on("exit", () => {
    v8.setFlagsFromString("--sparkplug");
    saveBytecode();
  });
`;
/** Bands, antenna kits and a product that fails. */
const TYPICAL_ARGUMENTS = [
  "sample-data/inventories/invented-5g-router.csv",
  "--as-of",
  "2025-01-01",
  "--standalone",
];

/** Commander loads this module, and Node's networking with it, to spawn subcommands. We have none of that kind. */
const lateChildProcess: Plugin = {
  name: "late-child-process",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "late" } : null,
    );
    build.onLoad({ filter: /./, namespace: "late" }, () => ({
      contents: 'exports.spawn = (...all) => require("node:child_process").spawn(...all);',
    }));
  },
};

export async function bundleLibrary(): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: ["lib/index.ts"],
    outdir: "dist",
    format: "esm",
    splitting: true,
    packages: "external",
  });
}

/** As CommonJS, which Node starts sooner and which lib/cli/mpe.ts can run from saved bytecode. */
export async function bundleCommand(): Promise<void> {
  await bundleForCommand("lib/cli/mpe.ts", "dist/cli/mpe.js");
  // Wrapped here, as wrapping it at each start would copy it.
  await bundleForCommand("lib/cli/program.ts", "dist/cli/program.js", [
    "(function (require, __filename) {",
    "})",
  ]);
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli/mpe.js", 0o755);

  // V8 compiles a function when it is first called, so the bytecode is saved after a typical run.
  const typicalRun = ["-e", SAVE_BYTECODE, "mpe", "evaluate", ...TYPICAL_ARGUMENTS];
  const { status, stdout, stderr } = spawnSync(process.execPath, typicalRun, { encoding: "utf8" });
  // Node's own status for a crash is 1 too, but then nothing has been printed.
  if (stdout === "" || status === EXIT.error) throw new Error(`mpe evaluate failed:\n${stderr}`);
}

async function bundleForCommand(entry: string, outfile: string, [before, after] = ["", ""]): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: [entry],
    outfile,
    format: "cjs",
    external: LOADED_ON_DEMAND,
    // Only the whole package can be loaded by require.
    alias: { "@zip.js/zip.js/lib/zip-core-custom.js": "@zip.js/zip.js" },
    // Less to read and compare at each start. Names stay, for stack traces.
    minifySyntax: true,
    minifyWhitespace: true,
    plugins: [nativeHashes, lateChildProcess],
    supported: { "dynamic-import": false, "template-literal": false },
    define: { "import.meta.url": "__filename" },
    banner: { js: `${before}"use strict";` },
    footer: { js: after },
  });
  writeFileSync(outfile, asAscii(readFileSync(outfile, "utf8")));
}

/**
 * V8 takes in a source of single bytes much sooner. With template literals lowered, esbuild leaves other
 * characters only in regular expressions, where an escape means the same.
 */
function asAscii(code: string): string {
  return code.replace(/\\[ -~]|\\?([\u0080-\uFFFF])/g, (whole, character: string | undefined) =>
    character === undefined ? whole : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
