import { pick } from "es-toolkit";
import type { Brief, Evaluation, Judgement, Outcome } from "../../evaluation/record.js";
import type { CheckResult } from "../../filing/gate.js";
import { worstFirst } from "../../reports/figures.js";
import { printable } from "../../reports/problem-text.js";
import { problemLine } from "./problem-line.js";
import type { Problem } from "../../sheets/problem.js";
import { CHUNK_CHARACTERS } from "../../storage/storage.js";
import { EXIT, raiseExitStatus } from "../exit.js";
import { asText, messageFor, print, tell } from "./terminal.js";
import { evaluationLines } from "../views/evaluation.js";
import { testCaseOf, type TestCase } from "../views/junit.js";
import { outcomeLines, tally, type ListedOutcome } from "../views/verdicts.js";

/** A whole evaluation is asked for only where it is shown. */
export type Listed = Pick<Judgement, "brief" | "evaluation">;

interface SheetOptions {
  /** Each evaluation is then printed as it comes, so that a large result is never held in memory. */
  readonly json?: boolean | undefined;
  /** Leaves out each evaluation's rows. */
  readonly summary?: boolean | undefined;
  /** If set, a test case is kept for each evaluation and each rejected file. */
  readonly junit?: string | undefined;
}

/** The outcome of `evaluate` and `upload --wait`: what is printed, and the exit status that goes with it. */
export class VerdictSheet {
  readonly cases: TestCase[] = [];
  readonly #blocks: (Pick<Outcome, "verdict" | "worstRatio"> & { text: string })[] = [];
  readonly #outcomes: ListedOutcome[] = [];
  /** Errors, and warnings that are not one product's own. Each is printed once, at the end. */
  readonly #messages = new Set<string>();
  #rejected = 0;

  constructor(private readonly options: SheetOptions) {}

  reject(messages: readonly string[], inventory: string): void {
    this.#rejected++;
    for (const message of messages) this.#messages.add(message);
    const detail = messages.join("\n");
    this.cases.push({ inventory, name: inventory, outcome: "error", message: "Rejected", detail });
    raiseExitStatus(EXIT.error);
  }

  rejectFor(file: string, problems: readonly Problem[], inventory = file): void {
    this.reject(
      problems.map((problem) => messageFor(file, problem)),
      inventory,
    );
  }

  /** A file's own problems are in each of its evaluations. */
  async add(
    file: string,
    fileProblems: readonly Problem[],
    judgements: Iterable<Listed>,
    check: (brief: Brief, judgement: Listed) => CheckResult,
  ): Promise<void> {
    const shared = new Set(fileProblems.map(({ message }) => message));
    let pending = "";
    const isTable = this.options.summary && !this.options.json;
    for (const judgement of judgements) {
      const shown = isTable ? judgement.brief() : judgement.evaluation;
      const standing = check(shown, judgement);
      raiseExitStatus(EXIT[standing.status]);
      const caveats = shown.problems.filter((problem) => !this.#keepsForTheEnd(file, problem, shared));
      if (this.options.junit !== undefined) this.cases.push(testCaseOf(judgement.evaluation, standing));
      if (isTable) this.#keepOutcome(shown, caveats, standing);
      else if (this.options.json) pending += this.#jsonLine(judgement.evaluation, standing);
      else this.#keepBlock(judgement.evaluation, caveats, standing);
      if (pending.length < CHUNK_CHARACTERS) continue;
      await print(pending);
      pending = "";
    }
    await print(pending);
  }

  #jsonLine(evaluation: Evaluation, { waiver, reasons }: CheckResult): string {
    this.#keepRemarks(evaluation, reasons);
    const shown = this.options.summary ? { ...evaluation, rows: undefined } : evaluation;
    return `${JSON.stringify(waiver ? { ...shown, waiver } : shown)}\n`;
  }

  /** A table has no room for why a verdict is `review`, so that is printed at the end. */
  #keepOutcome(brief: Brief, caveats: readonly Problem[], { waiver, reasons }: CheckResult): void {
    this.#outcomes.push(waiver ? { ...brief, isWaived: true } : brief);
    this.#keepRemarks(brief, reasons);
    if (brief.verdict === "review")
      this.#keepRemarks(
        brief,
        caveats.map((problem) => problemLine(brief.inventory, problem, brief.ruleSet)),
      );
  }

  #keepBlock(evaluation: Evaluation, caveats: readonly Problem[], { reasons }: CheckResult): void {
    const lines = evaluationLines(evaluation, caveats);
    lines.splice(1, 0, ...reasons.map((reason) => `  ${printable(reason)}`));
    this.#blocks.push({ ...pick(evaluation, ["verdict", "worstRatio"]), text: asText(lines) });
  }

  #keepRemarks({ product, ruleSet }: Brief, remarks: readonly string[]): void {
    for (const remark of remarks) this.#messages.add(`${product} under ${ruleSet}: ${remark}`);
  }

  #keepsForTheEnd(file: string, problem: Problem, shared: ReadonlySet<string>): boolean {
    const isPlaceless = ["unconfirmed-figures", "split-product"].includes(problem.code);
    const isKept = isPlaceless || problem.severity === "error" || shared.has(problem.message);
    if (isKept) this.#messages.add(isPlaceless ? `warning: ${problem.message}` : messageFor(file, problem));
    return isKept;
  }

  async finish(): Promise<void> {
    await print(this.#blocks.sort(worstFirst).map(({ text }) => text));
    await print(asText(outcomeLines(this.#outcomes)));
    for (const message of this.#messages) tell(message);
    if (!this.options.json) await print(`${tally([...this.#blocks, ...this.#outcomes], this.#rejected)}\n`);
  }
}
