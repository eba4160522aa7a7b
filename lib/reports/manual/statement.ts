// The RF safety statement for a product's manual. The edition has the sentences, and the evaluation chooses among them.
import { partition } from "es-toolkit";
import { distinct } from "../../common/collections.js";
import type { AntennaSeparation, Evaluation, Judgement } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import { nearFieldExtentCm } from "../../exposure/far-field.js";
import type { Edition } from "../../limits/edition.js";
import type { Exposure } from "../../limits/lookup.js";
import { manualSentence, type Language } from "../../limits/manual.js";
import { filingTerms } from "../../limits/filing.js";
import { clearancesOf, placedAntennasOf, rangesOf, restsOnPositions } from "../wording/index.js";
import { antennasOf, describeAntenna, formatNumber, nameAntenna, type Antenna } from "./antennas.js";
import { nameParts, nearUseOf } from "./body-parts.js";
import { describeClearance, describePosition } from "./positions.js";
import { talkTimesOf } from "./talk-time.js";
import { conditionsOfUse } from "./together.js";

export const LANGUAGES: readonly Language[] = ["en", "fr"];

interface SafetyStatement {
  readonly language: Language;
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

const SENTENCES = {
  general: { all: "distance", one: "antennaDistance", box: "boundary" },
  occupational: { all: "workerDistance", one: "antennaWorkerDistance", box: "workerBoundary" },
} as const;

function formatDistance(cm: number, language: Language): string {
  return cm < 1 ? `${formatNumber(cm * 10, language)} mm` : `${formatNumber(cm, language)} cm`;
}

function statementIn(
  language: Language,
  evaluation: Evaluation,
  edition: Edition,
  antennas: readonly Antenna[],
): SafetyStatement {
  const isNear = ({ judgedCm }: Antenna): boolean => judgedCm < edition.minDistanceCm;
  const [near, far] = partition(antennas, isNear);
  const { partsByCm, restriction } = nearUseOf(near.flatMap(({ rows }) => rows));

  const common = {
    product: evaluation.product,
    standard: edition.filing?.name ?? edition.citation,
    bodyParts: nameParts([...partsByCm.values()].flat(), language),
  };
  const say = (name: Parameters<typeof manualSentence>[2], values?: Record<string, string>): string =>
    manualSentence(edition, language, name, { ...common, ...values });
  const list = (items: readonly string[]): string => items.join(language === "fr" ? " ; " : "; ");

  const nearSentences = (): string[] => [
    ...Array.from(partsByCm, ([cm, parts]) =>
      say(cm === 0 ? "contact" : "portable", {
        bodyParts: nameParts(parts, language),
        distance: formatDistance(cm, language),
      }),
    ),
    ...(restriction ? [say(restriction)] : []),
  ];
  const farSentences = (tier: Exposure): string[] => {
    const known = far.flatMap((antenna) => {
      const cm = antenna.distanceCm[tier];
      return cm === null ? [] : { antenna: nameAntenna(antenna), distance: formatDistance(cm, language) };
    });
    const [first] = known;
    const isShared =
      known.length === antennas.length && known.every(({ distance }) => distance === first?.distance);
    return isShared
      ? [say(SENTENCES[tier].all, first)]
      : known.map((values) => say(SENTENCES[tier].one, values));
  };

  const placedParagraphs = (): string[][] => {
    const placed = placedAntennasOf(evaluation);
    const guarded = distinct(
      placed.map(({ name, placement }) => (placement.isFeedGuarded ? name : undefined)),
    );
    const boxes = clearancesOf(evaluation).map((clearance) =>
      say(SENTENCES[clearance.exposure].box, { distances: describeClearance(clearance, language) }),
    );
    const hasLargeNearField = evaluation.rows
      .flatMap(rangesOf)
      .some(({ fromMhz }) => nearFieldExtentCm(fromMhz) > edition.minDistanceCm);
    return [
      [say("placement")],
      ...placed.map((antenna) => [describePosition(antenna, placed, language)]),
      guarded.map((antenna) => say("guardedFeed", { antenna })),
      boxes.length > 0 && hasLargeNearField ? [...boxes, say("nearField")] : boxes,
    ];
  };

  const apartSentences = (): string[] => {
    const { apartCm, thresholdMw } = evaluation.exemption ?? {};
    if (evaluation.basis !== "exemption" || apartCm === undefined || thresholdMw === undefined) return [];
    const power = `${formatNumber(thresholdMw, language)} mW`;
    return [say("apartDistance", { power, distance: formatDistance(apartCm, language) })];
  };

  const { exclusions, cases } = conditionsOfUse(evaluation.rows, language);
  const duties = talkTimesOf(evaluation.rows, language);
  const listed = list(antennas.map((antenna) => describeAntenna(antenna, language)));
  const paragraphs = [
    [say(evaluation.exposure === "general" ? "complies" : "compliesForWorkers")],
    [...nearSentences(), ...farSentences("general")],
    farSentences("occupational"),
    [say("antennas", { antennas: listed }), say("colocation")],
    cases.length > 0 ? [say("scenarios", { combinations: list(cases) })] : [],
    exclusions.length > 0 ? [say("neverTogether", { combinations: list(exclusions) })] : [],
    duties.length > 0 ? [say("talkTime", { duties: list(duties) })] : [],
    apartSentences(),
    ...(restsOnPositions(evaluation) ? placedParagraphs() : []),
  ];
  return {
    language,
    heading: say("heading"),
    paragraphs: paragraphs.filter(({ length }) => length > 0).map((sentences) => sentences.join(" ")),
  };
}

/**
 * In the languages given, or else those that the market wants. None unless the evaluation is a pass.
 * `separations` are its judgement's; without them all antennas share one distance.
 */
export function statementsIn(
  evaluation: Evaluation,
  edition: Edition | null,
  separations: readonly AntennaSeparation[],
  languages?: readonly Language[],
): SafetyStatement[] {
  if (edition === null || evaluation.verdict !== "pass") return [];
  const antennas = antennasOf(evaluation, separations);
  return (languages ?? filingTerms(edition).languages).map((each) =>
    statementIn(each, evaluation, edition, antennas),
  );
}

export function statementsOf(
  judgement: Judgement,
  { catalog, asOf }: Pick<Terms, "catalog" | "asOf">,
  languages?: readonly Language[],
): SafetyStatement[] {
  const { evaluation } = judgement;
  return statementsIn(
    evaluation,
    catalog.inForce(evaluation.ruleSet, asOf),
    judgement.separations(),
    languages,
  );
}
