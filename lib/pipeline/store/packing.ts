// Data that is kept until the end of a run or a publication is deflated, to about a tenth of its size.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Deflate, Deflated } from "../../reports/pages/report.js";

const NEWLINE = 0x0a;

/** On a report's records, level 5 leaves a third less than the quickest, in half as much time again. */
const LEVELS = { small: 5, quick: 1 };

/** The bytes lie outside the heap, where they take a quarter less room than their base 64 and are never copied. */
export function deflate(pieces: Parameters<Deflate>[0], aim: keyof typeof LEVELS = "small"): Deflated {
  const whole = Buffer.concat(pieces.map((each) => (typeof each === "string" ? Buffer.from(each) : each)));
  return inBase64(deflateRawSync(whole, { level: LEVELS[aim] }));
}

function inBase64(bytes: Buffer): Deflated {
  return { characters: 4 * Math.ceil(bytes.length / 3), text: () => bytes.toString("base64") };
}

/** As one line of base 64. */
export function pack(value: unknown): string {
  return deflate([JSON.stringify(value)]).text();
}

export function unpack(line: string | Uint8Array): unknown {
  const text = typeof line === "string" ? line : new TextDecoder().decode(line);
  return JSON.parse(inflateRawSync(Buffer.from(text, "base64")).toString());
}

/** Views into the bytes, and no copies: a file can be larger than a string. */
export function* linesOf(bytes: Uint8Array): Generator<Uint8Array, void> {
  for (let start = 0, end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    yield bytes.subarray(start, end);
  }
}
