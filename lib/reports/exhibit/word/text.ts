// Text and lengths as Word takes them.
import { TextRun, type IRunOptions } from "docx";
import { plain } from "../characters.js";
import type { TextStyle } from "../layout/page.js";

export function twips(points: number): number {
  return Math.round(points * 20);
}

/** Word's sizes are in half points. */
export function fontOf({ size, isBold, colour }: Partial<TextStyle>): IRunOptions {
  return { size: size && Math.round(size * 2), bold: isBold, color: colour };
}

export function run(text: string, look: IRunOptions = {}): TextRun {
  return new TextRun({ text: plain(text), ...look });
}
