import type { Command } from "commander";
import { describeSigner } from "../../filing/dossier/certificate.js";
import { DETAIL_LABELS, detailNamed } from "../../inventory/vocabulary/details.js";
import type { RegisterLine } from "../../pipeline/queries/register.js";
import { describeDamagedDossier } from "../../reports/filing.js";
import { printable } from "../../reports/problem-text.js";
import { quoted } from "../../sheets/quote.js";
import { openResults } from "../inputs/stored-sign-offs.js";
import { checkerTrusting } from "../options/certificate-options.js";
import { day, type JsonOption } from "../options/options.js";
import { asJsonLines, asText, counted, print, tellError } from "../output/terminal.js";
import { table, type TerminalColumn } from "../views/table.js";

interface Options extends JsonOption {
  readonly results: string;
  readonly on?: string;
}

const STATES = {
  current: "current",
  changed: "changed since signing",
  absent: "not in the results",
} as const;

const COLUMNS: TerminalColumn<RegisterLine>[] = [
  { heading: "Signed (UTC)", cell: ({ signedAt }) => signedAt.slice(0, 16).replace("T", " ") },
  { heading: "Product", cell: ({ product }) => product },
  { heading: "Rules", cell: ({ ruleSet }) => ruleSet },
  { heading: "By", cell: ({ signedBy, certificateName }) => describeSigner(signedBy, certificateName) },
  { heading: "Certificate", cell: ({ certificateSha256 }) => certificateSha256?.slice(0, 8) },
  {
    heading: "State",
    cell: ({ state, changedDetails }) => STATES[state] + (changedDetails?.length ? ", details changed" : ""),
    style: ({ isCurrent, changedDetails }) => (isCurrent && !changedDetails?.length ? "green" : "yellow"),
  },
  { heading: "Dossier", cell: ({ file }) => file },
];

export const HELP = `Each state is based on the latest results, so run "mpe run" first. With --on, it is based on the
results that were stored by the end of that day.
Signatures are checked, and "mpe verify --trust" also checks who issued their certificates.
The exit status is 2 if a dossier is damaged.

Examples:
  mpe signoffs --results results
  mpe signoffs --results s3://results-bucket --on 2027-03-31 --json`;

export function define(command: Command): void {
  command
    .description("list every sign-off, whether it is still valid, and the details that have changed since")
    .requiredOption("--results <location>", "the results: a folder or s3://bucket[/prefix]")
    .option("--on <YYYY-MM-DD>", "show the register as it was at the end of this day, in UTC", day)
    .option("--json", "print a line of JSON for each dossier")
    .action(list);
}

async function list({ results: location, on, json }: Options): Promise<void> {
  const { currentPortfolio } = await import("../../api/standing.js");
  const { readRegister } = await import("../../pipeline/queries/register.js");
  const results = await openResults(location);
  const standing = await currentPortfolio({ pipeline: { results, now: () => new Date() } });
  const { lines, damaged } = await readRegister(results, standing, await checkerTrusting([]), on);
  await print(json ? asJsonLines(lines) : asText(forPeople(lines, on)));
  for (const key of damaged) tellError(describeDamagedDossier(key));
}

function forPeople(lines: readonly RegisterLine[], on: string | undefined): string[] {
  if (lines.length === 0) return [on ? `There was no sign-off by ${on}.` : "There is no sign-off."];
  const current = lines.filter(({ isCurrent }) => isCurrent);
  // Once a product has been signed again, its earlier exhibit is no longer the one to file.
  const latest = new Map(
    current.map((line) => [JSON.stringify([line.inventory, line.product, line.ruleSet]), line]),
  );
  const notes = [...latest.values()].flatMap(describeDetails);
  const total = `${counted(lines.length, "sign-off")}, ${current.length} current${on ? ` on ${on}` : ""}.`;
  return [...table(COLUMNS, lines), "", ...[...notes, total].map(printable)];
}

function describeDetails({ product, ruleSet, changedDetails }: RegisterLine): string[] {
  const shown = (text: string | null): string => (text === null ? "blank" : quoted(text));
  const changes = (changedDetails ?? []).map(({ detail, signed, now }) => {
    const known = detailNamed(detail);
    return `${known ? DETAIL_LABELS[known][0] : detail} was ${shown(signed)}, and is now ${shown(now)}`;
  });
  return changes.length === 0
    ? []
    : [`${product} under ${ruleSet}: ${changes.join("; ")}. Sign it again to put that in its exhibit.`];
}
