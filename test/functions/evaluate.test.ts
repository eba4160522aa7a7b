import { beforeEach, describe, expect, it, vi } from "vitest";
import { StorageError } from "../../lib/storage/storage.js";
import { bucketEvent, queueEvent } from "../support/queue-events.js";
import { lambdaContext, prepareLambda } from "./lambda.js";

const { updateInventory } = vi.hoisted(() => ({ updateInventory: vi.fn() }));
vi.mock("../../lib/pipeline/update.js", () => ({ updateInventory }));

const { printed, counted } = prepareLambda({ MAX_ATTEMPTS: "5" });
const { handler } = await import("../../functions/evaluate.js");
const invoke = (bodies: unknown[], attempt?: number) => handler(queueEvent(bodies, attempt), lambdaContext());

beforeEach(() => {
  printed.length = 0;
  updateInventory.mockReset().mockResolvedValue({ summary: null, written: false });
});

it.each([
  ["an upload", bucketEvent("inventories/a.csv"), ["a.csv"]],
  ["an encoded key", bucketEvent("inventories/caf%C3%A9+a%2Bb+100%2525.csv"), ["café a+b 100%25.csv"]],
  ["an encoded prefix", bucketEvent("inventories%2Fx%2Fa.csv"), ["x/a.csv"]],
  ["a deletion", bucketEvent("inventories/a.csv", "ObjectRemoved:DeleteMarkerCreated"), ["a.csv"]],
  ["the sweep's message, which is not encoded", { inventory: "a+b 100%.csv" }, ["a+b 100%.csv"]],
  ["a key elsewhere", bucketEvent("limits/a.json"), []],
  ["the test event", { Service: "Amazon S3", Event: "s3:TestEvent", Bucket: "input" }, []],
])("finds what to update in %s", async (_, body, inventories) => {
  expect(await invoke([body])).toEqual({ batchItemFailures: [] });
  expect(updateInventory.mock.calls.map(([, inventory]) => inventory)).toEqual(inventories);
});

it("takes its buckets and settings from the environment", async () => {
  await invoke([{ inventory: "a.csv" }]);
  expect(updateInventory.mock.calls[0][0]).toMatchObject({
    input: { location: "s3://input" },
    results: { location: "s3://results" },
    settings: { rules: ["eu", "acme"], distanceCm: 25.5 },
  });
});

it.each([
  [1, false],
  [4, false],
  [5, true],
  [6, true],
])("knows whether attempt %i is the last", async (attempt, lastAttempt) => {
  await invoke([{ inventory: "a.csv" }], attempt);
  expect(updateInventory.mock.calls[0][2]).toEqual({ lastAttempt });
});

it.each([["not JSON"], [{ other: 1 }], [bucketEvent("inventories/100%")]])(
  "fails the message %j and no other",
  async (body) => {
    const response = await invoke([{ inventory: "a.csv" }, body, { inventory: "b.csv" }]);
    expect(response).toEqual({ batchItemFailures: [{ itemIdentifier: "1" }] });
    expect(updateInventory).toHaveBeenCalledTimes(2);
    expect(counted("Faults")).toEqual([0, 1, 0]);
  },
);

describe("the log", () => {
  it("tells of a rejection without its contents", async () => {
    const summary = {
      state: "rejected",
      revision: 2,
      run: null,
      products: [],
      problems: [{ message: "Secret" }],
    };
    updateInventory.mockResolvedValue({ summary, written: true });
    await invoke([{ inventory: "a.csv" }]);
    expect(printed).toContainEqual(
      expect.objectContaining({ inventory: "a.csv", state: "rejected", function_request_id: "request" }),
    );
    expect([counted("SummariesWritten"), counted("UploadsRejected")]).toEqual([[1], [1]]);
    expect(JSON.stringify(printed)).not.toContain("Secret");
  });

  it("gives a storage fault's message", async () => {
    updateInventory.mockRejectedValue(new StorageError("Cannot read s3://input/inventories/a.csv."));
    await invoke([{ inventory: "a.csv" }], 3);
    expect(printed.find(({ level }) => level === "ERROR")).toMatchObject({
      attempt: "3",
      fault: { name: "StorageError", message: "Cannot read s3://input/inventories/a.csv." },
    });
  });

  it.each([
    ["its message", new SyntaxError('"Secret" is not valid JSON')],
    ["a line like a stack frame", new Error("Bad cell\n    at Secret (a.csv:1:1)")],
    ["its cause and fields", Object.assign(new Error("", { cause: new Error("Secret") }), { row: "Secret" })],
  ])("gives the place of any other fault, without contents in %s", async (_, fault) => {
    updateInventory.mockRejectedValue(fault);
    await invoke([{ inventory: "a.csv" }]);
    expect(printed.find(({ level }) => level === "ERROR").fault.stack[0]).toContain("evaluate.test.ts");
    expect(JSON.stringify(printed)).not.toContain("Secret");
  });
});
