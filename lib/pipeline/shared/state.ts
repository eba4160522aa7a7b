// What is stored of the files that inventories share: each one's latest upload, and its last good content.
import * as z from "zod";
import { problemSchema } from "../../evaluation/record.js";
import type { DetailsRow } from "../../filing/details.js";
import { waiverSchema } from "../../filing/stored-waivers.js";
import { editionSchema, type Edition } from "../../limits/edition.js";
import { joinParts, NO_PARTS, type Parts } from "../../parts/parts.js";
import type { Waiver } from "../../reports/filing.js";
import type { Storage } from "../../storage/storage.js";
import { INPUT, LIMITS_STATE, TABLES_STATE } from "../keys.js";
import { checkedBy, stateReader, type State } from "../store/stored-json.js";
import { upgradeRegister } from "../store/upgrade.js";
import { onceEach } from "../../common/once-each.js";

const partsShape = z.record(
  z.string(),
  z.object({ name: z.string(), sha256: z.string(), rows: z.array(z.unknown()) }),
);
export const partsSchema = z.custom<Parts>((value) => partsShape.safeParse(value).success);

/** A file has the one that goes with its kind, or none if it has never been accepted. */
const contentSchema = z.object({
  edition: editionSchema.nullish(),
  parts: partsSchema.optional(),
  details: z.array(z.custom<DetailsRow>((row) => typeof row === "object" && row !== null)).optional(),
  waivers: z.array(waiverSchema).optional(),
  settings: z
    .object({ rules: z.array(z.string()).readonly().optional(), distanceCm: z.number().optional() })
    .optional(),
});

/** These fields describe the latest upload, accepted or not. */
const fileSchema = contentSchema.extend({
  /** Its key in the input, below its register's prefix. */
  name: z.string(),
  etag: z.string(),
  sha256: z.string().nullable(),
  uploadedBy: z.string().optional(),
  /** A hash of all else that went into reading it: its answers, the other files' editions and the reader. */
  readWith: z.string().optional(),
  /** Null if it was accepted. */
  refusedAt: z.iso.datetime().nullable(),
  problems: z.array(problemSchema),
});

const noticeSchema = z.object({
  kind: z.enum(["refused", "withdrawn"]),
  file: z.string(),
  at: z.iso.datetime(),
  /** Of a withdrawn edition. */
  ruleSet: z.string().optional(),
  /** Why it was refused, or which edition no longer counts. */
  detail: z.string(),
});

const registerSchema = z.object({
  schemaVersion: z.literal(1),
  files: z.array(fileSchema),
  /** Only ever added to: publish counts how many it has sent. */
  notices: z.array(noticeSchema),
  updatedAt: z.iso.datetime().nullable(),
});

export type Content = z.infer<typeof contentSchema>;
export type RegisteredFile = z.infer<typeof fileSchema>;
export type Notice = z.infer<typeof noticeSchema>;
/** A list of shared files that is stored as one object. */
export type Register = z.infer<typeof registerSchema>;

/** Stands for a register that is not stored. */
export const NO_REGISTER: Register = { schemaVersion: 1, files: [], notices: [], updatedAt: null };

function readerOf(key: string): (results: Storage) => Promise<State<Register>> {
  return stateReader(key, checkedBy(registerSchema, upgradeRegister), NO_REGISTER);
}

/** The limits have their own register, as every other file is read with their editions. A file's key is `prefix` and its name. */
export const REGISTERS = {
  limits: { key: LIMITS_STATE, prefix: INPUT.limits, read: readerOf(LIMITS_STATE) },
  tables: { key: TABLES_STATE, prefix: "", read: readerOf(TABLES_STATE) },
};

export type SharedState = Readonly<Record<keyof typeof REGISTERS, Register>>;
export type SharedUpload = RegisteredFile & { readonly key: string };

export const NOTHING_SHARED: SharedState = { limits: NO_REGISTER, tables: NO_REGISTER };

export async function readShared(results: Storage): Promise<SharedState> {
  const [limits, tables] = await Promise.all([
    REGISTERS.limits.read(results),
    REGISTERS.tables.read(results),
  ]);
  return { limits: limits.value, tables: tables.value };
}

/** Every shared file, with its key in the input. */
export function filesIn(shared: SharedState): SharedUpload[] {
  return (["limits", "tables"] as const).flatMap((register) =>
    shared[register].files.map((file) => ({ ...file, key: REGISTERS[register].prefix + file.name })),
  );
}

/** The last accepted edition of each file. */
export function editionsOf(files: readonly RegisteredFile[]): Edition[] {
  return files.flatMap(({ edition }) => edition ?? []);
}

export function isSameClaim(a: Edition, b: Edition): boolean {
  return a.ruleSet === b.ruleSet && a.effectiveFrom === b.effectiveFrom;
}

const joined = onceEach(({ files }: Register) => joinParts(files.map((file) => file.parts ?? NO_PARTS)));

export function partsIn({ tables }: SharedState): Parts {
  return joined(tables);
}

export function detailsIn({ tables }: SharedState): DetailsRow[] {
  return tables.files.flatMap(({ details = [] }) => details);
}

/** A refused file waives nothing: the broken edit may have been meant to end a waiver. */
export function waiversOf({ waivers = [], refusedAt }: RegisteredFile): Waiver[] {
  return refusedAt === null ? waivers : [];
}

export function waiversIn({ tables }: SharedState): Waiver[] {
  return tables.files.flatMap(waiversOf);
}

/** The file that holds the settings, if one has been accepted. */
export function settingsFileIn({ tables }: SharedState): RegisteredFile | undefined {
  return tables.files.find(({ settings }) => settings !== undefined);
}
