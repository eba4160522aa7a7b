// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Ambient types cannot be imported.
/// <reference path="./pdfkit-output.d.ts" />
import PDFDocument from "pdfkit";
import { toBytes } from "pdfkit/output";
import type { About } from "../content/subject.js";
import type { ExhibitDocument } from "../document.js";
import { layOut } from "../layout/layout.js";
import { textWidthOn } from "../layout/page.js";
import type { Logo } from "../logo.js";
import { drawExhibit } from "./draw.js";
import { Pen } from "./pen.js";
import { pdfSubjectOf } from "./read.js";
import { addSignatureField } from "./signature-field.js";
import { Typesetter } from "./typesetter.js";

export async function renderPdf(
  exhibit: ExhibitDocument,
  logo: Logo | null,
  font: Uint8Array | undefined,
  signed?: About["signed"],
): Promise<{ bytes: Uint8Array; missingCharacters: string[] }> {
  const { title, product, author, asOf, paper } = exhibit;
  const typesetter = new Typesetter(font);
  const pdf = new PDFDocument({
    info: {
      Title: `${title}: ${product}`,
      ...(author === undefined ? {} : { Author: author }),
      ...(signed?.hash === undefined ? {} : { Subject: pdfSubjectOf(signed.hash) }),
      Creator: "mpe-pipeline",
      CreationDate: new Date(asOf),
    },
    lang: "en",
    autoFirstPage: false,
    // With no default font, pdfkit reads no file.
    font: "",
  });
  // pdfkit takes an opened font too, which its published types leave out.
  for (const [name, opened] of typesetter.fonts) pdf.registerFont(name, opened as unknown as Uint8Array);
  const bytes = toBytes(pdf);
  const elements = layOut(exhibit, logo, (text) => typesetter.widthEm(text));
  drawExhibit(exhibit, elements, new Pen(pdf, typesetter, textWidthOn(paper)));
  if (signed?.signatureBytes) addSignatureField(pdf, new Date(signed.at), signed.signatureBytes);
  pdf.end();
  return { bytes: await bytes, missingCharacters: [...typesetter.missing] };
}
