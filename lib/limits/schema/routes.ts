import * as z from "zod";
import { list, mark, positive, text } from "./common.js";

export const route = z.strictObject({
  name: text(100).describe('What the market calls it, such as "Class II".'),
  when: list(z.enum(["power", "gain", "antenna type", "distance", "within"]), "conditions").describe(
    'The route applies if a row is outside one of these terms of its grant. "within" means a pass with no row outside.',
  ),
  nearerThanCm: positive
    .optional()
    .describe("Only for a row that is nearer than this, and was granted for this distance or more."),
  citation: text(500).describe("The source of the route."),
  checked: mark.optional().describe("What it was checked against."),
});
