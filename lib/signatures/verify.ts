// What a detached CMS signature proves. Nothing is fetched, so revocation is not checked.
import {
  BasicConstraints,
  Certificate,
  CertificateChainValidationEngine,
  ContentInfo,
  id_BasicConstraints,
  SignedData,
} from "pkijs";
import type { CheckSignature } from "../filing/dossier/certificate.js";
import {
  extensionOf,
  fingerprintOf,
  holderOf,
  partiesOf,
  usageObstacles,
  validityObstacles,
} from "./certificates.js";

/** Certificates that issue each other would be followed for ever. No real chain comes near this. */
const MOST_ISSUER_SEARCHES = 50;

export function signatureChecker(trusted: readonly Certificate[]): CheckSignature {
  return async (content, signature, at) => {
    const found = await signerOf(content, signature).catch(() => null);
    if (found === null) return null;
    const { certificate, others } = found;
    const flaws = [...validityObstacles(certificate, at), ...usageObstacles(certificate)];
    const anchor = flaws.length > 0 ? undefined : await anchorOf(certificate, others, trusted, at);
    return {
      name: holderOf(certificate),
      ...partiesOf(certificate),
      sha256: fingerprintOf(certificate),
      trustedBy: anchor ? partiesOf(anchor).subject : null,
      flaws,
    };
  };
}

/** Null, or a rejection, unless it is one signer's signature of exactly this content. */
async function signerOf(
  content: Uint8Array,
  signature: Uint8Array,
): Promise<{ certificate: Certificate; others: Certificate[] } | null> {
  const signed = new SignedData({
    schema: ContentInfo.fromBER(new Uint8Array(signature)).content as unknown,
  });
  // If it carried content of its own, pkijs would check that in place of ours.
  if (signed.encapContentInfo.eContent || signed.signerInfos.length !== 1) return null;
  const { signatureVerified, signerCertificate: certificate } = await signed.verify({
    signer: 0,
    data: new Uint8Array(content).buffer,
    extendedMode: true,
  });
  if (!signatureVerified || !certificate) return null;
  const others = (signed.certificates ?? []).filter((each) => each instanceof Certificate);
  return { certificate, others: others.filter((each) => !isSame(each, certificate)) };
}

function isSame(a: Certificate, b: Certificate): boolean {
  return Buffer.compare(a.tbsView, b.tbsView) === 0;
}

/** The trusted certificate to which this one chained at that time. It may be trusted itself. */
async function anchorOf(
  certificate: Certificate,
  others: readonly Certificate[],
  trusted: readonly Certificate[],
  at: Date,
): Promise<Certificate | undefined> {
  if (trusted.some((each) => isSame(each, certificate))) return certificate;
  // The engine takes the shortest chain and then checks its dates, so an expired issuer would hide its renewal.
  const isValid = (each: Certificate): boolean => validityObstacles(each, at).length === 0;
  let searches = 0;
  const engine = new CertificateChainValidationEngine({
    trustedCerts: trusted.filter(isValid),
    // It checks the last of these.
    certs: [...others.filter(isValid), certificate],
    checkDate: at,
    findIssuer: (each, self, crypto) =>
      ++searches > MOST_ISSUER_SEARCHES ? Promise.resolve([]) : self.defaultFindIssuer(each, self, crypto),
  });
  const { result, certificatePath: [first, ...issuers] = [] } = await engine.verify();
  return result && first === certificate && issuers.every(allowsIssuersBelow) ? issuers.at(-1) : undefined;
}

/** An issuer may limit how many others stand between it and a signer, which the engine does not check. */
function allowsIssuersBelow(issuer: Certificate, count: number): boolean {
  const constraints = extensionOf(issuer, id_BasicConstraints);
  const most = constraints instanceof BasicConstraints ? constraints.pathLenConstraint : undefined;
  return typeof most !== "number" || count <= most;
}
