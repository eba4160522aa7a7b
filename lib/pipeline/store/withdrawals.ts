// What people took out of the input through the workbench. The input keeps no trace of it, so this is its only record.
import { differenceWith, isEqual } from "es-toolkit";
import { withdrawalsSchema, type Withdrawals } from "../../filing/stored-waivers.js";
import type { Storage } from "../../storage/storage.js";
import { WITHDRAWALS } from "../keys.js";
import { AGAIN, checkedBy, stateReader, untilSettled } from "./stored-json.js";

const NONE: Withdrawals = { schemaVersion: 1, files: [], waivers: [] };

export const readWithdrawals = stateReader(WITHDRAWALS, checkedBy(withdrawalsSchema), NONE);

/** A put whose reply was lost is made again, so what is there already is not added twice. */
export function recordWithdrawals(
  results: Storage,
  { files = [], waivers = [] }: Partial<Pick<Withdrawals, "files" | "waivers">>,
): Promise<void> {
  return untilSettled(`${results.location}/${WITHDRAWALS}`, async () => {
    const { value, etag } = await readWithdrawals(results);
    const next = {
      ...value,
      files: [...value.files, ...differenceWith(files, value.files, isEqual)],
      waivers: [...value.waivers, ...differenceWith(waivers, value.waivers, isEqual)],
    };
    return (await results.put(WITHDRAWALS, `${JSON.stringify(next)}\n`, etag)) === null ? AGAIN : undefined;
  });
}
