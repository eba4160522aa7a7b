import { detailsIn, waiversIn } from "../../pipeline/shared/state.js";
import { currentTerms, editionsWith } from "../../pipeline/inputs/terms.js";
import { showInventory } from "../../reports/pages/dashboard-data.js";
import { pack } from "../../reports/pages/packed.js";
import { currentPortfolio, listRefused } from "../standing.js";
import type { Handler } from "../workspace.js";

export const me: Handler<"me"> = (_, { contact, certificate }, { name, role }) =>
  Promise.resolve({ name, role, contact, certificate: certificate?.name });

/** Unlike the published dashboard it has each product's `inputs`, by which the editor tells a copy from a split. */
export const portfolio: Handler<"portfolio"> = async (_, workspace) => {
  const { inventories, ...overview } = (await currentPortfolio(workspace)).portfolio;
  return {
    ...overview,
    inventories: Array.from(inventories, (entry) => ({
      ...showInventory(entry),
      contents: pack(entry.contents ?? [], ["parts"]),
    })),
  };
};

export const terms: Handler<"terms"> = async (_, { pipeline, catchUp }) => {
  await catchUp?.();
  const { settings, asOf, parts, shared } = await currentTerms(pipeline);
  const editions = editionsWith(shared.limits, pipeline.editions);
  return {
    settings,
    asOf,
    editions,
    parts,
    details: detailsIn(shared),
    waivers: waiversIn(shared),
    refused: listRefused(shared),
  };
};
