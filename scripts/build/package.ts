import { chmodSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";

/** Start-up counts, so what every command needs is bundled. These are loaded only when used. */
const LOADED_ON_DEMAND = ["@aws-sdk/*", "pdfmake", "fontkit"];

const FOR_NODE: BuildOptions = {
  bundle: true,
  splitting: true,
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
};

export async function bundlePackage(): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: ["lib/cli/mpe.ts"],
    outdir: "dist/cli",
    external: LOADED_ON_DEMAND,
    // Bundled CommonJS packages call require for Node's own modules.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
  });
  chmodSync("dist/cli/mpe.js", 0o755);
  await build({ ...FOR_NODE, entryPoints: ["lib/index.ts"], outdir: "dist", packages: "external" });
}
