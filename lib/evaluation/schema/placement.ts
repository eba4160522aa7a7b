// What an evaluation has if some of its antennas have positions.
import * as z from "zod";

const point = z.tuple([z.number(), z.number(), z.number()]);
const span = z.tuple([z.number(), z.number()]).describe("The lowest and highest coordinate");
const box = z.object({ xCm: span, yCm: span, zCm: span });

export const placementSchema = z
  .object({
    pointCm: point.describe(
      "The worst point found, as x, y and z. Each row's ratio is its contribution there",
    ),
    pointRatio: z
      .number()
      .describe(
        "The worst sum at that point. worstRatio is at most 1% higher, unless the search ran out of steps",
      ),
    asOnePointRatio: z
      .number()
      .describe("The worst sum with all antennas at one point. worstRatio never exceeds it"),
    antennas: box.describe("The smallest box that holds every placed antenna"),
  })
  .describe("Present if a calculated row has a position. worstRatio is then an upper bound over all points");

export const boundarySchema = z
  .object({
    general: box.nullable().describe("For the public"),
    occupational: box.nullable().describe("For workers"),
  })
  .describe(
    "Boxes outside which no combination is over the limit. Each is null unless every row is placed and calculated",
  );

const dishSchema = z
  .object({
    powerMw: z.number().describe("The time-averaged power into the antenna"),
    efficiency: z
      .number()
      .describe("The aperture efficiency that the gain and diameter imply, as a fraction"),
    surfaceMwCm2: z.number().describe("The density at the reflector's surface"),
    nearFieldMwCm2: z.number().describe("The highest density in the near field"),
    nearFieldEndCm: z.number().describe("The distance from the dish at which the near field ends"),
    farFieldStartCm: z.number().describe("The distance at which the far field starts"),
    farFieldMwCm2: z.number().describe("The density at the start of the far field"),
  })
  .describe("Figures on a dish's axis, before reflection, following FCC OET Bulletin 65");

export const rowPlacementSchema = z.object({
  centreCm: point.describe("The antenna's centre, as x, y and z"),
  azimuthDeg: z.number().nullable().describe("Clockwise from +y. Null if it may point anywhere"),
  tiltDeg: z.number().describe("The mechanical downtilt"),
  lengthCm: z.number().describe("The antenna's upright size. 0 if none is given"),
  widthCm: z.number().describe("Its size across the beam"),
  depthCm: z.number().describe("Its size along the beam"),
  pattern: z.string().optional().describe("The pattern file's name"),
  patternSha256: z.string().optional().describe("A hash of the pattern's figures"),
  hBeamwidthDeg: z.number().optional().describe("The horizontal half-power beamwidth"),
  vBeamwidthDeg: z.number().optional().describe("The vertical half-power beamwidth"),
  electricalTiltDeg: z.number().optional().describe("The downtilt of the beam, in addition to tiltDeg"),
  maySteer: z
    .boolean()
    .optional()
    .describe("True if the beam can be steered, so that full gain is assumed in every direction"),
  dishDiameterCm: z.number().optional(),
  isFeedGuarded: z
    .boolean()
    .optional()
    .describe("True if nobody can get between a dish's feed and its reflector"),
  dish: dishSchema.optional(),
  atPoint: z
    .object({
      distanceCm: z
        .number()
        .describe(
          "The distance to the nearest part of the antenna. Closer than its own distance, the row adds nothing",
        ),
      lossDb: z
        .number()
        .describe("How far the pattern or the dish model lowers the density below the far-field formula"),
      asOnePointRatio: z.number().describe("The row's ratio on its beam, at its own distance"),
    })
    .optional()
    .describe("The row's figures at the worst point. Absent if the row is measured or has no ratio"),
});
