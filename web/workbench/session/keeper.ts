// Keeps a draft in this browser. Each tab has its own, and holds a lock of the same name while it is
// open, so that no other tab offers or deletes it.
import { signal } from "@preact/signals";
import { createStore, del, get, keys, set, type UseStore } from "idb-keyval";
import { hasFilesOf, workOf, type Draft, type Work } from "../draft/draft.js";
import type { Session } from "./session.js";

const NAME = "mpe-workbench";
/** Raised when a draft's shape changes. Those of another form are left for the page that wrote them. */
const FORM = 1;
const WRITE_AFTER_MS = 400;

interface Stored {
  readonly form: number;
  readonly draft: Draft;
  readonly at: number;
}

/** The work of a tab that was closed. */
interface KeptDraft extends Stored {
  readonly key: string;
}

/** The edits that a tab has made since it last wrote to the database. */
function latestEdits(key: string): Partial<Work> {
  return JSON.parse(localStorage.getItem(key) ?? "{}") as Partial<Work>;
}

function isEmpty({ file, sideFiles }: Draft): boolean {
  return file === null && sideFiles.length === 0;
}

async function openTabs(): Promise<(string | undefined)[]> {
  const { held = [] } = await navigator.locks.query();
  return held.map(({ name }) => name);
}

export class Keeper {
  /** False where the browser stores nothing, or has no room. */
  readonly canKeep = signal(true);
  readonly others = signal<readonly KeptDraft[]>([]);

  readonly #key = `${NAME}:${Date.now()}:${Math.random()}`;
  readonly #store: UseStore = createStore(NAME, "drafts");
  #stored: Draft | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly session: Session) {}

  /**
   * Opens what this tab held before it was reloaded, and from then on keeps each change.
   *
   * @param isOwn whether a draft is the present user's. Another's is left where it is kept, for them to come back to
   */
  async start(isOwn: (draft: Draft) => boolean = () => true): Promise<void> {
    await this.#attempt(async () => {
      await new Promise((held, failed) => {
        navigator.locks.request(this.#key, () => new Promise(() => held(null))).catch(failed);
      });
      const key = sessionStorage.getItem(NAME);
      const kept = key === null ? null : await this.#read(key);
      if (kept !== null && isOwn(kept.draft)) await this.resume(kept);
      sessionStorage.setItem(NAME, this.#key);
      await this.#list();
    });
    this.session.draft.subscribe((draft) => {
      void this.#attempt(() => this.#keepLatestEdits());
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => void this.write(), hasFilesOf(this.#stored, draft) ? WRITE_AFTER_MS : 0);
    });
    addEventListener("focus", () => void this.#attempt(() => this.#list()));
    addEventListener("pagehide", () => {
      if (isEmpty(this.session.draft.value)) void this.#attempt(() => sessionStorage.removeItem(NAME));
    });
    addEventListener("beforeunload", (event) => {
      const draft = this.session.draft.value;
      if (draft.file !== null && !(this.canKeep.value && hasFilesOf(this.#stored, draft)))
        event.preventDefault();
    });
  }

  /** Makes kept work this tab's own. */
  async resume({ key, draft }: KeptDraft): Promise<void> {
    void this.session.open(draft);
    await this.write();
    if (!this.canKeep.value) return;
    sessionStorage.setItem(NAME, this.#key);
    await this.discard(key);
  }

  discard(key: string): Promise<void> {
    return this.#attempt(async () => {
      // A duplicated tab resumes the work of one that is still open.
      if (!(await openTabs()).includes(key)) {
        localStorage.removeItem(key);
        await del(key, this.#store);
      }
      await this.#list();
    });
  }

  /** Brings the database up to date. This happens by itself, shortly after each change. */
  write(): Promise<void> {
    const draft = this.session.draft.value;
    return this.#attempt(async () => {
      await (isEmpty(draft)
        ? del(this.#key, this.#store)
        : set(this.#key, { form: FORM, draft, at: Date.now() }, this.#store));
      this.#stored = draft;
      this.#keepLatestEdits();
      this.canKeep.value = true;
    });
  }

  /** A tab can close, crash or be duplicated before its next write, so until then its edits are in local storage too. */
  #keepLatestEdits(): void {
    const draft = this.session.draft.value;
    if (draft !== this.#stored && hasFilesOf(this.#stored, draft))
      localStorage.setItem(this.#key, JSON.stringify(workOf(draft)));
    else localStorage.removeItem(this.#key);
  }

  async #read(key: string): Promise<KeptDraft | null> {
    // In this order, as a tab that is still open moves its edits from local storage to the database.
    const edits = latestEdits(key);
    const stored = await get<Stored>(key, this.#store);
    return stored?.form === FORM ? { ...stored, key, draft: { ...stored.draft, ...edits } } : null;
  }

  async #list(): Promise<void> {
    const open = await openTabs();
    const closed = (await keys<string>(this.#store)).filter((key) => !open.includes(key));
    const kept = await Promise.all(closed.map((key) => this.#read(key)));
    this.others.value = kept.filter((each) => each !== null).sort((a, b) => b.at - a.at);
  }

  async #attempt(use: () => Promise<void> | void): Promise<void> {
    try {
      await use();
    } catch {
      this.canKeep.value = false;
    }
  }
}
