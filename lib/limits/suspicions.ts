// What is well formed in a user's edition, yet may not be meant. These are warnings, and need no schema.
import { PORTABLE_BELOW_CM } from "../exposure/use.js";
import { bandValue } from "./bands.js";
import { builtInBeside } from "./built-in.js";
import type { LimitBand, Edition } from "./edition.js";
import { nameOf } from "./extend.js";
import { type Exposure, toMwCm2 } from "./lookup.js";
import { looserThan } from "./looser.js";
import type { Flaw } from "./problem.js";

/** W/m² taken for mW/cm² moves a limit ten times, and a workers' figure in the public's table loosens it five times. */
const SUSPECT_FACTOR = 5;
/** So that a limit of exactly a fifth, its coefficient cut to a few digits, is not reported, and one of five times is. */
const ROUNDING = 1.0001;

/** Compares it with the edition that it follows or replaces, which may be a user's, and also with the built-in one. */
export function suspicionsOf(edition: Edition, previous: Edition | null): Flaw[] {
  const builtIn = builtInBeside(edition);
  const jumps = (["general", "occupational"] as const).flatMap((exposure) => {
    const found = [previous, builtIn].flatMap((other) => (other ? checkJump(edition, other, exposure) : []));
    return found.slice(0, 1);
  });
  return [...jumps, ...(builtIn ? looserThan(builtIn, edition) : [])];
}

export function checkMinDistance({ minDistanceCm }: Edition): Flaw[] {
  if (minDistanceCm >= PORTABLE_BELOW_CM) return [];
  const message =
    `minDistanceCm is ${minDistanceCm}, so devices worn or held that close could pass without SAR. ` +
    `Check that it is in centimetres; regulators use ${PORTABLE_BELOW_CM}.`;
  return [{ code: "limits-short-distance", path: ["minDistanceCm"], message }];
}

/** One warning for a table, at the band that moves most: a wrong unit moves them all. */
function checkJump(edition: Edition, previous: Edition, exposure: Exposure): Flaw[] {
  const jumps = (edition[exposure] ?? []).flatMap((band, index) =>
    (previous[exposure] ?? []).flatMap((previousBand) =>
      sharedEndsMhz(band, previousBand).map((frequencyMhz) => {
        const limitMwCm2 = toMwCm2(bandValue(band, frequencyMhz), edition.unit);
        const previousMwCm2 = toMwCm2(bandValue(previousBand, frequencyMhz), previous.unit);
        const factor = Math.max(limitMwCm2 / previousMwCm2, previousMwCm2 / limitMwCm2);
        return { index, frequencyMhz, limitMwCm2, previousMwCm2, factor };
      }),
    ),
  );
  const isSuspect = ({ factor, limitMwCm2, previousMwCm2 }: (typeof jumps)[number]): boolean =>
    factor > (limitMwCm2 > previousMwCm2 ? SUSPECT_FACTOR / ROUNDING : SUSPECT_FACTOR * ROUNDING);
  const [greatest] = jumps.filter(isSuspect).sort((a, b) => b.factor - a.factor);
  if (greatest === undefined) return [];
  const { index, frequencyMhz, limitMwCm2, previousMwCm2, factor } = greatest;
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const message =
    `${exposure}[${index}] is ${rounded(factor)} times ${limitMwCm2 > previousMwCm2 ? "looser" : "stricter"} than ` +
    `${nameOf(previous)} at ${frequencyMhz} MHz: ${rounded(limitMwCm2)} against ${rounded(previousMwCm2)} mW/cm². ` +
    "Check the table, the unit (1 mW/cm² is 10 W/m²), and that the formula takes f in MHz.";
  return [{ code: "limits-jump", path: [exposure, index], message }];
}

/** The quotient of two powers of f is greatest and least at the ends of the stretch that they share. */
function sharedEndsMhz(a: LimitBand, b: LimitBand): number[] {
  const [fromMhz, toMhz] = [Math.max(a.fromMhz, b.fromMhz), Math.min(a.toMhz, b.toMhz)];
  return fromMhz < toMhz ? [fromMhz, toMhz] : [];
}
