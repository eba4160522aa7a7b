// From a judgement to its exhibit: the one way that the command, the workbench and a dossier all take.
import type { Judgement } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import { nameKey } from "../limits/name-key.js";
import type { About } from "../reports/exhibit/content/subject.js";
import type { Format } from "../reports/exhibit/document.js";
import { renderExhibit, type Exhibit, type Look } from "../reports/exhibit/exhibit.js";
import type { OtherInventories } from "../reports/exhibit/other-inventories.js";
import { detailsOf, type DetailsRow } from "./details.js";

/** What an inventory's exhibits share. */
export interface ExhibitSetup extends Look, Pick<About, "inputSha256" | "signed"> {
  readonly terms: Pick<Terms, "catalog" | "asOf">;
  readonly details: readonly DetailsRow[];
  readonly otherInventories?: OtherInventories | undefined;
}

/** @throws UnreadableFont, UnreadableLogo */
export function exhibitOf(
  judgement: Judgement,
  { terms: { catalog, asOf }, details, otherInventories, ...rest }: ExhibitSetup,
  format: Format = "pdf",
): Promise<Exhibit> {
  const { evaluation } = judgement;
  const about = {
    ...rest,
    asOf,
    edition: catalog.inForce(evaluation.ruleSet, asOf),
    details: detailsOf(details, evaluation.product),
    otherInventories: otherInventories?.get(nameKey(evaluation.product)),
    separations: evaluation.verdict === "pass" ? judgement.separations() : [],
  };
  return renderExhibit(evaluation, about, format);
}
