// Breaks a document into pages. Lengths are in points.
import { sumBy } from "es-toolkit";
import type { Passage } from "../document.js";

/** A band across the page that is never split. */
export interface Strip {
  readonly height: number;
  /** Absent for blank space, which is dropped at the top of a page. */
  readonly draw?: (top: number) => void;
  readonly keepsWithNext?: boolean;
  /** Drawn above it if it starts a page, as a table's headings are. */
  readonly header?: readonly Strip[];
  /** Of the section that it starts. */
  readonly heading?: Passage | undefined;
}

export function gap(height: number): Strip {
  return { height };
}

/** On one page with each other and with what follows, unless that takes more than a page. */
export function keptWithNext(strips: readonly Strip[]): Strip[] {
  return strips.map((strip) => ({ ...strip, keepsWithNext: true }));
}

function heightOf(strips: readonly Strip[]): number {
  return sumBy(strips, ({ height }) => height);
}

export function paginate(strips: readonly Strip[], pageHeight: number): Strip[][] {
  const pages: Strip[][] = [];
  let page: Strip[] = [];
  let room = -1;
  const group: Strip[] = [];
  for (const [index, next] of strips.entries()) {
    group.push(next);
    if (next.keepsWithNext && index < strips.length - 1) continue;
    const height = heightOf(group);
    if (height > room && height <= pageHeight) room = -1;
    for (const strip of group.splice(0)) {
      if (strip.height > room) {
        if (!strip.draw) continue;
        pages.push((page = [...(strip.header ?? [])]));
        room = pageHeight - heightOf(page);
      }
      page.push(strip);
      room -= strip.height;
    }
  }
  return pages;
}
