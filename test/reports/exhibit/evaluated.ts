import { assess } from "../../../lib/evaluation/assess.js";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import { Catalog } from "../../../lib/limits/catalog.js";
import type { Parts } from "../../../lib/parts/parts.js";

/** The arguments of an exhibit for the one product in a CSV text. */
export async function evaluated(
  csv: string,
  {
    ruleSet = "fcc",
    asOf = "2026-01-01",
    catalog = new Catalog(),
    answers = {} as Answers,
    parts = {} as Parts,
  } = {},
) {
  const terms = { settings: { rules: [ruleSet], distanceCm: 20 }, catalog, asOf, answers, parts };
  const assessment = await assess("radio.csv", Buffer.from(csv), terms);
  const [judgement] = assessment.judgements({ ruleSets: [ruleSet] });
  return {
    assessment,
    judgement,
    terms,
    get evaluation() {
      return judgement.evaluation;
    },
    about: { inputSha256: "ab".repeat(32), asOf, edition: catalog.inForce(ruleSet, asOf) },
  };
}
