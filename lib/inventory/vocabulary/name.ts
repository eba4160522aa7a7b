import { nameKey } from "../../limits/name-key.js";

/** A name as it is written in its cell, as it is shown, and as it is compared. */
export interface Name {
  readonly written: string;
  readonly text: string;
  readonly key: string;
}

export function toName(text: string, written = text): Name {
  return { written, text, key: nameKey(text) };
}
