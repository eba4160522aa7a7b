import { rmSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { onTestFinished } from "vitest";
import { runEverything } from "../../../lib/pipeline/run-everything.js";
import { openStorage } from "../../../lib/storage/location.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";

export const HOSTILE_NAMES = ["=1+1", "</script>", "../up", "Łącze Ω", "O'Hare --"];

/** At 2450 MHz, 0 dBi and 20 cm, the FCC's limit is reached by 4π × 20² = 5026.5 mW. */
export const ratioOf = (powerMw: number) => powerMw / (4 * Math.PI * 20 ** 2);

function inventory(
  ...rows: [product: string, part: string, powerMw: number | string, distanceCm?: number][]
) {
  const lines = rows.map(
    ([product, part, powerMw, distanceCm = 20]) => `${product},Wi-Fi,${part},2450,${powerMw},0,${distanceCm}`,
  );
  return ["product,transmitter,antenna_part,frequency_mhz,power_mw,gain_dbi,distance_cm", ...lines].join(
    "\n",
  );
}

const hubs = (nameOfB: string) =>
  inventory(
    ["Hub A", "ANT-1", 4000],
    [nameOfB, "ANT-2", 10000],
    ["Hub C", "ANT-1", 2000],
    ["Tablet", "ANT-3", 100, 1],
    ["Typo", "ANT-1", "lots"],
  );

/** What changes in inventories/ on each day. Null deletes. */
const HISTORY: Record<string, Record<string, string | null>> = {
  "2026-01-01": {
    "hubs.csv": inventory(["Hub A", "OLD-1", 8000], ["Hub B", "ANT-1", 5000], ["Hub C", "ANT-1", 2000]),
    "gone.csv": inventory(["Gone", "ANT-1", 9000]),
    "spoilt.csv": inventory(["Spoilt", "ANT-1", 5020]),
    "_draft.csv": inventory(["Draft", "ANT-1", 1000]),
    "names/é +.csv": inventory(...HOSTILE_NAMES.map((name): [string, string, number] => [name, "X", 10])),
  },
  "2026-02-01": { "hubs.csv": hubs("Hub B"), "gone.csv": null, "spoilt.csv": "not an inventory" },
  "2026-03-01": { "hubs.csv": hubs("HUB B") },
};

/** The real pipeline's results after three days of uploads, with superseded, rejected and removed runs among them. */
export async function storedResults(history = HISTORY) {
  const input = temporaryFolder({ "inventories/.gitkeep": "" });
  const folder = temporaryFolder();
  for (const [day, uploads] of Object.entries(history)) {
    for (const [name, text] of Object.entries(uploads)) {
      if (text === null) rmSync(join(input, "inventories", name));
      else writeFiles(input, { [`inventories/${name}`]: text });
    }
    const pipeline = {
      input: await openStorage(input),
      results: await openStorage(folder),
      settings: { rules: ["fcc"], distanceCm: 20 },
      now: () => new Date(`${day}T12:00:00Z`),
    };
    const onFault = (_: string, error: unknown) => {
      throw error;
    };
    await runEverything(pipeline, { onFault, onProgress: () => {}, sendAlert: async () => {} });
  }
  return folder;
}

/** DuckDB, as a reader that shares no code with our writers. It downloads nothing. */
export async function openDuckDb() {
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  onTestFinished(() => {
    connection.closeSync();
    instance.closeSync();
  });
  return async (sql: string) => (await connection.runAndReadAll(sql)).getRowObjectsJson();
}
