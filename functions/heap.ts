import { setFlagsFromString } from "node:v8";

/** Of what the last full collection left. */
const GROWTH_PERCENT = 30;

/**
 * Lambda lets the heap take nine tenths of the memory, and V8 lets it grow up to fourfold between collections. The
 * bytes of a large file lie outside the heap, so a function could run out of memory with a heap full of garbage.
 */
export function collectGarbageSooner(): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
}
