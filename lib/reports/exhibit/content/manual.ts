import { memoize } from "es-toolkit";
import type { Evaluation } from "../../../evaluation/record.js";
import { statementsIn } from "../../manual/statement.js";
import { isPortable } from "../../wording/index.js";
import { passage, type DocumentSection } from "../document.js";
import { hasMixedExposure, membersOf, sayOfEach } from "./family.js";
import type { Exhibited } from "./subject.js";

/** In each language that the market wants. None unless the product passes. */
export function manualSections(subject: Exhibited): DocumentSection[] {
  const { evaluation } = subject;
  if (evaluation.verdict !== "pass") return [];
  const nameFor = ({ exposure }: Evaluation): string =>
    hasMixedExposure(subject)
      ? membersOf(subject)
          .flatMap(({ evaluation: own }) => (own.exposure === exposure ? own.product : []))
          .join(" / ")
      : evaluation.product;
  // A family has one statement, in which a paragraph that holds for only some configurations names them.
  const statementsOf = memoize(({ evaluation: own, edition, separations = [] }: Exhibited) =>
    statementsIn({ ...own, product: nameFor(own) }, edition, separations),
  );
  const blocks = statementsOf(membersOf(subject)[0] ?? subject).flatMap(({ heading }, place) => [
    passage("Heading2", heading),
    ...sayOfEach(subject, (member) => statementsOf(member)[place]?.paragraphs ?? []).map((text) =>
      passage("Quote", text),
    ),
  ]);
  if (blocks.length === 0) return [];
  const lead = [
    "The product's manual is to tell its users the following.",
    isPortable(evaluation) ? [] : "It may state greater distances, and never smaller ones.",
  ];
  return [{ title: "Statement for the manual", lead: lead.flat().join(" "), blocks }];
}
