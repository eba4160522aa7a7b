import * as z from "zod";
import { PUBLISH_STATE } from "../keys.js";
import { checkedBy, stateReader } from "./stored-json.js";
import { upgradePublishState } from "./upgrade.js";

/** The alerts that have been sent for one summary. */
const toldSchema = z.object({
  key: z.string(),
  /** The cursor: alerts up to this revision have been sent. */
  revision: z.int(),
  /** A hash of each known lasting condition, such as a waived failure. Each is reported once. */
  marks: z.array(z.string()).optional(),
});

const publishStateSchema = z.object({
  schemaVersion: z.literal(2),
  told: z.array(toldSchema),
  noticesTold: z.int(),
  tableNoticesTold: z.int(),
  /** Hashes of the first notice of limits and of tables. A different one shows that the register was lost and rebuilt. */
  firstNotices: z.array(z.string().nullable()),
  /** A mark for each dossier that was found intact, so that it is opened only once. */
  dossiers: z.array(z.string()),
  /** The day for which the files were last written. */
  asOf: z.iso.date().optional(),
  turnedBack: z.object({ from: z.iso.date(), to: z.iso.date() }).optional(),
  /** ETags by key, to tell when a published file was changed or lost. */
  published: z.record(z.string(), z.string()),
  /** By key, a hash of all that the file was made from. */
  madeFrom: z.record(z.string(), z.string()),
});

export type Told = z.infer<typeof toldSchema>;
export type PublishState = z.infer<typeof publishStateSchema>;

const NOTHING_PUBLISHED: PublishState = {
  schemaVersion: 2,
  told: [],
  noticesTold: 0,
  tableNoticesTold: 0,
  firstNotices: [],
  dossiers: [],
  published: {},
  madeFrom: {},
};

const open = checkedBy(publishStateSchema, upgradePublishState);
export const readPublishState = stateReader(PUBLISH_STATE, open, NOTHING_PUBLISHED);
