// Hashes of what an evaluation was made from. No computed figure enters them, as 10 ** x differs in its last bit
// between runtimes, and neither does the order of the rows.
import { mapped } from "../../common/mapped.js";
import { isFigureQuantity } from "../../inventory/vocabulary/measures.js";
import { withSortedKeys } from "../../limits/edition-hash.js";
import { onceEach } from "../../common/once-each.js";
import type { Row } from "../../inventory/row.js";
import { filledInputs, writtenInputs } from "../../inventory/rows/inputs.js";
import { memoise } from "../../sheets/memoise.js";
import type { RowTerm } from "../../limits/exemptions.js";
import { nameKey } from "../../limits/name-key.js";
import { sha256Of } from "../../limits/sha256.js";
import { placementKey } from "../../placement/placement.js";
import type { Evaluation } from "../record.js";
import { bandsApplied } from "../judging/rulebook.js";
import type { Ruling } from "../judging/verdict.js";

/** Enough to tell whether something changed. */
const SHORT_HASH_DIGITS = 16;
/** An edition's descriptive fields, which may be corrected without changing what it allows. */
const WORDS = new Set([
  "name",
  "citation",
  "singleCitation",
  "totalCitation",
  "ratioCitation",
  "checked",
  "note",
]);

/** Names have their first spelling in the product, which moving a row can change. */
const keyOf = memoise(nameKey);

export const shortHash = memoise((text) => sha256Of(text).slice(0, SHORT_HASH_DIGITS));

export function fingerprintOf(
  { ruleSet, exposure, verdict, basis }: Pick<Evaluation, "ruleSet" | "exposure" | "verdict" | "basis">,
  rowsSha256: string,
  limits: string,
): string {
  return sha256Of(`${ruleSet} ${exposure} ${verdict} ${basis ?? ""} ${rowsSha256}\n${limits}`);
}

/** Most of a product's markets share one list of rows, which is hashed once. */
export const hashesOf = onceEach((rows: readonly Row[]) => ({
  resolved: resolvedRowsSha256(rows),
  written: writtenRowsHash(rows),
}));

/** Of the rows' inputs, as written and as resolved. */
export function resolvedRowsSha256(rows: readonly Row[]): string {
  return sha256Of(mapped(rows, rowText).sort().join("\u001e"));
}

function rowText(row: Row): string {
  const { transmitter, neverWith, scenarios } = row;
  let text = `${keyOf(transmitter ?? "")}\u001f${row.mode ?? ""}\u001f${row.antenna ?? ""}\u001f${row.antennaPart ?? ""}`;
  const { fccId, icId, antennaType, rulePart, module, slot, evaluatedRef } = row;
  if ((fccId ?? icId ?? antennaType ?? rulePart ?? module ?? slot ?? evaluatedRef) !== null) {
    text += JSON.stringify([fccId, icId, antennaType, rulePart, module, slot, evaluatedRef]);
  }
  if (neverWith.length + scenarios.length > 0) {
    text += JSON.stringify([neverWith, scenarios].map((names) => names.map(keyOf).sort()));
  }
  if (row.placement) text += `\u001f${placementKey(row.placement)}`;
  return `${text}\u001f${writtenInputs(row)}`;
}

/**
 * Of the inventory's own cells, before any part, answer or setting is applied. It only names the cause of a
 * change, so a quick hash will do. The lines' hashes are added up, so their order does not matter.
 */
function writtenRowsHash(rows: readonly Row[]): string {
  let [high, low] = [0, 0];
  let previous: Row | undefined;
  for (const row of rows) {
    // A module's rows are all on the line that names it.
    if (row.line === previous?.line && row.sheet === previous.sheet) continue;
    previous = row;
    const cells = ownCells(row);
    let a = 0x811c9dc5 | 0;
    let b = 0x9747b28c | 0;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index] ?? "";
      for (let place = 0; place < cell.length; place++) {
        const code = cell.charCodeAt(place) + (place === 0 ? (index + 1) << 16 : 0);
        a = Math.imul(a ^ code, 0x01000193);
        b = Math.imul(b ^ (b >>> 15) ^ code, 0x5bd1e995);
      }
    }
    high = (high + Math.imul(a ^ (a >>> 16), 0x85ebca6b)) >>> 0;
    low = (low + Math.imul(b ^ (b >>> 13), 0xc2b2ae35)) >>> 0;
  }
  return high.toString(16).padStart(8, "0") + low.toString(16).padStart(8, "0");
}

function ownCells(row: Row): readonly string[] {
  const { origin, cells, inputColumns } = row;
  if (origin !== null) {
    // The module's words have been merged into the line's cells.
    const figures = filledInputs(row).filter(
      ({ from, quantity }) => from === "sheet" && isFigureQuantity(quantity),
    );
    const names = [row.module, row.slot, row.antennaPart, row.bodyPart, ...row.scenarios].map(
      (name) => name ?? "",
    );
    return [...names, ...figures.map(({ meaning, text }) => meaning + text)];
  }
  let end = cells.length;
  for (const { from, position } of inputColumns) if (from !== "sheet" && position < end) end = position;
  return end === cells.length ? cells : cells.slice(0, end);
}

/** The edition's own figures that the verdict used, as text. */
export function limitsApplied(ruling: Ruling): string {
  const { subject, basis, onceConfirmed } = ruling;
  const { rules, rows, unjudgedRows } = subject;
  const applied = new Set<string>();
  // The text says whether a limit is unconfirmed. Where a later release confirmed a built-in stimulation limit, it keeps
  // the old value, so that no sign-off lapses. A pass by exemption never used that limit while it was unconfirmed.
  const keepsMark =
    rules?.edition.fields?.stimulation?.wasUnconfirmed && !rules.edition.confirmed && basis !== "exemption";
  for (const { result, obstacle } of rows) {
    const text = result ? result.applied : (obstacle ?? "");
    applied.add(keepsMark && result?.stimulation ? text.replace(/false$/, "true") : text);
  }
  const exemptions = rules?.edition.exemptions;
  const exemption = unjudgedRows > 0 && ruling.exemption();
  if (exemption && exemptions) {
    if (exemption.isLowPower) applied.add(figuresIn({ ...exemptions.lowPower, apartCm: exemption.apartCm }));
    else {
      applied.add(`${exemptions.combine} ${exemptions.exemptWhen}`);
      rows.forEach(({ row }, index) => applied.add(testApplied(exemption.terms[index], row)));
    }
  }
  if (onceConfirmed !== null) applied.add("unconfirmed");
  return [...applied].sort().join("\n");
}

function testApplied(term: RowTerm | null | undefined, { frequencies }: Row): string {
  if (!term?.test) return "";
  const { test, factor, estimatedShare } = term;
  const bands =
    "bands" in test && test.kind !== "numeric-threshold" ? bandsApplied(test.bands, frequencies) : null;
  return figuresIn({ ...test, ...(bands === null ? {} : { bands }), factors: factor?.times, estimatedShare });
}

function figuresIn(value: unknown): string {
  return JSON.stringify(value, (key, each: unknown) =>
    WORDS.has(key) ? undefined : withSortedKeys(key, each),
  );
}
