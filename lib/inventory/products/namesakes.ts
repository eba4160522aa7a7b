// Rows of one name are alternatives. Under two captions, in two slots or with two FCC IDs, they may be two radios that add up.
import { groupBy } from "../../common/collections.js";
import { memoise } from "../../sheets/memoise.js";
import { listed, quoted } from "../../sheets/quote.js";
import type { Row, RowDraft } from "../row.js";
import type { Name } from "../vocabulary/name.js";
import { systemOf } from "./groupings.js";
import type { Asking } from "./asking.js";

/** A caption that says only this is of one radio's alternatives. */
const MODE_ALONE = /^((ieee )?802\.11\S*( \S*\d+)?( mode)?|(low|mid|middle|high)(est)? channel):?$/i;
/** The slots of these are time slots. */
const TIME_DIVISION = /gsm|gprs|\bedge\b|tdma|dect|dmr|tetra/i;

/** A mode or a sheet that numbers a radio or a carrier. */
const NUMBERED = /^((radio|module|slot|sector|carrier|cc) ?[\da-d]|[ps]cc ?\d?)$/i;

/** One of these says no more of a row than that it sends. */
const GENERIC = /^(rf|radio|module|radiomodule|tx|transmitter|wireless|internal|onboard|main|x|eut|dut)$/;
const READINGS = {
  one: "Each name is one radio, which uses one row at a time",
  several: "They are separate radios, which can be on together",
};

/** Null for a row that says nothing of where its radio is. */
type WhereOf = (row: Row) => string | null;

/** Asks, and gives each radio a name of its own if the answer is that they are several. */
export function splitNamesakes(
  rows: readonly RowDraft[],
  captions: ReadonlyMap<Row, string> | undefined,
  product: Asking,
): void {
  if (!captions && rows.every((row) => (row.slot ?? row.fccId ?? numberOf(row)) === null)) return;
  const captionOf: WhereOf = (row) => {
    // The first caption may stand above the header, as a title.
    const caption = captions?.get(row) ?? "first";
    return MODE_ALONE.test(caption) ? null : caption;
  };
  // These words are also part of the subjects that users have stored.
  const splits: Record<string, WhereOf> = {
    "in several slots": slotOf,
    "under several captions": captionOf,
    "under several FCC IDs": ({ fccId }) => fccId,
    "under several numbers": numberOf,
  };
  for (const [how, whereOf] of Object.entries(splits)) {
    const placed = rows.filter(
      (row) => row.transmitterStated && row.transmitter !== null && whereOf(row) !== null,
    );
    // For each name, the first row that stands elsewhere than its first.
    const strays = [...groupBy(placed, (row) => row.transmitter).values()].flatMap(
      ([first, ...others]) => (first && others.find((row) => whereOf(row) !== whereOf(first))) ?? [],
    );
    if (strays[0] === undefined) continue;
    const names = strays.flatMap(({ transmitter }) => transmitter ?? []).sort();
    const reading = product.ask(strays[0], "similar-names", `${names.join(", ")} ${how}`, {
      message: `There are rows for ${listed(names.map(quoted))} ${how}. Rows with the same transmitter name are never added together. If they are separate radios, give each its own name.`,
      readings: READINGS,
    });
    if (reading === "several") rename(rows, names, whereOf);
  }
}

/** Wi-Fi and LTE under the one name "Radio" would never be summed. A name that an answer gave is meant so. */
export function splitGeneric({ text: name, key }: Name, all: readonly RowDraft[], product: Asking): void {
  if (!GENERIC.test(key)) return;
  const { transmitters, fill } = product.answers.all;
  const isGiven = [transmitters, fill].some((section) => Object.values(section ?? {}).includes(name));
  const rows = all.filter(({ transmitter }) => transmitter === name);
  const systems = [...new Set(rows.flatMap((row) => systemOf(row) ?? []))].sort();
  if (rows[0] === undefined || systems.length < 2 || isGiven) return;
  const reading = product.ask(rows[0], "no-transmitter", `${systems.join(", ")} under ${name}`, {
    message: `The ${listed(systems)} rows have the same transmitter name, ${quoted(name)}, so they are never added together. If they are separate radios, give each its own name.`,
    readings: READINGS,
  });
  if (reading === "several")
    for (const row of rows) row.transmitter = `${name} ${systemOf(row) ?? ""}`.trim();
}

/** The slot of a module's row tells its copies apart already. */
function slotOf({ slot, origin, transmitter, mode }: Row): string | null {
  if (slot === null || origin !== null) return null;
  return TIME_DIVISION.test(`${transmitter ?? ""} ${mode ?? ""}`) ? null : slot;
}

const numbered = memoise((text) => (NUMBERED.test(text) ? text : null));

function numberOf({ mode, sheet }: Row): string | null {
  return (mode === null ? null : numbered(mode)) ?? (sheet === null ? null : numbered(sheet));
}

/** Adds to the name of each of these radios where its row is, in `never_with` too. */
export function rename(rows: readonly RowDraft[], names: readonly string[], whereOf: WhereOf): void {
  const renamed = new Map(names.map((name) => [name, new Set<string>()]));
  for (const row of rows) {
    const name = row.transmitter ?? "";
    const radios = renamed.get(name);
    if (radios === undefined) continue;
    const where = whereOf(row);
    row.transmitter = where === null ? name : `${name} (${where})`;
    radios.add(row.transmitter);
  }
  for (const row of rows)
    if (row.neverWith.length > 0)
      row.neverWith = row.neverWith.flatMap((name) => [...(renamed.get(name) ?? [name])]);
}
