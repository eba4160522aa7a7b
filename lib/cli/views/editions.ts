import { pick } from "es-toolkit";
import { type Catalog, editionSha256 } from "../../limits/catalog.js";
import { holdsUnconfirmed } from "../../limits/confirm.js";
import type { Passage } from "../../limits/describe/passage.js";
import type { Edition } from "../../limits/edition.js";
import { nameOf } from "../../limits/extend.js";
import { filingTerms } from "../../limits/filing.js";
import { howChecked } from "../../limits/lookup.js";
import { printable } from "../../reports/problem-text.js";
import { styled } from "../output/terminal.js";
import { indented, table, type TerminalColumn } from "./table.js";

export function editionLines(catalog: Catalog, asOf: string): string[] {
  const isInForce = (edition: Edition): boolean => catalog.inForce(edition.ruleSet, asOf) === edition;
  const upcoming = catalog.upcoming(asOf).map(nameOf);
  const checked = (
    heading: string,
    part: "general" | "occupational" | "exemptions",
  ): TerminalColumn<Edition> => ({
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
      {
        heading: "In force",
        cell: (edition) => (isInForce(edition) ? "yes" : "no"),
      },
      checked("General", "general"),
      checked("Occupational", "occupational"),
      checked("Exemptions", "exemptions"),
      { heading: "To confirm", cell: (edition) => partsToConfirm(edition).join(", "), style: () => "yellow" },
      { heading: "Source", cell: (edition) => sourceOf(edition, catalog) },
      { heading: "Also typed as", cell: ({ aliases }) => aliases?.join(", ") },
      { heading: "Citation", cell: ({ citation }) => citation },
    ],
    catalog.editions,
  );
  return [
    ...lines,
    "",
    `In force on ${asOf}. A "?" marks an unconfirmed date.`,
    ...(upcoming.length > 0 ? [printable(`Not yet in force: ${upcoming.join(", ")}.`)] : []),
    "Figures were checked against: the legal text (text), quotations and lab reports (secondary), or nothing (unconfirmed).",
    'A table under "To confirm" has unconfirmed figures. "mpe limits confirm" shows them, and records that you checked them.',
  ];
}

export function editionRecords(catalog: Catalog, asOf: string): object[] {
  const upcoming = catalog.upcoming(asOf);
  return catalog.editions.map((edition) => ({
    ...identityOf(edition),
    ...pick(filingTerms(edition), ["name", "country"]),
    aliases: edition.aliases ?? [],
    citation: edition.citation,
    inForce: catalog.inForce(edition.ruleSet, asOf) === edition,
    upcoming: upcoming.includes(edition),
    builtIn: catalog.isBuiltIn(edition),
    checked: edition.checked ?? {},
    toConfirm: partsToConfirm(edition),
    confirmed: edition.confirmed ?? null,
  }));
}

/** How a line of JSON names an edition. */
export function identityOf(edition: Edition | null): object {
  if (edition === null) return { ruleSet: null, edition: null, effectiveFrom: null, sha256: null };
  return { ...pick(edition, ["ruleSet", "edition", "effectiveFrom"]), sha256: editionSha256(edition) };
}

export function passageLines({ title, text, table: figures }: Passage): string[] {
  const columns = (figures?.headings ?? []).map((heading, index): TerminalColumn<readonly string[]> => ({
    heading,
    cell: (row) => row[index],
  }));
  const body = [
    ...text
      .split(/(?<=\.) (?=[A-Z][a-z ])/)
      .filter(Boolean)
      .map(printable),
    ...(figures ? table(columns, figures.rows) : []),
  ];
  return [styled("bold", printable(title)), ...indented(body), ""];
}

function partsToConfirm(edition: Edition): string[] {
  return (["exemptions", "sar", "fields"] as const).filter((part) => holdsUnconfirmed(edition[part] ?? null));
}

function sourceOf(edition: Edition, catalog: Catalog): string | null {
  const { confirmed } = edition;
  const source = [
    catalog.isOwn(edition) && "your own",
    confirmed && `confirmed by ${confirmed.by} on ${confirmed.on}`,
  ];
  return source.filter(Boolean).join(", ") || null;
}
