// The page and the styles of text, for the PDF and the Word file alike. Lengths are in points.

export const PAGE_SIZES = {
  a4: { width: 595.28, height: 841.89 },
  letter: { width: 612, height: 792 },
};

export const MARGINS = { side: 48, top: 62, bottom: 58, header: 32, footer: 28 } as const;

/** All stay legible when printed in grey. */
export const COLOURS = {
  accent: "#1f3a5f",
  quiet: "#555555",
  rule: "#c3c9d1",
  shade: "#eef1f5",
  paper: "#ffffff",
} as const;

export const LOGO_BOX = { width: 180, height: 54 } as const;
export const CELL_PADDING = 3;
export const RULE_WIDTH = 0.5;

export interface TextStyle {
  readonly size: number;
  readonly isBold?: boolean;
  readonly colour?: string;
  readonly align?: "left" | "center" | "right";
  /** Sets the lines as close as the font allows. */
  readonly isTight?: boolean;
}

export interface ParagraphStyle extends TextStyle {
  readonly before?: number;
  readonly after?: number;
  readonly indent?: number;
}

const HEADING = { isBold: true, colour: COLOURS.accent };

/** Word has these by name, so that whoever edits the file can change its look in one place. */
export const STYLES = {
  Normal: { size: 9.5, after: 6 },
  Title: { ...HEADING, size: 26, after: 4 },
  Product: { size: 17, after: 4 },
  Subtitle: { size: 11, colour: COLOURS.quiet, after: 18 },
  Heading1: { ...HEADING, size: 12, before: 14, after: 4 },
  Heading2: { ...HEADING, size: 9.5, before: 6, after: 3 },
  Contents: { size: 9, after: 2 },
  Formula: { size: 11, align: "center", before: 2, after: 6 },
  Quote: { size: 9.5, indent: 18, after: 4 },
  Bullet: { size: 9.5, indent: 10, after: 4 },
  Fact: { size: 9, isTight: true },
  Cell: { size: 7.5, isTight: true },
  Small: { size: 7.5, colour: COLOURS.quiet, before: 2 },
} as const satisfies Record<string, ParagraphStyle>;

export type StyleName = keyof typeof STYLES;

export function textWidthOn(paper: keyof typeof PAGE_SIZES): number {
  return PAGE_SIZES[paper].width - 2 * MARGINS.side;
}
