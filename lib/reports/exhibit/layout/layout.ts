// How an exhibit looks, as a PDF and in Word alike. Lengths are in points.
import type { Verdict } from "../../../evaluation/record.js";
import { passage, type Block, type ExhibitDocument, type LabelledValue } from "../document.js";
import type { Logo } from "../logo.js";
import type { GridRow, PageElement } from "./elements.js";
import type { TextMeasure } from "./fit-table.js";
import { COLOURS, STYLES, textWidthOn, type StyleName } from "./page.js";
import { layOutTable } from "./table.js";

const LABEL_WIDTH = 128;
const SIGNATURE_LABEL_WIDTH = 64;
const VERDICT_WIDTH = 76;
const VERDICT_COLOURS: Readonly<Record<Verdict, string>> = {
  pass: "#1b6b3a",
  fail: "#b3261e",
  review: "#8a5a00",
  invalid: "#b3261e",
};

function labelled([label, value]: LabelledValue): GridRow {
  return [{ lines: [label], colour: COLOURS.quiet }, { lines: [value] }];
}

function ruledLines(rows: readonly GridRow[], widths: readonly number[], above: number): PageElement[] {
  return [
    { kind: "grid", style: "Fact", widths, rows, rules: "below", padding: [above, 2, 2.5] },
    { kind: "gap", height: 10 },
  ];
}

function layOutBlock(block: Block, width: number, measure: TextMeasure): PageElement[] {
  switch (block.kind) {
    case "passage":
      return [block];
    case "drawing":
      return [block, { kind: "gap", height: 6 }];
    case "facts":
      return ruledLines(block.facts.map(labelled), [LABEL_WIDTH, width - LABEL_WIDTH], 3);
    case "signature": {
      const half = [SIGNATURE_LABEL_WIDTH, width / 2 - SIGNATURE_LABEL_WIDTH];
      const rows = [
        block.signers.flatMap(({ role, name }) => labelled([role, name])),
        block.signers.flatMap(() => labelled(["Signature", ""])),
        block.signers.flatMap(({ date }) => labelled(["Date", date])),
      ];
      return ruledLines(rows, [...half, ...half], 24);
    }
    case "table":
      return layOutTable(block, width, measure);
  }
}

function banner({ verdict, result }: ExhibitDocument, width: number): PageElement {
  const fill = VERDICT_COLOURS[verdict];
  const word = { size: STYLES.Heading1.size, isBold: true, colour: COLOURS.paper, align: "center" } as const;
  return {
    kind: "grid",
    style: "Fact",
    widths: [VERDICT_WIDTH, width - VERDICT_WIDTH],
    rows: [
      [
        { lines: [verdict.toUpperCase()], ...word, fill },
        { lines: [result], size: STYLES.Normal.size },
      ],
    ],
    rules: "all",
    ruleColour: fill,
    padding: [9, 8, 7],
  };
}

/** `measure` gives a text's width in the medium's font. */
export function layOut(exhibit: ExhibitDocument, logo: Logo | null, measure: TextMeasure): PageElement[] {
  const width = textWidthOn(exhibit.paper);
  const numbered = (style: StyleName, title: string, index: number): PageElement =>
    passage(style, `${index + 1}. ${title}`, index + 1);
  const contents = exhibit.sections.map(({ title }, index) => numbered("Contents", title, index));
  const sections = exhibit.sections.flatMap((section, index) => {
    const body = section.blocks.flatMap((block) => layOutBlock(block, width, measure));
    const elements = [passage("Normal", section.lead), ...body].map((element, place) =>
      place < body.length && (place === 0 || section.staysOnOnePage)
        ? { ...element, keepsWithNext: true }
        : element,
    );
    return [numbered("Heading1", section.title, index), ...elements];
  });
  const space: PageElement = { kind: "gap", height: 16 };
  return [
    ...(logo === null ? [] : [{ kind: "picture", logo } as const, space]),
    passage("Title", exhibit.title),
    passage("Product", exhibit.product),
    passage("Subtitle", exhibit.subtitle),
    banner(exhibit, width),
    space,
    ...exhibit.cover.flatMap((facts) => layOutBlock({ kind: "facts", facts }, width, measure)),
    ...(exhibit.hasContents ? [passage("Heading2", "Contents"), ...contents] : []),
    ...sections,
  ];
}
