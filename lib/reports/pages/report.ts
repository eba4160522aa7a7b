import { range } from "es-toolkit";
import { outcomeOf } from "../../evaluation/compare/changes.js";
import type { Judgement, Outcome } from "../../evaluation/record.js";
import type { ExposureMap } from "../../evaluation/space/exposure-map.js";
import { REPORT_CODE } from "../../generated/report-page.js";
import { marketTermsOf, UNLISTED } from "./dashboard-data.js";
import { pack } from "./packed.js";
import { carry, hrefOf, pageParts, toPageJson } from "./page.js";
import { rankedOf, type ReportContents, type RunData, type Volume } from "./report-data.js";

/** Of a volume's 20 MB, the rest is for the script and the style. */
const CARRIED_BYTES = 19_500_000;
/** A page expands only the block that it shows. One of this size takes it a few milliseconds. */
const BLOCK_BYTES = 500_000;
/** A map takes as long as this many rows, plus its own rows. So a report has at most 25 maps, which take some seconds. */
const ROWS_FOR_A_MAP = 39;
const MAPPED_ROWS = 1000;

/** Text, or its UTF-8. */
type Chunk = string | Uint8Array;

/** Raw deflate of the pieces, joined. The caller brings it, as Node's is several times faster than any that is portable. */
export type Deflate = (pieces: readonly Chunk[]) => Deflated;

export interface Deflated {
  /** In base64. */
  text(): string;
  /** The length of that. */
  readonly characters: number;
}

/** Keys below the results' root. */
type ReportFiles = Readonly<Record<"report" | "evaluations" | "combinations", string>>;

interface ReportHeading extends Omit<RunData, "hrefs"> {
  readonly files: ReportFiles;
}

interface VolumeFile {
  readonly key: string;
  /** In pieces, so that it is never in memory twice. */
  readonly render: () => Generator<string, void>;
}

export interface BoundReport {
  /** The dashboard links to this one. */
  readonly first: VolumeFile;
  /** Most reports have none. */
  readonly others: readonly VolumeFile[];
}

/**
 * Makes a run's report from its evaluations, one at a time, and leaves nothing out. What does not fit in 20 MB goes
 * into further volumes. Each volume lists every evaluation, and sends its reader to the one that holds it.
 */
export class ReportBuilder {
  readonly #listed: (Outcome & { block: number })[] = [];
  readonly #blocks: Deflated[] = [];
  /** The JSON of the block that is being filled, without its closing bracket. */
  #pending: Chunk[] = [];
  #pendingBytes = 0;
  #mappedRows = 0;

  constructor(private readonly deflate: Deflate) {}

  /** `line` is the evaluation as JSON, for a caller that has made it anyway. */
  add(judgement: Judgement, line: Chunk = JSON.stringify(judgement.evaluation)): void {
    const { evaluation } = judgement;
    // A product's markets stay together, so that going from one to the next never loads another volume.
    const isNextProduct = evaluation.product !== this.#listed.at(-1)?.product;
    if (isNextProduct && this.#pendingBytes >= BLOCK_BYTES) this.#closeBlock();

    const start = `${this.#pending.length === 0 ? "[" : ","}{"evaluation":`;
    const end = `,${JSON.stringify({ ranked: rankedOf(judgement), map: this.#mapOf(judgement) }).slice(1)}`;
    this.#pending.push(start, line, end);
    this.#pendingBytes += start.length + line.length + end.length;
    this.#listed.push(Object.assign(outcomeOf(evaluation), { block: this.#blocks.length }));
  }

  /** The report's files, with all that has been added. */
  bind({ files, ...heading }: ReportHeading): BoundReport {
    this.#closeBlock();
    const about = { ...heading, hrefs: hrefsFrom(files) };
    const [markets, listed] = [marketTermsOf(this.#listed), pack(this.#listed, UNLISTED)];
    const contents = this.deflate([
      JSON.stringify({ about, markets, listed } satisfies ReportContents),
    ]).text();
    const fileName = files.report.slice(files.report.lastIndexOf("/") + 1);
    // Where names of thousands of characters swell the contents, a larger volume is better than one for each block.
    const room = Math.max(CARRIED_BYTES - contents.length, contents.length);
    const volumes = firstBlocks(this.#blocks, room).map((firstBlock, place): Volume => ({
      href: hrefOf(volumeKey(fileName, place)),
      firstBlock,
    }));
    const fileOf = (place: number): VolumeFile => ({
      key: volumeKey(files.report, place),
      render: () =>
        pageParts({
          title: `${about.inventory} · RF exposure report`,
          code: REPORT_CODE,
          carried: [
            ...carry("contents", "text/plain", [contents]),
            ...carry("volumes", "application/json", [toPageJson(volumes)]),
            ...this.#carryBlocks(volumes[place]?.firstBlock, volumes[place + 1]?.firstBlock),
          ],
          fallbackHref: about.hrefs.combinations,
        }),
    });
    return { first: fileOf(0), others: range(1, volumes.length).map(fileOf) };
  }

  #mapOf(judgement: Judgement): ExposureMap | undefined {
    const { placement, rows } = judgement.evaluation;
    if (!placement || this.#mappedRows >= MAPPED_ROWS) return undefined;
    this.#mappedRows += rows.length + ROWS_FOR_A_MAP;
    return judgement.map() ?? undefined;
  }

  #closeBlock(): void {
    if (this.#pending.length > 0) this.#blocks.push(this.deflate([...this.#pending, "]"]));
    this.#pending = [];
    this.#pendingBytes = 0;
  }

  *#carryBlocks(first = 0, end?: number): Generator<string, void> {
    for (const [offset, block] of this.#blocks.slice(first, end).entries())
      yield* carry(`block-${first + offset}`, "text/plain", [block.text()]);
  }
}

function hrefsFrom({ report, combinations, evaluations }: ReportFiles): RunData["hrefs"] {
  const root = "../".repeat(report.split("/").length - 1);
  return {
    dashboard: `${root}index.html`,
    workbench: `${root}workbench.html`,
    combinations: root + hrefOf(combinations),
    evaluations: root + hrefOf(evaluations),
  };
}

/** After r1.html come r1.2.html and r1.3.html. */
function volumeKey(reportKey: string, place: number): string {
  return place === 0 ? reportKey : reportKey.replace(/\.html$/, `.${place + 1}.html`);
}

/** Where each volume starts, if each takes as many blocks as it has room for, and at least one. */
function firstBlocks(blocks: readonly Deflated[], room: number): number[] {
  const firsts = [0];
  let used = 0;
  blocks.forEach(({ characters }, block) => {
    if (used > 0 && used + characters > room) {
      firsts.push(block);
      used = 0;
    }
    used += characters;
  });
  return firsts;
}
