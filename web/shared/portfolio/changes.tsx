// The changes that are still current, and behind them the whole history.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { ShownInventory } from "../../../lib/reports/pages/dashboard-data.js";
import type { Upcoming } from "../../../lib/reports/portfolio.js";
import { Disclosure, FoldedCard, Link, Name, Note, type Parent } from "../layout.js";
import { List } from "../lists.js";
import { Badge, Shift } from "../verdict.js";
import { counted, dayOf, dotted } from "../words.js";
import { currentOf, describeTransition, happeningsOf, type Happening, type Transition } from "./events.js";
import { usePortfolio } from "./context.js";
import { OF_ONE_FILE } from "./timeline.js";

const TURNS = { rejected: "Rejected", removed: "Removed", evaluated: "Judged again" } as const;

export function RecentChanges(): VNode | null {
  const { data } = usePortfolio();
  const all = useMemo(() => happeningsOf(data), [data]);
  const current = useMemo(() => currentOf(all), [all]);
  if (all.length === 0) return null;
  return (
    <FoldedCard title="Recent changes" aside={counted(current.length, "event")}>
      {current.length > 0 && <List items={current} atFirst={5} show={show} />}
      {all.length > current.length && (
        <Disclosure class="aside" title={`Whole history: ${counted(all.length, "event")}`}>
          <List items={all} atFirst={20} show={show} />
          <Note>{OF_ONE_FILE}</Note>
        </Disclosure>
      )}
    </FoldedCard>
  );
}

function show(happening: Happening): VNode {
  const { at, isCurrent } = happening;
  if ("file" in happening) return fileNews(happening.file.key, null, dayOf(at), happening.file.detail);
  const { source } = happening;
  if ("turn" in happening) {
    const { state, problem } = happening.turn;
    const fate = isCurrent && source.isNotCurrent ? "Not current" : TURNS[state];
    const tag = <span class={state === "rejected" ? "tag error" : "tag"}>{fate}</span>;
    return fileNews(source.inventory, tag, dayOf(at), problem);
  }
  return (
    <li>
      <VerdictEvent source={source} step={happening.transition} isLinked={isCurrent}>
        {dotted(describeTransition(happening.transition), !isCurrent && "no longer current")}
      </VerdictEvent>
    </li>
  );
}

export function fileNews(name: string, tag: VNode | null, ...details: Parameters<typeof dotted>): VNode {
  return (
    <li class="event">
      <Name>{name}</Name> {tag}
      <Note>{dotted(...details)}</Note>
    </li>
  );
}

interface VerdictEventProps extends Parent {
  readonly source: ShownInventory;
  readonly step: Transition | Upcoming;
  readonly isLinked: boolean;
}

/** What became of an evaluation, or will. Children say when and why. */
export function VerdictEvent({ source, step, isLinked, children }: VerdictEventProps): VNode {
  const { markets, toEvaluation } = usePortfolio();
  const isGone = "to" in step && step.to === null;
  return (
    <div class="event">
      <p>
        <Link to={isLinked && !isGone ? toEvaluation(source, step) : null}>
          <Name>{step.product}</Name>
        </Link>{" "}
        in {markets.label(step.ruleSet)}
      </p>
      {"to" in step ? (
        <Shift from={step.from} to={step.to} />
      ) : (
        <span class="shift">
          still <Badge verdict={step.verdict} />
        </span>
      )}
      <Note>
        {children} · <Name>{source.inventory}</Name>
      </Note>
    </div>
  );
}
