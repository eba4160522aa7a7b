import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { MEMBERS } from "../../lib/filing/dossier/contents.js";
import { inventory } from "../pipeline/in-memory.js";
import { csv, radio } from "../support/inventories.js";
import { served } from "./served.js";

const HUB = "inventories/hub.csv";
const P = { inventory: "hub.csv", product: "P" };

async function asShown(api) {
  const { outcomes } = await api.call("evaluations", P);
  return { ...P, evaluations: outcomes.map(({ ruleSet, fingerprint }) => ({ ruleSet, fingerprint })) };
}

describe("signing", () => {
  it("is under the caller's name, whatever the request says, and once however often it is sent", async () => {
    const { approver, viewer, results, clock } = await served({ [HUB]: inventory(0.5) });
    const request = { ...(await asShown(approver)), by: "Someone else", signer: { name: "Someone else" } };
    const { signOffs } = await approver.call("sign", request);
    expect(signOffs).toMatchObject([{ ruleSet: "fcc", by: "Test approver", at: clock.time }]);

    const members = unzipSync(await viewer.download(signOffs[0].dossier));
    expect(JSON.parse(strFromU8(members[MEMBERS.signOff])).signer).toEqual({
      name: "Test approver",
      id: "id-approver",
    });
    expect((await viewer.call("evaluations", P)).outcomes[0].signing).toMatchObject({ state: "signed" });
    expect((await viewer.call("history", P)).signOffs).toEqual(signOffs);

    clock.time = "2026-12-01T12:01:00.000Z";
    expect(await approver.call("sign", request)).toMatchObject({ signOffs });
    expect(results.keys("signoffs/")).toHaveLength(1);
  });

  it("says first what the exhibit lacks, and signs again once the details have changed", async () => {
    const { approver, input, results, run, clock } = await served({ [HUB]: inventory(0.5) });
    const request = await asShown(approver);
    const noId = { ruleSet: "fcc", text: expect.stringContaining("No FCC ID") };
    expect((await approver.call("sign", { ...request, dryRun: true })).missing).toContainEqual(noId);
    expect(results.keys("signoffs/")).toEqual([]);

    await approver.call("sign", request);
    input.write("details.csv", "product,host_fcc_id\nP,XXX-P1");
    await run();
    clock.time = "2026-12-02T12:00:00.000Z";
    const { signOffs, missing } = await approver.call("sign", request);
    expect(missing).not.toContainEqual(noId);
    expect(results.keys("signoffs/")).toHaveLength(2);
    expect((await approver.call("result", { key: signOffs[0].dossier })).name).toBe(
      "P-fcc-dossier-2026-12-02.zip",
    );
  });

  it("leaves out a market that fails only if asked to, and is not held up by another product", async () => {
    // At 915 MHz, 2 W is within the limit in the US and above it in Canada.
    const rows = ["P,RFID,915,2000,fcc;ised", "Loud,RFID,915,90000,fcc"];
    const { approver } = await served({
      [HUB]: ["product,transmitter,frequency_mhz,eirp_mw,rules", ...rows].join("\n"),
    });
    const request = await asShown(approver);
    await expect(approver.call("sign", request)).rejects.toMatchObject({ code: "not-possible" });
    expect(await approver.call("sign", { ...request, skipBlocked: true })).toMatchObject({
      signOffs: [{ ruleSet: "fcc" }],
      skipped: ["P under ised cannot be signed. Its verdict is fail."],
    });
  });

  it.each([
    ["the inventory has been judged again", HUB, inventory(0.6), true],
    ["the inventory waits to be judged again", HUB, inventory(2), false],
    ["new answers wait", `${HUB}.answers.json`, '{ "columns": { "eirp_mw": "eirp_w" } }', false],
    ["the inventory is rejected", HUB, "?", true],
  ])("is refused if, since it was shown, %s", async (_, key, text, isJudged) => {
    const { approver, input, results, run } = await served({ [HUB]: inventory(0.5) });
    const request = await asShown(approver);
    input.write(key, text);
    if (isJudged) await run();
    await expect(approver.call("sign", request)).rejects.toMatchObject({ code: "conflict" });
    expect(results.keys("signoffs/")).toEqual([]);
  });

  it("follows a product whose file is renamed and edited, but not to a namesake in another file", async () => {
    const { approver, input, run } = await served({
      [HUB]: inventory(0.5),
      "inventories/new.csv": inventory(0.6),
      "inventories/new.csv.answers.json": '{"separate":["P"]}',
    });
    await approver.call("sign", await asShown(approver));
    const signing = async () =>
      (await approver.call("evaluations", { ...P, inventory: "new.csv" })).outcomes[0].signing?.state;
    expect(await signing()).toBeUndefined();
    await approver.call("withdraw", { key: HUB, version: (await input.head(HUB))!.etag });
    await run();
    expect(await signing()).toBe("changed");
  });

  it("signs none if one does not pass", async () => {
    // Canada's limit at 2,450 MHz is 0.54 mW/cm².
    const { approver, results } = await served({ [HUB]: inventory(0.9, "fcc, ised") });
    await expect(approver.call("sign", await asShown(approver))).rejects.toMatchObject({
      code: "not-possible",
      message: expect.stringContaining("P under ised cannot be signed. Its verdict is fail"),
    });
    expect(results.keys("signoffs/")).toEqual([]);
  });
});

describe("a waiver", () => {
  const waiver = {
    ...P,
    ruleSet: "fcc",
    reason: 'New antenna, "soon"',
    expires: "2027-01-31",
    upToRatio: 1.5,
  };
  const byHand =
    "# Kept by the compliance desk\nexpires;product;rules;# ticket;reason;approved_by;up_to_ratio\n" +
    "2026-12-31;P;fcc, ised;T-1;Old stock;Test signer;1,3\n2026-12-31;Q;fcc;T-2;Prototype;Test signer;2\n";

  it("is recorded under the caller's name, and shows once it is accepted", async () => {
    const { approver, run, input } = await served({ [HUB]: inventory(1.2) });
    const { receipt } = await approver.call("waive", { ...waiver, approvedBy: "Someone else" });
    await run();
    expect((await approver.follow(receipt)).state).toBe("done");
    expect((await approver.call("evaluations", P)).outcomes).toMatchObject([
      { verdict: "fail", waiver: { approvedBy: "Test approver", reason: waiver.reason, upToRatio: 1.5 } },
    ]);
    expect(input.objects.get("waivers.csv")!.uploadedBy).toBe("Test approver");
  });

  it("takes the place of an earlier one, and leaves the rest of a table that is kept by hand", async () => {
    const { approver, input } = await served({ [HUB]: inventory(1.2), "waivers.csv": byHand });
    await approver.call("waive", { ...waiver, reason: "=1+1" });
    expect(input.text("waivers.csv")!.split("\r\n")).toEqual([
      "\uFEFF# Kept by the compliance desk",
      "expires,product,rules,# ticket,reason,approved_by,up_to_ratio",
      '2026-12-31,P,ised,T-1,Old stock,Test signer,"1,3"',
      "2026-12-31,Q,fcc,T-2,Prototype,Test signer,2",
      "2027-01-31,P,fcc,,'=1+1,Test approver,1.5",
      "",
    ]);
  });

  it("can be ended", async () => {
    const { approver, run } = await served({ [HUB]: inventory(1.2), "waivers.csv": byHand });
    await approver.call("endWaiver", { product: "p", ruleSet: "fcc" });
    await run();
    const { waivers } = await approver.call("terms", {});
    expect(waivers.map(({ product, ruleSet }) => `${product} ${ruleSet}`)).toEqual(["P ised", "Q fcc"]);
  });

  it("can be for one inventory, in a new column, and then replaces no waiver for others", async () => {
    const { approver, input, run } = await served({ [HUB]: inventory(1.2), "waivers.csv": byHand });
    await approver.call("waive", { ...waiver, reason: "Mine", onlyThisInventory: true });
    expect(input.text("waivers.csv")!.split("\r\n").slice(1)).toEqual([
      "expires,product,rules,# ticket,reason,approved_by,up_to_ratio,inventory",
      '2026-12-31,P,"fcc, ised",T-1,Old stock,Test signer,"1,3"',
      "2026-12-31,Q,fcc,T-2,Prototype,Test signer,2",
      "2027-01-31,P,fcc,,Mine,Test approver,1.5,hub.csv",
      "",
    ]);
    await approver.call("endWaiver", { product: "P", ruleSet: "fcc" });
    await run();
    expect(await approver.call("waivers", {})).toMatchObject({
      waivers: [{ ruleSet: "ised" }, { product: "Q" }, { inventory: "hub.csv", file: "waivers.csv" }],
      ended: [{ by: "Test approver", isReplaced: false, waiver: { reason: "Old stock", ruleSet: "fcc" } }],
    });
  });

  it("replaces no waiver that the approver was not shown, and is recorded once if it is sent twice", async () => {
    const { approver } = await served({ [HUB]: inventory(1.2), "waivers.csv": byHand });
    await expect(approver.call("waive", { ...waiver, replacing: [] })).rejects.toMatchObject({
      code: "conflict",
    });
    const replacing = (await approver.call("waivers", {})).waivers;
    await approver.call("waive", { ...waiver, replacing });
    await approver.call("waive", { ...waiver, replacing });
    expect((await approver.call("waivers", {})).ended).toMatchObject([{ isReplaced: true }]);
  });

  it.each([
    [{ upToRatio: 1 }, "The highest ratio must be above 1."],
    [
      { reason: " ", expires: "soon" },
      "The reason cannot be empty. The last day must be a day, written like 2027-03-31.",
    ],
    [{ reason: "x".repeat(2001) }, "The reason can have at most 2000 characters."],
    [{ ruleSet: undefined }, 'The field "ruleSet" is missing.'],
    [{ upToRatio: "2" }, "The highest ratio must be a number."],
  ])("is refused in a sentence: %#", async (change, message) => {
    const { approver } = await served();
    await expect(approver.call("waive", { ...waiver, ...change })).rejects.toMatchObject({
      code: "bad-request",
      message,
    });
  });

  it("joins a record of withdrawals as it was first stored", async () => {
    const { approver, results } = await served({ "waivers.csv": byHand });
    results.write("withdrawals.json", readFileSync("test/api/fixtures/withdrawals.json", "utf8"));
    await approver.call("endWaiver", { product: "Q", ruleSet: "fcc" });
    const { ended } = await approver.call("waivers", {});
    expect(ended.map(({ waiver }) => waiver.reason)).toEqual(["Prototype", "Invented"]);
    expect((await approver.call("withdrawals", {})).files).toMatchObject([{ key: HUB, by: "Test engineer" }]);
  });

  it("keeps a name and a reason that start as formulas do", async () => {
    const { approver, run, input } = await served({ [HUB]: csv([radio("A", 1.2, { product: "+Link" })]) });
    const given = { product: "+Link", ruleSet: "fcc", reason: "- Old stock" };
    await approver.call("waive", { ...waiver, ...given });
    await run();
    expect(input.text("waivers.csv")).toContain("'+Link,fcc,'- Old stock");
    expect((await approver.call("evaluations", { ...P, ...given })).outcomes).toMatchObject([
      { waiver: given },
    ]);
    await approver.call("endWaiver", given);
    expect(input.text("waivers.csv")).not.toContain("Link");
  });

  it("loses no row when two are recorded at once", async () => {
    const { approver, run } = await served({
      [HUB]: csv([radio("A", 1.2), radio("A", 1.2, { product: "Q" })]),
    });
    await Promise.all(["P", "Q"].map((product) => approver.call("waive", { ...waiver, product })));
    await run();
    expect((await approver.call("terms", {})).waivers).toHaveLength(2);
  });

  it.each([
    [0.5, {}, {}, "needs a failing product"],
    [1.6004, {}, {}, "at least 1.601"],
    [1.2, { expires: "2026-11-30" }, {}, "has passed"],
    [1.2, {}, { "waivers.csv": "product,rules\nQ,fcc\n" }, "waivers.csv:2"],
  ])("is refused at a ratio of %d with %j and %j", async (ratio, change, files, message) => {
    const { approver, input } = await served({ [HUB]: inventory(ratio), ...files });
    await expect(approver.call("waive", { ...waiver, ...change })).rejects.toMatchObject({
      code: "not-possible",
      message: expect.stringContaining(message),
    });
    expect(input.takeLog("put")).toEqual([]);
  });
});
