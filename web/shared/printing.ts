import { signal, type ReadonlySignal } from "@preact/signals";

const PAPER = matchMedia("print");
const printing = signal(PAPER.matches);

addEventListener("beforeprint", () => (printing.value = true));
addEventListener("afterprint", () => (printing.value = false));
PAPER.addEventListener("change", () => (printing.value = PAPER.matches));

/** Paper has no button to show more, so lists show all their items while this is true. */
export const isPrinting: ReadonlySignal<boolean> = printing;
