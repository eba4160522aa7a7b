// A button that asks before it acts. A refusal is shown in the dialog, with whatever was typed there still in it.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Parent } from "../../shared/layout.js";
import { Action } from "../../workbench/views/common.js";
import { Refused, SignInAgain, useTask } from "./loading.js";

/** Children are the question's body. */
interface AskProps extends Parent {
  /** The words on the button that asks. */
  readonly label: string;
  readonly class?: string;
  readonly "aria-label"?: string;
  readonly title: string;
  /** The words on the button that goes ahead. */
  readonly action: string;
  readonly onAgree: (form: FormData) => Promise<unknown>;
}

export function Ask({ label, title, action, onAgree, children, ...button }: AskProps): VNode {
  // Made at the click, so that what is agreed to is what was shown, whatever comes in meanwhile.
  const dialog = useSignal<VNode | null>(null);
  const ask = (): void => {
    const agree: DialogButton = {
      label: action,
      isPrimary: true,
      take: (form, close) => onAgree(form).then(close),
    };
    dialog.value = (
      <Dialog {...{ title, children }} buttons={[agree]} onClose={() => (dialog.value = null)} />
    );
  };
  return (
    <>
      <Action {...button} onClick={ask} children={label} />
      {dialog.value}
    </>
  );
}

/** One besides Cancel. */
export interface DialogButton {
  readonly label: string;
  readonly isPrimary?: boolean;
  readonly take: (form: FormData, close: () => void) => Promise<void> | void;
}

interface DialogProps extends Parent {
  readonly title: string;
  readonly buttons: readonly DialogButton[];
  readonly onClose: () => void;
  /** It is wide, and the keyboard starts at its title, so that no button is pressed before it is read. */
  readonly isComparison?: boolean;
}

export function Dialog({ title, buttons, onClose, isComparison = false, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const task = useTask();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const pressed = buttons.find(({ label }) => label === event.submitter?.textContent);
    task.run(async () => pressed?.take(new FormData(event.currentTarget), close));
  };
  return (
    <dialog
      ref={dialog}
      class={isComparison ? "ask comparison" : "ask"}
      aria-label={title}
      onCancel={(event) => task.isBusy && event.preventDefault()}
      onClose={onClose}
    >
      <form onSubmit={submit}>
        <h2 {...(isComparison && { tabindex: -1, autofocus: true })}>{title}</h2>
        {children}
        <Refused refusal={task.refusal} />
        <div class="buttons">
          <SignInAgain />
          <Action isPossible={!task.isBusy} onClick={close}>
            Cancel
          </Action>
          {buttons.map(({ label, isPrimary }) => (
            <button type="submit" class={isPrimary ? "primary" : ""} aria-disabled={task.isBusy}>
              {label}
            </button>
          ))}
        </div>
      </form>
    </dialog>
  );
}

export function textIn(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === "string" ? value.trim() : "";
}
