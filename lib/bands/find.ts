import type { Band, System } from "./band.js";
import { touchesBand } from "./catalog.js";
import { CHANNELS, FORMS, FREQUENCY, numbered, numbersIn, type Found } from "./forms.js";
import { bandByChannel } from "./numbering.js";
import { isCellular, plainName, systemsIn } from "./systems.js";

const LONGEST_NAME = 300;

/** The bands that a text names. */
export interface NamedBands {
  /** Alternatives, unless they are a pair. */
  readonly bands: readonly Band[];
  /** Two uplinks that are on together. Both may be in one band. */
  readonly isPair: boolean;
  /** Why `bands` may lack some of what the text means. */
  readonly gap: "no-system" | "unknown-band" | "too-many-uplinks" | null;
  /** Whether the words may not be a band's name at all: n40 is also a Wi-Fi mode, and B1 its first 5 GHz band. */
  readonly isLoose: boolean;
}

/**
 * Finds the bands in a cell such as "LTE Band 12", "802.11ax 5 GHz" or "DC_2A_n77A". Null if it names none.
 * @param rowSystem the system that the row's other cells name
 */
export function findBands(text: string, rowSystem: System | null): NamedBands | null {
  if (text.length > LONGEST_NAME) return null;
  const plain = plainName(text);
  const systems = systemsIn(plain);
  const systemAt = (end: number): System | null =>
    systemsIn(plain.slice(0, end)).at(-1) ?? systems[0] ?? rowSystem;
  const found: Found[] = [];
  let rest = plain;
  for (const [find, read] of FORMS) {
    for (const match of find instanceof RegExp ? rest.matchAll(find) : find(rest)) {
      const end = match.index + match[0].length;
      found.push(read(match, systemAt(end)));
      rest = rest.slice(0, match.index).padEnd(end) + rest.slice(end);
    }
  }
  // A channel only narrows a band that is named beside it.
  if (found.every(({ bands, needsSystem }) => bands.length === 0 && !needsSystem)) {
    for (const match of rest.matchAll(CHANNELS))
      found.push({ ...numbered(systemAt(match.index), numbersIn(match[0]), bandByChannel), isLoose: true });
  }
  if (hasStrayFrequency(rest, found)) found.push({ bands: [null] });
  return gather(found, systems);
}

/** "BLE, 915 MHz" says more than its band does. "B2 (1850-1910)" does not. */
function hasStrayFrequency(rest: string, found: readonly Found[]): boolean {
  const bands = found.flatMap((each) => each.bands).filter((band) => band !== null);
  const isNamed = (mhz: number): boolean =>
    bands.some((band) => touchesBand({ fromMhz: mhz, toMhz: mhz }, band));
  return bands.length > 0 && [...rest.matchAll(FREQUENCY)].some(([figure]) => !isNamed(parseFloat(figure)));
}

function gather(found: readonly Found[], systems: readonly System[]): NamedBands | null {
  const all = found.flatMap(({ bands }) => bands);
  const known = all.filter((band) => band !== null);
  const needsSystem = found.some((each) => each.needsSystem);
  if (all.length === 0 && !needsSystem) return null;
  const hasUplinks = found.some(({ areUplinks, bands }) => areUplinks && bands.length > 1);
  const isPair = hasUplinks && known.length === 2 && all.length === 2;
  // "BLE and LoRa" names a system whose band it does not give.
  const isCovered = (system: System): boolean =>
    known.some((band) => band.system === system || (isCellular(band.system) && isCellular(system)));
  let gap: NamedBands["gap"] = null;
  if (needsSystem) gap = "no-system";
  else if (known.length < all.length || !systems.every(isCovered)) gap = "unknown-band";
  else if (hasUplinks && !isPair) gap = "too-many-uplinks";
  return {
    bands: isPair ? known : narrowest(known),
    isPair,
    gap,
    isLoose: found.some((each) => each.isLoose),
  };
}

/** "Wi-Fi 5 GHz U-NII-3" names one band. */
function narrowest(bands: readonly Band[]): Band[] {
  const hasUnii = bands.some(({ name }) => name.startsWith("U-NII"));
  const containsAnother = ({ uplink: wide }: Band): boolean =>
    bands.some(
      ({ uplink }) =>
        wide && uplink && uplink !== wide && uplink.fromMhz >= wide.fromMhz && uplink.toMhz <= wide.toMhz,
    );
  return [...new Set(bands)].filter(
    (band) => !(hasUnii && band.name.startsWith("Wi-Fi") && containsAnother(band)),
  );
}
