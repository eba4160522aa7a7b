// What the portfolio says of the files that inventories share.
import type { FileEvent, Overview, SharedFile } from "../../reports/portfolio.js";
import { INPUT, sharedKindOf } from "../keys.js";
import { filesIn, type SharedState, type SharedUpload } from "./state.js";

const FILE_EVENTS_SHOWN = 200;

export function sharedFilesIn(shared: SharedState): Pick<Overview, "sharedFiles" | "fileEvents"> {
  const { limits, tables } = shared;
  const events: FileEvent[] = [
    ...limits.notices.map(({ kind, file, at, detail }) => ({ kind, key: INPUT.limits + file, at, detail })),
    ...tables.notices.map(({ kind, file, at, detail }) => ({ kind, key: file, at, detail })),
  ];
  return {
    sharedFiles: filesIn(shared).map(shown),
    fileEvents: events.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)).slice(-FILE_EVENTS_SHOWN),
  };
}

function shown(file: SharedUpload): SharedFile {
  const { key, edition, refusedAt, problems, uploadedBy } = file;
  const content = { holds: holdingsOf(file), effectiveFrom: edition?.effectiveFrom ?? null };
  return { kind: sharedKindOf(key), key, ...content, refusedAt, problems, uploadedBy };
}

function holdingsOf({ edition, settings, parts, details, waivers, refusedAt }: SharedUpload): string | null {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  if (edition) return `${edition.ruleSet} ${edition.edition}`;
  if (settings) {
    const { rules = [], distanceCm } = settings;
    return [...rules, ...(distanceCm === undefined ? [] : [`${distanceCm} cm`])].join(", ") || "no settings";
  }
  if (waivers) return refusedAt === null ? counted(waivers.length, "waiver") : null;
  if (details) return counted(details.length, "row");
  const [{ pattern } = {}] = Object.values(parts ?? {});
  if (pattern) return pattern.gainDbi === null ? "a pattern" : `a pattern of ${pattern.gainDbi} dBi`;
  return parts ? counted(Object.keys(parts).length, "part") : null;
}
