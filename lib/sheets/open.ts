import { Refusal } from "./refusal.js";
import { WHOLE_FILE } from "./problem.js";
import { SAVE_AS } from "./file-name.js";
import { decode, type DecodedText } from "./decode.js";
import { openDelimited } from "./delimited.js";
import type { Spreadsheet, Vocabulary } from "./spreadsheet.js";

/** Enough to reach a header below a long title. */
const SAMPLED_CHARACTERS = 64 * 1024;
const ZIP_SIGNATURE = "PK\x03\x04";
const COMPOUND_FILE_SIGNATURE = "\xD0\xCF\x11\xE0";

/** Other formats that users save under a table's extension, recognised by how they start. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, "a PDF"],
  [/^\{\\rtf/, "an RTF document"],
  [/^\s*<(\?xml|!doctype|html|table|meta)/i, "HTML or XML"],
  [/^\s*(\{\s*"|\[\s*[[{])/, "JSON"],
];

/** Opens a file by its content, whatever its extension says. A text file's `encoding` is detected unless it is given. */
export async function openSpreadsheet(
  bytes: Uint8Array,
  vocabulary: Vocabulary,
  encoding?: string,
): Promise<Spreadsheet> {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === ZIP_SIGNATURE) {
    const { openWorkbook } = await import("./workbook/workbook.js");
    return openWorkbook(bytes, vocabulary);
  }
  if (signature === COMPOUND_FILE_SIGNATURE) throw refuseCompoundFile(bytes);
  const text = await decode(bytes, encoding);
  const start = startOf(text);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other)
    throw new Refusal(WHOLE_FILE, "unsupported-file", `The file is ${other[1]}, not a table. ${SAVE_AS}`);
  return openDelimited(text, start, vocabulary);
}

function startOf(text: DecodedText): string {
  let start = "";
  for (const chunk of text.chunks()) {
    start += chunk;
    if (start.length >= SAMPLED_CHARACTERS) break;
  }
  return start;
}

/** Old workbooks and encrypted new ones share a container; the latter name this stream (MS-OFFCRYPTO). */
function refuseCompoundFile(bytes: Uint8Array): Refusal {
  return new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")
    ? new Refusal(
        WHOLE_FILE,
        "encrypted-workbook",
        "The workbook is encrypted. Save a copy without a password or protection label, and use that file.",
      )
    : new Refusal(WHOLE_FILE, "unsupported-file", `The file is in the old Excel format (.xls). ${SAVE_AS}`);
}
