import * as z from "zod";
import { fromJson } from "../json.js";
import { dossierKey } from "../sign-offs.js";
import { SIGN_OFF_MEMBER, unseal, type Unsealed } from "./archive.js";

/** Who signed what and when, in every format. A dossier's name is made from it. */
export const namedSchema = z.object({
  inventory: z.string(),
  product: z.string(),
  ruleSet: z.string(),
  fingerprint: z.string(),
  /** `id` is set if the signer was signed in to an account. Otherwise the name was only typed. */
  signer: z.object({ name: z.string(), id: z.string().optional() }),
  signedAt: z.string(),
  /** The fingerprint of the certificate that signed the manifest and the exhibit, if one did. */
  certificateSha256: z.string().optional(),
  /** The name in that certificate, if its holder signed on behalf of the signer. */
  certificateHolder: z.string().optional(),
});

export type NamedSignOff = z.infer<typeof namedSchema>;

/** A sign-off as its dossier records it. Nothing in it has been judged again, and no signature checked. */
export type StoredSignOff = NamedSignOff & Unsealed;

/** Null unless these bytes are an intact dossier of the sign-off that the key names. */
export function openStored(key: string, zip: Uint8Array | undefined): StoredSignOff | null {
  const opened = zip && unseal(zip);
  if (opened === undefined || "damage" in opened) return null;
  const { members, signature } = opened;
  const { data } = namedSchema.safeParse(fromJson(members.get(SIGN_OFF_MEMBER)));
  if (data === undefined || (data.certificateSha256 !== undefined && signature === undefined)) return null;
  return fileNameOf(dossierKey(data, data.signer.name, data.signedAt)) === fileNameOf(key)
    ? { ...data, ...opened }
    : null;
}

function fileNameOf(key: string): string {
  return key.slice(key.lastIndexOf("/") + 1).normalize();
}
