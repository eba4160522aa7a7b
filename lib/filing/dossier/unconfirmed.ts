// A dossier of 0.3.0 holds no confirmations: its signature vouches for the sheet as it was read then. So only a
// corrected result makes it differ, and never a new question, or another guess at its encoding.
import { assess, type Assessment } from "../../evaluation/assess.js";
import type { Evaluation } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import type { Problem } from "../../sheets/problem.js";
import type { SignOffRecord } from "./contents.js";
import { differencesBetween, evaluationIn } from "./findings.js";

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

/** Today's evaluation, under the first encoding of the file that gives what was signed, or else under today's. */
export async function judgeUnconfirmed(
  signOff: SignOffRecord,
  signed: Evaluation,
  bytes: Uint8Array,
  { assessment, terms }: { readonly assessment: Assessment; readonly terms: Terms },
): Promise<Evaluation | undefined> {
  const isAsSigned = (now: Evaluation | undefined): boolean =>
    now !== undefined && differencesBetween(signed, now).length === 0;
  const today = vouchedFor(evaluationIn(assessment, signOff), signed);
  if (isAsSigned(today)) return today;
  for (const encoding of EARLIER_ENCODINGS) {
    const read = await assess(signOff.inventory, bytes, {
      ...terms,
      answers: { ...terms.answers, encoding },
    });
    const earlier = vouchedFor(evaluationIn(read, signOff), signed);
    if (isAsSigned(earlier)) return earlier;
  }
  return today;
}

/** The fingerprint is kept, as it also covers names and wording, which today's reader may take otherwise. */
function vouchedFor(now: Evaluation | undefined, { fingerprint }: Evaluation): Evaluation | undefined {
  if (now === undefined) return undefined;
  const isVouchedFor = ({ severity, choices, code }: Problem): boolean =>
    severity === "warning" && choices !== undefined && !CORRECTIONS.includes(code);
  const problems = now.problems.filter((problem) => !isVouchedFor(problem));
  const openQuestions = problems.filter(({ choices }) => choices !== undefined).length;
  const basis = openQuestions === 0 ? now.hold?.basis : undefined;
  return { ...now, ...(basis && { verdict: "pass", basis }), fingerprint, problems, openQuestions };
}
