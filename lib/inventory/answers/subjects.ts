// How an answer names a long text, or more texts than it can list.
import { sha256Of } from "../../limits/sha256.js";

/** Past this many values under one heading, an answer records a checksum in place of the list. */
export const MOST_LISTED = 24;
const LONGEST_SUBJECT = 300;
const CHECKSUM_DIGITS = 16;

/** Any change to the texts changes it, but their order does not. The 0 is part of the checksums that users have stored. */
export function checksumOf(texts: Iterable<string>): string {
  return sha256Of(JSON.stringify([[...texts].sort(), 0])).slice(0, CHECKSUM_DIGITS);
}

export function subjectFor(text: string): string {
  return text.length <= LONGEST_SUBJECT
    ? text
    : `${text.slice(0, LONGEST_SUBJECT).replace(/\p{Cs}$/u, "")}… (checksum ${checksumOf([text])})`;
}

/** One subject for them all, such as "Remarks: 312 values, checksum 0f3a…". */
export function subjectForAll(name: string, texts: readonly string[]): string {
  return `${subjectFor(name)}: ${texts.length} values, checksum ${checksumOf(texts)}`;
}
