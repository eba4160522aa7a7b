import type { StatedSettings } from "../filing/settings-file.js";
import type { Edition } from "../limits/edition.js";
import type { Storage } from "../storage/storage.js";

/** What the command and the Lambdas each supply. */
export interface Pipeline {
  readonly input: Storage;
  readonly results: Storage;
  /** From the flags or the stack's props. They override settings.json. */
  readonly settings: StatedSettings;
  readonly now: () => Date;
  /** Judge as of this day, not today. */
  readonly asOf?: string | undefined;
  /** Editions to use in addition to the accepted limits files. */
  readonly editions?: readonly Edition[];
  /** How many of each evaluation's combinations are stored, worst first. */
  readonly keepCombinations?: number | undefined;
  /** The workbench's page, to publish beside the dashboard. */
  readonly workbench?: Uint8Array | undefined;
}
