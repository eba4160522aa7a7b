import { existsSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Option, type Command } from "commander";
import { partition } from "es-toolkit";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { dayOf } from "../../evaluation/settings.js";
import { checkEvaluation } from "../../filing/gate.js";
import { evaluationInWorkspace } from "../../filing/split.js";
import { formatAnswers } from "../../inventory/answers/answers.js";
import {
  isPatternName,
  MOST_PATTERNS,
  refusePatternUnread,
  TOO_MANY_PATTERNS,
} from "../../parts/pattern-files.js";
import {
  answersKeysOf,
  INPUT,
  INPUT_STEMS,
  isAnswers,
  SETTINGS_FILE,
  SINGLE_FILES,
} from "../../pipeline/keys.js";
import type { Summary } from "../../pipeline/store/summary.js";
import type { Receipt } from "../../pipeline/inputs/uploads.js";
import { printable } from "../../reports/problem-text.js";
import { isPassedOver, splitFileName } from "../../sheets/file-name.js";
import { openStorage } from "../../storage/location.js";
import type { Storage } from "../../storage/storage.js";
import { EXIT, raiseExitStatus, UsageError } from "../exit.js";
import { readUserFile } from "../inputs/files.js";
import { positiveNumber } from "../options/options.js";
import { answersPathsOf, readAnswersFor } from "../inputs/shared-files.js";
import { print, showProgress, tell, tellError, tellProblems } from "../output/terminal.js";
import { VerdictSheet, type Listed } from "../output/verdict-sheet.js";

const TABLE_KINDS = ["parts", "patterns", "details", "waivers"] as const;
type TableKind = (typeof TABLE_KINDS)[number];

interface Options {
  readonly as?: TableKind;
  readonly wait?: boolean;
  readonly json?: boolean;
  readonly timeout: number;
  readonly stack: string;
  readonly in?: string;
  readonly out?: string;
}

const POLL_MS = 1000;
const REPLACED =
  "Someone has replaced or deleted this upload, so it will not be evaluated. Upload it again if yours should count.";
const TOO_LATE =
  "It is uploaded, but no result arrived in time. A new stack's notifications take about five minutes to start: " +
  'upload it again, with a longer --timeout if it is large. The next sweep or "mpe run" finds it in any case.';

export const HELP = `A file is stored under its own name, and replaces an earlier upload of that name.
A table's answers file is uploaded with it. Files that end in .msi, .pln or .prn
are sent as patterns; one that ends in .txt needs --as patterns.

Examples:
  mpe upload gateways.csv --wait
  mpe upload modules.xlsx --as parts --wait
  mpe upload panel.msi site.csv --wait
  mpe upload acme-2027.json --stack RadioCompliance --wait`;

export function define(command: Command): void {
  command
    .description("send inventories, limits files, patterns and shared tables to the deployed stack")
    .argument("<file...>", "inventories, limits files (.json), patterns and settings.json")
    .addOption(
      new Option("--as <kind>", "upload the files as this kind, instead of as inventories").choices(
        TABLE_KINDS,
      ),
    )
    .option("--wait", "wait for the result, print it and exit as evaluate does")
    .option("--json", "with --wait, print one evaluation a line, as JSON")
    .option("--timeout <seconds>", "how long --wait waits", positiveNumber, 300)
    .option("--stack <name>", "the stack whose outputs name the buckets", "MpePipeline")
    .option("--in <location>", "the input bucket, in place of the stack's")
    .option("--out <location>", "the results bucket, in place of the stack's")
    .action(upload);
}

async function upload(paths: readonly string[], options: Options): Promise<void> {
  const files = filesByKey(paths, options.as);
  const { sendUpload } = await import("../../pipeline/index.js");
  const locations = await locationsFrom(options);
  const input = await openStorage(locations.in);
  const receipts: Receipt[] = [];
  for (const [key, bytes] of files) {
    showProgress(`Uploading ${key}`, { slow: true });
    receipts.push(await sendUpload(input, key, bytes));
    tell(`Uploaded ${input.location}/${key}`);
    const { own } = answersKeysOf(key);
    if (isInventory(key) && !files.has(own) && (await input.head(own).catch(() => null))) {
      tell(
        `warning: This file has no answers file here, but the answers uploaded earlier, in ${own}, still apply to it.`,
      );
    }
  }
  if (options.wait)
    await reportOutcomes(receipts, { input, results: await openStorage(locations.out) }, options);
}

/**
 * Every file is read before any is sent. They come in the order in which to send them: limits and patterns, then answers, then the
 * files that those affect.
 */
function filesByKey(paths: readonly string[], kind: TableKind | undefined): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const along = new Map<string, Uint8Array>();
  for (const path of new Set(paths)) {
    if (isPassedOver(basename(path)))
      throw new UsageError(`${path} is a lock or hidden file, which the pipeline ignores. Leave it out.`);
    const key = keyOf(path, kind);
    if (files.has(key)) {
      throw new UsageError(
        `Two files would be stored as ${key}, and one would replace the other. Rename one, or leave it out.`,
      );
    }
    files.set(key, readUserFile(path, isPattern(key) ? refusePatternUnread : undefined));
    const takesAnswers =
      !isPattern(key) && !path.toLowerCase().endsWith(".json") && !SINGLE_FILES.includes(key);
    const answers = takesAnswers ? answersFor(path) : null;
    if (answers) along.set(answersKeysOf(key).own, answers);
  }
  if ([...files.keys()].filter(isPattern).length > MOST_PATTERNS)
    throw new UsageError(TOO_MANY_PATTERNS.message);
  const rank = (key: string): number =>
    key.startsWith(INPUT.limits) || isPattern(key) ? 0 : isAnswers(key) ? 1 : 2;
  return new Map([...files, ...along].sort(([a], [b]) => rank(a) - rank(b)));
}

function keyOf(path: string, kind: TableKind | undefined): string {
  const name = basename(path);
  const { extension } = splitFileName(name);
  if (isPatternName(name) && extension !== "txt") return INPUT.patterns + name;
  if (kind === "details" || kind === "waivers") {
    const key = INPUT_STEMS[kind] + extension;
    if (SINGLE_FILES.includes(key)) return key;
    throw new UsageError(
      `${path} cannot be sent as ${kind}. Save it as CSV or as an Excel workbook (.xlsx).`,
    );
  }
  if (name.toLowerCase() === SETTINGS_FILE) return SETTINGS_FILE;
  if (extension === "json" && !isAnswers(name)) return INPUT.limits + name;
  return INPUT[kind ?? "inventories"] + name;
}

/** A folder's answers go into the table's own: sent as they are, they would change how other people's files are read. */
function answersFor(path: string): Uint8Array | null {
  const answers = readAnswersFor(path);
  if (answers === undefined) return null;
  const { folder, own } = answersPathsOf(path);
  return existsSync(folder) ? Buffer.from(formatAnswers(answers)) : readUserFile(own);
}

function isInventory(key: string): boolean {
  return key.startsWith(INPUT.inventories) && !isAnswers(key);
}

function isPattern(key: string): boolean {
  return key.startsWith(INPUT.patterns);
}

async function locationsFrom(options: Options): Promise<{ in: string; out: string }> {
  if (options.in === undefined && options.out === undefined) {
    const { findOutputs } = await import("../aws/stack.js");
    const cure = "Name your stack with --stack, or its buckets with --in and --out.";
    const valueOf = await findOutputs(options.stack, cure);
    return { in: `s3://${valueOf("InputBucketName")}`, out: `s3://${valueOf("ResultsBucketName")}` };
  }
  if (options.in === undefined || (options.wait && options.out === undefined)) {
    throw new UsageError("Give both --in and --out, or neither to use the stack's buckets.");
  }
  return { in: options.in, out: options.out ?? "" };
}

async function reportOutcomes(
  receipts: readonly Receipt[],
  { input, results }: { input: Storage; results: Storage },
  { json, timeout }: Options,
): Promise<void> {
  const { sharedFileOutcome, summaryOutcome } = await import("../../pipeline/index.js");
  const deadline = Date.now() + timeout * 1000;
  const [inventories, others] = partition(receipts, ({ key }) => isInventory(key));

  for (const receipt of others.filter(({ key }) => !isAnswers(key))) {
    const file = await waitFor(receipt, { input, deadline }, () => sharedFileOutcome(results, receipt));
    if (file === null) continue;
    tellProblems(file.name, file.problems);
    if (file.refusedAt !== null) raiseExitStatus(EXIT.error);
    const outcome = `${file.name} is ${file.refusedAt === null ? "accepted" : "refused"}.`;
    if (json) tell(outcome);
    else await print(`${printable(outcome)}\n`);
  }

  const summaries: Summary[] = [];
  for (const receipt of inventories) {
    const summary = await waitFor(receipt, { input, deadline }, () =>
      summaryOutcome(results, receipt, dayOf(new Date()), receipts),
    );
    if (summary !== null) summaries.push(summary);
  }
  const sheet = new VerdictSheet({ json });
  if (summaries.length > 0) await addVerdicts(sheet, summaries, results);
  if (inventories.length > 0) await sheet.finish();
}

/** Called once all are evaluated, as a product may be split among them. */
async function addVerdicts(
  sheet: VerdictSheet,
  summaries: readonly Summary[],
  results: Storage,
): Promise<void> {
  const { evaluationsOf, outcomesOnRecord, recordAround } = await import("../../pipeline/index.js");
  const record = await recordAround(results, dayOf(new Date()));
  for (const summary of summaries) {
    const { inventory, problems, files } = summary;
    const outcomes = new Map(outcomesOnRecord(summary, record).map((each) => [evaluationKey(each), each]));
    const stored = await evaluationsOf(results, summary);
    function* held(): Generator<Listed> {
      for (const each of stored) {
        const split = outcomes.get(evaluationKey(each))?.split;
        const evaluation = evaluationInWorkspace(each, { ...record, split });
        yield { evaluation, brief: () => evaluation };
      }
    }
    if (files === null) sheet.rejectFor(inventory, problems);
    else
      await sheet.add(inventory, problems, held(), (each) =>
        checkEvaluation(outcomes.get(evaluationKey(each)) ?? each, { ...record, inventory }),
      );
  }
}

/** Null, with a message and exit status 2, if the outcome of this upload does not come. */
async function waitFor<Outcome>(
  { key, etag }: Receipt,
  { input, deadline }: { input: Storage; deadline: number },
  look: () => Promise<Outcome | null>,
): Promise<Outcome | null> {
  for (;;) {
    const outcome = await look();
    if (outcome !== null) return outcome;
    const isReplaced = (await input.head(key))?.etag !== etag;
    if (isReplaced || Date.now() >= deadline) {
      tellError(`error: ${key}  ${isReplaced ? REPLACED : TOO_LATE}`);
      return null;
    }
    showProgress(`Waiting for ${key}`, { slow: true });
    await sleep(POLL_MS);
  }
}
