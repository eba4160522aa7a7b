import type { FrequencyRange } from "../../exposure/emission.js";
import { covers } from "../bands.js";
import { holdsUnconfirmed } from "../confirm.js";
import type { Edition, FieldTable } from "../edition.js";
import { howChecked, limitsCitation } from "../lookup.js";
import { describeExemptions } from "./exemptions.js";
import {
  bandTable,
  describeLimit,
  FREQUENCY,
  marked,
  type Passage,
  sentences,
  spanText,
  stretchesOf,
} from "./passage.js";

const EXPOSURES = ["general", "occupational"] as const;
const PEOPLE = { general: "the public", occupational: "workers" };

/** Every figure that an edition judges by, to compare with the rule. */
export function describeEdition(edition: Edition): Passage[] {
  const date = howChecked(edition, "date");
  const title = `In force from ${edition.effectiveFrom}${marked(date)}`;
  return [
    { title, text: "", table: null, unconfirmed: date === "unconfirmed" },
    ...describeDensity(edition),
    ...describeExemptions(edition),
    ...describeSar(edition),
    ...describeFields(edition),
    ...describePowerCaps(edition),
  ];
}

function describeDensity(edition: Edition): Passage[] {
  return EXPOSURES.flatMap((exposure) => {
    const bands = edition[exposure];
    if (bands === undefined) return [];
    const mark = howChecked(edition, exposure);
    const title = `Power density for ${PEOPLE[exposure]}, ${limitsCitation(edition, exposure)}${marked(mark)}`;
    const table = bandTable(edition.unit.replace("2", "²"), bands);
    return [{ title, text: "", table, unconfirmed: mark === "unconfirmed" }];
  });
}

function describeSar({ sar }: Edition): Passage[] {
  if (sar === undefined) return [];
  const rows = EXPOSURES.flatMap((exposure) => {
    const tier = sar[exposure];
    if (tier === undefined) return [];
    const limits = [tier.body, tier.limb].map((each) =>
      each ? `${each.wKg} over ${each.massG} g${marked(each.checked)}` : "the same",
    );
    return [[`${PEOPLE[exposure]}${tier.citation ? `, ${tier.citation}` : ""}`, spanText(tier), ...limits]];
  });
  const table = { headings: ["For", FREQUENCY, "Head and body (W/kg)", "Limb (W/kg)"], rows };
  const { maxScaling: scaling, maxSeparation: separation } = sar;
  const text = sentences(
    sar.aboveNote,
    scaling &&
      `A SAR that is scaled up by more than ${scaling.db} dB raises a question, under ${scaling.citation}${marked(scaling.checked)}.`,
    separation &&
      `A head or body SAR from farther than ${separation.mm} mm raises a question, under ${separation.citation}${marked(separation.checked)}.`,
  );
  return [{ title: `SAR, ${sar.citation}`, text, table, unconfirmed: holdsUnconfirmed(sar) }];
}

function describeFields({ fields, minDistanceCm }: Edition): Passage[] {
  if (fields === undefined) return [];
  const passage = (purpose: string, table: FieldTable | undefined, text = ""): Passage[] => {
    if (table === undefined) return [];
    const title = `Fields ${purpose}, ${fields.citation}${marked(table.checked)}`;
    return [{ title, text, table: fieldTable(table), unconfirmed: holdsUnconfirmed(table) }];
  };
  const near = fields.settlesPortable
    ? `They also apply to a row that is closer than ${minDistanceCm} cm${fields.settlesPortableBelowMhz ? `, below ${fields.settlesPortableBelowMhz} MHz` : ""}.`
    : "";
  return [
    ...passage("for the public", fields.general, near),
    ...passage("for workers", fields.occupational),
    ...passage(
      "against nerve stimulation",
      fields.stimulation,
      "The ratios of field to limit are summed without being squared.",
    ),
  ];
}

export function fieldTable(
  table: FieldTable,
  isWanted: (stretch: FrequencyRange) => boolean = () => true,
): Passage["table"] {
  const rows = stretchesOf(table)
    .filter(isWanted)
    .map((stretch) => [
      spanText(stretch),
      ...[table.eVM, table.hAM]
        .flatMap((bands) => bands.find((band) => covers(band, [stretch])) ?? [])
        .map(
          (band) =>
            `${describeLimit(band)}${band.citation ? `, ${band.citation}` : ""}${marked(band.checked)}`,
        ),
    ]);
  return { headings: [FREQUENCY, "E (V/m)", "H (A/m)"], rows };
}

function describePowerCaps({ powerCaps }: Edition): Passage[] {
  if (powerCaps === undefined) return [];
  const rows = powerCaps.map((each) => [
    `${each.citation}${marked(each.checked)}`,
    spanText(each),
    each.bands?.join(" ") ?? "",
    sentences(
      each.stations?.join(", ") ?? "all",
      each.exceptStations && `but ${each.exceptStations.join(", ")}`,
    ),
    sentences(
      each.eirpDbm?.toString(),
      each.inMhz !== undefined && `in ${each.inMhz} MHz`,
      each.gainDbPerPowerDb !== undefined &&
        `with ${each.gainDbPerPowerDb} dB more gain for each dB less power`,
    ),
    each.conductedDbm?.toString() ?? "",
  ]);
  const text = sentences(
    ...new Set(powerCaps.flatMap(({ citation, note }) => (note ? [`${citation}: ${note}`] : []))),
  );
  const headings = ["Rule", FREQUENCY, "Bands", "Stations", "EIRP (dBm)", "Conducted (dBm)"];
  return [{ title: "Power caps", text, table: { headings, rows }, unconfirmed: holdsUnconfirmed(powerCaps) }];
}
