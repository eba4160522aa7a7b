// What the queues carry. Only the fields that are used are checked, as AWS adds others.
import { partition } from "es-toolkit";
import * as z from "zod";
import { fromJson } from "../lib/filing/json.js";
import { answeredBy, INPUT, isFolderAnswers } from "../lib/pipeline/keys.js";
import { decodeKey } from "../lib/storage/s3.js";
import { HandlerError } from "./telemetry.js";

/** What a message asks of evaluate. Names are below inventories/. */
interface Work {
  readonly inventories: readonly string[];
  readonly folderAnswers: readonly string[];
}

const bucketRecord = z.object({ s3: z.object({ object: z.object({ key: z.string() }) }) });

const evaluateMessage = z.union([
  z.object({ inventory: z.string() }), // from the sweep
  z.object({ Records: z.array(bucketRecord) }),
  z.object({ Event: z.literal("s3:TestEvent") }), // S3 sends one when a notification is set up
]);

const placeSchema = z.object({ startAfter: z.string(), hop: z.int() });

/** Where a sweep goes on, and how often it has been handed on. */
type SweepPosition = z.infer<typeof placeSchema>;

export type Message = SweepPosition | { inventory: string } | { swept: true } | { answers: string };

/** An event only says where to look: it does not matter whether it reports an upload or a deletion. */
export function workIn(body: string): Work {
  const { data } = evaluateMessage.safeParse(fromJson(body));
  if (data === undefined) throw new HandlerError("The message is neither an S3 event nor from the sweep.");
  if ("inventory" in data) return { inventories: [data.inventory], folderAnswers: [] };
  const names = ("Records" in data ? data.Records : [])
    .map(({ s3 }) => decodeKey(s3.object.key))
    .filter((key) => key.startsWith(INPUT.inventories))
    .map((key) => key.slice(INPUT.inventories.length));
  const [folderAnswers, files] = partition(names, isFolderAnswers);
  return { inventories: files.map((name) => answeredBy(name) ?? name), folderAnswers };
}

/** Null for any other message, which asks for a new sweep. */
export function placeIn(body: string): SweepPosition | null {
  return placeSchema.safeParse(fromJson(body)).data ?? null;
}

/** A key may hold U+FFFE and U+FFFF, which SQS refuses and JSON.stringify leaves as they are. */
export function toBody(message: Message): string {
  return JSON.stringify(message).replaceAll("\uFFFE", "\\ufffe").replaceAll("\uFFFF", "\\uffff");
}
