// The RF safety statement for a product's manual. The edition has the sentences, and the evaluation chooses among them.
import { partition } from "es-toolkit";
import { distinct, groupBy } from "../../common/collections.js";
import type { AntennaSeparation, EvaluatedRow, Evaluation, Judgement } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import type { Edition } from "../../limits/edition.js";
import type { Exposure } from "../../limits/lookup.js";
import { manualSentence, type Language } from "../../limits/manual.js";
import { filingTerms } from "../../limits/filing.js";
import { clearancesOf, placedAntennasOf, restsOnPositions } from "../wording/index.js";
import {
  antennasOf,
  describeAntenna,
  farthestCm,
  formatNumber,
  nameAntenna,
  type Antenna,
} from "./antennas.js";
import { describeClearance, describePosition } from "./positions.js";

export const LANGUAGES: readonly Language[] = ["en", "fr"];

interface SafetyStatement {
  readonly language: Language;
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

/** A lab tests other channels on each body part. Those of 5 GHz Wi-Fi, 5150 to 5895 MHz, lie within this factor. */
const WIDEST_BAND = 1.15;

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
  const standard = edition.filing?.name ?? edition.citation;
  const common = { product: evaluation.product, standard, distance: "", antenna: "", antennas: "" };
  const say = (name: Parameters<typeof manualSentence>[2], values?: Record<string, string>): string =>
    manualSentence(edition, language, name, { ...common, ...values });

  const isNear = ({ rows }: Antenna): boolean =>
    rows.every(({ distanceCm }) => distanceCm < edition.minDistanceCm);
  const [near, far] = partition(antennas, isNear);
  const nearRows = near.flatMap(({ rows }) => rows);

  const nearSentences = (): string[] => {
    if (nearRows.length === 0) return [];
    const cm = farthestCm(nearRows.map(({ distanceCm }) => distanceCm));
    const use = cm === 0 ? say("contact") : say("portable", { distance: formatDistance(cm, language) });
    return nearRows.some(({ bodyPart }) => bodyPart === "limb") && isOnlyForLimbs(evaluation)
      ? [use, say("limb")]
      : [use];
  };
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
    return [
      [say("placement")],
      ...placed.map((antenna) => [describePosition(antenna, placed, language)]),
      guarded.map((antenna) => say("guardedFeed", { antenna })),
      clearancesOf(evaluation).map((clearance) =>
        say(SENTENCES[clearance.exposure].box, { distances: describeClearance(clearance, language) }),
      ),
    ];
  };

  const listed = antennas
    .map((antenna) => describeAntenna(antenna, language))
    .join(language === "fr" ? " ; " : "; ");
  const paragraphs = [
    [say(evaluation.exposure === "general" ? "complies" : "compliesForWorkers")],
    [...nearSentences(), ...farSentences("general")],
    farSentences("occupational"),
    [say("antennas", { antennas: listed }), say("colocation")],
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

/** Whether some transmitter, or one of its bands, was judged near a limb and nowhere else. A limb's limits are the looser. */
function isOnlyForLimbs({ rows }: Evaluation): boolean {
  const elsewhere = groupBy(
    rows.filter(({ bodyPart }) => bodyPart !== "limb"),
    ({ transmitter }) => transmitter,
  );
  return rows.some((row) => !elsewhere.get(row.transmitter)?.some((other) => isSameBand(row, other)));
}

function isSameBand({ frequencyMhz: a }: EvaluatedRow, { frequencyMhz: b }: EvaluatedRow): boolean {
  return Math.max(a, b) <= Math.min(a, b) * WIDEST_BAND;
}
