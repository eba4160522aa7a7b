import { distinct } from "../../common/collections.js";
import type { FrequencyRange } from "../../exposure/emission.js";
import type { FieldTable, LimitBand, Mark } from "../edition.js";

/** One part of an edition in words and figures, laid out as a rule would print it. */
export interface Passage {
  readonly title: string;
  readonly text: string;
  readonly table: {
    readonly headings: readonly string[];
    readonly rows: readonly (readonly string[])[];
  } | null;
  /** Whether any figure in it is unconfirmed. */
  readonly unconfirmed: boolean;
}

export const FREQUENCY = "Frequency f (MHz)";

export function marked(mark: Mark | null | undefined): string {
  return mark ? ` (${mark})` : "";
}

export function sentences(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function spanText({ fromMhz, toMhz }: FrequencyRange): string {
  const grouped = (mhz: number): string =>
    String(mhz).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return `${grouped(fromMhz)} to ${grouped(toMhz)}`;
}

/** Such as "f / 1500", "180 / f²" or "0.02619 × f^0.6834". */
export function describeLimit({ coefficient, exponent }: LimitBand): string {
  const shown = String(Number(coefficient.toPrecision(6)));
  if (exponent === 0) return shown;
  const power = { 0.5: "√f", 1: "f", 2: "f²" }[Math.abs(exponent)] ?? `f^${Math.abs(exponent)}`;
  if (exponent < 0) return `${shown} / ${power}`;
  const divisor = Number((1 / coefficient).toPrecision(12));
  const isRound = Number.isInteger(divisor) || (divisor > 1 && Number.isInteger(divisor * 10));
  return isRound ? `${power} / ${divisor}` : `${shown} × ${power}`;
}

/** The stretches in which neither field changes its formula. */
export function stretchesOf({ eVM, hAM }: FieldTable): FrequencyRange[] {
  const edges = distinct([...eVM, ...hAM].flatMap(({ fromMhz, toMhz }) => [fromMhz, toMhz])).sort(
    (a, b) => a - b,
  );
  return edges.slice(1).map((toMhz, index) => ({ fromMhz: edges[index] ?? 0, toMhz }));
}

export function bandTable(heading: string, bands: readonly LimitBand[]): Passage["table"] {
  return { headings: [FREQUENCY, heading], rows: bands.map((band) => [spanText(band), describeLimit(band)]) };
}
