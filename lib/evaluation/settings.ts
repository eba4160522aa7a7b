import type { Answers } from "../inventory/answers/answers.js";
import { DEFAULT_RULES, type Catalog } from "../limits/catalog.js";
import type { Parts } from "../parts/parts.js";

/** The defaults for the cells that an inventory leaves blank. */
export interface Settings {
  readonly rules: readonly string[];
  readonly distanceCm: number;
}

export const DEFAULT_SETTINGS: Settings = { rules: DEFAULT_RULES, distanceCm: 20 };

/** Everything but the inventory that a verdict depends on. */
export interface Terms {
  readonly settings: Settings;
  readonly catalog: Catalog;
  /** The day, as YYYY-MM-DD, whose editions are in force. */
  readonly asOf: string;
  /** How to read the inventory. */
  readonly answers?: Answers | undefined;
  readonly parts?: Parts | undefined;
}

/** The day in UTC, as YYYY-MM-DD. */
export function dayOf(time: Date): string {
  return time.toISOString().slice(0, 10);
}

export function isDay(text: string): boolean {
  const time = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(time.getTime()) && dayOf(time) === text;
}
