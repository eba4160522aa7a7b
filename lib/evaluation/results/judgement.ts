// Everything that is reported about a decision. Each part is worked out when it is asked for, and is then plain data.
import { mapped } from "../../common/mapped.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import { howChecked, limitsCitation } from "../../limits/lookup.js";
import { holdsPass, type Problem } from "../../sheets/problem.js";
import { editsFor } from "../cures/edits.js";
import { findCures } from "../cures/find.js";
import { antennaSeparations, distancesOf } from "../headroom/distance.js";
import { gainLines } from "../headroom/gains.js";
import { headroomDb, fillInHeadroom } from "../headroom/rows.js";
import { hasFigures, type Case } from "../judging/case.js";
import { situationOf } from "../judging/colocation.js";
import type { Decision } from "../judging/decision.js";
import type { RowFigures } from "../judging/row-figures.js";
import { Rulebook } from "../judging/rulebook.js";
import type { Ruling } from "../judging/verdict.js";
import { caveatsOf, editionCaveats, obstaclesOf } from "../problems/caveats.js";
import type { Brief, EvaluatedRow, Evaluation, Judgement } from "../record.js";
import type { Terms } from "../settings.js";
import { mapOf, ratiosAt } from "../space/map.js";
import { boundariesOf } from "../space/open-field.js";
import { countsOf, rankedCombinations } from "./combinations.js";
import { fingerprintOf, hashesOf, limitsApplied, shortHash } from "./fingerprint.js";
import { checksOf, exemptionRecord } from "./grounds.js";
import { assumedDistanceCm, originsOf } from "./origins.js";
import { placementRecord, rowPlacement, rowsAtPoint } from "./placement.js";
import { rowRecord, transmitterName } from "./row-record.js";
import { sumsOf } from "./sums.js";

/** What the evaluations of one inventory share. */
export interface Context {
  readonly inventory: string;
  readonly run: string | null;
  /** The file's own warnings, which affect every evaluation. */
  readonly problems: readonly Problem[];
  readonly terms: Terms;
  readonly withRows: boolean;
  readonly withAdvice: boolean;
}

/**
 * A class, because V8 keeps an object literal's getter, and all that it can reach, until its next full collection.
 * The methods are the object's own, so that a copy with another `evaluation` keeps them.
 */
export class LazyJudgement implements Judgement {
  readonly #decision: Decision;
  readonly #context: Context;
  /** Null if there are no figures to show. */
  readonly #summed: Ruling | null;
  #evaluation: Evaluation | undefined;

  constructor(decision: Decision, context: Context) {
    this.#decision = decision;
    this.#context = context;
    this.#summed = summedOf(decision);
  }

  get evaluation(): Evaluation {
    return (this.#evaluation ??= evaluationOf(this.#decision, this.#context));
  }

  readonly brief: Judgement["brief"] = () => briefOf(this.#decision, this.#context);
  readonly combinations: Judgement["combinations"] = () =>
    this.#summed ? rankedCombinations(this.#summed) : [];
  readonly separations: Judgement["separations"] = () =>
    this.#summed ? antennaSeparations(this.#summed) : [];
  readonly editsFor: Judgement["editsFor"] = (cure) =>
    this.#summed ? editsFor(cure, this.#summed.subject) : null;
  readonly map: Judgement["map"] = (plane) =>
    this.#summed && mapOf(this.#summed.subject, this.evaluation, plane ?? null);
  readonly ratiosAt: Judgement["ratiosAt"] = (pointsCm) =>
    this.#summed && ratiosAt(this.#summed.subject, this.#decision.product.exposure, pointsCm);
  readonly gains: Judgement["gains"] = (transmitters = []) => {
    const { product, subject, ruling } = this.#decision;
    return subject && (this.#summed || !ruling) ? gainLines(subject, product.name, transmitters) : [];
  };
}

/** The ruling, if it has figures to show. */
function summedOf({ ruling }: Decision): Ruling | null {
  return ruling && hasFigures(ruling.subject) ? ruling : null;
}

function briefOf(decision: Decision, context: Context): Brief {
  const { product, market, verdict, basis, ruling, hold } = decision;
  const { edition } = market;
  const summed = summedOf(decision);
  const exempt = basis === "exemption" ? ruling : null;
  const warnings =
    ruling && verdict !== "review"
      ? editionCaveats(ruling, context.terms.catalog)
      : warningsOf(decision, context.terms).all;
  const problems = problemsOf(decision, context, warnings);
  return {
    inventory: context.inventory,
    product: product.name,
    ruleSet: market.ruleSet,
    edition: edition?.edition ?? null,
    checked: edition && howChecked(edition, product.exposure),
    verdict,
    basis,
    hold: hold ?? undefined,
    worstRatio: summed?.worst.total ?? null,
    marginDb: marginOf(summed),
    unjudgedRows: ruling?.subject.unjudgedRows ?? 0,
    assumedDistanceCm: assumedDistanceCm(market, context.terms),
    clauses: exempt ? checksOf(exempt).clauses : undefined,
    exemption: exempt && exemptionRecord(exempt),
    openQuestions: countQuestions(problems),
    problems,
  };
}

function countQuestions(problems: Evaluation["problems"]): number | undefined {
  return problems.filter(({ choices }) => choices !== undefined).length || undefined;
}

function evaluationOf(decision: Decision, context: Context): Evaluation {
  const { product, market, verdict, basis, ruling, hold, asked } = decision;
  const { exposure } = product;
  const { ruleSet, edition } = market;
  const { terms, withRows, withAdvice } = context;
  const summed = summedOf(decision);
  const { obstacles, all } = warningsOf(decision, terms);
  const problems = problemsOf(decision, context, all);
  const limits = ruling ? limitsApplied(ruling) : "";
  const { resolved, written } = hashesOf(market.rows);
  const hashes = { rows: written, limits: edition && shortHash(limits) };
  const origins = originsOf(product, market, asked.answersUsed, hashes, terms);
  const { clauses, checks = [] } = ruling ? checksOf(ruling) : {};
  const rows = ruling && withRows ? rowRecords(ruling, checks) : [];
  if (summed && withRows) fillInHeadroom(rows, summed);
  const {
    minDistanceCm = null,
    separationCm = null,
    curve,
  } = (summed && withAdvice ? distancesOf(summed) : null) ?? {};
  // Spelled out, as V8 builds a record with a spread in it one field at a time.
  return {
    schemaVersion: 1,
    inventory: context.inventory,
    product: product.name,
    run: context.run,
    ruleSet,
    edition: edition?.edition ?? null,
    citation: edition && limitsCitation(edition, exposure),
    checked: edition && howChecked(edition, exposure),
    market: edition ? Rulebook.of(edition, exposure).market : undefined,
    ownLimits: (edition !== null && terms.catalog.isOwn(edition)) || undefined,
    confirmed: edition?.confirmed,
    exposure,
    verdict,
    basis,
    fingerprint: fingerprintOf({ ruleSet, exposure, verdict, basis }, resolved, limits),
    openQuestions: countQuestions(problems),
    hold: hold ?? undefined,
    worstRatio: summed?.worst.total ?? null,
    marginDb: marginOf(summed),
    unjudgedRows: ruling?.subject.unjudgedRows ?? 0,
    minDistanceCm,
    separationCm,
    worst: summed && worstRecord(summed),
    placement: summed ? placementRecord(summed) : undefined,
    boundary: summed?.place && withAdvice ? boundariesOf(summed.subject) : undefined,
    combinations: summed && countsOf(summed),
    sums: summed ? sumsOf(summed.subject, summed.worst.total, summed.place) : undefined,
    curve,
    scenarios: summed ? scenariosOf(summed.subject) : [],
    clauses: summed ? clauses : undefined,
    waysToPass:
      ruling && withAdvice && verdict === "fail"
        ? findCures(ruling, separationCm, obstacles, doubtsOf(decision, context))
        : undefined,
    exemption: ruling && exemptionRecord(ruling),
    leftOut: origins.leftOut,
    assumed: origins.assumed,
    answers: origins.answers,
    dependsOn: origins.dependsOn,
    rows,
    problems,
  };
}

function rowRecords(ruling: Ruling, checks: readonly EvaluatedRow["check"][]): EvaluatedRow[] {
  return mapped(rowsAtPoint(ruling), (figures, index) => {
    const record = rowRecord(figures, checks[index]);
    if (figures.row.placement) record.placement = rowPlacement(ruling, index);
    return record;
  });
}

function marginOf(summed: Ruling | null): number | null {
  return summed?.subject.unjudgedRows === 0 ? headroomDb(1 / summed.worst.total) : null;
}

function warningsOf(
  { ruling, hold, market }: Decision,
  terms: Terms,
): Record<"obstacles" | "all", Problem[]> {
  if (ruling === null) return { obstacles: [], all: [] };
  const obstacles = obstaclesOf(ruling, hold, market);
  return { obstacles, all: [...obstacles, ...caveatsOf(ruling, market, terms)] };
}

function problemsOf({ product, asked, errors }: Decision, context: Context, warnings: Problem[]): Problem[] {
  return product.problems.concat(asked.questions, errors, warnings, context.problems);
}

/** The codes of what may still block a pass once a failure is fixed. */
function doubtsOf({ product, market, asked }: Decision, context: Context): string[] {
  const mayBeSummed = market.rows.some((row) => !row.transmitterStated && row.transmitter !== null);
  const problems = [...product.problems, ...asked.questions, ...(product.isHeld ? context.problems : [])];
  return [
    ...(mayBeSummed ? ["transmitter-decides"] : []),
    ...problems.filter(holdsPass).map(({ code }) => code),
  ];
}

function worstRecord(ruling: Ruling): Evaluation["worst"] {
  const { worst, subject } = ruling;
  const rows = rowsAtPoint(ruling);
  const members = mapped(worst.members, (member) => rows[member] as RowFigures);
  const sum = (term: (figures: RowFigures) => number | null): number =>
    members.reduce((total, figures) => total + (figures.result === null ? 0 : (term(figures) ?? 0)), 0);
  const eirpMw = sum((figures) => figures.eirpMw);
  const { scenario, bodyPart } = situationOf(subject.colocation, worst.scenario);
  return {
    scenario,
    bodyPart,
    isStimulation: worst.sum.kind === "stimulation" || undefined,
    lines: mapped(members, ({ row }) => row.line),
    rowIndexes: worst.members,
    eirpMw,
    erpMw: eirpMw / EIRP_PER_ERP,
    densityMwCm2: sum((figures) => figures.densityMwCm2),
    erpRatio: sum(({ result, isMeasured }) => (result?.ratio ?? 0) / (isMeasured ? 1 : EIRP_PER_ERP)),
  };
}

function scenariosOf({ colocation: { scenarios, rows } }: Case): Evaluation["scenarios"] {
  return scenarios.map((name) => {
    const present = rows.filter((row) => row.scenarios.length === 0 || row.scenarios.includes(name));
    return { name, transmitters: [...new Set(present.map(transmitterName))] };
  });
}
