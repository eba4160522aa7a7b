// How a waiver is stored and sent, and the record of what was withdrawn in the workbench.
import * as z from "zod";
import type { Waiver } from "../reports/filing.js";

export const waiverSchema = z.object({
  product: z.string(),
  ruleSet: z.string(),
  inventory: z.string().optional(),
  reason: z.string(),
  approvedBy: z.string(),
  expires: z.iso.date(),
  upToRatio: z.number(),
}) satisfies z.ZodType<Waiver>;

const whoAndWhen = z.object({ by: z.string(), at: z.iso.datetime() });

/** Each list has the oldest first, and is only ever added to. */
export const withdrawalsSchema = z.object({
  schemaVersion: z.literal(1),
  files: z.array(whoAndWhen.extend({ key: z.string() })),
  waivers: z.array(whoAndWhen.extend({ waiver: waiverSchema, isReplaced: z.boolean() })),
});

export type Withdrawals = z.infer<typeof withdrawalsSchema>;
