// A draft that is being edited. A host opens one here, observes `draft`, and takes its bytes.
import { batch, computed, signal } from "@preact/signals";
import { formatAnswers, mergeAnswers, type Fragment } from "../../../lib/inventory/answers/answers.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import type { Book } from "../draft/book.js";
import { answersToSave, EMPTY_DRAFT, type Draft, type NamedFile } from "../draft/draft.js";
import type { Made } from "../workers/messages.js";
import { Stopped } from "../workers/start.js";
import { AntennaMover } from "./antenna-mover.js";
import { Documents } from "./documents.js";
import { Judging } from "./judging.js";
import { SheetEditor } from "./sheet-editor.js";

const MOST_UNDONE = 500;

/** A notice at the foot of the page. A warning stays until it is dismissed. */
export interface Message {
  readonly text: string;
  readonly isWarning: boolean;
}

interface Confirmation {
  readonly question: string;
  readonly consequence: string;
  /** The label of the button that agrees. */
  readonly action: string;
  /** The label of the other button. The default is "Keep my work". */
  readonly otherwise?: string;
}

/** What the editor asks of a host that stores files. */
export interface Store {
  /** Whether the open sheet is a stored one. A file of its name is then a new version of it. */
  holdsSheet(): boolean;
  /** Puts a limits file in force for everyone. Returns null, or the reason why it failed. */
  saveLimits(file: NamedFile): Promise<string | null>;
}

export class Session {
  /** The drafts that Undo and Redo lead to, and the place of the present one among them. */
  readonly #history = signal({ drafts: [EMPTY_DRAFT], at: 0 });
  /** The cells that were last read, and the file and the encoding that gave them. */
  readonly #cells = signal<{ file: NamedFile; encoding?: string | undefined; book: Book } | null>(null);

  readonly draft = computed(() => this.#draftAt(0) ?? EMPTY_DRAFT);
  readonly file = computed(() => this.draft.value.file);
  readonly #encoding = computed(() => this.draft.value.answers.encoding);
  /** The cells as they were opened. Null while they are being read, and if they cannot be. */
  readonly opened = computed(() => {
    const cells = this.#cells.value;
    return cells?.file === this.file.value && cells.encoding === this.#encoding.value ? cells.book : null;
  });
  readonly canUndo = computed(() => this.#draftAt(-1) !== undefined);
  readonly canRedo = computed(() => this.#draftAt(1) !== undefined);
  readonly messages = signal<readonly Message[]>([]);
  readonly confirmation = signal<(Confirmation & { settle(isAgreed: boolean): void }) | null>(null);

  /** What a new sheet starts with. A host with settings of its own puts them here. */
  usual: Pick<Draft, "day" | "distanceCm"> = EMPTY_DRAFT;

  /** Null where the page has no server. */
  store: Store | null = null;

  readonly judging = new Judging(this.draft);
  readonly documents = new Documents(this.judging.version);
  readonly sheet = new SheetEditor(this);
  readonly mover = new AntennaMover(this, this.sheet);

  constructor() {
    this.#encoding.subscribe(() => void this.#read());
  }

  /** Starts afresh from a draft, with nothing to undo. `book` is its file's cells as detected, if they are at hand. */
  async open(draft: Draft, book?: Book): Promise<void> {
    batch(() => {
      if (draft.file && book) this.#cells.value = { file: draft.file, book };
      this.messages.value = [];
      this.judging.clear();
      this.judging.wanted.value = null;
      this.sheet.reset();
      this.#history.value = { drafts: [draft], at: 0 };
    });
    await this.#read();
  }

  async #read(): Promise<void> {
    const [file, encoding] = [this.file.value, this.#encoding.value];
    if (file === null || this.opened.value !== null) return;
    const { worker } = this.judging;
    try {
      const book = await worker.ask<Book | Problem>(worker.remote.open(file, encoding));
      const isWanted = file === this.file.value && encoding === this.#encoding.value;
      if (isWanted && "sheets" in book) this.#cells.value = { file, encoding, book };
    } catch (thrown) {
      // `judging` hits any other error too, and reports it.
      if (thrown instanceof Stopped) await this.#read();
    }
  }

  /** Does nothing while the results are stale, as the question may no longer be the one that was shown. */
  answer(answer: Fragment): void {
    if (this.judging.verdicts.isCurrent.value)
      this.change({ answers: mergeAnswers(this.draft.value.answers, answer) });
  }

  /** One step that Undo takes back. It keeps the same file. */
  change(changed: Partial<Omit<Draft, "file">>): void {
    const before = this.draft.value;
    batch(() => {
      // The next keystroke would start from the draft before this one.
      this.sheet.typing.value = null;
      this.amend(before, { ...before, ...changed });
    });
  }

  /** Makes `draft` the one step after `before`, in place of any that followed it. So a cell's keystrokes are one step. */
  amend(before: Draft, draft: Draft): void {
    const { drafts, at } = this.#history.value;
    const end = drafts[at - 1] === before && drafts[at] !== before ? at - 1 : at;
    const kept = [...drafts.slice(0, end).slice(-MOST_UNDONE), before];
    if (draft !== before) kept.push(draft);
    this.#history.value = { drafts: kept, at: kept.length - 1 };
  }

  undo(): void {
    this.#travel(-1);
  }

  redo(): void {
    this.#travel(1);
  }

  #travel(steps: number): void {
    if (this.#draftAt(steps) === undefined) return;
    const { drafts, at } = this.#history.value;
    batch(() => {
      const before = this.sheet.book.value;
      this.#history.value = { drafts, at: at + steps };
      this.sheet.showDifference(before);
    });
  }

  #draftAt(steps: number): Draft | undefined {
    const { drafts, at } = this.#history.value;
    return drafts[at + steps];
  }

  /** Replaces any earlier notices. */
  say(text: string, isWarning = false): void {
    this.messages.value = [{ text, isWarning }];
  }

  /** Asks in a dialog. */
  confirm(confirmation: Confirmation): Promise<boolean> {
    this.confirmation.value?.settle(false);
    return new Promise((resolve) => {
      const settle = (isAgreed: boolean): void => {
        this.confirmation.value = null;
        resolve(isAgreed);
      };
      this.confirmation.value = { ...confirmation, settle };
    });
  }

  /** The inventory as it now is: the opened bytes if no cell was edited, else text that gives the same results. Null if cancelled. */
  inventoryFile(): Promise<Made | null> {
    return this.documents.make({ kind: "inventory" });
  }

  /** The answers, as the file that belongs beside the open inventory. */
  answersFile(): NamedFile {
    const bytes = new TextEncoder().encode(formatAnswers(answersToSave(this.draft.value)));
    return { name: `${this.file.value?.name ?? ""}.answers.json`, bytes };
  }
}
