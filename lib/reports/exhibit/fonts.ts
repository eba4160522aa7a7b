// pdfmake drops a character that its font lacks without a word, so every text passes through here.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "fontkit";
import type { TFontDictionary } from "pdfmake/interfaces.js";

export class UnreadableFont extends Error {
  override readonly name = "UnreadableFont";

  constructor(cause: unknown) {
    super("The font cannot be read. Give a whole TrueType or OpenType file (.ttf, .otf or .ttc).", { cause });
  }
}

/** A stretch of text in one font. */
export interface Run {
  text: string;
  readonly font: "Roboto" | "Extra";
}

/** These would be invisible, or would reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}]/u;

function readRoboto(weight: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${weight}.ttf`));
}

const ROBOTO = { normal: readRoboto("Regular"), bold: readRoboto("Medium") };
const roboto = openFont(ROBOTO.normal).font;

function orUnreadable<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new UnreadableFont(cause);
  }
}

/** fontkit reads lazily: only setting and embedding some text shows whether a file is whole. */
function tryOut(font: Font, text: string): void {
  const subset = font.createSubset();
  for (const glyph of font.layout(text).glyphs) subset.includeGlyph(glyph);
  subset.encode();
}

/** Of a collection, as Windows ships its Japanese and Chinese fonts, the first font is taken. */
function openFont(bytes: Buffer): { font: Font; source: Buffer | [Buffer, string] } {
  const opened = create(bytes);
  if (!("fonts" in opened)) return { font: opened, source: bytes };
  const [font] = opened.fonts;
  if (!font?.postscriptName) throw new Error("The collection holds no named font.");
  return { font, source: [bytes, font.postscriptName] };
}

/** Such as "[U+65E5]": plain to see, and two names that differ still differ. */
function standIn(codePoint: number): string {
  return `[U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/**
 * Sets text in Roboto, and what Roboto lacks in the user's font. That way round, the formulas and the
 * tables' widths never depend on what the user's font holds.
 */
export class Typesetter {
  readonly fonts: TFontDictionary = { Roboto: ROBOTO };
  /** The characters that no font had, in the order in which they were met. */
  readonly missing = new Set<string>();
  readonly #extra: Font | undefined;
  readonly #fontOf = new Map<string, Run["font"] | null>();

  constructor(extraFont?: Uint8Array) {
    if (extraFont === undefined) return;
    const { font, source } = orUnreadable(() => openFont(Buffer.from(extraFont)));
    orUnreadable(() => tryOut(font, "A"));
    this.#extra = font;
    // pdfmake takes a collection as [file, name], which its published types leave out.
    this.fonts.Extra = { normal: source as Buffer, bold: source as Buffer };
  }

  set(text: string): Run[] {
    const runs: Run[] = [];
    for (const character of text.normalize().replace(/[\t-\r\p{Zl}\p{Zp}]+/gu, " ")) {
      const run = this.#runOf(character);
      const last = runs.at(-1);
      if (last?.font === run.font) last.text += run.text;
      else runs.push(run);
    }
    return runs;
  }

  #runOf(character: string): Run {
    if (!this.#fontOf.has(character)) this.#fontOf.set(character, this.#findFont(character));
    const font = this.#fontOf.get(character);
    if (font) return { text: character, font };
    if (/\p{Zs}/u.test(character)) return { text: " ", font: "Roboto" };
    this.missing.add(character);
    return { text: standIn(character.codePointAt(0) ?? 0), font: "Roboto" };
  }

  #findFont(character: string): Run["font"] | null {
    if (UNPRINTABLE.test(character)) return null;
    const codePoint = character.codePointAt(0) ?? 0;
    if (roboto.hasGlyphForCodePoint(codePoint)) return "Roboto";
    const extra = this.#extra;
    if (!extra?.hasGlyphForCodePoint(codePoint)) return null;
    orUnreadable(() => tryOut(extra, character));
    return "Extra";
  }
}
