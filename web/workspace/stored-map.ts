// A stored run keeps its maps in its report, so they are those of that revision whatever has changed since.
import type { ApiClient } from "../../lib/api/client.js";
import type { EvaluationName } from "../../lib/evaluation/record.js";
import type { ExposureMap } from "../../lib/evaluation/space/exposure-map.js";
import { readReport } from "../../lib/reports/pages/report-data.js";

/** Null if the report left it out. `key` is that of any of the report's volumes. */
export async function readMap(
  api: ApiClient,
  key: string,
  name: EvaluationName,
): Promise<ExposureMap | null> {
  const page = new TextDecoder().decode(await api.download(key));
  const report = readReport((id) => new RegExp(` id="${id}"[^>]*>([^<]*)`).exec(page)?.[1] ?? "");
  const listed = report.listed.find(
    ({ product, ruleSet }) => product === name.product && ruleSet === name.ruleSet,
  );
  const opened = listed && report.open(listed);
  if (opened === undefined || "evaluation" in opened) return opened?.map ?? null;
  const volume = key.replace(/[^/]*$/, () => decodeURIComponent(opened.href));
  return opened.href === "" || volume === key ? null : readMap(api, volume, name);
}
