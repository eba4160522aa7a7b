// What a reviewer must know before relying on the figures. Advice to the author is in lib/filing/exhibit-notes.ts.
import type { Evaluation } from "../../../evaluation/record.js";
import { describeWithPlace } from "../../problem-text.js";
import { fallsWithDistance } from "../../wording/index.js";
import { listOf, type DocumentSection } from "../document.js";
import { sayOfEach } from "./family.js";
import { describeOtherInventories } from "./not-covered.js";
import { PLACED_LIMITATIONS } from "./placed-model.js";
import type { Exhibited } from "./subject.js";

const FAR_FIELD =
  "The far-field formula takes every antenna's peak gain to point at the same person. It does not model the near " +
  "field, absorption in the body (SAR), nerve stimulation or contact currents, nor reflections beyond any factor stated.";
const AS_DECLARED =
  "Powers, gains, distances and any measured figures are as the applicant declares them. Sources outside this product are not counted.";

/** The warnings that bear on the figures. The first sentence of each says what was found, and the rest is advice. */
const DISCLOSED = new Set([
  "close-to-antenna",
  "exemption-distance",
  "exemption-extrapolated",
  "measurement-unused",
  "near-field",
  "outside-table",
  "sar-mass",
  "sar-sum",
]);

/** What was assumed, in words, by the column that was left blank. */
const UNSTATED: Readonly<Record<string, string>> = {
  distance_cm: "the distance to people",
  field_distance_m: "the distance at which a field strength was measured",
  gain_dbi: "what a gain is relative to",
  correlated: "how the chains combine",
  sar_mass_g: "the mass over which SAR is averaged",
  sar_power_dbm: "the power at which SAR was measured",
  sar_duty_percent: "the duty cycle at which SAR was measured",
};

function describeAssumptions({ assumed = [] }: Evaluation): string[] {
  return assumed.map(
    ({ column, value }) =>
      `Where ${UNSTATED[column] ?? "a figure"} is not declared, the evaluation assumes ${value}.`,
  );
}

function describeFindings({ problems, verdict }: Evaluation): string[] {
  return problems
    .filter(({ code }) => DISCLOSED.has(code) || (code === "portable" && verdict !== "pass"))
    .map((problem) => {
      const [found = "", ...rest] = problem.message.split(/(?<=\.) (?=[A-Z])/);
      const others = rest.filter((sentence) => sentence.startsWith("Likewise"));
      return describeWithPlace({ ...problem, column: null, message: [found, ...others].join(" ") });
    });
}

function describeModel({ rows, placement }: Evaluation): string[] {
  const isCalculated = rows.some((row) => row.ratio !== null && fallsWithDistance(row));
  return isCalculated ? [placement ? PLACED_LIMITATIONS : FAR_FIELD] : [];
}

export function caveatsSection(subject: Exhibited): DocumentSection {
  return {
    title: "Assumptions and caveats",
    lead: "The conclusion is to be read with the following.",
    blocks: listOf([
      ...describeOtherInventories(subject),
      ...sayOfEach(subject, ({ evaluation }) => [
        ...describeFindings(evaluation),
        ...describeAssumptions(evaluation),
        ...describeModel(evaluation),
      ]),
      AS_DECLARED,
    ]),
  };
}
