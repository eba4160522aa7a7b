import type { Evaluation } from "../../evaluation/record.js";
import type { Problem } from "../../inventory/problem.js";
import type { Edition } from "../../limits/edition.js";
import { howChecked } from "../../limits/lookup.js";
import type { Section } from "./document.js";
import { distinct } from "./notation.js";

const MODEL = [
  "The far-field formula takes every antenna's peak gain to point at the same person. It does not model the near " +
    "field, absorption in the body (SAR), nerve stimulation, contact currents or sources outside this product, nor " +
    "reflections beyond any factor stated.",
  "Powers, gains and distances are as declared in the inventory. Nothing was measured for this exhibit.",
];

function describeProblem({ severity, sheet, line, column, message }: Problem): string {
  const place = [sheet === null ? null : `sheet ${sheet}`, line === null ? null : `line ${line}`, column];
  const parts = [severity === "error" ? "Error" : "Warning", ...place].filter((part) => part !== null);
  return `${parts.join(", ")}: ${message}`;
}

function editionCaveats({ exposure, exemption }: Evaluation, edition: Edition | null): string[] {
  if (edition === null) return [];
  const exemptionCheck = exemption?.exempt === true ? howChecked(edition, "exemptions") : null;
  return distinct([
    howChecked(edition, exposure) === "unconfirmed"
      ? `The limits used are unconfirmed. Check them against ${edition.citation} before filing.`
      : undefined,
    exemptionCheck === "unconfirmed" ? "The exemption's thresholds are unconfirmed." : undefined,
    exemptionCheck === "secondary"
      ? "The exemption's thresholds were checked against secondary sources only."
      : undefined,
    howChecked(edition, "date") === "unconfirmed"
      ? "The day on which this edition came into force is unconfirmed."
      : undefined,
    edition.note && `On this edition: ${edition.note}`,
  ]);
}

export function caveatsSection(evaluation: Evaluation, edition: Edition | null): Section {
  const problems = evaluation.problems.map(describeProblem);
  if (evaluation.verdict === "invalid") {
    const lead = "No figures are given until the errors below are corrected in the inventory.";
    return { title: "Problems", lead, blocks: [{ kind: "list", items: problems }] };
  }
  return {
    title: "Caveats",
    lead:
      problems.length === 0
        ? "The evaluation raised no warning. These limitations apply."
        : "These warnings and limitations apply.",
    blocks: [{ kind: "list", items: [...problems, ...editionCaveats(evaluation, edition), ...MODEL] }],
  };
}
