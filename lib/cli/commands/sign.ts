import { InvalidArgumentError, type Command } from "commander";
import { groupBy } from "../../common/collections.js";
import type { EvaluationName } from "../../evaluation/record.js";
import { isHolder, type SigningCertificate } from "../../filing/dossier/certificate.js";
import type { Dossier } from "../../filing/dossier/sign.js";
import { printable } from "../../reports/problem-text.js";
import { listed } from "../../sheets/quote.js";
import { openStorage } from "../../storage/location.js";
import { StorageError, type Storage } from "../../storage/storage.js";
import {
  detailsFor,
  explainLook,
  lookFrom,
  tellMissingCharacters,
  withLookOptions,
  type LookOptions,
} from "../options/exhibit-options.js";
import { certificateFrom, certificateOption } from "../options/certificate-options.js";
import { UsageError } from "../exit.js";
import { Inventories, unlessRejected } from "../inputs/inventories.js";
import { publishedContents } from "../inputs/stored-sign-offs.js";
import { withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import { report, showProgress, tell, tellProblems } from "../output/terminal.js";
import { describeOtherName } from "../views/proof.js";

const LONGEST_NAME = 200;

interface Options extends FileOptions, LookOptions {
  readonly by?: string;
  readonly certificate?: string;
  readonly skipBlocked?: boolean;
  readonly dryRun?: boolean;
  readonly out: string;
}

export const HELP = `Nothing is written, and the exit status is 2, unless every evaluation passes with no question open.
With --skip-blocked the others are signed, and the exit status is 2 only if none can be signed.

Examples:
  mpe sign inventories/gateways.csv --product GW-410 --by "Head of compliance" --out results
  mpe sign inventories/gateways.csv --certificate me.p12 --skip-blocked --out results
  mpe sign iv6.csv --only fcc --by "Head of compliance" --out s3://results-bucket`;

export function define(command: Command): void {
  withLookOptions(withProductOption(withFileOptions(command)))
    .description("sign off evaluations that pass, and store a dossier of each that can be verified later")
    .argument("<file>", "an inventory")
    .option("--by <name>", "who signs (default: the name in --certificate)", signerName)
    .addOption(certificateOption())
    .option("--skip-blocked", "sign those that can be signed, and list the others")
    .option("--dry-run", "say what would be signed and what its exhibits lack, and write nothing")
    .requiredOption("--out <location>", "the results: a folder or s3://bucket[/prefix]")
    .option("--json", "print a line of JSON for each dossier")
    .action(sign);
}

export function signerName(text: string): string {
  const name = text.trim();
  if (/[\p{L}\p{N}]/u.test(name) && name.length <= LONGEST_NAME && printable(name) === name) return name;
  throw new InvalidArgumentError(`Give a name on one line, of up to ${LONGEST_NAME} characters.`);
}

/** The name that was given, or else the certificate's. */
export function signerFrom(
  by: string | undefined,
  certificate: SigningCertificate | undefined,
): string | undefined {
  if (by !== undefined && certificate && !isHolder(by, certificate))
    tell(describeOtherName(by, certificate.name));
  return by ?? (certificate?.name ? printable(certificate.name) : undefined);
}

async function sign(path: string, options: Options): Promise<void> {
  const certificate = await certificateFrom(options.certificate);
  const name = signerFrom(options.by, certificate);
  if (name === undefined) throw new UsageError("Say who signs, with --by <name> or --certificate <file>.");
  const results = await openStorage(options.out);
  const inventories = new Inventories(options);
  const file = unlessRejected(await inventories.openToSign(path, () => publishedContents(results)));
  await inventories.finish();
  const { name: inventory, bytes, terms, otherInventories } = file;
  const source = { inventory, bytes, terms, otherInventories, details: await detailsFor(file, inventories) };
  const request = {
    signer: { name },
    certificate,
    skipBlocked: options.skipBlocked,
    at: new Date(),
    ...file.selection,
    look: lookFrom(options),
  };
  const { makeDossiers, missingFrom } = await import("../../filing/dossier/sign.js");
  showProgress(`Making the dossiers of ${path}`, { slow: true });
  const { dossiers, obstacles } = await makeDossiers(source, request).catch((error: unknown) =>
    explainLook(error, options),
  );
  if (dossiers.length === 0) {
    const cure =
      'Nothing was signed. "mpe evaluate" says why, "mpe answer" asks the questions, and --product, --only and --skip-blocked choose what to sign.';
    throw new UsageError([...obstacles.map(printable), cure].join("\n"));
  }
  tell(...obstacles.map((obstacle) => `Skipped: ${obstacle}`));
  for (const { evaluation } of dossiers) tellProblems(path, evaluation.problems);
  tellMissing(dossiers.flatMap((each) => missingFrom(each).map((text) => ({ text, ...each.signOff }))));
  await tellUnlikeResults(dossiers, inventory, results);
  for (const dossier of dossiers) {
    if (!options.dryRun) await store(results, dossier);
    await reportSigned(dossier, results, options);
  }
}

/** A sign-off counts only for the evaluation that the pipeline makes. Someone who may not read the results can still sign. */
async function tellUnlikeResults(
  dossiers: readonly Dossier[],
  inventory: string,
  results: Storage,
): Promise<void> {
  const entries = await publishedContents(results).catch((error: unknown) => {
    if (error instanceof StorageError) return [];
    throw error;
  });
  const stored = entries.find((entry) => entry.inventory === inventory)?.products ?? [];
  const unlike = dossiers.flatMap(({ signOff: { product, ruleSet, fingerprint } }) => {
    const outcome = stored.find((each) => each.product === product && each.ruleSet === ruleSet);
    return outcome && outcome.fingerprint !== fingerprint
      ? `${product} under ${ruleSet} (${outcome.verdict})`
      : [];
  });
  if (unlike.length === 0) return;
  tell(
    printable(
      `warning: The stored results have other figures for ${listed(unlike)}. A sign-off counts only once the pipeline gets the same. If the files have changed, run it again. If you gave a flag such as --distance, put that setting in the inventory or settings.json.`,
    ),
  );
}

/** Each missing item is reported once, with the exhibits that lack it. */
function tellMissing(missing: readonly (EvaluationName & { readonly text: string })[]): void {
  for (const [text, exhibits] of groupBy(missing, (each) => each.text)) {
    const names = exhibits.map(({ product, ruleSet }) => `${product} under ${ruleSet}`);
    tell(`warning: The exhibit of ${listed(names)}: ${text}`);
  }
}

async function reportSigned(dossier: Dossier, results: Storage, { json, dryRun }: Options): Promise<void> {
  const { key, signOff, notes } = dossier;
  const { inventory, product, ruleSet, fingerprint, signer, signedAt, certificateSha256 } = signOff;
  const where = `${results.location.replace(/[\\/]+$/, "")}/${key}`;
  const record = { inventory, product, ruleSet, fingerprint, signer, certificateSha256, notes };
  await (dryRun
    ? report(json, record, [`Would sign ${product} under ${ruleSet}.`])
    : report(json, { ...record, signedAt, key, dossier: where }, [
        `Signed ${product} under ${ruleSet}: ${where}`,
      ]));
  tellMissingCharacters(where, dossier.missingCharacters);
}

/** Never overwrites. A put whose reply was lost looks refused, so the stored file is then compared. */
async function store(results: Storage, dossier: Dossier): Promise<void> {
  const zip = dossier.zip();
  if ((await results.put(dossier.key, zip, null)) !== null) return;
  const stored = await results.get(dossier.key);
  if (stored !== null && Buffer.compare(stored.bytes, zip) === 0) return;
  throw new StorageError(
    `Another dossier was written as ${results.location}/${dossier.key} at the same moment. Sign again.`,
  );
}
