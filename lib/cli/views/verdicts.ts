import type { Brief, Outcome, Verdict } from "../../evaluation/record.js";
import { formatAllowanceDb, formatSum, VERDICT_ORDER, worstFirst } from "../../reports/figures.js";
import { describeVerdict, exemptLabel, restsOnAssumedDistance } from "../../reports/wording/index.js";
import { counted, styled, type Style } from "../output/terminal.js";
import { table } from "./table.js";

export const VERDICT_STYLES: Readonly<Record<Verdict, Style>> = {
  fail: "red",
  invalid: "magenta",
  review: "yellow",
  pass: "green",
};

export function describeEdition({ ruleSet, edition }: Pick<Outcome, "ruleSet" | "edition">): string {
  return edition === null ? ruleSet : `${ruleSet} ${edition}`;
}

/** Such as "4 evaluations: 1 fail, 3 pass; 1 file rejected." */
export function tally(outcomes: readonly Pick<Outcome, "verdict">[], rejected: number): string {
  const parts = VERDICT_ORDER.flatMap((verdict) => {
    const count = outcomes.filter((outcome) => outcome.verdict === verdict).length;
    return count > 0 ? styled(VERDICT_STYLES[verdict], `${count} ${verdict}`) : [];
  });
  const verdicts = `${counted(outcomes.length, "evaluation")}${parts.length > 0 ? `: ${parts.join(", ")}` : ""}`;
  return `${verdicts}${rejected > 0 ? `; ${styled("red", `${counted(rejected, "file")} rejected`)}` : ""}.`;
}

export interface ListedOutcome extends Omit<Brief, "exemption" | "problems"> {
  readonly isWaived?: boolean;
}

/** One line for each evaluation, worst first. */
export function outcomeLines(outcomes: readonly ListedOutcome[]): string[] {
  if (outcomes.length === 0) return [];
  const rows = outcomes.toSorted(worstFirst);
  const lines = table(
    [
      {
        heading: "Verdict",
        cell: (row) => row.verdict.toUpperCase() + (row.isWaived ? ", waived" : ""),
        style: (row) => VERDICT_STYLES[row.verdict],
      },
      { heading: "Product", cell: (row) => row.product },
      { heading: "Rules", cell: (row) => describeEdition(row) + (row.checked === "unconfirmed" ? "*" : "") },
      { heading: "Ratio", cell: (row) => formatSum(row.worstRatio, row.unjudgedRows), align: "right" },
      {
        heading: "Margin dB",
        cell: (row) => exemptLabel(row)?.toLowerCase() ?? formatAllowanceDb(row.marginDb),
        align: "right",
      },
      { heading: "Inventory", cell: (row) => row.inventory },
      { heading: "Note", cell: (row) => (restsOnAssumedDistance(row) ? describeVerdict(row) : null) },
    ],
    rows,
  );
  const isUnconfirmed = rows.some(({ checked }) => checked === "unconfirmed");
  const footnote =
    "* These limits have not been confirmed against the legal text. Check them before you sign.";
  return isUnconfirmed ? [...lines, "", footnote] : [...lines, ""];
}
