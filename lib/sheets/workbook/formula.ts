// Programs that write workbooks without calculating them store 0 for every formula. Plain arithmetic can be done here.
import { parse, tokenize, type AstExpression } from "@borgar/fx";

const LONGEST_FORMULA = 500;
const SINGLE_CELL = /^\$?[A-Z]{1,3}\$?\d+$/i;

/** Operators and functions, by their names in a formula. A sign has no second operand. */
const OPERATIONS: Readonly<Record<string, ((...values: number[]) => number) | undefined>> = {
  "+": (left, right = 0) => left + right,
  "-": (left, right?: number) => (right === undefined ? -left : left - right),
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": Math.pow,
  LOG10: Math.log10,
  LOG: (value, base = 10) => Math.log10(value) / Math.log10(base),
  POWER: Math.pow,
  SQRT: Math.sqrt,
  PI: () => Math.PI,
  MAX: Math.max,
  MIN: Math.min,
};

/**
 * The value of a formula of numbers, single cells, `+ - * / ^` and a few functions. Null for any other.
 *
 * @param valueAt gives the number in a cell such as "B2", or null if that is not known
 */
export function calculate(formula: string, valueAt: (reference: string) => number | null): number | null {
  function valueOf(node: AstExpression | null): number {
    if (node?.type === "Literal" && typeof node.value === "number") return node.value;
    if (node?.type === "ReferenceIdentifier" && SINGLE_CELL.test(node.value))
      return valueAt(node.value.replaceAll("$", "").toUpperCase()) ?? NaN;
    if (node === null || !("arguments" in node)) return NaN;
    const operation = OPERATIONS["callee" in node ? node.callee.name.toUpperCase() : node.operator];
    const values = node.arguments.map(valueOf);
    return operation && values.every(Number.isFinite) ? operation(...values) : NaN;
  }
  const value = formula.length > LONGEST_FORMULA ? NaN : valueOf(treeOf(formula));
  return Number.isFinite(value) ? value : null;
}

function treeOf(formula: string): AstExpression | null {
  try {
    return parse(tokenize(formula));
  } catch {
    return null;
  }
}
