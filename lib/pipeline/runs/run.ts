import { assess, type Assessment } from "../../evaluation/assess.js";
import { ownDetailsOf, readProductInfo } from "../../filing/details.js";
import { readInventory } from "../../inventory/read.js";
import { editionSha256 } from "../../limits/catalog.js";
import { pickParts } from "../../parts/parts.js";
import { contentsOf } from "../../reports/contents.js";
import { isError, type Problem } from "../../sheets/problem.js";
import type { Storage } from "../../storage/storage.js";
import { answersIn } from "../inputs/answers-files.js";
import {
  changedDependencies,
  dependenciesUnder,
  runId,
  shapesTheReport,
  shapesTheRun,
  type Dependent,
} from "./dependencies.js";
import { evaluationLines } from "./gathering.js";
import { editionKey, RESULTS, type RunFiles } from "../keys.js";
import { storeRunFiles, type StoreFile } from "./run-files.js";
import { hashOf, sha256Of, storeWhole } from "../store/stored-json.js";
import type { Dependency, Summary } from "../store/summary.js";
import { editionFor, editionsAhead, editionUsed, type SharedTerms } from "../inputs/terms.js";
import { forecastsFor, upcomingIn } from "./upcoming.js";

/** The part of a summary that follows from the upload and the terms. */
export type RunStanding = Omit<
  Summary,
  | "schemaVersion"
  | "inventory"
  | "revision"
  | "evaluatedAt"
  | "asOf"
  | "source"
  | "settings"
  | "engine"
  | "lastEvaluated"
  | "changes"
  | "moves"
>;

interface UploadedInventory extends Dependent {
  readonly bytes: Uint8Array;
  readonly sha256: string;
}

const TAG_DIGITS = 8;

export function withoutRun(state: "rejected" | "removed", problems: readonly Problem[]): RunStanding {
  return {
    state,
    run: null,
    editions: [],
    dependencies: [],
    files: null,
    sizes: {},
    checksums: {},
    reading: null,
    products: [],
    upcoming: [],
    problems: [...problems],
    errorCount: problems.filter(isError).length,
  };
}

/** Judges an upload and stores the run's files. They are not used until a summary names them. */
export async function storeRun(
  results: Storage,
  upload: UploadedInventory,
  { terms, held }: { terms: SharedTerms; held: Summary | undefined },
): Promise<RunStanding> {
  const { inventory, bytes, sha256 } = upload;
  const { answers, problems: brokenAnswers } = answersIn(upload.answersFiles);
  if (answers === null) {
    const dependencies = dependenciesUnder(terms, upload);
    // Its products are still needed, to find those that are split over several inventories.
    const { products } = await readInventory(inventory, bytes, { ...terms.settings, parts: terms.parts });
    const contents = products.length === 0 ? undefined : contentsOf(products);
    return { ...withoutRun("rejected", brokenAnswers), dependencies, contents };
  }
  const ownTerms = { ...terms, answers };
  const assessment = await assess(inventory, bytes, ownTerms);
  const { reading, problems, askedFor, partsAskedFor } = assessment;
  const editions = askedFor.map((name) => editionUsed(name, terms));
  const dependencies = dependenciesUnder(terms, { ...upload, askedFor, partsAskedFor });
  if (assessment.rejected) return { ...withoutRun("rejected", problems), editions, dependencies, reading };

  const { run, known } = keptRun(held, dependencies, assessment) ?? { run: runId(dependencies), known: null };
  const sizes: Summary["sizes"] = {};
  const checksums: Summary["checksums"] = {};
  const storeFile: StoreFile = async (key, make) => {
    const { size, checksum } = await storeWhole(results, key, make, held?.checksums[key]);
    sizes[key] = size;
    checksums[key] = checksum;
  };
  const forecasts = forecastsFor(inventory, assessment, ownTerms);
  const { gathered, rows, volumes, ...files } = await storeRunFiles(results, storeFile, {
    inventory,
    id: run,
    inputSha256: sha256,
    assessment,
    forecasts,
    keepCombinations: terms.keepCombinations,
    tag: hashOf(dependencies.filter(shapesTheReport)).slice(0, TAG_DIGITS),
    known,
  });
  const parts = await storeWhatWasUsed(storeFile, upload, assessment, terms);
  const { outcomes, firstErrors, errors } = gathered;
  const { details } = await readProductInfo(bytes);
  const isProductInfoRefused = details === null;
  return {
    state: "evaluated",
    run,
    editions,
    dependencies,
    files,
    otherFiles: { volumes, parts, rows },
    evaluationsSha256: checksums[files.evaluations],
    sizes,
    checksums,
    reading,
    products: isProductInfoRefused ? outcomes.map((each) => ({ ...each, isProductInfoRefused })) : outcomes,
    contents: contentsOf(assessment.inventory.products, answers, outcomes),
    ownDetails: ownDetailsOf({ assessment, terms: ownTerms, details: details ?? [] }),
    upcoming: upcomingIn(forecasts, outcomes),
    problems: [...firstErrors, ...problems],
    errorCount: errors.size,
  };
}

/** The stored run, if it can be kept: its dependencies are the same, or a new engine finds the same lines. */
function keptRun(
  held: Summary | undefined,
  dependencies: readonly Dependency[],
  assessment: Assessment,
): { run: string; known: RunFiles | null } | null {
  if (!held?.run || !held.files || !held.otherFiles) return null;
  const changed = changedDependencies(held.dependencies, dependencies);
  const ofRun = changed.filter(shapesTheRun);
  if (ofRun.some(({ kind }) => kind !== "engine")) return null;
  const { run, files, otherFiles } = held;
  if (
    ofRun.length > 0 &&
    sha256Of(evaluationLines(assessment.judgements({ run }))) !== held.evaluationsSha256
  )
    return null;
  const isRenderedAlike = !changed.some(shapesTheReport);
  return { run, known: isRenderedAlike ? { ...files, rows: otherFiles.rows } : null };
}

/** Keeps all that is needed, beside the input, to make the run again. Gives the key of its parts, if it has any. */
async function storeWhatWasUsed(
  storeFile: StoreFile,
  { answersFiles }: UploadedInventory,
  { askedFor, partsAskedFor }: Assessment,
  terms: SharedTerms,
): Promise<string | null> {
  const editions = askedFor.flatMap((name) =>
    [editionFor(name, terms) ?? [], editionsAhead(name, terms)].flat(),
  );
  for (const edition of new Set(editions)) {
    await storeFile(editionKey(editionSha256(edition)), () => `${JSON.stringify(edition, null, 2)}\n`);
  }
  for (const { bytes, sha256 } of answersFiles) {
    if (bytes !== null && sha256 !== null) await storeFile(`${RESULTS.answers}${sha256}.json`, () => bytes);
  }
  const parts = pickParts(terms.parts, partsAskedFor);
  if (Object.keys(parts).length === 0) return null;
  const text = `${JSON.stringify(parts)}\n`;
  const key = `${RESULTS.parts}${sha256Of(text)}.json`;
  await storeFile(key, () => text);
  return key;
}
