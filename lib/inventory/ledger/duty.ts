// A duty cycle that is given in words.
import { tidyNumber } from "../../sheets/tidy-number.js";
import { leadingNumber } from "../cells/text.js";
import { has, isClose, type Fact } from "./facts.js";
import { rowsNamedIn } from "./named-rows.js";

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
/** The forms that are sure enough to be offered as the rows' own. */
const LABELLED = new RegExp(String.raw`\bduty\b[^\d]{0,24}(?:(${NUMBER}) ?%|(\d) ?\/ ?(\d{1,2})\b)`);
const PERCENTS = new RegExp(String.raw`(?<!\d)${NUMBER} ?(?:%|per ?cent)`, "g");
/** With no unit, a fraction up to 1 and a percentage above. */
const BARE = new RegExp(
  String.raw`\bduty(?: (?:cycle|factor|ratio))?( ?[([]%[)\]])? ?(?:[:=]|is|of|up to) ?(${NUMBER})\.?$`,
);
const CONTINUOUS = /\b(?:(?:can|may) (?:transmit|send)|transmits|sends) continuously\b/;
/** A radio is kept on while its power is measured, whatever its duty cycle in use. */
const OF_TEST = /^(?!.*\b(?:normal|in use|in service)\b).*\b(?:test(?! report)|measur)/;

export const DUTY_WORDS = "duty|continuous";

export function dutyIn(clause: string): Fact[] {
  if (!clause.includes("duty") && !CONTINUOUS.test(clause)) return [];
  const labelled = labelledPercent(clause);
  const stated = [labelled, ...otherPercents(clause)].filter((percent) => percent > 0 && percent <= 100);
  return [
    ...(labelled > 0 && labelled < 100 ? [lackingFact(labelled)] : []),
    ...(stated.length > 0 && !OF_TEST.test(clause) ? [higherFact(Math.max(...stated), clause)] : []),
  ];
}

/** NaN if there is none. */
function labelledPercent(clause: string): number {
  const [, percent, on, period] = LABELLED.exec(clause) ?? [];
  return tidyNumber(percent === undefined ? (100 * Number(on)) / Number(period) : leadingNumber(percent));
}

function otherPercents(clause: string): number[] {
  if (CONTINUOUS.test(clause)) return [100];
  const [, isPercent, written = ""] = BARE.exec(clause) ?? [];
  const bare = leadingNumber(written);
  return [
    tidyNumber(bare * (isPercent || bare > 1 ? 1 : 100)),
    ...Array.from(clause.matchAll(PERCENTS), ([percent]) => leadingNumber(percent)),
  ];
}

/** It can only lower exposure, so it holds no verdict. */
function lackingFact(dutyPercent: number): Fact {
  return {
    kind: "duty",
    says: `states a duty cycle of ${dutyPercent}% that the rows lack`,
    fill: { quantity: "duty", value: dutyPercent },
    isMetBy: (rows) => rows.some((row) => has(row, "duty") || isClose(row.dutyPercent, dutyPercent)),
  };
}

/** Met if it is some row's own, or below them all. */
function higherFact(dutyPercent: number, clause: string): Fact {
  return {
    kind: "figure",
    says: `states a duty cycle of ${dutyPercent}%, which is more than a row has`,
    cure: "Correct the rows' duty cycle, or start the words with # if they have no bearing.",
    isMetBy(all) {
      const duties = rowsNamedIn(clause, all).map((row) => row.dutyPercent);
      return duties.some((own) => isClose(own, dutyPercent)) || duties.every((own) => own > dutyPercent);
    },
  };
}
