// The conditions of a placed product's result, and its boundaries, in each language of the manual.
import { compact } from "es-toolkit";
import { distinct } from "../../common/collections.js";
import type { Language } from "../../limits/manual.js";
import { directivityOf, SIDES, sizeOf, type Clearance, type PlacedAntenna } from "../wording/index.js";
import { bandsOf, formatNumber } from "./antennas.js";

/** Each # stands for a value. */
const PHRASES = {
  en: {
    antenna: "#: #.",
    centre: "x = # cm, y = # cm, z = # cm",
    azimuth: "azimuth #°",
    anyAzimuth: "any azimuth",
    tilt: "tilt #°",
    long: "# cm long",
    wide: "# cm wide",
    deep: "# cm deep",
    dish: "a dish of # cm",
    pattern: "the radiation pattern #",
    hBeamwidth: "a horizontal beamwidth of at most #°",
    vBeamwidth: "a vertical beamwidth of at most #°",
    electricalTilt: "electrical tilt #°",
    front: "# cm in front",
    behind: "# cm behind",
    sides: "# cm to each side",
    above: "# cm above",
    below: "# cm below",
    separator: "; ",
  },
  fr: {
    antenna: "# : #.",
    centre: "x = # cm, y = # cm, z = # cm",
    azimuth: "azimut #°",
    anyAzimuth: "azimut quelconque",
    tilt: "inclinaison #°",
    long: "# cm de long",
    wide: "# cm de large",
    deep: "# cm de profondeur",
    dish: "une parabole de # cm",
    pattern: "le diagramme de rayonnement #",
    hBeamwidth: "une ouverture horizontale d’au plus #°",
    vBeamwidth: "une ouverture verticale d’au plus #°",
    electricalTilt: "inclinaison électrique #°",
    front: "# cm devant",
    behind: "# cm derrière",
    sides: "# cm de chaque côté",
    above: "# cm au-dessus",
    below: "# cm au-dessous",
    separator: " ; ",
  },
};

const DIMENSIONS = ["long", "wide", "deep"] as const;

type Value = string | number | undefined;

/** Empty if a value is missing. */
function phrase(language: Language, name: keyof typeof PHRASES.en, ...values: Value[]): string {
  if (values.includes(undefined)) return "";
  const texts = values.map((value) => (typeof value === "number" ? formatNumber(value, language) : value));
  return PHRASES[language][name].replace(/#/g, () => texts.shift() ?? "");
}

/** @param all the product's, as an antenna whose pattern differs by band or mode is listed once for each */
export function describePosition(
  { name, placement, rows }: PlacedAntenna,
  all: readonly PlacedAntenna[],
  language: Language,
): string {
  const { centreCm, azimuthDeg, tiltDeg, hBeamwidthDeg, vBeamwidthDeg, electricalTiltDeg = 0 } = placement;
  const say = phrase.bind(null, language);
  const [directivity, sizeCm] = [directivityOf(placement), sizeOf(placement)];
  const hasBeamwidths = directivity === "beamwidths";
  const conditions = compact([
    say("centre", ...centreCm),
    azimuthDeg === null ? say("anyAzimuth") : say("azimuth", azimuthDeg),
    (sizeCm !== null || directivity !== null) && say("tilt", tiltDeg),
    ...DIMENSIONS.map((dimension, index) => sizeCm?.[index] && say(dimension, sizeCm[index])),
    say("dish", placement.dishDiameterCm),
    directivity === "pattern" && say("pattern", placement.pattern),
    hasBeamwidths && say("hBeamwidth", hBeamwidthDeg),
    hasBeamwidths && say("vBeamwidth", vBeamwidthDeg),
    hasBeamwidths && vBeamwidthDeg !== undefined && say("electricalTilt", electricalTiltDeg),
  ]);
  const namesakes = all.filter((other) => other.name === name);
  const bands = bandsOf(rows).join(", ");
  const sharesBands = namesakes.filter((other) => bandsOf(other.rows).join(", ") === bands).length > 1;
  const modes = sharesBands ? distinct(rows.flatMap(({ mode }) => mode ?? [])) : [];
  const label = namesakes.length > 1 ? `${name} [${[bands, ...modes].join(", ")}]` : name;
  return say("antenna", label, conditions.join(say("separator")));
}

/** Such as "310 cm in front, 45 cm behind, …". */
export function describeClearance({ cm }: Clearance, language: Language): string {
  return SIDES.map((side) => phrase(language, side, cm[side])).join(", ");
}
