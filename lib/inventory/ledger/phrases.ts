// Facts that words state with no figure: where a device is used, what sends at once, and what a column holds.
import { DEVICES, deviceIn } from "./devices.js";
import * as facts from "./facts.js";
import type { Fact } from "./facts.js";
import * as meanings from "./meanings.js";
import { FAILING, STATED_FAILURE } from "./own-results.js";
import { POWER_CLASS_WORDS, powerClassIn } from "./power-class.js";
import { OTHER_RADIO } from "./radios.js";
import { togetherFact, TWO_UPLINKS } from "./together.js";

const PART = "body|head|skin|ear|cheek|face|neck|chest|torso|(?<=(?:the|left|right|upper) )arm|ankle|hand";
const NEAR_BODY = [
  String.raw`worn|wearables?|portable|(?:hand|lap|face).?held|wearing|clothing|neckband|wrist\w*|implant\w*|(?:head(?:set|phone)|ear(?:bud|phone|piece))s?(?! (?:jack|socket|port|out))`,
  String.raw`smart.?(?:watch|glasses|ring)|fitness (?:tracker|band)|sewn into|(?:operator|user) holds (?:it|the (?:unit|device))|hearing aid|helmet|lanyard|holster|belt.clip|extremit(?:y|ies)|(?<!2\.1091.{0,20})2\.1093`,
  String.raw`(?:on|against|near|touch\w*|(?:close|next|proximity) to|contact with|held (?:in|to|at)) (?:the |an? |one )?(?:user.?s )?(?:${PART})(?<!on (?:the |one )?hand)(?! of (?!the (?:user|person|operator)))`,
  String.raw`(?:in|on) (?:the |an? )?(?:pocket|belt)|(?:zero|no) separation`,
  String.raw`(?:position|use|usage|use case|condition|configuration|location|placement|installation|mounting|form factor|type|category) ?: ?(?:left |right )?(?:${PART}|limbs?|watch)`,
].join("|");
const SEVERAL_CHAINS =
  String.raw`mimo|cdd|txbf|beam.?forming|(?:both|all) (?:tx )?(?:chains|antennas (?=transmit|send))|` +
  String.raw`(?<!(?:gain|price|cost|row|line|column|sheet).{0,12})(?:per|(?:power|pwr).{0,12} each) (?:tx |rf )?(?:chain|antenna|port)`;
const AT_ONCE = "simultaneous(?:ly)?|concurrent(?:ly)?|at the same time|dbdc|rsdb|dbs|mlo";
/** Aggregation that is not said to be of the uplink is nearly always of the downlink. */
const UPLINKS = String.raw`(?:en|nr|ne)[ -]?dc|dual connectivity|(?:ul|uplink)[ -]?(?:ca|carrier aggregation)|(?<=(?:5g|nr|sa)\W{1,3})nsa|lte ?\+ ?(?:nr|5g)|b\d+ ?\+ ?[bn]\d+|dual (?:lte|cellular)(?! (?:ant|sim|port|band))|dc[ _]\d+[a-c]?[ _-]n\d+[a-c]?|ca[ _]n?\d+[a-c][ _-]n?\d+[a-c]`;
/** An "uncontrolled copy" is a document. */
const PUBLIC = String.raw`general (?:public|population)|(?:public|uncontrolled) (?:exposure|environment|areas?|limits?)|(?:exposure|environment|category|tier) ?: ?(?:general|public|uncontrolled)$|(?:consumer|residential) (?:product|device|use)`;

export const MIMO = new RegExp(String.raw`\b(?:${SEVERAL_CHAINS})\b`);
/** No text gives MIMO_FACT without one of these. It spares the usual heading of a power the slow patterns. */
export const MAY_BE_MIMO = /[^ -~]|mimo|cdd|txbf|beam|chain|ant|port/i;
const PORTABLE = new RegExp(String.raw`\b(?:${NEAR_BODY})\b`);
const TOGETHER = new RegExp(String.raw`\b(?:${AT_ONCE})\b`);
const OF_UPLINKS = new RegExp(String.raw`\b(?:${UPLINKS})\b`);
const OF_PUBLIC = new RegExp(String.raw`\b(?:${PUBLIC})\b`);
/** The public is named beside the workers, or as those who are kept away. */
const OF_WORKERS =
  /\b(?:occupational|controlled|workers?|exclu\w+|ke(?:ep|pt)|restricted|prohibited|fenced|closed|inaccessible)\b/;
const FAILED = new RegExp(
  String.raw`^(?:(?:overall|final|test|mpe) )?(?:results?|verdict|conclusion|outcome|status|remarks?|comments?|notes?) ?[:=] ?(?:the \w+ (?:is )?)?(?:${FAILING})$`,
);
/** What is said to send at once, where it is one radio's. */
const OF_CHAINS =
  /\b(?:ant|antennas?|chains?|ports?) ?[\da-d]? (?:and|&) (?:ant|antenna|chain|port)? ?[\da-d]\b/;
/** Its name says nothing of this device. */
const COMPANY = /^[^:]{0,60}\b(?:inc|ltd|llc|gmbh|corp|limited|labs|laboratories)\.?$/;

const NO = "not?|n|none|false|off|n/?a|siso|mobile|fixed|disabled|unsupported";
const MAY_DENY = new RegExp(String.raw`\b(?:${NO}|non|never|without)\b`);
const DENIABLE = String.raw`(?:mimo|beam.?forming|sar|${UPLINKS}|${DEVICES}|${NEAR_BODY})`;
/** "Not worn on the body", "MIMO: no". */
const DENIED = new RegExp(
  String.raw`\b(?:no|not|non|never|without)[ -](?:\w+[ -]){0,3}?${DENIABLE}\b(?:(?: n?or)? ${DENIABLE}\b)*|` +
    String.raw`\b${DENIABLE}\b[^:=]{0,24}(?:[:=] ?(?:${NO})\b|\bnot\b)`,
  "g",
);

/** Most clauses deny nothing, and are spared a pattern that is slow to compile. */
export function withoutDenials(clause: string, mark: string): string {
  return MAY_DENY.test(clause) ? clause.replace(DENIED, mark) : clause;
}

const INCLUDES = String.raw`\b(?:includ\w+|incl|net of|after|corrected for)\b[^:]{0,20}`;
const included = (what: string): RegExp =>
  new RegExp(
    String.raw`\b(?:power|pwr|gain|ei?rp|value|figure)s?\b.{0,60}${INCLUDES}\b${what}|\b${what}.{0,20}\balready\b`,
  );

/** Notes under which a column's figures give more exposure than they were read to. */
const MEANINGS: readonly (readonly [RegExp, Fact])[] = [
  [/^(?!.*\bdbi\b).*(?:\b(?:in|are|is)|[:(]) ?dbd\b/, meanings.IN_DBD],
  [/^(?!.*\bdbi\b).*\bgains?\b.{0,12} (?:referenced|relative) to .{0,14}dipole/, meanings.IN_DBD],
  [/^(?!.*\bdbi\b).*\b(?:dbd (?:values|figures|gains)|db (?:over|above) (?:a )?dipole)/, meanings.IN_DBD],
  [
    /(?:\badd|\bplus|^\+|[:(] ?\+) ?2[.,](?:1[45]?|2)\b.{0,24}\b(?:dbi|gains?)\b|\bgains?\b.{0,24}\badd 2[.,]1/,
    meanings.IN_DBD,
  ],
  [/^(?!.*\bdbm\b).*(?:\b(?:in|are|is)|[:(]) ?dbw\b/, meanings.IN_DBW],
  // Only as a statement of its own: "P = power in watts" is of the formula.
  [
    /^(?:notes? ?: ?)?(?:all )?(?:[a-z]{2,} )?powers? (?:is |are )?(?:given )?in (?:w|watts)\.?$/,
    meanings.IN_WATTS,
  ],
  [/^(?:power )?units? ?[:=] ?(?:w|watts?)\.?$/, meanings.IN_WATTS],
  [/^(?!.*\beirp\b).*\b(?:power|value|figure)s? (?:is|are|in|as|given as) erp\b|: erp$/, meanings.AS_ERP],
  [/\b(?:power|ei?rp|value|figure)s? (?:is|are) (?:in dbm ?\/ ?|per )mhz\b|: per mhz$/, meanings.PER_MHZ],
  [included("duty"), meanings.TIME_AVERAGED],
  [
    /\b(?:power|ei?rp|value|figure)s? (?:is|are) (?:already )?(?:time|frame).averaged/,
    meanings.TIME_AVERAGED,
  ],
  [included("loss"), meanings.AFTER_LOSS],
  [/\b(?:exclud\w+|excl\.?|before|without) (?:the )?(?:tune.?up|tolerance)/, facts.WITHOUT_TOLERANCE],
];

/** Notes that name something which sends or amplifies, and do not say what it is. */
const ADDITIONS: readonly (readonly [RegExp, Fact])[] = [
  [
    /^(?!.*\b(?:includ\w+|measured|output|audio|rx|receive|low.noise)\b).*\b(?:with|feeds|drives|plus) (?:an? |the )?(?:external|in-?line|add-on) (?:rf |power )?(?:amp(?:lifier)?|booster|pa)\b/,
    facts.figureFact("speaks of an amplifier, whose gain the rows may lack"),
  ],
  [
    /^(?!.*\b(?:if|when|unless|before|avoid)\b).*\bco-?located with (?:an)?other (?:transmitter|radio|module)/,
    OTHER_RADIO,
  ],
];

const NOTES = [...MEANINGS, ...ADDITIONS];

/** Any of these words, for a quick test. */
export const PHRASE_WORDS = String.raw`${NEAR_BODY}|\b(?:${PART}|limbs?|watch)$|${SEVERAL_CHAINS}|${AT_ONCE}|${UPLINKS}|${DEVICES}|external|general|public|uncontrolled|consumer|residential|fail|exceed|compl|limit|db[idw]|(?:referenced|relative|over|above)\b[^]*dipole|loss|mhz|averaged|unit|${POWER_CLASS_WORDS}`;

/** `rest` is the clause without its figures and denials. `isCounted`: it gave a count of chains. */
export function phrasesIn(clause: string, rest: string, isCounted: boolean): Fact[] {
  const isDenied = /\b(not?|never|cannot|can.t|n\/a)\b/.test(clause);
  const isTogether = !isDenied && TOGETHER.test(rest);
  const isCompany = COMPANY.test(clause);
  const device = isCompany ? null : deviceIn(rest);
  const isPortable = device === "held" || (PORTABLE.test(rest) && !isCompany);
  return [
    ...(!isCounted && (MIMO.test(rest) || (isTogether && OF_CHAINS.test(rest))) ? [facts.MIMO_FACT] : []),
    ...(isTogether ? [togetherFact(clause)] : []),
    ...(!isDenied && OF_UPLINKS.test(rest) ? [TWO_UPLINKS] : []),
    ...(isPortable || device !== null || /\bsar\b/.test(rest) ? [facts.portableFact(isPortable)] : []),
    ...(!isDenied && OF_PUBLIC.test(rest) && !OF_WORKERS.test(rest) ? [facts.PUBLIC_FACT] : []),
    ...(isDenied ? [] : powerClassIn(clause)),
    ...(FAILED.test(clause) ? [STATED_FAILURE] : []),
    ...(isDenied ? [] : NOTES.filter(([pattern]) => pattern.test(rest)).map(([, fact]) => fact)),
  ];
}
