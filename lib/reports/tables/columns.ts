import * as z from "zod";

export interface SqlColumn {
  readonly name: string;
  /** As Glue and Hive write it, such as `double` or `array<struct<line:int>>`. */
  readonly type: string;
  readonly comment?: string;
}

function sqlType(schema: z.core.$ZodType): string {
  if (schema instanceof z.ZodNullable || schema instanceof z.ZodOptional) return sqlType(schema.unwrap());
  if (schema instanceof z.ZodISODateTime) return "timestamp";
  if (schema instanceof z.ZodISODate) return "date";
  if (schema instanceof z.ZodString || schema instanceof z.ZodEnum) return "string";
  if (schema instanceof z.ZodBoolean) return "boolean";
  if (schema instanceof z.ZodRecord) return "string"; // free-form JSON, which Athena gives as text
  if (schema instanceof z.ZodNumber) return schema.format === "safeint" ? "int" : "double";
  if (schema instanceof z.ZodLiteral && Number.isInteger(schema.value)) return "int";
  if (schema instanceof z.ZodArray) return `array<${sqlType(schema.element)}>`;
  if (schema instanceof z.ZodTuple) return `array<${[...new Set(schema.def.items.map(sqlType))].join()}>`;
  if (schema instanceof z.ZodObject) {
    const fields = columnsOf(schema).map(({ name, type }) => `${name}:${type}`);
    return `struct<${fields.join(",")}>`;
  }
  throw new Error(`No SQL type is defined for a ${schema.constructor.name}.`);
}

/** A schema's fields as columns. The CSV header, the Parquet schema and the Glue table are all made of these. */
export function columnsOf(schema: z.ZodObject<z.core.$ZodShape>): SqlColumn[] {
  return Object.entries(schema.shape).map(([name, field]) => {
    const comment = z.globalRegistry.get(field)?.description;
    return { name, type: sqlType(field), ...(comment === undefined ? {} : { comment }) };
  });
}
