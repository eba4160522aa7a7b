// Words beside which a figure says nothing of exposure.
import { plainLetters, TO_MW, type Unit } from "../cells/units.js";
import { readHeading } from "../header/heading.js";
import { inEnglish } from "./languages.js";

// What else a data sheet, a parts list, a letterhead or a sheet's own working holds. Each word excuses only figures
// of its own kind: "2 m high" is a size, and "the high-power version is 34 dBm" is not.
const OF_SIZE =
  /\b(?:dimensions?|size|length|long|width|wide|height|high|depth|thick(?:ness)?|diameter|pitch|altitude|wavelength|lambda|chamber|test site|(?<!(?:power|gain|tune.?up) )range|pcb)\b|λ/;
const OF_HARDWARE = new RegExp(
  String.raw`\b(?:jack|display|screen|rack|consum\w+|supply|adapt[eo]r|psu|poe|dissipation|standby|idle|sleep|speaker|heater|battery|led|lamp|motor|` +
    String.raw`[ad]c power|power (?:source|save|saving|cord|connector|button|led)|cable(?! loss))\b`,
);
const OF_SIGNALS = new RegExp(
  String.raw`\b(?:sensitivity|rx|receiver?|noise|rssi|snr|dynamic range|isolation|vswr|return loss|bandwidth|evm|front.to.back|axial|link budget|` +
    String.raw`power handling|input power|limits?|thresholds?|ratio|density|margin|safe|to compliance)\b`,
);
/** Nothing but a radio is measured in these. */
const RADIO_UNITS: readonly Unit[] = ["dBm", "dBW", "dBi", "dBd"];
/** The spread of something else than a power. */
const OTHER_TOLERANCE = /\b(frequency|freq|clock|crystal|voltage|mechanical) tol|\bppm\b/;
/** Beside one of these, a harmless word proves nothing. */
const DECISIVE =
  /\b(separation|worn|body|skin|head|users?|people|persons?|tune.?up|tolerance|upper|production|manufacturing|uncertainty|declared|add|added|high.power|high.gain)\b/;
/** Beside one of these, only a sheet's own result is harmless. */
const OF_TRANSMITTER = /\b(tx|transmit\w*|output|conducted|ei?rp|gain|distance)\b/;
/** With no unit, these are a number in a menu. */
export const SETTING = /\bpower (class|setting|level|index|code|mode)\b/;
/** A label that is the R of the formula in some sheets, and the radio's reach in others. Only its figure tells which. */
export const BARE_RANGE =
  /^(?:(?:min\w*\.?|evaluation|exposure) )?range(?:,? \(?r\)?)?(?:[ _]?[([]?(?:[cm]?m|in\w*)[)\]]?)?[\s:=]*$/;
/** Watts beside volts or amperes are drawn from the mains. */
export const ELECTRICAL = /\d ?(v(dc|ac)?|m?a)\b(?! ?\/ ?m)/;
const RESULT = /\b(limits?|thresholds?|ratio|density|margin|safe|to compliance)\b/;

/** Whether a heading only sounds as if it bore on exposure, as `Power class` and `Cable length (m)` do. */
export function isHarmlessHeading(heading: string): boolean {
  const words = inEnglish(plainLetters(heading).replaceAll("_", " "));
  const { unit } = readHeading(heading);
  return SETTING.test(words) ? unit === null : isHarmless(words, unit) && !RESULT.test(words);
}

/** @param unit of the figure that the words stand beside, if it has one */
export function isHarmless(words: string, unit: Unit | null = null): boolean {
  if (OTHER_TOLERANCE.test(words) && !/\bdb\b/.test(words)) return true;
  if (!excusesFor(unit).some((excuse) => excuse.test(words)) || DECISIVE.test(words)) return false;
  return RESULT.test(words) || !OF_TRANSMITTER.test(words);
}

function excusesFor(unit: Unit | null): RegExp[] {
  if (unit !== null && RADIO_UNITS.includes(unit)) return [OF_SIGNALS];
  const isPower = unit !== null && (unit === "dB" || unit in TO_MW);
  return isPower ? [OF_SIGNALS, OF_HARDWARE] : [OF_SIGNALS, OF_HARDWARE, OF_SIZE];
}
