// Opens a .p12 or .pfx file: a private key and its certificates, under one password.
import { createPrivateKey, type KeyObject } from "node:crypto";
import { attempt } from "es-toolkit";
import { CertBag, Certificate, PFX, PKCS8ShroudedKeyBag, type SafeBag, type SafeContents } from "pkijs";
import { asX509, UnusableCertificate } from "./certificates.js";

export interface Identity {
  readonly key: KeyObject;
  readonly certificate: Certificate;
  /** The file's other certificates, which a verifier needs to reach one that it trusts. */
  readonly issuers: readonly Certificate[];
}

/** @throws UnusableCertificate */
export async function openPkcs12(file: Uint8Array, password: string): Promise<Identity> {
  const bags = (await bagsIn(file, password)).map(({ bagValue }) => bagValue);
  const certificates = bags.flatMap((bag) =>
    bag instanceof CertBag && bag.parsedValue instanceof Certificate ? [bag.parsedValue] : [],
  );
  const identities = bags.flatMap((bag) => {
    if (!(bag instanceof PKCS8ShroudedKeyBag)) return [];
    const encrypted = Buffer.from(bag.toSchema().toBER());
    const [, key] = attempt(() =>
      createPrivateKey({ key: encrypted, format: "der", type: "pkcs8", passphrase: password }),
    );
    if (key === null) throw oldEncryption();
    const certificate = certificates.find((each) => asX509(each).checkPrivateKey(key));
    const issuers = certificates.filter((each) => !asX509(each).checkPrivateKey(key));
    return certificate ? [{ key, certificate, issuers }] : [];
  });
  const [identity, ...others] = identities;
  if (identity && others.length === 0) return identity;
  throw new UnusableCertificate(
    `It holds ${identity ? "more than one" : "no"} certificate with its private key. Export one certificate, with its key.`,
  );
}

async function bagsIn(file: Uint8Array, text: string): Promise<SafeBag[]> {
  const [, pfx] = attempt(() => PFX.fromBER(new Uint8Array(file)));
  if (!pfx?.macData)
    throw new UnusableCertificate(
      "It is not a PKCS#12 file. Export the certificate with its private key, as .p12 or .pfx.",
    );
  const password = new TextEncoder().encode(text).buffer;
  await pfx.parseInternalValues({ password }).catch(() => {
    throw new UnusableCertificate("The password is wrong, or the file is damaged.");
  });
  const safe = pfx.parsedValue?.authenticatedSafe;
  await safe?.parseInternalValues({ safeContents: safe.safeContents.map(() => ({ password })) }).catch(() => {
    throw oldEncryption();
  });
  const opened = safe?.parsedValue as { safeContents: { value: SafeContents }[] };
  return opened.safeContents.flatMap(({ value }) => value.safeBags);
}

function oldEncryption(): UnusableCertificate {
  return new UnusableCertificate(
    'It is encrypted with an old cipher, such as Triple DES. Export it again with AES: in Windows choose "AES256-SHA256", or see "Sign with a certificate" in docs/filing.md.',
  );
}
