// Which of a product's rows count under one rule set. A row is absent only if the sheet or an answer says so.
import { groupBy } from "../../common/collections.js";
import { burstConductedMw } from "../../exposure/conducted.js";
import { averagedMw, averageEirpMw } from "../../exposure/emission.js";
import type { Product } from "../../inventory/inventory.js";
import type { Row } from "../../inventory/row.js";
import { coverTogether } from "../../limits/bands.js";
import { nameKey } from "../../limits/name-key.js";
import { isError, WHOLE_FILE, type Choice } from "../../sheets/problem.js";
import { listed } from "../../sheets/quote.js";
import { antennaName } from "../antennas.js";
import { Inquiry, NOTHING_ASKED, radioName, type Asked, type Question } from "./inquiry.js";
import { placeOf } from "../problems/codes.js";
import { describeUse } from "../results/row-record.js";
import type { Terms } from "../settings.js";

type Rows = readonly Row[];

export interface MarketRows extends Asked {
  /** The product's own list, if all of its rows count. */
  readonly rows: Rows;
  /** False for a row that was measured for another market, and is judged here on its own figures. */
  readonly isOwn: (row: Row) => boolean;
}

/** One product under one rule set. */
interface Destination {
  readonly product: string;
  readonly ruleSet: string;
  /** The answer that the product is not sold there, if that can be said. */
  readonly notSold: readonly Choice[];
}

const ALONE = "alone";
const NOT_USED = "not used";
const OWN_FIGURES = "judged on its own figures";
const ALWAYS = (): boolean => true;

export function selectRows(
  { rows: all, namedRules, problems }: Product,
  destination: Destination,
  terms: Terms,
): MarketRows {
  if (namedRules.length === 0) return { rows: all, isOwn: ALWAYS, ...NOTHING_ASKED };
  const inquiry = new Inquiry(terms.answers);
  const taken = ruleSetsTaken(all, destination.ruleSet, terms, inquiry);
  const isOwn = (row: Row): boolean => row.rules.length === 0 || names(row, taken, terms);
  const byTransmitter = groupBy(all, ({ transmitter }) => transmitter);
  const own = new Set(all.filter(isOwn));
  const rows = all.flatMap((row) => {
    if (own.has(row)) return row;
    if (row.evaluatedRatio === null) return [];
    // A measured ratio must name its market, and that does not say that its radio is sold nowhere else.
    const ofRadio = byTransmitter.get(row.transmitter) ?? [];
    // Rows with no transmitter are separate radios, unless they were written for separate markets.
    const here = ofRadio.filter(
      (each) => own.has(each) && (each.transmitter !== null || each.rules.length > 0),
    );
    const standIns = standInsFor(row, ofRadio, here);
    if (standIns.length === 0) {
      // This answer leaves nothing out, so it may be given for a whole radio.
      const answer =
        inquiry.answerTo("readings", `${radioName(row)} under ${destination.ruleSet}`, [OWN_FIGURES]) ??
        inquiry.raise(measuredElsewhere(row, destination));
      return answer === NOT_USED ? [] : unmeasured(row);
    }
    const question = differsByMarket(row, standIns, destination);
    if (question) inquiry.raise(question);
    return [];
  });
  // A market whose rows all have errors has none either, but no answer left them out.
  if (rows.length === 0 && !problems.some(isError)) {
    const { product, ruleSet, notSold } = destination;
    inquiry.raise({
      code: "measured-elsewhere",
      place: WHOLE_FILE,
      subject: `${product} under ${ruleSet}`,
      message: `The answers say that no radio of ${product} is used under ${ruleSet}. Answer that the product is not sold there, or add a row for that market.`,
      readings: {},
      moreChoices: notSold,
    });
    rows.push(...all.filter(({ evaluatedRatio }) => evaluatedRatio !== null).map(unmeasured));
  }
  return { rows: own.size === all.length ? all : rows, isOwn, ...inquiry.after(NOTHING_ASKED) };
}

function unmeasured(row: Row): Row {
  return { ...row, evaluatedRatio: null, evaluatedRef: null };
}

function names({ rules }: Row, ruleSets: readonly string[], { catalog }: Terms): boolean {
  return rules.some((name) => ruleSets.includes(catalog.resolve(name) ?? ""));
}

/** The rule sets whose rows count here. While the question whether another's rows count is open, they are included. */
function ruleSetsTaken(rows: Rows, ruleSet: string, terms: Terms, inquiry: Inquiry): string[] {
  const sure = [ruleSet, ...terms.catalog.takesRowsOf(ruleSet)];
  const doubtful = terms.catalog.asksAboutRowsOf(ruleSet);
  const first = rows.find((row) => names(row, doubtful, terms) && !names(row, sure, terms));
  if (first === undefined) return sure;
  const others = doubtful.join(", ");
  const answer = inquiry.raise({
    code: "rows-of-other-market",
    place: placeOf(first),
    section: "markets",
    subject: ruleSet,
    message: `Do the rows that are marked only ${others} apply under ${ruleSet} too? The results assume that they do.`,
    readings: {
      [`with ${others}`]: `They apply under ${ruleSet} too`,
      [ALONE]: `They are for ${others} alone`,
    },
  });
  return answer === ALONE ? sure : [...sure, ...doubtful];
}

/**
 * The rows of this market that take the place of one that was measured for another. One that is no weaker does. So do
 * rows that name this market, if there are as many of them as the other market has.
 */
function standInsFor(measured: Row, ofRadio: Rows, here: Rows): Rows {
  const candidates = here.filter((row) => coversUse(row, measured));
  const named = candidates.filter(({ rules }) => rules.length > 0);
  const replaced = ofRadio.filter(
    (row) =>
      row.rules.some((name) => measured.rules.includes(name)) && named.some((each) => coversUse(each, row)),
  );
  return candidates.filter(
    (row) => isNoWeaker(row, measured) || (row.rules.length > 0 && named.length >= replaced.length),
  );
}

/** Whether a row is for the measured one's band, mode and antenna, and is in all of its sums. */
function coversUse(row: Row, measured: Row): boolean {
  const differ = (a?: string | null, b?: string | null): boolean =>
    Boolean(a && b && nameKey(a) !== nameKey(b));
  return (
    coverTogether(row.frequencies, measured.frequencies) &&
    row.secondUplink?.band?.name === measured.secondUplink?.band?.name &&
    !differ(row.band?.name, measured.band?.name) &&
    !differ(row.mode, measured.mode) &&
    !differ(antennaName(row), antennaName(measured)) &&
    (row.bodyPart === null || row.bodyPart === (measured.bodyPart ?? "body")) &&
    (row.scenarios.length === 0 ||
      (measured.scenarios.length > 0 && measured.scenarios.every((name) => row.scenarios.includes(name)))) &&
    row.neverWith.every((name) => measured.neverWith.includes(name))
  );
}

function isNoWeaker(row: Row, measured: Row): boolean {
  const powersMw = (each: Row): (number | null)[] => [
    averageEirpMw(each),
    averagedMw(burstConductedMw(each), each),
  ];
  const own = powersMw(row);
  const comparisons = powersMw(measured).flatMap((mw, kind) => (mw === null ? [] : (own[kind] ?? -1) >= mw));
  return row.distanceCm <= measured.distanceCm && comparisons.length > 0 && comparisons.every(Boolean);
}

/** Power may differ between markets. How near the product is used, and how many radios and chains it has, seldom do. */
function differsByMarket(measured: Row, standIns: Rows, { product, ruleSet }: Destination): Question | null {
  const differences = standIns.map(({ distanceCm, count, chains }) =>
    [
      distanceCm > measured.distanceCm && `${distanceCm} cm instead of ${measured.distanceCm} cm`,
      count < measured.count && `a count of ${count} instead of ${measured.count}`,
      chains < measured.chains && `${chains} of the ${measured.chains} chains`,
    ]
      .filter(Boolean)
      .join(" and "),
  );
  if (differences.includes("")) return null;
  const [name, difference] = [describeUse(measured), [...new Set(differences)].sort().join(", or ")];
  return {
    code: "differs-by-market",
    place: placeOf(standIns[0] ?? measured),
    subject: `${product}: ${name} with ${difference} under ${ruleSet}`,
    message: `Compared with its row for ${listed(measured.rules)}, ${name} has ${difference} under ${ruleSet}. Correct the row that is wrong, or answer that the product differs there.`,
    readings: { accepted: `${name} does have ${difference} under ${ruleSet}` },
  };
}

/** A row is left out only by an answer that names its product and band, so that a new one is asked about. */
function measuredElsewhere(row: Row, { product, ruleSet, notSold }: Destination): Question {
  const name = describeUse(row);
  return {
    code: "measured-elsewhere",
    place: placeOf(row),
    subject: `${product}: ${name} under ${ruleSet}`,
    message: `The measured ratio of ${name} is for ${listed(row.rules)}, and no row replaces it under ${ruleSet}, so the product cannot pass there yet. Add a copy of the row, with ${ruleSet} under rules and the ratio for that market.`,
    readings: {
      [OWN_FIGURES]: `Judge ${name} on its own figures there`,
      [NOT_USED]: `${name} is not used under ${ruleSet}`,
    },
    moreChoices: notSold,
  };
}
