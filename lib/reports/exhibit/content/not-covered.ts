// How an exhibit says that its product has rows in other inventories.
import { listed } from "../../../sheets/quote.js";
import type { Exhibited } from "./subject.js";

/** For the first page and the conclusion. Undefined if there are none. */
export function describeNotCovered({ otherInventories = [] }: Exhibited): string | undefined {
  if (otherInventories.length === 0) return undefined;
  const names = listed(otherInventories.map(({ inventory }) => inventory));
  return `This leaves out the rows in ${names} that have the same product name. No verdict covers the files together.`;
}

/** A sentence for each. */
export function describeOtherInventories({ otherInventories = [] }: Exhibited): string[] {
  return otherInventories.map(({ inventory, transmitters }) => {
    const held = transmitters.length === 0 ? "other transmitters" : listed(transmitters);
    return `${inventory} has a product of the same name, with ${held}. Its rows are in none of these sums.`;
  });
}
