import { compact, upperFirst } from "es-toolkit";
import type { Problem } from "../../../sheets/problem.js";

/** With its place, such as "Line 3: …". */
export function describeProblem({ severity, sheet, line, column, message }: Problem): string {
  const prefix = compact([
    severity === "error" && "error",
    sheet && `sheet ${sheet}`,
    line && `line ${line}`,
    column,
  ]).join(", ");
  return prefix === "" ? message : `${upperFirst(prefix)}: ${message}`;
}
