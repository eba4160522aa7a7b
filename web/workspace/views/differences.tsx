// How two versions differ: in their evaluations, or in their cells and answers.
import { omit, union } from "es-toolkit";
import type { VNode } from "preact";
import type { Difference } from "../../../lib/evaluation/compare/compare.js";
import { listAnswers, type Answers } from "../../../lib/inventory/answers/answers.js";
import { detailNamed } from "../../../lib/inventory/vocabulary/details.js";
import { describeRatios, describeRowChange } from "../../../lib/reports/wording/differences.js";
import { Name, Note } from "../../shared/layout.js";
import { Growing, List } from "../../shared/lists.js";
import type { MarketNames } from "../../shared/markets.js";
import { Badge, Shift } from "../../shared/verdict.js";
import { dotted } from "../../shared/words.js";
import type { SheetChange } from "../../workbench/draft/changes.js";
import { Edit } from "../../workbench/views/changes.js";
import { LABELS } from "../../workbench/views/details.js";
import type { FileEdits } from "../editing/conflict.js";

interface DifferencesProps {
  readonly differences: readonly Difference[];
  readonly markets: MarketNames;
}

/** Changes of verdict come first. */
export function Differences({ differences, markets }: DifferencesProps): VNode {
  const sorted = differences.toSorted((a, b) => Number(a.from === a.to) - Number(b.from === b.to));
  const show = (difference: Difference): VNode => {
    const { inventory, product, ruleSet, from, to, rows, newProblems } = difference;
    return (
      <li>
        <div class="spread">
          <p>
            <strong>
              <Name>{product}</Name> in {markets.label(ruleSet)}
            </strong>{" "}
            <span class="note">{dotted(inventory, describeRatios(difference))}</span>
          </p>
          {from === to ? <Badge verdict={to} /> : <Shift from={from} to={to} />}
        </div>
        <RowChanges lines={[...newProblems, ...rows.map(describeRowChange)]} />
      </li>
    );
  };
  return <List class="list differences" items={sorted} atFirst={8} show={show} />;
}

export function RowChanges({ lines }: { readonly lines: readonly string[] }): VNode {
  return (
    <Growing items={lines} atFirst={3}>
      {(shown) => shown.map((line) => <p class="row-change">{line}</p>)}
    </Growing>
  );
}

export function ChangeList({ changes: { cells, placeOf, answers } }: { readonly changes: FileEdits }): VNode {
  const [from, to] = answers;
  const line = (where: string, what: VNode): VNode => (
    <li>
      <span class="note">{where}</span> {what}
    </li>
  );
  const lines = [
    ...(cells ?? []).map((change) => line(placeOf?.(change) ?? change.place, <Edit change={change} />)),
    ...detailChanges(from, to).map((change) => line(change.place, <Edit change={change} />)),
    ...onlyIn(from, to).map((answer) => line("answer removed", <Name>{answer}</Name>)),
    ...onlyIn(to, from).map((answer) => line("answered", <Name>{answer}</Name>)),
  ];
  return (
    <>
      {cells === null && <Note>The two cannot be compared cell by cell.</Note>}
      {cells !== null && lines.length === 0 && <Note>No cell or answer differs.</Note>}
      <List class="cell-changes" items={lines} atFirst={8} show={(item) => item} />
    </>
  );
}

type DetailChange = Pick<SheetChange, "kind" | "place" | "from" | "to">;

/** Each is named as in the form. */
function detailChanges(from: Answers, to: Answers): DetailChange[] {
  const [before, after] = [detailsIn(from), detailsIn(to)];
  return union([...before.keys()], [...after.keys()])
    .map((place): DetailChange => ({
      kind: "cell",
      place,
      from: before.get(place) ?? "",
      to: after.get(place) ?? "",
    }))
    .filter((change) => change.from !== change.to);
}

function detailsIn({ details = {}, productDetails = {} }: Answers): Map<string, string> {
  return new Map(
    [["", details] as const, ...Object.entries(productDetails)].flatMap(([product, given]) =>
      Object.entries(given).map(([label, text]) => {
        const detail = detailNamed(label);
        return [dotted(product, detail ? LABELS[detail] : label), text] as const;
      }),
    ),
  );
}

function onlyIn(answers: Answers, others: Answers): string[] {
  const linesOf = (each: Answers): string[] =>
    listAnswers(omit(each, ["details", "productDetails"])).map(
      ({ section, subject, answer }) => `${subject || section} → ${answer || "all"}`,
    );
  const known = new Set(linesOf(others));
  return linesOf(answers).filter((line) => !known.has(line));
}
