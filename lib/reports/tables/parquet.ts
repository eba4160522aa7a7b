import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { SqlColumn } from "./columns.js";
import { inGroups, type Blocks, type CsvCell } from "./csv.js";

const PARQUET_TYPES: Readonly<Record<string, Pick<SchemaElement, "type" | "converted_type">>> = {
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  boolean: { type: "BOOLEAN" },
  int: { type: "INT32" },
  double: { type: "DOUBLE" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
};

const ROWS_IN_A_GROUP = 10_000;

function schemaElement({ name, type }: SqlColumn): SchemaElement {
  const parquetType = PARQUET_TYPES[type];
  if (parquetType === undefined) throw new Error(`No Parquet type is defined for ${type}.`);
  return { name, repetition_type: "OPTIONAL", ...parquetType };
}

function parquetValue(cell: CsvCell, type: string): CsvCell | Date {
  return typeof cell === "string" && (type === "date" || type === "timestamp") ? new Date(cell) : cell;
}

/**
 * A file's bytes, a row group at a time. The schema is stated and not inferred, so that a table with no rows, or a
 * column of nulls, keeps its types.
 */
export async function* parquetTable(
  columns: readonly SqlColumn[],
  blocks: Blocks,
): AsyncGenerator<Uint8Array, void> {
  const schema = [{ name: "root", num_children: columns.length }, ...columns.map(schemaElement)];
  const bytes = new ByteWriter();
  const file = new ParquetWriter({ writer: bytes, schema });
  const takeBytes = (): Uint8Array => {
    const taken = bytes.getBytes().slice();
    bytes.index = 0; // its offset in the file goes on
    return taken;
  };
  for await (const rows of inGroups(blocks, ROWS_IN_A_GROUP)) {
    const columnData = columns.map(({ name, type }, place) => ({
      name,
      data: rows.map((cells) => parquetValue(cells[place] ?? null, type)),
    }));
    await file.write({ columnData, rowGroupSize: ROWS_IN_A_GROUP });
    yield takeBytes();
  }
  await file.finish();
  yield takeBytes();
}
