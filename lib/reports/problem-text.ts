import { compact, upperFirst } from "es-toolkit";
import type { Problem } from "../sheets/problem.js";

/** Controls, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069]+/gu;

/** Users' text made fit for one line of a terminal or an e-mail, where it cannot start a new line or control the terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, " ");
}

/** Such as "gateways.csv:14  Gain (dBi) is blank. Enter ...". */
export function describeProblem(file: string, { sheet, line, column, message }: Problem): string {
  const place = `${file}${sheet === null ? "" : `[${sheet}]`}${line === null ? "" : `:${line}`}`;
  const subject = column === null || message.includes(column) ? "" : `${column}: `;
  return printable(`${place}  ${subject}${message}`);
}

/** For a reader who knows which file is meant, such as "Error, line 3: …". */
export function describeWithPlace({ severity, sheet, line, column, message }: Problem): string {
  const prefix = compact([
    severity === "error" && "error",
    sheet && `sheet ${sheet}`,
    line && `line ${line}`,
    column,
  ]).join(", ");
  return prefix === "" ? message : `${upperFirst(prefix)}: ${message}`;
}
