import { SaxesParser } from "saxes";
import { strike } from "../struck.js";
import { damagedWorkbook } from "./archive.js";

const CHUNK_CHARACTERS = 64 * 1024;
/** No spreadsheet program nests this deep or writes so much in one tag; either would fill the memory. */
const DEEPEST_NESTING = 64;
const MOST_CHARACTERS_BETWEEN_TAGS = 2 * 1024 * 1024;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix, which some programs write and others do not. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is the text since the last tag. */
  close?(name: string, text: string): void;
}

/** Visits a document, pausing after each chunk so that the caller can take what has been gathered. */
export function* visitInSteps(xml: string, visitor: XmlVisitor): Iterable<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let depth = 0;
  let text = "";
  let sinceTag = 0;
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > DEEPEST_NESTING) throw damagedWorkbook();
    sinceTag = 0;
    text = "";
    visitor.open?.(localName(name), attributes);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("closetag", ({ name }) => {
    depth -= 1;
    visitor.close?.(localName(name), text);
  });
  for (let start = 0; start < xml.length; start += CHUNK_CHARACTERS) {
    sinceTag += CHUNK_CHARACTERS;
    if (sinceTag > MOST_CHARACTERS_BETWEEN_TAGS) throw damagedWorkbook();
    parser.write(xml.slice(start, start + CHUNK_CHARACTERS));
    yield;
  }
  parser.close();
}

export function visit(xml: string, visitor: XmlVisitor): void {
  Array.from(visitInSteps(xml, visitor));
}

/** A worksheet with its cells cut out, so that what follows them is quick to reach. */
export function withoutCells(xml: string): string {
  const name = "sheetData";
  const start = xml.indexOf(name) + name.length;
  const end = xml.indexOf(`${name}>`, start);
  return end < 0 ? xml : `${xml.slice(0, start)}/${xml.slice(end + name.length)}`;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Gathers the runs of a formatted string, leaving out the phonetic hints of Japanese text. Raised digits stay raised, and struck text struck. */
export class RichText {
  #text = "";
  #beforeHint = "";
  #isRaised = false;
  #isStruck = false;

  open(name: string, { val: value }: Attributes): void {
    if (name === "vertAlign") this.#isRaised = value === "superscript";
    if (name === "strike") this.#isStruck = isOn(value);
    if (name === "rPh") this.#beforeHint = this.#text;
  }

  close(name: string, text: string): void {
    if (name === "t")
      this.#text += this.#isStruck ? strike(unescapeText(text)) : this.#isRaised ? raised(text) : text;
    else if (name === "r") this.#isRaised = this.#isStruck = false;
    else if (name === "rPh") this.#text = this.#beforeHint;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return unescapeText(text);
  }
}

/** An element that switches something on does so unless its value says otherwise. */
export function isOn(value: string | undefined): boolean {
  return value !== "0" && value !== "false";
}

function raised(text: string): string {
  return text.replace(/[\d()-]/g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁻".charAt("0123456789()-".indexOf(sign)));
}

/** Workbooks write a character that XML cannot hold as _x000D_ (ECMA-376, ST_Xstring). */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
