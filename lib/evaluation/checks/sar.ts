// A measured SAR, scaled to the tune-up power, against the limit for its body part.
import { scaledSarWKg } from "../../exposure/measured.js";
import { sarLimit, sarSpan } from "../../limits/sar.js";
import { caveat } from "../problems/codes.js";
import type { Rulebook } from "../judging/rulebook.js";
import type { Caveat, Check } from "./check.js";
import { isPortable } from "./density.js";
import { exceedsStimulation } from "./field.js";

const SMALLER_MASS = caveat(
  "sar-mass",
  "The SAR is averaged over 1 g, and the limit applies to a 10 g average. The 10 g SAR would give a lower ratio.",
);

const STIMULATES = caveat(
  "measurement-unused",
  "The field is above the limit for nerve stimulation, which a SAR does not show, so this row's SAR cannot be used.",
);

export const sarCheck: Check = (row, rules) => {
  const { bodyPart } = row;
  if (row.sar === null || rules === null) return null;
  const limit = sarLimit(rules.edition, rules.exposure, bodyPart, row.frequencies, rules.trust);
  if (limit === null) return { declined: noLimit(rules) };
  const { limitWKg, massG, citation, mark, needsConfirming } = limit;
  const sar = (massG === 10 ? row.sar.tenGram : undefined) ?? row.sar;
  const value = scaledSarWKg(sar, row);
  if (sar.massG > massG) {
    // The SAR over a smaller mass is no lower.
    const isAboveLimit = value > limitWKg;
    return { declined: largerMass(rules), barsPass: isAboveLimit, isConclusive: isAboveLimit };
  }
  // Beyond the portable distance, the field check fails such a row.
  if (isPortable(row, rules.edition) && exceedsStimulation(row, rules)) return { declined: STIMULATES };

  const canScale = row.powerMw !== null && sar.powerMw !== null;
  const leastWKg = canScale ? scaledSarWKg(sar, { ...row, powerMw: 0 }) : value;
  const name = `SAR over ${massG} g, ${bodyPart === "limb" ? "limb" : "head and body"}`;
  return {
    clause: { kind: "sar", name, quantity: "SAR at the tune-up power", unit: "W/kg", citation, mark },
    sar,
    value,
    threshold: limitWKg,
    ratio: value / limitWKg,
    floor: leastWKg / limitWKg,
    stimulation: 0,
    applied: `sar ${limitWKg} ${massG} ${needsConfirming}`,
    needsConfirming,
    caveat: sar.massG < massG ? SMALLER_MASS : undefined,
  };
};

function noLimit({ edition, exposure, title }: Rulebook): Caveat {
  const span = sarSpan(edition, exposure);
  const reach = span ? `limits SAR only from ${span.fromMhz} to ${span.toMhz} MHz` : "has no SAR limit here";
  return caveat("measurement-unused", `${title} ${reach}, so this row's SAR cannot be used.`);
}

function largerMass({ title }: Rulebook): Caveat {
  const message = `The SAR is averaged over 10 g, which understates the 1 g figure that ${title} limits, so it cannot be used. Enter the 1 g figure, or limb under body_part if it was measured for one.`;
  return caveat("measurement-unused", message);
}
