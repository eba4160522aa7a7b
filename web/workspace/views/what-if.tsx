// What a draft limits file, table of parts or pattern would do to the portfolio.
import { useSignal } from "@preact/signals";
import { isEqual, omit } from "es-toolkit";
import type { VNode } from "preact";
import type { ReplyOf } from "../../../lib/api/calls.js";
import { NO_FIGURE } from "../../../lib/reports/figures.js";
import { IMPACT_HEADINGS, impactTable, type ImpactLine } from "../../../lib/reports/impact.js";
import { Name, Note, Notice } from "../../shared/layout.js";
import { column, List, Table, type TableColumn } from "../../shared/lists.js";
import type { MarketNames } from "../../shared/markets.js";
import { ProblemList } from "../../shared/problems.js";
import { Badge } from "../../shared/verdict.js";
import { counted } from "../../shared/words.js";
import { notPossible } from "../refusals.js";
import { RowChanges } from "./differences.js";
import { useLoading, type Loading } from "./loading.js";
import { RefusedFiles } from "./refused-files.js";

type Effects = ReplyOf<"whatIf">;

/** Its value is there once the whole portfolio has been examined. */
interface Trial extends Loading<Effects | null> {
  /** Tries the draft again, as others may have changed the workspace. If the result is another, it shows that and throws. */
  readonly requireSame: () => Promise<void>;
}

/** @param tryDraft gives the server's replies, or none if there is nothing to try */
export function useWhatIf(tryDraft: () => AsyncIterable<Effects> | [], key: string): Trial {
  const first = useLoading((isWanted) => effectsOfDraft(tryDraft(), isWanted), [key], "after-changes");
  const retried = useSignal<{ replaces: Trial["value"]; effects: Effects | null } | null>(null);
  const value = retried.value && retried.value.replaces === first.value ? retried.value.effects : first.value;
  const requireSame = async (): Promise<void> => {
    const effects = await effectsOfDraft(tryDraft(), () => true);
    const [shown, now] = [value, effects].map((each) => each && omit(each, ["examined"]));
    if (isEqual(shown, now)) return;
    retried.value = { replaces: first.value, effects };
    throw notPossible(
      "The workspace has changed since this was tried, so nothing was stored. Check the new result above, then put it in force.",
    );
  };
  return { ...first, value, requireSame };
}

/** The server replies for a part of the portfolio at a time. */
async function effectsOfDraft(
  replies: AsyncIterable<Effects> | [],
  isWanted: () => boolean,
): Promise<Effects | null> {
  let all = null as Effects | null;
  for await (const part of replies) {
    if (!isWanted()) break;
    const { examined = 0, effects = [] } = all ?? {};
    all = { ...part, examined: examined + part.examined, effects: [...effects, ...part.effects] };
  }
  return all;
}

export function WhatIf({ markets, ...found }: Effects & { readonly markets: MarketNames }): VNode {
  const { isAccepted, problems, asOf, examined, effects } = found;
  const differences = effects.flatMap((each) => each.differences ?? []);
  const unjudged = effects.filter((each) => each.differences === null).map(({ inventory }) => inventory);
  const { lines, summary, notes } = impactTable(differences);
  const explained = lines.filter(({ details }) => details.length > 0);
  const explain = ({ impact, details }: ImpactLine): VNode => (
    <li>
      <strong>
        <Name>{impact.product}</Name> in {markets.label(impact.ruleSet)}
      </strong>
      <RowChanges lines={details} />
    </li>
  );
  if (!isAccepted) {
    return (
      <div>
        <h3>It would be refused</h3>
        <ProblemList problems={problems} atFirst={5} />
      </div>
    );
  }
  return (
    <div class="findings">
      <h3>{summary}</h3>
      <RefusedFiles {...found} markets={markets} />
      {lines.length > 0 && (
        <Table
          label="What it would mean"
          columns={columnsOf(lines, markets)}
          items={lines}
          atFirst={12}
          stacks
        />
      )}
      {notes.length > 0 && <Note>{notes.join(" ")}</Note>}
      <Note>
        {counted(examined, "inventory", "inventories")} judged with it, as of {asOf}.
      </Note>
      {unjudged.length > 0 && (
        <Notice>
          These inventories are rejected, so the effect on them is unknown: {unjudged.join(", ")}.
        </Notice>
      )}
      {problems.length > 0 && <ProblemList problems={problems} atFirst={3} />}
      <List class="list differences" items={explained} atFirst={8} show={explain} />
    </div>
  );
}

/** One that would be empty all the way down is left out. */
function columnsOf(lines: readonly ImpactLine[], markets: MarketNames): TableColumn<ImpactLine>[] {
  const side = (cell: "before" | "after", verdict: "from" | "to", none: string): TableColumn<ImpactLine> =>
    column(IMPACT_HEADINGS[cell], ({ impact, cells }) => (
      <span>
        <Badge verdict={impact[verdict]} none={none} /> {cells[cell]}
      </span>
    ));
  const consequences = (["signOff", "waiver", "route"] as const)
    .filter((cell) => lines.some(({ cells }) => cells[cell]))
    .map((cell) =>
      column<ImpactLine>(IMPACT_HEADINGS[cell], ({ impact, cells }) => (
        <span class={impact[cell] === "lapses" || impact[cell] === "exceeded" ? "caveat" : undefined}>
          {cells[cell] ?? NO_FIGURE}
        </span>
      )),
    );
  return [
    column(IMPACT_HEADINGS.product, ({ impact }) => [impact.product, impact.inventory]),
    column(IMPACT_HEADINGS.market, ({ impact }) => markets.label(impact.ruleSet)),
    side("before", "from", "New"),
    side("after", "to", "Gone"),
    ...consequences,
  ];
}
