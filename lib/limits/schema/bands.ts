import * as z from "zod";
import { bandValue, type LimitBand } from "../bands.js";
import { list, positive, span } from "./common.js";
import { consistent, type Mistake } from "./mistakes.js";

/** Far beyond any real limit or threshold, yet such that no ratio to one overflows or vanishes. */
const SMALLEST_VALUE = 1e-30;
const LARGEST_VALUE = 1e30;

export const band = z.strictObject({
  ...span,
  coefficient: positive.describe("The value in this band is coefficient × f^exponent, with f in MHz."),
  exponent: z
    .number({ error: "a number without quotes: 0 for a flat band" })
    .describe("0 for a flat band, 1 for one that rises with f, -2 for one that falls with f²."),
});

const ranges = z.array(consistent(z.object(span)));

export function tableOf<Band extends z.ZodType<z.infer<typeof band>>>(item: Band): z.ZodArray<Band> {
  return list(consistent(item, checkValues), "bands").superRefine(checkJoins, { when: () => true });
}

export const bands = tableOf(band);

function checkValues(each: LimitBand): Mistake[] {
  for (const frequencyMhz of [each.fromMhz, each.toMhz]) {
    const value = bandValue(each, frequencyMhz);
    if (value >= SMALLEST_VALUE && value <= LARGEST_VALUE) continue;
    const rest =
      `comes to ${value.toPrecision(3)} at ${frequencyMhz} MHz, which is not plausible. ` +
      "Correct its coefficient or exponent: the value is coefficient × f^exponent, with f in MHz.";
    return [[[], rest]];
  }
  return [];
}

/** Bands may be listed in any order. One whose ends cannot be read would show as a gap that is not there. */
function checkJoins(table: unknown, context: z.RefinementCtx): void {
  const rising = [...(ranges.safeParse(table).data ?? []).entries()].sort(
    ([, a], [, b]) => a.fromMhz - b.fromMhz,
  );
  let reachedMhz = rising[0]?.[1].fromMhz ?? 0;
  for (const [index, { fromMhz, toMhz }] of rising) {
    if (fromMhz !== reachedMhz) {
      const isGap = fromMhz > reachedMhz;
      const code = isGap ? "limits-gap" : "limits-overlap";
      const message = `is ${fromMhz}, but the band before it ends at ${reachedMhz} MHz, so the bands ${isGap ? "leave a gap" : "overlap"}. Start each band exactly where another ends.`;
      context.addIssue({ code: "custom", path: [index, "fromMhz"], message, params: { code } });
    }
    reachedMhz = Math.max(reachedMhz, toMhz);
  }
}
