import {
  configure,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { FileEntry } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Refusal } from "../refusal.js";
import { Allowance, CAPS } from "../caps.js";
import { WHOLE_FILE } from "../problem.js";

/** No workbook has more. */
const MOST_ENTRIES = 20_000;
/** Programs differ in the details of their zip files, so a part is trusted by its checksum alone. */
const ZIP_OPTIONS = { strictness: "tolerant", checkCrc32: true, useWebWorkers: false } as const;
/** XML may be in UTF-16, and must then start with a byte-order mark (XML 1.0, 4.3.3). */
const ENCODING_BY_FIRST_BYTE: Readonly<Record<number, string>> = { 0xff: "utf-16le", 0xfe: "utf-16be" };

// Deflate expands a thousandfold at most, so one step gives no more than 16 MB.
configure({ chunkSize: 16 * 1024 });

export function damagedWorkbook(): Refusal {
  const message =
    "The workbook is damaged or incomplete. Open it in a spreadsheet program and save it again.";
  return new Refusal(WHOLE_FILE, "damaged-workbook", message);
}

/** The zip file that a workbook is. Part names match in any letter case. */
export interface Archive {
  has(path: string): boolean;
  /** Gives the text of a part in XML. */
  unpack(path: string): Promise<string>;
}

export async function openArchive(bytes: Uint8Array): Promise<Archive> {
  const entries = await entriesIn(bytes).catch(refuseAsDamaged);
  const unpackedBytes = new Allowance(CAPS.unpackedBytes);
  return {
    has: (path) => entries.has(path.toLowerCase()),
    async unpack(path) {
      const entry = entries.get(path.toLowerCase()) ?? refuseAsDamaged();
      // The declared size can be counted, as unpacking stops as soon as it goes beyond that.
      unpackedBytes.spend(entry.uncompressedSize, null, null);
      const xml = await entry.getData(new Uint8ArrayWriter()).catch(refuseAsDamaged);
      return new TextDecoder(ENCODING_BY_FIRST_BYTE[xml[0] ?? 0] ?? "utf-8").decode(xml);
    },
  };
}

async function entriesIn(bytes: Uint8Array): Promise<Map<string, FileEntry>> {
  const entries = new Map<string, FileEntry>();
  let count = 0;
  for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), ZIP_OPTIONS).getEntriesGenerator()) {
    if (++count > MOST_ENTRIES) throw damagedWorkbook();
    if (!entry.directory) entries.set(entry.filename.replaceAll("\\", "/").toLowerCase(), entry);
  }
  return entries;
}

function refuseAsDamaged(): never {
  throw damagedWorkbook();
}
