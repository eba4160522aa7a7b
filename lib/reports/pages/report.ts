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
/** A map costs as much as so many rows, and its own rows too. So a report has at most 25, which take some seconds. */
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

/**
 * Makes a run's report from its evaluations, one at a time, and leaves nothing out. What does not fit in 20 MB goes
 * into further volumes. Each volume lists every evaluation, and sends its reader to the one that holds it.
 */
export class ReportBuilder {
  readonly #about: RunData;
  readonly #key: string;
  readonly #deflate: Deflate;
  readonly #listed: (Outcome & { block: number })[] = [];
  readonly #blocks: Deflated[] = [];
  /** The JSON of the block that is being filled, short of its closing bracket. */
  #pending: Chunk[] = [];
  #pendingBytes = 0;
  #mappedRows = 0;
  #binding: { contents: string; volumes: Volume[] } | undefined;

  constructor({ files, ...about }: ReportHeading, deflate: Deflate) {
    const root = "../".repeat(files.report.split("/").length - 1);
    const hrefs = {
      dashboard: `${root}index.html`,
      workbench: `${root}workbench.html`,
      combinations: root + hrefOf(files.combinations),
      evaluations: root + hrefOf(files.evaluations),
    };
    this.#about = { ...about, hrefs };
    this.#key = files.report;
    this.#deflate = deflate;
  }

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
    this.#listed.push({ ...outcomeOf(evaluation), block: this.#blocks.length });
    this.#binding = undefined;
  }

  /** The first volume, to which the dashboard links. It comes in pieces, so that it is never in memory twice. */
  render(): Generator<string, void> {
    return this.#renderVolume(0);
  }

  /** The volumes after the first. Most reports have none. */
  *volumes(): Generator<{ key: string; render: () => Generator<string, void> }, void> {
    for (let place = 1; place < this.#bind().volumes.length; place++) {
      yield { key: volumeKey(this.#key, place), render: () => this.#renderVolume(place) };
    }
  }

  #mapOf(judgement: Judgement): ExposureMap | undefined {
    const { placement, rows } = judgement.evaluation;
    if (!placement || this.#mappedRows >= MAPPED_ROWS) return undefined;
    this.#mappedRows += rows.length + ROWS_FOR_A_MAP;
    return judgement.map() ?? undefined;
  }

  #closeBlock(): void {
    if (this.#pending.length > 0) this.#blocks.push(this.#deflate([...this.#pending, "]"]));
    this.#pending = [];
    this.#pendingBytes = 0;
  }

  #bind(): { contents: string; volumes: Volume[] } {
    if (this.#binding) return this.#binding;
    this.#closeBlock();
    const [markets, listed] = [marketTermsOf(this.#listed), pack(this.#listed, UNLISTED)];
    const contents = this.#deflate([
      JSON.stringify({ about: this.#about, markets, listed } satisfies ReportContents),
    ]).text();
    const fileName = this.#key.slice(this.#key.lastIndexOf("/") + 1);
    // Where names of thousands of characters swell the contents, a larger volume is better than one for each block.
    const room = Math.max(CARRIED_BYTES - contents.length, contents.length);
    const volumes = firstBlocks(this.#blocks, room).map((firstBlock, place) => ({
      href: hrefOf(volumeKey(fileName, place)),
      firstBlock,
    }));
    return (this.#binding = { contents, volumes });
  }

  #renderVolume(place: number): Generator<string, void> {
    const { contents, volumes } = this.#bind();
    const first = volumes[place]?.firstBlock ?? 0;
    const blocks = this.#blocks.slice(first, volumes[place + 1]?.firstBlock);
    return pageParts({
      title: `${this.#about.inventory} · RF exposure report`,
      code: REPORT_CODE,
      carried: [
        ...carry("contents", "text/plain", [contents]),
        ...carry("volumes", "application/json", [toPageJson(volumes)]),
        ...blocks.flatMap((block, offset) => [
          ...carry(`block-${first + offset}`, "text/plain", [block.text()]),
        ]),
      ],
      fallbackHref: this.#about.hrefs.combinations,
    });
  }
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
