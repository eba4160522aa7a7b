// An exhibit as a Word document: its styles, its page and its elements.
import {
  Document,
  Footer,
  Header,
  PageNumber,
  TextRun,
  type IParagraphStyleOptions,
  type IStylesOptions,
} from "docx";
import { mapValues } from "es-toolkit";
import { plain } from "../characters.js";
import type { ExhibitDocument } from "../document.js";
import type { PageElement } from "../layout/elements.js";
import { MARGINS, PAGE_SIZES, STYLES, textWidthOn, type ParagraphStyle } from "../layout/page.js";
import { BULLETS, leftAndRight, wordElementOf } from "./elements.js";
import { fontOf, run, twips } from "./text.js";

function styleOf(
  style: ParagraphStyle,
  outlineLevel?: number,
): Pick<IParagraphStyleOptions, "run" | "paragraph"> {
  const { before = 0, after = 0, indent = 0, align, isTight } = style;
  const spacing = {
    before: twips(before),
    after: twips(after),
    line: isTight ? 240 : 250,
    lineRule: "auto",
  } as const;
  return {
    run: fontOf(style),
    paragraph: { spacing, alignment: align, indent: { left: twips(indent) }, outlineLevel },
  };
}

/** docx writes the styles of the title and the headings itself, and takes only changes to them. */
function namedStyles(): IStylesOptions {
  const { Normal, Title, Heading1, Heading2, ...own } = STYLES;
  const { run, paragraph } = styleOf(Normal);
  return {
    default: {
      document: { run: { ...run, font: "Arial", language: { value: "en-US" } }, paragraph },
      title: styleOf(Title),
      heading1: styleOf(Heading1, 0),
      heading2: styleOf(Heading2, 1),
    },
    paragraphStyles: [
      { id: "Normal", name: "Normal", quickFormat: true },
      ...Object.entries(own).map(([id, style]) => ({ id, name: id, basedOn: "Normal", ...styleOf(style) })),
    ],
  };
}

export function wordDocumentOf(exhibit: ExhibitDocument, elements: readonly PageElement[]): Document {
  const { title, product, author = "mpe-pipeline", paper, header, footer } = exhibit;
  const width = textWidthOn(paper);
  const pageFooter = (): Footer => {
    const page = new TextRun({ children: ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES] });
    return new Footer({ children: [leftAndRight("Small", run(footer), page, width)] });
  };
  const size = mapValues(PAGE_SIZES[paper], twips);
  const { side, ...margins } = mapValues(MARGINS, twips);
  const margin = { ...margins, left: side, right: side };
  const indent = { left: twips(STYLES.Bullet.indent), hanging: twips(STYLES.Bullet.indent) };
  const bullet = { level: 0, format: "bullet", text: "•", style: { paragraph: { indent } } } as const;
  return new Document({
    title: plain(`${title}: ${product}`),
    creator: plain(author),
    lastModifiedBy: plain(author),
    styles: namedStyles(),
    numbering: { config: [{ reference: BULLETS, levels: [bullet] }] },
    sections: [
      {
        properties: { page: { size, margin }, titlePage: true },
        headers: {
          default: new Header({ children: [leftAndRight("Small", run(header[0]), run(header[1]), width)] }),
        },
        footers: { first: pageFooter(), default: pageFooter() },
        children: elements.map((element, index) => wordElementOf(element, index, width)),
      },
    ],
  });
}
