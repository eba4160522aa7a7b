// A text file does not say how it is encoded, so a library detects that from its bytes.

/** Small, so that a chunk's cells are garbage before the collector has to copy them. */
const CHUNK_BYTES = 8 * 1024;
const SAMPLE_BYTES = 64 * 1024;
const LINE_FEED = 0x0a;

/** The encodings that spreadsheet programs save text in: the detector's name for each, and TextDecoder's. */
const DETECTED: Readonly<Record<string, string>> = {
  "utf-8": "utf-8",
  "UTF-16": "utf-16le",
  "utf-16-le": "utf-16le",
  "utf-16-be": "utf-16be",
  "Windows-1252": "windows-1252",
  CP932: "shift_jis",
  GB18030: "gb18030",
};

export interface DecodedText {
  /** As TextDecoder names it. */
  readonly encoding: string;
  /** The text in pieces, with no byte-order mark, and every line ending as a line feed. */
  chunks(): Iterable<string>;
}

/** @param stated the encoding, if the user has named it */
export async function decode(bytes: Uint8Array, stated?: string): Promise<DecodedText> {
  const encoding = stated ?? (await encodingOf(bytes));
  return { encoding, chunks: () => decodeAs(encoding, bytes) };
}

/** The detector takes longer to load than a small file does to judge, so it is skipped for plain ASCII. */
async function encodingOf(bytes: Uint8Array): Promise<string> {
  const sample = linesBeyondAscii(bytes);
  if (sample.length === 0) return "utf-8";
  const { detect } = await import("jschardet");
  const { encoding } = detect(sample, { detectEncodings: Object.keys(DETECTED) });
  // The detector's "UTF-16" does not give the byte order.
  return encoding === "UTF-16" && bytes[0] === 0xfe ? "utf-16be" : (DETECTED[encoding ?? ""] ?? "utf-8");
}

function linesBeyondAscii(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = hasUtf8Mark ? 3 : 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    while (at + 4 < bytes.length && isAscii(words.getInt32(at))) at += 4;
    const byte = bytes[at] ?? 0;
    if (byte > 0 && byte < 0x80) continue;
    const start = Math.max(bytes.lastIndexOf(LINE_FEED, at) + 1, at - CHUNK_BYTES);
    const end = Math.min(bytes.indexOf(LINE_FEED, at) + 1 || bytes.length, at + SAMPLE_BYTES);
    for (const each of bytes.subarray(start, end)) sample.push(each);
    at = end - 1;
  }
  return Uint8Array.from(sample);
}

/** Whether each of four bytes is from 1 to 127. Taking 1 from a zero byte sets its high bit. */
function isAscii(word: number): boolean {
  return (((word - 0x01010101) | word) & 0x80808080) === 0;
}

function* decodeAs(encoding: string, bytes: Uint8Array): Iterable<string> {
  const decoder = new TextDecoder(encoding);
  let endedInReturn = false;
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    // Without `stream`, some Node releases decode Windows-1252 as Latin-1, which has no dashes.
    const chunk = decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true });
    const rest: string = endedInReturn && chunk.startsWith("\n") ? chunk.slice(1) : chunk;
    endedInReturn = rest.endsWith("\r");
    yield rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  }
  yield decoder.decode();
}
