// FCC IDs and IC numbers, as people type them.
import { nameKey } from "./name-key.js";

const LABEL = /(?<![\p{L}\d-])(fcc|ic|ised)([ _-]?(id|no\.?|number))?[\s:#]+/giu;
/** A remark, or the ID of a module. */
const ASIDE = /\([^()]*\)|\bcontains\b.*/gis;
const SEPARATOR = /[;,/&|\n]|\s(?:and|or)\s/i;
const PLACEHOLDER =
  /^(tb[acd]|tobe(assigned|confirmed|determined)|pending|none|unknown|not(yet|applicable|assigned)\w*|x+|.?)$/;

/** An ID is also written with its hyphen and without. */
export function idKey(id: string): string {
  return nameKey(id).replace(/\p{Pd}/gu, "");
}

/** "ABC-1" for "FCC ID: ABC-1". */
export function withoutIdLabels(text: string): string {
  return text.replace(LABEL, "").trim();
}

/** The IDs in a cell. It may have several, or a placeholder such as TBD, which is nobody's ID. */
export function idsIn(text = ""): string[] {
  return withoutIdLabels(text.replace(ASIDE, ""))
    .split(SEPARATOR)
    .map((id) => id.trim())
    .filter((id) => !PLACEHOLDER.test(id.toLowerCase().replace(/[^\p{L}\d]/gu, "")));
}

/** Whether both cells have IDs, and none in common. */
export function areOtherIds(a: string | undefined, b: string | undefined): boolean {
  const [ofA = [], ofB = []] = [a, b].map((text) => idsIn(text).map(idKey));
  return ofA.length > 0 && ofB.length > 0 && !ofA.some((key) => ofB.includes(key));
}
