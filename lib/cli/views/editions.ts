import type { Catalog } from "../../limits/catalog.js";
import type { Edition } from "../../limits/edition.js";
import { howChecked } from "../../limits/lookup.js";
import { table, type Column } from "./table.js";

export function editionLines(catalog: Catalog, asOf: string): string[] {
  const isInForce = (edition: Edition): boolean => catalog.inForce(edition.ruleSet, asOf) === edition;
  const checked = (heading: string, part: "general" | "occupational" | "exemptions"): Column<Edition> => ({
    heading,
    cell: (edition) => (edition[part] ? (howChecked(edition, part) ?? "not stated") : "none"),
    style: (edition) => (howChecked(edition, part) === "unconfirmed" ? "yellow" : undefined),
  });
  const lines = table<Edition>(
    [
      { heading: "Rule set", cell: ({ ruleSet }) => ruleSet },
      { heading: "Edition", cell: ({ edition }) => edition },
      {
        heading: "From",
        cell: (edition) => edition.effectiveFrom + (howChecked(edition, "date") === "unconfirmed" ? "?" : ""),
      },
      { heading: "In force", cell: (edition) => (isInForce(edition) ? "yes" : "no") },
      checked("General", "general"),
      checked("Occupational", "occupational"),
      checked("Exemptions", "exemptions"),
      { heading: "Also typed as", cell: ({ aliases }) => aliases?.join(", ") },
      { heading: "Citation", cell: ({ citation }) => citation },
    ],
    catalog.editions,
  );
  return [
    ...lines,
    "",
    `In force on ${asOf}. A "?" marks a day that is unconfirmed.`,
    "Figures were checked against: the legal text (text), quotations and lab reports (secondary), or nothing (unconfirmed).",
  ];
}
