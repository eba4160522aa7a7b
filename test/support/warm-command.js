// A process that runs the built command once for each message, and replies with its status and output.
// The bundle is one function, so each run has new module state. Node, compiled code and large packages are reused.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import { TextDecoder } from "node:util";
import { runInThisContext } from "node:vm";

const filename = resolve("dist/cli/program.js");
const program = runInThisContext(readFileSync(filename, "latin1"), { filename });

/** Collects what is written from now on. */
function capture(stream) {
  const chunks = [];
  stream.removeAllListeners("error");
  stream.write = (chunk, done) => {
    chunks.push(Buffer.from(chunk));
    if (done) process.nextTick(done);
    return true;
  };
  return () => new TextDecoder().decode(Buffer.concat(chunks));
}

process.on("message", ({ cwd, argv, env }) => {
  process.chdir(cwd);
  Object.assign(process, { argv, env, exitCode: undefined });
  process.removeAllListeners("exit");
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);

  // A run ends when a process of its own would: when nothing is left to wait for.
  process.channel.unref();
  process.once("beforeExit", () => {
    process.channel?.ref();
    process.send({ status: process.exitCode ?? 0, stdout: stdout(), stderr: stderr() });
  });
  program(createRequire(filename), filename);
});
