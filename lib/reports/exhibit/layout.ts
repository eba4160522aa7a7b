// How an exhibit looks. Lengths are in points.
import type {
  Column,
  Content,
  CustomTableLayout,
  Style,
  TableCell,
  TDocumentDefinitions,
} from "pdfmake/interfaces.js";
import type { Verdict } from "../../evaluation/record.js";
import { shorten } from "../shorten.js";
import { TITLE_CHARACTERS, type Block, type ExhibitDocument, type Fact, type Section } from "./document.js";
import type { Typesetter } from "./fonts.js";
import { isShort, layOutTable } from "./layout-table.js";
import { COLOURS, PAGE_MARGIN, TEXT_WIDTH } from "./page.js";

const TITLE = "RF Exposure Evaluation";

const VERDICT_COLOURS: Record<Verdict, string> = {
  pass: "#1b6b3a",
  fail: "#b3261e",
  review: "#8a5a00",
  invalid: "#b3261e",
};

const STYLES: Record<string, Style> = {
  heading: { fontSize: 12, bold: true, color: COLOURS.accent, marginTop: 14, marginBottom: 4 },
  paragraph: { marginBottom: 6 },
  formula: { fontSize: 11, alignment: "center", marginTop: 2, marginBottom: 6 },
  small: { fontSize: 7.5, color: COLOURS.quiet },
};

const RULED_BELOW: CustomTableLayout = {
  hLineWidth: (index) => (index === 0 ? 0 : 0.5),
  hLineColor: () => COLOURS.rule,
  vLineWidth: () => 0,
  paddingLeft: () => 0,
  paddingRight: () => 0,
};

function facts(pairs: readonly Fact[], type: Typesetter): Content {
  const labelWidth = 120;
  const body = pairs.map(([label, value]): TableCell[] => [
    { text: type.set(label), color: COLOURS.quiet },
    { text: type.set(value) },
  ]);
  const table = { widths: [labelWidth, TEXT_WIDTH - labelWidth], body };
  return { table, layout: RULED_BELOW, fontSize: 9, marginBottom: 8 };
}

/** What stands in ^(…) is raised. */
function formula(text: string, type: Typesetter): Content {
  const parts = text.split(/\^\((.*?)\)/);
  const runs = parts.flatMap((part, index) =>
    type.set(part).map((run) => ({ ...run, sup: index % 2 === 1 })),
  );
  return { text: runs, style: "formula" };
}

function signature(): Content {
  const width = (TEXT_WIDTH - 30) / 2;
  const field = (label: string): Content[] => [
    { canvas: [{ type: "line", x1: 0, y1: 0, x2: width, y2: 0, lineWidth: 0.5 }], marginTop: 30 },
    { text: label, style: "small", marginTop: 3 },
  ];
  const columns = [
    [...field("Name and title"), ...field("Signature")],
    [...field("Organization"), ...field("Date")],
  ];
  return { columns, columnGap: 30 };
}

function block(content: Block, type: Typesetter): Content {
  switch (content.kind) {
    case "paragraph":
      return { text: type.set(content.text), style: "paragraph" };
    case "formula":
      return formula(content.text, type);
    case "list":
      return {
        ul: content.items.map((item) => ({ text: type.set(item), marginBottom: 3 })),
        marginBottom: 4,
      };
    case "facts":
      return facts(content.facts, type);
    case "table":
      return layOutTable(content, type);
    case "signature":
      return signature();
  }
}

function section(
  { title, lead, blocks, staysOnOnePage }: Section,
  number: number,
  type: Typesetter,
): Content {
  const opening = [
    { text: type.set(`${number}. ${title}`), style: "heading" },
    { text: type.set(lead), style: "paragraph" },
  ];
  const rest = blocks.map((each) => block(each, type));
  const [first] = blocks;
  const withFirst = first?.kind === "table" && isShort(first) ? 1 : 0;
  const kept = rest.splice(0, staysOnOnePage === true ? rest.length : withFirst);
  return [{ stack: [...opening, ...kept], unbreakable: true }, ...rest];
}

function titleBlock({ product, rules, verdict, result }: ExhibitDocument, type: Typesetter): Content {
  const colour = VERDICT_COLOURS[verdict];
  const banner: TableCell[] = [
    { text: verdict.toUpperCase(), bold: true, fontSize: 12, color: colour, alignment: "center" },
    { text: type.set(result), marginTop: 1.5 },
  ];
  const layout: CustomTableLayout = {
    hLineColor: () => colour,
    vLineColor: () => colour,
    paddingTop: () => 7,
    paddingBottom: () => 5,
    paddingLeft: () => 8,
    paddingRight: () => 8,
  };
  return [
    { text: TITLE, fontSize: 22, bold: true, color: COLOURS.accent },
    { text: type.set(shorten(product, TITLE_CHARACTERS)), fontSize: 15, marginTop: 2 },
    { text: type.set(`Maximum permissible exposure (MPE): ${rules}`), color: COLOURS.quiet, marginTop: 2 },
    { table: { widths: [56, TEXT_WIDTH - 91], body: [banner] }, layout, marginTop: 12 },
  ];
}

function marginLine(left: Content, right: Content, marginTop: number): Content {
  const columns: Column[] = [{ text: left }, { text: right, width: "auto", alignment: "right" }];
  return { columns, columnGap: 12, style: "small", margin: [PAGE_MARGIN, marginTop, PAGE_MARGIN, 0] };
}

export function layOut(exhibit: ExhibitDocument, type: Typesetter): TDocumentDefinitions {
  const { product, rules, asOf, inputSha256, sections } = exhibit;
  const content = [
    titleBlock(exhibit, type),
    ...sections.map((each, index) => section(each, index + 1, type)),
  ];
  const legend = type.missing.size > 0 ? "\n[U+…] stands for a character that the font lacks." : "";
  const runningTitle = (): Content => type.set(`${TITLE}: ${shorten(product, 60)}`);
  return {
    // The date of the rules, not of the clock: the same input gives the same bytes.
    info: {
      title: `${TITLE}: ${shorten(product, TITLE_CHARACTERS)}`,
      creator: "mpe-pipeline",
      creationDate: new Date(asOf),
    },
    language: "en",
    pageSize: "LETTER",
    pageMargins: [PAGE_MARGIN, 62, PAGE_MARGIN, 60],
    defaultStyle: { font: "Roboto", fontSize: 9.5, lineHeight: 1.12 },
    styles: STYLES,
    header: (page) => (page === 1 ? "" : marginLine(runningTitle(), type.set(shorten(rules, 50)), 32)),
    footer: (page, pages) =>
      marginLine(`Input SHA-256 ${inputSha256}${legend}`, `Page ${page} of ${pages}`, 18),
    content,
  };
}
