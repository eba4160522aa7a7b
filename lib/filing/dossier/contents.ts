// What a dossier holds. It is kept for years, so a later release must go on reading all of this.
import * as z from "zod";
import { assess, type Assessment } from "../../evaluation/assess.js";
import type { Terms } from "../../evaluation/settings.js";
import { upgradeParts } from "../../evaluation/upgrade.js";
import { parseAnswers } from "../../inventory/answers-file.js";
import { pinnedCatalog } from "../../limits/catalog.js";
import { editionSchema, type Edition } from "../../limits/edition.js";
import { sha256Of } from "../../limits/sha256.js";
import { pickParts, type Parts } from "../../parts/parts.js";
import { safeFileName } from "../../reports/exhibit/file-name.js";
import { asJson, SIGN_OFF_MEMBER, type Members } from "./archive.js";
import { namedSchema } from "./stored.js";
import { fromJson } from "../json.js";

export const FORMAT = 1;

/** For the exhibit's author. Dossiers of 0.3.0 have none. */
export const NOTES_MEMBER = "notes.json";

export const MEMBERS = {
  signOff: SIGN_OFF_MEMBER,
  evaluation: "evaluation.json",
  exhibit: "exhibit.pdf",
  answers: "answers.json",
  parts: "parts.json",
  details: "details.json",
} as const;

const groundsSchema = z.object({
  /** As the pipeline names it. */
  inventory: z.string(),
  /** The member that holds its bytes. */
  input: z.string(),
  asOf: z.iso.date(),
  settings: z.looseObject({ rules: z.array(z.string()), distanceCm: z.number().positive() }),
  editions: z.array(z.object({ member: z.string(), builtIn: z.boolean() })),
});

export const signOffSchema = groundsSchema.extend({
  format: z.literal(FORMAT),
  ...namedSchema.shape,
  version: z.string(),
  /** Absent in those of 0.3.0, which did not ask for unread text to be confirmed. */
  hasConfirmations: z.literal(true).optional(),
});

/** Where a dossier keeps all that its verdict was judged from. */
type JudgedFrom = z.infer<typeof groundsSchema>;
export type SignOffRecord = z.infer<typeof signOffSchema>;
export type Signer = SignOffRecord["signer"];

/** All that it takes to judge an inventory again: its bytes, its answers, and the parts and rule sets that it asks for. */
export function keepGrounds(
  inventory: string,
  bytes: Uint8Array,
  { settings, asOf, catalog, answers = {}, parts = {} }: Terms,
  { askedFor, partsAskedFor }: Assessment,
): { grounds: JudgedFrom; members: Members } {
  const ruleSets = new Set(askedFor.map((name) => catalog.resolve(name)));
  const editions = catalog.editions
    .filter(({ ruleSet, effectiveFrom }) => ruleSets.has(ruleSet) && effectiveFrom <= asOf)
    .map((edition) => {
      const builtIn = catalog.isBuiltIn(edition);
      const member = `editions/${edition.ruleSet}-${edition.effectiveFrom}${builtIn ? "" : "-own"}.json`;
      return { edition, builtIn, member };
    });
  const input = `input/${safeFileName(inventory)}`;
  return {
    grounds: {
      inventory,
      input,
      asOf,
      settings: { ...settings, rules: [...settings.rules] },
      editions: editions.map(({ member, builtIn }) => ({ member, builtIn })),
    },
    members: new Map([
      [input, bytes],
      [MEMBERS.answers, asJson(answers)],
      [MEMBERS.parts, asJson(pickParts(parts, partsAskedFor))],
      ...editions.map(({ member, edition }) => [member, asJson(edition)] as const),
    ]),
  };
}

/** Judges from the members alone, whatever is built in today. Null if one of them cannot be read. */
export async function assessGrounds(
  { inventory, input, asOf, settings, editions }: JudgedFrom,
  members: Members,
): Promise<{ assessment: Assessment; terms: Terms } | null> {
  const bytes = members.get(input);
  const { answers } = parseAnswers(members.get(MEMBERS.answers) ?? new Uint8Array());
  const parts = z.record(z.string(), z.looseObject({})).safeParse(fromJson(members.get(MEMBERS.parts)));
  const edition = z.custom<Edition>((value) => editionSchema.safeParse(value).success);
  const pinned = z
    .array(z.object({ edition, builtIn: z.boolean() }))
    .safeParse(editions.map(({ member, builtIn }) => ({ edition: fromJson(members.get(member)), builtIn })));
  if (bytes === undefined || answers === null || !parts.success || !pinned.success) return null;
  const terms = {
    settings,
    asOf,
    answers,
    parts: upgradeParts(parts.data) as Parts,
    catalog: pinnedCatalog(pinned.data),
  };
  return { assessment: await assess(inventory, bytes, terms), terms };
}

/** The members that a verdict is judged from. */
export function membersOf({ input, editions }: JudgedFrom): string[] {
  return [input, MEMBERS.answers, MEMBERS.parts, ...editions.map(({ member }) => member)];
}

/** A file's dossiers can alternate between the versions that were signed. */
const GROUNDS_REMEMBERED = 4;

/** `assessGrounds` for many dossiers. Each holds its whole inventory, which is then read once for all its products. */
export function rememberingGrounds(): typeof assessGrounds {
  const known = new Map<string, ReturnType<typeof assessGrounds>>();
  return (grounds, members) => {
    const hashes = membersOf(grounds).map((name) => sha256Of(members.get(name) ?? ""));
    const key = JSON.stringify([groundsSchema.parse(grounds), hashes]);
    const assessed = known.get(key) ?? assessGrounds(grounds, members);
    known.set(key, assessed);
    for (const oldest of [...known.keys()].slice(0, -GROUNDS_REMEMBERED)) known.delete(oldest);
    return assessed;
  };
}
