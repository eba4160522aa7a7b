import type { VNode } from "preact";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import { ExhibitNotes } from "../../shared/exhibit-notes.js";
import { Card, Name } from "../../shared/layout.js";
import type { NamedFile } from "../draft/draft.js";
import type { Session } from "../session/session.js";
import type { DocumentRequest } from "../workers/messages.js";
import { nameOf } from "./details.js";
import { Action, Fresh, marketsOf, type OfSession } from "./common.js";

/** Long enough for the browser to have taken the file, even if it first asks where to. */
const KEPT_MS = 10 * 60_000;

export function save({ name, bytes }: NamedFile): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }),
  );
  link.download = name.split("/").at(-1) ?? name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

async function download(session: Session, request: DocumentRequest): Promise<void> {
  const version = session.judging.version.value;
  const made = await session.documents.make(request);
  if (made === null) return;
  if ("refusal" in made) {
    session.say(made.refusal, true);
  } else if (version !== session.judging.version.value) {
    const text = `${made.file.name} was not saved, as the sheet changed while it was written. Download it again.`;
    session.say(text, true);
  } else {
    save(made.file);
    session.say([`Downloaded ${made.file.name}.`, ...made.notes].join(" "));
  }
}

export function Downloads({ session }: OfSession): VNode {
  const { judging, documents } = session;
  const subject = judging.shown.value;
  const outcomes = judging.verdicts.value.value?.outcomes ?? [];
  const verdict = judging.detail.value.value?.evaluation.verdict;
  const hasAnswers = Object.keys(session.draft.value.answers).length > 0;
  const isJudged = judging.halt.value === null;
  const hasExhibit = subject && isJudged && verdict !== "invalid";
  const isOneOfMany = outcomes.length > 1;
  const canZip = isJudged && isOneOfMany && outcomes.some((outcome) => outcome.verdict !== "invalid");
  const hasGains = subject && isJudged && (judging.extras.value.value?.gains.length ?? 0) > 0;
  const mayCombine = outcomes.some(({ product }) => product !== subject?.product);
  const isFree = documents.job.value === null;
  const button = (words: string, request: DocumentRequest, extra?: string): VNode => (
    <Action class={extra} isPossible={isFree} onClick={() => void download(session, request)}>
      {words}
    </Action>
  );
  return (
    <Card
      class="downloads"
      title="Download"
      aside={
        hasExhibit &&
        isOneOfMany && (
          <>
            <Name>{nameOf(session, subject.product)}</Name> in {marketsOf(session).label(subject.ruleSet)}
          </>
        )
      }
    >
      {hasExhibit && (
        <div class="buttons">
          {button("Exhibit as PDF", { kind: "exhibit", format: "pdf", subject }, "primary")}
          {button("Exhibit as Word", { kind: "exhibit", format: "docx", subject })}
          {verdict === "pass" && button("Manual's statement", { kind: "manual", subject })}
        </div>
      )}
      {hasExhibit && mayCombine && (
        <div class="buttons">
          {button("Combined exhibit as PDF", { kind: "combined", format: "pdf", subject })}
          {button("Combined exhibit as Word", { kind: "combined", format: "docx", subject })}
        </div>
      )}
      <div class="buttons">
        {hasGains &&
          button(
            "Table of gains",
            { kind: "gains", subject },
            !hasExhibit && judging.findsGains.value ? "primary" : "",
          )}
        {button("Sheet as CSV", { kind: "csv" })}
        {hasAnswers && <Action onClick={() => saveAnswers(session)}>Answers</Action>}
        {canZip && button("Every exhibit, zipped", { kind: "exhibits" })}
      </div>
      {hasExhibit && (
        <Fresh of={judging.extras}>
          <ExhibitNotes notes={judging.extras.value.value?.notes ?? []} />
        </Fresh>
      )}
    </Card>
  );
}

function saveAnswers(session: Session): void {
  const name = session.file.value?.name ?? "";
  const file = session.answersFile();
  save(file);
  const { stem, extension } = splitFileName(name);
  const forCsv =
    extension === "csv" ? "" : ` To use it with the CSV download, rename it ${stem}.csv.answers.json.`;
  session.say(`Downloaded ${file.name}. Keep it in the same folder as ${name}.${forCsv}`);
}
