import type { EvaluatedRow, RowInputs } from "../../evaluation/record.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import type { Fact, Section } from "./document.js";
import type { DensityUnit } from "./notation.js";

/** Terms that are explained only where some row has one of these inputs. */
const OPTIONAL_TERMS: readonly { inputs: readonly (keyof RowInputs)[]; fact: Fact }[] = [
  { inputs: ["lossDb"], fact: ["Cable loss", "In dB, subtracted from G"] },
  {
    inputs: ["chains"],
    fact: [
      "Chains",
      "With N chains, P is that of one chain. EIRP is multiplied by N, or by N² if they are correlated (FCC KDB 662911)",
    ],
  },
  {
    inputs: ["measuredEirpMw", "measuredErpMw", "fieldDbuvM"],
    fact: [
      "Measured figures",
      `A measured EIRP, or ${EIRP_PER_ERP} × a measured ERP, takes the place of the calculated EIRP if it is greater or there is none`,
    ],
  },
  {
    inputs: ["fieldDbuvM"],
    fact: [
      "Field strength",
      "Gives a measured EIRP of (E × d)² / 30 watts, with E in V/m and d in m (FCC KDB 412172)",
    ],
  },
  {
    inputs: ["toleranceDb"],
    fact: ["Tune-up tolerance", "In dB, added to the EIRP, calculated or measured"],
  },
  {
    inputs: ["dutyPercent"],
    fact: ["Duty cycle", "Source-based. It multiplies the EIRP, calculated or measured"],
  },
  { inputs: ["reflectionFactor"], fact: ["Reflection factor", "Multiplies S"] },
  {
    inputs: ["evaluatedRatio"],
    fact: [
      "Evaluated ratio",
      "A measured SAR or field over its limit, from the report named. It takes the place of S / limit",
    ],
  },
];

export function methodSection(rows: readonly EvaluatedRow[], unit: DensityUnit): Section {
  const conversion =
    unit.perMwCm2 === 1 ? "" : `, shown in ${unit.name} (1 mW/cm² = ${unit.perMwCm2} ${unit.name})`;
  const used = OPTIONAL_TERMS.filter(({ inputs }) =>
    rows.some((row) => inputs.some((name) => row.inputs[name] !== undefined)),
  );
  const facts: Fact[] = [
    ["S", `Power density in mW/cm²${conversion}`],
    ["EIRP", "Equivalent isotropically radiated power in mW, averaged over time"],
    ["P", "Conducted power in mW"],
    ["G", "Antenna gain in dBi"],
    ["R", "Distance from the antenna to a person in cm"],
    ["Limit", "The lowest limit anywhere in the frequency range"],
    ...used.map(({ fact }) => fact),
  ];
  return {
    title: "Method",
    lead:
      "Power density is predicted with the far-field formula of FCC OET Bulletin 65. Transmitters that can be on " +
      "together are judged by the sum of their ratios, which must not exceed 1.0. Figures are rounded only for display.",
    blocks: [
      {
        kind: "formula",
        text: "S = EIRP / (4πR²)\u2003\u2003EIRP = P × 10^(G/10)\u2003\u2003Σ (S / limit) ≤ 1.0",
      },
      { kind: "facts", facts },
    ],
    staysOnOnePage: true,
  };
}
