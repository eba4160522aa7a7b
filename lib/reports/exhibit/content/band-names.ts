// A row's band is most often read from its mode, so the two side by side would name it twice.

/** In capitals, with "Band 12" and "UNII 3" as "B12" and "UNII3", and a space at each end. */
function words(name: string): string {
  const plain = name
    .toUpperCase()
    .replaceAll("-", "")
    .replace(/\bBAND\s*(?=\d)/g, "B")
    .replace(/\b(B|UNII)\s+(?=\d)/g, "$1")
    .replace(/(?<=\d)\s+(?=[GM]HZ)/g, "");
  return ` ${plain.replace(/[\s()]+/g, " ")} `;
}

/**
 * The mode as typed, if it spells out this band, with the band's system in front where it lacks that: "Band 12" of
 * "LTE B12" gives "LTE Band 12". Null if it does not, or does so only in a list such as "B12/B17".
 */
export function modeAsBand(mode: string, band: string): string | null {
  const typed = words(mode);
  if (typed.includes(words(band)) || typed === words(band.replaceAll(" ", ""))) return mode;
  const [system = "", ...rest] = band.split(" ");
  if (rest.length === 0 || !typed.includes(words(rest.join(" ")))) return null;
  // "LTE-M" names LTE.
  return typed.includes(words(system).trimEnd()) ? mode : `${system} ${mode}`;
}
