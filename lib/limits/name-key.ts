/** Names of rule sets, products, transmitters and scenarios match whatever their letter case or spacing. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").replace(/\s/g, "").toLowerCase();
}

/** An FCC or IC ID is also written with its hyphen and without. */
export function idKey(id: string): string {
  return nameKey(id).replace(/\p{Pd}/gu, "");
}
