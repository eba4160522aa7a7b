import { detailsIn, waiversIn } from "../../pipeline/shared/state.js";
import { currentTerms, editionsWith } from "../../pipeline/inputs/terms.js";
import { dashboardData } from "../../reports/pages/dashboard-data.js";
import { currentPortfolio } from "../standing.js";
import type { Handler } from "../workspace.js";

export const me: Handler<"me"> = (_, { contact, certificate }, { name, role }) =>
  Promise.resolve({ name, role, contact, certificate: certificate?.name });

export const portfolio: Handler<"portfolio"> = async (_, workspace) =>
  dashboardData((await currentPortfolio(workspace)).portfolio);

export const terms: Handler<"terms"> = async (_, { pipeline, catchUp }) => {
  await catchUp?.();
  const { settings, asOf, parts, shared } = await currentTerms(pipeline);
  const editions = editionsWith(shared.limits, pipeline.editions);
  return { settings, asOf, editions, parts, details: detailsIn(shared), waivers: waiversIn(shared) };
};
