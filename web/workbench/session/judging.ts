// Keeps the results up to date with a draft. Each records its draft, so an old result is never shown as current.
import { batch, computed, effect, signal, untracked, type ReadonlySignal } from "@preact/signals";
import { proxy } from "comlink";
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { Outcome } from "../../../lib/evaluation/record.js";
import { dayOf } from "../../../lib/evaluation/settings.js";
import type { ExposureMap } from "../../../lib/evaluation/space/exposure-map.js";
import { worstFirst } from "../../../lib/reports/figures.js";
import { hasFilesOf, workOf, type Draft } from "../draft/draft.js";
import type { Judge } from "../workers/judge.js";
import type {
  DatedWork,
  EvaluationDetail,
  Extras,
  Progress,
  EvaluationName,
  Verdicts,
} from "../workers/messages.js";
import { describeFault, startWorker, Stopped, type Started } from "../workers/start.js";

/** The pause in typing after which the slower figures are worked out. */
const QUIET_MS = 200;
/** How long a new verdict waits for the figures of an older version, before their worker is replaced. */
const PATIENCE_MS = 300;
const DAY_CHECK_MS = 60_000;

/** A draft, on a day. */
interface Version {
  readonly draft: Draft;
  readonly work: DatedWork;
}

/** The last result, and whether it is for the current version. */
class Latest<Value> {
  readonly result = signal<{ readonly asked: Version; readonly value: Value } | null>(null);
  readonly value = computed(() => this.result.value?.value ?? null);
  readonly isCurrent = computed(() => this.result.value?.asked === this.question.value);

  constructor(private readonly question: ReadonlySignal<Version>) {}

  /** The result is dropped if the version has changed meanwhile, or the work was abandoned. */
  async take(answer: Promise<Value | undefined>): Promise<void> {
    const asked = this.question.value;
    const value = await answer;
    if (value !== undefined && asked === this.question.value) this.result.value = { asked, value };
  }
}

export class Judging {
  readonly today = signal(dayOf(new Date()));
  readonly version: ReadonlySignal<Version>;
  readonly findsGains = computed(() => this.version.value.work.findsGains === true);
  readonly verdicts: Latest<Verdicts>;
  readonly detail: Latest<EvaluationDetail | null>;
  readonly map: Latest<ExposureMap | null>;
  readonly extras: Latest<Extras>;
  /** The product and market that were asked for. */
  readonly wanted = signal<EvaluationName | null>(null);
  /** The product and market that are shown: `wanted` if the sheet has it, or else the closest match. */
  readonly shown = computed(() => nearestTo(this.wanted.value, this.verdicts.value.value?.outcomes ?? []));
  readonly progress = signal<Progress | null>(null);
  /** Why this version has no results and none are coming. */
  readonly halt = signal<{ readonly fault: string | null } | null>(null);

  #worker: Started<Judge> | null = null;
  /** The draft whose files the worker holds. */
  #sent: Draft | null = null;
  #isWorking = false;
  /** The running searches for a product with placed antennas. They never pause, so they cannot be abandoned. */
  #search: Promise<void> | null = null;
  #wake: (() => void) | null = null;

  constructor(draft: ReadonlySignal<Draft>) {
    this.version = computed(() => ({
      draft: draft.value,
      work: { ...workOf(draft.value), day: draft.value.day ?? this.today.value },
    }));
    const subject = computed(() => (this.shown.value ? evaluationKey(this.shown.value) : ""));
    const ofSubject = computed(() => ({ ...this.version.value, subject: subject.value }));
    this.verdicts = new Latest(this.version);
    this.detail = new Latest(ofSubject);
    this.map = new Latest(ofSubject);
    this.extras = new Latest(ofSubject);
    this.version.subscribe(() => this.resume());
    effect(() => {
      if (subject.value === "") return;
      // Another product's antennas must not be laid over this one's map.
      this.map.result.value = null;
      untracked(() => void this.#work());
    });
    setInterval(() => (this.today.value = dayOf(new Date())), DAY_CHECK_MS);
  }

  get #results(): Latest<unknown>[] {
    return [this.verdicts, this.detail, this.map, this.extras];
  }

  get worker(): Started<Judge> {
    return (this.#worker ??= startWorker<Judge>("judge"));
  }

  /** Forgets the results, when they are of another file altogether. */
  clear(): void {
    for (const latest of this.#results) latest.result.value = null;
  }

  cancel(fault: string | null = null): void {
    this.#stopWorker();
    this.halt.value = { fault };
  }

  #stopWorker(): void {
    this.#worker?.stop();
    this.#worker = null;
    this.#sent = null;
  }

  resume(): void {
    this.halt.value = null;
    if (this.#isWorking) void this.#worker?.remote.abandon();
    const search = this.#search;
    if (search) setTimeout(() => search === this.#search && this.#stopWorker(), PATIENCE_MS);
    void this.#work();
  }

  async #work(): Promise<void> {
    this.#wake?.();
    if (this.#isWorking) return;
    this.#isWorking = true;
    while (this.halt.value === null && !this.#results.every(({ isCurrent }) => isCurrent.value)) {
      await this.#step().catch((thrown: unknown) => {
        if (!(thrown instanceof Stopped)) this.cancel(describeFault(thrown));
      });
    }
    this.#isWorking = false;
  }

  async #step(): Promise<void> {
    const { worker } = this;
    // A worker that was stopped and started again has judged nothing.
    if (!this.verdicts.isCurrent.value || this.#sent === null) return this.#judge(this.version.value);
    const isPlaced = this.detail.value.value?.evaluation.placement !== undefined;
    if (!this.detail.isCurrent.value && !isPlaced)
      return this.detail.take(worker.ask(worker.remote.detail(this.shown.value)));
    if (!(await this.#staysQuiet()) || !this.verdicts.isCurrent.peek()) return;
    const figures = this.#takeSlowFigures(worker);
    this.#search = isPlaced ? figures : null;
    await figures.finally(() => (this.#search = null));
  }

  /** Each is shown as it comes, and the rest are skipped if the version has changed meanwhile. */
  async #takeSlowFigures(worker: Started<Judge>): Promise<void> {
    const { detail, map, extras } = this;
    const subject = this.shown.value;
    if (!detail.isCurrent.value) await detail.take(worker.ask(worker.remote.detail(subject)));
    if (detail.isCurrent.value) await map.take(worker.ask(worker.remote.map(subject)));
    if (map.isCurrent.value) await extras.take(worker.ask(worker.remote.extras(subject)));
  }

  async #judge(version: Version): Promise<void> {
    const { worker } = this;
    const { draft, work } = version;
    if (!hasFilesOf(this.#sent, draft) || this.#sent?.answers.encoding !== draft.answers.encoding) {
      const onProgress = proxy((progress: Progress) => (this.progress.value = progress));
      await worker.ask(worker.remote.take(draft, onProgress));
      this.#sent = draft;
    }
    const value = await worker.ask(worker.remote.verdicts(work));
    batch(() => {
      this.progress.value = null;
      if (value === null || version !== this.version.value) return;
      this.verdicts.result.value = { asked: version, value };
      this.detail.result.value &&= value.outcomes.length > 0 ? this.detail.result.value : null;
      // The worst is shown first, and then stays, so that fixing it does not switch to another product.
      this.wanted.value ??= this.shown.value;
    });
  }

  #staysQuiet(): Promise<boolean> {
    return new Promise((resolve) => {
      this.#wake = () => resolve(false);
      setTimeout(resolve, QUIET_MS, true);
    });
  }
}

function nearestTo(wanted: EvaluationName | null, outcomes: readonly Outcome[]): EvaluationName | null {
  const ofProduct = outcomes.filter(({ product }) => product === wanted?.product);
  const found =
    ofProduct.find(({ ruleSet }) => ruleSet === wanted?.ruleSet) ??
    (ofProduct.length > 0 ? ofProduct : outcomes).toSorted(worstFirst)[0];
  return found ? { product: found.product, ruleSet: found.ruleSet } : null;
}
