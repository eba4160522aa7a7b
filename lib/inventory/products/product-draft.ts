import type { Allowance } from "../../sheets/caps.js";
import type { Place, Problem } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import type { AnswerBook } from "../answers/answer-book.js";
import type { Answers } from "../answers/answers.js";
import type { PendingQuestion, RowCells } from "../cells/row-cells.js";
import { at, error, warning } from "../findings.js";
import type { Product } from "../inventory.js";
import type { Row, RowDraft } from "../row.js";
import type { RowNames } from "../rows/names.js";
import type { Captions } from "../table/captions.js";
import { toName, type Name } from "../vocabulary/name.js";
import { tidyText } from "../vocabulary/text.js";
import { Asking } from "./asking.js";
import type { ChainLabel } from "./chain-labels.js";
import { ChainRows } from "./chain-rows.js";
import { splitJointRadios } from "./joint-radios.js";
import { antennaProblems } from "./kits.js";
import { settleModules } from "./module-copies.js";
import { NameLists } from "./name-lists.js";
import { splitNamesakes } from "./namesakes.js";
import { withBandGains, withWorstDivisions } from "./pairs.js";
import { settlePlacements } from "./placements.js";
import { resolveScenarios } from "./scenarios.js";
import { Transmitters } from "./transmitters.js";

const EVERY_SCENARIO = /^(all|any|\*|allscenarios)$/;

/** A product while its rows come in. */
export class ProductDraft extends Asking {
  rows: RowDraft[] = [];
  /** The sheets that its rows stand on. */
  readonly sheets = new Set<string | null>();
  /** The cells that list it with other products. */
  readonly listings = new Set<object>();
  readonly #transmitters = new Transmitters(this);
  #chainRows: ChainRows | undefined;
  /** The caption above each row that has one. */
  #captions: Map<Row, string> | undefined;
  readonly #partKeys = new Set<string>();
  #pending: Map<PendingQuestion, Problem> | undefined;
  readonly #lists: Record<"neverWith" | "scenarios" | "rules", NameLists>;
  #hasOpenCaptions = false;
  #exposure: Product["exposure"] | null = null;
  #usesDefaultRules = false;
  #namedRules: { name: Name; place: Place }[] = [];

  constructor(
    name: Name,
    readonly place: Place,
    answers: AnswerBook,
    listedNames: Allowance,
  ) {
    super(name, answers);
    const lists = (): NameLists => new NameLists(listedNames);
    this.#lists = { neverWith: lists(), scenarios: lists(), rules: lists() };
  }

  get isOccupational(): boolean {
    return this.#exposure === "occupational";
  }

  /** A row with an error is left out, but its names still count. The caption above may tell its radio from a namesake. */
  add(
    row: RowDraft,
    names: RowNames,
    cells: RowCells,
    chains: readonly ChainLabel[],
    captions: Captions,
  ): void {
    const { neverWith, rules, columns } = names;
    this.#transmitters.assign(row, names, cells);
    // A row may list its own transmitter along with the others, which says nothing.
    const ownName = neverWith?.find(
      ({ key }) => this.#transmitters.spelling(key) === (row.transmitter ?? ""),
    );
    row.neverWith = this.#lists.neverWith.share(neverWith, cells, columns.neverWith, ownName);
    row.scenarios = this.#lists.scenarios.share(this.#scenariosOf(names, cells), cells, columns.scenarios);
    row.rules = this.#lists.rules.share(rules, cells, columns.rules);
    this.#usesDefaultRules ||= rules === null;
    const { moduleKey, antennaKey, patternKey, pending } = cells;
    if (moduleKey !== null) this.#partKeys.add(moduleKey);
    if (antennaKey !== null) this.#partKeys.add(antennaKey);
    if (patternKey !== null) this.#partKeys.add(patternKey);
    if (pending !== null && !this.#pending?.has(pending))
      (this.#pending ??= new Map()).set(pending, at(cells.place(pending.column), pending.finding));
    if (!this.#exposureFits(names, cells) || cells.hasError) return;
    if (row.sheet !== this.rows.at(-1)?.sheet) this.sheets.add(row.sheet);
    this.rows.push(row);
    this.#hasOpenCaptions ||= captions.hasOpenQuestion;
    if (captions.ofRadio !== null) (this.#captions ??= new Map()).set(row, captions.ofRadio);
    if (chains.length > 0) (this.#chainRows ??= new ChainRows(this)).add(row, chains, cells);
  }

  /** Resolves what only all of its rows can show. */
  settle(): void {
    this.#resolveNeverWith();
    resolveScenarios(this.#lists.scenarios, this.rows, this);
    this.#namedRules = this.#lists.rules.resolveToFirstSpellings();
    splitNamesakes(this.rows, this.#captions, this);
    this.rows = this.#chainRows?.join(this.rows) ?? this.rows;
    this.#transmitters.finish(this.rows, this.#hasOpenCaptions);
    this.rows = splitJointRadios(this.rows, this);
    settlePlacements(this.rows, this);
    for (const [{ isSettled }, problem] of this.#pending ?? []) if (!isSettled) this.report(problem);
    // Most products have no parts, no open gain, no shared power and no grant.
    if (this.rows.every((row) => !(row.origin ?? row.missingGain ?? row.grant) && !row.sharesPower)) return;
    this.rows = withWorstDivisions(withBandGains(settleModules(this.rows, this)));
    // Where there are kits, each has its own.
    if (this.rows.every(({ kit }) => kit === null))
      for (const problem of antennaProblems(this.rows)) this.report(problem);
  }

  /** The two arguments concern the whole file. */
  finish(answersUsed: Answers, isHeld: boolean): Product {
    return {
      name: this.name.text,
      exposure: this.#exposure ?? "general",
      rows: this.rows,
      namedRules: this.#namedRules.map(({ name, place }) => ({ name: name.text, place })),
      usesDefaultRules: this.#usesDefaultRules || this.#namedRules.length === 0,
      isHeld: isHeld || this.log.holdsPass,
      problems: this.log.list(),
      answersUsed: this.ownAnswers.used(answersUsed),
      partsAskedFor: [...this.#partKeys].sort(),
    };
  }

  /** Null for every scenario. As a scenario of its own, "all" would take its rows out of every other sum. */
  #scenariosOf({ scenarios, columns }: RowNames, cells: RowCells): readonly Name[] | null {
    if (scenarios === null) return null;
    const { answers } = this;
    const every = scenarios.find(
      ({ key, text }) => EVERY_SCENARIO.test(key) && !answers.peek("scenarios", text),
    );
    if (every !== undefined) {
      const message = `${quoted(every.text)} was read as every scenario. If that is right, leave the cell blank. If it is one scenario's name, rename it.`;
      this.report(at(cells.place(columns.scenarios), warning("every-scenario", message)));
      return null;
    }
    if (answers.all.scenarios === undefined) return scenarios;
    const lists = scenarios.map(
      (name) =>
        this.ownAnswers.about("scenarios", name.text)?.map((each) => toName(tidyText(each))) ?? [name],
    );
    return lists.some((list) => list.length === 0)
      ? null
      : [...new Map(lists.flat().map((name) => [name.key, name])).values()];
  }

  #exposureFits({ exposure, columns }: RowNames, cells: RowCells): boolean {
    this.#exposure ??= exposure;
    if (exposure === null || exposure === this.#exposure) return true;
    const message =
      "The product mixes general and occupational rows, and a blank cell means general. Give all its rows the same exposure, or make two products.";
    this.report(at(cells.place(columns.exposure), error("mixed-exposure", message)));
    return false;
  }

  #resolveNeverWith(): void {
    for (const { names, place, resolved } of this.#lists.neverWith.all()) {
      for (const { key, text } of names) {
        const transmitter = this.#transmitters.spelling(key);
        const message = `${quoted(text)} is not a transmitter of this product, so it was ignored. Check its spelling.`;
        if (transmitter === null) this.report(at(place, warning("unknown-transmitter", message)));
        else resolved.push(transmitter);
      }
    }
  }
}
