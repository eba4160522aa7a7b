// Where on the body a device is, and the field that a lab measured there.
import { memoise } from "../../sheets/memoise.js";
import { BLANK_CELL, failed, readFigure, type Cell } from "../cells/figure.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { contextOf } from "../cells/terms.js";
import { choice, error, holdingQuestion, orTyped } from "../findings.js";
import { NONE, type RowDraft } from "../row.js";
import type { RowStep } from "./step.js";

/** Below this a person is in the near field, where the electric field says nothing of the magnetic one. */
const H_NEEDED_BELOW_MHZ = 30;
/** Most rows assume this alone, so they share one list. */
const ONLY_DISTANCE = ["distance"] as const;
const USUAL_SEPARATIONS = ["5 mm", "10 mm", "15 mm", "25 mm", "20 cm"];

const NO_H_FIELD = error(
  "missing-h-field",
  "Below 30 MHz the electric field alone cannot show compliance. Enter the measured magnetic field under user_h_a_m.",
);
const FIELD_WITHOUT_DISTANCE = error(
  "missing-distance",
  "A field measured at the user is valid only at the distance of the measurement. Enter that distance under distance_cm.",
);
const TOUCHING = error(
  "out-of-range",
  "A distance of 0 is allowed only with the part of the body that the device touches. Enter head, body, limb or implant under body_part.",
);

/** The body part, and the distance that goes with it. */
export function bodyPartReader(columns: ColumnReaders): RowStep {
  const parts = columns.of("body_part");
  const distances = columns.of("distance");
  const [station] = columns.of("station");
  const askDistance = memoise((near) => distanceFrom(near, columns));
  return (cells, row, _, { isDistanceStated }) => {
    row.bodyPart = columns.read.body_part(cells);
    if (columns.pass.options.isOfParts) {
      if (!isDistanceStated) row.assumed = row.assumed.concat("distance");
    } else if (isDistanceStated) {
      if (row.distanceCm === 0 && row.bodyPart === null && !cells.hasErrorIn(parts))
        cells.report(distances[0], TOUCHING);
    } else if (cells.hasErrorIn(distances)) {
      return;
    } else if (row.userField !== null) {
      cells.report(distances[0], FIELD_WITHOUT_DISTANCE);
    } else {
      const near = row.bodyPart ?? (row.station === "handheld" ? row.station : null);
      const { value, finding } = near === null ? BLANK_CELL : askDistance(near);
      cells.report(distances[0] ?? (row.bodyPart ? parts[0] : station), finding);
      if (value === null) row.assumed = row.assumed === NONE ? ONLY_DISTANCE : row.assumed.concat("distance");
      else row.distanceCm = value;
    }
  };
}

/** @param near the body part or the station that rules the default distance out */
function distanceFrom(near: string, { answers }: ColumnReaders): Cell<number> {
  // Only a row that names the part of the body may touch it.
  const mayTouch = near !== "handheld";
  const subject = `distance from the ${near}`;
  const distanceCm = readFigure(answers.about("readings", subject) ?? "", contextOf("distance")).value;
  if (distanceCm !== null && (mayTouch || distanceCm > 0)) return { value: distanceCm, finding: null };
  const separations = mayTouch ? ["0 mm", ...USUAL_SEPARATIONS] : USUAL_SEPARATIONS;
  const finding = holdingQuestion(
    "missing-distance",
    `The row is for ${mayTouch ? `the ${near}` : "a handheld station"} but gives no separation distance, and the default distance does not apply. Enter it under distance_cm. If the device touches the body, enter 0 and a body_part.`,
    separations.map((distance) => choice(distance, { readings: { [subject]: distance } })),
  );
  return failed(orTyped(finding, "The distance, with its unit", "readings", subject));
}

export function readUserField(cells: RowCells, row: RowDraft, columns: ColumnReaders): void {
  const hAM = columns.read.user_h(cells);
  const eVM = columns.read.user_e(cells);
  if (hAM === null && eVM === null) return;
  row.userField = { hAM, eVM };
  if (hAM === null && !cells.hasError && row.frequencies.some(({ fromMhz }) => fromMhz < H_NEEDED_BELOW_MHZ))
    cells.report(columns.of("user_h")[0] ?? columns.of("user_e")[0], NO_H_FIELD);
}
