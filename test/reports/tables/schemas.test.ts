// schemas/ is made here. After changing a zod schema: npx vitest run test/reports/tables/schemas.test.ts --update
import { expect, test } from "vitest";
import * as z from "zod";
import { evaluationSchema } from "../../../lib/evaluation/record.js";
import { editionSchema } from "../../../lib/limits/edition.js";
import { summarySchema } from "../../../lib/pipeline/summary.js";
import { changeRowSchema, productRowSchema } from "../../../lib/reports/tables/portfolio-rows.js";

test.each([
  { name: "evaluation", schema: evaluationSchema.meta({ title: "One product judged under one rule set" }) },
  { name: "summary", schema: summarySchema.meta({ title: "What holds now for one inventory" }) },
  { name: "products", schema: productRowSchema.meta({ title: "A row of the products table" }) },
  { name: "changes", schema: changeRowSchema.meta({ title: "A row of the changes table" }) },
  { name: "limits", schema: editionSchema },
])("the published $name schema is the one that the code uses", async ({ name, schema }) => {
  // Editors know draft 7 best. As "input", an object allows further fields unless it is strict, as limits are.
  const published = z.toJSONSchema(schema, { target: "draft-7", io: "input" });
  await expect(`${JSON.stringify(published, null, 2)}\n`).toMatchFileSnapshot(
    `../../../schemas/${name}.schema.json`,
  );
});
