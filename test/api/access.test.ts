// Every route, with every kind of token, through the checker that the hosted function uses. Its keys are preloaded.
import { createLocalJWKSet, exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, it } from "vitest";
import { tokenChecker } from "../../functions/workbench-tokens.js";
import { ApiClient } from "../../lib/api/client.js";
import { ROUTES } from "../../lib/api/routes.js";
import { inventory } from "../pipeline/in-memory.js";
import { limitsFile } from "../support/inventories.js";
import { served } from "./served.js";

const pool = { issuer: "https://issuer.test/pool", clientId: "workbench" };
const [own, foreign] = [await generateKeyPair("RS256"), await generateKeyPair("RS256")];
const identify = tokenChecker({
  ...pool,
  keys: createLocalJWKSet({ keys: [await exportJWK(own.publicKey)] }),
});

const now = Math.floor(Date.now() / 1000);
const APPROVER = {
  iss: pool.issuer,
  client_id: pool.clientId,
  token_use: "access",
  scope: "openid",
  exp: now + 3600,
  sub: "1",
  username: "someone@example.com",
  "cognito:groups": ["approver"],
};
const token = (change = {}, key = own.privateKey) =>
  new SignJWT({ ...APPROVER, ...change }).setProtectedHeader({ alg: "RS256" }).sign(key);
const inGroups = (...groups: string[]) => token({ "cognito:groups": groups });

const NOT_SIGNED_IN = {
  "no token": "",
  "what is no token": "a.b.c",
  "an expired token": await token({ exp: now - 1 }),
  "a token that never expires": await token({ exp: undefined }),
  "a token of another issuer": await token({ iss: "https://issuer.test/other" }),
  "a token of another client": await token({ client_id: "other" }),
  "a token under another key": await token({}, foreign.privateKey),
  "an unsigned token": new UnsecuredJWT(APPROVER).encode(),
  "an id token": await token({ token_use: "id", aud: pool.clientId, scope: undefined }),
};

const HUB = "inventories/hub.csv";
const P = { inventory: "hub.csv", product: "P" };
const FILES = {
  [HUB]: inventory(0.5),
  "inventories/hot.csv": inventory(1.2),
  "inventories/hot.csv.answers.json": '{"separate":["P"]}',
  "limits/acme.json": limitsFile(1),
};

/** A request to each route that would succeed. */
function requestsFor({ summary }) {
  const { products, files, source } = summary("hub.csv");
  return {
    me: {},
    portfolio: {},
    terms: {},
    waivers: {},
    withdrawals: {},
    files: {},
    file: { key: HUB },
    progress: { key: HUB, version: source.etag },
    result: { key: files.report },
    evaluations: P,
    history: P,
    diff: { ...P, from: 1, to: 1 },
    whereUsed: { name: "M1" },
    whatIf: { key: "limits/acme.json", content: btoa(limitsFile(2)) },
    sign: { ...P, evaluations: products },
    waive: {
      ...P,
      inventory: "hot.csv",
      ruleSet: "fcc",
      reason: "Prototype",
      expires: "2027-01-01",
      upToRatio: 2,
    },
    endWaiver: { product: "P", ruleSet: "fcc" },
    save: { key: HUB, replacing: source.etag, size: 1 },
    withdraw: { key: HUB, version: source.etag },
  };
}

const clientWith = (bearer: string) =>
  new ApiClient({ origin: "http://workbench.test", token: () => bearer });
const outcomeOf = (call: Promise<unknown>) =>
  call.then(
    () => "done",
    ({ code }) => code,
  );

async function tryEveryRoute(bearer: string) {
  const world = await served(FILES, { identify });
  const requests = requestsFor(world);
  expect(Object.keys(requests).sort()).toEqual(Object.keys(ROUTES).sort());
  for (const storage of [world.input, world.results]) storage.log.length = 0;
  const outcomes = {};
  for (const [name, request] of Object.entries(requests))
    outcomes[name] = await outcomeOf(clientWith(bearer).call(name, request));
  return { outcomes, touched: [...world.input.log, ...world.results.log], kept: world.input.keys() };
}

const each = (outcome: string) => Object.fromEntries(Object.keys(ROUTES).map((name) => [name, outcome]));

describe("every route", () => {
  it.each(Object.entries(NOT_SIGNED_IN))("refuses %s, and touches nothing", async (_, bearer) => {
    expect(await tryEveryRoute(bearer)).toEqual({
      outcomes: each("signed-out"),
      touched: [],
      kept: Object.keys(FILES).sort(),
    });
  });

  it.each([
    ["no group", () => token({ "cognito:groups": undefined })],
    ["other groups", () => inGroups("pool_Company", "approvers", "viewer approver")],
    [
      "a role in an attribute",
      () => token({ "cognito:groups": [], "custom:role": "approver", role: "approver" }),
    ],
  ])("shows nothing to someone with %s", async (_, bearer) => {
    expect(await tryEveryRoute(await bearer())).toMatchObject({
      outcomes: { ...each("no-role"), me: "done" },
      touched: [],
    });
  });

  it.each([
    [["viewer"], ["save", "withdraw", "whatIf", "sign", "waive", "endWaiver"]],
    [
      ["engineer", "viewer"],
      ["sign", "waive", "endWaiver"],
    ],
    [["approver"], []],
  ])("lets %j do all but %j", async (groups, refused) => {
    const { outcomes } = await tryEveryRoute(await inGroups(...groups));
    expect(outcomes).toEqual({
      ...each("done"),
      ...Object.fromEntries(refused.map((name) => [name, "forbidden"])),
    });
  });
});

it("tells someone with no role whom to ask", async () => {
  await served({}, { identify });
  const api = clientWith(await inGroups());
  expect(await api.call("me", {})).toEqual({
    name: "someone@example.com",
    role: null,
    contact: "the test's owner",
  });
  await expect(api.call("portfolio", {})).rejects.toThrow("Ask the test's owner");
});

it("takes a key server that does not answer for a fault, and not for a bad token", async () => {
  const keys = () => Promise.reject(new TypeError("fetch failed"));
  await served({}, { identify: tokenChecker({ ...pool, keys }) });
  expect(await outcomeOf(clientWith(await token()).call("me", {}))).toBe("fault");
});

it.each([
  [HUB, "done", "done"],
  [`${HUB}.answers.json`, "done", "done"],
  ["inventories/lab/answers.json", "done", "done"],
  ["limits/x.json", "forbidden", "done"],
  ["parts/x.csv", "forbidden", "done"],
  ["patterns/x.msi", "forbidden", "done"],
  ["parts/x.csv.answers.json", "forbidden", "done"],
  ["details.csv", "forbidden", "done"],
  ["waivers.csv", "forbidden", "forbidden"],
  ["waivers.xlsx", "forbidden", "forbidden"],
])("changing %s is %s for an engineer and %s for an approver", async (key, ...outcomes) => {
  const { engineer, approver } = await served();
  for (const [place, api] of [engineer, approver].entries()) {
    expect(await outcomeOf(api.call("save", { key, replacing: null, size: 1 }))).toBe(outcomes[place]);
    expect(await outcomeOf(api.call("withdraw", { key, version: "1" }))).toBe(outcomes[place]);
  }
});

it.each([
  "../limits/x.json",
  "inventories/../limits/x.json",
  "inventories/..\\limits\\x.csv",
  "inventories/.. /limits/x.csv",
  "inventories/./x.csv",
  "inventories//x.csv",
  "inventories/",
  "/inventories/x.csv",
  "Inventories/x.csv",
  "inventories%2F..%2Flimits%2Fx.json",
  "inventories/x\0.csv",
  "inventories/x\n.csv",
  `inventories/${"é/".repeat(400)}x.csv`,
  "waivers.csv/x.csv",
  "details.json",
  "state/limits.json",
  "summaries/hub.csv.json",
  "reports/../state/limits.json",
  "signoffs/",
  "index.html",
])("no route takes the key %j, even from an approver", async (key) => {
  const { approver, input, results } = await served(FILES);
  for (const storage of [input, results]) storage.head = storage.get = () => expect.unreachable();
  const request = { key, replacing: null, size: 1, version: "1", content: "" };
  for (const name of ["file", "save", "withdraw", "progress", "result", "whatIf"]) {
    expect(await outcomeOf(approver.call(name, request)), name).toBe("bad-request");
  }
});

it.each(["../state/limits", "hub.csv/../hub.csv", "/hub.csv"])(
  "finds no inventory named %j",
  async (name) => {
    const { approver } = await served(FILES);
    const request = {
      ...P,
      inventory: name,
      from: 1,
      to: 1,
      evaluations: [{ ruleSet: "fcc", fingerprint: "0" }],
    };
    for (const route of ["evaluations", "history", "diff", "sign"]) {
      expect(await outcomeOf(approver.call(route, request)), route).toBe("not-found");
    }
  },
);
