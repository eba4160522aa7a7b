// The editor's one draft, in a workspace: opened from it, and saved to it.
import { computed, signal } from "@preact/signals";
import type { WorkspaceTerms } from "../../../lib/api/calls.js";
import { mergeAnswers } from "../../../lib/inventory/answers/answers.js";
import { EMPTY_DRAFT, withFile, type Draft, type NamedFile } from "../../workbench/draft/draft.js";
import type { Keeper } from "../../workbench/session/keeper.js";
import type { Session } from "../../workbench/session/session.js";
import type { Activity } from "../activity.js";
import type { Connection } from "../connection.js";
import { baseNameOf, keyOfTable, nameOf, whyDoubled } from "../keys.js";
import { notPossible } from "../refusals.js";
import { conflictWith, type Conflict } from "./conflict.js";
import { answersForMySheet } from "./merge-answers.js";
import { saveDraft, whyUnsavable } from "./saving.js";
import {
  draftTermsOf,
  hashOf,
  isOpenedBy,
  isUnsaved,
  originIn,
  originOf,
  readNeighbours,
  readStored,
  withStored,
  type DraftTerms,
  type StartingVersion,
  type StoredInventory,
  type WorkspaceDraft,
} from "./stored.js";

export class Editing {
  /** Null while the sheet is not one of the workspace's. */
  readonly inventory = computed(() => originIn(this.#draft)?.inventory ?? null);
  readonly isUnsaved = computed(() => isUnsaved(this.#draft));
  readonly conflict = signal<Conflict | null>(null);
  /** The workspace's, as they were last seen. */
  readonly shared = signal<WorkspaceTerms | null>(null);
  readonly #terms = signal<DraftTerms | null>(null);
  /** The version that the draft began from, if the store was last seen to hold another. */
  readonly #outdated = signal<StartingVersion | null>(null);
  #openings = 0;

  /** Whether unsaved work began from a version that is no longer the stored one. */
  readonly isBehind = computed(
    () =>
      this.isUnsaved.value && this.#outdated.value !== null && this.#outdated.value === this.#draft.origin,
  );

  /** Whether the page judges by anything else than the pipeline does. */
  readonly isTrial = computed(() => {
    const { markets, day, distanceCm, sideFiles } = this.#draft;
    const terms = this.#terms.value;
    if (terms === null) return false;
    return (
      markets.toSorted().join() !== terms.markets.toSorted().join() ||
      day !== terms.day ||
      distanceCm !== terms.distanceCm ||
      sideFiles.some(({ kind }) => kind === "limits" || kind === "parts") ||
      !sideFiles.some((file) => file.kind === "workspace" && hashOf(file) === hashOf(terms.sideFile))
    );
  });

  /** What this user left unsaved in other tabs, or in this one before someone else signed in. */
  readonly keptWork = computed(() =>
    this.keeper.others.value.filter(({ draft }) => isUnsaved(draft) && isOpenedBy(this.workspace.me, draft)),
  );

  constructor(
    private readonly workspace: Connection,
    private readonly activity: Activity,
    readonly session: Session,
    readonly keeper: Keeper,
  ) {
    session.documents.findNeighbours = () =>
      readNeighbours(workspace.api, this.inventory.value).then(
        (neighbours) => ({ neighbours }),
        (thrown: unknown) => ({
          refusal: `No document was made, as it depends on whether another inventory holds the same product. ${workspace.explain(thrown)}`,
        }),
      );
    for (const { key, draft } of keeper.others.value) if (!isUnsaved(draft)) void keeper.discard(key);
  }

  get #draft(): WorkspaceDraft {
    return this.session.draft.value;
  }

  /** With null, a sheet that is not yet in the workspace. False if that would take the place of unsaved work. */
  async open(inventory: string | null, mayChange = (): boolean => true): Promise<boolean> {
    const { api, me } = this.workspace;
    const opening = ++this.#openings;
    const [given, neighbours, stored] = await Promise.all([
      api.call("terms", {}),
      readNeighbours(api, inventory),
      inventory === null ? null : readStored(api, inventory),
    ]);
    if (opening !== this.#openings || !mayChange()) return false;
    const wasByWorkspace = this.#terms.value !== null && !this.isTrial.peek();
    const { sideFile, ...settings } = (this.#terms.value = draftTermsOf(
      given,
      neighbours,
      this.session.judging.today.value,
    ));
    this.session.usual = settings;
    this.shared.value = given;
    const draft = this.#draft;
    const isSame = this.inventory.value === inventory;
    if (!isSame && this.isUnsaved.value) return false;
    const isLatest = stored !== null && JSON.stringify(originOf(stored)) === JSON.stringify(draft.origin);
    this.#outdated.value = stored === null || isLatest ? null : (draft.origin ?? null);
    if (isSame && (this.isUnsaved.value || isLatest)) {
      const held = draft.sideFiles.find(({ kind }) => kind === "workspace") ?? null;
      if (wasByWorkspace && this.isTrial.value) this.endTrial();
      else if (hashOf(held) !== hashOf(sideFile))
        this.session.change({ sideFiles: [sideFile, ...draft.sideFiles.filter((each) => each !== held)] });
      return true;
    }
    if (stored?.sheet === null)
      throw notPossible(`The workspace has no file named ${nameOf(keyOfTable(stored.inventory))}.`);
    const blank: WorkspaceDraft = { ...EMPTY_DRAFT, ...settings, sideFiles: [sideFile], openedBy: me.name };
    const opened = stored?.sheet ? withStored(blank, stored, stored.sheet) : blank;
    if (isSame) this.replaceDraft(opened);
    else void this.session.open(opened);
    return true;
  }

  /** Takes the workspace's present terms, and its present version of the sheet unless there is unsaved work. */
  async lookAgain(): Promise<void> {
    const { file, sheet } = this.session;
    const [inventory, held] = [this.inventory.value, file.value];
    // The rest of a figure that is being typed would replace its start.
    const mayChange = (): boolean => file.value === held && sheet.typing.value === null;
    if (held !== null) await this.open(inventory, mayChange);
  }

  close(): Promise<void> {
    this.conflict.value = null;
    return this.session.open(EMPTY_DRAFT);
  }

  endTrial(): void {
    if (this.#terms.value === null) return;
    const { sideFile, ...settings } = this.#terms.value;
    const kept = this.#draft.sideFiles.filter(({ kind }) => !["workspace", "limits", "parts"].includes(kind));
    this.session.change({ ...settings, sideFiles: [sideFile, ...kept] });
  }

  /** Over the version that it began from, or over one that the user has been shown. */
  async save(shown?: StartingVersion): Promise<void> {
    const draft = this.#draft;
    const origin = shown ?? originIn(draft);
    if (origin === null) return;
    const why = whyUnsavable(draft, this.session.opened.value, origin);
    if (why !== null) throw notPossible(why);
    const { name, bytes } = await this.writtenSheet();
    if (name !== draft.file?.name) throw notPossible("The sheet cannot be written in its own format.");

    // A file that was dropped on the page may be an older copy than the stored one.
    const { api } = this.workspace;
    const mayWrite = shown !== undefined || hashOf(draft.file) === origin.sheetSha256;
    const saved = mayWrite ? await saveDraft(api, draft, origin, bytes) : null;
    if (saved === null) {
      await this.#showConflict(origin, await readStored(api, origin.inventory), draft.file);
      return;
    }
    this.conflict.value = null;
    const file = { name: baseNameOf(origin.inventory), bytes };
    const now = this.#draft;
    const rebased: WorkspaceDraft = { ...now, origin: saved.origin };
    if (now === draft) this.replaceDraft({ ...withFile(draft, file, draft.answers), origin: saved.origin });
    // What was typed while it was on its way stays, as unsaved work.
    else if (now.file === draft.file) this.session.amend(now, rebased);
    const { address } = this.workspace;
    void this.activity.follow(saved.receipt, `${nameOf(keyOfTable(origin.inventory))} is saved.`);
    // The pipeline judges by today's limits, parts and folder's answers, so the page takes those too.
    if (address.values.view === "edit" && address.values.inventory === origin.inventory)
      this.activity.attempt(() => this.lookAgain());
  }

  /** The sheet with its edits, as a file. */
  async writtenSheet(): Promise<NamedFile> {
    const made = await this.session.inventoryFile();
    if (made === null) throw notPossible("Writing the sheet was stopped, or another file is being written.");
    if ("refusal" in made) throw notPossible(made.refusal);
    return made.file;
  }

  /** Typing can go on until the dialog opens. The comparison is then repeated, or the merge would lack those edits. */
  async #showConflict(origin: StartingVersion, theirs: StoredInventory, file: Draft["file"]): Promise<void> {
    const compared = this.#draft;
    if (compared.file !== file) throw notPossible(`Someone else has changed ${origin.inventory}.`);
    const conflict = await conflictWith(this.session, origin, theirs);
    if (compared === this.#draft) this.conflict.value = conflict;
    else await this.#showConflict(origin, theirs, file);
  }

  /** Over a version that the user has been shown. Its answers to other questions stay. */
  async saveOver(shown: StartingVersion): Promise<void> {
    const began = originIn(this.#draft)?.answers ?? {};
    const versions = { began, mine: this.#draft.answers, theirs: shown.answers ?? began };
    this.session.change({ answers: answersForMySheet(versions) });
    await this.save(shown);
  }

  /** Stores a new sheet under a name that nothing has yet. */
  async add(inventory: string): Promise<void> {
    const { api } = this.workspace;
    const stored = await readStored(api, inventory);
    const why = stored.sheet
      ? `There is already an inventory named ${inventory}. Choose another name, or open that one and drop this file on it.`
      : whyDoubled(keyOfTable(inventory), await api.list());
    if (why !== null) throw notPossible(why);
    const origin = originOf(stored);
    this.session.change({ answers: mergeAnswers(origin.folderAnswers, this.#draft.answers) });
    await this.save(origin);
  }

  /** With another version of the same sheet, of which the same product and cell stay in sight. */
  replaceDraft(draft: WorkspaceDraft): void {
    const { judging, sheet } = this.session;
    const [shown, { active, far }, index] = [judging.shown.value, sheet.selection.value, sheet.index.value];
    this.conflict.value = null;
    void this.session.open(draft);
    judging.wanted.value = shown;
    sheet.select(active, far, index);
  }
}
