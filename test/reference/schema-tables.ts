// A zod schema as Markdown, with a table for each object in it.
import * as z from "zod";
import { codes, table } from "./markdown.js";

type Json = z.core.JSONSchema.JSONSchema;

const jsonOf = (schema: z.ZodType) => z.toJSONSchema(schema, { io: "input" });
const alternativesOf = (schema: Json) => (schema.anyOf ?? schema.oneOf ?? [schema]) as Json[];
const anchorOf = (heading: string) =>
  heading.toLowerCase().replace(/[^\w-]/g, (it) => (it === " " ? "-" : ""));

/** A placeholder such as <sha256> would be taken for HTML. */
const meaningOf = (schema: Json) =>
  (schema.description ?? alternativesOf(schema)[0].description ?? "").replace(/\S*<\w+>\S*/g, "`$&`");

/** The names of an object's fields, with a question mark after each optional one. */
export function fieldNames(schema: z.ZodType): string[] {
  const { properties, required = [] } = jsonOf(schema);
  return Object.keys(properties).map((name) => (required.includes(name) ? name : `${name}?`));
}

/** The table of the schema's own fields, then a section for each object below it. Equal objects share a section. */
export function schemaTables(root: z.ZodType): string[] {
  const headings = new Map<string, string>();
  const blocks: string[] = [];

  function linkToSection(object: Json, path: string[]): string {
    const shape = JSON.stringify(object.properties);
    const kind = (object.properties.kind as Json)?.const;
    if (!headings.has(shape)) {
      headings.set(shape, path.join(".") + (kind ? ` (${kind})` : ""));
      blocks.push(`${path.length > 1 ? "###" : "##"} ${headings.get(shape)}`);
      addTable(object, path);
    }
    return `[${kind ?? "object"}](#${anchorOf(headings.get(shape))})`;
  }

  function typeOf(schema: Json, path: string[]): string {
    if (schema.anyOf ?? schema.oneOf)
      return alternativesOf(schema)
        .map((each) => typeOf(each, path))
        .join(" or ");
    if (schema.properties) return linkToSection(schema, path);
    if (schema.enum ?? schema.const) return codes((schema.enum ?? [schema.const]).map(String));
    if (schema.prefixItems) return `list of ${schema.prefixItems.length} values`;
    if (schema.items) return `list of ${typeOf(schema.items as Json, path)}`;
    return schema.format ?? [schema.type].flat().join(" or ");
  }

  function addTable({ properties, required = [] }: Json, path: string[]) {
    // Its place is taken first, as working out the types adds the sections of the objects below it.
    const place = blocks.push("") - 1;
    const rows = Object.entries(properties as Record<string, Json>).map(([name, field]) => [
      codes([required.includes(name) ? name : `${name}?`]),
      typeOf(field, [...path, name]),
      meaningOf(field),
    ]);
    blocks[place] = table(["field", "type", "meaning"], rows);
  }

  addTable(jsonOf(root), []);
  return blocks;
}
