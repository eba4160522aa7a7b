// Wraps text into rows of boxes, and draws them and the maps. Lengths are in points.
import { sumBy } from "es-toolkit";
import { LineBreaker } from "linebreak";
import type { Drawing, PathShape, TextShape } from "../../map/drawing.js";
import { pathData } from "../../map/svg.js";
import { formulaParts } from "../document.js";
import type { Ruling } from "../layout/elements.js";
import { COLOURS, MARGINS, RULE_WIDTH, type TextStyle } from "../layout/page.js";
import type { Strip } from "./pages.js";
import type { StyledRun, Typesetter } from "./typesetter.js";

/** Roboto's, in multiples of its size. */
const ASCENT = 0.928;
const LINE_HEIGHT = 1.172;
/** Of text that is not tight, in multiples of that. */
const LEADING = 1.12;
/** A taller row may run over two pages. */
const LINES_KEPT_TOGETHER = 20;
const RAISED = { scale: 0.58, rise: 0.36 };

interface TextRun extends StyledRun {
  readonly isRaised: boolean;
}

/** One cell of a row. */
interface Box extends TextStyle {
  readonly lines: readonly string[];
  readonly width: number;
  readonly fill?: string;
  readonly isFormula?: boolean;
}

type TextLine = (TextRun & { width: number })[];

/** A word that would otherwise break at a hyphen or a slash, such as a part number or a range, with the space after it. */
const COMPOUND = /((?<!\S)(?=\S{0,39}\d)(?=\S{1,39}[-–/+]\S)\S{3,40}(?: |$))/;

/** The pieces between which a line may end. A compound or a word is broken only if it would not fit on any line. */
function piecesOf(text: string, fits: (piece: string) => boolean): string[] {
  return text.split(COMPOUND).flatMap((part, index) => {
    if (index % 2 === 1 && fits(part)) return part;
    const words = Array.from(new LineBreaker(part), ({ substring }) => substring);
    return words.flatMap((word) => (fits(word) ? word : Array.from(word)));
  });
}

export class Pen {
  constructor(
    readonly pdf: PDFKit.PDFDocument,
    readonly typesetter: Typesetter,
    /** Between the margins. */
    readonly width: number,
  ) {}

  /** Boxes side by side, from the left margin. */
  row(boxes: readonly Box[], ruling?: Ruling): Strip[] {
    const [above, side, below] = ruling?.padding ?? [0, 0, 0];
    const wrapped = boxes.map((box) =>
      box.lines.flatMap((each) => this.#wrap(each, box, box.width - 2 * side)),
    );
    const count = Math.ceil(Math.max(1, ...wrapped.map(({ length }) => length)) / LINES_KEPT_TOGETHER);
    return Array.from({ length: count }, (_, part): Strip => {
      const cells = boxes.map((box, index) => {
        const lines =
          wrapped[index]?.slice(part * LINES_KEPT_TOGETHER, (part + 1) * LINES_KEPT_TOGETHER) ?? [];
        return { box, lines, step: box.size * LINE_HEIGHT * (box.isTight ? 1 : LEADING) };
      });
      const height = above + Math.max(...cells.map(({ lines, step }) => lines.length * step)) + below;
      const draw = (top: number): void => {
        if (ruling) this.pdf.lineWidth(RULE_WIDTH).strokeColor(ruling.ruleColour ?? COLOURS.rule);
        let left: number = MARGINS.side;
        for (const { box, lines, step } of cells) {
          if (box.fill) this.pdf.rect(left, top, box.width, height).fill(box.fill);
          lines.forEach((line, index) =>
            this.#write(line, box, left + side, top + above + index * step, box.width - 2 * side),
          );
          if (ruling?.rules === "all") this.pdf.rect(left, top, box.width, height).stroke();
          if (ruling?.rules === "below")
            this.pdf
              .moveTo(left, top + height)
              .lineTo(left + box.width, top + height)
              .stroke();
          left += box.width;
        }
      };
      return { height, draw };
    });
  }

  /** From the left margin. */
  draw({ shapes }: Drawing, top: number): void {
    this.pdf.save().translate(MARGINS.side, top).lineJoin("round");
    for (const shape of shapes) {
      if (shape.kind === "path") this.#drawPath(shape);
      else this.#drawText(shape);
    }
    this.pdf.restore();
  }

  #drawPath(shape: PathShape): void {
    const { fill, stroke, strokeWidth = 0, dash } = shape;
    if (dash) this.pdf.dash(dash[0], { space: dash[1] });
    this.pdf
      .lineWidth(strokeWidth)
      .fillColor(fill ?? "black")
      .strokeColor(stroke ?? "black")
      .path(pathData(shape));
    if (fill && stroke) this.pdf.fillAndStroke("even-odd");
    else if (fill) this.pdf.fill("even-odd");
    else this.pdf.stroke();
    if (dash) this.pdf.undash();
  }

  #drawText({ text, at: [x, y], anchor, ...look }: TextShape): void {
    const style = { ...look, align: ({ start: "left", middle: "center", end: "right" } as const)[anchor] };
    for (const line of this.#wrap(text, { ...style, lines: [], width: 0 }, Infinity))
      this.#write(line, style, x, y - look.size * ASCENT, 0);
  }

  #withFont({ font, isRaised }: TextRun, { size, isBold }: TextStyle): PDFKit.PDFDocument {
    return this.pdf.font(font === "Roboto" && isBold ? "Bold" : font, isRaised ? size * RAISED.scale : size);
  }

  #wrap(paragraph: string, style: Box, room: number): TextLine[] {
    const runs = (style.isFormula ? formulaParts(paragraph) : [paragraph]).flatMap((part, index) =>
      this.typesetter.set(part).map((run) => ({ ...run, isRaised: index % 2 === 1 })),
    );
    let line: TextLine = [];
    const lines = [line];
    let used = 0;
    for (const run of runs) {
      const pdf = this.#withFont(run, style);
      const needed = (text: string): number => pdf.widthOfString(text.trimEnd());
      const isWhole = used + needed(run.text) <= room;
      for (const text of isWhole ? [run.text] : piecesOf(run.text, (piece) => needed(piece) <= room)) {
        if (used > 0 && used + needed(text) > room) {
          lines.push((line = []));
          used = 0;
        }
        const width = pdf.widthOfString(text);
        const last = line.at(-1);
        if (last?.font === run.font && last.isRaised === run.isRaised) {
          last.text += text;
          last.width += width;
        } else line.push({ ...run, text, width });
        used += width;
      }
    }
    return lines;
  }

  #write(line: TextLine, style: TextStyle, left: number, top: number, room: number): void {
    const { size, colour = "black", align = "left" } = style;
    const last = line.at(-1);
    if (last === undefined) return;
    const trailing = last.text.endsWith(" ") ? this.#withFont(last, style).widthOfString(" ") : 0;
    const spare = room - sumBy(line, ({ width }) => width) + trailing;
    let x = left + spare * { left: 0, center: 0.5, right: 1 }[align];
    this.pdf.fillColor(colour);
    for (const run of line) {
      const y = top + size * (ASCENT - (run.isRaised ? RAISED.rise : 0));
      this.#withFont(run, style).text(run.text, x, y, { lineBreak: false, baseline: "alphabetic" });
      x += run.width;
    }
  }
}
