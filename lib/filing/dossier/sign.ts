import { assess } from "../../evaluation/assess.js";
import type { Evaluation, EvaluationName } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import { VERSION } from "../../generated/version.js";
import type { Details } from "../../inventory/vocabulary/details.js";
import { sha256Of } from "../../limits/sha256.js";
import type { Look } from "../../reports/exhibit/exhibit.js";
import type { OtherInventories } from "../../reports/exhibit/other-inventories.js";
import { filingDetails, type DetailsRow } from "../details.js";
import { exhibitNotes, type ExhibitNote } from "../exhibit-notes.js";
import { exhibitOf } from "../exhibits.js";
import { signingBlockers } from "../gate.js";
import { dossierKey } from "../sign-offs.js";
import { outcomeInWorkspace, splitOf } from "../split.js";
import { asJson, manifestBytesOf, sealerFor, SIGNATURE_MEMBER } from "./archive.js";
import { signOffHashOf } from "./authenticate.js";
import { describeSigner, isHolder, type SigningCertificate } from "./certificate.js";
import {
  assessInputs,
  FORMAT,
  packInputs,
  MEMBERS,
  NOTES_MEMBER,
  type Signer,
  type SignOffRecord,
} from "./contents.js";

/** An inventory, with everything that its evaluations and exhibits need. */
interface SignedInventory {
  /** As the pipeline names it: its path below inventories/. */
  readonly inventory: string;
  readonly bytes: Uint8Array;
  readonly terms: Terms;
  readonly details: readonly DetailsRow[];
  /** Other inventories that have a product of the same name, with different rows. */
  readonly otherInventories?: OtherInventories | undefined;
}

export interface Request {
  readonly signer: Signer;
  readonly at: Date;
  readonly certificate?: SigningCertificate | undefined;
  /** Signs the evaluations that have no blocker, even if others have. */
  readonly skipBlocked?: boolean | undefined;
  /** As the inventory spells them. All, if absent. */
  readonly products?: readonly string[] | undefined;
  /** Their canonical names. All, if absent. */
  readonly ruleSets?: readonly string[] | undefined;
  readonly look?: Look | undefined;
}

export interface Dossier {
  /** Below the results' root. */
  readonly key: string;
  readonly signOff: SignOffRecord;
  readonly evaluation: Evaluation;
  readonly details: Details;
  readonly notes: readonly ExhibitNote[];
  /** Characters that the exhibit's font lacks. */
  readonly missingCharacters: readonly string[];
  /** Made on demand, as each holds the whole inventory. */
  zip(): Uint8Array;
}

/** `obstacles` has a sentence for each reason not to sign. If there are any, there are no dossiers unless `skipBlocked` is set. */
interface Dossiers {
  readonly dossiers: readonly Dossier[];
  readonly obstacles: readonly string[];
}

/** An evaluation's blockers as one line that names it, or no line if it has none. */
export function obstaclesOf({ product, ruleSet }: EvaluationName, blockers: readonly string[]): string[] {
  return blockers.length === 0 ? [] : [`${product} under ${ruleSet} cannot be signed. ${blockers.join(" ")}`];
}

/**
 * A dossier for each evaluation, if none of them has a blocker. Without a certificate, the same arguments give the same bytes.
 * The verdicts are judged from the dossier's own members, as they will be when it is verified.
 *
 * @throws UnreadableFont, UnreadableLogo
 */
export async function makeDossiers(
  { inventory, bytes, terms, details, otherInventories }: SignedInventory,
  request: Request,
): Promise<Dossiers> {
  const { signer, at, certificate, skipBlocked, products = [undefined], ruleSets, look } = request;
  const unfit = certificate?.obstaclesAt(at) ?? [];
  if (unfit.length > 0) return { dossiers: [], obstacles: unfit };
  const { inputs, members } = packInputs(inventory, bytes, terms, await assess(inventory, bytes, terms));
  const kept = await assessInputs(inputs, members);
  if (kept === null) throw new Error("A dossier's own members cannot be read.");
  const judgements = products.flatMap((only) => [...kept.assessment.judgements({ only, ruleSets })]);
  if (judgements.length === 0) return { dossiers: [], obstacles: [`${inventory} has no such evaluation.`] };
  const blocked = judgements.map(({ evaluation }) => {
    const split = splitOf(evaluation.product, inventory, otherInventories);
    return obstaclesOf(evaluation, signingBlockers(outcomeInWorkspace(evaluation, { split }), { split }));
  });
  const obstacles = blocked.flat();
  if (obstacles.length > 0 && !skipBlocked) return { dossiers: [], obstacles };

  const signedAt = at.toISOString();
  const filing = {
    ...look,
    assessment: kept.assessment,
    terms,
    details,
    inputSha256: sha256Of(bytes),
  };
  const by = describeSigner(signer.name, certificate?.name);
  const common = {
    signer,
    signedAt,
    version: VERSION,
    hasConfirmations: true,
    certificateSha256: certificate?.sha256,
    certificateHolder: certificate && !isHolder(signer.name, certificate) ? certificate.name : undefined,
    ...inputs,
  } as const;
  const seal = sealerFor(members);
  const dossiers: Dossier[] = [];
  for (const judgement of judgements.filter((_, place) => blocked[place]?.length === 0)) {
    const { evaluation } = judgement;
    const { product, ruleSet, fingerprint = "" } = evaluation;
    const signOff: SignOffRecord = { format: FORMAT, product, ruleSet, fingerprint, ...common };
    const signed = {
      by,
      at: signedAt,
      hash: signOffHashOf(signOff),
      signatureBytes: certificate?.signatureBytes,
    };
    const { bytes: pdf, missingCharacters } = await exhibitOf(judgement, { ...filing, signed });
    const signedDetails = filingDetails(evaluation, filing);
    const notes = exhibitNotes(evaluation, filing);
    const own = new Map<string, Uint8Array>([
      [MEMBERS.signOff, asJson(signOff)],
      [MEMBERS.exhibit, (await certificate?.signPdf(pdf, at)) ?? pdf],
      [MEMBERS.evaluation, asJson(evaluation)],
      [MEMBERS.details, asJson(signedDetails)],
      [NOTES_MEMBER, asJson(notes)],
    ]);
    if (certificate)
      own.set(SIGNATURE_MEMBER, await certificate.sign(manifestBytesOf([...own, ...members]), at));
    const key = dossierKey(signOff, signer.name, signedAt);
    dossiers.push({
      key,
      signOff,
      evaluation,
      details: signedDetails,
      notes,
      missingCharacters,
      zip: () => seal(own),
    });
  }
  return { dossiers, obstacles };
}

/** What its exhibit lacks, a sentence for each. None of it blocks a sign-off. */
export function missingFrom({ notes }: Dossier): string[] {
  return notes.filter(({ kind }) => kind === "missing").map(({ text }) => text);
}
