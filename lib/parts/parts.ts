import { partKey, type Part, type Parts } from "../inventory/part.js";
import { sha256Of } from "../limits/sha256.js";

export { partKey, type Part, type Parts } from "../inventory/part.js";

export const NO_PARTS: Parts = {};

const KINDS = ["module", "antenna", "pattern"] as const;

/** The parts of several tables. One that two of them define is kept as such, and fails the products that need it. */
export function joinParts(tables: readonly Parts[]): Parts {
  const joined: Record<string, Part> = {};
  for (const [key, part] of tables.flatMap((parts) => Object.entries(parts))) {
    const earlier = joined[key];
    joined[key] = earlier === undefined ? part : conflicting(earlier, part);
  }
  return joined;
}

function conflicting(earlier: Part, later: Part): Part {
  const tables = [...earlier.tables, ...later.tables].sort();
  const { kind, name } = earlier;
  return { kind, name, tables, rows: [], doubts: [], sha256: sha256Of(JSON.stringify(tables)) };
}

/** Just the parts that an inventory asked for, which are all that is needed to judge it again. */
export function pickParts(parts: Parts, keys: readonly string[]): Parts {
  return Object.fromEntries(keys.flatMap((key) => (parts[key] === undefined ? [] : [[key, parts[key]]])));
}

/** With a draft's parts in place of those of the same names. */
export function withDraft(parts: Parts, draft: Parts): Parts {
  return { ...parts, ...draft };
}

/** Parts in which `oldName` stands for the part `newName`. Null if there is no such part, or none of the old one's kind. */
export function withReplacement(parts: Parts, oldName: string, newName: string): Parts | null {
  const oldKinds = KINDS.filter((kind) => partKey(kind, oldName) in parts);
  const swaps = (oldKinds.length > 0 ? oldKinds : KINDS).flatMap((kind) => {
    const part = parts[partKey(kind, newName)];
    return part === undefined ? [] : [[partKey(kind, oldName), part] as const];
  });
  return swaps.length === 0 ? null : { ...parts, ...Object.fromEntries(swaps) };
}

/** The keys under which two sets of parts differ, a part that only one of them has included. */
export function changedParts(before: Parts, after: Parts): string[] {
  return Object.keys({ ...before, ...after }).filter((key) => before[key]?.sha256 !== after[key]?.sha256);
}
