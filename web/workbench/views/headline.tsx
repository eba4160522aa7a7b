// The state of the whole sheet in one line.
import type { VNode } from "preact";
import { groupBy } from "../../../lib/common/collections.js";
import type { Outcome } from "../../../lib/evaluation/record.js";
import { holdsPass } from "../../../lib/sheets/problem.js";
import { counted, numeral } from "../../shared/words.js";
import type { Verdicts } from "../workers/messages.js";
import type { OfSession } from "./common.js";

export function Headline({ session: { judging } }: OfSession): VNode {
  const verdicts = judging.verdicts.value.value;
  if (judging.halt.value) return <>Not judged</>;
  return <>{verdicts ? headlineOf(verdicts, judging.findsGains.value) : "Judging…"}</>;
}

function headlineOf(verdicts: Verdicts, findsGains: boolean): string {
  const { outcomes, lackingGains, sideFiles, problems, awaitsConfirmation, parts } = verdicts;
  if (parts?.length === 0) return "The table of parts cannot be used yet";
  if (parts)
    return problems.some(holdsPass)
      ? "The table of parts needs an answer"
      : `A table of ${counted(parts.length, "part")}`;
  if (sideFiles.some(({ isBroken }) => isBroken)) return "Not judged: a file is broken";
  const products = [...groupBy(outcomes, ({ product }) => product).values()];
  if (products.length === 0) {
    const isOneClickAway = problems.every(({ severity, choices }) => severity !== "error" || choices);
    return isOneClickAway ? "The sheet needs an answer" : "The sheet cannot be judged yet";
  }
  if (findsGains && lackingGains.size === outcomes.length) return "The highest antenna gains";
  if (awaitsConfirmation) return "Confirm the unread text to pass";
  return products.length > 1 ? headlineOfProducts(products) : headlineOfMarkets(outcomes);
}

function headlineOfProducts(products: readonly (readonly Outcome[])[]): string {
  const failing = products.filter((outcomes) => outcomes.some(({ verdict }) => verdict === "fail")).length;
  const open = products.filter((outcomes) => outcomes.some(({ verdict }) => verdict !== "pass")).length;
  const all = counted(products.length, "product");
  if (failing > 0) return `${numeral(failing)} of ${all} ${failing === 1 ? "fails" : "fail"}`;
  if (open > 0) return `${numeral(open)} of ${all} ${open === 1 ? "needs" : "need"} attention`;
  return products.length === 2 ? "Both products pass" : `All ${all} pass`;
}

function headlineOfMarkets(outcomes: readonly Outcome[]): string {
  const failing = outcomes.filter(({ verdict }) => verdict === "fail").length;
  const open = outcomes.filter(({ verdict }) => verdict !== "pass").length;
  const { length } = outcomes;
  const [does, count] =
    failing > 0 ? ["fails", failing] : open > 0 ? ["needs attention", open] : ["passes", length];
  if (length === 1) return `The product ${does}`;
  const where = count < length ? `${count} of ${length}` : length === 2 ? "both" : `all ${length}`;
  return `It ${does} in ${where} markets`;
}
