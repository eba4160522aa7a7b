import type { Evaluation } from "../../evaluation/record.js";
import { composeExhibit } from "./content/compose.js";
import type { About } from "./content/subject.js";
import type { Format } from "./document.js";
import { openLogo } from "./logo.js";

export { UnreadableLogo } from "./logo.js";
export { UnreadableFont } from "./pdf/typesetter.js";

/** How an exhibit looks, as far as a user chooses. */
export interface Look extends Pick<About, "paper" | "erpTable"> {
  /** A PNG or JPEG file, for the first page. */
  readonly logo?: Uint8Array | undefined;
  /** A font file that supplies the characters which the PDF's built-in font lacks. */
  readonly font?: Uint8Array | undefined;
}

export interface Exhibit {
  readonly bytes: Uint8Array;
  /** Those that no font had. They are printed as their code points. Word finds its own fonts, so it has none. */
  readonly missingCharacters: readonly string[];
}

/**
 * An evaluation as a document to sign and file. The same arguments give the same bytes.
 *
 * @throws UnreadableFont, UnreadableLogo
 */
export async function renderExhibit(
  evaluation: Evaluation,
  about: About & Look,
  format: Format = "pdf",
): Promise<Exhibit> {
  const document = composeExhibit(evaluation, about);
  const logo = about.logo === undefined ? null : openLogo(about.logo);
  if (format === "docx") {
    const { renderWord } = await import("./word/render.js");
    return { bytes: await renderWord(document, logo), missingCharacters: [] };
  }
  const { renderPdf } = await import("./pdf/render.js");
  return renderPdf(document, logo, about.font, about.signed);
}
