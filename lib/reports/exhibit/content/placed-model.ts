// The model for antennas that have positions, as docs/method.md gives it.
import { compact } from "es-toolkit";
import type { Evaluation } from "../../../evaluation/record.js";
import { directivityOf, placedAntennasOf } from "../../wording/index.js";
import { known, paragraph, passage, type Block } from "../document.js";

const SEARCH =
  "At a point, a line contributes its density over its limit. It contributes nothing nearer than its own distance R, as nobody is " +
  "there while its antenna is fitted. Space is split into regions, each with an upper bound on the sum of every combination, and " +
  "the highest is split again until it is within 1% of the sum at a real point. The result is that bound, so no peak is missed.";
const BY_DIRECTION =
  "The greater of the least losses in the horizontal and the vertical cut, over all directions from the antenna's box to the point, " +
  "widened by 5°. The horizontal cut counts for less away from the horizon. L is at most the greater of 10 dB and the gain, " +
  "and is reduced within about a wavelength, where nulls fill in";
const OWN_METHOD =
  "This treatment of direction is not a standard's. It is more cautious than a point source with the sum of the two cuts, and was " +
  "no more than 1 dB below NEC-2 simulations of ten wire antennas.";

export const PLACED_LIMITATIONS =
  "The model is of free space. It leaves out reflecting bodies near the antennas, such as a vehicle, a wall, a mast or the ground, " +
  "beyond any factor stated, and takes no credit for shielding. It does not model absorption in the body (SAR), nerve stimulation " +
  "or contact currents. The result holds only for the positions, aims, sizes and patterns stated.";

/** None unless positions enter the verdict. It names only what the product uses. */
export function placedModel(evaluation: Evaluation): Block[] {
  if (evaluation.placement === undefined) return [];
  const placements = placedAntennasOf(evaluation).map(({ placement }) => placement);
  const kinds = new Set(placements.map(directivityOf));
  const hasCuts = kinds.has("pattern") || kinds.has("beamwidths");
  const facts = known([
    ["r", "Distance in cm from the point to the nearest part of the box that holds the antenna"],
    ["L", "Loss in dB below the far-field formula on the beam (FCC OET Bulletin 65). 0 unless stated below"],
    ["L by direction", hasCuts && BY_DIRECTION],
    [
      "Beamwidth",
      kinds.has("beamwidths") && "Gives a cut of 12 (θ / beamwidth)² dB (ITU-R F.1336), up to 10 dB",
    ],
    [
      "Guarded dish",
      placements.some(({ isFeedGuarded }) => isFeedGuarded) &&
        "Where nobody can reach the feed, S is at most 4P/A before reflection (Bulletin 65). L includes this",
    ],
    [
      "Beside a dish",
      kinds.has("dish") &&
        "L is 20 dB more at points that are a diameter d from its axis (Bulletin 65), and also more than 140λ/d degrees off it. For an oval dish, the distance is its longer side, and the angle uses its shorter",
    ],
  ]);
  return [
    passage("Heading2", "Antennas in space"),
    paragraph("The density from an antenna that has a position is worked out at every point around it:"),
    passage("Formula", "S = EIRP × 10^(−L/10) / (4πr²)"),
    { kind: "facts", facts },
    ...compact([hasCuts && OWN_METHOD, SEARCH]).map(paragraph),
  ];
}
