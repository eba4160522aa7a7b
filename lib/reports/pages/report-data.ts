// What a report carries for its script, and how the script reads it.
import { inflateSync, strFromU8, strToU8 } from "fflate";
import type { Evaluation, Judgement, Outcome, RankedCombination } from "../../evaluation/record.js";
import type { ExposureMap } from "../../evaluation/space/exposure-map.js";
import type { Reading } from "../../inventory/inventory.js";
import type { Problem } from "../../sheets/problem.js";
import type { Forecast } from "../portfolio.js";
import type { MarketTerms, UNLISTED } from "./dashboard-data.js";
import { unpack, type Packed } from "./packed.js";

const MOST_RANKED = 20;

export type ShownCombination = Pick<RankedCombination, "scenario" | "rowIndexes" | "ratio">;

/** All that a page needs to show one evaluation. It is plain, so a worker can send it. */
export interface ShownEvaluation {
  readonly evaluation: Evaluation;
  /** Worst first. */
  readonly ranked: readonly ShownCombination[];
  /** For a placed product. A report of very many leaves out the later maps. */
  readonly map?: ExposureMap | undefined;
}

/** What applies to the whole file. */
export interface FileData {
  readonly inventory: string;
  readonly reading: Reading | null;
  readonly problems: readonly Problem[];
}

export interface RunData extends FileData {
  readonly run: string;
  readonly inputSha256: string;
  /** Earliest first. */
  readonly forecasts?: readonly Forecast[] | undefined;
  readonly hrefs: Readonly<Record<"dashboard" | "workbench" | "combinations" | "evaluations", string>>;
}

/** An evaluation in a report's list. */
export type Listed = Omit<Outcome, (typeof UNLISTED)[number]>;

/** With the number of the block that holds the rest of it. */
type Shelved = Listed & { readonly block: number };

export interface ReportContents {
  readonly about: RunData;
  readonly markets: MarketTerms;
  readonly listed: Packed<Shelved>;
}

/** One file of a report. */
export interface Volume {
  readonly href: string;
  readonly firstBlock: number;
}

/** A report as a page shows it. */
export interface Report {
  readonly about: FileData | RunData;
  readonly markets: MarketTerms;
  /** In file order. */
  readonly listed: readonly Listed[];
  /** An evaluation in full, or the address of the volume that has it. */
  open(listed: Listed): ShownEvaluation | { readonly href: string };
}

export function rankedOf(judgement: Judgement): ShownCombination[] {
  const ranked: ShownCombination[] = [];
  for (const { scenario, rowIndexes, ratio } of judgement.combinations()) {
    if (ranked.push({ scenario, rowIndexes, ratio }) === MOST_RANKED) break;
  }
  return ranked;
}

/** `carried` gives the text of the page's element with an id, and nothing where there is none. */
export function readReport(carried: (id: string) => string): Report & { readonly about: RunData } {
  const { about, markets, listed } = JSON.parse(expand(carried("contents"))) as ReportContents;
  const volumes = JSON.parse(carried("volumes")) as Volume[];
  return {
    about,
    markets,
    listed: unpack(listed),
    open({ product, ruleSet, block }: Shelved) {
      const text = carried(`block-${block}`);
      const shown = text === "" ? [] : (JSON.parse(expand(text)) as ShownEvaluation[]);
      const found = shown.find(
        ({ evaluation }) => evaluation.product === product && evaluation.ruleSet === ruleSet,
      );
      return found ?? { href: volumes.findLast(({ firstBlock }) => firstBlock <= block)?.href ?? "" };
    },
  };
}

function expand(compressed: string): string {
  return strFromU8(inflateSync(strToU8(atob(compressed), true)));
}
