// Whether the pipeline has processed a save or a withdrawal.
import { isNotEvaluated } from "../../pipeline/runs/dependencies.js";
import { summaryOf } from "../../pipeline/store/history.js";
import { answeredBy, answersKeysOf, INPUT, isAnswers } from "../../pipeline/keys.js";
import type { Pipeline } from "../../pipeline/pipeline.js";
import { NOT_EVALUATED } from "../../pipeline/problems.js";
import { reviewShared } from "../../pipeline/shared/accept.js";
import { filesIn, readShared } from "../../pipeline/shared/state.js";
import type { SaveStatus, SaveReceipt } from "../calls.js";
import { checkInputKey, kindOf } from "../keys.js";
import { isCurrent } from "../standing.js";
import type { Handler } from "../workspace.js";

const WAITING: SaveStatus = { state: "waiting", problems: [] };
const DONE: SaveStatus = { state: "done", problems: [] };

export const progress: Handler<"progress"> = async (receipt, { pipeline, catchUp }) => {
  checkInputKey(receipt.key);
  const failed = await catchUp?.();
  const found = await pipeline.input.head(receipt.key);
  if (found?.etag !== receipt.version) return { state: "replaced", problems: [] };
  if (!receipt.key.startsWith(INPUT.inventories)) return ofSharedFile(pipeline, receipt);
  const inventory = (answeredBy(receipt.key) ?? receipt.key).slice(INPUT.inventories.length);
  return failed?.has(inventory)
    ? { state: "fault", problems: [NOT_EVALUATED] }
    : ofInventories(pipeline, receipt);
};

/** A folder's answers are followed through its inventories, to the first that is waiting or cannot be judged. */
async function ofInventories(pipeline: Pipeline, receipt: SaveReceipt): Promise<SaveStatus> {
  const { key } = receipt;
  const table = isAnswers(key) ? answeredBy(key) : key;
  if (table !== null) return ofInventory(pipeline, table, table === key ? receipt : undefined);
  for await (const { key: each } of pipeline.input.list(key.slice(0, key.lastIndexOf("/") + 1))) {
    if (kindOf(each) !== "inventory" || answersKeysOf(each).folder !== key) continue;
    const { state, problems } = await ofInventory(pipeline, each);
    if (state !== "done") return { state, problems };
  }
  return DONE;
}

async function ofInventory(pipeline: Pipeline, key: string, sent?: SaveReceipt): Promise<SaveStatus> {
  const summary = await summaryOf(pipeline.results, key.slice(INPUT.inventories.length));
  const upload = await pipeline.input.head(key);
  if (summary === null) return upload === null ? DONE : WAITING;
  const { state, problems, revision, source, isRetried } = summary;
  if (isNotEvaluated(summary) && source?.etag === upload?.etag) {
    return { state: isRetried ? "waiting" : "fault", problems };
  }
  if (!(await isCurrent(pipeline, summary, sent))) return WAITING;
  return { state: state === "rejected" ? "refused" : "done", problems, revision };
}

/** The registers do not list a table's answers, so these count as processed once another review would change nothing. */
async function ofSharedFile(pipeline: Pipeline, { key, version }: SaveReceipt): Promise<SaveStatus> {
  const held = await readShared(pipeline.results);
  const files = filesIn(held).filter((file) =>
    [file.key, ...Object.values(answersKeysOf(file.key))].includes(key),
  );
  const isTakenIn =
    isAnswers(key) && key.startsWith(INPUT.parts)
      ? (await reviewShared(pipeline, held)).tables === held.tables
      : files[0]?.etag === version;
  if (!isTakenIn) return WAITING;
  const refused = files.find(({ refusedAt }) => refusedAt !== null);
  return { state: refused ? "refused" : "done", problems: (refused ?? files[0])?.problems ?? [] };
}
