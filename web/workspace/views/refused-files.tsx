// What figures rest on while a shared file is refused.
import type { VNode } from "preact";
import type { RefusedFile, WorkspaceTerms } from "../../../lib/api/calls.js";
import { SETTINGS_FILE } from "../../../lib/pipeline/keys.js";
import { listed } from "../../../lib/sheets/quote.js";
import { Name, Notice } from "../../shared/layout.js";
import type { MarketNames } from "../../shared/markets.js";
import { leavesSettingsUnknown } from "../../workbench/workers/refused.js";
import { hrefTo } from "../place.js";

interface RefusedFilesProps extends Pick<WorkspaceTerms, "refused" | "settings"> {
  readonly markets: MarketNames;
}

export function RefusedFiles({ refused, settings, markets }: RefusedFilesProps): VNode {
  const consequenceOf = (file: RefusedFile): string => {
    if (file.key !== SETTINGS_FILE)
      return `These figures ${file.hasLastGood ? "use its last good version" : "leave it out"}.`;
    const names = listed(settings.rules.map((ruleSet) => markets.label(ruleSet)));
    const inUse = `Until it is fixed, the workspace uses ${settings.distanceCm} cm, and ${names}.`;
    return leavesSettingsUnknown(file) ? `${inUse} Every pass is shown as Review.` : inUse;
  };
  return (
    <>
      {refused.map((file) => (
        <Notice>
          <strong>
            <Name>{file.key}</Name> is refused.
          </strong>{" "}
          {consequenceOf(file)} <a href={hrefTo("files")}>Fix it first, under Files</a>
        </Notice>
      ))}
    </>
  );
}
