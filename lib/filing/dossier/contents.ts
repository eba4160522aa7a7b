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
import { fromJson } from "../json.js";
import { asJson, SIGN_OFF_MEMBER, type Members } from "./archive.js";
import { namedSchema } from "./stored.js";

export const FORMAT = 1;

/** Notes for the exhibit's author. Unlike `MEMBERS`, it is not needed to verify a dossier. */
export const NOTES_MEMBER = "notes.json";

export const MEMBERS = {
  signOff: SIGN_OFF_MEMBER,
  evaluation: "evaluation.json",
  exhibit: "exhibit.pdf",
  answers: "answers.json",
  parts: "parts.json",
  details: "details.json",
} as const;

const inputsSchema = z.object({
  /** Its path below inventories/. */
  inventory: z.string(),
  /** The member that holds its bytes. */
  input: z.string(),
  asOf: z.iso.date(),
  settings: z.looseObject({ rules: z.array(z.string()), distanceCm: z.number().positive() }),
  editions: z.array(z.object({ member: z.string(), builtIn: z.boolean() })),
});

export const signOffSchema = inputsSchema.extend({
  format: z.literal(FORMAT),
  ...namedSchema.shape,
  version: z.string(),
  /** Always written. Only upgrade.ts reads it. */
  hasConfirmations: z.literal(true).optional(),
});

/** The settings that a verdict was evaluated with, and the members that hold its other inputs. */
type Inputs = z.infer<typeof inputsSchema>;
export type SignOffRecord = z.infer<typeof signOffSchema>;
export type Signer = SignOffRecord["signer"];

/** Everything needed to evaluate an inventory again: its bytes, its answers, and the parts and rule sets that it uses. */
export function packInputs(
  inventory: string,
  bytes: Uint8Array,
  { settings, asOf, catalog, answers = {}, parts = {} }: Terms,
  { askedFor, partsAskedFor }: Assessment,
): { inputs: Inputs; members: Members } {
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
    inputs: {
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

export interface AssessedInputs {
  readonly inventory: string;
  readonly bytes: Uint8Array;
  readonly terms: Terms;
  readonly assessment: Assessment;
}

/** Uses only the dossier's members, and not this release's built-in limits. Null if a member cannot be read. */
export async function assessInputs(
  { inventory, input, asOf, settings, editions }: Inputs,
  members: Members,
): Promise<AssessedInputs | null> {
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
  return { inventory, bytes, terms, assessment: await assess(inventory, bytes, terms) };
}

export function inputMembersOf({ input, editions }: Inputs): string[] {
  return [input, MEMBERS.answers, MEMBERS.parts, ...editions.map(({ member }) => member)];
}

/** A file's dossiers can alternate between the versions that were signed. */
const CACHED_INVENTORIES = 4;

/** `assessInputs` for many dossiers. Each holds its whole inventory, which is then read once for all its products. */
export function cachedAssessInputs(): typeof assessInputs {
  const known = new Map<string, ReturnType<typeof assessInputs>>();
  return (inputs, members) => {
    const hashes = inputMembersOf(inputs).map((name) => sha256Of(members.get(name) ?? ""));
    const key = JSON.stringify([inputsSchema.parse(inputs), hashes]);
    const assessed = known.get(key) ?? assessInputs(inputs, members);
    known.set(key, assessed);
    for (const oldest of [...known.keys()].slice(0, -CACHED_INVENTORIES)) known.delete(oldest);
    return assessed;
  };
}
