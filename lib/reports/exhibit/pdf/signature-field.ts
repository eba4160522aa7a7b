// An invisible signature field, with its signature left blank (ISO 32000-1, sections 12.7.4.5 and 12.8.1).

/** Where the offsets of the signed bytes will go. @signpdf looks for this name. */
const OFFSET_PLACEHOLDER = "**********";
const PRINTED = 4;
const SIGNED_AND_APPEND_ONLY = 3;

/** pdfkit's published types leave out the catalog and its form, and that an object may end without a stream. */
interface Internals {
  readonly _root: { readonly data: Record<string, unknown> };
  ref(dictionary: object): { end(): void };
  endAcroForm(): void;
}

/** Call it while a page is open. */
export function addSignatureField(pdf: PDFKit.PDFDocument, at: Date, signatureBytes: number): void {
  const internals = pdf as unknown as Internals;
  const signature = internals.ref({
    Type: "Sig",
    Filter: "Adobe.PPKLite",
    SubFilter: "adbe.pkcs7.detached",
    ByteRange: [0, OFFSET_PLACEHOLDER, OFFSET_PLACEHOLDER, OFFSET_PLACEHOLDER],
    Contents: new Uint8Array(signatureBytes),
    M: at,
  });
  const field = internals.ref({
    Type: "Annot",
    Subtype: "Widget",
    FT: "Sig",
    // pdfkit writes a plain string as a name, and a String object as text.
    T: new String("Approval"),
    V: signature,
    Rect: [0, 0, 0, 0],
    F: PRINTED,
    P: pdf.page.dictionary,
  });
  (pdf.page.annotations as unknown[]).push(field);
  internals._root.data.AcroForm = { Fields: [field], SigFlags: SIGNED_AND_APPEND_ONLY };
  // pdfkit would finish the form as one that is filled in, which needs a font and asks viewers to change the file.
  internals.endAcroForm = () => undefined;
  signature.end();
  field.end();
}
