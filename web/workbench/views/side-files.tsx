// The files that are used with the sheet, such as limits and parts, each with its problems.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { Name } from "../../shared/layout.js";
import { ProblemList } from "../../shared/problems.js";
import type { SideFile } from "../draft/draft.js";
import { editParts } from "../session/parts-editing.js";
import { save } from "./downloads.js";
import { Action, type OfSession } from "./common.js";

const KIND_WORDS: Readonly<Record<Exclude<SideFile["kind"], "workspace">, string>> = {
  limits: "Limits",
  parts: "Parts",
  patterns: "Pattern",
  details: "Details",
  answers: "Answers",
  logo: "Logo",
  font: "Font",
};

export function SideFileList({ session }: OfSession): VNode | null {
  const files = useComputed(() => session.draft.value.sideFiles).value;
  if (files.every(({ kind }) => kind === "workspace")) return null;
  // A workspace's tables are edited from its files, where they can be saved.
  const mayEdit = files.every(({ kind }) => kind !== "workspace") && !session.draft.peek().isParts;
  const result = session.judging.verdicts.result.value;
  const reports = result?.asked.draft.sideFiles === files ? result.value.sideFiles : [];
  return (
    <ul class="side-files" aria-label="Other files">
      {files.map((file, index) => {
        if (file.kind === "workspace") return null;
        const { isBroken = false, problems = [], whyUnused = null } = reports[index] ?? {};
        return (
          <li class={isBroken ? "error wide" : problems.length > 0 || whyUnused ? "warning wide" : ""}>
            <p>
              <span class="note">{KIND_WORDS[file.kind]}</span>{" "}
              <b>
                <Name>{file.name}</Name>
              </b>{" "}
              {isBroken && (
                <span>is broken, so nothing is judged. Fix it and drop it again, or remove it.</span>
              )}
              {whyUnused && <span>is not used. {whyUnused}</span>}{" "}
              {file.kind === "parts" && mayEdit && (
                <Action
                  class="link"
                  aria-label={`Edit ${file.name}`}
                  onClick={() => void editParts(session, file)}
                >
                  Edit
                </Action>
              )}{" "}
              {file.kind === "limits" && (
                <Action class="link" aria-label={`Download ${file.name}`} onClick={() => save(file)}>
                  Download
                </Action>
              )}
              <Action
                class="link"
                aria-label={`Remove ${file.name}`}
                onClick={() => session.change({ sideFiles: files.filter((each) => each !== file) })}
              >
                Remove
              </Action>
            </p>
            {problems.length > 0 && <ProblemList problems={problems} atFirst={3} />}
          </li>
        );
      })}
    </ul>
  );
}
