// Kinds of device whose name alone says that they are used near the body.

const HELD = String.raw`tablet|phablet|(?:smart|cell|cellular|mobile|cordless|satellite)[ -]?phone|handset|e-?reader|walkie.?talkie|pda|body[ -]?cam(?:era)?|game(?:pad| controller)|key ?fob|goggles|(?:vr|ar) glasses|lavalier|body.?pack`;
/** These are judged at 20 cm too, where the antenna is in the lid, on a cable or on a roof. */
const OFTEN_NEAR =
  "laptop|notebook|chromebook|ultrabook|dongle|(?:two|2).way radio|remote controller|pos terminal";

export const DEVICES = `(?:${HELD}|${OFTEN_NEAR})s?`;

const DEVICE = new RegExp(String.raw`\b(?:(${HELD})|${OFTEN_NEAR})s?\b`, "g");
/** Before it, words that make it some other device: what the product talks to, or what it was tested with. */
const OTHER_BEFORE =
  /\b(?:(?:via|using|from|by|with|to|through|on)(?: (?:an?|the|any|your|user.?s))?(?: \w+ (?:or|and))?|support|auxiliary|ancillary|test|lab|engineering)(?: equipment| device)?:? $|\b(?:app|charger|dock|stand|mount|holder|booster|repeater)s? for $/;
/** After it, words that make it part of something else's name, or the label of a number to call. */
const OTHER_AFTER =
  /^(?: ?(?:or|and|\/) ?\w+)?[ -](?:app|application|charg\w+|dock\w*|stand|mount|holder|booster|repeater|signal|network|tower|base|number|no)\b|^ ?:? ?[+(]?\d[\d ()-]{5}/;

/** `held` if the words say that the product is held or worn, and `near` if it may be. */
export function deviceIn(clause: string): "held" | "near" | null {
  const own = [...clause.matchAll(DEVICE)].filter(
    ({ 0: word, index }) =>
      !OTHER_BEFORE.test(clause.slice(0, index)) && !OTHER_AFTER.test(clause.slice(index + word.length)),
  );
  if (own.length === 0) return null;
  return own.some(([, held]) => held !== undefined) ? "held" : "near";
}
