import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { bundleCloud } from "./build/cloud.js";
import { writeEngineHash } from "./build/engine-hash.js";
import { bundleCommand, bundleLibrary } from "./build/package.js";
import { writePages } from "./build/pages.js";

rmSync("dist", { recursive: true, force: true });
mkdirSync("lib/generated", { recursive: true });

writeEngineHash();
writePages();
await bundleLibrary();
await bundleCommand();
await bundleCloud();

// Last, because set-up takes the declarations as the sign of a finished build.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
