import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { resourcesOf } from "../support/template.js";

it("synthesizes the docs' example from the built package, with only its dependencies and peers", () => {
  const example = /```ts\n(.*?)```/s.exec(readFileSync("docs/deploying.md", "utf8"))![1];
  const app = temporaryFolder({ "app.mjs": example });
  const { files, dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const path of ["package.json", ...files]) {
    cpSync(path, join(app, "node_modules/mpe-pipeline", path), { recursive: true });
  }
  for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
    const link = join(app, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link, "junction");
  }

  execFileSync(process.execPath, ["app.mjs"], { cwd: app, env: { ...process.env, CDK_OUTDIR: "out" } });
  const template = JSON.parse(readFileSync(join(app, "out/Compliance.template.json"), "utf8"));
  const staged = resourcesOf(template, "AWS::Lambda::Function")
    .filter(({ id }) => id.startsWith("Mpe"))
    .map(({ Code }) =>
      readFileSync(join(app, "out", `asset.${Code.S3Key.replace(".zip", "")}`, "index.mjs")),
    );
  const built = ["evaluate", "sweep", "publish"].map((name) =>
    readFileSync(`dist/handlers/${name}/index.mjs`),
  );
  expect(staged.map((bundle, index) => bundle.equals(built[index]))).toEqual([true, true, true]);
});
