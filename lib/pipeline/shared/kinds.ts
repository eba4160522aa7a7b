// All that differs from one kind of shared file to the next.
import { readDetails } from "../../filing/details.js";
import { readSettings } from "../../filing/settings-file.js";
import { readWaivers } from "../../filing/waivers.js";
import type { Catalog } from "../../limits/catalog.js";
import { checkAgainst } from "../../limits/check-against.js";
import { parseEdition } from "../../limits/parse.js";
import { refusePatternUnread } from "../../parts/pattern-files.js";
import { isNote, readPattern } from "../../parts/read-pattern.js";
import { readParts } from "../../parts/read.js";
import type { SharedKind } from "../../reports/portfolio.js";
import { refuseUnread } from "../../sheets/file-name.js";
import { isError, type Problem } from "../../sheets/problem.js";
import type { Storage } from "../../storage/storage.js";
import { answersIn, readAnswersFiles } from "../inputs/answers-files.js";
import { INPUT, sharedKindOf } from "../keys.js";
import { pipelineError } from "../problems.js";
import type { Content } from "./state.js";

const MAX_JSON_BYTES = 4 * 2 ** 20;

export interface Reading {
  /** Null if the file is refused. */
  readonly content: Content | null;
  readonly problems: readonly Problem[];
}

export interface Context {
  readonly key: string;
  readonly input: Storage;
  /** The built-in editions, and those of every other file. */
  readonly catalog: Catalog;
  /** Its last good content, if it has any. */
  readonly held: Content | undefined;
}

/** Why a shared file is not worth downloading, if it is not. */
export function refuseSharedUnread(key: string, size: number): Problem | null {
  if (sharedKindOf(key) === "patterns") return refusePatternUnread(key, size);
  if (!["limits", "settings"].includes(sharedKindOf(key))) return refuseUnread(key, size);
  if (!key.toLowerCase().endsWith(".json"))
    return pipelineError(
      "limits-not-read",
      "Its name does not end in .json. Keep only limits files here, each with one edition.",
    );
  if (size <= MAX_JSON_BYTES) return null;
  return pipelineError(
    "limits-not-read",
    "The file is too large for a limits or settings file. Check that it is the right one.",
  );
}

type Reader = (bytes: Uint8Array, context: Context) => Reading | Promise<Reading>;

export const READERS: Readonly<Record<SharedKind, Reader>> = {
  limits(bytes, { catalog }) {
    const { edition, problems: own } = parseEdition(bytes);
    const problems = [...own, ...(edition ? checkAgainst(edition, catalog) : [])];
    return { content: problems.some(isError) ? null : { edition }, problems };
  },
  async parts(bytes, { key, input }) {
    const { answers, problems: broken } = answersIn(await readAnswersFiles(input, key));
    if (answers === null) return { content: null, problems: broken };
    const { parts, problems } = await readParts(key.slice(INPUT.parts.length), bytes, { answers });
    return { content: parts && { parts }, problems };
  },
  async patterns(bytes, { key, held }) {
    const { parts, problems } = await readPattern(key.slice(INPUT.patterns.length), bytes);
    // Plain text that replaces an accepted pattern is a broken upload. Otherwise it is a note, and is ignored.
    if (held?.parts || !isNote(key, problems)) return { content: parts && { parts }, problems };
    return { content: {}, problems: problems.map((problem) => ({ ...problem, severity: "warning" })) };
  },
  async details(bytes) {
    const { details, problems } = await readDetails(bytes);
    return { content: details && { details }, problems };
  },
  async waivers(bytes, { catalog }) {
    const { waivers, problems } = await readWaivers(bytes, catalog);
    return { content: waivers && { waivers }, problems };
  },
  settings(bytes, { catalog }) {
    const { settings, problems } = readSettings(bytes, catalog);
    return { content: settings && { settings }, problems };
  },
};
