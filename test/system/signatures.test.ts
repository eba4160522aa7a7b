// Our signatures are checked by OpenSSL and Poppler, and OpenSSL signs the altered dossiers.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { readDossiers } from "../../lib/pipeline/publish/dossiers.js";
import { openStorage } from "../../lib/storage/location.js";
import { joinZips } from "../../lib/reports/zip.js";
import { openCertificate } from "../../lib/signatures/sign.js";
import { startWorkbench } from "../cli/workbench-process.js";
import { sign as signAt, termsWith } from "../filing/signing.js";
import { certificateMaker, PASSWORD } from "./support/certificates.js";
import { mpe } from "./support/command.js";

const HUB = ["product,transmitter,frequency_mhz,eirp_mw", "Hub,WiFi,2450,100"];
const folder = mkdtempSync(join(tmpdir(), "mpe-signatures-"));
const at = (name: string) => join(folder, name);
const lines = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const withPassword = { MPE_CERTIFICATE_PASSWORD: PASSWORD };

beforeAll(() => {
  const make = certificateMaker(folder);
  make("root", { isAuthority: true, key: "rsa" });
  make("issuing", { isAuthority: true, issuer: "root" });
  make("rsa", { name: "Test signer", issuer: "root", key: "rsa" });
  make("p256", { name: "Test signer é", issuer: "issuing" });
  make("p384", { name: "Test signer", issuer: "issuing", key: "p384" });
  make("colleague", { issuer: "issuing" });
  make("self", { name: "Test signer" });
  make("below-a-signer", { name: "Test signer", issuer: "colleague" });
  make("last-issuer", { issuer: "root", extensions: "basicConstraints=critical,CA:TRUE,pathlen:0" });
  make("one-too-many", { isAuthority: true, issuer: "last-issuer" });
  make("too-deep", { name: "Test signer", issuer: "one-too-many" });
  make("expired", { name: "Test signer", issuer: "root", until: "2022" });
  make("early", { issuer: "root", from: "2044" });
  make("encrypting", { issuer: "root", extensions: "keyUsage=keyAgreement" });
  make("old", { issuer: "root", exportAs: "-certpbe PBE-SHA1-3DES -keypbe PBE-SHA1-3DES -macalg sha1" });
  make("keyless", { issuer: "root", exportAs: "-nokeys" });
  mkdirSync(at("inventories"));
  writeFileSync(at("inventories/hub.csv"), HUB.join("\n"));
});
afterAll(() => rmSync(folder, { recursive: true }));

function sign(certificate: string, more: string[] = [], env = withPassword, out = "results") {
  const flags = ["--only", "fcc", "--json", "--certificate", at(certificate), "--out", at(out)];
  return mpe(["sign", at("inventories/hub.csv"), ...flags, ...more], env);
}

async function signed(certificate: string, more: string[] = []): Promise<string> {
  return lines((await sign(`${certificate}.p12`, more)).stdout)[0].dossier;
}

async function verify(path: string, trust = "root") {
  const { status, stdout } = await mpe([
    "verify",
    path,
    "--json",
    ...(trust ? ["--trust", at(`${trust}.pem`)] : []),
  ]);
  return { status, ...lines(stdout)[0], all: lines(stdout), said: lines(stdout)[0].proof.join("\n") };
}

test.each([
  ["rsa", "Test signer"],
  ["p256", "Test signer é"],
  ["p384", "Test signer"],
])("OpenSSL, pdfsig and mpe verify accept a signature by %s", async (id, name) => {
  const { stdout, stderr } = await sign(`${id}.p12`);
  const { dossier } = lines(stdout)[0];
  const members = unzipSync(readFileSync(dossier));
  for (const member of ["manifest.json", "manifest.p7s", "exhibit.pdf"])
    writeFileSync(at(member), members[member]);

  const cms = "cms -verify -binary -inform DER -in manifest.p7s -content manifest.json -CAfile root.pem";
  expect(execFileSync("openssl", cms.split(" "), { cwd: folder, stdio: "pipe" })).toEqual(
    Buffer.from(members["manifest.json"]),
  );
  const pdfsig = spawnSync("pdfsig", ["-nocert", at("exhibit.pdf")], { encoding: "utf8" }).stdout;
  for (const said of ["Signature is Valid", "Total document signed", `Common Name: ${name}`])
    expect(pdfsig).toContain(said);

  const found = await verify(dossier);
  expect(found).toMatchObject({
    status: 0,
    result: "same",
    signer: { name },
    certificate: { name, trustedBy: "CN=root", isOfSigner: true },
  });
  expect(found.said).toMatch(/Proven: the key of .*time is the signer's own claim/s);

  const key = execFileSync("openssl", ["pkey", "-in", at(`${id}.key`), "-outform", "DER"]);
  const written = Buffer.concat([...Object.values(members), Buffer.from(stdout + stderr)]);
  // These bytes are within the private part of each kind of key.
  const secret = id === "rsa" ? key.subarray(400, 420) : key.subarray(10, 30);
  for (const each of [PASSWORD, secret, secret.toString("hex")]) expect(written.includes(each)).toBe(false);
});

test("says how little is proven without --trust, and when the name is not the certificate's", async () => {
  const dossier = await signed("self", ["--by", "Someone else"]);
  const found = await verify(dossier, "");
  expect(found).toMatchObject({ status: 0, certificate: { trustedBy: null, isOfSigner: false } });
  expect(found.said).toMatch(
    /is not proven.*"Someone else", is not the certificate's, "Test signer".*own claim/s,
  );
  expect(await verify(dossier)).toMatchObject({ status: 2, result: "untrusted" });
  expect(await verify(dossier, "self")).toMatchObject({
    status: 0,
    certificate: { isOfSigner: false, isOnBehalf: true },
  });
  expect((await mpe(["verify", dossier])).stdout).toContain(
    "Signed by Test signer (in the name of Someone else)",
  );
});

test("the register says whose certificate signed, and leaves out a dossier whose signature is broken", async () => {
  const { dossier } = lines(
    (await sign("colleague.p12", ["--by", "Test signer"], withPassword, "listed")).stdout,
  )[0];
  const register = () => mpe(["signoffs", "--results", at("listed")]);
  expect(await register()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("colleague (in the name of Test signer)"),
  });

  expect((await readDossiers(await openStorage(at("listed")))).damaged).toEqual([]);

  writeFileSync(dossier, zipSync(withRecord(unzipSync(readFileSync(dossier)), { version: "9" })));
  expect(await register()).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("There is no sign-off"),
    stderr: expect.stringContaining("is damaged"),
  });
  // What the dashboard and every check go by.
  expect(await readDossiers(await openStorage(at("listed")))).toMatchObject({
    intact: [],
    damaged: [expect.any(String)],
  });
});

test("an intermediate certificate can be trusted by itself", async () => {
  expect(await verify(await signed("p256"), "issuing")).toMatchObject({
    status: 0,
    certificate: { trustedBy: "CN=issuing" },
  });
});

test("a signature outlives its certificate", async () => {
  const certificate = await openCertificate(readFileSync(at("expired.p12")), PASSWORD);
  const { dossiers } = await signAt(HUB, termsWith(), { certificate, at: new Date("2021-06-01") });
  writeFileSync(at("earlier.zip"), dossiers[0].zip());
  expect(await verify(at("earlier.zip"))).toMatchObject({ status: 0 });
  // A workbench can run for longer than its certificate lasts.
  expect(await signAt(HUB, termsWith(), { certificate })).toEqual({
    dossiers: [],
    obstacles: [expect.stringContaining("expired at 2022-01-01")],
  });
});

test.each([
  ["rsa.p12", "a wrong secret", "The password is wrong"],
  ["rsa.p12", undefined, "needs its password. Set MPE_CERTIFICATE_PASSWORD"],
  ["expired.p12", PASSWORD, "expired at 2022-01-01"],
  ["early.p12", PASSWORD, "is not valid before 2044-01-01"],
  ["encrypting.p12", PASSWORD, "was not issued for signing"],
  ["old.p12", PASSWORD, "Export it again with AES"],
  ["keyless.p12", PASSWORD, "no certificate with its private key"],
  ["rsa.pem", PASSWORD, "It is not a PKCS#12 file"],
])("%s with the password %s writes nothing, and says why", async (file, password, why) => {
  const { status, stdout, stderr } = await sign(
    file,
    [],
    { MPE_CERTIFICATE_PASSWORD: password!, MPE_DEBUG: "1" },
    "refused",
  );
  expect({ status, stdout, isWritten: existsSync(at("refused")) }).toEqual({
    status: 2,
    stdout: "",
    isWritten: false,
  });
  expect(stderr).toContain(why);
  expect(stderr).not.toContain(password ?? PASSWORD);
});

type Members = Record<string, Uint8Array>;

function withMatchingHashes(members: Members): Members {
  const names = Object.keys(members).filter((name) => !name.startsWith("manifest."));
  const hashes = names.sort().map((name) => [name, createHash("sha256").update(members[name]).digest("hex")]);
  return {
    ...members,
    "manifest.json": strToU8(`${JSON.stringify({ sha256: Object.fromEntries(hashes) }, null, 2)}\n`),
  };
}

function withRecord(members: Members, fields: object): Members {
  const record = { ...JSON.parse(strFromU8(members["signoff.json"])), ...fields };
  return withMatchingHashes({ ...members, "signoff.json": strToU8(JSON.stringify(record)) });
}

function cmsOf(content: Uint8Array, id: string, ...more: string[]): Uint8Array {
  const issuers = readFileSync(at(`${id}.chain`), "utf8").slice(readFileSync(at(`${id}.pem`), "utf8").length);
  writeFileSync(at("issuers"), issuers);
  const line = `cms -sign -binary -outform DER -signer ${id}.pem -inkey ${id}.key${issuers && " -certfile issuers"}`;
  return execFileSync("openssl", [...line.split(" "), ...more], { cwd: folder, input: content });
}

/** The exhibit's signature is replaced in its place, unless `keepsExhibit`. */
function signedAgain(given: Members, id: string, { keepsExhibit = false } = {}): Members {
  const pdf = Buffer.from(given["exhibit.pdf"]);
  const [, from, to] = /ByteRange \[0 (\d+) (\d+)/.exec(pdf.toString("latin1"))!.map(Number);
  const signature = cmsOf(Buffer.concat([pdf.subarray(0, from), pdf.subarray(to)]), id);
  pdf.write(
    Buffer.from(signature)
      .toString("hex")
      .padEnd(to - from - 2, "0"),
    from + 1,
  );
  const members = keepsExhibit ? given : { ...given, "exhibit.pdf": pdf };
  const der = execFileSync("openssl", ["x509", "-in", at(`${id}.pem`), "-outform", "DER"]);
  const changed = withRecord(members, { certificateSha256: createHash("sha256").update(der).digest("hex") });
  return { ...changed, "manifest.p7s": cmsOf(changed["manifest.json"], id) };
}

function without(members: Members, name: string): Members {
  return Object.fromEntries(Object.entries(members).filter(([each]) => each !== name));
}

test("with --trust, every edit to a signed dossier is caught", async () => {
  const zip = readFileSync(await signed("rsa"));
  const members = unzipSync(zip);
  const edited = (name: string) => ({ ...members, [name]: Buffer.concat([members[name], strToU8(" ")]) });
  const listed = Object.keys(members).filter((name) => !name.startsWith("manifest."));
  const other = strToU8("another");
  const expected: Record<string, Record<string, Members | Uint8Array>> = {
    same: {
      "packed again": withMatchingHashes(members),
      "signed again by its signer": signedAgain(members, "rsa"),
    },
    damaged: {
      ...Object.fromEntries(
        listed.flatMap((name, place) => [
          [`member ${place} edited`, edited(name)],
          [`member ${place} edited, with its hash`, withMatchingHashes(edited(name))],
          [`member ${place} removed, with its hash`, withMatchingHashes(without(members, name))],
        ]),
      ),
      "manifest and record signed by a colleague": signedAgain(members, "colleague", { keepsExhibit: true }),
      "exhibit added to, and the manifest signed again": signedAgain(edited("exhibit.pdf"), "rsa", {
        keepsExhibit: true,
      }),
      "said to be on behalf of its signer": signedAgain(
        withRecord(members, { certificateHolder: "colleague" }),
        "colleague",
      ),
      "manifest edited": edited("manifest.json"),
      "another signer and date": withRecord(members, {
        signer: { name: "Someone else" },
        signedAt: "2025-01-01T00:00:00.000Z",
      }),
      "file added": { ...members, "extra.pdf": other },
      "file added, with its hash": withMatchingHashes({ ...members, "extra.pdf": other }),
      "file doubled before": joinZips(zipSync({ "exhibit.pdf": other }), new Uint8Array(zip)),
      "file doubled after": joinZips(new Uint8Array(zip), zipSync({ "exhibit.pdf": other })),
      "empty file left out of the directory": hidingLast(
        joinZips(new Uint8Array(zip), zipSync({ x: new Uint8Array() })),
      ),
      "signature removed": without(members, "manifest.p7s"),
      "signature emptied": { ...members, "manifest.p7s": new Uint8Array() },
      "signature spoilt": {
        ...members,
        "manifest.p7s": members["manifest.p7s"].map((byte, place, all) =>
          place === all.length - 1 ? ~byte : byte,
        ),
      },
      "signature of content that it carries itself": {
        ...withMatchingHashes(edited("exhibit.pdf")),
        "manifest.p7s": cmsOf(members["manifest.json"], "rsa", "-nodetach"),
      },
      "manifest signed by a colleague": {
        ...members,
        "manifest.p7s": cmsOf(members["manifest.json"], "colleague"),
      },
    },
    untrusted: {
      "signature and its record removed": withRecord(without(members, "manifest.p7s"), {
        certificateSha256: undefined,
      }),
      "later format claimed": withRecord(members, { format: 99 }),
      ...Object.fromEntries(
        ["colleague", "self", "below-a-signer", "too-deep", "expired", "early", "encrypting"].map((id) => [
          `signed again by ${id}`,
          signedAgain(members, id),
        ]),
      ),
    },
  };
  mkdirSync(at("edited"));
  const results: Record<string, string> = {};
  for (const [result, edits] of Object.entries(expected)) {
    for (const [name, edit] of Object.entries(edits)) {
      writeFileSync(at(`edited/${name}.zip`), edit instanceof Uint8Array ? edit : zipSync(edit));
      results[at(`edited/${name}.zip`)] = result;
    }
  }
  const { status, all } = await verify(at("edited"));
  expect(Object.fromEntries(all.map(({ dossier, result }) => [dossier, result]))).toEqual(results);
  expect(status).toBe(2);

  // Anyone whom the issuer vouches for can sign, but only as themselves.
  writeFileSync(at("colleague.zip"), zipSync(signedAgain(members, "colleague")));
  expect((await verify(at("colleague.zip"))).said).toContain(
    `"Test signer", is not the certificate's, "colleague"`,
  );
});

/** Lowers the two counts in the record that ends a zip (APPNOTE.TXT 4.3.16). */
function hidingLast(zip: Uint8Array): Uint8Array {
  const bytes = Buffer.from(zip);
  for (const place of [bytes.length - 14, bytes.length - 12])
    bytes.writeUInt16LE(bytes.readUInt16LE(place) - 1, place);
  return bytes;
}

test("the workbench signs with its certificate, and tells the page only whose it is", async () => {
  vi.stubEnv("MPE_CERTIFICATE_PASSWORD", PASSWORD);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { api } = await startWorkbench(folder, "--in . --out served --certificate p256.p12");
  expect(await api.call("me", {})).toEqual({
    name: "Test signer é",
    role: "approver",
    contact: expect.any(String),
    certificate: "Test signer é",
  });

  const hub = { inventory: "hub.csv", product: "Hub" };
  const [{ ruleSet, fingerprint }] = (await api.call("evaluations", hub)).outcomes;
  const { signOffs } = await api.call("sign", {
    ...hub,
    evaluations: [{ ruleSet, fingerprint: fingerprint! }],
  });
  writeFileSync(at("downloaded.zip"), await api.download(signOffs[0].dossier));
  expect(await verify(at("downloaded.zip"))).toMatchObject({ status: 0, certificate: { isOfSigner: true } });
});
