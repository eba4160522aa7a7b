// The parts of a view that come from the run's stored report. The verdict does not wait for them.
import type { VNode } from "preact";
import type { StoredRun } from "../../../lib/api/calls.js";
import type { EvaluationName } from "../../../lib/evaluation/record.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import type { Destination } from "../../shared/layout.js";
import { HowRead } from "../../shared/report/reading.js";
import { RunFiles } from "../../shared/report/run-files.js";
import { readStoredReport, type Reported } from "../stored-report.js";
import { useWorkspace } from "../workspace.js";
import { downloadResult } from "./file-actions.js";
import { Loaded, useLoading, type Loading } from "./loading.js";

interface StoredReport extends Loading<Reported | null> {
  readonly to: Readonly<Record<"combinations" | "evaluations", Destination>>;
}

export function useStoredReport({ files }: StoredRun, name?: EvaluationName): StoredReport {
  const workspace = useWorkspace();
  const loading = useLoading(
    async () => files && readStoredReport(workspace.api, files.report, name),
    [files?.report, name?.product, name?.ruleSet],
    "never",
  );
  const { stem } = splitFileName(workspace.address.values.inventory);
  const to = {
    combinations: files && (() => downloadResult(workspace, files.combinations, `${stem}-combinations.csv`)),
    evaluations: files && (() => downloadResult(workspace, files.evaluations, `${stem}-evaluations.jsonl`)),
  };
  return { ...loading, to };
}

export function AboutTheRun({ report }: { readonly report: StoredReport }): VNode {
  return (
    <Loaded from={report} meanwhile="Loading the rest of the report…">
      {(reported) =>
        reported && (
          <>
            <HowRead reading={reported.about.reading} />
            <div>
              <RunFiles about={reported.about} to={report.to} />
            </div>
          </>
        )
      }
    </Loaded>
  );
}
