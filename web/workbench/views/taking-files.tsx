// The two ways in which a user gives the page files: by choosing them, and by dropping them on it.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Parent } from "../../shared/layout.js";
import { Action } from "./common.js";

type TakeFiles = (files: readonly File[]) => unknown;

export function ChooseFiles({
  onFiles,
  ...button
}: Parent & { readonly onFiles: TakeFiles; readonly class?: string }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise the same file, once fixed, could not be chosen again.
    currentTarget.value = "";
    onFiles(files);
  };
  return (
    <>
      <Action {...button} onClick={() => input.current?.click()} />
      <input ref={input} type="file" multiple hidden onChange={take} />
    </>
  );
}

/** Takes the files that are dropped anywhere on the page. Returns whether any are being dragged over it. */
export function useDrops(onFiles: TakeFiles): boolean {
  const isOver = useSignal(false);
  // Not after the next paint: until then a drop would be lost, or go to the view that was just left.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Otherwise the browser would leave the page for the file.
      event.preventDefault();
      isOver.value = event.type === "dragover";
      if (event.type === "drop") onFiles([...event.dataTransfer.files]);
    };
    addEventListener("dragover", handle, listening);
    addEventListener("drop", handle, listening);
    addEventListener("dragleave", (event) => (isOver.value &&= event.relatedTarget !== null), listening);
    return () => listening.abort();
  }, []);
  return isOver.value;
}
