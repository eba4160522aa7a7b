// Only a verdict of pass may declare compliance.
import type { Evaluation } from "../../evaluation/record.js";
import { describeRow, formatCutDb, formatRatio } from "../figures.js";
import { shorten } from "../shorten.js";
import { paragraph, TITLE_CHARACTERS, type Section } from "./document.js";
import { formatInput, lineNamer } from "./notation.js";
import { EXPOSURE_NAMES } from "./product.js";
import { nameRules } from "./rules.js";

const NO_DECLARATION = "This exhibit is not a declaration of conformity.";
const CURES_SHOWN = 5;

/** The conclusion in one line, for the first page. */
export function describeResult({ verdict, basis, worstRatio, unjudgedRows, exemption }: Evaluation): string {
  const ratio = `${unjudgedRows > 0 ? "at least " : ""}${formatRatio(worstRatio)}`;
  switch (verdict) {
    case "pass":
      return basis === "exemption"
        ? `Exempt from routine evaluation under ${exemption?.citation ?? ""}.`
        : `The worst-case exposure ratio is ${ratio}, within the limit of 1.0.`;
    case "fail":
      return `The worst-case exposure ratio is ${ratio}, which exceeds the limit of 1.0.`;
    case "review":
      return "No conclusion can be drawn until an engineer has settled the warnings under Caveats.";
    case "invalid":
      return "The inventory has errors, so the product was not evaluated.";
  }
}

function describeDistances({ rows }: Evaluation): string {
  const distancesCm = new Set(rows.map(({ distanceCm }) => distanceCm));
  const [first] = distancesCm;
  return distancesCm.size === 1 ? `at a distance of ${formatInput(first)} cm` : "at the distances stated";
}

function describeSeparation({ separationCm, unjudgedRows, rows }: Evaluation): string[] {
  if (separationCm === null || unjudgedRows > 0) return [];
  const hasEvaluated = rows.some(({ inputs }) => inputs.evaluatedRatio !== undefined);
  const antennas = hasEvaluated ? "every antenna whose exposure is calculated here" : "every antenna";
  return [
    `On these figures, a separation of at least ${separationCm} cm between ${antennas} and any person keeps all combinations within the limit.`,
  ];
}

function describeCures({ cures, rows }: Evaluation): string[] {
  const nameLine = lineNamer(rows);
  const cuts = cures.slice(0, CURES_SHOWN).flatMap(({ rowIndex, cutDb }) => {
    const row = rows[rowIndex];
    return row === undefined ? [] : `${formatCutDb(cutDb)} dB on line ${nameLine(row)} (${describeRow(row)})`;
  });
  return cuts.length === 0
    ? []
    : [`At the distances stated, one cut in radiated power would be enough: ${cuts.join(", or ")}.`];
}

function statements(evaluation: Evaluation): [string, ...string[]] {
  const { verdict, basis, exposure, exemption } = evaluation;
  const product = shorten(evaluation.product, TITLE_CHARACTERS);
  const limits = `the limits of ${nameRules(evaluation)} for ${EXPOSURE_NAMES[exposure]} exposure`;
  const where = describeDistances(evaluation);
  const result = describeResult(evaluation);
  switch (verdict) {
    case "pass":
      return basis === "exemption"
        ? [
            `${product} is exempt from routine RF exposure evaluation under ${exemption?.citation ?? ""} ${where}, and complies on that basis. Not every line can be judged by the far-field formula, so no margin to the limit is stated.`,
          ]
        : [
            `${product} complies with ${limits} ${where}, in every combination of transmitters that can be on together. ${result}`,
            ...describeSeparation(evaluation),
          ];
    case "fail":
      return [
        `${product} does not meet ${limits} ${where}. ${result} ${NO_DECLARATION}`,
        ...describeSeparation(evaluation),
        ...describeCures(evaluation),
      ];
    case "review":
      return [`${product} has not been cleared against ${limits}. ${result} ${NO_DECLARATION}`];
    case "invalid":
      return [`Nothing has been shown about ${product}. ${result} ${NO_DECLARATION}`];
  }
}

export function conclusionSection(evaluation: Evaluation): Section {
  const [lead, ...rest] = statements(evaluation);
  return {
    title: "Conclusion",
    lead,
    blocks: [...rest.map(paragraph), { kind: "signature" }],
    staysOnOnePage: true,
  };
}
