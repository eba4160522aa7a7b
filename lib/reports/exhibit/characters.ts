// Users' text on its way into a document.

/** These would be invisible, would reorder the text around them, or are not allowed in XML. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/u;

const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, "gu");

export function oneLine(text: string): string {
  return text.normalize().replace(/[\t-\r\p{Zl}\p{Zp}]+/gu, " ");
}

/** Such as "[U+65E5]": plain to see, and two names that differ still differ. */
export function standIn(character: string): string {
  return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** On one line, and with no character that XML forbids, which escaping alone lets through. */
export function plain(text: string): string {
  return oneLine(text).replace(EVERY_UNPRINTABLE, standIn);
}
