import { nameKey } from "../../limits/name-key.js";

/** A name as it is written in its cell, as it is shown, and as it is compared. */
export interface Name {
  readonly written: string;
  readonly text: string;
  readonly key: string;
}

export function toName(text: string, written = text): Name {
  return { written, text, key: nameKey(text) };
}

const TYPED_KIT = /(?<=\S) ?\([^()]+\)$/;

/** The "Router" of "Router (Yagi)". */
export function withoutTypedKit(product: string): string {
  return product.replace(TYPED_KIT, "");
}

/** Whether there is one name, or they are all typed kits of one product. */
export function areOneProduct(names: readonly string[]): boolean {
  const stems = new Set(names.map((name) => nameKey(withoutTypedKit(name))));
  return names.length === 1 || (stems.size === 1 && names.every((name) => TYPED_KIT.test(name)));
}
