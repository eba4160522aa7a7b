import type { VNode } from "preact";
import type { RunData } from "../../../lib/reports/pages/report-data.js";
import { Link, Note, type Destination } from "../layout.js";

interface RunFilesProps {
  readonly about: RunData;
  readonly to: Readonly<Record<"combinations" | "evaluations", Destination>>;
}

/** The run's downloads, and what identifies it. */
export function RunFiles({ about: { run, inputSha256 }, to }: RunFilesProps): VNode {
  return (
    <>
      <Note>
        This run's files: <Link to={to.combinations}>combinations (CSV)</Link> and{" "}
        <Link to={to.evaluations}>evaluations (JSON lines)</Link>.
      </Note>
      <Note>
        Run <code>{run}</code> of the input with SHA-256 <code>{inputSha256}</code>
      </Note>
    </>
  );
}
