// What a draft limits file or table of parts would do to the portfolio.
import type { VNode } from "preact";
import type { ReplyOf } from "../../../lib/api/calls.js";
import { Note, Notice } from "../../shared/layout.js";
import type { MarketNames } from "../../shared/markets.js";
import { ProblemList } from "../../shared/problems.js";
import { counted } from "../../shared/words.js";
import { useWorkspace } from "../workspace.js";
import { Differences } from "./differences.js";
import { useLoading, type Loading } from "./loading.js";

type Effects = ReplyOf<"whatIf">;

/** Its value is there once the whole portfolio has been examined. With no key there is nothing to try. */
export function useWhatIf(key: string | null, draft: Uint8Array): Loading<Effects | null> {
  const { api } = useWorkspace();
  const examine = async (isWanted: () => boolean): Promise<Effects | null> => {
    let all = null as Effects | null;
    for await (const part of key === null ? [] : api.whatIf(key, draft)) {
      if (!isWanted()) break;
      const { examined = 0, effects = [] } = all ?? {};
      all = { ...part, examined: examined + part.examined, effects: [...effects, ...part.effects] };
    }
    return all;
  };
  return useLoading(examine, [key], "after-changes");
}

export function WhatIf({ markets, ...found }: Effects & { readonly markets: MarketNames }): VNode {
  const { isAccepted, problems, asOf, examined, effects } = found;
  const differences = effects.flatMap((each) => each.differences ?? []);
  const unjudged = effects.filter((each) => each.differences === null).map(({ inventory }) => inventory);
  const verdicts = differences.filter(({ from, to }) => from !== to).length;
  const others = differences.length - verdicts;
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
      <h3>
        It would change {verdicts === 0 ? "no verdict" : counted(verdicts, "verdict")}
        {others > 0 &&
          `, and the figures of ${counted(others, verdicts === 0 ? "evaluation" : "other evaluation")}`}
      </h3>
      <Note>
        {counted(examined, "inventory", "inventories")} judged with it, as of {asOf}.
      </Note>
      {unjudged.length > 0 && (
        <Notice>Nothing can be said of these, which are rejected: {unjudged.join(", ")}.</Notice>
      )}
      {problems.length > 0 && <ProblemList problems={problems} atFirst={3} />}
      {differences.length > 0 && <Differences differences={differences} markets={markets} />}
    </div>
  );
}
