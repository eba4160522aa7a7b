// Arithmetic that may explain why a result printed in the sheet differs from its row's.
import { DIPOLE_GAIN_DBI, toDb } from "../../exposure/units.js";
import { quoted } from "../../sheets/quote.js";
import type { Answers } from "../answers/answers.js";
import { GROUND_REFLECTION_FACTOR } from "../cells/figure.js";
import type { Column } from "../columns/columns.js";
import type { Row } from "../row.js";
import { readHeading } from "../vocabulary/heading.js";
import { headingFor } from "../vocabulary/meanings.js";

/** A full reflection doubles the field. */
const REFLECTIONS = [GROUND_REFLECTION_FACTOR, 4];
const TIME_SLOTS = 8;
const USUAL_DISTANCES_CM = [0.5, 1, 1.5, 2.5, 5, 10, 15];

/** An answer, and what it would change in a row. */
interface Explanation {
  readonly label: string;
  readonly answer: Answers;
  change(row: Row): Partial<Row>;
}

/** Every explanation that a table with these columns allows. `factor` is a printed density divided by its row's, if that is known. */
export function explanationsFor(columns: readonly Column[], factor: number): Explanation[] {
  /** For a figure that the table has no column for. */
  const fill = (heading: string, field: keyof Row, value: number, label: string): Explanation[] =>
    columns.some(({ quantity, isFilled }) => !isFilled && quantity === readHeading(heading).meaning)
      ? []
      : [{ label, answer: { fill: { [heading]: String(value) } }, change: () => ({ [field]: value }) }];
  const inSlots = (100 * Math.round(factor * TIME_SLOTS)) / TIME_SLOTS;
  const duties = [...new Set([inSlots, Number((100 * factor).toPrecision(2))])];
  const gainDb = Number(toDb(factor).toFixed(2));
  return [
    ...REFLECTIONS.flatMap((times) =>
      fill(
        "reflection_factor",
        "reflectionFactor",
        times,
        `Ground reflection multiplies the density by ${times}`,
      ),
    ),
    ...columns.filter(({ isFilled }) => !isFilled).flatMap(otherReadingsOf),
    ...duties
      .filter((percent) => percent > 0 && percent < 100)
      .flatMap((percent) => fill("duty_percent", "dutyPercent", percent, `The duty cycle is ${percent}%`)),
    ...USUAL_DISTANCES_CM.flatMap((cm) => fill("distance_cm", "distanceCm", cm, `People are ${cm} cm away`)),
    ...(gainDb > 0
      ? fill(
          "tolerance_db",
          "toleranceDb",
          gainDb,
          `Add ${gainDb} dB of gain or tolerance that every row leaves out`,
        )
      : []),
  ];
}

function otherReadingsOf({ quantity, text, heading: { unit } }: Column): Explanation[] {
  const readAs = (heading: string, what: string, change: Explanation["change"]): Explanation => ({
    label: `${quoted(text)} is ${what}`,
    answer: { columns: { [text]: heading } },
    change,
  });
  const swap = (row: Row): Partial<Row> => ({
    measuredEirpMw: row.measuredErpMw,
    measuredErpMw: row.measuredEirpMw,
  });
  if (quantity === "eirp") return [readAs(headingFor("erp", unit), "the ERP", swap)];
  if (quantity === "erp") return [readAs(headingFor("eirp", unit), "the EIRP", swap)];
  if (quantity !== "gain" || (unit !== "dBi" && unit !== "dB")) return [];
  return [
    readAs("gain_dbd", "in dBd", ({ gainDbi }) => ({ gainDbi: (gainDbi ?? NaN) + DIPOLE_GAIN_DBI })),
    readAs("gain_numeric", "a numeric ratio", ({ gainDbi }) => ({ gainDbi: toDb(gainDbi ?? NaN) })),
  ];
}
