// A dossier as a zip whose manifest holds the hash of every other member, except the manifest's own signature.
import { isEqual } from "es-toolkit";
import { strToU8, Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from "fflate";
import * as z from "zod";
import { sha256Of } from "../../limits/sha256.js";
import { joinZips, zipOf } from "../../reports/zip.js";
import { quoted } from "../../sheets/quote.js";
import { fromJson } from "../json.js";

export type Members = ReadonlyMap<string, Uint8Array>;

const MANIFEST = "manifest.json";
const manifestSchema = z.object({ sha256: z.record(z.string(), z.string()) });
export const SIGNATURE_MEMBER = "manifest.p7s";
export const SIGN_OFF_MEMBER = "signoff.json";

/** Far more than the largest inventory and its evaluation come to. */
const MOST_UNPACKED_BYTES = 2 ** 30;
/** A zip may unpack to the size of the largest inventory, and beyond that to more than real data compresses by. */
const ALWAYS_ALLOWED_BYTES = 100 * 2 ** 20;
const MOST_COMPRESSION = 50;
/** Deflate packs at most about 1,000 to 1, so one step unpacks to no more than 16 MB. */
const STEP_BYTES = 16 * 1024;

export function asJson(value: unknown): Uint8Array {
  return strToU8(`${JSON.stringify(value, null, 2)}\n`);
}

/** The members determine every byte of their manifest, so a change to the manifest is caught like any other. */
function manifestOf(members: Members): { sha256: Record<string, string> } {
  const hashes = [...members]
    .filter(([name]) => name !== SIGNATURE_MEMBER)
    .map(([name, bytes]) => [name, sha256Of(bytes)] as const);
  return { sha256: Object.fromEntries(hashes.sort(([a], [b]) => (a < b ? -1 : 1))) };
}

/** What a certificate signs. */
export function manifestBytesOf(members: Iterable<readonly [string, Uint8Array]>): Uint8Array {
  return asJson(manifestOf(new Map(members)));
}

/** Seals dossiers that end in the same members. Those hold a whole inventory, and are compressed only once. */
export function sealerFor(shared: Members): (own: Members) => Uint8Array {
  const packed = zipOf(shared);
  return (own) => joinZips(zipOf([[MANIFEST, manifestBytesOf([...own, ...shared])], ...own]), packed);
}

/**
 * What the zip holds when it is read from its start, as some tools do. Its directory can leave members out and
 * understate their sizes. This unpacks step by step, keeps nothing, and stops once it is past `mostBytes`.
 */
function readFromStart(zip: Uint8Array, mostBytes: number): { names: string[]; bytes: number } {
  const names: string[] = [];
  let bytes = 0;
  const stream = new Unzip((member) => {
    names.push(member.name);
    member.ondata = (error, chunk) => {
      if (error) throw error;
      bytes += chunk.length;
    };
    member.start();
  });
  stream.register(UnzipInflate);
  for (let start = 0; start < zip.length && bytes <= mostBytes; start += STEP_BYTES)
    stream.push(zip.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= zip.length);
  return { names, bytes };
}

/** The members, or what is wrong with the zip. Folder entries are skipped, as tools add them when they repack a zip. */
function unpack(zip: Uint8Array): Map<string, Uint8Array> | string {
  const mostBytes = Math.min(ALWAYS_ALLOWED_BYTES + MOST_COMPRESSION * zip.length, MOST_UNPACKED_BYTES);
  const isFile = ({ name, originalSize }: UnzipFileInfo): boolean => !name.endsWith("/") || originalSize > 0;
  const directory: UnzipFileInfo[] = [];
  try {
    unzipSync(zip, {
      filter(member) {
        directory.push(member);
        return false;
      },
    });
    const declared = directory.reduce((bytes, { originalSize }) => bytes + originalSize, 0);
    if (declared > mostBytes) return "Unpacked, it is too large to be a dossier.";
    const { names, bytes } = readFromStart(zip, declared);
    if (bytes > declared) return "Unpacked, it is larger than its stated size.";
    if (!isEqual(names.sort(), directory.map(({ name }) => name).sort()))
      return "The files in the zip do not match its directory.";
    const members = new Map(Object.entries(unzipSync(zip, { filter: isFile })));
    return members.size === directory.filter(isFile).length
      ? members
      : "Two files in the zip have the same name.";
  } catch {
    return "It is not a complete zip file.";
  }
}

/** The manifest and the members that it lists, with its signature unchecked. */
export interface Unsealed {
  readonly members: Members;
  readonly manifest: Uint8Array;
  readonly signature: Uint8Array | undefined;
}

/** Its contents, or else a sentence for each piece of damage. */
export function unseal(zip: Uint8Array): Unsealed | { damage: string[] } {
  const members = unpack(zip);
  if (typeof members === "string") return { damage: [members] };
  const manifest = members.get(MANIFEST);
  if (manifest === undefined) return { damage: [`It has no ${MANIFEST}.`] };
  const signature = members.get(SIGNATURE_MEMBER);
  members.delete(MANIFEST);
  members.delete(SIGNATURE_MEMBER);

  const found = manifestOf(members);
  if (sha256Of(manifest) === sha256Of(asJson(found))) return { members, manifest, signature };
  const listed = new Map(
    Object.entries(manifestSchema.safeParse(fromJson(manifest)).data?.sha256 ?? found.sha256),
  );
  const damage = [...new Set([...listed.keys(), ...members.keys()])].flatMap((name) => {
    if (!members.has(name)) return `${quoted(name)} is missing.`;
    if (!listed.has(name)) return `${quoted(name)} is not in the manifest.`;
    const isIntact = listed.get(name) === found.sha256[name];
    return isIntact ? [] : `${quoted(name)} does not have the hash that the manifest gives.`;
  });
  return { damage: damage.length > 0 ? damage : [`${MANIFEST} has been changed.`] };
}
