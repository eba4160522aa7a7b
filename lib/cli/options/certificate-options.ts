// Certificates that the user names: one to sign with, and those to trust. Their libraries load only then.
import { Option } from "commander";
import type { CheckSignature, SigningCertificate } from "../../filing/dossier/certificate.js";
import { printable } from "../../reports/problem-text.js";
import { UsageError } from "../exit.js";
import { readUserFile } from "../inputs/files.js";

const PASSWORD_VARIABLE = "MPE_CERTIFICATE_PASSWORD";

export function certificateOption(): Option {
  return new Option(
    "--certificate <file>",
    `a .p12 or .pfx file to sign with; its password comes from ${PASSWORD_VARIABLE} or a prompt`,
  );
}

/** One that can sign now. */
export async function certificateFrom(path: string | undefined): Promise<SigningCertificate | undefined> {
  if (path === undefined) return undefined;
  const [file, password] = [readUserFile(path), await passwordFor(path)];
  const { openCertificate } = await import("../../signatures/sign.js");
  const certificate = await explained(`--certificate: ${path}`, () => openCertificate(file, password));
  const obstacles = certificate.obstaclesAt(new Date());
  if (obstacles.length === 0) return certificate;
  const message = `--certificate: ${path}: ${obstacles.join(" ")} Ask its issuer for a new signing certificate.`;
  throw new UsageError(printable(message));
}

export async function checkerTrusting(paths: readonly string[]): Promise<CheckSignature> {
  const { readCertificates } = await import("../../signatures/certificates.js");
  const { signatureChecker } = await import("../../signatures/verify.js");
  const trusted = paths.map((path) =>
    explained(`--trust: ${path}`, () => readCertificates(readUserFile(path))),
  );
  return signatureChecker((await Promise.all(trusted)).flat());
}

async function passwordFor(path: string): Promise<string> {
  const given = process.env[PASSWORD_VARIABLE];
  if (given !== undefined) return given;
  if (process.stdin.isTTY) {
    const { password } = await import("@clack/prompts");
    const typed = await password({ message: printable(`The password of ${path}`), output: process.stderr });
    if (typeof typed !== "symbol") return typed || "";
  }
  throw new UsageError(
    `--certificate: ${path} needs its password. Set ${PASSWORD_VARIABLE}, or type it in a terminal.`,
  );
}

async function explained<Value>(place: string, open: () => Value | Promise<Value>): Promise<Value> {
  const { UnusableCertificate } = await import("../../signatures/certificates.js");
  try {
    return await open();
  } catch (error) {
    throw error instanceof UnusableCertificate ? new UsageError(`${place}: ${error.message}`) : error;
  }
}
