import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** Runs the built command without blocking this process, which serves the gateway that it calls. */
export async function mpe(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, ["dist/cli/mpe.js", ...args], { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill());
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status, stdout, stderr };
}
