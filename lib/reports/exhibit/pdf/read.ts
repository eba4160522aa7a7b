// Reads back what ties an exhibit to its sign-off. It knows only the PDFs that this project's releases write.
import { attempt } from "es-toolkit";
import { strFromU8, unzlibSync } from "fflate";

/** Far more than a page's drawing commands come to. */
const MOST_STREAM_BYTES = 2 ** 24;
/** More than any exhibit has. */
const MOST_FONTS = 8;
const SUBJECT_PREFIX = "Sign-off ";

interface PdfContents {
  /** Whether its last page prints this, in one font. Spaces are not compared. */
  printsAtEnd(text: string): boolean;
  /** What `pdfSubjectOf` was given. Undefined if it has none. */
  readonly signOffHash: string | undefined;
  /** Undefined unless it has a signature that covers the whole file. */
  readonly signed: { readonly content: Uint8Array; readonly signature: Uint8Array } | undefined;
}

/** The PDF's Subject property, which carries the hash of its sign-off in hexadecimal. */
export function pdfSubjectOf(signOffHash: string): string {
  return SUBJECT_PREFIX + signOffHash;
}

export function readPdf(pdf: Uint8Array): PdfContents {
  const source = strFromU8(pdf, true);
  const objectsUnder = (key: string): string[] =>
    groupsOf(source, new RegExp(`\\n/${key} (\\d{1,9}) 0 R\\n`, "g"));
  const streamOf = (object = ""): string => {
    const start = new RegExp(
      `\\n${object} 0 obj\\n<<\\n/Length (\\d{1,6})\\n/Filter /FlateDecode\\n>>\\nstream\\n`,
    );
    const match = start.exec(source);
    if (match === null) return "";
    const packed = pdf.subarray(match.index + match[0].length).subarray(0, Number(match[1]));
    const [, bytes] = attempt(() => unzlibSync(packed, { out: new Uint8Array(MOST_STREAM_BYTES) }));
    return bytes ? strFromU8(bytes, true) : "";
  };

  const glyphs = codesIn(groupsOf(streamOf(objectsUnder("Contents").at(-1)), /<([\da-f]+)>/g).join(""));
  const readings = objectsUnder("ToUnicode")
    .slice(0, MOST_FONTS)
    .map((font) => charactersOf(streamOf(font)))
    .map((characters) => withoutSpaces(glyphs.map((glyph) => characters[glyph] ?? "?").join("")));
  return {
    printsAtEnd: (text) => readings.some((reading) => reading.includes(withoutSpaces(text))),
    signOffHash: new RegExp(`obj\\n\\(${SUBJECT_PREFIX}([\\da-f]+)\\)\\nendobj`).exec(source)?.[1],
    signed: signedPartOf(pdf, source),
  };
}

function groupsOf(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, group = ""]) => group);
}

function withoutSpaces(text: string): string {
  return text.replace(/\s/g, "");
}

function codesIn(hex: string, digits = 4): number[] {
  return (hex.match(new RegExp(`[\\da-f]{${digits}}`, "gi")) ?? []).map((code) => parseInt(code, 16));
}

/** By glyph, from a font's map to Unicode (ISO 32000-1, section 9.10.3). A ligature has several. */
function charactersOf(map: string): string[] {
  return groupsOf(groupsOf(map, /\[([^[\]]*)\]/g).join(""), /<([\da-f ]*)>/g).map((hex) =>
    codesIn(hex)
      .map((code) => String.fromCharCode(code))
      .join(""),
  );
}

/** A signature covers all but the place that holds it (section 12.8.1). */
function signedPartOf(pdf: Uint8Array, source: string): PdfContents["signed"] {
  const [, from, to, rest] = (/\n\/ByteRange \[0 (\d+) (\d+) (\d+)\]/.exec(source) ?? []).map(Number);
  if (from === undefined || to === undefined || to + (rest ?? NaN) !== pdf.length) return undefined;
  const hex = /^<([\da-f]+)>$/i.exec(source.slice(from, to))?.[1];
  if (hex === undefined) return undefined;
  const content = new Uint8Array(pdf.length - (to - from));
  content.set(pdf.subarray(0, from));
  content.set(pdf.subarray(to), from);
  return { content, signature: Uint8Array.from(codesIn(hex, 2)) };
}
