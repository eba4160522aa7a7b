// What an evaluation has if some of its antennas have positions.
import * as z from "zod";

const point = z.tuple([z.number(), z.number(), z.number()]);
const span = z.tuple([z.number(), z.number()]);
const box = z.object({ xCm: span, yCm: span, zCm: span });

export const placementSchema = z
  .object({
    pointCm: point.describe(
      "The worst point found, as x, y and z. Each row's ratio is its contribution there",
    ),
    pointRatio: z
      .number()
      .describe("The worst sum there. worstRatio is at most 1% above it, unless the search ran out of steps"),
    asOnePointRatio: z.number().describe("With all antennas at one point. worstRatio is never above it"),
    antennas: box.describe("The smallest box that holds every placed antenna"),
  })
  .describe(
    "Present if a row with a calculated ratio is placed. worstRatio is then a bound for all of space",
  );

export const boundarySchema = z
  .object({ general: box.nullable(), occupational: box.nullable() })
  .describe(
    "Boxes outside which no combination is over the limit. Each is null unless every row is placed and calculated",
  );

const dishSchema = z
  .object({
    powerMw: z.number().describe("Time-averaged, into the antenna"),
    efficiency: z.number(),
    surfaceMwCm2: z.number(),
    nearFieldMwCm2: z.number(),
    nearFieldEndCm: z.number(),
    farFieldStartCm: z.number(),
    farFieldMwCm2: z.number().describe("Where the far field starts"),
  })
  .describe("On a dish's axis, before reflection, after FCC OET Bulletin 65");

export const rowPlacementSchema = z.object({
  centreCm: point,
  azimuthDeg: z.number().nullable().describe("Clockwise from +y. Null if it may point anywhere"),
  tiltDeg: z.number().describe("Mechanical, and downwards"),
  lengthCm: z.number(),
  widthCm: z.number(),
  depthCm: z.number(),
  pattern: z.string().optional().describe("The pattern file's name"),
  patternSha256: z.string().optional().describe("A hash of the pattern's figures"),
  hBeamwidthDeg: z.number().optional(),
  vBeamwidthDeg: z.number().optional(),
  electricalTiltDeg: z.number().optional(),
  maySteer: z
    .boolean()
    .optional()
    .describe("True if it may steer its beam, and so has no credit for direction"),
  dishDiameterCm: z.number().optional(),
  isFeedGuarded: z.boolean().optional(),
  dish: dishSchema.optional(),
  atPoint: z
    .object({
      distanceCm: z
        .number()
        .describe("To the nearest part of the antenna. Under the row's own, it adds nothing"),
      lossDb: z.number().describe("Below the far-field formula at that distance, by direction or as a dish"),
      asOnePointRatio: z.number().describe("The row's ratio on its beam, at its own distance"),
    })
    .optional()
    .describe("At the worst point. Absent if the row is measured or cannot be judged"),
});
