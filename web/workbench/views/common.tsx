// Small pieces that the editor's cards share.
import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Parent } from "../../shared/layout.js";
import { MarketNames } from "../../shared/markets.js";
import type { Session } from "../session/session.js";

export interface OfSession {
  readonly session: Session;
}

interface FreshProps extends Parent {
  readonly of: { readonly isCurrent: ReadonlySignal<boolean> };
  readonly class?: string;
}

/** Holds a result, and greys it out for as long as it is from before the last edit. */
export function Fresh({ of, class: extra = "result", children }: FreshProps): VNode {
  const isStale = !of.isCurrent.value;
  return (
    <div class={isStale ? `${extra} stale` : extra} aria-busy={isStale && extra !== "ratios"}>
      {children}
    </div>
  );
}

interface ActionProps extends Parent {
  readonly onClick: () => void;
  readonly isPossible?: boolean;
  readonly class?: string;
  readonly title?: string | undefined;
  readonly "aria-label"?: string;
}

/** One that is not possible keeps the keyboard's focus, which a disabled button would drop. */
export function Action({ onClick, isPossible = true, ...rest }: ActionProps): VNode {
  return (
    <button type="button" aria-disabled={!isPossible} onClick={isPossible ? onClick : undefined} {...rest} />
  );
}

export function marketsOf({ judging }: Session): MarketNames {
  return new MarketNames(judging.verdicts.value.peek()?.markets ?? []);
}
