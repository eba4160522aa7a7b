// The editor page. Its host, the standalone page or a workspace, owns the session.
import { useComputed } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Name } from "../shared/layout.js";
import { takeFiles } from "./session/intake.js";
import { AnswerList } from "./views/answers.js";
import { Changes } from "./views/changes.js";
import { ConfirmLimits } from "./views/confirm-limits.js";
import { DetailsForm } from "./views/details.js";
import { Downloads } from "./views/downloads.js";
import { HighestGains, JobChoice } from "./views/gains.js";
import { Headline } from "./views/headline.js";
import { followPage } from "./views/page-events.js";
import { Fresh, type OfSession } from "./views/common.js";
import { PartsCard } from "./views/parts-table.js";
import { ErrorsAndQuestions } from "./views/problems.js";
import { ProductConclusion, ProductWorkings } from "./views/product.js";
import { Settings } from "./views/settings.js";
import { SheetCard } from "./views/sheet-card.js";
import { SideFileList } from "./views/side-files.js";
import { ConfirmationDialog, Halted, Notices } from "./views/status.js";
import { ChooseFiles, useDrops } from "./views/taking-files.js";
import { VerdictList } from "./views/verdicts.js";
import { Welcome } from "./views/welcome.js";

interface EditorProps extends OfSession {
  /** The host's own buttons, at the top right. */
  readonly actions?: ComponentChildren;
  /** Small print beneath the title, such as where the work is kept. */
  readonly note?: ComponentChildren;
  /** Above the sheet, or beneath the place to drop one. */
  readonly notices?: ComponentChildren;
}

export function Editor({ session, actions, note, notices }: EditorProps): VNode {
  const file = session.file.value;
  const isParts = useComputed(() => session.draft.value.isParts).value;
  const take = (files: readonly File[]): Promise<void> => takeFiles(session, files);
  const isDragging = useDrops(take);
  const { verdicts, halt } = session.judging;
  // Once the judging is stopped, the headline says so, and must not be greyed out as stale.
  const headline = { isCurrent: useComputed(() => verdicts.isCurrent.value || halt.value !== null) };
  useLayoutEffect(() => followPage(session), [session]);
  return (
    <div class={`workbench${file ? "" : " unopened"}${isDragging ? " dragging" : ""}`}>
      <header>
        <div class="heading">
          <p class="brand">
            RF exposure workbench
            {file && (
              <>
                {" · "}
                <b>
                  <Name>{file.name}</Name>
                </b>
              </>
            )}
          </p>
          {file ? (
            <Fresh of={headline}>
              <h1 tabindex={-1} aria-live="polite">
                <Headline session={session} />
              </h1>
            </Fresh>
          ) : (
            <h1 tabindex={-1}>From your sheet to its exhibit</h1>
          )}
        </div>
        <div class="host">
          <div class="buttons">
            {file && !isParts && <JobChoice session={session} />}
            {file && <ChooseFiles onFiles={take}>Open or add files</ChooseFiles>}
            {actions}
          </div>
          <p class="note">{note}</p>
        </div>
      </header>
      <main>
        {file ? (
          <>
            {notices}
            {!isParts && <Settings key={file.name} session={session} />}
            <SideFileList session={session} />
            <OpenSheet session={session} />
          </>
        ) : (
          <Welcome session={session}>{notices}</Welcome>
        )}
      </main>
      <Notices session={session} />
      <ConfirmationDialog session={session} />
    </div>
  );
}

function OpenSheet({ session }: OfSession): VNode {
  const { verdicts, detail, halt, shown, findsGains } = session.judging;
  const isHalted = halt.value !== null;
  const hasVerdicts = useComputed(() => shown.value !== null).value && !isHalted;
  const isParts = useComputed(() => session.draft.value.isParts).value;
  const isOpened = session.opened.value !== null;
  return (
    <div class="desk">
      <div class="work">
        {isOpened && <SheetCard session={session} />}
        {hasVerdicts && findsGains.value && <HighestGains session={session} />}
        {!isHalted && (
          <div class="to-resolve" tabindex={-1}>
            <Fresh of={verdicts}>
              <ErrorsAndQuestions session={session} />
            </Fresh>
          </div>
        )}
      </div>
      <div class="side">
        {isHalted && <Halted session={session} />}
        {hasVerdicts ? (
          <div class="verdict-first">
            <Fresh of={verdicts}>
              <VerdictList session={session} />
            </Fresh>
            <Fresh of={detail}>
              <ProductConclusion session={session} />
            </Fresh>
            <ConfirmLimits session={session} />
          </div>
        ) : isParts ? (
          <PartsCard session={session} />
        ) : (
          <p class="no-verdicts">The verdicts appear here once the sheet is judged.</p>
        )}
        {isOpened && <Downloads session={session} />}
        {hasVerdicts && <DetailsForm key={session.file.value?.name} session={session} />}
        <Changes session={session} />
        <AnswerList session={session} />
      </div>
      {hasVerdicts && <ProductWorkings session={session} />}
    </div>
  );
}
