// Pasting and undoing work anywhere on the page.
import { takeFiles } from "../session/intake.js";
import type { Session } from "../session/session.js";
import { PASTED_NAME } from "../workers/messages.js";

/** Returns a function that removes the listeners. */
export function followPage(session: Session): () => void {
  const listening = new AbortController();
  const isInField = ({ target }: Event): boolean =>
    target instanceof Element && target.matches("textarea, input:not([type=checkbox]), dialog *");

  const paste = (event: ClipboardEvent): void => {
    if (event.defaultPrevented || isInField(event) || event.clipboardData === null) return;
    // A spreadsheet puts a picture of the cells on the clipboard too.
    const text = event.clipboardData.getData("text/plain");
    const files = [...event.clipboardData.files];
    if (files.length > 0 && !/[\t\n]/.test(text)) void takeFiles(session, files);
    else if (text.trim() === "") return;
    else if (session.file.value === null) void takeFiles(session, [new File([text], PASTED_NAME)]);
    else session.say("Choose the cell to paste at. To paste a new sheet, close this one first.");
  };
  const press = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key) || isInField(event))
      return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) session.redo();
    else session.undo();
  };
  addEventListener("paste", paste, listening);
  addEventListener("keydown", press, listening);
  return () => listening.abort();
}
