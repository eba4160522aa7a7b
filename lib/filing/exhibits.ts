// From a judgement to its exhibit. The command, the workbench and dossiers all use this.
import type { Judgement } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import { nameKey } from "../limits/name-key.js";
import type { Configuration } from "../reports/exhibit/content/family.js";
import type { About } from "../reports/exhibit/content/subject.js";
import type { Format } from "../reports/exhibit/document.js";
import { renderExhibit, type Exhibit, type Look } from "../reports/exhibit/exhibit.js";
import type { OtherInventories } from "../reports/exhibit/other-inventories.js";
import { filingDetails, underItsName, type DetailSources } from "./details.js";

/** What an inventory's exhibits share. */
export interface ExhibitSetup extends Look, DetailSources, Pick<About, "inputSha256" | "signed"> {
  readonly terms: Pick<Terms, "catalog" | "asOf" | "answers">;
  readonly otherInventories?: OtherInventories | undefined;
}

export function configurationOf(
  judgement: Judgement,
  { assessment, terms, details: tables, otherInventories, ...rest }: ExhibitSetup,
): Configuration {
  const { evaluation } = judgement;
  const { catalog, asOf } = terms;
  const details = filingDetails(evaluation, { assessment, terms, details: tables });
  const passes = evaluation.verdict === "pass";
  const about = {
    ...rest,
    asOf,
    edition: catalog.inForce(evaluation.ruleSet, asOf),
    details,
    otherInventories: otherInventories?.get(nameKey(evaluation.product)),
    map: judgement.map(),
    separations: passes ? judgement.separations() : [],
    gains: passes && rest.gainsTable ? judgement.gains() : undefined,
  };
  return { evaluation: underItsName(judgement, details).evaluation, about };
}

/** @throws UnreadableFont, UnreadableLogo */
export function exhibitOf(
  judgement: Judgement,
  setup: ExhibitSetup,
  format: Format = "pdf",
): Promise<Exhibit> {
  const { evaluation, about } = configurationOf(judgement, setup);
  return renderExhibit(evaluation, about, format);
}
