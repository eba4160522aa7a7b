// Asks a worker for downloads of the draft, one at a time.
import { signal, type ReadonlySignal } from "@preact/signals";
import { proxy } from "comlink";
import type { InventoryContents } from "../../../lib/reports/contents.js";
import type { Draft } from "../draft/draft.js";
import type { makeDocument } from "../workers/documents.js";
import type { DatedWork, DocumentRequest, Made, Progress } from "../workers/messages.js";
import { describeFault, startWorker, Stopped, type Started } from "../workers/start.js";

type Neighbours = { readonly neighbours: readonly InventoryContents[] } | { readonly refusal: string };

const NOUNS: Readonly<Record<DocumentRequest["kind"], string>> = {
  csv: "sheet",
  inventory: "sheet",
  manual: "statement",
  exhibit: "exhibit",
  combined: "exhibit",
  exhibits: "exhibits",
  gains: "table of gains",
};

export class Documents {
  /** A host with other inventories puts its own here, so that a split product is not documented as a pass. */
  findNeighbours = (): Promise<Neighbours> => Promise.resolve({ neighbours: [] });
  readonly job = signal<{ readonly label: string; readonly progress: Progress | null } | null>(null);
  #worker: Started<typeof makeDocument> | null = null;

  constructor(
    private readonly version: ReadonlySignal<{ readonly draft: Draft; readonly work: DatedWork }>,
  ) {}

  /** From the draft as it is at this call. Null if it is cancelled, or another job is under way. */
  async make(request: DocumentRequest): Promise<Made | null> {
    const { draft, work } = this.version.value;
    if (this.job.value !== null) return null;
    if (draft.file === null) return { refusal: "No sheet is open." };
    const worker = (this.#worker ??= startWorker<typeof makeDocument>("documents"));
    const isSheet = request.kind === "csv" || request.kind === "inventory";
    const label = `Writing the ${NOUNS[request.kind]}`;
    this.job.value = { label, progress: null };
    const onProgress = proxy((progress: Progress) => (this.job.value &&= { label, progress }));
    try {
      const found = isSheet ? null : await this.findNeighbours();
      if (worker !== this.#worker) return null;
      if (found && "refusal" in found) return found;
      const whole = { ...request, ...found };
      return await worker.ask<Made>(worker.remote(draft.file, draft.sideFiles, work, whole, onProgress));
    } catch (thrown) {
      this.cancel();
      if (thrown instanceof Stopped) return null;
      return {
        refusal: `The file could not be made because of an internal error: ${describeFault(thrown)}`,
      };
    } finally {
      this.job.value = null;
    }
  }

  cancel(): void {
    this.#worker?.stop();
    this.#worker = null;
  }
}
