// What the page is doing, and what it has to say.
import { groupBy } from "../../../lib/common/collections.js";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Outcome } from "../../../lib/evaluation/record.js";
import { holdsPass } from "../../../lib/sheets/problem.js";
import { counted, numeral } from "../../shared/words.js";
import type { Progress, Verdicts } from "../workers/messages.js";
import { Action, type OfSession } from "./parts.js";

/** A job that is over sooner shows nothing, as that would only flicker. */
const LONG_MS = 300;
const NEWS_SHOWN_MS = 8_000;

export function Headline({ session: { judging } }: OfSession): VNode {
  const verdicts = judging.verdicts.value.value;
  if (judging.halt.value) return <>Not judged</>;
  return <>{verdicts ? headlineOf(verdicts, judging.findsGains.value) : "Judging…"}</>;
}

function headlineOf(verdicts: Verdicts, findsGains: boolean): string {
  const { outcomes, lackingGains, sideFiles, problems, awaitsConfirmation, parts } = verdicts;
  if (parts?.length === 0) return "The table of parts cannot be used yet";
  if (parts)
    return problems.some(holdsPass)
      ? "The table of parts needs an answer"
      : `A table of ${counted(parts.length, "part")}`;
  if (sideFiles.some(({ isBroken }) => isBroken)) return "Not judged: a file is broken";
  const products = [...groupBy(outcomes, ({ product }) => product).values()];
  if (products.length === 0) {
    const isOneClickAway = problems.every(({ severity, choices }) => severity !== "error" || choices);
    return isOneClickAway ? "The sheet needs an answer" : "The sheet cannot be judged yet";
  }
  if (findsGains && lackingGains.size === outcomes.length) return "The highest antenna gains";
  if (awaitsConfirmation) return "It only waits for your confirmation";
  return products.length > 1 ? headlineOfProducts(products) : headlineOfMarkets(outcomes);
}

function headlineOfProducts(products: readonly (readonly Outcome[])[]): string {
  const failing = products.filter((outcomes) => outcomes.some(({ verdict }) => verdict === "fail")).length;
  const open = products.filter((outcomes) => outcomes.some(({ verdict }) => verdict !== "pass")).length;
  const all = counted(products.length, "product");
  if (failing > 0) return `${numeral(failing)} of ${all} ${failing === 1 ? "fails" : "fail"}`;
  if (open > 0) return `${numeral(open)} of ${all} ${open === 1 ? "needs" : "need"} attention`;
  return products.length === 2 ? "Both products pass" : `All ${all} pass`;
}

function headlineOfMarkets(outcomes: readonly Outcome[]): string {
  const failing = outcomes.filter(({ verdict }) => verdict === "fail").length;
  const open = outcomes.filter(({ verdict }) => verdict !== "pass").length;
  const { length } = outcomes;
  const [does, count] =
    failing > 0 ? ["fails", failing] : open > 0 ? ["needs attention", open] : ["passes", length];
  if (length === 1) return `The product ${does}`;
  const where = count < length ? `${count} of ${length}` : length === 2 ? "both" : `all ${length}`;
  return `It ${does} in ${where} markets`;
}

/** At the foot of the window, so that it is seen wherever the page is scrolled to. */
export function Notices({ session }: OfSession): VNode {
  const { judging, documents, messages } = session;
  const said = messages.value;
  const job = documents.job.value;
  const isJudging =
    session.file.value !== null && !judging.verdicts.isCurrent.value && judging.halt.value === null;
  useEffect(() => {
    if (said.length === 0 || said.some(({ isWarning }) => isWarning)) return;
    const timer = setTimeout(() => (messages.value = []), NEWS_SHOWN_MS);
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
        ? `A fault in this program stopped the judging: ${fault}. Your work is safe.`
        : "The judging was cancelled."}{" "}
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
