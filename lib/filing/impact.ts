// What a change means for the filing: the sign-off that lapses, the waiver that is exceeded, and the likely route.
import { pairUp, type Pair } from "../evaluation/compare/changes.js";
import { differenceOf, isDifferent } from "../evaluation/compare/compare.js";
import type { Evaluation } from "../evaluation/record.js";
import type { Terms } from "../evaluation/settings.js";
import type { Waiver } from "../reports/filing.js";
import type { Impact, Routing } from "../reports/impact.js";
import type { SplitProduct } from "../reports/portfolio.js";
import { likelyRoute, NO_ROUTING } from "./route.js";
import type { SignOffs } from "./sign-offs.js";
import { waiverOf, waiversInForce, whyNotWaived, type WaiverTerms } from "./waivers.js";

/** What has been signed and waived. */
export interface Approvals {
  /** Undefined if the results were not consulted. */
  readonly signOffs: SignOffs | undefined;
  readonly waivers: readonly Waiver[];
}

/** An evaluation as the portfolio shows it: `evaluationInWorkspace` has been applied. */
export interface WorkspaceEvaluation extends Evaluation {
  readonly split: SplitProduct | undefined;
}

/**
 * Each evaluation that differs, or that loses its sign-off or becomes split, which can happen with no change of figures.
 *
 * @param approvals with the name by which waivers know the inventory
 * @param terms those that `later` was judged by. A waiver must hold on their day.
 */
export function impactsOf(
  earlier: Iterable<WorkspaceEvaluation>,
  later: Iterable<WorkspaceEvaluation>,
  { signOffs, waivers, inventory }: Approvals & { readonly inventory: string },
  terms: Pick<Terms, "catalog" | "asOf">,
): Impact[] {
  const impacts: Impact[] = [];
  for (const pair of pairUp(earlier, later)) {
    const difference = differenceOf(pair);
    const signing = signOffAfter(pair, signOffs);
    const becomesSplit = pair.after?.split !== undefined && pair.before?.split === undefined;
    if (!isDifferent(difference) && signing.signOff !== "lapses" && !becomesSplit) continue;
    const waiving = waiverAfter(pair, { waivers, inventory, day: terms.asOf });
    impacts.push({ ...difference, ...signing, ...waiving, ...routeAfter(pair, terms) });
  }
  return impacts;
}

function signOffAfter(
  { before, after }: Pair<Evaluation>,
  signOffs: SignOffs | undefined,
): Pick<Impact, "signOff" | "signedBy"> {
  const signerOf = (evaluation: Evaluation | undefined): string | null => {
    const signing =
      evaluation && signOffs?.signingOf(evaluation, { hasOpenQuestion: Boolean(evaluation.openQuestions) });
    return signing?.state === "signed" ? signing.by : null;
  };
  const [was, is] = [signerOf(before), signerOf(after)];
  if (is !== null) return { signOff: "holds", signedBy: is };
  return { signOff: was === null ? null : "lapses", signedBy: was };
}

function waiverAfter(
  { before, after }: Pair<WorkspaceEvaluation>,
  terms: WaiverTerms,
): Pick<Impact, "waiver" | "waivedUpToRatio" | "whyNotWaived"> {
  const wasWaived = before !== undefined && waiverOf(before, terms) !== null;
  const needsWaiver = after?.verdict === "fail" || (wasWaived && after?.verdict !== "pass");
  const inForce = after && needsWaiver ? waiversInForce(after, terms) : [];
  if (after === undefined || inForce.length === 0)
    return { waiver: null, waivedUpToRatio: null, whyNotWaived: null };
  const holds = waiverOf(after, terms) !== null;
  return {
    waiver: holds ? "holds" : "exceeded",
    waivedUpToRatio: Math.max(...inForce.map(({ upToRatio }) => upToRatio)),
    whyNotWaived: holds ? null : whyNotWaived(after, terms),
  };
}

function routeAfter(
  { ruleSet, before, after }: Pair<Evaluation>,
  { catalog, asOf }: Pick<Terms, "catalog" | "asOf">,
): Routing {
  if (!before || !after) return NO_ROUTING;
  const edition = catalog.inForce(ruleSet, asOf);
  return edition ? likelyRoute(before, after, edition) : NO_ROUTING;
}
