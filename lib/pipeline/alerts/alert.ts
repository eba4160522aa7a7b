import { printable } from "../../reports/problem-text.js";

export interface Alert {
  /** Plain ASCII of our own, under 100 characters, as SNS requires. */
  readonly subject: string;
  readonly message: string;
}

/** Each kind of news as a subject names it, and the heading of its section, in their order. docs/alerts.md has a line for each. */
export const NEWS = {
  "pass lost": "These products no longer pass:",
  "new failure": "These products now fail:",
  "waiver lapsed": "These products still fail, and are no longer waived:",
  "sign-off lapsed": "These evaluations have changed since they were signed:",
  "upload rejected": "These uploads were rejected. Their products have no verdict until the files are fixed:",
  "product split": "These products are in several inventories, and cannot pass until that is resolved:",
  "dossier damaged": "These dossiers do not count as sign-offs:",
  "change ahead": "Editions that are not yet in force will change these verdicts:",
  "limits file refused": "These limits files were refused. Their previous versions, if any, still apply:",
  "table refused":
    "These shared files were refused. Their previous versions still apply, except for waivers:",
  "edition withdrawn": "These editions were withdrawn:",
} as const;

/** The noun of each kind of news, which a subject puts in the plural. */
const NOUN = /pass|failure|waiver|sign-off|upload|product|dossier|change|file|table|edition/;

export type NewsKind = keyof typeof NEWS;

const MAX_SUBJECT_CHARACTERS = 99;
const MAX_LINE_CHARACTERS = 1_000;
/** With the headings, this stays within SNS's 256 KiB. */
const MAX_LINES_BYTES = 240_000;

interface Section {
  count: number;
  bytes: number;
  readonly lines: string[];
}

/** One message for all the news, so that a change of limits does not send an e-mail for each inventory. */
export class Digest {
  readonly #sections = new Map<string, Section>();

  /** Adds one line. Lines past the size limit of a message are only counted. */
  add(kind: NewsKind, line: string): void {
    const section = this.#sections.get(kind) ?? { count: 0, bytes: 0, lines: [] };
    this.#sections.set(kind, section);
    section.count++;
    if (section.bytes > MAX_LINES_BYTES) return;
    const text = `- ${printable(line.slice(0, MAX_LINE_CHARACTERS))}`;
    section.lines.push(text);
    section.bytes += Buffer.byteLength(text) + 1;
  }

  /** Null if there is no news. */
  alert(location: string): Alert | null {
    const sections = Object.entries(NEWS).flatMap(([kind, heading]) => {
      const section = this.#sections.get(kind);
      return section ? { kind, heading, ...section } : [];
    });
    if (sections.length === 0) return null;
    const counts = sections.map(({ count, kind }) => `${count} ${count === 1 ? kind : plural(kind)}`);
    const room = MAX_LINES_BYTES / sections.length;
    return {
      subject: `RF exposure: ${counts.join(", ")}`.slice(0, MAX_SUBJECT_CHARACTERS),
      message: [
        ...sections.map((section) => [section.heading, ...listed(section, room)].join("\n")),
        `The current results are on the dashboard: mpe dashboard ${location}`,
      ].join("\n\n"),
    };
  }
}

function plural(kind: string): string {
  return kind.replace(NOUN, (noun) => (noun === "pass" ? "passes" : `${noun}s`));
}

function listed({ lines, count }: Section, room: number): string[] {
  let bytes = 0;
  const shown = lines.filter((line) => (bytes += Buffer.byteLength(line) + 1) <= room);
  return shown.length < count ? [...shown, `... and ${count - shown.length} more.`] : shown;
}
