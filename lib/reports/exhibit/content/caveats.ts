// All that a reader must know before relying on the figures.
import { compact, partition } from "es-toolkit";
import type { Evaluation } from "../../../evaluation/record.js";
import { CONFIRMED } from "../../../inventory/answers/answers.js";
import type { Edition } from "../../../limits/edition.js";
import { howChecked } from "../../../limits/lookup.js";
import { describeAnswers, fallsWithDistance } from "../../wording/index.js";
import { listOf, passage, type Block, type DocumentSection } from "../document.js";
import { describeOtherInventories } from "./not-covered.js";
import { describeProblem } from "./problems.js";
import { PLACED_LIMITATIONS } from "./placed-model.js";
import type { Exhibited } from "./subject.js";

const FAR_FIELD =
  "The far-field formula takes every antenna's peak gain to point at the same person. It does not model the near " +
  "field, absorption in the body (SAR), nerve stimulation or contact currents, nor reflections beyond any factor stated.";
const TEXT_CONFIRMED = "The notes and other free text in the inventory were confirmed to change no figure.";
const AS_DECLARED =
  "Powers, gains, distances and any measured figures are taken from the inventory as declared. Sources outside this product are not counted.";

/** Confirmed texts are not listed, as they change no figure. */
function answersInBrief(evaluation: Evaluation): string[] {
  const { answers = [] } = evaluation;
  const others = answers.filter(({ section, answer }) => section !== "text" || answer !== CONFIRMED);
  return [
    ...describeAnswers({ ...evaluation, answers: others }),
    ...(others.length < answers.length ? [TEXT_CONFIRMED] : []),
  ];
}

/** Unconfirmed figures that decide the verdict are among the evaluation's own warnings. */
function editionCaveats({ exemption, verdict, basis }: Evaluation, edition: Edition | null): string[] {
  if (edition === null) return [];
  const isMentioned =
    verdict === "pass" &&
    basis === "mpe" &&
    exemption?.exempt === true &&
    edition.exemptions?.ratioCitation === undefined;
  const claimed = isMentioned ? howChecked(edition, "exemptions") : null;
  return compact([
    claimed === "secondary" && "The exemption's thresholds were checked against secondary sources only.",
    howChecked(edition, "date") === "unconfirmed" &&
      "The day on which this edition came into force is unconfirmed.",
    edition.note !== undefined && `On this edition: ${edition.note}`,
  ]);
}

function listUnder(title: string, items: readonly string[]): Block[] {
  return listOf(items, passage("Heading2", title));
}

export function caveatsSection(subject: Exhibited): DocumentSection {
  const { evaluation, edition } = subject;
  const { verdict, problems, rows } = evaluation;
  if (verdict === "invalid") {
    const lead = "No figures are given until the errors below are corrected in the inventory.";
    return { title: "Problems", lead, blocks: listOf(problems.map(describeProblem)) };
  }
  const isCalculated = rows.some((row) => row.ratio !== null && fallsWithDistance(row));
  const leftOut = describeOtherInventories(subject);
  const [warnings, questions] = partition(problems, ({ choices }) => choices === undefined);
  return {
    title: "Assumptions and caveats",
    lead:
      problems.length + leftOut.length === 0
        ? "The evaluation raised no warning, and no question is open."
        : "The conclusion is to be read with these.",
    blocks: [
      ...listUnder("Inventories that are left out", leftOut),
      ...listUnder("Open questions", questions.map(describeProblem)),
      ...listUnder("Warnings", warnings.map(describeProblem)),
      ...listUnder("Defaults that were assumed", subject.view.assumptions),
      ...listUnder("Answers used in reading the inventory", answersInBrief(evaluation)),
      ...listUnder("Limitations", [
        ...editionCaveats(evaluation, edition),
        ...(isCalculated ? [evaluation.placement ? PLACED_LIMITATIONS : FAR_FIELD] : []),
        AS_DECLARED,
      ]),
    ],
  };
}
