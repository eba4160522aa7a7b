// Which rows are of one antenna.
import type { Row } from "../inventory/row.js";

/** Null if the row names neither an antenna nor its part. */
export function antennaName({ antenna, antennaPart }: Row): string | null {
  return antenna ?? antennaPart;
}

/**
 * Equal for rows that have the same name under `antenna`, position and aim, even if their transmitters differ. Parts
 * that can be fitted there in place of each other count as one antenna.
 */
export function antennaId({ antenna, placement }: Row): string {
  return JSON.stringify([antenna, placement?.centreCm, placement?.azimuthDeg, placement?.tiltDeg]);
}
