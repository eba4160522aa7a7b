// A summary is about its own file. Splits, refused files, sign-offs and waivers are applied whenever it is shown.
import { pick, union } from "es-toolkit";
import { detailsOnRecord, type DetailsRow } from "../../filing/details.js";
import { signingBlockers } from "../../filing/gate.js";
import type { SignOffs } from "../../filing/sign-offs.js";
import { outcomeInWorkspace } from "../../filing/split.js";
import { lastWaiverOf, waiverOf } from "../../filing/waivers.js";
import type { Parts } from "../../parts/parts.js";
import { namesOf, splitAmong } from "../../reports/contents.js";
import { namesakeKey } from "../../reports/copies.js";
import type { Waiver } from "../../reports/filing.js";
import type { Contents, PortfolioEntry, PortfolioOutcome, SplitProduct } from "../../reports/portfolio.js";
import { areSettingsUnknown, bearsOn, refusedFilesIn, stopsAllSigning } from "../shared/refused.js";
import { detailsIn, partsIn, waiversIn, type SharedState, type SharedUpload } from "../shared/state.js";

/** What the workspace holds beside the summaries. */
export interface OnRecord {
  readonly signOffs: SignOffs;
  readonly waivers: readonly Waiver[];
  /** The day on which a waiver must be valid. */
  readonly day: string;
  readonly refused: readonly SharedUpload[];
  readonly areSettingsUnknown: boolean;
  readonly parts: Parts;
  readonly details: readonly DetailsRow[];
  /** By the product's `namesakeKey`. */
  readonly splits: Map<string, SplitProduct>;
}

/** It knows of no split until `noteSplits` is called. */
export function recordOf(shared: SharedState, signOffs: SignOffs, day: string): OnRecord {
  return {
    signOffs,
    waivers: waiversIn(shared),
    day,
    refused: refusedFilesIn(shared),
    areSettingsUnknown: areSettingsUnknown(shared),
    parts: partsIn(shared),
    details: detailsIn(shared),
    splits: new Map(),
  };
}

export function noteSplits(record: Pick<OnRecord, "splits">, splits: readonly SplitProduct[]): void {
  for (const split of splits) record.splits.set(namesakeKey(split.product), split);
}

/** For `SignOffs.followMoves`: none if the inventory is gone, and null while its upload is rejected. */
export function evaluationsIn(entry: PortfolioEntry | undefined): readonly PortfolioOutcome[] | null {
  return entry?.state === "rejected" ? null : (entry?.products ?? []);
}

type Judged = Pick<PortfolioEntry, "inventory" | "products" | "contents" | "ownDetails">;

/** An inventory's outcomes as they stand in the workspace, with their sign-offs, waivers and blockers. */
export function outcomesOnRecord(
  { inventory, products, contents = [], ownDetails }: Judged,
  record: OnRecord,
): PortfolioOutcome[] {
  const { signOffs, waivers, day, refused } = record;
  const waiverTerms = { waivers, inventory, day };
  const refusedKeys = refused.filter(stopsAllSigning).map(({ key }) => key);
  const contentsByProduct = new Map(contents.map((each) => [each.product, each]));
  const detailsFor = detailsOnRecord({ inventory, contents, ownDetails }, record.details);
  return products.map((judged) => {
    const { product, ruleSet, fingerprint } = judged;
    const own = contentsByProduct.get(product);
    const split = splitIn(inventory, own ?? { product }, record);
    const refusedFiles = refused
      .filter((file) => bearsOn(file, ruleSet, own, record.parts))
      .map(({ key }) => key);
    const outcome = outcomeInWorkspace(split ? { ...judged, split } : judged, {
      split,
      areSettingsUnknown: record.areSettingsUnknown,
    });
    const signing = signOffs.signingOf(
      { inventory, product, ruleSet, fingerprint },
      { hasOpenQuestion: Boolean(outcome.openQuestions) },
    );
    const waiver = waiverOf(outcome, waiverTerms) ?? undefined;
    const host = pick(detailsFor(product), ["hostFccId", "hostIcId"]);
    // Several times quicker than a spread, and this runs for every evaluation of the portfolio.
    return Object.assign({}, outcome, host, {
      refusedFiles: refusedFiles.length === 0 ? undefined : refusedFiles,
      signing: signing.state === "unsigned" ? undefined : signing,
      waiver,
      idleWaiver: waiver ? undefined : lastWaiverOf(outcome, waiverTerms),
      blockers: signingBlockers(outcome, { split, refusedFiles: union(refusedKeys, refusedFiles) }),
    });
  });
}

/** As seen from one inventory, which comes first in it. */
export function splitIn(
  inventory: string,
  own: Contents,
  { splits }: Pick<OnRecord, "splits">,
): SplitProduct | undefined {
  if (splits.size === 0 || own.isSeparate) return undefined;
  for (const product of namesOf(own)) {
    const split = splits.get(namesakeKey(product));
    if (split?.inventories.includes(inventory))
      return splitAmong(
        [inventory, ...split.inventories.filter((each) => each !== inventory)],
        [product, ...(split.spellings ?? [])],
      );
  }
  return undefined;
}
