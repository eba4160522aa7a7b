import { distinct } from "../../../common/collections.js";
import type { Evaluation } from "../../../evaluation/record.js";
import { shorten } from "../../shorten.js";
import { editionTitle } from "../../wording/index.js";
import { TITLE_CHARACTERS, type ExhibitDocument, type DocumentSection } from "../document.js";
import { caveatsSection } from "./caveats.js";
import { conclusionSection, describeOutcome } from "./conclusion.js";
import { coverFacts } from "./cover.js";
import { dishSections } from "./dish.js";
import { familyWorstCase, sectionsOfEach } from "./family-sections.js";
import { familySubject, membersOf, worstOf, type Configuration } from "./family.js";
import { highestGainsSections } from "./highest-gains.js";
import { manualSections } from "./manual.js";
import { methodSection } from "./method.js";
import { describeNotCovered } from "./not-covered.js";
import { boundarySections, positionsSections, withRowsOnBeam } from "./placed.js";
import { productSection, TOOL } from "./product.js";
import { radiatedPowerSections } from "./radiated-power.js";
import { rulesSection } from "./rules.js";
import { subjectOf, type About, type Exhibited } from "./subject.js";
import { transmittersSection } from "./transmitters.js";
import { worstCaseSections } from "./worst-case.js";

const TITLE = "RF Exposure Evaluation";
const HEADER_CHARACTERS = 45;
/** With more rows than this in its tables, an exhibit runs to five pages or so, and gets a list of contents. */
const ROWS_WITHOUT_CONTENTS = 45;

/** In the usual order of a filed exhibit. An invalid product has no figures, and its errors go to the author's notes. */
function sectionsOf(subject: Exhibited): DocumentSection[] {
  const hasFigures = subject.evaluation.rows.length > 0;
  return [
    productSection(subject),
    rulesSection(subject),
    ...(hasFigures
      ? [
          methodSection(subject),
          withRowsOnBeam(subject, transmittersSection),
          ...sectionsOfEach(subject, positionsSections),
          ...(subject.family ? familyWorstCase(subject) : worstCaseSections(subject)),
          ...sectionsOfEach(subject, dishSections),
          ...sectionsOfEach(subject, boundarySections),
          ...radiatedPowerSections(worstOf(membersOf(subject))),
          ...(subject.evaluation.verdict === "pass" ? sectionsOfEach(subject, highestGainsSections) : []),
          caveatsSection(subject),
        ]
      : []),
    ...manualSections(subject),
    conclusionSection(subject),
  ];
}

export function composeExhibit(evaluation: Evaluation, about: About): ExhibitDocument {
  return documentOf(subjectOf(evaluation, about));
}

/** One exhibit for several configurations, under one edition. Its verdict is that of the worst. */
export function composeFamily(name: string, configurations: readonly Configuration[]): ExhibitDocument {
  return documentOf(familySubject(name, configurations));
}

function documentOf(subject: Exhibited): ExhibitDocument {
  const { evaluation, details, terms } = subject;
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
    subtitle: ownLimits ? `${rules}, with the user's own limits` : rules,
    verdict,
    result: distinct([describeOutcome(subject), describeNotCovered(subject)]).join(" "),
    cover: coverFacts(subject),
    hasContents: tableRows.length > ROWS_WITHOUT_CONTENTS,
    sections,
    header: [`${TITLE}: ${shorten(product, HEADER_CHARACTERS)}`, shorten(reference, HEADER_CHARACTERS)],
    footer: distinct([TOOL, fingerprint && `Fingerprint ${fingerprint}`]).join("  ·  "),
    author: details.author,
    asOf: subject.asOf,
    paper: subject.paper ?? terms?.paper ?? "a4",
  };
}
