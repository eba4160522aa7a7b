// A character that its font lacks would silently be dropped, so every text passes through here.
import { memoize, sumBy } from "es-toolkit";
import { create, type Font } from "fontkit";
import { oneLine, standIn, UNPRINTABLE } from "../characters.js";
import { isInRoboto, ROBOTO, widthEm } from "../roboto.js";

export class UnreadableFont extends Error {
  override readonly name = "UnreadableFont";

  constructor(cause: unknown) {
    super("The font cannot be read. Give a whole TrueType or OpenType file (.ttf, .otf or .ttc).", { cause });
  }
}

/** A stretch of text in one font. */
export interface StyledRun {
  text: string;
  readonly font: "Roboto" | "Extra";
}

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
function openFont(bytes: Uint8Array): Font {
  const opened = create(bytes);
  const font = "fonts" in opened ? opened.fonts[0] : opened;
  if (!font) throw new Error("The collection holds no font.");
  tryOut(font, "A");
  return font;
}

/**
 * Sets text in Roboto, and what Roboto lacks in the user's font. That way round, the formulas and the
 * tables' widths never depend on what the user's font holds.
 */
export class Typesetter {
  readonly fonts = new Map<StyledRun["font"] | "Bold", Font>([
    ["Roboto", ROBOTO.normal],
    ["Bold", ROBOTO.bold],
  ]);
  /** The characters that no font had, in the order in which they were met. */
  readonly missing = new Set<string>();
  readonly #runOf = memoize((character: string) => this.#findRun(character));

  constructor(extraFont?: Uint8Array) {
    if (extraFont === undefined) return;
    const font = orUnreadable(() => openFont(extraFont));
    this.fonts.set("Extra", font);
  }

  set(text: string): StyledRun[] {
    const runs: StyledRun[] = [];
    for (const character of oneLine(text)) {
      const run = this.#runOf(character);
      const last = runs.at(-1);
      if (last?.font === run.font) last.text += run.text;
      else runs.push({ ...run });
    }
    return runs;
  }

  widthEm(text: string): number {
    return sumBy(this.set(text), (run) => widthEm(run.text));
  }

  #findRun(character: string): StyledRun {
    const isPrintable = !UNPRINTABLE.test(character);
    if (isPrintable && isInRoboto(character)) return { text: character, font: "Roboto" };
    const extra = this.fonts.get("Extra");
    if (isPrintable && extra?.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) {
      orUnreadable(() => tryOut(extra, character));
      return { text: character, font: "Extra" };
    }
    if (/\p{Zs}/u.test(character)) return { text: " ", font: "Roboto" };
    this.missing.add(character);
    return { text: standIn(character), font: "Roboto" };
  }
}
