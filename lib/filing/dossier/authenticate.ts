// Whether a dossier's sign-off, exhibit and signatures belong together. Matching hashes do not show that.
import { sha256Of } from "../../limits/sha256.js";
import { readPdf } from "../../reports/exhibit/pdf/read.js";
import { formatSignedTime } from "../../reports/exhibit/signed-time.js";
import { SIGNATURE_MEMBER, type Unsealed } from "./archive.js";
import { isHolder, type CheckSignature, type Signatory } from "./certificate.js";
import { MEMBERS } from "./contents.js";
import { openStored, type NamedSignOff, type StoredSignOff } from "./stored.js";
import { mayLackHash } from "./upgrade.js";

export interface DossierSignatory extends Signatory {
  /** False if the sign-off gives another name than the certificate's. */
  readonly isOfSigner: boolean;
  /** Whether the sign-off itself says that this holder signed it for the person that it names. */
  readonly isOnBehalf: boolean;
}

/** Ties an exhibit to its sign-off. The fingerprint cannot, as two products can have the same one. */
export function signOffHashOf(signOff: NamedSignOff): string {
  const { inventory, product, ruleSet, fingerprint, signer, signedAt, certificateHolder } = signOff;
  const fields = [
    inventory,
    product,
    ruleSet,
    fingerprint,
    signer.name,
    signer.id,
    signedAt,
    certificateHolder,
  ];
  return sha256Of(JSON.stringify(fields));
}

/** The sign-off that a key names. Null if its dossier is damaged in any way. */
export async function openAuthentic(
  key: string,
  zip: Uint8Array | undefined,
  checkSignature: CheckSignature,
): Promise<{ stored: StoredSignOff; signatory: DossierSignatory | null } | null> {
  const stored = openStored(key, zip);
  if (stored === null) return null;
  const authentic = await authenticate(stored, stored, checkSignature);
  return "damage" in authentic ? null : { stored, ...authentic };
}

/** The signatory is null if no certificate signed it. Without `checkSignature`, any signature counts as damage. */
export async function authenticate(
  signOff: NamedSignOff,
  { members, manifest, signature }: Unsealed,
  checkSignature: CheckSignature | undefined,
): Promise<{ signatory: DossierSignatory | null } | { damage: string }> {
  const at = new Date(signOff.signedAt);
  const found = signature && (await checkSignature?.(manifest, signature, at));
  if (signature && !found) return { damage: `${SIGNATURE_MEMBER} is not a signature of its manifest.` };
  if (signOff.certificateSha256 !== found?.sha256)
    return {
      damage: found ? "It was signed again, under another certificate." : "Its signature has been removed.",
    };

  const exhibit = readPdf(members.get(MEMBERS.exhibit) ?? new Uint8Array());
  const isOfSignOff =
    exhibit.printsAtEnd(`Fingerprint ${signOff.fingerprint}`) &&
    exhibit.printsAtEnd(formatSignedTime(signOff.signedAt)) &&
    (exhibit.signOffHash === undefined
      ? mayLackHash(signOff)
      : exhibit.signOffHash === signOffHashOf(signOff));
  if (!isOfSignOff) return { damage: `${MEMBERS.exhibit} is not the exhibit of this sign-off.` };
  if (!found) return { signatory: null };

  const ofExhibit =
    exhibit.signed && (await checkSignature?.(exhibit.signed.content, exhibit.signed.signature, at));
  if (ofExhibit?.sha256 !== found.sha256)
    return {
      damage: `${MEMBERS.exhibit} is not signed, as a whole, by the certificate that signed the manifest.`,
    };
  const isOfSigner = isHolder(signOff.signer.name, found);
  return { signatory: { ...found, isOfSigner, isOnBehalf: signOff.certificateHolder === found.name } };
}
