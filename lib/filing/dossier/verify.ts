import * as z from "zod";
import { evaluationSchema } from "../../evaluation/record.js";
import { upgradeEvaluation } from "../../evaluation/upgrade.js";
import { isError } from "../../sheets/problem.js";
import { unseal } from "./archive.js";
import { assessGrounds, MEMBERS, membersOf, signOffSchema, type SignOffRecord } from "./contents.js";
import { differenceIn, differencesBetween, evaluationIn, reasonsFor } from "./findings.js";
import { judgeUnconfirmed } from "./unconfirmed.js";
import { fromJson } from "../json.js";

const MOST_DIFFERENCES = 20;

export interface Verification {
  /** `same` and `differs` are both intact, and say what this release finds. */
  readonly result: "same" | "differs" | "damaged";
  /** Null if it is damaged, or is of a later format. */
  readonly signOff: SignOffRecord | null;
  /** A sentence for each piece of damage or each difference. */
  readonly findings: readonly string[];
}

function damaged(findings: string[]): Verification {
  return { result: "damaged", signOff: null, findings };
}

/** Checks every member's hash, and then judges the input again with the dossier's own answers, parts and editions. */
export async function verifyDossier(zip: Uint8Array, assess = assessGrounds): Promise<Verification> {
  const opened = unseal(zip);
  if ("damage" in opened) return damaged(opened.damage);
  const { members } = opened;
  const record = fromJson(members.get(MEMBERS.signOff));
  const { data: signOff } = signOffSchema.safeParse(record);
  if (signOff === undefined) {
    if (!z.object({ format: z.int().gt(signOffSchema.shape.format.value) }).safeParse(record).success)
      return damaged([`${MEMBERS.signOff} is not a sign-off.`]);
    const finding = "It is of a later format than this release reads. Verify it with a later release.";
    return { result: "differs", signOff: null, findings: [finding] };
  }
  const needed = [...new Set([...Object.values(MEMBERS), ...membersOf(signOff)])];
  const missing = needed.filter((name) => !members.has(name));
  if (missing.length > 0) return damaged(missing.map((name) => `"${name}" is missing.`));

  const differs = (...findings: string[]): Verification => ({ result: "differs", signOff, findings });
  const { data: signed } = evaluationSchema.safeParse(
    upgradeEvaluation(fromJson(members.get(MEMBERS.evaluation))),
  );
  const kept = await assess(signOff, members);
  if (signed === undefined || kept === null) return differs("This release cannot read all of its members.");
  const now = signOff.hasConfirmations
    ? evaluationIn(kept.assessment, signOff)
    : await judgeUnconfirmed(signOff, signed, members.get(signOff.input) ?? new Uint8Array(), kept);
  if (now === undefined) {
    const errors = kept.assessment.problems.filter(isError).map(({ message }) => message);
    return differs("This release finds no such evaluation in its input.", ...errors);
  }

  const sentences = [
    ...differenceIn("The fingerprint", signOff.fingerprint, signed.fingerprint),
    ...differencesBetween(signed, now),
  ];
  if (sentences.length === 0) return { result: "same", signOff, findings: [] };
  const more = sentences.splice(MOST_DIFFERENCES).length;
  return differs(
    ...sentences,
    ...(more > 0 ? [`${more} more figures differ.`] : []),
    ...reasonsFor(signed, now),
  );
}
