import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Of what the last full collection left.
  "--heap-growing-percent=15",
  // The space for new objects keeps its size. Node 24 would let it take some 100 MB more, for little speed.
  "--semi-space-growth-factor=1",
];

/**
 * Lambda lets the heap take nine tenths of the memory, and V8 lets it grow up to fourfold between collections. The
 * bytes of a large file lie outside the heap, so a function could run out of memory with a heap full of garbage.
 */
export function collectGarbageSooner(): void {
  setFlagsFromString(FLAGS.join(" "));
}
