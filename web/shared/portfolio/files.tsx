// What is wrong with which file, and which of the shared files are in force.
import { sumBy } from "es-toolkit";
import type { VNode } from "preact";
import { splitQuestionInPage } from "../../../lib/filing/split.js";
import { describeDamagedDossier } from "../../../lib/reports/filing.js";
import type { SharedFile, SplitProduct } from "../../../lib/reports/portfolio.js";
import { WHOLE_FILE, type Problem } from "../../../lib/sheets/problem.js";
import { EditorContext } from "../editor-link.js";
import { Disclosure, FoldedCard, Link, Name, Note } from "../layout.js";
import { Growing, List } from "../lists.js";
import { gravestFirst, ProblemList, tallyOf } from "../problems.js";
import { counted, dayOf } from "../words.js";
import { fileNews } from "./changes.js";
import { usePortfolio, type PortfolioState } from "./context.js";

interface Trouble {
  readonly subject: string;
  /** The report's key. */
  readonly report?: string | null;
  /** Where its questions can be answered. */
  readonly editorHref?: string | undefined;
  /** What became of the file, if it was not taken. */
  readonly fate: string | null;
  readonly problems: readonly Problem[];
  /** With those that `problems` had no room for. */
  readonly errorCount: number;
}

export function ProblemsToFix(): VNode | null {
  const troubles = troublesOf(usePortfolio());
  if (troubles.length === 0) return null;
  const problems = troubles.flatMap((each) => each.problems);
  const tally = tallyOf(problems, sumBy(troubles, ({ errorCount }) => errorCount) - errorsIn(problems));
  return (
    <FoldedCard title="Problems to fix" aside={<span class="caveat">{tally}</span>}>
      <Growing items={troubles} atFirst={5}>
        {(shown) => shown.map((trouble) => <TroubleItem key={trouble.subject} trouble={trouble} />)}
      </Growing>
    </FoldedCard>
  );
}

export function SharedFiles(): VNode | null {
  const { sharedFiles = [], asOf } = usePortfolio().data;
  const held = sharedFiles.filter(({ holds }) => holds !== null);
  if (held.length === 0) return null;
  return (
    <FoldedCard title="Shared files" aside={counted(held.length, "file")}>
      <List items={held} atFirst={10} show={(file) => showInForce(file, asOf)} />
    </FoldedCard>
  );
}

/** Files that were not taken come first, then those with most errors. */
function troublesOf({ data, toEditor }: PortfolioState): Trouble[] {
  const { inventories, sharedFiles = [], splitProducts = [], damagedDossiers = [] } = data;
  const uploads = inventories
    .filter(({ state, problems }) => state === "rejected" || (state === "evaluated" && problems.length > 0))
    .map((each): Trouble => {
      const fate = each.isNotCurrent ? "Not current" : "Rejected";
      return { ...each, subject: each.inventory, fate: each.state === "rejected" ? fate : null };
    });
  const shared = sharedFiles
    .filter(({ refusedAt, problems }) => refusedAt !== null || problems.length > 0)
    .map(({ key, refusedAt, problems }) =>
      trouble(key, refusedAt && `Refused ${dayOf(refusedAt)}`, problems),
    );
  const ask = toEditor ? splitQuestionInPage : splitQuestionToRead;
  const split = splitProducts.map((each) => ({
    ...trouble(each.product, null, [ask(each)]),
    editorHref: toEditor?.(each.inventories[0] ?? ""),
  }));
  const damaged = damagedDossiers.map((key) =>
    trouble(key, "Damaged", [
      { ...WHOLE_FILE, severity: "error", code: "damaged-result", message: describeDamagedDossier(key) },
    ]),
  );
  return [...split, ...damaged, ...uploads, ...shared].sort(
    (a, b) => Number(!a.fate) - Number(!b.fate) || b.errorCount - a.errorCount,
  );
}

/** A published dashboard cannot store an answer, so its advice needs only the sheets. */
function splitQuestionToRead(split: SplitProduct): Problem {
  const question = splitQuestionInPage(split);
  return { ...question, message: `${question.message} If so, give it a name of its own.`, choices: [] };
}

function trouble(subject: string, fate: string | null, problems: readonly Problem[]): Trouble {
  return { subject, fate, problems, errorCount: errorsIn(problems) };
}

function errorsIn(problems: readonly Problem[]): number {
  return problems.filter(({ severity }) => severity === "error").length;
}

function TroubleItem({ trouble }: { readonly trouble: Trouble }): VNode {
  const { toResult } = usePortfolio();
  const { subject, report, editorHref, fate, problems, errorCount } = trouble;
  const unlisted = errorCount - errorsIn(problems);
  const title = (
    <>
      <Name>{subject}</Name>{" "}
      <span class={`tag ${fate || errorCount > 0 ? "error" : "warning"}`}>
        {fate ?? tallyOf(problems, unlisted)}
      </span>
      <span class="note preview">{gravestFirst(problems)[0]?.message}</span>
    </>
  );
  return (
    <Disclosure class="file" title={title}>
      <EditorContext.Provider value={editorHref ? { href: editorHref, name: "the editor" } : null}>
        <ProblemList problems={problems} atFirst={5} />
      </EditorContext.Provider>
      {report && (
        <Note>
          <Link to={toResult(report)}>Open its report</Link>
          {unlisted > 0 && `, which has the other ${counted(unlisted, "error")}`}
        </Note>
      )}
    </Disclosure>
  );
}

function showInForce(file: SharedFile, asOf = "9"): VNode {
  const { key, effectiveFrom, holds, refusedAt, uploadedBy } = file;
  const standing = effectiveFrom && effectiveFrom > asOf ? `From ${effectiveFrom}` : "In force";
  const version = refusedAt && "as it was before its last upload, which was refused";
  return fileNews(
    key,
    <span class="tag">{standing}</span>,
    holds,
    version,
    uploadedBy && `uploaded by ${uploadedBy}`,
  );
}
