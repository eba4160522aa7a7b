import type { Change } from "../evaluation/record.js";
import { nameKey } from "../limits/name-key.js";
import { formatRatio } from "../reports/figures.js";
import { describeProblem, printable } from "../reports/problem-text.js";
import type { Notice } from "./limits-state.js";
import type { Summary } from "./summary.js";

export interface Alert {
  /** Plain ASCII of our own, under 100 characters, as SNS requires. */
  readonly subject: string;
  readonly message: string;
}

/** One thing to tell a person, in one line. */
export interface News {
  readonly kind: "stopped-passing" | "rejected" | Notice["kind"];
  readonly line: string;
}

const KINDS: readonly { kind: News["kind"]; one: string; many: string; heading: string }[] = [
  {
    kind: "stopped-passing",
    one: "pass lost",
    many: "passes lost",
    heading: "These products no longer pass:",
  },
  {
    kind: "rejected",
    one: "upload rejected",
    many: "uploads rejected",
    heading: "These uploads were rejected. Their products have no verdict until they are mended:",
  },
  {
    kind: "refused",
    one: "limits file refused",
    many: "limits files refused",
    heading: "These limits files were refused. The limits that counted before still do:",
  },
  {
    kind: "withdrawn",
    one: "edition withdrawn",
    many: "editions withdrawn",
    heading: "These editions were withdrawn:",
  },
];

const CAUSES: Readonly<Record<Change["cause"], string>> = {
  inventory: "the inventory changed",
  limits: "the limits changed",
  engine: "the pipeline was upgraded",
};

const MAX_SUBJECT_CHARACTERS = 99;
const MAX_LINE_CHARACTERS = 1_000;
/** Four of these stay within SNS's 256 KiB. */
const MAX_SECTION_BYTES = 60_000;

/** What a revision has to tell. `isSameUpload`: the revision before it had the same input. */
export function newsOf(
  summary: Summary,
  previous: { state: Summary["state"] | undefined; isSameUpload: boolean },
): News[] {
  const { inventory, state, changes, problems } = summary;
  if (state === "rejected") {
    const error = problems.find(({ severity }) => severity === "error");
    const isKnown = previous.state === "rejected" && previous.isSameUpload;
    return isKnown ? [] : [{ kind: "rejected", line: error ? describeProblem(inventory, error) : inventory }];
  }
  // A slip in a rule set's name ends the old evaluation, and the product turns up as invalid under the new name.
  const invalid = new Set(
    summary.products.filter(({ verdict }) => verdict === "invalid").map(({ product }) => nameKey(product)),
  );
  return changes
    .filter(({ product, from, to }) => from === "pass" && (to !== null || invalid.has(nameKey(product))))
    .map(({ product, ruleSet, to, fromRatio, toRatio, cause }) => {
      const ratios = to === "fail" ? `, ratio ${formatRatio(fromRatio)} to ${formatRatio(toRatio)}` : "";
      const line = `${product.slice(0, 200)} under ${ruleSet}: pass to ${to ?? "invalid"}${ratios}, as ${CAUSES[cause]} (${inventory})`;
      return { kind: "stopped-passing", line };
    });
}

/** One message for all the news, so that a change of limits does not send an e-mail for each inventory. */
export function digest(news: readonly News[], location: string): Alert {
  const sections = KINDS.map((kind) => ({
    ...kind,
    items: news.filter((item) => item.kind === kind.kind),
  })).filter(({ items }) => items.length > 0);
  const counts = sections.map(({ items, one, many }) => `${items.length} ${items.length === 1 ? one : many}`);
  return {
    subject: `RF exposure: ${counts.join(", ")}`.slice(0, MAX_SUBJECT_CHARACTERS),
    message: [
      ...sections.map(({ heading, items }) => [heading, ...listed(items)].join("\n")),
      `What holds now is on the dashboard: mpe dashboard ${location}`,
    ].join("\n\n"),
  };
}

function listed(items: readonly News[]): string[] {
  const lines: string[] = [];
  let bytes = 0;
  for (const { line } of items) {
    const text = `- ${printable(line.slice(0, MAX_LINE_CHARACTERS))}`;
    bytes += Buffer.byteLength(text) + 1;
    if (bytes > MAX_SECTION_BYTES) return [...lines, `... and ${items.length - lines.length} more.`];
    lines.push(text);
  }
  return lines;
}
