// What was changed since the file was opened, and what that did.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { pairUp, type Pair } from "../../../lib/evaluation/compare/changes.js";
import { listAnswers } from "../../../lib/inventory/answers/answers.js";
import { Card, Link, Name, Note } from "../../shared/layout.js";
import { Growing } from "../../shared/lists.js";
import { figureOf, Shift } from "../../shared/verdict.js";
import { counted, dotted } from "../../shared/words.js";
import { changesOf, type SheetChange } from "../draft/changes.js";
import { describePlace } from "../draft/naming.js";
import { Fresh, marketsOf, type OfSession } from "./common.js";

export function Changes({ session }: OfSession): VNode | null {
  const { sheet } = session;
  const changes = useComputed(() =>
    sheet.book.value && session.opened.value ? changesOf(sheet.book.value, session.opened.value) : [],
  ).value;
  const { answers, openedAnswers } = session.draft.value;
  const opened = new Set(listAnswers(openedAnswers).map((each) => JSON.stringify(each)));
  const answered = listAnswers(answers).filter((each) => !opened.delete(JSON.stringify(each))).length;
  const book = sheet.book.value;
  if (book === null || changes.length + answered + opened.size === 0) return null;
  const show = ({ row, column, sheet: index }: SheetChange): void => {
    sheet.select({ row, column }, undefined, index);
    sheet.focusGrid();
  };
  const tally = dotted(
    changes.length > 0 && counted(changes.length, "edit"),
    answered > 0 && counted(answered, "answer"),
    answered < opened.size && `${counted(opened.size - answered, "answer")} removed`,
  );
  return (
    <Card class="changes-card" title="Your changes" aside={tally}>
      {changes.length > 0 && (
        <Growing items={changes} atFirst={6}>
          {(shown) => (
            <ul class="edits" aria-label="Edits">
              {shown.map((change) => (
                <li>
                  <Link to={() => show(change)}>
                    <Name>{describePlace(change, book, session.judging.verdicts.value.value)}</Name>
                  </Link>{" "}
                  <Edit change={change} />
                </li>
              ))}
            </ul>
          )}
        </Growing>
      )}
      {changes.length > 0 && session.opened.value?.delimiter === null && (
        <Note>
          The workbook itself is never rewritten. Make these edits in it too. The cell addresses are those of
          the original.
        </Note>
      )}
      <Fresh of={session.judging.extras}>
        <Effects session={session} />
      </Fresh>
    </Card>
  );
}

export function Edit({
  change: { kind, from, to },
}: {
  readonly change: Pick<SheetChange, "kind" | "from" | "to">;
}): VNode {
  const shown = (text: string): VNode => (text === "" ? <i>blank</i> : <Name>{text}</Name>);
  if (kind === "cell") {
    return (
      <span>
        {shown(from)} → <b>{shown(to)}</b>
      </span>
    );
  }
  return (
    <span>
      {kind}: {shown(from + to)}
    </span>
  );
}

function Effects({ session }: OfSession): VNode | null {
  const { verdicts, extras } = session.judging;
  const { opened, tried } = extras.value.value ?? {};
  if (!opened) return null;
  const markets = marketsOf(session);
  const isFlipped = ({ before, after }: Pair): boolean => before?.verdict !== after?.verdict;
  const effects = [...pairUp(opened, tried ?? verdicts.value.value?.outcomes ?? [])]
    .filter(
      (pair) =>
        isFlipped(pair) || (pair.before && figureOf(pair.before)) !== (pair.after && figureOf(pair.after)),
    )
    .sort((a, b) => Number(isFlipped(b)) - Number(isFlipped(a)));
  if (effects.length === 0) return <Note>No verdict or worst ratio has changed.</Note>;
  return (
    <Growing items={effects} atFirst={4}>
      {(shown) => (
        <ul class="list effects" aria-label="Effects">
          {shown.map((pair) => (
            <li>
              <span>
                <b>
                  <Name>{pair.product}</Name>
                </b>{" "}
                in {markets.label(pair.ruleSet)}{" "}
                <span class="note line">
                  {[pair.before, pair.after]
                    .flatMap((outcome) => (outcome && outcome.verdict !== "invalid" ? figureOf(outcome) : []))
                    .join(" → ")}
                </span>
              </span>
              {isFlipped(pair) && (
                <Shift from={pair.before?.verdict ?? null} to={pair.after?.verdict ?? null} />
              )}
            </li>
          ))}
        </ul>
      )}
    </Growing>
  );
}
