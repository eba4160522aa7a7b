// Keeps a draft in this browser. Each tab has its own, and holds a lock of the same name while it is
// open, so that no other tab offers or deletes it.
import { signal } from "@preact/signals";
import { createStore, del, entries, get, set, type UseStore } from "idb-keyval";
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

/** With the last edits of a page that closed before the database had them. */
function withRescued(key: string, draft: Draft): Draft {
  return { ...draft, ...(JSON.parse(localStorage.getItem(key) ?? "{}") as Partial<Work>) };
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
      const stored = key === null ? undefined : await get<Stored>(key, this.#store);
      if (key !== null && stored?.form === FORM && isOwn(stored.draft)) await this.resume({ ...stored, key });
      sessionStorage.setItem(NAME, this.#key);
      await this.#list();
    });
    this.session.draft.subscribe((draft) => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(
        () => void this.#write(),
        hasFilesOf(this.#stored, draft) ? WRITE_AFTER_MS : 0,
      );
    });
    addEventListener("focus", () => void this.#attempt(() => this.#list()));
    addEventListener("pagehide", () => void this.#attempt(() => this.#rescue()));
    addEventListener("beforeunload", (event) => {
      const draft = this.session.draft.value;
      if (draft.file !== null && !(this.canKeep.value && hasFilesOf(this.#stored, draft)))
        event.preventDefault();
    });
  }

  /** Makes kept work this tab's own. */
  async resume({ key, draft }: KeptDraft): Promise<void> {
    void this.session.open(withRescued(key, draft));
    await this.#write();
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

  async #list(): Promise<void> {
    const open = await openTabs();
    this.others.value = (await entries<string, Stored>(this.#store))
      .filter(([key, { form }]) => !open.includes(key) && form === FORM)
      .map(([key, stored]) => ({ ...stored, key, draft: withRescued(key, stored.draft) }))
      .sort((a, b) => b.at - a.at);
  }

  #write(): Promise<void> {
    const draft = this.session.draft.value;
    return this.#attempt(async () => {
      const isEmpty = draft.file === null && draft.sideFiles.length === 0;
      await (isEmpty
        ? del(this.#key, this.#store)
        : set(this.#key, { form: FORM, draft, at: Date.now() }, this.#store));
      if (draft === this.session.draft.value) localStorage.removeItem(this.#key);
      this.#stored = draft;
      this.canKeep.value = true;
    });
  }

  /** A page that is closing cannot wait for the database, so its last edits go where they are written at once. */
  #rescue(): void {
    const draft = this.session.draft.value;
    if (draft.file === null && draft.sideFiles.length === 0) sessionStorage.removeItem(NAME);
    else if (draft !== this.#stored && hasFilesOf(this.#stored, draft))
      localStorage.setItem(this.#key, JSON.stringify(workOf(draft)));
  }

  async #attempt(use: () => Promise<void> | void): Promise<void> {
    try {
      await use();
    } catch {
      this.canKeep.value = false;
    }
  }
}
