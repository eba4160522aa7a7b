// What the rows of one antenna have in common.
import type { Placement } from "../../placement/placement.js";
import type { Quantity } from "../vocabulary/spellings.js";

/** Its label and description also name the question in stored answers. */
interface Aspect {
  readonly label: string;
  /** Whether it belongs to the model of antenna, and not to how that is mounted. */
  readonly isOfModel: boolean;
  readonly describe: (placement: Placement) => string;
}

/** A pattern, a beamwidth and an electrical tilt may differ by band. */
export const ONE_FOR_AN_ANTENNA: readonly Aspect[] = [
  { label: "position", isOfModel: false, describe: ({ centreCm }) => `(${centreCm.join(", ")}) cm` },
  {
    label: "azimuth",
    isOfModel: false,
    describe: ({ azimuthDeg }) => (azimuthDeg === null ? "blank" : `${azimuthDeg}°`),
  },
  {
    label: "tilt",
    isOfModel: false,
    describe: ({ tiltDeg }) => (tiltDeg === 0 ? "0° or blank" : `${tiltDeg}°`),
  },
  {
    label: "size",
    isOfModel: true,
    describe: ({ lengthCm, widthCm, depthCm }) => `${lengthCm} by ${widthCm} by ${depthCm} cm`,
  },
  {
    label: "dish diameter",
    isOfModel: true,
    describe: ({ dishDiameterCm }) => (dishDiameterCm === null ? "blank" : `${dishDiameterCm} cm`),
  },
  {
    label: "feed",
    isOfModel: true,
    describe: ({ isFeedGuarded }) => (isFeedGuarded ? "guarded" : "not guarded"),
  },
];

interface Blank {
  readonly quantity: Quantity;
  readonly field: Extract<
    keyof Placement,
    `${string}Deg` | `${"length" | "width" | "depth" | "dishDiameter"}Cm`
  >;
  /** What a blank cell is read as. */
  readonly blank: 0 | null;
  readonly matters: (placement: Placement) => boolean;
}

const always = (): boolean => true;

/** A point that sends alike in all directions is the same however it is turned. */
function hasShape(placement: Placement): boolean {
  const { lengthCm, widthCm, depthCm, pattern, hBeamwidthDeg, vBeamwidthDeg, dishDiameterCm } = placement;
  return (
    lengthCm + widthCm + depthCm > 0 || (pattern ?? hBeamwidthDeg ?? vBeamwidthDeg ?? dishDiameterCm) !== null
  );
}

/** The blanks that move an antenna's field. A blank pattern or beamwidth only gives up a credit. */
export const BLANKS: readonly Blank[] = [
  { quantity: "azimuth", field: "azimuthDeg", blank: null, matters: hasShape },
  { quantity: "tilt", field: "tiltDeg", blank: 0, matters: hasShape },
  {
    quantity: "electrical_tilt",
    field: "electricalTiltDeg",
    blank: 0,
    matters: ({ pattern, vBeamwidthDeg }) => pattern === null && vBeamwidthDeg !== null,
  },
  { quantity: "antenna_length", field: "lengthCm", blank: 0, matters: always },
  { quantity: "antenna_width", field: "widthCm", blank: 0, matters: always },
  { quantity: "antenna_depth", field: "depthCm", blank: 0, matters: always },
  { quantity: "dish_diameter", field: "dishDiameterCm", blank: null, matters: always },
];
