// A change of filing details does not end a sign-off, but the signed exhibit still prints the old ones.
import * as z from "zod";
import type { Details } from "../../inventory/vocabulary/details.js";
import { fromJson } from "../json.js";
import { MEMBERS } from "./contents.js";
import type { StoredSignOff } from "./stored.js";

export interface ChangedDetail {
  readonly detail: string;
  readonly signed: string | null;
  readonly now: string | null;
}

export function changedDetails({ members }: StoredSignOff, details: Details): ChangedDetail[] {
  const signed =
    z.record(z.string(), z.string()).safeParse(fromJson(members.get(MEMBERS.details))).data ?? {};
  const now: Partial<Record<string, string>> = { ...details };
  return Object.keys({ ...signed, ...now })
    .map((detail) => ({ detail, signed: signed[detail] ?? null, now: now[detail] ?? null }))
    .filter((each) => each.signed !== each.now);
}
