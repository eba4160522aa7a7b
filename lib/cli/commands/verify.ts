import type { Command } from "commander";
import { once, pick } from "es-toolkit";
import { describeSigner, type CheckSignature } from "../../filing/dossier/certificate.js";
import type { Verification } from "../../filing/dossier/verify.js";
import { VERSION } from "../../generated/version.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import { EXIT, raiseExitStatus, unlessBroken, UsageError } from "../exit.js";
import { readUserFile } from "../inputs/files.js";
import { filesBelow } from "../inputs/workspace.js";
import { checkerTrusting } from "../options/certificate-options.js";
import { repeated, type JsonOption } from "../options/options.js";
import { report, tellError } from "../output/terminal.js";
import { describeProof } from "../views/proof.js";
import { indented } from "../views/table.js";

interface Options extends JsonOption {
  readonly trust?: readonly string[];
}

const RESULTS = {
  same: { status: EXIT.ok, words: `is intact, and release ${VERSION} gets the same result.` },
  differs: { status: EXIT.notPassing, words: `is intact, but release ${VERSION} differs.` },
  untrusted: { status: EXIT.error, words: "has no signature that you trust. Do not rely on it." },
  damaged: {
    status: EXIT.error,
    words: "is damaged. Do not rely on it: take another copy from the results or a backup.",
  },
} as const;

const CORRECTED = `is intact, and release ${VERSION} gets the same result only with the dossier's own limits.`;

const SHOWN = [
  "inventory",
  "product",
  "ruleSet",
  "fingerprint",
  "signer",
  "signedAt",
  "asOf",
  "version",
] as const;

export const HELP = `Exit status:
  0  the dossier is intact, and this release gets the same result
  1  it is intact, but the result differs
  2  it is damaged; or, with --trust, it has no signature that chained to one of those
     certificates when it was made, or was signed in another's name without saying so

Examples:
  mpe verify GW-410-fcc-dossier-2027-03-04.zip
  mpe verify results/signoffs --trust company-ca.pem`;

export function define(command: Command): void {
  command
    .description(
      "check that a dossier is intact and who signed it, and evaluate it again from its own contents",
    )
    .argument("<dossier...>", "a .zip that mpe sign wrote, or a folder of them")
    .option(
      "--trust <file>",
      "require a signature that chains to a certificate in this .pem file; can be repeated",
      repeated,
    )
    .option("--json", "print a line of JSON for each dossier")
    .action(verify);
}

async function verify(given: readonly string[], { json, trust = [] }: Options): Promise<void> {
  const { verifyDossier } = await import("../../filing/dossier/verify.js");
  const { cachedAssessInputs } = await import("../../filing/dossier/contents.js");
  const needsTrust = trust.length > 0;
  const checker = once(() => checkerTrusting(trust));
  if (needsTrust) await checker();
  const checkSignature: CheckSignature = async (...signed) => (await checker())(...signed);
  const checks = { assess: cachedAssessInputs(), checkSignature, needsTrust };

  for (const path of given.flatMap(dossiersAt)) {
    const zip = await unlessBroken(
      () => readUserFile(path),
      (messages) => tellError(...messages),
    );
    if (zip === undefined) continue;
    const verification = await verifyDossier(zip, checks);
    const { result, signOff, findings, signatory } = verification;
    raiseExitStatus(RESULTS[result].status);
    const proof = describeProof(verification, { needsTrust });
    const words = result === "same" && findings.length > 0 ? CORRECTED : RESULTS[result].words;
    await report(
      json,
      {
        dossier: path,
        result,
        findings,
        ...(signOff && pick(signOff, SHOWN)),
        certificate: signatory,
        proof,
      },
      [`${path} ${words}`, ...indented([...findings, ...linesOf(verification), ...proof])],
    );
  }
}

function dossiersAt(path: string): string[] {
  if (!isExistingFolder(path)) return [path];
  const zips = filesBelow(path).filter((each) => /\.zip$/i.test(each));
  if (zips.length > 0) return zips;
  throw new UsageError(`There is no dossier in ${path}. Give a .zip that "mpe sign" wrote, or its folder.`);
}

function linesOf({ signOff, signatory }: Verification): string[] {
  if (signOff === null) return [];
  const { inventory, product, ruleSet, asOf, signer, signedAt, version, fingerprint } = signOff;
  return [
    `${product} under ${ruleSet}, from ${inventory}, by the rules in force on ${asOf}`,
    `Signed by ${describeSigner(signer.name, signatory?.name)}${signer.id === undefined ? "" : ` (account ${signer.id})`} at ${signedAt}, with release ${version}`,
    `Fingerprint ${fingerprint}`,
  ];
}
