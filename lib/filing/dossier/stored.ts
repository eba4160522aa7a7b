import * as z from "zod";
import { dossierKey } from "../sign-offs.js";
import { SIGN_OFF_MEMBER, unseal } from "./archive.js";
import { fromJson } from "../json.js";

/** What a dossier's name is made from, in every format. */
export const namedSchema = z.object({
  inventory: z.string(),
  product: z.string(),
  ruleSet: z.string(),
  fingerprint: z.string(),
  /** `id` is that of an account whose sign-in proved the name. Without it, the name is as it was typed. */
  signer: z.object({ name: z.string(), id: z.string().optional() }),
  signedAt: z.string(),
});

/** Whether these bytes are an intact dossier of the sign-off that the key names. It judges nothing again. */
export function isDossierOf(key: string, zip: Uint8Array | undefined): boolean {
  const opened = zip && unseal(zip);
  if (opened === undefined || "damage" in opened) return false;
  const { data } = namedSchema.safeParse(fromJson(opened.members.get(SIGN_OFF_MEMBER)));
  return (
    data !== undefined && fileNameOf(dossierKey(data, data.signer.name, data.signedAt)) === fileNameOf(key)
  );
}

function fileNameOf(key: string): string {
  return key.slice(key.lastIndexOf("/") + 1).normalize();
}
