// Detached CMS signatures (RFC 5652), on their own and inside a PDF.
import { createHash, subtle, type webcrypto } from "node:crypto";
import { SignPdf, Signer } from "@signpdf/signpdf";
import { ObjectIdentifier, OctetString } from "asn1js";
import { sumBy } from "es-toolkit";
import * as pki from "pkijs";
import type { SigningCertificate } from "../filing/dossier/certificate.js";
import {
  asX509,
  fingerprintOf,
  holderOf,
  UnusableCertificate,
  usageObstacles,
  validityObstacles,
} from "./certificates.js";
import { openPkcs12, type Identity } from "./pkcs12.js";

const HASH = "SHA-256";
const ATTRIBUTES = {
  contentType: "1.2.840.113549.1.9.3",
  messageDigest: "1.2.840.113549.1.9.4",
  signingTime: "1.2.840.113549.1.9.5",
};
/** From this year on, CMS writes a time with four digits for the year. */
const FIRST_LONG_YEAR = 2050;
/** Beside its certificates, a signature holds the issuer's name, the attributes and up to 2 kB from the key. */
const BYTES_BESIDE_CERTIFICATES = 4096;

/** The key stays in this closure, in a form that cannot be exported. @throws UnusableCertificate */
export async function openCertificate(file: Uint8Array, password: string): Promise<SigningCertificate> {
  const identity = await openPkcs12(file, password);
  const { certificate, issuers } = identity;
  const key = await signingKeyOf(identity);
  const certificates = [certificate, ...issuers];
  const sign: SigningCertificate["sign"] = (content, at) =>
    detachedSignature(content, at, { key, certificate, certificates });
  return {
    name: holderOf(certificate),
    sha256: fingerprintOf(certificate),
    signatureBytes: sumBy(certificates, (each) => asX509(each).raw.length) + BYTES_BESIDE_CERTIFICATES,
    obstaclesAt: (at) => [
      ...chainFrom(certificate, issuers, at).flatMap((each) => validityObstacles(each, at)),
      ...usageObstacles(certificate),
    ],
    sign,
    signPdf(pdf, at) {
      const signer = new Signer();
      signer.sign = async (content) => Buffer.from(await sign(content, at));
      return new SignPdf().sign(pdf, signer);
    },
  };
}

/** The certificate and its issuer, if the file has that. A renewed issuer is preferred to its expired self. */
function chainFrom(
  certificate: pki.Certificate,
  issuers: readonly pki.Certificate[],
  at: Date,
): pki.Certificate[] {
  const named = issuers.filter(({ subject }) => subject.isEqual(certificate.issuer));
  const issuer = named.find((each) => validityObstacles(each, at).length === 0) ?? named[0];
  return issuer ? [certificate, issuer] : [certificate];
}

async function signingKeyOf({ key }: Identity): Promise<webcrypto.CryptoKey> {
  try {
    const algorithm =
      key.asymmetricKeyType === "ec"
        ? { name: "ECDSA", namedCurve: key.export({ format: "jwk" }).crv }
        : { name: "RSASSA-PKCS1-v1_5", hash: HASH };
    const pkcs8 = key.export({ format: "der", type: "pkcs8" });
    return await subtle.importKey("pkcs8", pkcs8, algorithm, false, ["sign"]);
  } catch {
    throw new UnusableCertificate(
      "Its key is of a kind that cannot sign here. Use RSA, or EC on P-256, P-384 or P-521.",
    );
  }
}

async function detachedSignature(
  content: Uint8Array,
  at: Date,
  by: { key: webcrypto.CryptoKey; certificate: pki.Certificate; certificates: pki.Certificate[] },
): Promise<Uint8Array> {
  const time = new pki.Time({
    type: at.getUTCFullYear() < FIRST_LONG_YEAR ? pki.TimeType.UTCTime : pki.TimeType.GeneralizedTime,
    value: new Date(new Date(at).setUTCMilliseconds(0)),
  });
  const digest = new OctetString({ valueHex: createHash(HASH).update(content).digest() });
  // In the order of their encodings, as DER requires of a set.
  const attributes = [
    { type: ATTRIBUTES.contentType, values: [new ObjectIdentifier({ value: pki.ContentInfo.DATA })] },
    { type: ATTRIBUTES.signingTime, values: [time.toSchema()] },
    { type: ATTRIBUTES.messageDigest, values: [digest] },
  ].map((each) => new pki.Attribute(each));
  const { issuer, serialNumber } = by.certificate;
  const signerInfo = new pki.SignerInfo({
    version: 1,
    sid: new pki.IssuerAndSerialNumber({ issuer, serialNumber }),
    signedAttrs: new pki.SignedAndUnsignedAttributes({ type: 0, attributes }),
  });
  const signed = new pki.SignedData({
    version: 1,
    encapContentInfo: new pki.EncapsulatedContentInfo({ eContentType: pki.ContentInfo.DATA }),
    signerInfos: [signerInfo],
    certificates: by.certificates,
  });
  await signed.sign(by.key, 0, HASH);
  const wrapped = new pki.ContentInfo({
    contentType: pki.ContentInfo.SIGNED_DATA,
    content: signed.toSchema(),
  });
  return new Uint8Array(wrapped.toSchema().toBER());
}
