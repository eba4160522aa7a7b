// What dossiers need of certificates. lib/signatures supplies it, as that needs Node and large libraries.
import { nameKey } from "../../limits/name-key.js";

/** A certificate with its private key, which it never gives out. */
export interface SigningCertificate {
  /** Whom it was issued to. */
  readonly name: string;
  /** Its fingerprint, in hexadecimal. */
  readonly sha256: string;
  /** The room that its signature needs in a PDF. */
  readonly signatureBytes: number;
  /** Why it cannot sign at this time, a sentence for each reason. */
  obstaclesAt(at: Date): string[];
  /** A detached CMS signature. */
  sign(content: Uint8Array, at: Date): Promise<Uint8Array>;
  /** Fills in the PDF's blank signature. */
  signPdf(pdf: Uint8Array, at: Date): Promise<Uint8Array>;
}

/** The certificate whose key made a signature. */
export interface Signatory {
  readonly name: string;
  readonly subject: string;
  readonly issuer: string;
  readonly sha256: string;
  /** The subject of the trusted certificate to which it chained when it signed. Null if there is none. */
  readonly trustedBy: string | null;
  /** Why it was not fit to sign then, a sentence for each reason. If there are any, it is not trusted. */
  readonly flaws: readonly string[];
}

/** Null unless this is a signature of that content. `at` is when the signer says that it was made. */
export type CheckSignature = (
  content: Uint8Array,
  signature: Uint8Array,
  at: Date,
) => Promise<Signatory | null>;

/** Whether a signer's name is the one in the certificate. */
export function isHolder(signer: string, certificate: { readonly name: string }): boolean {
  return nameKey(signer) === nameKey(certificate.name);
}

/** Who signed, as far as a certificate shows it: "Bob (in the name of Alice)" if it is not the signer's own. */
export function describeSigner(signer: string, holder: string | null | undefined): string {
  return typeof holder !== "string" || isHolder(signer, { name: holder })
    ? signer
    : `${holder} (in the name of ${signer})`;
}
