import { assess } from "../../../lib/evaluation/assess.js";
import { Catalog } from "../../../lib/limits/catalog.js";

/** The arguments of an exhibit for the one product in a CSV text. */
export async function evaluated(csv: string, { ruleSet = "fcc", asOf = "2026-01-01" } = {}) {
  const catalog = new Catalog();
  const settings = { rules: [ruleSet], distanceCm: 20 };
  const assessment = await assess("radio.csv", Buffer.from(csv), { settings, catalog, asOf });
  const [{ evaluation }] = assessment.judgements();
  return {
    evaluation,
    about: { inputSha256: "ab".repeat(32), asOf, edition: catalog.inForce(ruleSet, asOf) },
  };
}
