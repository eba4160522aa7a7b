import type { Evaluation } from "../../evaluation/record.js";
import type { Fact, Section } from "./document.js";
import { distinct } from "./notation.js";

export const EXPOSURE_NAMES = {
  general: "general population / uncontrolled",
  occupational: "occupational / controlled",
} as const;

export function productSection(evaluation: Evaluation, inputSha256: string): Section {
  const { product, inventory, rows } = evaluation;
  const listed = (values: readonly (string | undefined)[]): string =>
    distinct(values).join(", ") || "Not given";
  const radios: Fact[] = [
    ["FCC ID", listed(rows.map(({ fccId }) => fccId))],
    ["IC ID", listed(rows.map(({ icId }) => icId))],
    ["Transmitters", listed(rows.map(({ transmitter }) => transmitter))],
  ];
  const facts: Fact[] = [
    ["Product", product],
    ...(rows.length > 0 ? radios : []),
    ["Antenna inventory", inventory],
    ["SHA-256 of that file", inputSha256],
  ];
  return {
    title: "Product",
    lead: "This exhibit concerns the product below, as its antenna inventory describes it. Line numbers refer to that file.",
    blocks: [{ kind: "facts", facts }],
  };
}
