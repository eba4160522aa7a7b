// The page carries the workers' script, so that it needs no other file.
import { wrap, type Remote } from "comlink";
import { once } from "es-toolkit";
import { inflateSync, strToU8 } from "fflate";
import { readCarried } from "../../shared/page.js";

export interface Started<Exposed> {
  readonly remote: Remote<Exposed>;
  /** The call's result. It is rejected once the worker has failed or was stopped, as no answer will then come. */
  ask<Result>(call: Promise<Result>): Promise<Result>;
  stop(): void;
}

/** What a call is rejected with when its worker is stopped on purpose. */
export class Stopped extends Error {}

const scriptAddress = once((): string => {
  const code = inflateSync(strToU8(atob(readCarried("worker")), true));
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
});

export function startWorker<Exposed>(name: "judge" | "documents"): Started<Exposed> {
  const worker = new Worker(scriptAddress(), { name });
  const waiting = new Set<(reason: Error) => void>();
  let end: Error | null = null;
  const finish = (reason: Error): void => {
    end = reason;
    worker.terminate();
    for (const reject of waiting) reject(reason);
  };
  worker.addEventListener("error", ({ message }) => finish(new Error(message)));
  return {
    remote: wrap<Exposed>(worker),
    ask: (call) =>
      new Promise((resolve, reject) => {
        if (end) reject(end);
        waiting.add(reject);
        void call.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    stop: () => finish(new Stopped()),
  };
}

export function describeFault(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
