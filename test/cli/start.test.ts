import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { MPE } from "./mpe.js";

const isBytecode = (name: string) => name.endsWith(".cache");

it("names its saved bytecode for the platform and the Node that made it", () => {
  expect(readdirSync(dirname(MPE)).filter(isBytecode).sort()).toEqual([
    expect.stringMatching(`^program-${process.platform}-${process.arch}-v\\d+`),
  ]);
});

it.each(["evaluate", "gains"])("starts %s from bytecode that V8 accepts", (command) => {
  const watch = `
    process.execArgv = [];
    vm.Script = class extends vm.Script {
      runInThisContext() {
        console.log(this.cachedDataRejected);
        return () => {};
      }
    };
    require(process.argv[1]);`;

  expect(execFileSync(process.execPath, ["-e", watch, MPE, command]).toString()).toBe("false\n");
});

it("runs the same where it finds no bytecode of its own", () => {
  const elsewhere = temporaryFolder();
  cpSync(dirname(MPE), elsewhere, { recursive: true, filter: (path) => !isBytecode(path) });
  const args = "evaluate sample-data/inventories/iv6.csv --rules fcc --json";

  const output = execFileSync(process.execPath, [join(elsewhere, "mpe.js"), ...args.split(" ")]);

  expect(output.toString()).toBe(execFileSync(process.execPath, [MPE, ...args.split(" ")]).toString());
});

it("runs an edited bundle as it now is, even at the same length", () => {
  const elsewhere = temporaryFolder();
  cpSync(dirname(MPE), elsewhere, { recursive: true });
  const program = join(elsewhere, "program.js");
  writeFileSync(program, readFileSync(program, "utf8").replace("Find the worst-case", "Seek the worst-case"));

  const output = execFileSync(process.execPath, [join(elsewhere, "mpe.js"), "--help"]);

  expect(output.toString()).toContain("Seek the worst-case");
});
