import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import type { Product } from "../inventory.js";
import type { Name } from "../vocabulary/name.js";

const COUNT_OR_TICK = /^(\d+(tx|[x×]\d+|t\d+r)?|yes|no|true|false|on|off|[xyn✓✔√])$/;

/** The cells of a row that mean something only together with the other rows of its product. */
export interface RowNames {
  readonly transmitter: Name | null;
  /** False if there is none, or if it may be a count or a tick under a heading such as "Tx". */
  readonly isTransmitterSure: boolean;
  readonly neverWith: readonly Name[] | null;
  readonly scenarios: readonly Name[] | null;
  readonly rules: readonly Name[] | null;
  /** Null if it could not be read. */
  readonly exposure: Product["exposure"] | null;
  /** Where each of these stands, for messages. */
  readonly columns: Readonly<
    Record<"transmitter" | "neverWith" | "scenarios" | "rules" | "exposure", Column | undefined>
  >;
}

export function namesReader(readers: ColumnReaders): (cells: RowCells) => RowNames {
  const { transmitter, never_with: neverWith, scenario: scenarios, rules, exposure } = readers.read;
  const exposureColumns = readers.of("exposure");
  const columns = {
    transmitter: readers.of("transmitter")[0],
    neverWith: readers.of("never_with")[0],
    scenarios: readers.of("scenario")[0],
    rules: readers.of("rules")[0],
    exposure: exposureColumns[0],
  };
  const isGuess = columns.transmitter?.heading.isGuess ?? false;
  return (cells) => {
    const name = transmitter(cells);
    return {
      transmitter: name,
      isTransmitterSure: name !== null && !(isGuess && COUNT_OR_TICK.test(name.key)),
      neverWith: neverWith(cells),
      scenarios: scenarios(cells),
      rules: rules(cells),
      exposure: exposure(cells) ?? (cells.hasErrorIn(exposureColumns) ? null : "general"),
      columns,
    };
  };
}
