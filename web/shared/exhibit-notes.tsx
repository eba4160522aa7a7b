// What an exhibit lacks, and what its author should know. The exhibit itself says none of it.
import { partition } from "es-toolkit";
import type { VNode } from "preact";
import type { ExhibitNote } from "../../lib/filing/exhibit-notes.js";
import { Disclosure } from "./layout.js";
import { counted } from "./words.js";

export function ExhibitNotes({ notes }: { readonly notes: readonly ExhibitNote[] }): VNode | null {
  if (notes.length === 0) return null;
  const [missing, others] = partition(notes, ({ kind }) => kind === "missing");
  const listOf = (some: readonly ExhibitNote[]): VNode => (
    <ul>
      {some.map(({ text }) => (
        <li>{text}</li>
      ))}
    </ul>
  );
  return (
    <div class="exhibit-notes">
      {missing.length > 0 && (
        <div>
          <b class="caveat">The exhibit is not complete</b>
          {listOf(missing)}
        </div>
      )}
      {others.length > 0 && (
        <Disclosure title={`${counted(others.length, "note")} for the author`}>{listOf(others)}</Disclosure>
      )}
    </div>
  );
}
