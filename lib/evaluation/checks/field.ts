// A field measured where the person is, as for NFC and wireless charging.
import { equivalentDensityMwCm2, type UserField } from "../../exposure/measured.js";
import { fromDb } from "../../exposure/units.js";
import type { Row } from "../../inventory/row.js";
import { fieldLimits, type FieldLimit } from "../../limits/fields.js";
import { caveat } from "../problems/codes.js";
import { bandsApplied, type Rulebook } from "../judging/rulebook.js";
import type { Check, Declined } from "./check.js";
import { isPortable } from "./density.js";

const ELECTRIC = { key: "eVM", name: "Electric field", unit: "V/m" } as const;
const MAGNETIC = { key: "hAM", name: "Magnetic field", unit: "A/m" } as const;

const ABOVE_LIMIT: Declined = {
  declined: caveat(
    "measurement-unused",
    "The measured field is above its limit. So close to the body, that is not a failure in itself, but it rules out an exemption.",
  ),
  barsPass: true,
};

export const fieldCheck: Check = (row, rules) => {
  const { userField, toleranceDb, dutyPercent } = row;
  if (userField === null || rules === null) return null;
  const limits = fieldLimits(rules.edition, rules.exposure, row.frequencies, rules.trust);
  const shownLimit = limits?.heating ?? limits?.stimulation;
  const isNear = isPortable(row, rules.edition);
  if (!limits || !shownLimit) {
    const limitMwCm2 = rules.densityLimit(row.frequencies)?.limitMwCm2 ?? Infinity;
    if (isNear && equivalentDensityMwCm2(userField, row) > limitMwCm2) return ABOVE_LIMIT;
    return unused(`${rules.title} has no field limit at this frequency`);
  }

  const { heating, stimulation: stimulationLimit } = limits;
  const peak = Math.sqrt(fromDb(toleranceDb));
  const average = peak * Math.sqrt(dutyPercent / 100);
  const ratio = heating ? (shareOf(userField, heating) * average) ** 2 : 0;
  const stimulation = stimulationLimit ? shareOf(userField, stimulationLimit) * peak : 0;
  if (isNear && (ratio > 1 || stimulation > 1)) return ABOVE_LIMIT;
  if (isNear && !limits.settlesPortable) {
    return unused(
      `Nearer than ${rules.edition.minDistanceCm} cm, ${rules.title} does not judge by the field at this frequency`,
    );
  }

  const { key, name, unit } = nearerItsLimit(userField, shownLimit);
  const { citation, mark } = shownLimit;
  const quantity = heating ? "the field with tolerance, averaged over time" : "the field with tolerance";
  const needsConfirming = [heating, stimulationLimit].some((each) => each?.needsConfirming);
  return {
    clause: {
      kind: "field",
      name: heating ? name : `${name}, for nerve stimulation`,
      quantity,
      unit,
      citation,
      mark,
    },
    value: (userField[key] ?? 0) * (heating ? average : peak),
    threshold: shownLimit[key],
    ratio,
    floor: ratio,
    stimulation,
    applied: `field ${tablesApplied(row, rules)} ${needsConfirming}`,
    needsConfirming,
  };
};

/** Whether the row's field is above a limit for nerve stimulation, which no SAR can clear. */
export function exceedsStimulation(row: Row, { edition, exposure }: Rulebook): boolean {
  const { userField, frequencies, toleranceDb } = row;
  const limit = userField && fieldLimits(edition, exposure, frequencies)?.stimulation;
  return limit ? shareOf(userField, limit) * Math.sqrt(fromDb(toleranceDb)) > 1 : false;
}

function nearerItsLimit({ eVM, hAM }: UserField, limit: FieldLimit): typeof ELECTRIC | typeof MAGNETIC {
  return hAM === null || (eVM ?? 0) / limit.eVM > hAM / limit.hAM ? ELECTRIC : MAGNETIC;
}

function shareOf({ eVM, hAM }: UserField, limit: FieldLimit): number {
  return Math.max((eVM ?? 0) / limit.eVM, (hAM ?? 0) / limit.hAM);
}

function unused(reason: string): Declined {
  return {
    declined: caveat("measurement-unused", `${reason}, so this row's measured field cannot be used.`),
  };
}

function tablesApplied({ frequencies }: Row, { edition: { fields }, exposure }: Rulebook): string {
  const tables = [
    fields?.general,
    exposure === "general" ? undefined : fields?.occupational,
    fields?.stimulation,
  ];
  return tables
    .flatMap((table) => (table ? [table.eVM, table.hAM] : []))
    .map((bands) => bandsApplied(bands, frequencies))
    .filter((text) => text !== "")
    .join("/");
}
