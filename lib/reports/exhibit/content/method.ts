import { compact, isEqual, uniqWith } from "es-toolkit";
import type { RowInputs } from "../../../evaluation/record.js";
import { AS_ESTIMATED_SAR } from "../../../evaluation/results/grounds.js";
import { EIRP_PER_ERP } from "../../../exposure/units.js";
import { checkOf, densityUnitOf } from "../../wording/index.js";
import { known, passage, type Block, type DocumentSection } from "../document.js";
import { comparesErp } from "./check-fields.js";
import { membersOf } from "./family.js";
import { placedModel } from "./placed-model.js";
import type { Exhibited } from "./subject.js";

const BETWEEN_FORMULAS = "\u2003\u2003";

/** The method of each kind of check. */
const SENTENCES: Readonly<Record<string, string>> = {
  density: "Power density is predicted with the far-field formula.",
  sar: "A measured SAR is scaled to the tune-up power and compared with its limit.",
  field: "A field measured at the person's place is compared with its limit.",
  "measured-ratio": "A measured ratio is taken from its report.",
  exemption: "A line's time-averaged power is compared with the threshold of an exemption.",
};

export function methodSection(subject: Exhibited): DocumentSection {
  const { evaluation, terms } = subject;
  const { rows, exemption, basis } = evaluation;
  const kinds = new Set(rows.map((row) => checkOf(evaluation, row)?.kind));
  const hasDensity = kinds.has("density");
  const hasEirp = rows.some(({ eirpMw }) => eirpMw !== null);
  const showsField = hasDensity && terms?.showsFieldStrength === true;
  const isSummed = basis !== "exemption" || (exemption?.test ?? "sum") === "sum";
  const unit = densityUnitOf(evaluation);
  const conversion =
    unit.perMwCm2 === 1 ? "" : `, shown in ${unit.name} (1 mW/cm² = ${unit.perMwCm2} ${unit.name})`;

  const uses = (...names: (keyof RowInputs)[]): boolean =>
    rows.some(({ inputs }) => names.some((name) => inputs[name] !== undefined));

  const formula = compact([
    hasDensity && "S = EIRP / (4πR²)",
    hasEirp && (uses("lossDb") ? "EIRP = P × D × 10^([G − C]/10)" : "EIRP = P × D × 10^(G/10)"),
    showsField && "E = √(120π × S)",
    kinds.has("field") && "ratio = (field / limit)²",
    isSummed && "Σ ratio ≤ 1.0",
  ]).join(BETWEEN_FORMULAS);
  const facts = known([
    ["S", hasDensity && `Power density in mW/cm²${conversion}`],
    [
      "E",
      showsField &&
        "The electric field in V/m that is equivalent to S in W/m². Its limit is likewise the equivalent of the limit of S",
    ],
    ["EIRP", hasEirp && "Equivalent isotropically radiated power in mW, averaged over time"],
    [
      "ERP",
      rows.some((row) => comparesErp(checkOf(evaluation, row))) &&
        `Effective radiated power in mW: EIRP / ${EIRP_PER_ERP}`,
    ],
    ["P", "Tune-up power: the highest conducted power in mW, with its tolerance"],
    ["D", "Source-based duty cycle"],
    ["G", hasEirp && "Antenna gain in dBi"],
    ["R", "Distance from the antenna to a person in cm"],
    ["Ratio", "A line's figure over its limit or threshold, which is the lowest anywhere in its frequencies"],
    ["C", uses("lossDb") && "Cable loss in dB"],
    [
      "Directional gain",
      uses("chains") &&
        "P is the total of all N chains, and their directional gain takes the place of G. It is G + 10 log₁₀ N if they are correlated, and otherwise G (KDB 662911)",
    ],
    [
      "N on together",
      uses("count") &&
        "The row stands for N identical radios or carriers. Its EIRP and its ratio are N times those of one",
    ],
    [
      "A gain for each chain",
      uses("chainGainsDbi") &&
        "With each chain's power p and numeric gain g, the directional gain is Σ pg / Σ p, or (Σ √(pg))² / Σ p if they are correlated",
    ],
    [
      "Measured EIRP or ERP",
      uses("measuredEirpMw", "measuredErpMw", "fieldDbuvM") &&
        `A measured EIRP, or ${EIRP_PER_ERP} × a measured ERP, with tolerance and duty, takes the place of the calculated EIRP if it is greater or there is none`,
    ],
    [
      "Field strength",
      uses("fieldDbuvM") &&
        "Gives a measured EIRP of (E × d)² / 30 watts, with E in V/m and d in m (KDB 412172)",
    ],
    ["Reflection factor", uses("reflectionFactor") && "Multiplies the ratio"],
    [
      "Scaled SAR",
      uses("sarWKg") &&
        "The measured SAR, scaled up to the tune-up power and to the duty. It is never scaled down",
    ],
    [
      "Estimated SAR",
      evaluation.clauses?.some(({ name }) => name.endsWith(AS_ESTIMATED_SAR)) &&
        "Beside a measured SAR, an exempt line adds an estimate of its own SAR over the limit. That is its power over its threshold, times the factor that its table names",
    ],
    [
      "Measured field",
      uses("userHAM", "userEVM") &&
        "Taken where the person is. Its ratio is (field / limit)², with tolerance and duty",
    ],
    [
      "Measured ratio",
      uses("evaluatedRatio") && "A measured SAR or field over its limit, from the report named",
    ],
  ]);
  const lead = compact([
    ...Object.entries(SENTENCES).map(([kind, sentence]) => kinds.has(kind) && sentence),
    isSummed &&
      "Transmitters that can be on together are judged by the sum of their ratios, which must not exceed 1.0.",
    "Figures are rounded only for display.",
  ]).join(" ");
  const formulas = formula === "" ? [] : [passage("Formula", formula)];
  const models = membersOf(subject).flatMap((member) => placedModel(member.evaluation));
  const blocks: Block[] = [...formulas, { kind: "facts", facts }, ...uniqWith(models, isEqual)];
  return { title: "Method", lead, blocks, staysOnOnePage: true };
}
