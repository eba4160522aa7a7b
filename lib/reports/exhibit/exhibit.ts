import pdfmake from "pdfmake";
import type { Evaluation } from "../../evaluation/record.js";
import { composeExhibit, type Provenance } from "./compose.js";
import { Typesetter } from "./fonts.js";
import { layOut } from "./layout.js";

export { UnreadableFont } from "./fonts.js";

/**
 * An evaluation as a PDF to sign and file. The same arguments give the same bytes.
 *
 * `font` supplies the characters that the built-in font lacks; if it cannot be read, `UnreadableFont` is thrown.
 * Characters that neither has are printed as their code points, and returned.
 */
export async function renderExhibit(
  evaluation: Evaluation,
  about: Provenance & { readonly font?: Uint8Array },
): Promise<{ pdf: Uint8Array; missingCharacters: string[] }> {
  const typesetter = new Typesetter(about.font);
  const definition = layOut(composeExhibit(evaluation, about), typesetter);
  // Fonts are handed over as bytes, so pdfmake needs no file and no URL.
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy(() => false);
  pdfmake.setFonts(typesetter.fonts);
  const pdf = await pdfmake.createPdf(definition).getBuffer();
  return { pdf, missingCharacters: [...typesetter.missing] };
}
