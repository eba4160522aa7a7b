// A row that is near one body part counts only in the sums for that part, so each band needs a row for every part.
import { groupBy } from "../../common/collections.js";
import type { Row } from "../../inventory/row.js";
import { coverTogether } from "../../limits/bands.js";
import { summedPart, type Colocation } from "../judging/colocation.js";
import { radioName, type Question } from "./inquiry.js";
import { placeOf } from "../problems/codes.js";
import { describeBand } from "../results/row-record.js";

/** One question for each body part and radio. Its subject lists the bands, so that a new band is asked about. */
export function* bandsMissingFromSums(
  rows: readonly Row[],
  { bodyParts, scenarios }: Colocation,
): Generator<Question> {
  if (bodyParts.length < 2) return;
  const scenariosOf = (row: Row): readonly string[] => (row.scenarios.length > 0 ? row.scenarios : scenarios);
  const radios = groupBy(rows, radioName);

  for (const part of bodyParts) {
    const inUse = new Set(rows.filter((row) => summedPart(row) === part).flatMap(scenariosOf));
    for (const [radio, ofRadio] of radios) {
      const present = ofRadio.filter(({ bodyPart }) => (bodyPart ?? part) === part);
      const gapsOf = (row: Row): string[] => {
        const same = present.filter((each) => coversBand(each, row));
        if (same.length === 0) return [describeBand(row)];
        return scenariosOf(row)
          .filter((name) => inUse.has(name) && !same.some((each) => scenariosOf(each).includes(name)))
          .map((name) => `${describeBand(row)} in scenario ${name}`);
      };
      const missing = ofRadio.filter((row) => (summedPart(row) ?? part) !== part && gapsOf(row).length > 0);
      if (missing[0] === undefined) continue;
      const bands = `${radio} (${[...new Set(missing.flatMap(gapsOf))].sort().join(", ")})`;
      yield {
        code: "missing-body-part",
        place: placeOf(missing[0]),
        subject: `${bands} near the ${part}`,
        message: `The sum for the ${part} leaves out ${bands}, which has no row for it. If it can be on in that position, add a row for each of these bands with ${part} under body_part.`,
        readings: { "not on": `${bands} is never on while the product is near the ${part}` },
      };
    }
  }
}

/** Rows that name their band may be for different channels of it. Others must cover the frequencies. */
function coversBand(row: Row, other: Row): boolean {
  if (row.secondUplink?.band?.name !== other.secondUplink?.band?.name) return false;
  if (row.band && other.band) return row.band.name === other.band.name;
  return coverTogether(row.frequencies, other.frequencies);
}
