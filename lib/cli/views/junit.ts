// JUnit XML, as CI servers show it: a suite for each inventory, and a case for each evaluation.
import { groupBy } from "../../common/collections.js";
import type { Evaluation } from "../../evaluation/record.js";
import type { CheckResult } from "../../filing/gate.js";
import { formatSum } from "../../reports/figures.js";
import { describeProblem } from "../../reports/problem-text.js";
import { exemptLabel } from "../../reports/wording/index.js";

export interface TestCase {
  readonly inventory: string;
  readonly name: string;
  readonly outcome: "passed" | "failure" | "error" | "skipped";
  readonly message: string;
  readonly detail: string;
}

export function testCaseOf(evaluation: Evaluation, { status, waiver, reasons }: CheckResult): TestCase {
  const { inventory, product, ruleSet, verdict, worstRatio, unjudgedRows, problems } = evaluation;
  const outcomes = { ok: waiver ? "skipped" : "passed", notPassing: "failure", error: "error" } as const;
  const grounds = exemptLabel(evaluation)?.toLowerCase() ?? `ratio ${formatSum(worstRatio, unjudgedRows)}`;
  return {
    inventory,
    name: `${product} under ${ruleSet}`,
    outcome: outcomes[status],
    message: `${verdict}${worstRatio === null ? "" : `, ${grounds}`}. ${reasons.join(" ")}`.trim(),
    detail: problems.map((problem) => describeProblem(inventory, problem)).join("\n"),
  };
}

/** XML 1.0 has no way to hold these, not even as references. */
const NOT_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escaped(text: string): string {
  return text.replace(NOT_IN_XML, "\uFFFD").replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function count(cases: readonly TestCase[], wanted: TestCase["outcome"]): number {
  return cases.filter(({ outcome }) => outcome === wanted).length;
}

/** Without `skipped`, which the schema of Jenkins' xUnit plugin allows on a suite but not on the root. */
function counts(cases: readonly TestCase[]): string {
  return `tests="${cases.length}" failures="${count(cases, "failure")}" errors="${count(cases, "error")}"`;
}

function caseXml({ inventory, name, outcome, message, detail }: TestCase): string {
  const content =
    outcome === "passed"
      ? `<system-out>${escaped(message)}</system-out>`
      : `<${outcome} message="${escaped(message)}">${escaped(detail)}</${outcome}>`;
  return `    <testcase classname="${escaped(inventory)}" name="${escaped(name)}">${content}</testcase>\n`;
}

export function junitXml(cases: readonly TestCase[]): string {
  const body = Array.from(
    groupBy(cases, ({ inventory }) => inventory),
    ([inventory, suite]) =>
      `  <testsuite name="${escaped(inventory)}" ${counts(suite)} skipped="${count(suite, "skipped")}">\n${suite.map(caseXml).join("")}  </testsuite>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="mpe" ${counts(cases)}>\n${body.join("")}</testsuites>\n`;
}
