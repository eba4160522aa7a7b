// Results go to standard output; messages and progress go to standard error.
import type { Problem } from "../../sheets/problem.js";
import { printable } from "../../reports/problem-text.js";
import { problemLine } from "./problem-line.js";
import { explainDiskError } from "../../storage/disk-errors.js";
import { chunksOf } from "../../storage/storage.js";
import { EXIT, raiseExitStatus } from "../exit.js";

const { stdout, stderr, env } = process;
// A failed write is dealt with where it was made.
for (const stream of [stdout, stderr]) stream.on("error", () => undefined);

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 } as const;
export type Style = keyof typeof STYLES;

const isColoured = stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb";

export function styled(style: Style, text: string): string {
  return isColoured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

let isPipeClosed = false;

/** Takes pieces only as fast as they are read, and stops taking them if the reader closes the pipe, as `head` does. */
export async function print(text: string | Iterable<string>): Promise<void> {
  for (const chunk of chunksOf(text)) {
    if (isPipeClosed) return;
    clearProgress();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      stdout.write(chunk, resolve),
    );
    if (error && error.code !== "EPIPE") throw explainDiskError(error, "write", "the output");
    isPipeClosed = Boolean(error);
  }
}

export function asText(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

export function asJsonLines(records: readonly object[]): string {
  return asText(records.map((record) => JSON.stringify(record)));
}

/** Prints a line of JSON with --json, and otherwise the sentences. */
export function report(
  json: boolean | undefined,
  record: object,
  sentences: readonly string[],
): Promise<void> {
  return print(json ? asJsonLines([record]) : asText(sentences.map(printable)));
}

export function tell(...lines: string[]): void {
  clearProgress();
  stderr.write(asText(lines.map(printable)));
}

/** The command goes on, and ends with exit status 2. */
export function tellError(...lines: string[]): void {
  tell(...lines);
  raiseExitStatus(EXIT.error);
}

export function messageFor(file: string, problem: Problem): string {
  return `${problem.severity}: ${problemLine(file, problem)}`;
}

const toldProblems = new Set<string>();

/** Each is printed once, even if it applies to several products and markets. */
export function tellProblems(file: string, problems: readonly Problem[]): void {
  for (const message of problems.map((problem) => messageFor(file, problem))) {
    if (!toldProblems.has(message)) tell(message);
    toldProblems.add(message);
  }
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

const QUIET_START_MS = 400;
const REFRESH_MS = 100;
let nextProgressMs = QUIET_START_MS;
let isProgressShown = false;

/** One line that is written over, on a terminal only. Quick work shows none, unless it is known to be `slow`. */
export function showProgress(text: string, { slow = false } = {}): void {
  const nowMs = process.uptime() * 1000;
  if (!stderr.isTTY || env.TERM === "dumb" || (!slow && nowMs < nextProgressMs)) return;
  nextProgressMs = nowMs + REFRESH_MS;
  isProgressShown = true;
  stderr.write(`\r\x1b[K${printable(text).slice(0, (stderr.columns || 80) - 1)}`);
}

function clearProgress(): void {
  if (isProgressShown) stderr.write("\r\x1b[K");
  isProgressShown = false;
}

process.on("exit", clearProgress);
