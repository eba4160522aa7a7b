// Only a verdict of pass may declare compliance.
import { upperFirst } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { Evaluation } from "../../../evaluation/record.js";
import { formatRatio } from "../../figures.js";
import { shorten } from "../../shorten.js";
import {
  checkOf,
  describeCures,
  describeExemption,
  describeGrounds,
  editionTitle,
  fallsWithDistance,
  formatInput,
  isPortable,
  isWhollyExempt,
  nameExemptionRatio,
  restsOnPositions,
  separationToShowCm,
} from "../../wording/index.js";
import { listOf, paragraph, TITLE_CHARACTERS, type Block, type DocumentSection } from "../document.js";
import { formatSignedTime } from "../signed-time.js";
import { hasMixedExposure, membersOf, worstOf } from "./family.js";
import { describeNotCovered } from "./not-covered.js";
import { EXPOSURE_NAMES, nameRules } from "./notation.js";
import { clausesUsed } from "./rules.js";
import type { Exhibited } from "./subject.js";

const NO_DECLARATION = "This exhibit is not a declaration of conformity.";
const CURES_SHOWN = 6;
const MEANS: Readonly<Record<string, string>> = {
  density: "its calculated power density",
  sar: "measured SAR",
  field: "its measured field",
  "measured-ratio": "a measured ratio",
};

/** Why it is a review, without the advice that the author gets. */
function describeOpenPoint(evaluation: Evaluation): string {
  const { hold, exemption, edition, unjudgedRows, problems } = evaluation;
  if (hold) return "Questions about the inventory are still open.";
  if (exemption?.awaitsConfirmation)
    return `The ${nameExemptionRatio(evaluation)} is ${formatRatio(exemption.ratio)}, but the exemption is not claimed until its thresholds are confirmed.`;
  const isExplained =
    edition === null || unjudgedRows > 0 || problems.some(({ code }) => code === "near-field");
  return isExplained ? describeGrounds(evaluation) : "Points of the evaluation are still open.";
}

function describeResult(evaluation: Evaluation): string {
  const { verdict, worstRatio, unjudgedRows } = evaluation;
  const ratio = `${unjudgedRows > 0 ? "at least " : ""}${formatRatio(worstRatio)}`;
  switch (verdict) {
    case "pass":
      return (
        describeExemption(evaluation) ?? `The worst-case exposure ratio is ${ratio}, within the limit of 1.0.`
      );
    case "fail":
      return `The worst-case exposure ratio is ${ratio}, which exceeds the limit of 1.0.`;
    case "review":
      return `No conclusion can be drawn yet. ${describeOpenPoint(evaluation)}`;
    case "invalid":
      return "The inventory has errors, so the product was not evaluated.";
  }
}

/** The conclusion in one line, for the first page. */
export function describeOutcome(subject: Exhibited): string {
  const members = membersOf(subject);
  const { evaluation } = worstOf(members);
  const which = `The worst of ${members.length} configurations is ${shorten(evaluation.product, TITLE_CHARACTERS)}. `;
  return (subject.family ? which : "") + describeResult(evaluation);
}

function describeDistances(evaluation: Evaluation): string {
  const distancesCm = distinct(evaluation.rows.map(({ distanceCm }) => distanceCm));
  const distances =
    distancesCm.length === 1
      ? `at a distance of ${formatInput(distancesCm[0])} cm`
      : "at the distances stated";
  return restsOnPositions(evaluation) ? `${distances}, with its antennas installed as stated` : distances;
}

function nameCategory({ exposure }: Evaluation): string {
  return `${EXPOSURE_NAMES[exposure]} exposure`;
}

/** The rules that judged the rows, so that a pass by SAR cites the rule for SAR. */
function describeLimits(evaluation: Evaluation, category = nameCategory(evaluation)): string {
  const limits = clausesUsed(evaluation).filter(({ kind }) => kind !== "exemption");
  const cited = distinct(limits.map(({ citation }) => citation || undefined));
  // A paragraph is not cited beside the section that holds it.
  const citations = cited.filter((citation) => {
    const section = citation.replace(/(\(\w+\))+$/, "");
    return (
      section === citation ||
      !cited.some((other) => other !== citation && `${other} `.startsWith(`${section} `))
    );
  });
  // An edition's own citation may be that of its power density limits alone.
  const rules =
    isPortable(evaluation) && evaluation.market ? editionTitle(evaluation) : nameRules(evaluation);
  return `the limits of ${citations.join(", and of ") || rules} for ${category}`;
}

function describeSeparation(evaluation: Evaluation): Block[] {
  const separationCm = separationToShowCm(evaluation);
  if (separationCm === null || isPortable(evaluation) || !evaluation.rows.some(fallsWithDistance)) return [];
  const isDeclaredFarther = evaluation.rows.every(({ distanceCm }) => distanceCm > separationCm);
  const antennas = evaluation.rows.every(fallsWithDistance)
    ? "every antenna"
    : "every antenna whose exposure is calculated here";
  return [
    paragraph(
      `On these figures, a separation of at least ${separationCm} cm between ${antennas} and any person keeps all combinations within the limit.${isDeclaredFarther ? " The manual keeps to the greater distance that is declared." : ""}`,
    ),
  ];
}

/** How each radio complies. Left out if the same kind of check applies to all. */
function describeEachRadio(evaluation: Evaluation): Block[] {
  if (distinct(clausesUsed(evaluation).map(({ kind }) => kind)).length < 2) return [];
  const radios = groupBy(evaluation.rows, ({ transmitter }) => transmitter);
  const items = Array.from(radios, ([transmitter, rows]) => {
    const grounds = rows.map((row) => {
      const check = checkOf(evaluation, row);
      if (check === null) return undefined;
      return check.kind === "exemption"
        ? `is exempt under ${check.citation}`
        : `complies by ${MEANS[check.kind] ?? check.name}`;
    });
    return `${transmitter} ${distinct(grounds).join(", and in other rows ")}.`;
  });
  return listOf(items);
}

/** Which cells to edit is for the author, so the columns are left out. */
function describeWaysToPass(evaluation: Evaluation): string[] {
  const waysToPass = evaluation.waysToPass?.slice(0, CURES_SHOWN).map((cure) => ({ ...cure, columns: [] }));
  return describeCures({ ...evaluation, waysToPass }).map(({ text }) => `${upperFirst(text)}.`);
}

function findings({ evaluation }: Exhibited): [lead: string, ...more: Block[]] {
  const { verdict, exemption } = evaluation;
  const product = shorten(evaluation.product, TITLE_CHARACTERS);
  const limits = describeLimits(evaluation);
  const where = describeDistances(evaluation);
  const result = describeResult(evaluation);
  switch (verdict) {
    case "pass":
      return isWhollyExempt(evaluation)
        ? [
            `${product} is exempt from routine RF exposure evaluation under ${exemption?.citation ?? ""} ${where}, and complies on that basis.`,
            ...(exemption?.apartCm === undefined ? [] : [paragraph(result)]),
          ]
        : [
            `${product} complies with ${limits} ${where}, in every combination of transmitters that can be on together. ${result}`,
            ...describeEachRadio(evaluation),
            ...describeSeparation(evaluation),
          ];
    case "fail":
      return [
        `${product} does not meet ${limits} ${where}. ${result} ${NO_DECLARATION}`,
        ...listOf(
          describeWaysToPass(evaluation),
          paragraph("Any one of these would bring it within the limit:"),
        ),
      ];
    case "review":
      return [`${product} has not been cleared against ${limits}. ${result} ${NO_DECLARATION}`];
    case "invalid":
      return [`Nothing has been shown about ${product}. ${result} ${NO_DECLARATION}`];
  }
}

/** The conclusion is that of the worst configuration. Compliance is declared only if all of them pass. */
function familyFindings(subject: Exhibited, members: readonly Exhibited[]): [lead: string, ...more: Block[]] {
  const { evaluation } = subject;
  const product = shorten(evaluation.product, TITLE_CHARACTERS);
  const isMixed = hasMixedExposure(subject);
  const results = listOf(
    members.map(({ evaluation: own }) => {
      const where = own.rows.length > 0 ? `, ${describeDistances(own)}` : "";
      const category = isMixed ? `, for ${nameCategory(own)}` : "";
      return `${own.product}${category}${where}: ${upperFirst(own.verdict)}. ${describeResult(own)}`;
    }),
  );
  const each = `each of its ${members.length} configurations`;
  const evaluated = members.filter((member) => !isWhollyExempt(member.evaluation));
  if (evaluated.length === 0) {
    const citations = distinct(members.map((member) => member.evaluation.exemption?.citation)).join("; ");
    return [
      `${product} is exempt from routine RF exposure evaluation under ${citations} in ${each}, and complies on that basis.`,
      ...results,
    ];
  }
  const limits = describeLimits(evaluation, isMixed ? "the exposure category stated below" : undefined);
  if (evaluation.verdict === "pass") {
    const lead = `${product} complies with ${limits} in ${each}, in every combination of transmitters that can be on together.`;
    return [lead, ...results, ...(evaluated.length === members.length ? describeEachRadio(evaluation) : [])];
  }
  const fails = evaluation.verdict === "fail";
  const finding = fails ? "does not meet" : "has not been cleared against";
  const count = members.filter(({ evaluation: { verdict } }) =>
    fails ? verdict === "fail" : verdict !== "pass",
  ).length;
  return [
    `${product} ${finding} ${limits} in ${count} of its ${members.length} configurations. ${NO_DECLARATION}`,
    ...results,
  ];
}

export function conclusionSection(subject: Exhibited): DocumentSection {
  const { details, signed, family } = subject;
  const [lead, ...blocks] = family ? familyFindings(subject, family.members) : findings(subject);
  const signedAt = signed === undefined ? "" : formatSignedTime(signed.at);
  const signers = [
    { role: "Prepared by", name: details.author ?? "", date: "" },
    { role: "Approved by", name: signed?.by ?? "", date: signedAt },
  ];
  return {
    title: "Conclusion",
    lead: distinct([lead, describeNotCovered(subject)]).join(" "),
    blocks: [...blocks, { kind: "signature", signers }],
    staysOnOnePage: true,
  };
}
