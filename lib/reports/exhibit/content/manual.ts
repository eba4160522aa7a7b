import { statementsIn } from "../../manual/statement.js";
import { isPortable } from "../../wording/index.js";
import { passage, type DocumentSection } from "../document.js";
import type { Exhibited } from "./subject.js";

/** In each language that the market wants. None unless the product passes. */
export function manualSections({ evaluation, edition, separations = [] }: Exhibited): DocumentSection[] {
  const blocks = statementsIn(evaluation, edition, separations).flatMap(({ heading, paragraphs }) => [
    passage("Heading2", heading),
    ...paragraphs.map((text) => passage("Quote", text)),
  ]);
  if (blocks.length === 0) return [];
  const lead = [
    "The product's manual is to tell its users the following.",
    isPortable(evaluation) ? [] : "It may state greater distances, and never smaller ones.",
  ];
  return [{ title: "Statement for the manual", lead: lead.flat().join(" "), blocks }];
}
