import type { Choice, Place, Problem } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { mergeAnswers, type Answers, type Section } from "../answers/answers.js";
import { tidyText } from "../cells/text.js";
import { toName, type Name } from "../cells/words.js";
import type { FileDraft } from "../file-draft.js";
import { at, error, warning } from "../findings.js";
import type { Product } from "../inventory.js";
import { ProblemLog } from "../problem-log.js";
import type { Question } from "../questions/questions.js";
import type { RowNames } from "../rows/names.js";
import type { RowCells } from "../rows/row-cells.js";
import { NONE, type UnnamedRow } from "../rows/row.js";
import { Settlement } from "../rows/settle.js";
import { ChainRows, type ChainLabel } from "./chain-rows.js";
import { splitJointRadios } from "./joint-radios.js";
import { NameLists } from "./name-lists.js";
import { Namesakes } from "./namesakes.js";
import { resolveScenarios } from "./scenarios.js";
import { Transmitters } from "./transmitters.js";

const EVERY_SCENARIO = /^(all|any|\*|allscenarios)$/;

/** A product while its rows come in. */
export class ProductDraft {
  rows: UnnamedRow[] = [];
  /** The sheets that its rows stand on. */
  readonly sheets = new Set<string | null>();
  /** Its open questions whose readings can be tried. */
  listable: Map<Question, Problem> | null = null;
  /** Whether a row's transmitter or mode names several radios. */
  hasJointNames = false;
  readonly #log = new ProblemLog();
  readonly #transmitters: Transmitters;
  readonly #settlement = new Settlement();
  #isHeld = false;
  #exposure: Product["exposure"] | null = null;
  #usesDefaultRules = false;
  // Made when first needed, as most products have none.
  #answersUsed: Answers | null = null;
  #chainRows: ChainRows | null = null;
  #namesakes: Namesakes | null = null;
  #neverWith: NameLists | null = null;
  #scenarios: NameLists | null = null;
  #rules: NameLists | null = null;

  constructor(
    readonly name: Name,
    readonly place: Place,
    private readonly file: FileDraft,
  ) {
    this.#transmitters = new Transmitters(this, file);
  }

  get isOccupational(): boolean {
    return this.#exposure === "occupational";
  }

  /** A row with an error is left out, but its names still count. `caption` may tell its radio from a namesake. */
  add(
    row: UnnamedRow,
    names: RowNames,
    cells: RowCells,
    chain: ChainLabel | null,
    caption: string | null,
  ): void {
    const { rules, columns } = names;
    const { listedNames } = this.file;
    const scenarios = this.#scenariosOf(names, cells);
    this.#transmitters.assign(row, names, cells);
    row.neverWith = this.#neverWithOf(names, cells, row.transmitter);
    row.scenarios = scenarios
      ? (this.#scenarios ??= new NameLists(listedNames)).share(scenarios, cells, columns.scenarios)
      : NONE;
    row.rules = rules
      ? (this.#rules ??= new NameLists(listedNames)).share(rules, cells, columns.rules)
      : NONE;
    this.#usesDefaultRules ||= rules === null;
    this.#settlement.note(row, cells);
    if (!this.#exposureFits(names, cells) || cells.hasError) return;
    if (row.sheet !== this.rows.at(-1)?.sheet) this.sheets.add(row.sheet);
    this.rows.push(row);
    if (caption !== null || row.slot !== null) (this.#namesakes ??= new Namesakes()).add(row, caption);
    if (chain) (this.#chainRows ??= new ChainRows()).add(row, chain, cells.place(chain.column));
  }

  /** @param followed the choice that the rows follow, if that is not the first */
  report(problem: Problem, followed?: Choice): void {
    this.#log.add(this.heed(problem, followed));
  }

  /** Lets a question hold the product, without listing it among the product's own problems. */
  heed(problem: Problem, followed?: Choice): Problem {
    const question = this.file.questions.questionOf(problem, followed);
    if (question === null) return problem;
    const shared = this.file.questions.shared(problem);
    if (problem.holds === "pass") this.#isHeld = true;
    if (problem.holds === "verdict" && !this.listable?.has(question))
      (this.listable ??= new Map()).set(question, shared);
    return shared;
  }

  /** For an answer about a name, which concerns only the products that have it. */
  noteAnswer(answer: Answers): void {
    this.#answersUsed = mergeAnswers(this.#answersUsed ?? {}, answer);
  }

  hasUsed(section: Section, subject: string): boolean {
    return Object.hasOwn(this.#answersUsed?.[section] ?? {}, subject);
  }

  /** Resolves what only all of its rows can show. */
  settle(): void {
    const { answers } = this.file;
    this.#resolveNeverWith();
    if (this.#scenarios)
      for (const [problem, followed] of resolveScenarios(this.#scenarios, answers))
        this.report(problem, followed);
    this.#namesakes?.split(this.rows, this, answers);
    if (this.#chainRows) this.rows = this.#chainRows.join(this.rows, this, answers);
    this.#transmitters.finish(this.rows.length);
    if (this.hasJointNames) this.rows = splitJointRadios(this.rows, this, answers);
  }

  /** @param answersUsed those that concern the whole file */
  finish(answersUsed: Answers): Product {
    const namedRules =
      this.#rules?.resolveToFirstSpellings().map(({ name, place }) => ({ name: name.text, place })) ?? NONE;
    const rows = this.#settlement.settle(this.rows, {
      product: this.name.text,
      answers: this.file.answers,
      report: (problem) => {
        this.report(problem);
      },
    });
    return {
      name: this.name.text,
      exposure: this.#exposure ?? "general",
      rows,
      namedRules,
      usesDefaultRules: this.#usesDefaultRules || namedRules.length === 0,
      isHeld: this.#isHeld,
      problems: this.#log.list(),
      otherReadings: NONE,
      answersUsed: this.#answersUsed ? mergeAnswers(answersUsed, this.#answersUsed) : answersUsed,
      partsAskedFor: this.#settlement.partsAskedFor,
    };
  }

  /** A row may list its own transmitter along with the others, which says nothing. */
  #neverWithOf({ neverWith, columns }: RowNames, cells: RowCells, own: string | null): readonly string[] {
    if (neverWith === null) return NONE;
    const ownName = neverWith.find(({ key }) => own !== null && this.#transmitters.spelling(key) === own);
    this.#neverWith ??= new NameLists(this.file.listedNames);
    return this.#neverWith.share(neverWith, cells, columns.neverWith, ownName);
  }

  /** Null for every scenario. As a scenario of its own, "all" would take its rows out of every other sum. */
  #scenariosOf({ scenarios, columns }: RowNames, cells: RowCells): readonly Name[] | null {
    if (scenarios === null) return null;
    const { answers } = this.file;
    const every = scenarios.find(
      ({ key, text }) => EVERY_SCENARIO.test(key) && !answers.peek("scenarios", text),
    );
    if (every !== undefined) {
      const message = `${quoted(every.text)} was read as every scenario. Leave the cell blank to say so, or give the scenario another name.`;
      this.report(at(cells.place(columns.scenarios), warning("every-scenario", message)));
      return null;
    }
    if (answers.all.scenarios === undefined) return scenarios;
    const lists = scenarios.map((name) => {
      const meant = answers.peek("scenarios", name.text);
      if (meant && !this.hasUsed("scenarios", name.text))
        this.noteAnswer({ scenarios: { [name.text]: meant } });
      return meant?.map((each) => toName(tidyText(each))) ?? [name];
    });
    return lists.some((list) => list.length === 0)
      ? null
      : [...new Map(lists.flat().map((name) => [name.key, name])).values()];
  }

  #exposureFits({ exposure, columns }: RowNames, cells: RowCells): boolean {
    this.#exposure ??= exposure;
    if (exposure === null || exposure === this.#exposure) return true;
    const message =
      "The product mixes general and occupational rows, and a blank is general. Give all its rows the same exposure, or make two products.";
    this.report(at(cells.place(columns.exposure), error("mixed-exposure", message)));
    return false;
  }

  #resolveNeverWith(): void {
    for (const { names, place, resolved } of this.#neverWith?.lists() ?? NONE) {
      for (const { key, text } of names) {
        const transmitter = this.#transmitters.spelling(key);
        const message = `${quoted(text)} is not a transmitter of this product, so it excludes nothing. Check its spelling.`;
        if (transmitter === null) this.report(at(place, warning("unknown-transmitter", message)));
        else resolved.push(transmitter);
      }
    }
  }
}
