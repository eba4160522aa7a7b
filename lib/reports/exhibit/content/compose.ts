import { distinct } from "../../../common/collections.js";
import type { Evaluation } from "../../../evaluation/record.js";
import { filingTerms } from "../../../limits/filing.js";
import { shorten } from "../../shorten.js";
import { lineNamer } from "../../view/tables.js";
import { viewOf } from "../../view/view.js";
import { editionTitle } from "../../wording/index.js";
import { TITLE_CHARACTERS, type ExhibitDocument, type DocumentSection } from "../document.js";
import { caveatsSection } from "./caveats.js";
import { conclusionSection, describeResult } from "./conclusion.js";
import { coverFacts } from "./cover.js";
import { manualSections } from "./manual.js";
import { methodSection } from "./method.js";
import { describeNotCovered } from "./not-covered.js";
import { withRowsOnBeam } from "./placed.js";
import { productSection, TOOL } from "./product.js";
import { radiatedPowerSections } from "./radiated-power.js";
import { rulesSection } from "./rules.js";
import type { About, Exhibited } from "./subject.js";
import { transmittersSection } from "./transmitters.js";
import { worstCaseSections } from "./worst-case.js";

const TITLE = "RF Exposure Evaluation";
const HEADER_CHARACTERS = 45;
/** With more rows than this in its tables, an exhibit runs to five pages or so, and gets a list of contents. */
const ROWS_WITHOUT_CONTENTS = 45;

/** They follow the order of a filed exhibit. */
function sectionsOf(subject: Exhibited): DocumentSection[] {
  const hasFigures = subject.evaluation.rows.length > 0;
  return [
    productSection(subject),
    rulesSection(subject),
    ...(hasFigures
      ? [
          methodSection(subject),
          withRowsOnBeam(subject, transmittersSection),
          ...worstCaseSections(subject),
          ...radiatedPowerSections(subject),
        ]
      : []),
    caveatsSection(subject),
    ...manualSections(subject),
    conclusionSection(subject),
  ];
}

export function composeExhibit(evaluation: Evaluation, about: About): ExhibitDocument {
  const { details = {}, edition } = about;
  const terms = edition && filingTerms(edition);
  const subject: Exhibited = {
    ...about,
    evaluation,
    details,
    terms,
    view: viewOf(evaluation),
    lineOf: lineNamer(evaluation),
  };
  const { product, verdict, fingerprint, ownLimits } = evaluation;
  const sections = sectionsOf(subject);
  const tableRows = sections
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => (block.kind === "table" ? block.rows : []));
  const rules = distinct([terms?.country ?? undefined, editionTitle(evaluation)]).join(": ");
  const revision = details.revision === undefined ? "" : `, revision ${details.revision}`;
  const reference = details.reportNumber === undefined ? rules : `Report ${details.reportNumber}${revision}`;
  return {
    title: TITLE,
    product: shorten(product, TITLE_CHARACTERS),
    subtitle: ownLimits ? `${rules}, with the user's own limits file` : rules,
    verdict,
    result: distinct([describeResult(evaluation), describeNotCovered(subject)]).join(" "),
    cover: coverFacts(subject),
    hasContents: tableRows.length > ROWS_WITHOUT_CONTENTS,
    sections,
    header: [`${TITLE}: ${shorten(product, HEADER_CHARACTERS)}`, shorten(reference, HEADER_CHARACTERS)],
    footer: distinct([TOOL, fingerprint && `Fingerprint ${fingerprint}`]).join("  ·  "),
    author: details.author,
    asOf: about.asOf,
    paper: about.paper ?? terms?.paper ?? "a4",
  };
}
