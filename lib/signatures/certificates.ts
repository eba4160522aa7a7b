// What signing and verifying both ask of an X.509 certificate.
import { X509Certificate } from "node:crypto";
import { BitString } from "asn1js";
import { Certificate, id_KeyUsage } from "pkijs";
import { quoted } from "../sheets/quote.js";

const COMMON_NAME = "2.5.4.3";
const EMAIL_ADDRESS = "1.2.840.113549.1.9.1";
/** The first two bits of a key's usage: digitalSignature and nonRepudiation (RFC 5280, section 4.2.1.3). */
const MAY_SIGN = 0b1100_0000;

/** A certificate or a key that cannot be used. The message says why, and holds nothing secret. */
export class UnusableCertificate extends Error {}

export function asX509(certificate: Certificate): X509Certificate {
  return new X509Certificate(new Uint8Array(certificate.toSchema().toBER()));
}

export function fingerprintOf(certificate: Certificate): string {
  return asX509(certificate).fingerprint256.replaceAll(":", "").toLowerCase();
}

/** Its subject and its issuer in full, such as "O=Example Ltd, CN=Test signer". */
export function partiesOf(certificate: Certificate): { subject: string; issuer: string } {
  const { subject = "", issuer = "" } = asX509(certificate) as Partial<X509Certificate>;
  return { subject: subject.replaceAll("\n", ", "), issuer: issuer.replaceAll("\n", ", ") };
}

/** Whom it was issued to: the most specific common name, or else the email address, or else the whole subject. */
export function holderOf(certificate: Certificate): string {
  const valueOf = (wanted: string): string | undefined =>
    certificate.subject.typesAndValues.findLast(({ type }) => type === wanted)?.value.valueBlock.value;
  return valueOf(COMMON_NAME) ?? valueOf(EMAIL_ADDRESS) ?? partiesOf(certificate).subject;
}

export function extensionOf(certificate: Certificate, id: string): unknown {
  return certificate.extensions?.find(({ extnID }) => extnID === id)?.parsedValue;
}

/** A sentence if it is not valid at this time. */
export function validityObstacles(certificate: Certificate, at: Date): string[] {
  const [from, until] = [certificate.notBefore.value, certificate.notAfter.value];
  if (from <= at && at <= until) return [];
  const when = at < from ? `is not valid before ${from.toISOString()}` : `expired at ${until.toISOString()}`;
  return [`The certificate of ${quoted(holderOf(certificate))} ${when}.`];
}

/** A sentence if its issuer meant it for something other than signing. */
export function usageObstacles(certificate: Certificate): string[] {
  const usage = extensionOf(certificate, id_KeyUsage);
  if (!(usage instanceof BitString) || (usage.valueBlock.valueHexView[0] ?? 0) & MAY_SIGN) return [];
  return [`The certificate of ${quoted(holderOf(certificate))} was not issued for signing.`];
}

/** Every certificate of a PEM file, or the one of a DER file. @throws UnusableCertificate */
export function readCertificates(file: Uint8Array): Certificate[] {
  const blocks = new TextDecoder()
    .decode(file)
    .match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  try {
    return (blocks ?? [file]).map((each) =>
      Certificate.fromBER(new Uint8Array(new X509Certificate(each).raw)),
    );
  } catch {
    throw new UnusableCertificate(
      'It cannot be read as certificates. Give a file with "BEGIN CERTIFICATE" in it.',
    );
  }
}
