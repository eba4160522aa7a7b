// The built-in font. pdfmake ships it as a script and not as a file, so it needs no disk.
import { memoize, sumBy } from "es-toolkit";
import { strToU8 } from "fflate";
import { create, type Font, type GlyphRun } from "fontkit";
import files from "pdfmake/build/vfs_fonts.js";

function bytesOf(weight: string): Uint8Array {
  const base64 = files[`Roboto-${weight}.ttf`];
  if (typeof base64 !== "string") throw new Error(`pdfmake no longer holds Roboto ${weight}.`);
  return strToU8(atob(base64), true);
}

/** Enough for the words of many exhibits, and a bound on what a server keeps. */
const REMEMBERED_WORDS = 5000;

/** Parsing a font and shaping its words is most of a short PDF's cost, so all documents share both. */
function open(weight: string): Font {
  const opened = create(bytesOf(weight)) as Font;
  const shape = opened.layout.bind(opened);
  const runs = new Map<string, GlyphRun>();
  opened.layout = (word: string): GlyphRun => {
    if (runs.size >= REMEMBERED_WORDS) runs.clear();
    const run = runs.get(word) ?? shape(word);
    runs.set(word, run);
    // pdfkit scales the positions in place, so it is given a copy.
    const positions = run.positions.map((position) => ({ ...position }));
    return Object.create(run, { positions: { value: positions } }) as GlyphRun;
  };
  return opened;
}

export const ROBOTO = { normal: open("Regular"), bold: open("Medium") };

/** The bold weight has the same characters, and is the wider. */
const font = ROBOTO.bold;

export function isInRoboto(character: string): boolean {
  return font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
}

const characterWidthEm = memoize((character: string): number =>
  isInRoboto(character) ? font.layout(character).advanceWidth / font.unitsPerEm : 1,
);

/** At most how wide a text is set, in multiples of the font's size. A character that Roboto lacks counts as a square. */
export function widthEm(text: string): number {
  return sumBy(Array.from(text), (character) => characterWidthEm(character));
}
