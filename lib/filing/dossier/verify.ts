import * as z from "zod";
import type { Evaluation } from "../../evaluation/record.js";
import { isError } from "../../sheets/problem.js";
import { fromJson } from "../json.js";
import { unseal, type Members } from "./archive.js";
import { authenticate, type DossierSignatory } from "./authenticate.js";
import type { CheckSignature } from "./certificate.js";
import {
  assessInputs,
  FORMAT,
  inputMembersOf,
  MEMBERS,
  signOffSchema,
  type AssessedInputs,
  type SignOffRecord,
} from "./contents.js";
import { withCorrectedLimits } from "./corrected-limits.js";
import { differenceIn, differencesBetween, reasonsFor } from "./findings.js";
import { comparableEvaluation, signedEvaluationIn } from "./upgrade.js";

const MOST_DIFFERENCES = 20;

export interface Verification {
  /** `same` and `differs` both mean intact, and say whether this release agrees. `untrusted` occurs only with `needsTrust`. */
  readonly result: "same" | "differs" | "untrusted" | "damaged";
  /** Null if it is damaged, or is of a later format. */
  readonly signOff: SignOffRecord | null;
  /** Null if no certificate signed it. */
  readonly signatory: DossierSignatory | null;
  /** A sentence for each piece of damage or each difference. With `same`, they are what corrected limits change. */
  readonly findings: readonly string[];
}

interface Checks {
  readonly assess?: typeof assessInputs;
  /** Without it, a dossier that has a signature counts as damaged. */
  readonly checkSignature?: CheckSignature;
  /** Whether it must have a signature that chains to a trusted certificate. */
  readonly needsTrust?: boolean;
}

function damaged(findings: string[]): Verification {
  return { result: "damaged", signOff: null, signatory: null, findings };
}

/** Checks every member's hash, the signatures and the exhibit, and then judges the input again with the dossier's own members. */
export async function verifyDossier(
  zip: Uint8Array,
  { assess = assessInputs, checkSignature, needsTrust = false }: Checks = {},
): Promise<Verification> {
  const opened = unseal(zip);
  if ("damage" in opened) return damaged(opened.damage);
  const { members } = opened;
  const record = fromJson(members.get(MEMBERS.signOff));
  const { data: signOff } = signOffSchema.safeParse(record);
  if (signOff === undefined) {
    if (!z.object({ format: z.int().gt(FORMAT) }).safeParse(record).success)
      return damaged([`${MEMBERS.signOff} is not a sign-off.`]);
    const finding = "Its format is too new for this release. Verify it with a later release.";
    return {
      result: needsTrust ? "untrusted" : "differs",
      signOff: null,
      signatory: null,
      findings: [finding],
    };
  }
  const needed = [...new Set([...Object.values(MEMBERS), ...inputMembersOf(signOff)])];
  const missing = needed.filter((name) => !members.has(name));
  if (missing.length > 0) return damaged(missing.map((name) => `"${name}" is missing.`));

  const authentic = await authenticate(signOff, opened, checkSignature);
  if ("damage" in authentic) return damaged([authentic.damage]);
  const { signatory } = authentic;
  if (needsTrust && (signatory?.trustedBy ?? null) === null)
    return { result: "untrusted", signOff, signatory, findings: [] };
  if (needsTrust && !signatory?.isOfSigner && !signatory?.isOnBehalf) {
    const finding =
      "The certificate is not the signer's, and the sign-off does not say that someone else's was used.";
    return { result: "untrusted", signOff, signatory, findings: [finding] };
  }

  return { ...(await judgeAgain(signOff, members, assess)), signOff, signatory };
}

type Comparison = Pick<Verification, "result" | "findings">;

function differs(...findings: string[]): Comparison {
  return { result: "differs", findings };
}

/** With a sentence for each way in which this release finds something other than what was signed. */
async function judgeAgain(
  signOff: SignOffRecord,
  members: Members,
  assess: typeof assessInputs,
): Promise<Comparison> {
  const signed = signedEvaluationIn(members);
  const kept = await assess(signOff, members);
  if (signed === undefined || kept === null)
    return differs("This release cannot read all of the files in it.");
  const now = await comparableEvaluation(signOff, signed, kept);
  if (now === undefined) {
    const errors = kept.assessment.problems.filter(isError).map(({ message }) => message);
    return differs("This release finds no such evaluation in its input.", ...errors);
  }

  const sentences = [
    ...differenceIn("The fingerprint", signOff.fingerprint, signed.fingerprint),
    ...differencesBetween(signed, now),
  ];
  if (sentences.length === 0) return { result: "same", findings: await correctionsOf(signOff, signed, kept) };
  return differs(...shortened(sentences), ...reasonsFor(signed, now));
}

/** The figures that change with this release's corrections to the dossier's limits. */
async function correctionsOf(
  signOff: SignOffRecord,
  signed: Evaluation,
  kept: AssessedInputs,
): Promise<string[]> {
  const corrected = await withCorrectedLimits(kept);
  const now = corrected && (await comparableEvaluation(signOff, signed, corrected));
  const sentences = now ? differencesBetween(signed, { ...now, fingerprint: signed.fingerprint }) : [];
  if (sentences.length === 0) return [];
  const lead = `The limits of ${signed.ruleSet} ${signed.edition ?? ""} have since been corrected, so evaluate the product and sign again. With the corrected limits:`;
  return [lead, ...shortened(sentences)];
}

function shortened(sentences: readonly string[]): string[] {
  const more = sentences.length - MOST_DIFFERENCES;
  return [...sentences.slice(0, MOST_DIFFERENCES), ...(more > 0 ? [`${more} more figures differ.`] : [])];
}
