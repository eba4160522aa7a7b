import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { unpack } from "../../lib/reports/pages/packed.js";
import { bytesOf, overwrite } from "../api/served.js";
import { inventory } from "../pipeline/in-memory.js";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { limitsFile } from "../support/inventories.js";
import { MPE, mpe } from "./mpe.js";
import { startWorkbench } from "./workbench-process.js";

const HUB = "inventories/hub.csv";
const P = { inventory: "hub.csv", product: "P" };

async function statusOf(url: string, headers: Record<string, string>) {
  const [response] = await once(request(url, { headers }).end(), "response");
  return response.resume().statusCode;
}

it("saves a file, brings the results up to date and signs, under the name given", async () => {
  const folder = temporaryFolder({ [HUB]: inventory(2) });
  const { api } = await startWorkbench(folder, "--in . --out results --by Tester");

  expect(await api.follow(await overwrite(api, HUB, inventory(0.5)))).toMatchObject({
    state: "done",
    revision: 2,
  });
  expect(readFileSync(join(folder, HUB), "utf8")).toBe(inventory(0.5));
  expect(readFileSync(join(folder, "results/portfolio/products.csv"), "utf8")).toContain(",pass,");
  const { outcomes, uploadedBy } = await api.call("evaluations", P);
  expect(uploadedBy).toBe("Tester");

  const { signOffs } = await api.call("sign", { ...P, evaluations: outcomes });
  writeFileSync(join(folder, "dossier.zip"), await api.download(signOffs[0].dossier));
  expect(await mpe(folder, "verify dossier.zip")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Tester"),
  });
  expect((await mpe(folder, "run --in . --out results")).stdout).toContain("No inventory was out of date.");
});

it("creates a new workspace, but does not take a mistyped input for an empty one", async () => {
  const folder = temporaryFolder({});
  const { api, stop } = await startWorkbench(folder, "--in new/input --out new/results");
  await api.save(HUB, bytesOf(inventory(0.5)), null);
  expect((await api.call("evaluations", P)).outcomes).toMatchObject([{ verdict: "pass" }]);
  await stop();

  const { stderr } = await mpe(folder, "workbench --in new/inptu --out new/results");
  expect(stderr).toContain("There is no folder inventories/ in new/inptu.");
});

it("sees a file that another program has changed, and does not save over it", async () => {
  const folder = temporaryFolder({ [HUB]: inventory(0.5) });
  const { api } = await startWorkbench(folder);
  const { version } = (await api.open(HUB))!;
  writeFileSync(join(folder, HUB), inventory(2));

  const { inventories } = await api.call("portfolio", {});
  expect(unpack(inventories[0].outcomes)).toMatchObject([{ verdict: "fail" }]);
  expect(await api.save(HUB, bytesOf(inventory(0.6)), version)).toMatchObject({ isSaved: false });
});

it("answers only its own page, with this launch's token", async () => {
  const folder = temporaryFolder({ [HUB]: inventory(0.5) });
  const earlier = await startWorkbench(folder);
  await earlier.stop();
  const { url, origin, token } = await startWorkbench(folder);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{32}$/);

  const [me, authorization] = [`${origin}/api/me`, `Bearer ${token}`];
  expect(await statusOf(me, { authorization, origin })).toBe(200);
  expect(await statusOf(me, {})).toBe(401);
  expect(await statusOf(me, { authorization: `Bearer ${earlier.token}` })).toBe(401);
  expect(await statusOf(me, { authorization, origin: "https://other.example" })).toBe(403);
  expect(await statusOf(me, { authorization, origin: "null" })).toBe(403);
  expect(await statusOf(me, { authorization, host: "other.example" })).toBe(403);
  expect(await statusOf(origin, { host: "other.example" })).toBe(403);
  expect(await statusOf(`${origin}/links/unknown`, {})).toBe(403);
  expect(await statusOf(`${origin}/${HUB}`, { authorization })).toBe(404);

  const page = await fetch(origin);
  const html = await page.text();
  expect(html).toContain('<meta name="mpe-server" content="config.json">');
  expect(html).not.toContain(token);
  expect(page.headers.get("content-security-policy")).toMatch(
    /^default-src 'none'.*; connect-src 'self'; frame-ancestors 'none'$/,
  );
  expect(await (await fetch(`${origin}/config.json`)).json()).toEqual({ signIn: null });

  const taken = await mpe(folder, `workbench --in . --out results --port ${new URL(origin).port}`);
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining("Choose another with --port") });
});

describe("a link that leads out of its folder", () => {
  it("is never read or written through", async () => {
    const elsewhere = temporaryFolder({ "other.csv": inventory(0.5) });
    const folder = temporaryFolder({ [HUB]: inventory(0.5) });
    const { api, origin } = await startWorkbench(folder);
    const { link } = await api.call("save", { key: "inventories/out/new.csv", replacing: null, size: 1 });
    symlinkSync(elsewhere, join(folder, "inventories/out"));
    symlinkSync(join(elsewhere, "other.csv"), join(folder, "results/reports/other.csv"));

    for (const call of [
      () => api.open("inventories/out/other.csv"),
      () => api.save("inventories/out/new.csv", bytesOf("new"), null),
      () => api.call("withdraw", { key: "inventories/out/other.csv", version: "1" }),
      () => api.download("reports/other.csv"),
      () => api.list(),
    ]) {
      await expect(call()).rejects.toThrow("touches nothing outside");
    }
    expect((await fetch(new URL(link.url, origin), { method: "PUT", body: "x" })).status).toBe(503);
    expect(readFiles(elsewhere)).toEqual({ "other.csv": inventory(0.5) });
  });

  it("stops the launch, as a limits file that seemed to be gone would stop counting", async () => {
    const elsewhere = temporaryFolder({ "acme.json": limitsFile(0.1) });
    const folder = temporaryFolder({ [HUB]: inventory(0.5), "limits/.keep": "" });
    symlinkSync(join(elsewhere, "acme.json"), join(folder, "limits/acme.json"));
    expect(await mpe(folder, "workbench --in . --out results")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/limits.acme\.json leads out of .* Put a copy in place of the link\./),
    });
  });
});

it("loads no server for mpe evaluate", () => {
  const tellModules =
    'data:text/javascript,process.on("exit", () => console.error(process.moduleLoadList.join("\\n")))';
  const loaded = (args: string) =>
    spawnSync(process.execPath, ["--import", tellModules, MPE, ...args.split(" ")], { encoding: "utf8" })
      .stderr;
  expect(loaded("workbench --in package.json --out nowhere")).toMatch(/^NativeModule http$/m);
  expect(loaded("evaluate sample-data/inventories/iv6.csv")).not.toMatch(/^NativeModule http$/m);
});
