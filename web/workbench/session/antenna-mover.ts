// Moves and turns antennas by rewriting their cells. It never waits for the judge, so no key press is lost.
import { batch, computed, signal } from "@preact/signals";
import { poseEdits, type MovableAntenna, type Pose } from "../draft/antennas.js";
import type { Draft } from "../draft/draft.js";
import type { EvaluationName } from "../workers/messages.js";
import type { DraftOwner, SheetEditor } from "./sheet-editor.js";

/** One drag, or one run of key presses. Undo takes it back whole. */
interface Gesture {
  readonly index: number;
  readonly before: Draft;
  readonly from: MovableAntenna;
}

interface Moved {
  /** The draft that the last move made. */
  readonly draft: Draft;
  readonly product: EvaluationName["product"] | undefined;
  readonly antennas: readonly MovableAntenna[];
}

export class AntennaMover {
  readonly #moved = signal<Moved | null>(null);
  #gesture: Gesture | null = null;

  /** Null once anything else has changed the draft, or another product is shown. */
  readonly #own = computed(() => {
    const moved = this.#moved.value;
    const { draft, judging } = this.session;
    return moved?.draft === draft.value && moved.product === judging.shown.value?.product ? moved : null;
  });
  /** Those of the product that is shown, where the draft now has them. */
  readonly antennas = computed(
    () => this.#own.value?.antennas ?? this.session.judging.detail.value.value?.antennas ?? [],
  );

  constructor(
    private readonly session: DraftOwner,
    private readonly sheet: SheetEditor,
  ) {}

  /** Does nothing while other edits are being judged, as the antenna's rows may no longer be on their lines. */
  move(index: number, pose: Pose): void {
    const { draft, judging } = this.session;
    const antennas = this.antennas.value;
    const antenna = antennas[index];
    const isOwn = this.#own.value !== null;
    if (antenna === undefined || !(isOwn || judging.detail.isCurrent.value)) return;
    if (!isOwn || this.#gesture?.index !== index)
      this.#gesture = { index, before: draft.value, from: antenna };
    const { before, from } = this.#gesture;
    const made = this.sheet.edited(before, poseEdits(from, pose));
    batch(() => {
      this.sheet.typing.value = null;
      this.session.amend(before, made);
      this.#moved.value = {
        draft: made,
        product: judging.shown.value?.product,
        antennas: antennas.with(index, { ...antenna, centreCm: pose.centreCm, azimuthDeg: pose.azimuthDeg }),
      };
    });
  }

  /** The next move is a new step. */
  release(): void {
    this.#gesture = null;
  }

  /** Puts the antenna back where the gesture found it. */
  cancel(): void {
    if (this.#gesture && this.#own.value) {
      const { index, from } = this.#gesture;
      this.move(index, from);
    }
    this.release();
  }
}
