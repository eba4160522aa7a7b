import { groupBy } from "../../common/collections.js";
import { nameKey } from "../../limits/name-key.js";
import { WHOLE_FILE, type Problem } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { at, error } from "../findings.js";
import type { Product } from "../inventory.js";
import type { Row } from "../row.js";
import { grantWarnings } from "../rows/grant.js";

const MOST_ERRORS = 10;
const MOST_KITS = 50;
const TOO_MANY_KITS = error(
  "too-many-kits",
  `The product has more than the limit of ${MOST_KITS} antenna kits. Keep the one with the highest gain of each type, or make two products.`,
);

/** Makes each antenna kit a product of its own, such as "Router (Yagi)". A row of no kit is in all of them. */
export function splitKits(products: readonly Product[]): readonly Product[] {
  if (!products.some(({ rows }) => rows.some(({ kit }) => kit !== null))) return products;
  const byName = groupBy(products.flatMap(kitsOf), ({ name }) => nameKey(name));
  return [...byName.values()].map((namesakes) => namesakes.reduce(clashing));
}

function kitsOf(product: Product): Product[] {
  const spellings = groupBy(new Set(product.rows.flatMap((row) => row.kit ?? [])), nameKey);
  if (spellings.size === 0) return [product];
  if (spellings.size > MOST_KITS)
    return [{ ...product, problems: [at(WHOLE_FILE, TOO_MANY_KITS), ...product.problems] }];
  return [...spellings.values()].map((names) => {
    const [kit = ""] = names;
    const rows = product.rows.filter((row) => row.kit === null || names.includes(row.kit));
    return {
      ...product,
      name: `${product.name} (${kit})`,
      kitOf: product.name,
      rows,
      problems: [...antennaProblems(rows), ...product.problems],
    };
  });
}

/** What depends on the antennas that a product has, and so differs between its kits. */
export function antennaProblems(rows: readonly Row[]): Problem[] {
  // A gain that is only blank may not be needed. One that an antenna's table lacks is a fault in any case.
  const uncovered = rows.flatMap(({ missingGain }) =>
    missingGain?.code === "antenna-out-of-band" ? missingGain : [],
  );
  return [...uncovered.slice(0, MOST_ERRORS), ...grantWarnings(rows)];
}

/** Judged apart, each would lack the other's rows. */
function clashing(first: Product, second: Product): Product {
  const { sheet = null, line = null } = second.rows[0] ?? {};
  const message = `${quoted(first.name)} is the name of a product, and also of another product with one of its antenna kits. Rename the product, or move its rows to that kit.`;
  return {
    ...first,
    problems: [at({ sheet, line, column: null }, error("kit-clash", message)), ...first.problems],
    partsAskedFor: [...new Set([...first.partsAskedFor, ...second.partsAskedFor])].sort(),
  };
}
