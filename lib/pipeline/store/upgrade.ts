// Brings results that an earlier release stored to today's shape, as they are loaded. The files are not rewritten.
// No other code knows these shapes. Nothing here is checked: a schema does that afterwards.
import { isError } from "../../sheets/problem.js";
import { ratioOf } from "../../evaluation/compare/changes.js";
import type { Cause, VerdictChange } from "../../evaluation/record.js";
import { upgradeParts, upgradeProblems, type StoredProblem } from "../../evaluation/upgrade.js";
import type { Reading } from "../../inventory/inventory.js";
import { onSettings, type Dependency, type EditionUsed, type Summary } from "./summary.js";

/** Stands for a name that 0.1.0 did not record. */
const UNRECORDED = "";

/** 0.1.0 gave one `cause` for the whole file. 0.3.0 gave both. */
type StoredChange = Omit<VerdictChange, "causes"> & { cause?: Cause["kind"]; causes?: Cause[] };

type Added = "dependencies" | "sizes" | "checksums" | "moves" | "upcoming" | "errorCount";

interface StoredSummary extends Omit<Summary, Added | "editions" | "changes">, Partial<Pick<Summary, Added>> {
  editions: (Omit<EditionUsed, "file"> & { file?: string | null })[];
  changes: StoredChange[];
}

/** Summaries have had a checksum since the release after 0.3.0. */
export function upgradeSummary(stored: StoredSummary): unknown {
  if (stored.checksum !== undefined) return stored;
  const { inventory, editions, reading, products, changes, problems } = stored;
  return {
    sizes: {},
    checksums: {},
    moves: [],
    upcoming: [],
    errorCount: problems.filter(isError).length,
    ...stored,
    dependencies: dependenciesOf(stored),
    editions: editions.map((used) => ({ file: used.builtIn || !used.sha256 ? null : UNRECORDED, ...used })),
    reading: reading && upgradeReading(reading),
    // An exemption's ratio and whether a row is outside its grant were not listed, so they stay unknown until it is judged again.
    products: products.map((each) => ({ ...each, decidingRatio: ratioOf(each) ?? undefined })),
    changes: changes.map((change) => upgradeChange(change, inventory)),
    problems: upgradeProblems(problems),
  } satisfies Summary;
}

/** 0.1.0 kept no list. The engine is always the summary's own, so one with no checksum never counts as current. */
function dependenciesOf(stored: StoredSummary): Dependency[] {
  const { inventory, source, editions, settings, engine } = stored;
  const listed = stored.dependencies ?? [
    { kind: "input", name: inventory, sha256: source?.sha256 ?? null },
    ...editions.map(({ askedAs, sha256 }): Dependency => ({ kind: "edition", name: askedAs, sha256 })),
    ...onSettings(settings),
  ];
  return [
    ...listed.filter(({ kind }) => kind !== "engine"),
    { kind: "engine", name: "engine", sha256: engine },
  ];
}

/** 0.3.0 called plain text `harmless`. */
function upgradeReading(reading: Reading): Reading {
  const { ledger } = reading;
  if (ledger === undefined) return reading;
  const entries = ledger.entries.map((entry) =>
    (entry.fate as string) === "harmless" ? { ...entry, fate: "plain" as const } : entry,
  );
  return { ...reading, ledger: { ...ledger, entries } };
}

function upgradeChange({ cause = "inventory", ...change }: StoredChange, inventory: string): VerdictChange {
  const name = cause === "inventory" ? inventory : cause === "limits" ? change.ruleSet : UNRECORDED;
  return { ...change, causes: change.causes ?? [{ kind: cause, name }] };
}

export function upgradeRegister(stored: { files: { problems: StoredProblem[]; parts?: object }[] }): unknown {
  const files = stored.files.map((file) => ({
    ...file,
    ...(file.parts && { parts: upgradeParts(file.parts) }),
    problems: upgradeProblems(file.problems),
  }));
  return { ...stored, files };
}

interface StoredPublishState {
  schemaVersion: number;
  /** 0.1.0 kept its cursors here, with the whole portfolio. */
  seen: { key: string; entry: { revision: number; asOf: string } }[];
  engine: unknown;
  limitsEtag: unknown;
}

export function upgradePublishState(stored: StoredPublishState): unknown {
  if (stored.schemaVersion !== 1) return stored;
  const days = stored.seen.map(({ entry }) => entry.asOf);
  return {
    told: stored.seen.map(({ key, entry }) => ({ key, revision: entry.revision })),
    asOf: days.sort().at(-1),
    tableNoticesTold: 0,
    firstNotices: [],
    dossiers: [],
    madeFrom: {},
    ...stored,
    schemaVersion: 2,
    seen: undefined,
    engine: undefined,
    limitsEtag: undefined,
  };
}
