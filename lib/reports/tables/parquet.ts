import { parquetWriteBuffer, type SchemaElement } from "hyparquet-writer";
import type { Column } from "./columns.js";
import type { Cell } from "./csv.js";

const PARQUET_TYPES: Readonly<Record<string, Pick<SchemaElement, "type" | "converted_type">>> = {
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  int: { type: "INT32" },
  double: { type: "DOUBLE" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
};

function schemaElement({ name, type }: Column): SchemaElement {
  const parquetType = PARQUET_TYPES[type];
  if (parquetType === undefined) throw new Error(`No Parquet type is defined for ${type}.`);
  return { name, repetition_type: "OPTIONAL", ...parquetType };
}

function parquetValue(cell: Cell, type: string): Cell | Date {
  return cell !== null && (type === "date" || type === "timestamp") ? new Date(cell) : cell;
}

/** The schema is stated and not inferred, so that a table with no rows, or a column of nulls, keeps its types. */
export function toParquet(columns: readonly Column[], rows: readonly Record<string, Cell>[]): Uint8Array {
  const schema = [{ name: "root", num_children: columns.length }, ...columns.map(schemaElement)];
  const columnData = columns.map(({ name, type }) => ({
    name,
    data: rows.map((row) => parquetValue(row[name] ?? null, type)),
  }));
  return new Uint8Array(parquetWriteBuffer({ schema, columnData }));
}
