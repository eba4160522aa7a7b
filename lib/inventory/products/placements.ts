// What only all of a product's rows show about where its antennas are.
import { groupBy } from "../../common/collections.js";
import { nameKey } from "../../limits/name-key.js";
import type { Placement } from "../../placement/placement.js";
import { quoted } from "../../sheets/quote.js";
import type { Row, RowDraft } from "../row.js";
import { inputCells } from "../rows/inputs.js";
import { describeRanges } from "../rows/tuning.js";
import { POSITIONS } from "../vocabulary/spellings.js";
import { tidyText } from "../vocabulary/text.js";
import type { Asking } from "./asking.js";
import { BLANKS, ONE_FOR_AN_ANTENNA } from "./shared-placement.js";

/** No vehicle or kiosk is longer, but centimetres that are read as metres are. */
const WIDEST_USUAL_CM = 2000;
const UNPLACED_ROW = "Ignore its position, and assume the worst case";
const UNPLACED = "Ignore these positions, and assume the worst case";

/** An answer may take rows' placements away, and they then count in full at every point. */
export function settlePlacements(rows: readonly RowDraft[], product: Asking): void {
  const placed = (): RowDraft[] => rows.filter(({ placement }) => placement !== null);
  if (placed().length === 0) return;
  askAboutBlanks(placed(), product);
  askAboutSpread(placed(), product);
  askAboutNamesakes(placed(), product);
  askAboutBlanksBeside(placed(), product);
  for (const row of rows) if (row.placement) row.placement = withSteering(row.placement, row, product);
}

/** Never its line, which an edit would move. */
function nameOf({ antenna, transmitter, mode, frequencies }: Row): string {
  return antenna ?? transmitter ?? mode ?? `${describeRanges(frequencies)} MHz`;
}

function unplace(rows: readonly RowDraft[]): void {
  for (const row of rows) row.placement = null;
}

/** A coordinate that no row fills is 0 for all. One that only some fill may be a merged cell, or forgotten. */
function askAboutBlanks(rows: readonly RowDraft[], product: Asking): void {
  for (const axis of POSITIONS) {
    const blank = rows.filter((row) => inputCells(row, axis).length === 0);
    if (blank.length === rows.length) continue;
    for (const row of blank) {
      const reading = product.ask(
        row,
        "blank-coordinate",
        `blank ${axis} of ${nameOf(row)} in ${product.name.text}`,
        {
          message: `The ${axis} coordinate of ${quoted(nameOf(row))} is blank and was read as 0, but other rows give theirs. Fill it in, even if it is 0.`,
          readings: { "0": `Its ${axis} coordinate is 0`, unplaced: UNPLACED_ROW },
        },
      );
      if (reading === "unplaced") unplace([row]);
    }
  }
}

function askAboutSpread(rows: readonly RowDraft[], product: Asking): void {
  const spreadAlong = (axis: number): number => {
    const sorted = Float64Array.from(rows, ({ placement }) => placement?.centreCm[axis] ?? 0).sort();
    return (sorted.at(-1) ?? 0) - (sorted[0] ?? 0);
  };
  const spreadCm = Math.max(...[0, 1, 2].map(spreadAlong));
  const [first] = rows;
  if (first === undefined || spreadCm <= WIDEST_USUAL_CM) return;
  const apart = `${Math.round(spreadCm / 100)} m apart`;
  const reading = product.ask(first, "far-apart", `antennas of ${product.name.text} ${apart}`, {
    message: `The antennas are up to ${apart}, which is unusually far for one product. Check the unit of their positions.`,
    readings: { "as read": `They really are ${apart}`, unplaced: UNPLACED },
  });
  if (reading === "unplaced") unplace(rows);
}

/** A slip in one cell would part two radios that share an antenna. */
function askAboutNamesakes(rows: readonly RowDraft[], product: Asking): void {
  for (const { label, isOfModel, describe } of ONE_FOR_AN_ANTENNA) {
    const named = rows.filter((row) => row.placement !== null && antennaKey(row) !== null);
    // Several models may be tried in one place.
    const keyOf = (row: Row): string => JSON.stringify([antennaKey(row), isOfModel && row.antennaPart]);
    for (const group of groupBy(named, keyOf).values()) {
      const byValue = groupBy(group, ({ placement }) => placement && describe(placement));
      const [, [second] = []] = byValue.values();
      if (second === undefined) continue;
      const [name, values] = [nameOf(second), [...byValue.keys()]];
      const subject = `${label} of antenna ${name} of ${product.name.text}: ${values.toSorted().join(" and ")}`;
      const reading = product.ask(second, "antenna-twice", subject, {
        message: `The ${label} of the antenna ${quoted(name)} is ${values[0]} in one row and ${values[1]} in another. If one is wrong, enter the same in each row. If they are separate antennas, or alternative settings of one, give each its own antenna name.`,
        readings: { "as read": "Both are right, so use each row as written", unplaced: UNPLACED },
      });
      if (reading === "unplaced") unplace(group);
    }
  }
}

/** Null unless the row names one antenna: a name from an antenna's table is that of a model. */
function antennaKey({ antenna, cells, kit, origin, slot }: Row): string | null {
  if (antenna === null || !cells.some((cell) => tidyText(cell) === antenna)) return null;
  // Each copy of a module has its own antenna.
  return JSON.stringify([nameKey(antenna), kit, origin && [origin.part.name, slot]]);
}

/** Rows at one position may share an antenna, and a cell that was merged over them is blank in all but the first. */
function askAboutBlanksBeside(rows: readonly RowDraft[], product: Asking): void {
  const keyOf = ({ placement, kit }: Row): string => JSON.stringify([placement?.centreCm, kit]);
  for (const group of groupBy(rows, keyOf).values()) {
    for (const { quantity, field, blank, matters } of BLANKS) {
      const isFilled = (row: Row): boolean => inputCells(row, quantity).length > 0;
      const filled = group.find((row) => row.placement && row.placement[field] !== blank && isFilled(row));
      if (filled === undefined) continue;
      // Those of one name have been asked about all but this.
      const asked = quantity === "electrical_tilt" ? null : antennaKey(filled);
      for (const row of group) {
        if (row.placement?.[field] !== blank || isFilled(row) || !matters(row.placement)) continue;
        if (asked !== null && asked === antennaKey(row) && row.antennaPart === filled.antennaPart) continue;
        const [label, name] = [quantity.replace("_", " "), nameOf(row)];
        const subject = `blank ${label} of ${name} in ${product.name.text} beside ${filled.placement?.[field]}`;
        const reading = product.ask(row, "blank-beside", subject, {
          message: `The ${label} of ${quoted(name)} is blank, but line ${filled.line} gives one for an antenna at the same position. Fill it in: a merged cell is read only in its first row.`,
          readings: {
            "as read": `It has no ${label}`,
            unplaced: UNPLACED_ROW,
          },
        });
        if (reading === "unplaced") unplace([row]);
      }
    }
  }
}

/** Correlated chains can form a beam in a direction that the pattern of one chain, or of one beam, does not show. */
function withSteering(placement: Placement, row: Row, product: Asking): Placement {
  const { azimuthDeg, pattern, hBeamwidthDeg, vBeamwidthDeg, dishDiameterCm } = placement;
  if (azimuthDeg === null || (pattern ?? hBeamwidthDeg ?? vBeamwidthDeg ?? dishDiameterCm) === null)
    return placement;
  // A directional gain is that of correlated chains, though the row no longer counts them so.
  if (!(row.correlated && row.chains > 1) && inputCells(row, "directional_gain").length === 0)
    return placement;
  const beam = pattern?.name ?? [hBeamwidthDeg, vBeamwidthDeg, dishDiameterCm].join("/");
  const reading = product.ask(
    row,
    "may-steer",
    `beams of ${nameOf(row)} in ${product.name.text} with ${beam}`,
    {
      message: `${quoted(nameOf(row))} has correlated chains and may steer its beam, so its peak gain was used in every direction. Say whether its pattern covers all its beams. If it does no beamforming, enter no under correlated.`,
      readings: {
        steers: "It may steer its beam outside its pattern",
        covered: "Its pattern or beamwidths cover all its beams",
      },
      isOffer: true,
    },
  );
  return { ...placement, maySteer: reading === "steers" };
}
