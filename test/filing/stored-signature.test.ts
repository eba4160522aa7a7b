// The dossier was signed once, with an invented certificate whose key was not kept. Never make it again.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verifyDossier } from "../../lib/filing/dossier/verify.js";
import { readCertificates } from "../../lib/signatures/certificates.js";
import { signatureChecker } from "../../lib/signatures/verify.js";

const zip = readFileSync("test/filing/fixtures/with-certificate.zip");
const root = readFileSync("test/filing/fixtures/with-certificate-root.pem", "utf8");
const verifyTrusting = (pem: string) =>
  verifyDossier(zip, {
    checkSignature: signatureChecker(readCertificates(Buffer.from(pem))),
    needsTrust: true,
  });

test.each([
  ["as it is", root],
  ["as Windows saves it", `\uFEFFsubject=a comment\n${root}`.replaceAll("\n", "\r\n")],
])("a stored dossier with a certificate is trusted, and the same, with its root %s", async (_, pem) => {
  expect(await verifyTrusting(pem)).toMatchObject({
    result: "same",
    signatory: { name: "Test signer", trustedBy: "O=Invented, CN=Invented test root", isOfSigner: true },
  });
});

test("a file of certificates to trust that holds none is refused", () => {
  expect(() => readCertificates(zip)).toThrow("It cannot be read as certificates");
});
