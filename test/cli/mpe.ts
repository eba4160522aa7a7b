import { fork, spawn, type ChildProcess } from "node:child_process";
import { resolve } from "node:path";

export const MPE = resolve("dist/cli/mpe.js");

const wordsOf = (args: string) => args.split(" ").filter(Boolean);

/** Starts the built command in a folder, in a process of its own. Arguments are split at spaces. */
export function start(cwd: string, args: string, program = MPE) {
  return spawn(process.execPath, [program, ...wordsOf(args)], { cwd });
}

/** Each ends with the process that started it. */
const idle: ChildProcess[] = [];

/** Runs the built command to its end, in a process that is used again. Use `start` to test the process itself. */
export async function mpe(cwd: string, args: string) {
  const child = idle.pop() ?? fork("test/support/warm-command.js", { execArgv: [] });
  child.send({ cwd: resolve(cwd), argv: [process.execPath, MPE, ...wordsOf(args)], env: process.env });
  const result = await new Promise<{ status: number; stdout: string; stderr: string }>((reply, fail) => {
    child.once("message", reply);
    child.once("exit", (status, signal) => fail(new Error(`mpe ${args} crashed: ${signal ?? status}`)));
  });
  idle.push(child.removeAllListeners("exit"));
  return result;
}

export function jsonLines(output: string) {
  return output
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
