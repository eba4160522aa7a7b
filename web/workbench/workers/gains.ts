// A module maker's job: the table of highest gains as a file, and those gains as edits to the sheet.
import { gainEdit } from "../../../lib/evaluation/cures/edits.js";
import { marketsOf } from "../../../lib/evaluation/judging/markets.js";
import type { GainLine, Judgement } from "../../../lib/evaluation/record.js";
import type { Row } from "../../../lib/inventory/row.js";
import { GAINS_CSV_HEADER, gainsCsvLine } from "../../../lib/reports/tables/gains-csv.js";
import { PLACED_GAINS_NOTE } from "../../../lib/reports/view/placement.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import { holdsPass } from "../../../lib/sheets/problem.js";
import { canBeMade } from "../draft/cures.js";
import type { Assessed } from "./assessed.js";
import type { Extras, Made } from "./messages.js";

export const NONE_TO_ENTER = { lowestGains: [], gainEdits: [] };

/** Each row that has no gain gets the highest gain allowed in all of the product's markets, which is the lowest of their figures. */
export function gainsToEnter(
  { assessment, terms, work }: Assessed,
  name: string,
): Pick<Extras, "lowestGains" | "gainEdits"> {
  const product = assessment.inventory.products.find((each) => each.name === name);
  if (!product?.rows.some(({ missingGain }) => missingGain !== null)) return NONE_TO_ENTER;
  const { markets } = marketsOf(product, terms);
  const lowest = new Map<Row, { line: GainLine; maxDbi: number }>();
  for (const judgement of assessment.judgements({ only: name, rows: false, advice: false })) {
    for (const line of judgement.gains()) {
      const { ruleSet, maxDbi, rowIndexes } = line;
      const rows = markets.find((market) => market.ruleSet === ruleSet)?.rows ?? [];
      for (const row of rowIndexes.flatMap((index) => rows[index] ?? [])) {
        if (row.missingGain !== null && maxDbi !== null && maxDbi < (lowest.get(row)?.maxDbi ?? Infinity))
          lowest.set(row, { line, maxDbi });
      }
    }
  }
  const edits = Array.from(lowest, ([row, { maxDbi }]) => gainEdit(row, maxDbi));
  return {
    lowestGains: [...new Set(Array.from(lowest.values(), ({ line }) => line))],
    gainEdits: canBeMade(edits, assessment.reading, work.answers) ? edits : [],
  };
}

export function gainsFile(inventory: string, judgements: readonly Judgement[]): Made {
  const lines = judgements.flatMap((judgement) => judgement.gains());
  if (lines.length === 0)
    return { refusal: "There are no gains to list until the sheet's errors are fixed." };
  const bytes = new TextEncoder().encode(GAINS_CSV_HEADER + lines.map(gainsCsvLine).join(""));
  const isInQuestion = judgements.some(({ evaluation }) => evaluation.problems.some(holdsPass));
  const notes = [
    "The highest gain is in the maxDbi column.",
    ...(isInQuestion ? ["Open questions may change these figures."] : []),
    ...(lines.some(({ isPlaced }) => isPlaced) ? [PLACED_GAINS_NOTE] : []),
  ];
  return { file: { name: `${splitFileName(inventory).stem}-gains.csv`, bytes }, notes };
}
