import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Command } from "commander";
import { isEqual, omit } from "es-toolkit";
import { dayOf } from "../../evaluation/settings.js";
import { Catalog, editionSha256 } from "../../limits/catalog.js";
import { confirmEdition, isConfirmationOf } from "../../limits/confirm.js";
import type { Edition } from "../../limits/edition.js";
import { nameOf } from "../../limits/extend.js";
import { filingTerms } from "../../limits/filing.js";
import { parseEdition, parseEditionBeside } from "../../limits/parse.js";
import { INPUT } from "../../pipeline/keys.js";
import type { Impact } from "../../reports/impact.js";
import { printable } from "../../reports/problem-text.js";
import { isError } from "../../sheets/problem.js";
import { EXIT, raiseExitStatus, UsageError } from "../exit.js";
import { readUserFile } from "../inputs/files.js";
import { readEditions } from "../inputs/shared-files.js";
import { resultsOption, type ResultsOption } from "../inputs/stored-sign-offs.js";
import { filesBelow } from "../inputs/workspace.js";
import { editionsFrom, withJudgingOptions, withLimitsOptions, workspaceOption } from "../options/options.js";
import type { JsonOption, JudgingOptions, LimitsOptions } from "../options/options.js";
import {
  asJsonLines,
  asText,
  counted,
  print,
  report,
  showProgress,
  tell,
  tellProblems,
} from "../output/terminal.js";
import { editionLines, editionRecords, identityOf, passageLines } from "../views/editions.js";
import { differenceLines } from "../views/differences.js";
import { writeWhole } from "../output/write-file.js";

export const HELP = `Examples:
  mpe limits list
  mpe limits confirm ised --by "Test signer" --out limits/ised.json
  mpe limits check acme-2027.json
  mpe limits preview acme-2027.json --in sample-data`;

export function define(command: Command): void {
  command.description("list editions, confirm their figures, check a limits file, or preview its effect");
  withLimitsOptions(command.command("list"))
    .description("list the editions, and how far their figures were checked")
    .option("--json", "print each edition as a line of JSON")
    .addHelpText("after", "\nExample:\n  mpe limits list --as-of 2016-01-01")
    .action(list);
  command
    .command("check")
    .description("check limits files; exit status 2 if one would be refused")
    .argument("<file...>", "limits files")
    .option("--json", "print each file's outcome and problems as a line of JSON")
    .addHelpText("after", "\nExample:\n  mpe limits check acme-2027.json")
    .action(check);
  withJudgingOptions(command.command("preview"))
    .description(
      "show which verdicts a draft edition would change, on its first day or today if later; nothing is written",
    )
    .argument("<file>", "the draft limits file")
    .addOption(workspaceOption())
    .addOption(resultsOption())
    .option("--json", "print each evaluation that would differ as a line of JSON")
    .addHelpText("after", "\nExample:\n  mpe limits preview acme-2027.json --in sample-data")
    .action(previewDraft);
  withLimitsOptions(command.command("confirm"))
    .description("show an edition's unconfirmed figures, and write it as confirmed by you")
    .argument("<ruleset>", "the rule set; its edition in force is used")
    .requiredOption("--by <name>", "the name of the person who compared the figures with the rule")
    .requiredOption("--out <file>", "the limits file to write, for --limits or a limits/ folder")
    .option("--json", "print the figures and what was written as a line of JSON")
    .addHelpText("after", '\nExample:\n  mpe limits confirm ised --by "Test signer" --out limits/ised.json')
    .action(confirm);
}

async function list(options: LimitsOptions): Promise<void> {
  const { asOf = dayOf(new Date()) } = options;
  const catalog = new Catalog(await editionsFrom(options));
  await print(
    options.json ? asJsonLines(editionRecords(catalog, asOf)) : asText(editionLines(catalog, asOf)),
  );
}

async function check(paths: readonly string[], { json }: JsonOption): Promise<void> {
  const accepted: Edition[] = [];
  for (const file of new Set(paths)) {
    const { edition, problems } = parseEditionBeside(accepted, readUserFile(file));
    if (edition) accepted.push(edition);
    else raiseExitStatus(EXIT.error);
    if (!json) tellProblems(file, problems);
    const record = { file, valid: edition !== null, ...identityOf(edition), problems };
    const outcome = edition
      ? `is valid${problems.length > 0 ? `, with ${counted(problems.length, "warning")}` : ""}: ${nameOf(edition)}, in force from ${edition.effectiveFrom}`
      : "would be refused";
    await report(json, record, [`${file} ${outcome}.`]);
  }
}

/** Left out of a preview, as a draft edition changes no row. */
const OF_ROWS = ["rows", "route", "routeChecked", "whyNoRoute"] as const;

async function previewDraft(
  path: string,
  options: JudgingOptions & ResultsOption & { readonly in: string },
): Promise<void> {
  const { readInput, tellRejected, termsOf, whatIfOptions } = await import("../inputs/input-terms.js");
  const { isSameClaim, whatIf } = await import("../../pipeline/index.js");
  const [draft] = await readEditions([path]);
  if (draft === undefined) return;
  const input = await readInput(options);

  // The draft may already be one of the limits files, or be a new version of one of them.
  const others = input.editions.filter((edition) => editionSha256(edition) !== editionSha256(draft));
  const editions = [...others.filter((edition) => !isSameClaim(edition, draft)), draft];
  const today = dayOf(new Date());
  const asOf = options.asOf ?? (draft.effectiveFrom > today ? draft.effectiveFrom : today);
  const after = termsOf({ ...input, editions }, { ...options, asOf });
  if (after.catalog.inForce(draft.ruleSet, asOf) !== draft) {
    tell(
      `warning: ${path} would not be the edition in force on ${asOf}. Check its effectiveFrom, or choose a day with --as-of.`,
    );
  }

  const without = new Catalog(others);
  // Without the draft, a rule set that only the draft defines is unknown, and would make every product invalid.
  const rules = after.settings.rules.filter((name) => without.resolve(name) !== null);
  const before = { ...after, catalog: without, settings: { ...after.settings, rules } };
  const found: Impact[] = [];
  let isAsked = false;
  const effects = whatIf(input.storage, before, after, {
    ...(await whatIfOptions(input, before, options)),
    rows: false,
  });
  for await (const { inventory, differences, later } of effects) {
    showProgress(`Evaluated ${inventory}`);
    if (differences === null) tellRejected(inventory);
    for (const each of differences ?? []) found.push(each);
    isAsked ||= later?.askedFor.some((name) => after.catalog.resolve(name) === draft.ruleSet) ?? false;
  }
  if (options.json) return print(asJsonLines(found.map((each) => ({ ...omit(each, OF_ROWS), asOf }))));

  const { ruleSet } = draft;
  const notes = [`This preview uses ${nameOf(draft)}, on ${asOf}. Nothing was written.`];
  if (without.resolve(ruleSet) === null) notes.push(`Without this file, ${ruleSet} is not a rule set.`);
  if (!isAsked)
    notes.push(
      `No product is evaluated under ${ruleSet}. To preview every product under it, add --rules ${ruleSet}.`,
    );
  await print(asText([...differenceLines(found, options), "", ...notes.map(printable)]));
}

interface ConfirmOptions extends LimitsOptions {
  readonly by: string;
  readonly out: string;
}

async function confirm(name: string, options: ConfirmOptions): Promise<void> {
  const { describeEdition } = await import("../../limits/describe/edition.js");
  const { out } = options;
  const edition = await editionToConfirm(name, options);
  const title = filingTerms(edition).name;
  const figures = describeEdition(edition).filter(({ unconfirmed }) => unconfirmed);
  if (figures.length === 0)
    throw new UsageError(`${title} has no unconfirmed figures, so nothing was written.`);

  const [by, on] = [options.by.trim(), dayOf(new Date())];
  const confirmed = confirmEdition(edition, by, on);
  const content = `${JSON.stringify(confirmed, null, 2)}\n`;
  const refusal = parseEdition(Buffer.from(content)).problems.find(isError);
  if (refusal?.column === "confirmed.by")
    throw new UsageError("--by: give a name of one line, of up to 200 characters.");
  if (refusal) throw new UsageError(`The confirmed edition would be refused. ${refusal.message}`);
  const replaced = existsSync(out);
  if (replaced) refuseToLose(out, confirmed);
  if (!options.json) {
    const lead = [`Compare these with ${edition.citation}. f is in MHz.`, edition.note ?? []].flat();
    await print(asText([...lead.map(printable), "", ...figures.flatMap(passageLines)]));
    if (!(await isAgreed(`Did ${by} find every figure above in the text of ${title}?`)))
      throw new UsageError("The figures were not confirmed, so nothing was written.");
  }
  writeWhole(out, content);

  const record = { file: out, replaced, ...identityOf(confirmed), by, on, figures };
  await report(options.json, record, [
    `${replaced ? "Replaced" : "Wrote"} ${out}: ${title}, confirmed by ${by} on ${on}.`,
    "The file records that you compared the figures above with the rule's text. If one differs, correct it in the file.",
    `To use it, keep it in the ${INPUT.limits} folder beside ${INPUT.inventories}, or add --limits ${out}.`,
  ]);
}

/** With no terminal to ask on, running the command is the agreement. */
async function isAgreed(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return true;
  const prompts = await import("@clack/prompts");
  return (await prompts.confirm({ message: printable(question), initialValue: false })) === true;
}

/** If --out is in a workspace, the edition to confirm is the one in force there. */
async function editionToConfirm(
  name: string,
  { limits = [], out, asOf = dayOf(new Date()) }: ConfirmOptions,
): Promise<Edition> {
  const given = new Set([out, ...limits].map((path) => resolve(path)));
  const isInWorkspace = `${basename(dirname(resolve(out)))}/` === INPUT.limits;
  const neighbours = (isInWorkspace ? filesBelow(dirname(out)) : []).filter(
    (path) => !given.has(resolve(path)),
  );
  const catalog = new Catalog(await editionsFrom({ limits: [...neighbours, ...limits] }));
  const ruleSet = catalog.resolve(name);
  if (ruleSet === null)
    throw new UsageError(`"${name}" is not a rule set. Use a name from "mpe limits list".`);
  const edition = catalog.inForce(ruleSet, asOf);
  if (edition !== null) return edition;
  throw new UsageError(`No edition of ${ruleSet} is in force on ${asOf}. Choose a later day with --as-of.`);
}

/** A file may be replaced only if it holds no figure that the new one lacks. */
function refuseToLose(path: string, confirmed: Edition): void {
  const bytes = readUserFile(path);
  const { edition } = parseEdition(bytes);
  const keepsRoutes = edition?.routes === undefined || isEqual(edition.routes, confirmed.routes);
  if (bytes.length === 0 || (edition !== null && isConfirmationOf(confirmed, edition) && keepsRoutes)) return;
  throw new UsageError(
    `${path} already exists with other contents, so nothing was written. Give --out another name, or add --limits ${path} to confirm the edition in it. If it is an outdated confirmation, delete it first.`,
  );
}
