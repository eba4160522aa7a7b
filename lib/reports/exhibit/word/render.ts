import { Packer } from "docx";
import { strFromU8, strToU8, unzipSync } from "fflate";
import { zipOf } from "../../zip.js";
import { plain } from "../characters.js";
import type { ExhibitDocument } from "../document.js";
import { layOut } from "../layout/layout.js";
import type { Logo } from "../logo.js";
import { widthEm } from "../roboto.js";
import { wordDocumentOf } from "./document.js";

/** Columns are measured in Roboto. Arial is a little wider, and what stands in for it on some machines this much. */
const WIDTH_PER_ROBOTO = 1.14;
const PROPERTIES = "docProps/core.xml";
const TIMES = /(?<=<dcterms:(?:created|modified)[^>]*>)[^<]+/g;

/** docx stamps the clock's time on the file and on each of its members, so they are packed again without it. */
export async function renderWord(exhibit: ExhibitDocument, logo: Logo | null): Promise<Uint8Array> {
  const elements = layOut(exhibit, logo, (text) => widthEm(plain(text)) * WIDTH_PER_ROBOTO);
  const members = unzipSync(new Uint8Array(await Packer.toArrayBuffer(wordDocumentOf(exhibit, elements))));
  const files = Object.entries(members).filter(([name]) => !name.endsWith("/"));
  const dated = (xml: Uint8Array): Uint8Array =>
    strToU8(strFromU8(xml).replace(TIMES, `${exhibit.asOf}T00:00:00Z`));
  return zipOf(files.map(([name, bytes]) => [name, name === PROPERTIES ? dated(bytes) : bytes]));
}
