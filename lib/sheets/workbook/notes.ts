import { tidyCells, type Note } from "../spreadsheet.js";
import { RichText, unescapeText, visit } from "./xml.js";

/** The codes for a font, a size, a colour, a position or a field in a page's header (ECMA-376 part 1, 18.3.1.36). */
const PAGE_CODE = /&(?:"[^"]*"|\d+|K[\da-f+-]{6}|[A-Z])/gi;

/** The lines of text in a sheet's comments, the text boxes of its drawing, its prompts, or its page header and footer. */
export function readNotes(sheet: string, xml: string): Note[] {
  const notes: Note[] = [];
  const richText = new RichText();
  let line: number | null = null;
  const add = (text: string): void => {
    for (const each of text.split("\n")) {
      const cells = [each];
      if (tidyCells(cells, sheet, line ?? 1) > 0) notes.push({ line, text: cells.join("") });
    }
  };
  visit(xml, {
    open(name, attributes) {
      if (name === "comment") line = Number(/\d+$/.exec(attributes.ref ?? "")?.[0]) || null;
      if (name === "dataValidation") add(unescapeText(attributes.prompt ?? ""));
      richText.open(name, attributes);
    },
    close(name, text) {
      richText.close(name, text);
      if (name === "comment" || name === "p" || name === "br") add(richText.take());
      else if (/^(odd|even|first)(Header|Footer)$/.test(name)) add(text.replace(PAGE_CODE, " "));
    },
  });
  return notes;
}
