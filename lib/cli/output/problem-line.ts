// A problem's message is also shown in the pages, so it names no command or flag. Those are added here.
import { describeProblem } from "../../reports/problem-text.js";
import type { Problem } from "../../sheets/problem.js";

function hintFor({ code }: Problem, ruleSet: string): string | null {
  switch (code) {
    case "needs-confirming":
      return `Run "mpe limits confirm ${ruleSet} --by NAME --out FILE". Then give that file to --limits, or put it in the workspace's limits folder.`;
    case "unknown-rule-set":
      return '"mpe limits list" shows them all.';
    case "unknown-pattern":
      return "A pattern file goes in the workspace's patterns folder, or after --patterns.";
    case "part-in-doubt":
      return 'Run "mpe answer" on that table, with --confirm for text that changes no figure.';
    default:
      return null;
  }
}

export function problemLine(file: string, problem: Problem, ruleSet = "RULESET"): string {
  const hint = hintFor(problem, ruleSet);
  return describeProblem(file, hint ? { ...problem, message: `${problem.message} ${hint}` } : problem);
}
