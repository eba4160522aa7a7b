import { uniqBy } from "es-toolkit";
import { Antenna } from "../../placement/antenna.js";
import { placementKey } from "../../placement/placement.js";
import { gapBetween } from "../../placement/region.js";
import type { Colocation } from "../judging/colocation.js";

/**
 * Whether every part of each transmitter's antennas is at least so far from those of the others. It takes each antenna's
 * size as well as its position. A row with no transmitter is taken as a transmitter of its own.
 */
export function areApart({ rows, pairs }: Colocation, cm: number): boolean {
  const sized = rows.flatMap(({ placement, transmitter, transmitterStated }, index) =>
    placement && placement.lengthCm + placement.widthCm + placement.depthCm > 0
      ? { placement, owner: transmitterStated ? transmitter : index }
      : [],
  );
  // The uplinks of a pair are two sources on one antenna.
  if (sized.length < rows.length || pairs.length > 0) return false;
  const antennas = uniqBy(sized, ({ placement, owner }) =>
    JSON.stringify([owner, placementKey(placement)]),
  ).map(({ placement, owner }) => ({ owner, extent: new Antenna(placement).extent }));
  return antennas.every((a) =>
    antennas.every((b) => a.owner === b.owner || gapBetween(a.extent, b.extent) >= cm - 1e-9),
  );
}
