import type { Alert } from "../../lib/pipeline/alert.js";
import { runEverything } from "../../lib/pipeline/run-everything.js";
import { csv, radio } from "../support/inventories.js";
import { MemoryStorage } from "../support/memory-storage.js";

/** A one-row inventory with this ratio under a limit of 1 mW/cm². */
export const inventory = (ratio: number, rules = "fcc") => csv([radio("A", ratio, { rules })]);

/** A pipeline over two buckets in memory, with a clock that the test sets. */
export function inMemory(files: Record<string, string> = {}) {
  const [input, results] = [new MemoryStorage("input"), new MemoryStorage("results")];
  for (const [key, content] of Object.entries(files)) input.write(key, content);
  const clock = { time: "2026-12-01T12:00:00.000Z" };
  const pipeline = {
    input,
    results,
    settings: { rules: ["fcc"], distanceCm: 20 },
    now: () => new Date(clock.time),
  };
  const alerts: Alert[] = [];
  const sendAlert = async (alert: Alert) => void alerts.push(alert);
  const onFault = (_: string, error: unknown) => {
    throw error;
  };
  return {
    pipeline,
    input,
    results,
    clock,
    alerts,
    sendAlert,
    run: () => runEverything(pipeline, { onProgress: () => {}, onFault, sendAlert }),
    summary: (name: string) => results.json(`summaries/${name}.json`),
  };
}
