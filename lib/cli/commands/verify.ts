import type { Command } from "commander";
import { pick } from "es-toolkit";
import type { Verification } from "../../filing/dossier/verify.js";
import { VERSION } from "../../generated/version.js";
import { EXIT, raiseExitStatus } from "../exit.js";
import { readUserFile } from "../inputs/files.js";
import { report } from "../output/terminal.js";

const RESULTS = {
  same: { status: EXIT.ok, words: `is intact, and release ${VERSION} finds the same.` },
  differs: { status: EXIT.notPassing, words: `is intact, but release ${VERSION} differs.` },
  damaged: {
    status: EXIT.error,
    words: "is damaged. Do not rely on it: take another copy from the results or a backup.",
  },
} as const;

export const HELP = `Exit status: 0 if it is intact and this release finds the same, 1 if it is intact and this release differs, 2 if it is damaged.

Example:
  mpe verify results/signoffs/gateways.csv/GW-410-fcc/*.zip`;

export function define(command: Command): void {
  command
    .description("check that a dossier is intact, and judge it again from its own contents")
    .argument("<dossier...>", "a .zip that mpe sign wrote")
    .option("--json", "print a line of JSON for each dossier")
    .action(verify);
}

async function verify(paths: readonly string[], { json = false }: { json?: boolean }): Promise<void> {
  const { verifyDossier } = await import("../../filing/dossier/verify.js");
  const { rememberingGrounds } = await import("../../filing/dossier/contents.js");
  const assess = rememberingGrounds();
  for (const path of paths) {
    const verification = await verifyDossier(readUserFile(path), assess);
    const { result, signOff, findings } = verification;
    raiseExitStatus(RESULTS[result].status);
    const signed =
      signOff &&
      pick(signOff, [
        "inventory",
        "product",
        "ruleSet",
        "fingerprint",
        "signer",
        "signedAt",
        "asOf",
        "version",
      ]);
    await report(json, { dossier: path, result, findings, ...signed }, linesOf(path, verification));
  }
}

function linesOf(path: string, { result, signOff, findings }: Verification): string[] {
  const lines = [`${path} ${RESULTS[result].words}`, ...findings.map((finding) => `  ${finding}`)];
  if (signOff === null) return lines;
  const { inventory, product, ruleSet, asOf, signer, signedAt, version, fingerprint } = signOff;
  return [
    ...lines,
    `  ${product} under ${ruleSet}, from ${inventory}, by the rules in force on ${asOf}`,
    `  Signed by ${signer.name}${signer.id === undefined ? "" : ` (account ${signer.id})`} at ${signedAt}, with release ${version}`,
    `  Fingerprint ${fingerprint}`,
  ];
}
