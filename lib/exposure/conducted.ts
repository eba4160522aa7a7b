import { radiatedEirpMw, type Emission, type FrequencyRange } from "./emission.js";
import { fromDb } from "./units.js";

/** Typed on the row, filled in by an answer, taken from an antenna's table or pattern file, or from the product's row for that band. */
export type GainSource = "typed" | "filled" | "catalogue" | "pattern" | "band";

/** Below this, antennas are small and lossy, and a radiated figure says little about the power that feeds them. */
const LOWEST_DERIVED_MHZ = 300;

interface Radio extends Emission {
  readonly frequencies: readonly FrequencyRange[];
  readonly gainSource: GainSource | null;
}

/**
 * Conducted power of all chains in mW while the transmitter is on, tolerance included, before cable loss. Where
 * none is stated it is EIRP × loss ÷ gain. That needs the row's own gain: one that overstates the antenna, as a
 * catalogue's peak does, would understate the power. For the same reason it takes the lowest chain's, and no array gain.
 */
export function burstConductedMw(radio: Radio): number | null {
  const { powerMw, chains, gainDbi, eachChain, lossDb, toleranceDb } = radio;
  if (powerMw !== null) return powerMw * chains * fromDb(toleranceDb);
  const eirpMw = radiatedEirpMw(radio);
  if (eirpMw === null || gainDbi === null || radio.gainSource !== "typed") return null;
  if (radio.frequencies.some(({ fromMhz }) => fromMhz < LOWEST_DERIVED_MHZ)) return null;
  const lowestDbi = gainDbi + Math.min(0, ...(eachChain ?? []).map((chain) => chain.relativeGainDb));
  return eirpMw * fromDb(lossDb - lowestDbi + toleranceDb);
}
