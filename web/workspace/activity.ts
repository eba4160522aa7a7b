// The changes that this page has made, each followed until the pipeline has answered it.
import { signal } from "@preact/signals";
import type { SaveStatus, SaveReceipt } from "../../lib/api/calls.js";
import type { Outcome } from "../../lib/evaluation/record.js";
import type { Connection } from "./connection.js";
import { inventoryAt } from "./keys.js";

export interface Followed extends SaveStatus {
  readonly receipt: SaveReceipt;
  /** What was done, as a sentence, such as "hub.csv is saved." */
  readonly done: string;
  /** Why the page no longer knows how it goes. The change itself stands. */
  readonly lost?: string;
  /** Of a stored inventory. */
  readonly outcomes?: readonly Outcome[] | undefined;
}

export class Activity {
  /** The latest for each file. */
  readonly followed = signal<readonly Followed[]>([]);
  /** Of something that has no place of its own to be refused in, such as a download. */
  readonly refusal = signal<string | null>(null);

  constructor(private readonly workspace: Connection) {}

  async follow(receipt: SaveReceipt, done: string): Promise<void> {
    const { api } = this.workspace;
    const waiting: Followed = { receipt, done, state: "waiting", problems: [] };
    const isListed = (): boolean => this.followed.value.some((each) => each.receipt === receipt);
    const update = (change: Partial<Followed>): void => {
      this.followed.value = this.followed.value.map((each) =>
        each.receipt === receipt ? { ...waiting, ...change } : each,
      );
    };
    this.followed.value = [
      ...this.followed.value.filter((each) => each.receipt.key !== receipt.key),
      waiting,
    ];
    this.workspace.refresh();
    try {
      const progress = await api.follow(receipt, isListed);
      const [inventory, { state, revision }] = [inventoryAt(receipt.key), progress];
      const isJudged = inventory !== null && receipt.version !== undefined && state === "done";
      const run = isJudged ? await api.call("evaluations", { inventory, revision }) : null;
      update({ ...progress, outcomes: run?.outcomes });
      this.workspace.refresh();
    } catch (thrown) {
      update({ lost: this.workspace.explain(thrown) });
    }
  }

  /** A change's verdicts are dropped once they are no longer those of the stored files. */
  async lookAgain(): Promise<void> {
    for (const followed of this.followed.value.filter(({ state }) => state === "done")) {
      const now = await this.workspace.api.call("progress", followed.receipt).catch(() => null);
      if (now?.state !== "done" || now.revision !== followed.revision) this.dismiss(followed);
    }
  }

  dismiss(followed: Followed): void {
    this.followed.value = this.followed.value.filter((each) => each !== followed);
  }

  /** What went well is no longer news on another view. */
  clear(): void {
    this.followed.value = this.followed.value.filter(({ state }) => state !== "done");
    this.refusal.value = null;
  }

  attempt(work: () => Promise<unknown>): void {
    this.refusal.value = null;
    work().catch((thrown: unknown) => (this.refusal.value = this.workspace.explain(thrown)));
  }
}
