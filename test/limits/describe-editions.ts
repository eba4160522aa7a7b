import type { Band, Edition, Exemptions, ExemptionTest } from "../../lib/limits/edition.js";
import { howChecked, nearFieldBelowMhz } from "../../lib/limits/lookup.js";

/** The part of docs/rule-sets.md that is written from the data files, as Markdown. */
export function describeEditions(editions: readonly Edition[]): string {
  const overview = table(
    ["rule set", "also typed as", "edition", "in force from", "citation"],
    editions.map(({ ruleSet, aliases = [], edition, effectiveFrom, citation }) => [
      `\`${ruleSet}\``,
      aliases.join(", "),
      `[${edition}](#${ruleSet}-${edition})`,
      effectiveFrom,
      citation,
    ]),
  );
  return paragraphs(overview, ...editions.map(describeEdition));
}

function describeEdition(edition: Edition): string {
  const marked = (part: Parameters<typeof howChecked>[1]) => {
    const mark = howChecked(edition, part);
    return mark === null ? "" : ` (**${mark}**)`;
  };
  const unit = edition.unit.replace("2", "²");
  const limits = (["general", "occupational"] as const).map(
    (exposure) =>
      edition[exposure] && bandTable(`${exposure}, ${unit}${marked(exposure)}`, edition[exposure]),
  );
  return paragraphs(
    `### ${edition.ruleSet} ${edition.edition}`,
    `${edition.citation}. In force from ${edition.effectiveFrom}${marked("date")}. Judges rows at ` +
      `${edition.minDistanceCm} cm or more; below ${nearFieldBelowMhz(edition)} MHz, only at λ/2π or more.`,
    edition.note,
    ...limits,
    edition.exemptions && describeExemptions(edition.exemptions, marked("exemptions")),
  );
}

const RATIO_USES = {
  "as-last-resort": "A row to which no test applies has its ratio as its term, if it has one.",
  "if-smaller": "A row's ratio is its term where that is smaller, or where no test applies.",
};

function describeExemptions(exemptions: Exemptions, mark: string): string {
  const { citation, combine, exemptWhen, tests, useRatio, lowPower } = exemptions;
  const subject = combine === "sum" ? "every combination's sum of terms" : "every row's term";
  return paragraphs(
    `Exempt under ${citation}${mark} when ${subject} is ${exemptWhen.replace("-", " ")} 1.`,
    ...tests.map(describeTest),
    useRatio && RATIO_USES[useRatio],
    lowPower &&
      `Also exempt, at any distance and from ${span(lowPower)} MHz: one transmitter of at most ` +
        `${lowPower.conductedMw} mW conducted, under ${lowPower.singleCitation}, or several that total below ` +
        `that in every combination, under ${lowPower.totalCitation}.`,
  );
}

function describeTest(test: ExemptionTest): string {
  const conditions = [
    test.minDistanceCm && `${test.minDistanceCm} cm or more`,
    test.maxDistanceCm && `${test.maxDistanceCm} cm or less`,
    test.farFieldOnly && "λ/2π or more",
  ];
  const lead = `_${test.name}_, at ${conditions.filter(Boolean).join(" and ") || "any distance"}:`;
  if (test.kind === "any-power") {
    return `${lead} a term of 0, from ${span(test)} MHz, if \`rule_part\` is one of ${test.ruleParts.join(", ")}.`;
  }
  const powers = test.power.map((power) => (power === "conducted" ? "conducted power" : power.toUpperCase()));
  const power = powers.length > 1 ? `the greater of ${powers.join(" and ")}` : powers[0];
  const scaling =
    test.kind === "tapered-threshold"
      ? `Closer than ${test.taperFromCm} cm, T is multiplied by (d/${test.taperFromCm})^x, where ` +
        `x = −log₁₀(${test.anchorMw} / (T·√G)), T is in mW, G is in GHz and d is in cm, at least ${test.taperToCm}.`
      : test.distanceExponent &&
        `T is multiplied by R^${test.distanceExponent}, with the distance R in metres.`;
  return paragraphs(`${lead} ${power}, over T. ${scaling || ""}`, bandTable(`T, ${test.unit}`, test.bands));
}

function bandTable(heading: string, bands: readonly Band[]): string {
  return table(
    ["f, MHz", heading],
    bands.map((band) => [span(band), formula(band)]),
  );
}

function span({ fromMhz, toMhz }: { fromMhz: number; toMhz: number }): string {
  return `${fromMhz.toLocaleString("en-US")} to ${toMhz.toLocaleString("en-US")}`;
}

function formula({ coefficient, exponent }: Band): string {
  if (exponent === 0) return String(coefficient);
  if (exponent === 1) return Number.isInteger(1 / coefficient) ? `f/${1 / coefficient}` : `${coefficient}·f`;
  return exponent < 0 ? `${coefficient}/f^${-exponent}` : `${coefficient}·f^${exponent}`;
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
