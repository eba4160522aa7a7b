// A sign-off is one dossier. Its key says who signed what and when, so listing the keys is enough:
//   signoffs/<inventory>/<product>-<rule set>/<time>_<subject>_<fingerprint>_<signer>.zip
import { attempt } from "es-toolkit";
import { groupBy } from "../common/collections.js";
import type { EvaluationName } from "../evaluation/record.js";
import { nameKey } from "../limits/name-key.js";
import { sha256Of } from "../limits/sha256.js";
import { exhibitStem } from "../reports/exhibit/file-name.js";
import type { Signing } from "../reports/filing.js";

/** The prefix of every dossier, below the results' root. */
const SIGN_OFFS = "signoffs/";

/** An evaluation, as far as a sign-off concerns it. */
interface Signable extends EvaluationName {
  readonly inventory: string;
  readonly fingerprint?: string | null | undefined;
}

interface SignOff {
  readonly inventory: string;
  readonly subject: string;
  readonly fingerprint: string;
  readonly by: string;
  readonly at: string;
  readonly dossier: string;
}

const SUBJECT_DIGITS = 12;
const FINGERPRINT_DIGITS = 24;
/** With the rest of a file's name, this stays within the 255 bytes that disks allow. */
const SIGNER_BYTES = 150;

const KEY = /^(.+)\/[^/]+\/(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)_([\da-f]+)_([\da-f]+)_([^/]+)\.zip$/s;

/** A folder's name loses some of a product's characters, so this hash tells products apart. */
function subjectOf({ product, ruleSet }: EvaluationName): string {
  return sha256Of(JSON.stringify([nameKey(product), ruleSet])).slice(0, SUBJECT_DIGITS);
}

/** Letters of any script stay, and the rest is written as in a URL. A long name is cut: the dossier has it whole. */
function spellSigner(name: string): string {
  const encoder = new TextEncoder();
  const escape = (character: string): string =>
    Array.from(
      encoder.encode(character),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
    ).join("");
  let spelt = "";
  for (const character of name.normalize()) {
    const next = character.replace(/[^\p{L}\p{M}\p{N}.@ -]/u, escape).replace(" ", "_");
    if (encoder.encode(spelt + next).length > SIGNER_BYTES) return spelt + escape("…");
    spelt += next;
  }
  return spelt;
}

/** Where a dossier is stored. `at` is ISO 8601 in UTC, with milliseconds. */
export function dossierKey(
  signed: Signable & { readonly fingerprint: string },
  by: string,
  at: string,
): string {
  const name = [
    at.replaceAll(":", ""),
    subjectOf(signed),
    signed.fingerprint.slice(0, FINGERPRINT_DIGITS),
    spellSigner(by),
  ];
  return `${SIGN_OFFS}${signed.inventory}/${exhibitStem(signed)}/${name.join("_")}.zip`;
}

function signOffAt(dossier: string): SignOff | null {
  const parts = dossier.startsWith(SIGN_OFFS) ? KEY.exec(dossier.slice(SIGN_OFFS.length)) : null;
  if (parts === null) return null;
  const [, inventory = "", hour, minute, second, subject = "", fingerprint = "", signer = ""] = parts;
  const [, by] = attempt(() => decodeURIComponent(signer.replaceAll("_", " ")).normalize());
  const at = [hour, minute, second].join(":");
  return by === null ? null : { inventory, subject, fingerprint, by, at, dossier };
}

export function isDossierKey(key: string): boolean {
  return signOffAt(key) !== null;
}

/** @param at ISO 8601 in UTC */
export function isMadeUpTo(day: string, at: string): boolean {
  return at.slice(0, day.length) <= day;
}

/** The sign-offs of a workspace. */
export class SignOffs {
  /** Oldest first. */
  readonly #bySubject: ReadonlyMap<string, SignOff[]>;
  /** Sign-offs whose product is no longer in the inventory that it was signed from. */
  readonly #strays = new Set<SignOff>();

  /** Takes the keys below `SIGN_OFFS`, and skips any that is not a dossier's. */
  constructor(keys: Iterable<string>) {
    const signOffs = [...keys].flatMap((key) => signOffAt(key) ?? []);
    signOffs.sort((a, b) => Number(a.at > b.at) - Number(a.at < b.at));
    this.#bySubject = groupBy(signOffs, ({ subject }) => subject);
  }

  /** Those made up to the end of a day, in UTC. */
  madeUpTo(day: string): SignOffs {
    const earlier = [...this.#bySubject.values()].flat().filter(({ at }) => isMadeUpTo(day, at));
    return new SignOffs(earlier.map(({ dossier }) => dossier));
  }

  /**
   * Lets a sign-off follow its product to another file, where it can lapse like any other.
   *
   * @param evaluationsIn what an inventory now holds: nothing if it is gone, and null while that is unknown
   */
  followMoves(evaluationsIn: (inventory: string) => readonly EvaluationName[] | null): void {
    const byInventory = groupBy([...this.#bySubject.values()].flat(), ({ inventory }) => inventory);
    for (const [inventory, signOffs] of byInventory) {
      const evaluations = evaluationsIn(inventory);
      if (evaluations === null) continue;
      const subjects = new Set(evaluations.map(subjectOf));
      for (const signOff of signOffs) if (!subjects.has(signOff.subject)) this.#strays.add(signOff);
    }
  }

  /** The evaluation's sign-offs that were made from this inventory, oldest first. */
  allOf(evaluation: Signable): Pick<SignOff, "by" | "at" | "dossier">[] {
    return (this.#bySubject.get(subjectOf(evaluation)) ?? [])
      .filter(({ inventory }) => inventory === evaluation.inventory)
      .map(({ by, at, dossier }) => ({ by, at, dossier }));
  }

  /**
   * A sign-off holds while the fingerprint does and no question is open, even if the inventory is renamed. One made
   * from another inventory counts as changed only if its product has left there, as two files may use one name.
   */
  signingOf(evaluation: Signable, { hasOpenQuestion }: { hasOpenQuestion: boolean }): Signing {
    if (this.#bySubject.size === 0) return { state: "unsigned" };
    const signOffs = this.#bySubject.get(subjectOf(evaluation)) ?? [];
    const fingerprint = evaluation.fingerprint?.slice(0, FINGERPRINT_DIGITS);
    const same = signOffs.findLast((signOff) => signOff.fingerprint === fingerprint);
    const shown =
      same ?? signOffs.findLast((each) => each.inventory === evaluation.inventory || this.#strays.has(each));
    if (shown === undefined) return { state: "unsigned" };
    const { by, at, dossier } = shown;
    return { state: same && !hasOpenQuestion ? "signed" : "changed", by, at, dossier };
  }
}
