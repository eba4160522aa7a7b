import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { isLong } from "./test/support/runs.js";

/** A file that replaces a module needs a process of its own. The others share one, and import the source once. */
const mocking = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((path) => `test/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts") && !path.startsWith("test/system/"))
  .filter((path) => /\bvi\.(mock|doMock)\(/.test(readFileSync(path, "utf8")));

export default defineConfig({
  test: {
    globalSetup: ["test/support/fresh-build.ts"],
    // The command's tests and the pages run in other processes, which this does not count.
    coverage: {
      include: ["{lib,functions,infra}/**/*.ts"],
      exclude: ["lib/{cli,generated}/**"],
      reporter: ["text", "html"],
    },
    // These tests run the built command, so they import nothing that would tell of an edit.
    watchTriggerPatterns: [
      {
        pattern: /\/lib\/cli\//,
        testsToRun: () =>
          readdirSync("test/cli")
            .filter((name) => name.endsWith(".test.ts"))
            .map((name) => `test/cli/${name}`),
      },
    ],
    setupFiles: ["test/support/setup.ts"],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**", ...mocking],
          testTimeout: 120_000,
          isolate: false,
          // CDK's own check of each template takes seconds to load, so it is left to the long run.
          env: { CDK_VALIDATION: String(isLong) },
        },
      },
      { extends: true, test: { name: "mocking", include: mocking, testTimeout: 120_000 } },
      {
        extends: true,
        test: {
          name: "system",
          include: ["test/system/**/*.test.ts"],
          testTimeout: 300_000,
          hookTimeout: 600_000,
          expect: { poll: { timeout: 30_000 } },
          fileParallelism: false,
        },
      },
    ],
  },
});
