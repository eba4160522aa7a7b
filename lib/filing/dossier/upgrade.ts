// Lets a dossier of 0.3.0 or earlier be checked like one of today. No other code knows how they differ.
//
// Such a dossier holds no confirmations and no encoding: its signer accepted the sheet as it was read then. So only a
// corrected result makes it differ, and never a new question or another guess at the encoding.
import { assess } from "../../evaluation/assess.js";
import { evaluationSchema, type Evaluation } from "../../evaluation/record.js";
import { upgradeEvaluation } from "../../evaluation/upgrade.js";
import type { Problem } from "../../sheets/problem.js";
import { fromJson } from "../json.js";
import type { Members } from "./archive.js";
import { MEMBERS, type AssessedInputs, type SignOffRecord } from "./contents.js";
import { differencesBetween, evaluationIn } from "./findings.js";
import type { NamedSignOff } from "./stored.js";

/** The questions that correct a false pass of 0.3.0. */
const CORRECTIONS: readonly string[] = [
  "rows-of-other-market",
  "measured-elsewhere",
  "missing-body-part",
  "sar-scaled-far",
  "sar-separation",
];

/** 0.3.0 took text without a byte-order mark to be in one of these. */
const EARLIER_ENCODINGS = ["utf-8", "windows-1252", "shift_jis", "gb18030"];

/** Earlier exhibits carry no hash of their sign-off. Nobody could then sign on another's behalf. */
export function mayLackHash({ certificateHolder }: NamedSignOff): boolean {
  return certificateHolder === undefined;
}

/** The evaluation that was signed, in today's shape. Undefined if it cannot be read. */
export function signedEvaluationIn(members: Members): Evaluation | undefined {
  return evaluationSchema.safeParse(upgradeEvaluation(fromJson(members.get(MEMBERS.evaluation)))).data;
}

/**
 * This release's evaluation, to compare with the signed one. An earlier dossier's input is read in the first encoding
 * that gives the signed figures, or else in the one that is detected today.
 */
export async function comparableEvaluation(
  signOff: SignOffRecord,
  signed: Evaluation,
  { bytes, terms, assessment }: AssessedInputs,
): Promise<Evaluation | undefined> {
  const now = evaluationIn(assessment, signOff);
  if (signOff.hasConfirmations) return now;

  const isAsSigned = (each: Evaluation | undefined): boolean =>
    each !== undefined && differencesBetween(signed, each).length === 0;
  const asDetected = now && asAccepted(now, signed);
  if (isAsSigned(asDetected)) return asDetected;
  for (const encoding of EARLIER_ENCODINGS) {
    const answers = { ...terms.answers, encoding };
    const read = evaluationIn(await assess(signOff.inventory, bytes, { ...terms, answers }), signOff);
    const accepted = read && asAccepted(read, signed);
    if (isAsSigned(accepted)) return accepted;
  }
  return asDetected;
}

/**
 * Without the questions that the signature settles. The signed fingerprint is kept, because it also covers names and
 * wording, which this release may read differently.
 */
function asAccepted(now: Evaluation, { fingerprint }: Evaluation): Evaluation {
  const isSettled = ({ severity, choices, code }: Problem): boolean =>
    severity === "warning" && choices !== undefined && !CORRECTIONS.includes(code);
  const problems = now.problems.filter((problem) => !isSettled(problem));
  const openQuestions = problems.filter(({ choices }) => choices !== undefined).length;
  const basis = openQuestions === 0 ? now.hold?.basis : undefined;
  return { ...now, ...(basis && { verdict: "pass", basis }), fingerprint, problems, openQuestions };
}
