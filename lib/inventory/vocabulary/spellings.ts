import type { Quantity } from "./meanings.js";
import type { Unit } from "./units.js";

export type { Quantity };

export const FREQUENCIES: readonly Quantity[] = ["frequency", "frequency_low", "frequency_high"];
export const POWERS: readonly Quantity[] = ["power", "total_power", "eirp", "erp"];
export const GAINS: readonly Quantity[] = ["gain", "directional_gain"];
/** What is used in place of the calculation. */
export const MEASUREMENTS: readonly Quantity[] = ["evaluated_ratio", "sar", "user_h", "user_e"];
/** A row needs one of these. */
export const SOURCES: readonly Quantity[] = [...POWERS, "field", ...MEASUREMENTS];

/** The columns whose words affect the result. Any other text is a label. */
export const IN_WORDS = [
  "transmitter",
  "never_with",
  "scenario",
  "rules",
  "correlated",
  "exposure",
  "station",
  "body_part",
  "sar_mass",
  "power_split",
  "feed_guarded",
] as const;

export const POSITIONS = ["x", "y", "z"] as const;
export const SIZES = ["antenna_length", "antenna_width", "antenna_depth"] as const;
/** Columns that can lower the density calculated for an antenna that has a position. */
export const CREDITS = ["pattern", "h_beamwidth", "v_beamwidth", "dish_diameter"] as const;
/** Properties of an antenna that do not depend on its position, so a parts table may give them. */
export const OF_ANTENNA = [
  ...SIZES,
  "pattern",
  "h_beamwidth",
  "v_beamwidth",
  "electrical_tilt",
  "dish_diameter",
  "feed_guarded",
] as const;
/** These count only in a table that has positions. "Antenna" may stand beside each one's wordings. */
export const OF_PLACEMENT: readonly Quantity[] = [...POSITIONS, "azimuth", "tilt", ...OF_ANTENNA];

export function isAmong(meaning: string | null, quantities: readonly Quantity[]): boolean {
  return (quantities as readonly unknown[]).includes(meaning);
}

export interface Spellings {
  readonly quantity: Quantity;
  /** Separated by commas. Letter case, punctuation, the order of words and the unit do not matter. */
  readonly wordings: string;
  /** The wording says too little unless a fitting unit comes with it. */
  readonly needsUnit?: true;
  /** The only unit in which the wording has this meaning, and the one taken if the heading gives none. */
  readonly unit?: Unit;
  /** A guess, made with a warning and only where no surer column exists. */
  readonly isGuess?: true;
  /** Only a measurement will do, so a "calculated" one is not this. */
  readonly isMeasured?: true;
}

/** Every heading that is understood. Of two entries with one wording, the first whose unit fits is taken. */
export const SPELLINGS: readonly Spellings[] = [
  {
    quantity: "product",
    wordings: "product, products, host, host device, host product, host model, product model, end product",
  },
  {
    quantity: "product",
    wordings: "model, model no, model number, device, eut, dut, equipment",
    isGuess: true,
  },
  {
    quantity: "transmitter",
    wordings: "transmitter, radio, transmitter id, radio id",
  },
  { quantity: "transmitter", wordings: "tx, transmitters, radios", isGuess: true },
  { quantity: "module", wordings: "module, radio module, rf module, module model, module part number" },
  { quantity: "slot", wordings: "slot, module slot" },
  { quantity: "fcc_id", wordings: "fcc id, module fcc id, contains fcc id, fcc identifier" },
  {
    quantity: "ic_id",
    wordings:
      "ic id, ic, ised id, ic no, ic number, ic certification number, ised certification number, contains ic, ic cert no",
  },
  {
    quantity: "frequency",
    wordings:
      "frequency, frequencies, freq, frequency range, freq range, center frequency, centre frequency, center freq, centre freq, ch freq, ch frequency, channel frequency, channel freq, carrier frequency, uplink frequency, ul frequency, mid frequency, middle frequency, fundamental frequency, frequency f, operating frequency range, frequency band range",
  },
  {
    quantity: "frequency",
    wordings:
      ", f, fc, channel, ch, range, uplink, mid, middle, mid channel, middle channel, frequency band, freq band",
    needsUnit: true,
  },
  { quantity: "frequency", wordings: "band", needsUnit: true, isGuess: true },
  { quantity: "frequency", wordings: "frequency band, freq band", isGuess: true },
  {
    quantity: "frequency_low",
    wordings:
      "low frequency, lower frequency, lowest frequency, min frequency, minimum frequency, start frequency, from frequency, low freq, lower freq, min freq, start freq",
  },
  {
    quantity: "frequency_low",
    wordings: "low, lower, from, start, f low, f min, low channel",
    needsUnit: true,
  },
  {
    quantity: "frequency_high",
    wordings:
      "high frequency, upper frequency, highest frequency, max frequency, maximum frequency, stop frequency, end frequency, to frequency, high freq, upper freq, max freq, stop freq, end freq",
  },
  {
    quantity: "frequency_high",
    wordings: "high, upper, to, stop, end, f high, f max, high channel",
    needsUnit: true,
  },
  { quantity: "bandwidth", wordings: "bandwidth, bw, channel bandwidth, occupied bandwidth, channel bw" },
  { quantity: "band_system", wordings: "band system" },
  {
    quantity: "mode",
    wordings:
      "mode, modes, band, bands, operating mode, operation mode, test mode, tx mode, operating band, mode band, radio type, technology, modulation, protocol, modulation type, modulation mode, wireless technology, radio technology, rat, lte band, nr band, band mode technology, evaluation mode, transmit mode, work mode, working mode, air interface, wireless interface, radio access technology",
  },
  {
    quantity: "antenna",
    wordings: "antenna, ant, antenna description, antenna model, antenna id, antenna no",
  },
  { quantity: "antenna_type", wordings: "antenna type, ant type" },
  {
    quantity: "antenna_part",
    wordings:
      "antenna part, antenna part no, antenna part number, antenna pn, antenna p n, part no, part number",
  },
  { quantity: "rule_part", wordings: "rule part, rule parts, fcc rule part, fcc part" },
  {
    quantity: "tolerance",
    wordings:
      "tolerance, tol, tune up tolerance, power tolerance, manufacturing tolerance, production tolerance",
  },
  {
    quantity: "power",
    wordings:
      "power, pwr, power chain, tune up limit, power input to antenna, power p, power pt, power pout, peak envelope power, envelope power, envelope power pep, power tpo, power rounded, tune up procedure limit",
  },
  { quantity: "power", wordings: ", p, pout, pt, pmax, pcond, pep, tpo", needsUnit: true },
  { quantity: "tolerance", wordings: "tune up", needsUnit: true, unit: "dB" },
  { quantity: "power", wordings: "tune up", unit: "dBm" },
  { quantity: "total_power", wordings: "total power, total pwr, combined power, sum power, aggregate power" },
  { quantity: "total_power", wordings: "total", needsUnit: true },
  {
    quantity: "gain",
    wordings: "gain, net gain, total gain, gain g, gain gt, power gain, isotropic gain, assembly gain",
  },
  { quantity: "gain", wordings: ", g, gt, gant", needsUnit: true },
  { quantity: "gain", wordings: "gain factor, gain ratio", unit: "numeric" },
  {
    quantity: "directional_gain",
    wordings: "directional gain, dir gain, directional gain dg, composite gain, correlated gain",
  },
  { quantity: "directional_gain", wordings: "dg", needsUnit: true },
  {
    quantity: "eirp",
    wordings:
      "eirp, eirp chain, eirp power, radiated eirp, radiated power eirp, total eirp, system eirp, isotropic radiated power, equivalent isotropic radiated power, equivalent isotropically radiated power, isotropically radiated power, isotropic radiated power eirp, isotropically radiated power eirp, equivalent isotropic radiated power eirp, equivalent isotropically radiated power eirp",
  },
  {
    quantity: "erp",
    wordings:
      "erp, erp chain, erp power, radiated erp, radiated power erp, total erp, system erp, effective radiated power, equivalent radiated power",
  },
  { quantity: "erp", wordings: "radiated power, radiated", isGuess: true },
  {
    quantity: "field",
    wordings:
      "field, field strength, e field, e field strength, electric field, electric field strength, fundamental field strength",
  },
  { quantity: "field", wordings: "fundamental", needsUnit: true, unit: "dBµV/m" },
  {
    quantity: "field_distance",
    wordings: "field distance, measurement distance, measuring distance, field measurement distance",
  },
  { quantity: "sar", wordings: "sar, reported sar, scaled sar", needsUnit: true, isMeasured: true },
  { quantity: "sar_mass", wordings: "sar mass, sar mass g, averaging mass, averaging mass g" },
  { quantity: "sar_power", wordings: "sar power, sar test power" },
  { quantity: "sar_duty", wordings: "sar duty, sar duty cycle" },
  { quantity: "user_h", wordings: "user h, user h field, user magnetic field", isMeasured: true },
  { quantity: "user_e", wordings: "user e, user e field, user electric field", isMeasured: true },
  { quantity: "body_part", wordings: "body part" },
  { quantity: "station", wordings: "station, station type, station class" },
  { quantity: "power_split", wordings: "power split, uplink power split" },
  { quantity: "granted_power", wordings: "granted power, grant power" },
  { quantity: "granted_gain", wordings: "granted gain, grant gain" },
  { quantity: "granted_antenna_type", wordings: "granted antenna type, granted antenna types" },
  { quantity: "granted_distance", wordings: "granted distance, granted separation, grant distance" },
  { quantity: "evaluated_ratio", wordings: "evaluated ratio" },
  { quantity: "evaluated_ref", wordings: "evaluated ref, evaluated reference, evaluated report, sar report" },
  {
    quantity: "loss",
    wordings:
      "loss, losses, cable loss, cable losses, feeder loss, line loss, feed line loss, coax loss, insertion loss, feedline loss, cable attenuation, coaxial cable loss, cable connector loss, cable and connector loss, cable and connector losses, feeder and connector loss, feeder and connector losses",
  },
  {
    quantity: "loss_per_length",
    wordings:
      "loss, loss length, cable loss, feeder loss, line loss, feed line loss, coax loss, attenuation, cable attenuation",
    needsUnit: true,
  },
  {
    quantity: "cable_length",
    wordings: "cable length, feeder length, feed line length, feedline length, coax length",
  },
  { quantity: "count", wordings: "count" },
  { quantity: "count", wordings: "carriers, number carriers, carrier count", isGuess: true },
  { quantity: "duty", wordings: "duty, duty cycle, duty factor, duty cycle factor, duty ratio" },
  { quantity: "duty", wordings: "crest factor", unit: "inverse" },
  {
    quantity: "chains",
    wordings:
      "chains, mimo chains, number chains, no chains, chain count, ntx, n tx, mimo antennas, number mimo antennas",
  },
  { quantity: "correlated", wordings: "correlated, correlated chains, correlated signals" },
  {
    quantity: "reflection_factor",
    wordings:
      "reflection factor, reflection, ground reflection, ground reflection factor, reflections, ground reflections",
  },
  {
    quantity: "distance",
    wordings:
      "distance, dist, separation, separation distance, minimum separation distance, min separation distance, minimum separation, min separation, test separation distance, evaluation distance, exposure distance, user distance, distance r, distance d, evaluation distance r, evaluation distance d, separation distance r, separation distance d, test distance, distance to user, distance from user, distance to body, distance from body, distance to antenna, distance from antenna, distance from radiator",
  },
  { quantity: "distance", wordings: "r, d, sep", needsUnit: true },
  { quantity: "distance", wordings: "minimum distance, min distance", isGuess: true },
  {
    quantity: "exposure",
    wordings:
      "exposure, exposure category, exposure class, exposure type, exposure environment, exposure tier",
  },
  {
    quantity: "never_with",
    wordings: "never with, not with, never on with, exclusive with, mutually exclusive with",
  },
  {
    quantity: "scenario",
    wordings: "scenario, scenarios, simultaneous scenario, simultaneous transmission scenario",
  },
  ...POSITIONS.map((axis) => ({
    quantity: axis,
    wordings: ["", " position", " pos", " coordinate", " coord", " location", " offset", " centre", " center"]
      .map((word) => axis + word)
      .join(", "),
  })),
  { quantity: "z", wordings: "z height" },
  {
    quantity: "z",
    wordings:
      "mounting height, height above ground, height agl, centre height, center height, centerline height, radiation centre height, radiation center height",
    isGuess: true,
  },
  { quantity: "azimuth", wordings: "azimuth, az, azimuth angle, bearing, boresight azimuth" },
  {
    quantity: "tilt",
    wordings:
      "tilt, downtilt, tilt angle, mechanical tilt, mechanical downtilt, mech tilt, mech downtilt, mtilt, mdt",
  },
  {
    quantity: "electrical_tilt",
    wordings: "electrical tilt, electrical downtilt, elec tilt, elec downtilt, e tilt, etilt, edt",
  },
  { quantity: "antenna_length", wordings: "antenna length, ant length, panel length" },
  { quantity: "antenna_width", wordings: "antenna width, ant width, panel width" },
  { quantity: "antenna_depth", wordings: "antenna depth, ant depth, panel depth" },
  {
    quantity: "pattern",
    wordings: "pattern, pattern file, radiation pattern, radiation pattern file, msi file, planet file",
  },
  {
    quantity: "h_beamwidth",
    wordings:
      "h beamwidth, hbw, h bw, horizontal beamwidth, hor beamwidth, horiz beamwidth, horizontal bw, azimuth beamwidth, az beamwidth, h hpbw, horizontal hpbw, azimuth hpbw",
  },
  {
    quantity: "v_beamwidth",
    wordings:
      "v beamwidth, vbw, v bw, vertical beamwidth, ver beamwidth, vert beamwidth, vertical bw, elevation beamwidth, el beamwidth, v hpbw, vertical hpbw, elevation hpbw",
  },
  {
    quantity: "dish_diameter",
    wordings: "dish diameter, dish diameter d, dish dia, dish size, reflector diameter, aperture diameter",
  },
  { quantity: "feed_guarded", wordings: "feed guarded, guarded feed" },
  { quantity: "rules", wordings: "rules, rule set, rule sets, market, markets, region, regions" },
  {
    quantity: "density",
    wordings:
      "power density, pwr density, density, pd, s, power density s, predicted density, predicted power density",
  },
];

/** Words that are left out when a heading is looked up. "Per" is then checked by `caveatIn`. */
export const FILLER_WORDS = "name names of the per at in for";

/** Words that may stand beside a figure's name, except a distance's: a maximum distance is not a separation. */
export const FIGURE_QUALIFIERS =
  "max maximum peak pk highest worst case tx transmit transmitter transmitted transmitting transmission rf " +
  "output out conducted cond measured rated nominal declared target average avg ave av mean rms burst calculated " +
  "operating operation test evaluation antenna ant effective value level tune up source based time frame averaged to into " +
  "prediction assessment typical specified delivered fed supplied include use apply consider are dut eut radio";

/** A heading in these words is about people, so that a distance in it is the separation. */
export const SEPARATION =
  /\b(users?|body|human|persons?|people|public|bystanders?|prediction|evaluation|evaluated|assessment|exposure|cent(er|re) of radiation|(area|point) of interest|test separation)\b/;
/** Words that such a heading may hold besides "distance" or "separation". */
export const DISTANCE_QUALIFIERS =
  "user users s body human person persons people general public bystander bystanders nearest prediction evaluation " +
  "evaluated assessment exposure rf test antenna ant radiator radiating element center centre radiation device eut " +
  "from to between and min minimum declared specified intended area point interest r d";

/** With no unit these are not the radio's figures, though their words would spell one. */
export const LOOKALIKES = /^((operating|rated|test) )?power (source|supply|rating)$|^source of power$/;

/** Qualifiers that may change what a figure means, for the kinds of figure that each applies to. */
export const CAVEATS = {
  power: "typical nominal target carrier",
  gain: "typical nominal target average avg ave av mean averaged",
  loss: "typical nominal target average avg ave av mean max maximum peak pk highest",
  other: "typical nominal target average avg ave av mean",
};

/** As those words, but only in these phrases: a power "per carrier" is not the whole power. */
export const QUALIFYING_PHRASES =
  / (including|includes|include|incl|inc|with|plus) (max |maximum )?(tune up( tolerance)?|tolerance)\b| (including|incl|with|after) duty( cycle| factor)?\b|\bduty( cycle)? (corrected|adjusted)\b|(?<=\bant(enna)?)( (terminals?|port|connector|input))+\b|(?<=power) of (the )?channel\b| in the direction of interest\b| relative to (an )?isotropic( radiator| antenna)?\b|(?<!per )\bcarrier\b/g;

/** The maker's own spread of power. A limit on that is an input, unlike a regulator's. */
export const TUNE_UP = /\b(tune up|tolerance|tol)\b/;
export const TUNE_UP_QUALIFIERS = "limit limits upper allowed allowable permitted permissible";

/** Headings that say a power or a gain already includes the cable loss. A chain's name may be gone from the end. */
export const AFTER_LOSS =
  /\b(at|to|into)( the)?( ant(enna)?\b|$)|\bant(enna)? (terminals?|port|connector|input)\b|\b(net|effective|total)\b.*\bgain\b|\bgain\b.*\b(net|effective|total)\b/;

/** Headings that say a figure already includes the duty cycle. */
export const TIME_AVERAGED =
  /\bframe\b|\bsource based\b|\b(time|source)( based)? (averaged?|avg|ave|av)\b|\b(including|incl|with|after) duty\b|\bduty( cycle)? (corrected|adjusted)\b/;

/** Words that mark a column as a calculated result. Tried on headings that have no spelling. */
export const RESULT_WORDS =
  "limit limits allowed allowable permitted permissible threshold pth safe safety compliance ratio margin result results verdict pass fail density pd mpe";
/** A gain or power of something else, whatever heading stands beneath these words. */
export const OTHER_FIGURE_WORDS =
  "amplifier amp pa booster beamforming array additional extra correction offset input";
/** Counts that may, but need not, be of chains or radios that are on together. */
export const COUNT =
  /\b(antennas|transmitters|radios|streams|nant|n ant|nss|mimo)\b|^(tx|qty|quantity)$|\bnumber of (tx|transmit|transmitter|radio|modules?|ant|antenna)\b|\b(tx|transmitter|radio|module|ant|antenna) (count|qty|quantity|paths|ports)\b/;
/** Those of them that a row's chains do not explain. */
export const OF_WHOLE_RADIOS = /^(qty|quantity)$|\b(radio|transmitter|module)s?\b(?! (ant|chain|path|port))/;
