import type { FrequencyRange } from "../exposure/emission.js";
import { covers, coverTogether, lowestInBands, spanOf, within } from "./bands.js";
import type { Edition, FieldTable, Mark } from "./edition.js";
import type { Exposure } from "./lookup.js";
import { type Authority, type Trust, weakerMark } from "./marks.js";

/** The lowest limits anywhere in a row's frequencies. */
export interface FieldLimit extends Authority {
  readonly eVM: number;
  readonly hAM: number;
}

/** At least one of the two limits is there. */
interface FieldLimits {
  /** For (field / limit)², averaged over time. */
  readonly heating: FieldLimit | null;
  /** For field / limit, which no duty cycle lowers. */
  readonly stimulation: FieldLimit | null;
  /** Whether a field within its limit is also accepted for a row that is closer than `minDistanceCm`. */
  readonly settlesPortable: boolean;
}

/** The limits for a measured field. Null if some frequency has none. */
export function fieldLimits(
  edition: Edition,
  exposure: Exposure,
  frequencies: readonly FrequencyRange[],
  trust: Trust = "all",
): FieldLimits | null {
  const { fields } = edition;
  if (fields === undefined) return null;
  const { citation, general, settlesPortableBelowMhz = Infinity } = fields;
  const settlesPortable =
    fields.settlesPortable === true && spanOf(frequencies).toMhz < settlesPortableBelowMhz;
  const forWorkers = exposure === "occupational" ? fields.occupational : undefined;
  const table = forWorkers && covers(spanOf(forWorkers.eVM), frequencies) ? forWorkers : general;
  const spans = [table, fields.stimulation].flatMap((each) => (each ? [spanOf(each.eVM)] : []));
  if (!coverTogether(spans, frequencies)) return null;

  const heating = lowestIn(table, frequencies, citation);
  const stimulation = fields.stimulation ? lowestIn(fields.stimulation, frequencies, citation) : null;
  if (trust === "all") return { heating, stimulation, settlesPortable };
  if (heating?.needsConfirming)
    return table === general ? null : fieldLimits(edition, "general", frequencies, trust);
  if (!stimulation?.needsConfirming) return { heating, stimulation, settlesPortable };
  if (heating === null || !covers(spanOf(table.eVM), frequencies)) return null;
  // One field within the confirmed levels complies, and so do several whose plain sum is within them.
  const eVM = Math.min(heating.eVM, stimulation.eVM);
  const hAM = Math.min(heating.hAM, stimulation.hAM);
  return { heating, stimulation: { ...heating, eVM, hAM }, settlesPortable };
}

/** Over the part of the frequencies that the table holds. Null if it holds none. */
function lowestIn(
  table: FieldTable,
  frequencies: readonly FrequencyRange[],
  citation: string,
): FieldLimit | null {
  const held = within(spanOf(table.eVM), frequencies);
  const electric = lowestInBands(table.eVM, held);
  const magnetic = lowestInBands(table.hAM, held);
  if (electric === null || magnetic === null) return null;
  const used = [...table.eVM, ...table.hAM].filter((band) => within(band, held).length > 0);
  const mark = used.reduce<Mark | undefined>(
    (a, band) => weakerMark(a, band.checked ?? table.checked),
    undefined,
  );
  return {
    eVM: electric.value,
    hAM: magnetic.value,
    citation: [...new Set(used.map((band) => band.citation ?? citation))].join("; "),
    mark: mark ?? null,
    needsConfirming: mark === "unconfirmed",
  };
}
