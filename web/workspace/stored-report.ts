// A run's stored report has what its evaluations lack: maps, ranked combinations and how the file was read.
import type { ApiClient } from "../../lib/api/client.js";
import type { EvaluationName } from "../../lib/evaluation/record.js";
import { readReport, type RunData, type ShownEvaluation } from "../../lib/reports/pages/report-data.js";

export interface Reported {
  readonly about: RunData;
  /** Absent if no evaluation was named, or the report does not have it. */
  readonly shown?: ShownEvaluation | undefined;
}

/** A report can be large, and never changes. So the last one is kept, for the next product or market. */
let last: { key: string; report: ReturnType<typeof readReport> } | undefined;

/** `key` is that of any of the report's volumes. */
export async function readStoredReport(
  api: ApiClient,
  key: string,
  name?: EvaluationName,
): Promise<Reported> {
  if (last?.key !== key) {
    const page = new TextDecoder().decode(await api.download(key));
    last = { key, report: readReport((id) => new RegExp(` id="${id}"[^>]*>([^<]*)`).exec(page)?.[1] ?? "") };
  }
  const { report } = last;
  const { about } = report;
  const listed = report.listed.find(
    ({ product, ruleSet }) => product === name?.product && ruleSet === name.ruleSet,
  );
  const opened = listed && report.open(listed);
  if (opened === undefined || "evaluation" in opened) return { about, shown: opened };
  const volume = key.replace(/[^/]*$/, () => decodeURIComponent(opened.href));
  return opened.href === "" || volume === key ? { about } : readStoredReport(api, volume, name);
}
