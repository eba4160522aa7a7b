// What publish has read of the summaries. It only saves reading them again: if it is lost, damaged or in
// another format, it is rebuilt from the history.
import type { PortfolioEntry } from "../../reports/portfolio.js";
import type { Storage } from "../../storage/storage.js";
import { PORTFOLIO_STATE } from "../keys.js";
import { linesOf, pack, unpack } from "./packing.js";
import { hashOf, sha256Of, type State } from "./stored-json.js";

const FORMAT = 3;

/** A summary's entry, packed, and a label of what is known without unpacking it. */
export interface Seen extends Pick<PortfolioEntry, "inventory" | "revision" | "evaluatedAt"> {
  readonly key: string;
  readonly etag: string;
  /** The upload's hash or ETag, if people have been told that it is rejected. */
  readonly rejectedUpload: string | null;
  /** The key of its run's flat rows. */
  readonly rows: string | null;
  readonly packed: Uint8Array;
}

type Label = Omit<Seen, "packed">;

export function seenAs(label: Omit<Label, keyof PortfolioEntry>, entry: PortfolioEntry): Seen {
  const { inventory, revision, evaluatedAt } = entry;
  return { ...label, inventory, revision, evaluatedAt, packed: Buffer.from(pack(entry)) };
}

export function entryOf({ packed }: Seen): PortfolioEntry {
  return unpack(packed) as PortfolioEntry;
}

/** A first line with the labels and a checksum, then each entry on a line of its own. */
export async function readPortfolioState(results: Storage): Promise<State<Seen[]>> {
  const stored = await results.get(PORTFOLIO_STATE);
  return { value: stored ? seenIn(stored.bytes) : [], etag: stored?.etag ?? null };
}

function seenIn(bytes: Uint8Array): Seen[] {
  const [first = "", ...entries] = linesOf(bytes);
  try {
    const { labels, checksum } = unpack(first) as { labels: Label[]; checksum: string };
    const seen = labels.map((label, place) => ({ ...label, packed: entries[place] ?? new Uint8Array() }));
    return checksum === checksumOf(seen) ? seen : [];
  } catch {
    return [];
  }
}

function checksumOf(seen: readonly Seen[]): string {
  return hashOf([FORMAT, seen.map(({ packed }) => sha256Of(packed))]);
}

export function* portfolioStateOf(seen: readonly Seen[]): Generator<string | Uint8Array, void> {
  const labels = seen.map((each) => ({ ...each, packed: undefined }));
  yield `${pack({ labels, checksum: checksumOf(seen) })}\n`;
  for (const { packed } of seen) yield Buffer.concat([packed, Buffer.from("\n")]);
}

/** Changes whenever a summary does. */
export function versionOf(seen: readonly Seen[]): string {
  return hashOf(seen.map(({ key, etag, revision }) => [key, etag, revision]));
}
