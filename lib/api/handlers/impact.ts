// What a part or a draft touches.
import { pick } from "es-toolkit";
import { detailsOnRecord } from "../../filing/details.js";
import { answersKeysOf, isAnswers } from "../../pipeline/keys.js";
import { reviewShared } from "../../pipeline/shared/accept.js";
import { filesIn, waiversIn } from "../../pipeline/shared/state.js";
import { readSignOffs } from "../../pipeline/publish/dossiers.js";
import { currentTerms, termsUnder } from "../../pipeline/inputs/terms.js";
import { whatIf as effectsOf } from "../../pipeline/queries/what-if.js";
import { usesOf } from "../../pipeline/queries/where-used.js";
import type { DraftEffect, PartUse } from "../calls.js";
import { checkInputKey, checkStorable } from "../keys.js";
import { ApiRefusal, TOO_LARGE } from "../refusal.js";
import { API_CAPS } from "../routes.js";
import { currentPortfolio, listRefused } from "../standing.js";
import { withDraft } from "../views.js";
import { startPart, type Handler } from "../workspace.js";

const EFFECTS_IN_A_PART = 100;

export const whereUsed: Handler<"whereUsed"> = async ({ name }, workspace) => {
  const { portfolio, record } = await currentPortfolio(workspace);
  const uses: PartUse[] = [];
  const unsearched: string[] = [];
  for (const entry of portfolio.inventories) {
    const { inventory, state, products, contents = [] } = entry;
    const detailsFor = detailsOnRecord(entry, record.details);
    for (const held of contents) {
      const as = usesOf(name, held, detailsFor(held.product));
      if (as.length > 0) uses.push({ inventory, product: held.product, as });
    }
    // An invalid product's rows may not all have been read.
    const isWhole =
      state === "evaluated" &&
      contents.length > 0 &&
      !contents.some(({ isUnlisted }) => isUnlisted) &&
      products.every(({ verdict }) => verdict !== "invalid");
    if (state !== "removed" && !isWhole) unsearched.push(inventory);
  }
  return { uses, unsearched };
};

export const whatIf: Handler<"whatIf"> = async ({ key, content, answers, after }, workspace) => {
  const { pipeline } = workspace;
  const isTimeUp = startPart(pipeline);
  const kind = checkInputKey(key);
  if (!["limits", "parts", "patterns"].includes(kind) || isAnswers(key)) {
    throw new ApiRefusal(
      "bad-request",
      "A draft is a limits file, a table of parts or a pattern. Give a key below limits/, parts/ or patterns/.",
    );
  }
  const bytes = Buffer.from(content, "base64");
  if (bytes.length > API_CAPS.draftBytes) throw new ApiRefusal("too-large", TOO_LARGE.draft);
  checkStorable(key, kind, bytes.length);
  const { portfolio, record } = await currentPortfolio(workspace);

  const terms = await currentTerms(pipeline);
  let input = withDraft(pipeline.input, key, bytes);
  if (kind === "parts" && answers !== undefined)
    input = withDraft(input, answersKeysOf(key).own, Buffer.from(answers));
  const shared = await reviewShared({ ...pipeline, input }, terms.shared);
  const file = filesIn(shared).find((each) => each.key === key);
  const from = file?.edition?.effectiveFrom ?? "";
  const asOf = from > terms.asOf ? from : terms.asOf;
  const drafted = { ...termsUnder(shared, pipeline), asOf };
  const about = {
    isAccepted: file?.refusedAt === null,
    problems: file?.problems ?? [],
    asOf,
    settings: drafted.settings,
    refused: listRefused(shared),
  };
  const effects: DraftEffect[] = [];
  let examined = 0;
  if (!about.isAccepted) return { ...about, examined, effects, next: null };
  const found = effectsOf(pipeline.input, { ...terms, asOf }, drafted, {
    inventories: Array.from(portfolio.inventories, (entry) =>
      pick(entry, ["inventory", "contents", "lastContents"]),
    ),
    areSettingsUnknown: record.areSettingsUnknown,
    startAfter: after,
    signOffs: (await readSignOffs(pipeline.results)).signOffs,
    waivers: waiversIn(terms.shared),
  });
  for await (const { inventory, differences } of found) {
    examined++;
    if (differences?.length !== 0) effects.push({ inventory, differences });
    if (effects.length === EFFECTS_IN_A_PART || isTimeUp())
      return { ...about, examined, effects, next: inventory };
  }
  return { ...about, examined, effects, next: null };
};
