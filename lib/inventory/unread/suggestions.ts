// What a column that is not understood may hold. These are only listed first: a user can give any column any meaning.
import { PORTABLE_BELOW_CM } from "../../exposure/use.js";
import type { Choice } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { WORD_READERS } from "../cells/words.js";
import { hasColumn, type Column } from "../columns/columns.js";
import { choice } from "../findings.js";
import { headingFor, labelOf } from "../vocabulary/meanings.js";
import { isFigureQuantity, MEASURES, type Measure } from "../vocabulary/measures.js";
import { FREQUENCIES, isAmong, POSITIONS, SPELLINGS, type Quantity } from "../vocabulary/spellings.js";
import { figuresWithUnits, leadingNumber, startsLikeFigure } from "../vocabulary/text.js";
import { TO_CM, TO_MHZ, TO_MW, type Conversions, type Unit } from "../vocabulary/units.js";

/** One way to read a column. */
interface Guess {
  readonly quantity: Quantity;
  readonly unit: Unit | null;
}

/** Below this, a frequency with no unit is more likely in GHz. */
const LEAST_USUAL_MHZ = 100;
const HIGHEST_USUAL_DBM = 50;
const MOST_COUNTED = 64;
/** Each of these can lower exposure, so it is suggested only if it explains every word of the heading. */
const LOWERING: readonly Quantity[] = ["distance", "loss", "duty", "exposure", "correlated", "transmitter"];
/** Of two columns for one quantity the worse counts. For any but these, the user would expect their sum. */
const MAY_REPEAT: readonly Quantity[] = ["power", "eirp", "erp", "gain", "distance"];
/** Beside positions, these words say too little to be read, but enough to be suggested. */
const SIZE_WORDS: readonly (readonly [RegExp, Quantity[]])[] = [
  [/height/, ["z", "antenna_length"]],
  [/length/, ["antenna_length"]],
  [/\bwidth/, ["antenna_width"]],
  [/depth|thickness/, ["antenna_depth"]],
  [/diameter/, ["dish_diameter", "antenna_width"]],
];
/** Each of these takes one of a few fixed words, so a cell can be recognised. */
const OF_FIXED_WORDS = ["exposure", "correlated", "station", "body_part"] as const;

export function columnChoice(heading: string, { quantity, unit }: Guess): Choice {
  const inUnit = unit === null ? "" : unit === "numeric" ? ", as a numeric ratio" : `, in ${unit}`;
  return choice(`${quoted(heading)} is ${labelOf(quantity)}${inUnit}`, {
    columns: { [heading]: headingFor(quantity, unit) },
  });
}

/** The units in which a figure is likeliest to be meant. */
export function likelyUnits(quantity: Quantity, figure: number): Unit[] {
  if (FREQUENCIES.includes(quantity))
    return figure < LEAST_USUAL_MHZ ? ["GHz", "MHz", "kHz"] : ["MHz", "kHz"];
  if (quantity.endsWith("gain")) return figure > 0 ? ["dBi", "numeric", "dBd"] : ["dBi", "dBd"];
  if (quantity.endsWith("distance")) return figure < 1 ? ["m", "cm"] : ["cm", "mm", "m", "in"];
  if (isAmong(quantity, POSITIONS)) return ["m", "cm", "mm", "in"];
  const { conversions }: Partial<Measure> = isFigureQuantity(quantity) ? MEASURES[quantity] : {};
  if (conversions !== TO_MW) return Object.keys(conversions ?? {}).slice(0, 4) as Unit[];
  if (figure <= 0) return ["dBm"];
  return figure > HIGHEST_USUAL_DBM ? ["mW", "W"] : ["dBm", "mW", "W"];
}

/** The likeliest first. `cell` is a sample from the column. */
export function guessesFor(column: Column, cell: string, columns: readonly Column[]): Guess[] {
  const guesses = startsLikeFigure(cell) ? figureGuesses(column, cell, columns) : wordGuesses(cell);
  return guesses.filter(
    (guess) =>
      (!lowers(guess, cell) || explains(guess, column)) &&
      (MAY_REPEAT.includes(guess.quantity) || !hasColumn(columns, guess.quantity)),
  );
}

function wordGuesses(cell: string): Guess[] {
  const known = OF_FIXED_WORDS.filter((quantity) => WORD_READERS[quantity](cell).value !== null);
  return [...known, "transmitter" as const].map((quantity) => ({ quantity, unit: null }));
}

function figureGuesses({ heading, unplaced }: Column, cell: string, columns: readonly Column[]): Guess[] {
  const says = (pattern: RegExp): boolean => pattern.test(heading.wording);
  const figure = leadingNumber(cell);
  const unit = heading.unit ?? figuresWithUnits(cell)[0]?.unit ?? null;
  const inUnits = (...quantities: Quantity[]): Guess[] =>
    quantities.flatMap((quantity) =>
      (unit ? [unit] : likelyUnits(quantity, figure)).map((each) => ({ quantity, unit: each })),
    );
  const fits = (conversions: Conversions, pattern: RegExp): boolean =>
    unit ? unit in conversions : says(pattern);
  const isResult = heading.meaning === "result";

  if (unplaced) return isAmong(unplaced, POSITIONS) ? inUnits(unplaced) : [];
  const size = hasColumn(columns, ...POSITIONS) && SIZE_WORDS.find(([pattern]) => says(pattern));
  if (size && fits(TO_CM, /./)) return inUnits(...size[1]);
  if (unit !== null && unit in MEASURES.user_h.conversions) return isResult ? [] : inUnits("user_h");
  if (fits(TO_CM, /dist|separation|spacing|gap/)) return inUnits("distance");
  if (fits(TO_MHZ, /freq/)) return hasColumn(columns, ...FREQUENCIES) ? [] : inUnits("frequency");
  if (unit === "dBi" || unit === "dBd" || (says(/gain/) && !hasColumn(columns, "gain")))
    return isResult ? [] : inUnits("gain");
  if (fits(TO_MW, /power|pwr|ei?rp/)) {
    if (says(/\berp\b/)) return inUnits("erp");
    const [likelier, other] = says(/eirp|radiat|\bg\b|pg/)
      ? (["eirp", "power"] as const)
      : (["power", "eirp"] as const);
    return unit ? inUnits(likelier, other, "erp") : inUnits(likelier);
  }
  if (says(/loss|atten/)) return [{ quantity: "loss", unit: "dB" }];
  if ((unit === "dB" && !says(/power/)) || says(/tol|tune/)) return [{ quantity: "tolerance", unit: "dB" }];
  if (says(/duty/)) return [{ quantity: "duty", unit: "%" }];
  if (isResult || unit !== null || !Number.isInteger(figure) || figure < 2 || figure > MOST_COUNTED)
    return [];
  const counts: Quantity[] =
    says(/ant|mimo|stream|chain|port/) || /[x×t]/i.test(cell) ? ["chains", "count"] : ["count", "chains"];
  return counts.map((quantity) => ({ quantity, unit: null }));
}

/** A distance of less than the default can only raise exposure. */
function lowers({ quantity, unit }: Guess, cell: string): boolean {
  const distanceCm =
    quantity === "distance" && unit !== null ? TO_CM[unit]?.(leadingNumber(cell)) : undefined;
  return LOWERING.includes(quantity) && !(distanceCm !== undefined && distanceCm < PORTABLE_BELOW_CM);
}

/** Whether every word of the heading occurs in one of the ways to spell the quantity. */
function explains({ quantity }: Guess, { heading: { wording, atCm } }: Column): boolean {
  const words = wording.split(" ");
  const spellings = SPELLINGS.filter((entry) => entry.quantity === quantity).flatMap(({ wordings }) =>
    wordings.split(", "),
  );
  return (
    wording !== "" &&
    atCm === null &&
    spellings.some((spelling) => words.every((word) => spelling.split(" ").includes(word)))
  );
}
