// Decides what goes into an alert. Events are found in the revisions of a summary that are past its cursor. A lasting
// condition, such as a lapsed waiver, can arise with no new revision. So a hash of it, its mark, is stored, and an
// alert is sent when a mark appears or disappears.
import { isError } from "../../sheets/problem.js";
import { changeOf, evaluationKey } from "../../evaluation/compare/changes.js";
import type { EvaluationName, Outcome, VerdictChange } from "../../evaluation/record.js";
import { waiverOf } from "../../filing/waivers.js";
import { nameKey } from "../../limits/name-key.js";
import { describeSplit } from "../../reports/contents.js";
import { describeDamagedDossier } from "../../reports/filing.js";
import type { PortfolioEntry, Upcoming } from "../../reports/portfolio.js";
import { describeProblem } from "../../reports/problem-text.js";
import { compareKeys } from "../../storage/storage.js";
import { Digest } from "./alert.js";
import type { OnRecord } from "../publish/filing-status.js";
import { RESULTS } from "../keys.js";
import { changeLine, signOffLine, upcomingLine, waiverLine } from "./news-lines.js";
import type { Told } from "../store/publish-state.js";
import { hashOf } from "../store/stored-json.js";
import type { Summary } from "../store/summary.js";

const REMINDER_DAYS = 30;
const DAY_MS = 86_400_000;
const MARK_DIGITS = 12;
const DAMAGED = "damaged";

function markOf(...facts: unknown[]): string {
  return hashOf(facts).slice(0, MARK_DIGITS);
}

function waivedMark(outcome: Outcome): string {
  return markOf("waived", evaluationKey(outcome));
}

function isBadNews({ from, to }: Pick<Upcoming, "from" | "to">): boolean {
  return to === "fail" || from === "pass";
}

export class Newsdesk {
  readonly digest = new Digest();
  readonly #told: Map<string, Told>;
  /** The evaluations that have left their inventories. */
  readonly #gone: (EvaluationName & { readonly inventory: string })[] = [];

  constructor(
    told: readonly Told[],
    private readonly record: OnRecord,
    private readonly tellsFirstRuns: boolean,
  ) {
    this.#told = new Map(told.map((each) => [each.key, each]));
  }

  /** The state to store once the digest is sent. */
  get told(): Told[] {
    return [...this.#told.values()].sort((a, b) => compareKeys(a.key, b.key));
  }

  cursorOf(key: string): number {
    return this.#told.get(key)?.revision ?? 0;
  }

  moveCursor(key: string, revision: number): void {
    this.#note(key, { revision, marks: this.#marksOf(key).filter((mark) => mark !== DAMAGED) });
  }

  noteDamage(key: string, message: string): void {
    if (this.#marksOf(key).includes(DAMAGED)) return;
    this.digest.add("upload rejected", message);
    this.#note(key, { marks: [...this.#marksOf(key), DAMAGED] });
  }

  /** Each is reported once while it stays damaged. */
  noteDamagedDossiers(keys: readonly string[]): void {
    const known = this.#marksOf(RESULTS.signOffs);
    for (const key of keys)
      if (!known.includes(markOf(key))) this.digest.add("dossier damaged", describeDamagedDossier(key));
    if (keys.length + known.length > 0)
      this.#note(RESULTS.signOffs, { marks: keys.map((key) => markOf(key)) });
  }

  /** `isKnownRejection`: people have been told that this same upload is rejected. */
  readRevision(key: string, summary: Summary, { isKnownRejection }: { isKnownRejection: boolean }): void {
    const { inventory, state, isRetried, problems } = summary;
    if (state === "evaluated") this.#readVerdicts(key, summary);
    if (state !== "rejected" || isRetried || isKnownRejection) return;
    const error = problems.find(isError);
    this.digest.add("upload rejected", error ? describeProblem(inventory, error) : inventory);
  }

  #readVerdicts(key: string, { inventory, products, changes, lastEvaluated }: Summary): void {
    const { waivers, day } = this.record;
    const outcomes = new Map(products.map((outcome) => [evaluationKey(outcome), outcome]));
    // A typo in a rule set's name ends the old evaluation, and the product turns up as invalid under the new name.
    const invalid = new Set(
      products.flatMap(({ product, verdict }) => (verdict === "invalid" ? nameKey(product) : [])),
    );
    const isTold = lastEvaluated !== null || this.tellsFirstRuns;
    const waived: string[] = [];
    for (const change of lastEvaluated ? changes : products.map(asNew)) {
      const outcome = outcomes.get(evaluationKey(change));
      if (outcome && waiverOf(outcome, { waivers, inventory, day })) waived.push(waivedMark(outcome));
      else if (isTold && isBadNews(change) && (outcome || invalid.has(nameKey(change.product)))) {
        this.digest.add(change.from === "pass" ? "pass lost" : "new failure", changeLine(inventory, change));
      }
      if (!outcome) this.#gone.push({ inventory, product: change.product, ruleSet: change.ruleSet });
    }
    // A waived failure must be reported when its waiver ends, even if that is in the next revision.
    this.#note(key, { marks: [...this.#marksOf(key), ...waived] });
  }

  /** Call it once the sign-offs have followed their products, as one may have been made before its file was renamed. */
  readGoneSignOffs(): void {
    for (const gone of this.#gone) {
      const signing = this.record.signOffs.signingOf(gone, { hasOpenQuestion: false });
      if (signing.state === "changed")
        this.digest.add("sign-off lapsed", signOffLine(gone.inventory, gone, signing, "gone"));
    }
  }

  /** Takes an entry with its filing status. An inventory with no verdicts keeps its earlier marks. */
  readStanding(key: string, { inventory, state, products, upcoming }: PortfolioEntry): void {
    if (state !== "evaluated") return;
    const { waivers, day, splits } = this.record;
    const known = new Set(this.#marksOf(key));
    const marks: string[] = [];
    const isNew = (mark: string): boolean => marks.push(mark) > 0 && !known.has(mark);

    // A split is reported once, with the first of its inventories.
    for (const split of splits.values()) {
      if (split.inventories[0] !== inventory) continue;
      if (isNew(markOf("split", nameKey(split.product))) && this.tellsFirstRuns)
        this.digest.add("product split", describeSplit(split));
    }
    for (const outcome of products) {
      const { verdict, waiver, signing } = outcome;
      if (waiver) marks.push(waivedMark(outcome));
      else if (verdict === "fail" && known.size > 0 && known.has(waivedMark(outcome))) {
        this.digest.add("waiver lapsed", waiverLine(outcome, { waivers, inventory, day }));
      }
      if (signing?.state === "changed" && isNew(markOf("lapsed", signing.dossier))) {
        const now = verdict === "pass" ? "a pass that nobody has signed" : verdict;
        this.digest.add("sign-off lapsed", signOffLine(inventory, outcome, signing, now));
      }
    }
    for (const each of upcoming.filter(isBadNews)) {
      const daysLeft = Math.round((Date.parse(each.effectiveFrom) - Date.parse(day)) / DAY_MS);
      const mark = markOf(
        "upcoming",
        evaluationKey(each),
        each.effectiveFrom,
        each.to,
        daysLeft <= REMINDER_DAYS,
      );
      if (isNew(mark)) this.digest.add("change ahead", upcomingLine(inventory, each, daysLeft));
    }
    this.#note(key, { marks });
  }

  #marksOf(key: string): string[] {
    return this.#told.get(key)?.marks ?? [];
  }

  #note(key: string, { revision = this.cursorOf(key), marks }: { revision?: number; marks: string[] }): void {
    this.#told.set(key, { key, revision, marks: marks.length > 0 ? marks : undefined });
  }
}

/** An inventory's first run records no changes, but its failures are news. */
function asNew(outcome: Outcome): VerdictChange {
  const { product, ruleSet } = outcome;
  return { ...changeOf({ product, ruleSet, before: undefined, after: outcome }), causes: [] };
}
