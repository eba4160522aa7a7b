// Notices, progress and the confirmation dialog.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Progress } from "../workers/messages.js";
import { Action, type OfSession } from "./common.js";

/** A job that is over sooner shows nothing, as that would only flicker. */
const LONG_MS = 300;
const MESSAGE_SHOWN_MS = 8_000;

/** At the foot of the window, so that it is seen wherever the page is scrolled to. */
export function Notices({ session }: OfSession): VNode {
  const { judging, documents, messages } = session;
  const said = messages.value;
  const job = documents.job.value;
  const isJudging =
    session.file.value !== null && !judging.verdicts.isCurrent.value && judging.halt.value === null;
  useEffect(() => {
    if (said.length === 0 || said.some(({ isWarning }) => isWarning)) return;
    const timer = setTimeout(() => (messages.value = []), MESSAGE_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [said]);
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {said.map((message) => (
        <p class={message.isWarning ? "toast warning" : "toast"}>
          <span>{message.text}</span>
          <Action class="small" onClick={() => (messages.value = said.filter((each) => each !== message))}>
            Dismiss
          </Action>
        </p>
      ))}
      {job && <Job {...job} onCancel={() => documents.cancel()} />}
      {isJudging && (
        <Job label="Judging" progress={judging.progress.value} onCancel={() => judging.cancel()} />
      )}
    </section>
  );
}

interface JobProps {
  readonly label: string;
  readonly progress: Progress | null;
  readonly onCancel: () => void;
}

function Job({ label, progress, onCancel }: JobProps): VNode | null {
  const isLong = useSignal(false);
  useEffect(() => {
    const timer = setTimeout(() => (isLong.value = true), LONG_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isLong.value) return null;
  return (
    <p class="toast job">
      <span>{label}…</span>
      <progress key={progress === null} aria-label={label} value={progress?.done} max={progress?.total} />
      <Action class="small" onClick={onCancel}>
        Cancel
      </Action>
    </p>
  );
}

export function Halted({ session: { judging } }: OfSession): VNode {
  const fault = judging.halt.value?.fault;
  return (
    <p class="notice">
      {fault
        ? `An internal error stopped the evaluation: ${fault}. Your work is safe.`
        : "The evaluation was cancelled."}{" "}
      <Action class="small" onClick={() => judging.resume()}>
        Judge again
      </Action>
    </p>
  );
}

export function ConfirmationDialog({ session }: OfSession): VNode | null {
  const dialog = useRef<HTMLDialogElement>(null);
  const asked = session.confirmation.value;
  useLayoutEffect(() => dialog.current?.showModal(), [asked]);
  if (asked === null) return null;
  const settle = (isAgreed: boolean): void => {
    dialog.current?.close();
    asked.settle(isAgreed);
  };
  return (
    <dialog ref={dialog} aria-label={asked.question} onCancel={() => settle(false)}>
      <h2>{asked.question}</h2>
      <p>{asked.consequence}</p>
      <div class="buttons">
        <Action onClick={() => settle(false)}>{asked.otherwise ?? "Keep my work"}</Action>
        <Action class="primary" onClick={() => settle(true)}>
          {asked.action}
        </Action>
      </div>
    </dialog>
  );
}
