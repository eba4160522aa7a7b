// What a dossier proves about who signed it and when, and what it does not.
import type { Verification } from "../../filing/dossier/verify.js";
import { quoted } from "../../sheets/quote.js";

const TIME = "The time is the signer's own claim: no timestamp authority confirms it.";

export function describeProof(
  { signOff, signatory }: Verification,
  { needsTrust }: { needsTrust: boolean },
): string[] {
  if (signOff === null) return ["Nothing is proven about who signed it, or when."];
  if (signatory === null)
    return [
      "It has no certificate signature, so nothing is proven about the signer: anyone could have made it.",
      TIME,
    ];

  const { name, subject, issuer, sha256, trustedBy, flaws, isOfSigner } = signatory;
  const unproven = needsTrust
    ? "At the time of signing, the certificate did not chain to any certificate in --trust."
    : "Anyone can make a certificate in any name: to check this one, give its issuer's certificate with --trust.";
  return [
    `Certificate of ${subject}, issued by ${issuer}`,
    `Certificate's SHA-256 ${sha256}`,
    ...flaws,
    trustedBy === null
      ? `Nothing has changed since it was signed, but the owner of the signing key is not proven. ${unproven}`
      : `Proven: the key of ${quoted(name)} signed it, and nothing has changed since. The certificate chains to ${trustedBy}, which you trust. Revocation is not checked.`,
    ...(isOfSigner ? [] : [describeOtherName(signOff.signer.name, name)]),
    TIME,
  ];
}

export function describeOtherName(signer: string, holder: string): string {
  return `warning: The name in the sign-off, ${quoted(signer)}, is not the certificate's, ${quoted(holder)}. The signature does not prove that name.`;
}
