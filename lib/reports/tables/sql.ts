// The SQL view of the results. The queries keep to what both Athena (engine 3) and DuckDB understand.
import { evaluationSchema } from "../../evaluation/record.js";
import { columnsOf, type SqlColumn } from "./columns.js";
import { changeRowSchema, productRowSchema } from "./portfolio-rows.js";
import { flatRowSchema } from "./row-table.js";

interface SqlTable {
  readonly name: "products" | "changes" | "rows" | "evaluations";
  readonly format: "parquet" | "jsonl";
  readonly columns: SqlColumn[];
}

/** `evaluations` holds every run there has been. Only `products` knows which is current. */
export const SQL_TABLES: readonly SqlTable[] = [
  { name: "products", format: "parquet", columns: columnsOf(productRowSchema) },
  { name: "changes", format: "parquet", columns: columnsOf(changeRowSchema) },
  { name: "rows", format: "parquet", columns: columnsOf(flatRowSchema) },
  { name: "evaluations", format: "jsonl", columns: columnsOf(evaluationSchema) },
];

export const SAVED_QUERIES: readonly Record<"name" | "description" | "sql", string>[] = [
  {
    name: "What fails now",
    description:
      "Everything that does not pass, failures first, then what is invalid, rejected or in review. " +
      "With unjudged rows, the ratio is only a lower bound.",
    sql: `SELECT inventory, product, ruleSet, edition, coalesce(verdict, state) AS status,
  worstRatio, unjudgedRows, separationCm, since, problem, waivedUntil
FROM products
WHERE verdict <> 'pass' OR state = 'rejected'
ORDER BY status, worstRatio DESC NULLS LAST, inventory, product, ruleSet`,
  },
  {
    name: "Least margin",
    description:
      "The 100 current passes that are nearest to their limit, or to the threshold of their exemption.",
    sql: `SELECT inventory, product, ruleSet, edition, basis, decidingRatio, marginDb, worstRatio, separationCm
FROM products
WHERE verdict = 'pass'
ORDER BY decidingRatio DESC NULLS FIRST, inventory, product, ruleSet
LIMIT 100`,
  },
  {
    name: "What changed",
    description:
      "Each change of verdict between runs, with its causes, newest first, beside the verdict that holds now.",
    sql: `SELECT c.evaluatedAt, c.inventory, c.product, c.ruleSet, c.fromVerdict, c.toVerdict,
  c.fromRatio, c.toRatio, c.causes, p.verdict AS verdictNow
FROM changes c
LEFT JOIN products p ON p.inventory = c.inventory AND p.ruleSet = c.ruleSet
  AND lower(replace(p.product, ' ', '')) = lower(replace(c.product, ' ', ''))
ORDER BY c.evaluatedAt DESC, c.revision DESC, c.inventory, c.product, c.ruleSet`,
  },
  {
    name: "Which products use an antenna part",
    description:
      "Current products with an antenna part, and the most gain that its rows may have by exposure. " +
      "What could not be searched is listed last: invalid products and rejected inventories.",
    sql: `-- Put the part number, or a piece of it, between the quotes. Left empty, it finds every part.
WITH wanted AS (SELECT '' AS part),
parts AS (
  SELECT inventory, run, product, ruleSet, antennaPart,
    max(worstRatio) AS worstRatioWithPart,
    CASE WHEN count(maxGainDbi) = count(*) THEN min(maxGainDbi) END AS maxGainDbi
  FROM "rows"
  GROUP BY 1, 2, 3, 4, 5
)
SELECT a.antennaPart, p.inventory, p.product, p.ruleSet, coalesce(p.verdict, p.state) AS status,
  a.worstRatioWithPart, p.unjudgedRows, a.maxGainDbi, a.run IS NOT NULL AS searched
FROM products p
CROSS JOIN wanted
LEFT JOIN parts a
  ON a.inventory = p.inventory AND a.run = p.run AND a.product = p.product AND a.ruleSet = p.ruleSet
WHERE p.state <> 'removed' AND (a.run IS NULL OR strpos(lower(a.antennaPart), lower(wanted.part)) > 0)
ORDER BY a.antennaPart NULLS LAST, p.inventory, p.product, p.ruleSet`,
  },
];
