// Asking the server for what a view shows, and doing what a button asks.
import { useSignal, useSignalEffect } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { Link } from "../../shared/layout.js";
import { Action } from "../../workbench/views/common.js";
import { useWorkspace } from "../workspace.js";

export interface Loading<Value> {
  /** The last reply about this subject. */
  readonly value: Value | undefined;
  readonly refusal: string | null;
  readonly again: () => void;
}

/** Asks again when the subject changes. "regularly" includes whenever this page has changed the workspace. */
export function useLoading<Value>(
  load: (isWanted: () => boolean) => Promise<Value>,
  subject: readonly unknown[],
  asksAgain: "regularly" | "after-changes" | "never" = "regularly",
): Loading<Value> {
  const workspace = useWorkspace();
  const about = JSON.stringify(subject);
  const attempts = useSignal(0);
  const last = useSignal<{ about: string; value?: Value | undefined; refusal?: string }>({ about });
  useEffect(() => {
    let isWanted = true;
    const kept = last.value.about === about ? last.value.value : undefined;
    load(() => isWanted).then(
      (value) => isWanted && (last.value = { about, value }),
      (thrown: unknown) =>
        isWanted && (last.value = { about, value: kept, refusal: workspace.explain(thrown) }),
    );
    return () => void (isWanted = false);
  }, [about, attempts.value, asksAgain === "never" || workspace.refreshes.value]);
  const { value, refusal = null } = last.value.about === about ? last.value : {};
  const again = (): void => void (attempts.value += 1);
  useLookingAgain(() => asksAgain === "regularly" && again());
  return { value, refusal, again };
}

const LOOK_AGAIN_MS = 30_000;

/** Others change the workspace too. So a view that is in sight looks again now and then, and when it is come back to. */
export function useLookingAgain(look: () => void): void {
  const { isSignedOut } = useWorkspace();
  const latest = useRef(look);
  latest.current = look;
  useLayoutEffect(() => {
    const listening = new AbortController();
    const lookIfSeen = (): void => {
      if (!document.hidden && !isSignedOut.value) latest.current();
    };
    const timer = setInterval(lookIfSeen, LOOK_AGAIN_MS);
    addEventListener("focus", lookIfSeen, listening);
    document.addEventListener("visibilitychange", lookIfSeen, listening);
    return () => {
      clearInterval(timer);
      listening.abort();
    };
  }, []);
}

interface LoadedProps<Value> {
  readonly from: Loading<Value>;
  /** The heading of a whole view that could not be had. */
  readonly failure?: string;
  /** Said until the first reply. */
  readonly meanwhile?: string;
  readonly children: (value: Value) => ComponentChildren;
}

export function Loaded<Value>({ from, failure, meanwhile, children }: LoadedProps<Value>): VNode {
  const { value, refusal } = from;
  if (value === undefined && refusal === null) {
    return (
      <p class="note loading" role="status">
        {meanwhile ?? "Loading…"}
      </p>
    );
  }
  return (
    <>
      {value === undefined && failure && <h1 tabindex={-1}>{failure}</h1>}
      <Refused {...from} isStale={value !== undefined} />
      {value !== undefined && children(value)}
    </>
  );
}

interface Task {
  readonly isBusy: boolean;
  readonly refusal: string | null;
  readonly run: (work: () => Promise<unknown>) => void;
}

/** One piece of work at a time, so that a second click does nothing twice. */
export function useTask(): Task {
  const workspace = useWorkspace();
  const isBusy = useSignal(false);
  const refusal = useSignal<string | null>(null);
  const run: Task["run"] = (work) => {
    if (isBusy.value) return;
    isBusy.value = true;
    refusal.value = null;
    work()
      .catch((thrown: unknown) => (refusal.value = workspace.explain(thrown)))
      .finally(() => (isBusy.value = false));
  };
  // A new sign-in outdates the refusal of the old one.
  useSignalEffect(() => {
    if (!workspace.isSignedOut.value) refusal.value = null;
  });
  return { isBusy: isBusy.value, refusal: refusal.value, run };
}

type RefusedProps = Pick<Task, "refusal"> & { readonly again?: () => void; readonly isStale?: boolean };

export function Refused({ refusal, again, isStale }: RefusedProps): VNode | null {
  return refusal === null ? null : (
    <p class="notice" role="alert">
      {isStale && <strong>What is shown may be out of date. </strong>}
      {refusal} {again && <Link to={again}>Try again</Link>}
    </p>
  );
}

/** Nothing unless a hosted sign-in has ended. */
export function SignInAgain(): VNode | null {
  const workspace = useWorkspace();
  const { activity, access, isSignedOut } = workspace;
  return isSignedOut.value && access.account ? (
    <Action class="small primary" onClick={() => activity.attempt(() => workspace.signInAgain())}>
      Sign in again
    </Action>
  ) : null;
}

/** Names the tab. Where the link that led here is gone, the keyboard starts at the heading once that is there. */
export function useTitle(title: string, isShown = true): void {
  useLayoutEffect(() => {
    document.title = `${title} · RF exposure workbench`;
    if (isShown && document.activeElement === document.body)
      document.querySelector("h1")?.focus({ preventScroll: true });
  }, [title, isShown]);
}
