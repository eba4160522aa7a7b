// The table of highest gains, which is the only result for a module that has no antenna yet.
import { compact } from "es-toolkit";
import type { VNode } from "preact";
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { GainLine } from "../../../lib/evaluation/record.js";
import { describeAssumed, describeLeftOut, describeOwnLimits } from "../../../lib/reports/wording/index.js";
import { holdsPass } from "../../../lib/sheets/problem.js";
import { GainsTable } from "../../shared/evaluation/gains.js";
import { Note, Notice } from "../../shared/layout.js";
import type { Session } from "../session/session.js";
import type { EvaluationName } from "../workers/messages.js";
import { Action, Fresh, marketsOf, type OfSession } from "./common.js";

export function lacksGains({ judging }: Session, subject: EvaluationName): boolean {
  return judging.verdicts.value.value?.lackingGains.has(evaluationKey(subject)) ?? false;
}

export function JobChoice({ session }: OfSession): VNode {
  return (
    <select
      aria-label="Job"
      value={session.judging.findsGains.value ? "gains" : "product"}
      onChange={({ currentTarget: { value } }) => session.change({ findsGains: value === "gains" })}
    >
      <option value="product">Evaluate a product</option>
      <option value="gains">Find a module's gains</option>
    </select>
  );
}

export function HighestGains({ session }: OfSession): VNode | null {
  const { extras, detail, findsGains } = session.judging;
  const { gains = [], lowestGains = [], gainEdits = [] } = extras.value.value ?? {};
  const evaluation = detail.value.value?.evaluation;
  const hasFigures = gains.some(({ aloneDbi, maxDbi }) => (aloneDbi ?? maxDbi) !== null);
  if (!evaluation || !(hasFigures || findsGains.value)) return null;
  const { verdict, problems } = evaluation;
  const markets = marketsOf(session);
  const market = markets.label(gains[0]?.ruleSet ?? "");
  const outcomes = session.judging.verdicts.value.value?.outcomes ?? [];
  // What the button enters comes first, as the market that is shown may allow more.
  const leadsWithLowest =
    lowestGains.length > 0 && outcomes.filter(({ product }) => product === evaluation.product).length > 1;
  const leading = leadsWithLowest
    ? {
        gains: lowestGains,
        market: "The lowest of all markets",
        marketOf: ({ ruleSet }: GainLine) => markets.label(ruleSet),
      }
    : { gains, market };
  // These are normally in the conclusion, which is not shown without a verdict.
  const caveats = lacksGains(session, evaluation)
    ? compact([...describeLeftOut(evaluation), ...describeAssumed(evaluation), describeOwnLimits(evaluation)])
    : [];
  return (
    <Fresh of={extras}>
      <GainsTable {...leading}>
        {verdict !== "pass" && gains.every(({ maxDbi }) => maxDbi === null) && (
          <Notice>Changing gains alone cannot make this product pass.</Notice>
        )}
        {problems.some(holdsPass) && <Notice>Open questions may change these figures.</Notice>}
        {caveats.map((caveat) => (
          <Notice>{caveat}</Notice>
        ))}
        {gainEdits.length > 0 && (
          <>
            <div class="buttons">
              <Action
                class="primary"
                isPossible={extras.isCurrent.value}
                onClick={() => session.sheet.apply(gainEdits)}
              >
                Enter the gains in the sheet
              </Action>
            </div>
            <Note>
              An exhibit needs a gain in each row. Each blank gets its highest gain from the table above
              {leadsWithLowest && ", which is the lowest of all markets"}.
            </Note>
          </>
        )}
      </GainsTable>
      {leadsWithLowest && <GainsTable gains={gains} market={market} />}
    </Fresh>
  );
}
