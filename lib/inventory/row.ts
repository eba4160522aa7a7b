import type { Band } from "../bands/band.js";
import type { GainSource } from "../exposure/conducted.js";
import type { Emission, FrequencyRange } from "../exposure/emission.js";
import type { MeasuredSar, UserField } from "../exposure/measured.js";
import type { BodyPart, Station } from "../exposure/use.js";
import type { Placement } from "../placement/placement.js";
import type { Problem } from "../sheets/problem.js";
import type { Origin } from "./part.js";
import type { Quantity } from "./vocabulary/spellings.js";
import type { Unit } from "./vocabulary/units.js";

/** A column whose default is used for a figure that the row needs and does not state. */
export type Assumption =
  "distance" | "field_distance" | "gain_unit" | "correlated" | "sar_mass" | "sar_power" | "sar_duty";

/** What a module's grant allows. A figure that it does not state is null. */
export interface Grant {
  /** Conducted, of all chains together. */
  readonly powerMw: number | null;
  readonly gainDbi: number | null;
  readonly antennaType: string | null;
  readonly distanceCm: number | null;
}

export interface Sar extends MeasuredSar {
  /** Beside a 1 g SAR, the same test's 10 g figure. */
  readonly tenGram?: Sar;
  /** Set if `wKg` is not a measurement itself, but follows a reported SAR or is the sum of chains: what was measured. */
  readonly tests?: readonly MeasuredSar[];
  /** Set if the row's highest SAR was taken as already scaled, which its cells alone do not say. */
  readonly isScaledInSheet?: true;
}

/** What the second uplink of a pair has of its own. The rest is its row's. */
export type Uplink = Pick<Row, "band" | "frequencies" | "gainDbi" | "eachChain" | "gainSource">;

/** Text that is carried through to the results and never groups rows. Blank is null. */
interface Labels {
  readonly fccId: string | null;
  readonly icId: string | null;
  readonly mode: string | null;
  readonly antenna: string | null;
  readonly antennaType: string | null;
  readonly antennaPart: string | null;
  /** The FCC rule part, such as 15.247, which the 1996 exclusion depends on. */
  readonly rulePart: string | null;
  readonly module: string | null;
  /** Tells two copies of one module apart. */
  readonly slot: string | null;
  /** The antenna kit whose gain the row has. Null if the row is in every kit. */
  readonly kit: string | null;
}

/** A column that holds one of a row's inputs. The rows of a table share these. */
export interface InputColumn {
  readonly quantity: Quantity;
  /** As written. */
  readonly heading: string;
  /** A heading that means the same with no answer to explain it. */
  readonly knownHeading: string;
  readonly unit: Unit | null;
  /** In the row's `cells`. */
  readonly position: number;
  /** Where the cell stands in the sheet: its column from 0, and its line if that is not the row's. */
  readonly index: number;
  readonly line: number | null;
  /** A part's or an answer's figure has no cell in the sheet. */
  readonly from: "sheet" | "part" | "answer";
  /** All that the heading means for the figure, in no user's words. */
  readonly meaning: string;
}

/**
 * One way a transmitter can radiate. Within a product each name has one spelling, the first seen, so names
 * can be compared with ===.
 */
export interface Row extends Emission, Labels {
  readonly sheet: string | null;
  readonly line: number;
  /** Where each chain has its own row, those that this one is the sum of. Otherwise empty. */
  readonly chainRows: readonly Row[];
  /** Whether its radiated figure was made from those of single chains by adding their fields. */
  readonly addsChainFields: boolean;
  /** Null when the row is a transmitter of its own, as no name stands in it or above it. */
  readonly transmitter: string | null;
  /** False when the cell was blank, absent or no sure name, so that summing or not summing this row is a guess. */
  readonly transmitterStated: boolean;
  /** At least one. */
  readonly frequencies: readonly FrequencyRange[];
  /** The one band that the row names, if its frequencies lie in it. */
  readonly band: Band | null;
  /** Set in a pair such as DC_2A_n77A, whose two uplinks are on together. See `uplinksOf`. */
  readonly secondUplink: Uplink | null;
  /** Whether the pair's two uplinks divide the row's power in any way. Each becomes a row with all of it. */
  readonly sharesPower: boolean;
  readonly station: Station | null;
  /** Null counts in every body part's sums, with the body's limits. With one, the distance may be 0. */
  readonly bodyPart: BodyPart | null;
  readonly sar: Sar | null;
  /** A row with one may have no power at all. */
  readonly userField: UserField | null;
  /** Whether its gain is that of all its chains together, which is above each antenna's if they are correlated. */
  readonly isGainDirectional: boolean;
  /** A cable loss that is not subtracted, as the row's power is that at the antenna. Otherwise 0. */
  readonly includedLossDb: number;
  /** Null where there is no gain. */
  readonly gainSource: GainSource | null;
  /** Where a conducted power has no gain and no radiated figure: the error to give if a check needs its EIRP. */
  readonly missingGain: Problem | null;
  readonly grant: Grant | null;
  /** The module's row that this one stands for. Null where it has its own power, and `module` is a label. */
  readonly origin: Origin | null;
  readonly evaluatedRatio: number | null;
  readonly evaluatedRef: string | null;
  readonly reflectionFactor: number;
  readonly distanceCm: number;
  /** Null if the row has no position, and so counts at every point. */
  readonly placement: Placement | null;
  /** Other transmitters of this product; unknown names are already dropped. */
  readonly neverWith: readonly string[];
  /** Empty for every scenario. */
  readonly scenarios: readonly string[];
  /** Rule set names as typed, not yet looked up. Empty for every rule set of the product. */
  readonly rules: readonly string[];
  readonly assumed: readonly Assumption[];
  /** The text that the row was read from, and what its columns hold. rows/inputs.ts reads them. */
  readonly cells: readonly string[];
  readonly inputColumns: readonly InputColumn[];
}

/** A row while it is being built. Its names are filled in last, as each product spells them. */
export type RowDraft = { -readonly [Key in keyof Row]: Row[Key] };

export const NONE: readonly never[] = [];

/** A pair as two rows of one line and transmitter, which add up. Any other row is alone. */
export function uplinksOf(row: Row): Row[] {
  if (row.secondUplink === null) return [row];
  const first = { ...row, secondUplink: null };
  return [first, { ...first, ...row.secondUplink }];
}

/** The frequencies of both its uplinks. */
export function rangesOf(row: Row): FrequencyRange[] {
  return uplinksOf(row).flatMap(({ frequencies }) => frequencies);
}
