import type { Evaluation } from "../../evaluation/record.js";
import { composeExhibit, composeFamily } from "./content/compose.js";
import type { Configuration } from "./content/family.js";
import type { About } from "./content/subject.js";
import type { ExhibitDocument, Format } from "./document.js";
import { openLogo } from "./logo.js";

export { UnreadableLogo } from "./logo.js";
export { UnreadableFont } from "./pdf/typesetter.js";

/** How an exhibit looks, as far as a user chooses. */
export interface Look extends Pick<About, "paper" | "erpTable"> {
  /** True adds the table of highest antenna gains. */
  readonly gainsTable?: boolean | undefined;
  /** A PNG or JPEG file, for the first page. */
  readonly logo?: Uint8Array | undefined;
  /** A font file that supplies the characters which the PDF's built-in font lacks. */
  readonly font?: Uint8Array | undefined;
}

export interface Exhibit {
  readonly bytes: Uint8Array;
  /** Characters that no font had. They are printed as their code points. Word finds its own fonts, so it has none. */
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
  return draw(composeExhibit(evaluation, about), about, format);
}

/**
 * Several configurations as one document.
 *
 * @throws UnreadableFont, UnreadableLogo
 */
export async function renderFamily(
  name: string,
  configurations: readonly Configuration[],
  look: Look,
  format: Format,
): Promise<Exhibit> {
  return draw(composeFamily(name, configurations), look, format);
}

async function draw(
  document: ExhibitDocument,
  look: Look & Pick<About, "signed">,
  format: Format,
): Promise<Exhibit> {
  const logo = look.logo === undefined ? null : openLogo(look.logo);
  if (format === "docx") {
    const { renderWord } = await import("./word/render.js");
    return { bytes: await renderWord(document, logo), missingCharacters: [] };
  }
  const { renderPdf } = await import("./pdf/render.js");
  return renderPdf(document, logo, look.font, look.signed);
}
