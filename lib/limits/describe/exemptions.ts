import { spanOf } from "../bands.js";
import { holdsUnconfirmed } from "../confirm.js";
import type { Edition, Exemptions, ExemptionTest, TestOfKind } from "../edition.js";
import { citationOf } from "../exemptions/apply-test.js";
import { describePower, FACTOR_USERS, type PowerTest } from "../exemptions/emitter.js";
import { bandTable, FREQUENCY, marked, type Passage, sentences, spanText } from "./passage.js";

const RATIO_USES = {
  "as-last-resort": "A row to which no test applies has its ratio as its term, if it has one",
  "if-smaller": "A row's ratio is its term where that is smaller, or where no test applies",
};

export function describeExemptions(edition: Edition): Passage[] {
  const { exemptions, checked } = edition;
  if (exemptions === undefined) return [];
  const isUnconfirmed = checked?.exemptions === "unconfirmed";
  const lead = {
    title: `Exemption, ${exemptions.citation}${marked(checked?.exemptions)}`,
    text: describeSum(exemptions),
    table: null,
    unconfirmed: isUnconfirmed,
  };
  const tests = exemptions.tests.map((test) => ({
    title: `${test.name}, ${citationOf(edition, test)}${marked(test.checked ?? checked?.exemptions)}`,
    ...describeTest(test),
    unconfirmed: holdsUnconfirmed(test) || (isUnconfirmed && test.checked === undefined),
  }));
  const { estimatedSar } = exemptions;
  const estimate = estimatedSar && {
    title: `Estimated SAR, ${exemptions.citation}${marked(estimatedSar.checked)}`,
    text: `In a sum with a measured SAR, a row that is exempt on its own adds ${estimatedSar.share} times its term.`,
    table: null,
    unconfirmed: holdsUnconfirmed(estimatedSar),
  };
  return [lead, ...tests, ...(estimate ? [estimate] : [])];
}

function describeSum({ combine, exemptWhen, useRatio, ratioCitation, lowPower }: Exemptions): string {
  const apart = lowPower?.apartCm ? `, or that are each within it and ${lowPower.apartCm} cm apart` : "";
  const subject = combine === "sum" ? "every combination's sum of terms" : "every row's term";
  return sentences(
    `Exempt when ${subject} is ${exemptWhen.replace("-", " ")} 1.`,
    useRatio &&
      `${RATIO_USES[useRatio]}${ratioCitation ? `; the exemption is then under ${ratioCitation}` : ""}.`,
    lowPower &&
      `Also exempt, at any distance and from ${spanText(lowPower)} MHz: one transmitter of at most ` +
        `${lowPower.conductedMw} mW conducted, under ${lowPower.singleCitation}, or several that total below ` +
        `that in every combination${apart}, under ${lowPower.totalCitation}.`,
  );
}

export function describeTest(test: ExemptionTest): Pick<Passage, "text" | "table"> {
  const distances = [
    test.minDistanceCm && `${test.minDistanceCm} cm or more`,
    test.maxDistanceCm && `${test.maxDistanceCm} cm or less`,
    test.kind === "numeric-threshold" && `less than ${test.belowMm / 10} cm`,
    test.farFieldOnly && "λ/2π or more",
  ].filter(Boolean);
  const implants = test.implants
    ? { also: ", for implants too", only: ", for implants only" }[test.implants]
    : "";
  const lead = `At ${distances.join(" and ") || "any distance"}${implants},`;
  if (test.kind === "any-power") {
    const parts = test.ruleParts.join(", ");
    return {
      text: `${lead} a transmitter of any power is exempt from ${spanText(test)} MHz, if its rule part is one of ${parts}.`,
      table: null,
    };
  }
  const { text, table } = describeThreshold(test);
  const factors = ("factors" in test ? (test.factors ?? []) : []).map(
    (each) =>
      `${each.times} for ${FACTOR_USERS[each.for]}${each.toMhz ? ` up to ${each.toMhz} MHz` : ""}${each.citation ? `, by ${each.citation}` : ""}${marked(each.checked)}`,
  );
  const raised =
    factors.length > 0 &&
    `T is multiplied by ${factors.length > 1 ? "the largest that fits of " : ""}${factors.join("; ")}.`;
  return {
    text: sentences(`${lead} ${describePower(test)} is compared with the threshold T.`, text, raised),
    table,
  };
}

function describeThreshold(test: PowerTest): Pick<Passage, "text" | "table"> {
  switch (test.kind) {
    case "threshold": {
      const { distanceExponent = 0, termAtThreshold } = test;
      const text = sentences(
        distanceExponent > 0 && `T is multiplied by R^${distanceExponent}, with the distance R in metres.`,
        termAtThreshold !== undefined &&
          `A transmitter within T adds ${termAtThreshold} times its ratio to a sum. One above T is not exempt.`,
      );
      return { text, table: bandTable(`Threshold T (${test.unit})`, test.bands) };
    }
    case "tapered-threshold": {
      const text =
        `Closer than ${test.taperFromCm} cm, T is multiplied by (d/${test.taperFromCm})^x, where ` +
        `x = −log₁₀(${test.anchorMw} / (T·√(f/1000))), T is in mW and d is the distance in cm, at least ${test.taperToCm}.`;
      return { text, table: bandTable(`Threshold T (${test.unit})`, test.bands) };
    }
    case "threshold-table": {
      const text =
        `The table gives T in mW, and applies from ${spanText(test)} MHz. A distance between two columns takes the smaller one. ` +
        "T is interpolated linearly between frequencies, is constant below the first, and is extrapolated above the last.";
      const headings = [FREQUENCY, ...test.distancesMm.map((mm) => `${mm} mm`)];
      return {
        text,
        table: {
          headings,
          rows: test.rows.map(({ mhz, thresholdsMw }) => [mhz, ...thresholdsMw].map(String)),
        },
      };
    }
    case "numeric-threshold":
      return { text: describeNumeric(test), table: bandTable("k (mW per mm)", test.bands) };
  }
}

function describeNumeric(test: TestOfKind<"numeric-threshold">): string {
  const { threshold, limbThreshold, nearestMm, kneeMm, lowFrequencies } = test;
  const { fromMhz } = spanOf(test.bands);
  return sentences(
    `N is ${threshold}${limbThreshold === undefined ? "" : `, or ${limbThreshold} for a limb`}. P is the power in mW, and d the distance in mm, at least ${nearestMm}.`,
    `Up to ${kneeMm} mm, T is N·d/√(f/1000), and (P/d)·√(f/1000) must also be at most N with P and d rounded to whole numbers and the result to one decimal.`,
    `Beyond, T is N·${kneeMm}/√(f/1000) + (d − ${kneeMm})·k.`,
    lowFrequencies &&
      `From ${lowFrequencies.fromMhz} MHz to below ${fromMhz}, T is that at ${fromMhz} MHz × (1 + log₁₀(${fromMhz}/f)). ` +
        `Up to ${kneeMm} mm it is half of that at ${kneeMm} mm, with the logarithm kept${marked(lowFrequencies.checked)}.`,
  );
}
