// The library's public API. Whatever is exported here is kept in every later release.
import { assess } from "./evaluation/assess.js";
import type { Evaluation } from "./evaluation/record.js";
import { dayOf, DEFAULT_SETTINGS, isDay, type Terms } from "./evaluation/settings.js";
import { parseAnswers } from "./inventory/answers-file.js";
import type { PatternFile } from "./inventory/part.js";
import { isError, type Problem } from "./sheets/problem.js";
import { Catalog } from "./limits/catalog.js";
import type { Edition } from "./limits/edition.js";
import { parseEditionBeside } from "./limits/parse.js";
import { joinParts, type Parts } from "./parts/parts.js";
import { isPatternName, MOST_PATTERNS, TOO_MANY_PATTERNS } from "./parts/pattern-files.js";
import { readPattern as readPatternPart } from "./parts/read-pattern.js";
import { readParts } from "./parts/read.js";

export type { Evaluation, Verdict } from "./evaluation/record.js";
export type { PatternFile } from "./inventory/part.js";
export type { Problem } from "./sheets/problem.js";

/** A file's text, or its bytes. */
type Content = string | Uint8Array;

export interface EvaluateOptions {
  /** Rule sets for rows that name none. Default: `fcc` and `ised`. */
  readonly rules?: readonly string[];
  /** Separation in cm for rows that give none. Default: 20. */
  readonly distanceCm?: number;
  /** The day, as YYYY-MM-DD, whose editions are used. Default: today, in UTC. */
  readonly asOf?: string;
  /** The contents of limits files, one edition each. */
  readonly limits?: readonly Content[];
  /** How to read the inventory: the contents of an answers file, or the same as an object. */
  readonly answers?: Content | Readonly<Record<string, unknown>>;
  /** The contents of tables of modules and antennas, as CSV or xlsx. */
  readonly parts?: readonly Content[];
  /** The contents of Planet/MSI pattern files, by their file names, such as `panel.msi`. */
  readonly patterns?: Readonly<Record<string, Content>>;
}

export interface EvaluateResult {
  /** True only if the file was read and every evaluation is a `pass`. */
  readonly passed: boolean;
  /** Whether the file could not be read. It then has no evaluations, and `problems` says why. */
  readonly rejected: boolean;
  /** One for each product and rule set. */
  readonly evaluations: Evaluation[];
  /** Those of the file as a whole. Each evaluation also has its own. */
  readonly problems: Problem[];
}

/**
 * Evaluates an inventory. It reads no file and stores nothing.
 *
 * @param name The file's name, with its extension: .csv, .tsv, .txt or .xlsx.
 * @throws RangeError for a wrong option or a broken limits file, table of parts or pattern. A mistake in the
 *   inventory or its answers is never thrown.
 */
export async function evaluate(
  name: string,
  content: Content,
  options: EvaluateOptions = {},
): Promise<EvaluateResult> {
  const terms = await termsFrom(options);
  const given = options.answers ?? {};
  const file = typeof given === "string" || given instanceof Uint8Array ? given : JSON.stringify(given);
  const { answers, problems: faults } = parseAnswers(bytesOf(file));
  if (answers === null) return { passed: false, rejected: true, evaluations: [], problems: [...faults] };
  const assessment = await assess(name, bytesOf(content), { ...terms, answers });
  const { rejected, problems } = assessment;
  const evaluations = Array.from(assessment.judgements(), ({ evaluation }) => evaluation);
  const passed = !rejected && evaluations.every(({ verdict }) => verdict === "pass");
  return { passed, rejected, evaluations, problems: [...problems] };
}

export interface ReadPatternResult {
  /** Its two cuts, with a loss for each whole degree. Null if the file is refused. */
  readonly pattern: PatternFile | null;
  /** What is doubtful about it. Each is a question in the products that use it. */
  readonly doubts: string[];
  /** Why it is refused. */
  readonly problems: Problem[];
}

/**
 * Reads an antenna pattern as `evaluate` would. A mistake in the file is never thrown.
 *
 * @param name The file's name, with its extension: .msi, .pln, .prn or .txt.
 */
export async function readPattern(name: string, content: Content): Promise<ReadPatternResult> {
  const { parts, problems } = await readPatternPart(name, bytesOf(content));
  const [part] = Object.values(parts ?? {});
  const doubts = part?.doubts.map(({ message }) => message) ?? [];
  return { pattern: part?.pattern ?? null, doubts, problems: [...problems] };
}

function bytesOf(content: Content): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

async function termsFrom(options: EvaluateOptions): Promise<Terms> {
  const {
    rules = DEFAULT_SETTINGS.rules,
    distanceCm = DEFAULT_SETTINGS.distanceCm,
    asOf = dayOf(new Date()),
    limits = [],
    parts = [],
    patterns = {},
    ...others
  } = options;
  const [stray] = Object.keys(others).filter((option) => option !== "answers");
  if (stray !== undefined)
    throw new RangeError(
      `There is no option ${stray}. There are rules, distanceCm, asOf, limits, answers, parts and patterns.`,
    );
  if (!(Number.isFinite(distanceCm) && distanceCm > 0))
    throw new RangeError("distanceCm must be a number above 0.");
  if (!isDay(asOf)) throw new RangeError("asOf must be a valid date, such as 2016-01-31.");
  if (rules.length === 0) throw new RangeError("rules must name at least one rule set.");
  const catalog = catalogWith(limits);
  const unknown = rules.find((name) => catalog.resolve(name) === null);
  if (unknown !== undefined)
    throw new RangeError(`"${unknown}" is not a rule set. Add its limits file to limits.`);
  return {
    settings: { rules, distanceCm },
    catalog,
    asOf,
    parts: { ...(await partsFrom(parts)), ...(await patternsFrom(patterns)) },
  };
}

function catalogWith(limits: readonly Content[]): Catalog {
  const editions: Edition[] = [];
  for (const [index, content] of limits.entries()) {
    const { edition, problems } = parseEditionBeside(editions, bytesOf(content));
    if (edition === null) throw refused(`limits[${index}]`, problems);
    editions.push(edition);
  }
  return new Catalog(editions);
}

async function partsFrom(tables: readonly Content[]): Promise<Parts> {
  const read = tables.map(async (content, index) => {
    // A file is opened by its content, so any readable extension will do.
    const { parts, problems } = await readParts(`parts[${index}].csv`, bytesOf(content));
    if (parts === null) throw refused(`parts[${index}]`, problems);
    return parts;
  });
  return joinParts(await Promise.all(read));
}

async function patternsFrom(files: Readonly<Record<string, Content>>): Promise<Parts> {
  if (Array.isArray(files))
    throw new RangeError('patterns must give each file\'s name, as in { "panel.msi": content }.');
  if (Object.keys(files).length > MOST_PATTERNS) throw refused("patterns", [TOO_MANY_PATTERNS]);
  const read = Object.entries(files).map(async ([name, content]) => {
    const { parts, problems } = await readPatternPart(
      isPatternName(name) ? name : `${name}.msi`,
      bytesOf(content),
    );
    if (parts === null) throw refused(`patterns["${name}"]`, problems);
    return parts;
  });
  return joinParts(await Promise.all(read));
}

function refused(option: string, problems: readonly Problem[]): RangeError {
  const errors = problems
    .filter(isError)
    .map(({ line, message }) => (line === null ? message : `Line ${line}: ${message}`));
  return new RangeError(`${option} is refused: ${errors.join(" ")}`);
}
