// A shared file affects many inventories, so it is checked before it is used. If it is refused, its last good
// content stays in use, and an alert is sent.
import { intersection, partition } from "es-toolkit";
import { ENGINE } from "../../generated/engine.js";
import { Catalog, editionSha256 } from "../../limits/catalog.js";
import { isPatternName, MOST_PATTERNS, TOO_MANY_PATTERNS } from "../../parts/pattern-files.js";
import { isPassedOver } from "../../sheets/file-name.js";
import type { Problem } from "../../sheets/problem.js";
import { UNREADABLE, UnreadableFile, type ObjectInfo, type Storage } from "../../storage/storage.js";
import { answersKeysOf, INPUT, isAnswers, sharedKindOf, SINGLE_FILES } from "../keys.js";
import type { Pipeline } from "../pipeline.js";
import { NOT_OPENED } from "../problems.js";
import { AGAIN, hashOf, sha256Of, untilSettled } from "../store/stored-json.js";
import { editionsWith } from "../inputs/terms.js";
import { READERS, refuseSharedUnread, type Context, type Reading } from "./kinds.js";
import { refusals, withdrawals } from "./notices.js";
import { refuseIfEditionIsLost } from "./lost-limits.js";
import { editionsOf, NO_REGISTER, REGISTERS } from "./state.js";
import type { Register, RegisteredFile, SharedState } from "./state.js";

const MAX_PROBLEMS = 200;

type Source = Pick<Pipeline, "input" | "now" | "editions">;
type Upload = Pick<RegisteredFile, "etag" | "sha256" | "uploadedBy">;

/** Brings the stored registers up to date with the uploads. */
export async function acceptShared(pipeline: Pipeline): Promise<SharedState> {
  const { results } = pipeline;
  const limits = await settle(results, "limits", async (held) => {
    const next = await review(pipeline, "limits", held);
    if (held === NO_REGISTER) await refuseIfEditionIsLost(results, next.files);
    return next;
  });
  return {
    limits,
    tables: await settle(results, "tables", (held) => review(pipeline, "tables", held, limits)),
  };
}

/** What `acceptShared` would store. A file that has not changed stays the same object. Writes nothing. */
export async function reviewShared(source: Source, held: SharedState): Promise<SharedState> {
  const limits = await review(source, "limits", held.limits);
  return { limits, tables: await review(source, "tables", held.tables, limits) };
}

/** A register is stored even when it is empty, so that its absence means its loss. */
function settle(
  results: Storage,
  register: keyof SharedState,
  update: (held: Register) => Promise<Register>,
): Promise<Register> {
  const { key, read } = REGISTERS[register];
  return untilSettled(`${results.location}/${key}`, async () => {
    const { value, etag } = await read(results);
    const next = await update(value);
    if (next === value && value !== NO_REGISTER) return value;
    await results.put(key, `${JSON.stringify(next)}\n`, etag);
    return AGAIN;
  });
}

async function list(input: Storage, register: keyof SharedState): Promise<Map<string, ObjectInfo>> {
  const [folder, singles] = register === "limits" ? [INPUT.limits, []] : [INPUT.parts, SINGLE_FILES];
  const heads = singles.map((key) =>
    input.head(key).catch((error: unknown) => {
      if (error instanceof UnreadableFile) return { key, etag: UNREADABLE, size: 0 };
      throw error;
    }),
  );
  const objects = (await Promise.all(heads)).filter((object) => object !== null);
  for await (const object of input.list(folder)) if (!isPassedOver(object.key)) objects.push(object);
  return new Map(objects.map((object) => [object.key, object]));
}

/**
 * The pattern files, without the data sheets that come with them. Those already registered come first, and any past the
 * limit are `surplus`. The surplus is capped too, so that the register stays small whatever is uploaded.
 */
async function listPatterns(
  input: Storage,
  held: Register,
): Promise<{ patterns: ObjectInfo[]; surplus: Set<ObjectInfo> }> {
  const registered = new Set(
    held.files.flatMap(({ name, problems }) => (problems[0]?.code === TOO_MANY_PATTERNS.code ? [] : name)),
  );
  const found: ObjectInfo[] = [];
  for await (const object of input.list(INPUT.patterns))
    if (isPatternName(object.key) && !isPassedOver(object.key)) found.push(object);
  const patterns = partition(found, ({ key }) => registered.has(key))
    .flat()
    .slice(0, 2 * MOST_PATTERNS);
  return { patterns: intersection(found, patterns), surplus: new Set(patterns.slice(MOST_PATTERNS)) };
}

/**
 * Reads each file whose upload, answers or surrounding editions have changed. It goes round again after any change,
 * as accepting one edition can make room for another. The tables are read with the editions of `limits`.
 */
async function review(
  { input, now, editions: added }: Source,
  register: keyof SharedState,
  held: Register,
  limits?: Register,
): Promise<Register> {
  const { prefix } = REGISTERS[register];
  const listing = await list(input, register);
  const editions = limits ? editionsWith(limits, added) : [];
  const at = now().toISOString();
  const before = new Map(held.files.map((file) => [prefix + file.name, file]));
  const { patterns = [], surplus = new Set() } = register === "tables" ? await listPatterns(input, held) : {};
  const objects = [...listing.values(), ...patterns].filter(
    ({ key }) => !(key.startsWith(INPUT.parts) && isAnswers(key)),
  );
  const files = new Map(objects.map(({ key }) => [key, before.get(key)]));
  const current = (): RegisteredFile[] => [...files.values()].filter((file) => file !== undefined);
  /** By key, what each file was last read from. */
  const seen = new Map([...before].map(([key, { etag, readWith }]) => [key, `${etag} ${readWith ?? ""}`]));

  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const object of objects) {
      const { key, etag } = object;
      const known = files.get(key);
      const others = key.startsWith(INPUT.patterns)
        ? []
        : [...editions, ...editionsOf(current().filter((file) => file !== known))];
      const answers = Object.values(answersKeysOf(key)).map((each) => listing.get(each)?.etag);
      const readWith = hashOf([ENGINE, answers, others.map(editionSha256), surplus.has(object)]);
      if (seen.get(key) === `${etag} ${readWith}`) continue;
      seen.set(key, `${etag} ${readWith}`);
      isSettled = false;

      const isReadable = ![etag, ...answers].includes(UNREADABLE);
      const unread = isReadable ? refuseSharedUnread(key, object.size) : NOT_OPENED;
      const context = { key, input, catalog: new Catalog(others), held: known };
      const read = await readUpload(object, surplus.has(object) ? TOO_MANY_PATTERNS : unread, context);
      files.set(
        key,
        read && { ...registeredFile(read, known, at), name: key.slice(prefix.length), readWith },
      );
    }
  }
  const after = current();
  if (after.length === before.size && after.every((file) => held.files.includes(file))) return held;
  const notices = [
    ...held.notices,
    ...refusals(held.files, after, at),
    ...withdrawals(held.files, after, at),
  ];
  return { ...held, files: after, notices, updatedAt: at };
}

/** Undefined if it has been deleted since it was listed. */
async function readUpload(
  { key, etag }: ObjectInfo,
  refusal: Problem | null,
  context: Context,
): Promise<(Reading & Upload) | undefined> {
  if (refusal) return { etag, sha256: null, uploadedBy: undefined, content: null, problems: [refusal] };
  const stored = await context.input.get(key);
  if (stored === null) return undefined;
  const { bytes, uploadedBy } = stored;
  const reading = await READERS[sharedKindOf(key)](bytes, context);
  return { etag: stored.etag, sha256: sha256Of(bytes), uploadedBy, ...reading };
}

function registeredFile(
  { content, problems, ...upload }: Reading & Upload,
  known: RegisteredFile | undefined,
  at: string,
): Omit<RegisteredFile, "name"> {
  const isRepeat = known?.sha256 === upload.sha256 && (upload.sha256 !== null || known.etag === upload.etag);
  return {
    ...known,
    ...content,
    ...upload,
    refusedAt: content ? null : ((isRepeat ? known.refusedAt : null) ?? at),
    // Errors first, as they say why it is refused.
    problems: problems.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MAX_PROBLEMS),
  };
}
